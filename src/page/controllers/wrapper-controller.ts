import type { ReactiveControllerHost } from '@lit/reactive-element';
import { controlOf } from '../../controls/control.js';
import { boundValue, modelSetter } from '../../controls/frameworks.js';
import { isHeld } from '../../controls/kinds/held.js';
import { closest, descendants, hasTag, invoke, member } from '../../controls/nodes.js';
import { aboutField, report } from '../../core/errors.js';
import { emptiedWrapper, wrapperInWords } from '../../core/markup.js';
import { isScalar, NONE, same } from '../../core/objects.js';
import type { FieldResult, FieldState } from '../../model/types.js';
import { validateField } from '../../model/validation.js';
import { removeCopied } from '../attributes.js';
import { flushConnections, queueConnection } from '../connection-queue.js';
import { FieldlessError } from '../fieldless-error.js';
import { connectionOf, FormConnection } from '../form-connection.js';
import { formOf, formsByHost, formsByOwner } from '../forms.js';
import { formElementOf } from '../input/form-owner.js';
import type { Internals } from '../internals.js';
import { fieldOfWrapper, type PageField } from '../page-field.js';
import type { PageForm } from '../page-form.js';
import { hasPage } from '../page-load.js';
import { formTags, messagesTags, wrapperTags } from '../tags.js';
import { Wrapper, type WrapperElement, type WrapperListener, wrapperOf } from '../wrapper.js';
import { ElementController } from './element-controller.js';

/** The `<form>` of a wrapper's controls. A wrapper outside any stands for one itself. */
function ownerFor(wrapper: HTMLElement): HTMLElement {
  const tied = wrapper.querySelector('[form]:not([form=""])');
  const host = formTags.around(wrapper);
  const owner = host && formsByHost.get(host)?.owner;
  const form = (tied && formElementOf(tied)) ?? (owner?.isSupplied ? owner.element : closest(wrapper, 'form'));
  if (form) return form;
  const control = wrapper.querySelector<HTMLInputElement>('input,select,textarea');
  return control?.form && formsByOwner.get(control.form)?.owner.isStray(control) ? control.form : wrapper;
}

/** HTML allows no wrapper between a table and its cells, so the parser moves it out and leaves it empty. */
function reportIfEmptied(wrapper: WrapperElement): void {
  if (wrapper.firstElementChild || !wrapper.rules) return;
  let next = wrapper.nextElementSibling;
  while (next && (wrapperTags.has(next) || messagesTags.has(next))) next = next.nextElementSibling;
  if (hasTag(next, 'table')) report(emptiedWrapper(wrapper.localName, wrapper.rules));
}

/** Vue binds it as a text box: `null` becomes `''`, and any `input` event from inside sets the model to the old value. */
function reportIfModelBound(wrapper: WrapperElement): void {
  if (!modelSetter(wrapper)) return;
  const name = wrapper.name ?? wrapper.querySelector('[name]')?.getAttribute('name') ?? '';
  const remedy = 'Put it on the control or the form, or bind :value and @field-write.';
  report(aboutField(name, `v-model does not work on <${wrapper.localName}>. ${remedy}`));
}

/** Joins a `<v-validate>` to its field, and sees to it that some form has its controls. */
export class WrapperController extends ElementController implements WrapperListener {
  readonly stage = 'wrapper';
  readonly #wrapper: Wrapper;
  #field?: PageField;
  #fieldlessError?: FieldlessError;

  constructor(element: WrapperElement & ReactiveControllerHost) {
    super(element);
    this.#wrapper = new Wrapper(element, this);
  }

  /** Outside a `<v-form>`, a form is made for the purpose. */
  connect(): void {
    const { element } = this.#wrapper;
    const former = formOf(this.#field);
    if (former && !former.host && former.model.isConnected !== member(former.scope, 'isConnected'))
      connectionOf(former).connect();
    if (!element.isConnected) return this.#placeError();
    reportIfEmptied(element);
    const owner = ownerFor(element);
    const form = formsByOwner.get(owner);
    if (!form) new FormConnection(owner).connect();
    else if (!form.model.isConnected) connectionOf(form).connect();
    // Its form may have met its controls before it was defined, or not at all.
    else if (form.owner.hasOutsiders && !invoke(owner, 'contains', element)) form.observer.include(element);
    else if (form !== former && form.model.fields.size) form.observer.visit(element);
    else form.holders.reconsider(this.#wrapper);
    if (element.rules && !this.#field) formsByOwner.get(owner)?.model.afterLoad(() => this.#expectField());
    this.#placeError();
  }

  #placeError(): void {
    this.#fieldlessError?.moveTo(!this.#field && this.#wrapper.element.isConnected ? this.#form : undefined);
  }

  override propertyChanged(name: PropertyKey): void {
    if (name === 'value') return this.giveValue(this.heldValue);
    // A template makes these anew at every render, and nothing that is read from the markup depends on them.
    if (name === 'rules' || name === 'custom' || name === 'warn') return this.#field?.model.reread();
    if (name === 'name') {
      this.controlsChanged();
      this.#form?.holders.reconsider(this.#wrapper);
    }
    this.#field?.refresh();
  }

  /** Rules around a component that is no field would pass in silence. */
  #expectField(): void {
    if (this.#field) return;
    // A task later, when the app has rendered and bound what it will.
    setTimeout(() => {
      if (!hasPage()) return;
      const { element } = this.#wrapper;
      const content = [...descendants(element)].filter(
        (inner) => !closest(inner, `label,legend,${messagesTags.selector}`),
      );
      const isLoading = content.some(({ localName }) => localName.includes('-') && !customElements.get(localName));
      if (this.#field || !element.isConnected || !content.length || isLoading) return;
      report(
        `${wrapperInWords(element.localName, element.rules)} has no control, so nothing is checked. Give it a name and a value.`,
      );
    });
  }

  get #form(): PageForm | undefined {
    return formOf(this.#field) ?? formsByOwner.get(ownerFor(this.#wrapper.element));
  }

  get value(): unknown {
    const field = this.#wrapper.hasGivenValue ? undefined : this.#current;
    return !field || isHeld(this.#wrapper.element) ? this.#wrapper.held.value : field.model.value.reading.value;
  }

  get heldValue(): unknown {
    return this.#wrapper.held.value;
  }

  giveValue(assigned: unknown): void {
    const { element, held } = this.#wrapper;
    const value = boundValue(element, assigned);
    // Vue assigns it at every render. An object may have changed inside.
    if (held.isGiven && Object.is(value, held.value) && (value == null || isScalar(value))) return;
    if (!held.isGiven) reportIfModelBound(element);
    held.give(value);
    const control = controlOf(element);
    if (control) control.accessed('value', value);
    else if (element.isConnected) this.#form?.holders.reconsider(this.#wrapper);
  }

  /** Calls `listener` with the error that is due to show, now and whenever that changes. */
  watchError(listener: ((message: string | undefined) => void) | undefined): void {
    this.#wrapper.view.watchError(listener);
  }

  controlsChanged(): void {
    const wrapper = this.#wrapper;
    const before = this.#field;
    wrapper.pickControl();
    const field = (this.#field = fieldOfWrapper(wrapper));
    if (field === before) return;

    this.#placeError();
    if (before?.controls.length) before.refresh();
    if (field) {
      removeCopied(wrapper.element);
      formOf(field)!.model.events.noteVerdict(field.model);
      // A new field is refreshed when it has all its controls.
      return field.model.name ? field.refresh() : undefined;
    }
    wrapper.showNoField();
    // Its control may have gone to a form that we do not know of yet.
    if (wrapper.element.isConnected) queueConnection(this);
  }

  boxesChanged(): void {
    const field = fieldOfWrapper(this.#wrapper);
    if (!field || field === this.#field) return;
    this.#field = field;
    formOf(field)!.model.events.noteVerdict(field.model);
  }

  /** The field, with all that has happened to the page taken in. */
  get #current(): PageField | undefined {
    flushConnections();
    const form = this.#form;
    if (form) connectionOf(form).current.model.publish();
    return this.#field;
  }

  get internals(): Internals {
    void this.#current;
    return this.#wrapper.view.internals;
  }

  get state(): FieldState | undefined {
    return this.#current?.model.state;
  }

  get willValidate(): boolean {
    return this.internals.willValidate && !this.#field?.model.isDisabled;
  }

  setCustomValidity(message: string): void {
    const field = this.#current;
    this.#wrapper.pageMessage = message;
    this.#fieldlessError ??= new FieldlessError(this.#wrapper);
    this.#placeError();
    if (!field) return this.#wrapper.view.setValidity(message, NONE);
    field.model.recheck();
    formOf(field)!.model.sync();
  }

  async validate(): Promise<FieldResult> {
    const field = this.#current;
    if (field) return validateField(formOf(field)!.model, field.model);
    const { validity, validationMessage } = this.internals;
    return { valid: validity.valid, errors: validity.valid ? [] : [validationMessage] };
  }
}

/** Makes `value` what the field of a wrapper is worth while it is empty, for `<v-fields>`. */
export function setWhenEmpty(element: HTMLElement, value: unknown): void {
  const wrapper = wrapperOf(element);
  if (!wrapper || (wrapper.whenEmpty && same(wrapper.whenEmpty.value, value))) return;
  wrapper.whenEmpty = { value };
  const field = fieldOfWrapper(wrapper);
  if (field) formOf(field)!.model.values.retake(field.model.value);
}
