import { controlOf, type Control, type ControlChange, type ControlListener } from '../controls/control.js';
import { aboutField } from '../core/errors.js';
import type { Field } from '../model/field.js';
import type { FieldParts } from '../model/form-model.js';
import { FieldElements, type ElementsForm } from './field-elements.js';
import { FieldReader, type ReaderForm } from './input/field-reader.js';
import { PageFieldView, type ViewForm } from './view/field-view.js';
import type { Wrapper } from './wrapper.js';

/** What a field needs from the form that it is in. */
export interface FieldForm extends ElementsForm, ReaderForm {
  readonly view: ViewForm;
  createField(parts: FieldParts): Field;
  controlChanged(field: PageField, control: Control, change: ControlChange): void;
  /** Another form wants the element. Returns whether this one has let go of it. */
  release(element: HTMLElement): boolean;
}

/** Joins one field of the model to its elements: `reader` leads from them to it, and `view` back. */
export class PageField implements ControlListener {
  readonly elements: FieldElements;
  readonly view: PageFieldView;
  readonly model: Field;
  readonly #reader: FieldReader;

  constructor(readonly form: FieldForm) {
    this.elements = new FieldElements(form);
    this.#reader = new FieldReader(this.elements, form, this);
    this.view = new PageFieldView(this.elements, form.view);
    this.model = form.createField({ source: this.#reader, view: this.view });
  }

  get name(): string {
    return this.elements.controls.name;
  }

  get controls(): readonly Control[] {
    return this.elements.controls.members;
  }

  /** Its markup has changed. */
  refresh(): void {
    this.elements.invalidate();
    this.#reader.invalidate();
    this.view.invalidate();
    this.model.reread();
  }

  controlChanged(control: Control, change: ControlChange): void {
    this.form.controlChanged(this, control, change);
  }

  reportMistake(cause: unknown): void {
    this.model.reportOnce(aboutField(this.name, cause));
  }
}

export function fieldOf(element: Element | null | undefined): PageField | undefined {
  const listener = controlOf(element)?.listener;
  return listener instanceof PageField ? listener : undefined;
}

export function fieldOfWrapper(wrapper: Wrapper | undefined): PageField | undefined {
  return fieldOf(wrapper?.control?.element);
}
