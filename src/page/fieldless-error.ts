import { NONE } from '../core/objects.js';
import type { Failure } from '../core/types.js';
import type { FormModel } from '../model/form-model.js';
import type { AddOn } from './add-ons.js';
import type { Wrapper } from './wrapper.js';

interface FailingForm {
  readonly addOns: Set<AddOn>;
  readonly model: Pick<FormModel, 'fields'>;
}

/** The custom error of a wrapper that has no field. It is the form's error, as the browser's own checks may be off. */
export class FieldlessError implements AddOn {
  readonly #wrapper: Wrapper;
  #form?: FailingForm;

  constructor(wrapper: Wrapper) {
    this.#wrapper = wrapper;
  }

  failures(): readonly Failure[] {
    const { pageMessage, view } = this.#wrapper;
    return pageMessage && view.internals.willValidate ? [{ key: 'custom', literal: pageMessage }] : NONE;
  }

  /** Makes it an error of this form, or of none. */
  moveTo(form: FailingForm | undefined): void {
    this.#form?.addOns.delete(this);
    form?.addOns.add(this);
    for (const each of [this.#form, form]) each?.model.fields.root.recheck();
    this.#form = form;
  }
}
