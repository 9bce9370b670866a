/** What one `<v-validate>` has inside, and what it shows of its field: validity, states and events. */
import { report } from '../core/errors.js';
import { wrappedControl } from '../core/markup.js';
import { NONE } from '../core/objects.js';
import type { Failure, InlineRule, Messages, Rules } from '../core/types.js';
import { attachInternals, type Internals, setCustomStates } from '../dom/internals.js';
import { closest, contains, descendants, formElementOf, formIdOf, hasTag, isInPage } from '../dom/nodes.js';
import { hasPage, nextTask } from '../dom/page-load.js';
import { removeCopied, setOurs } from './attributes.js';
import type { Control } from './control.js';
import type { Field } from './field.js';
import { Form } from './form.js';
import { type Connectable, flushConnections, formsByHost, formsByOwner, queueConnection } from './forms.js';
import { call } from './hooks.js';
import type { MessagesView } from './messages.js';
import { formTags, isOurTag, messagesTags, wrappers, wrapperTags } from './tags.js';
import type { FieldState, ValidateOn } from './types.js';

export interface WrapperElement extends HTMLElement {
  rules?: Rules;
  warn?: Rules;
  custom?: Readonly<Record<string, InlineRule>>;
  messages?: Messages | string;
  label?: string;
  group?: string;
  name?: string;
  debounce?: number;
  validateOn?: ValidateOn;
  autoLabel: boolean;
}

const FLAGS: Readonly<Record<string, keyof ValidityStateFlags>> = {
  required: 'valueMissing',
  email: 'typeMismatch',
  url: 'typeMismatch',
  number: 'badInput',
  date: 'badInput',
  minlength: 'tooShort',
  maxlength: 'tooLong',
  pattern: 'patternMismatch',
  min: 'rangeUnderflow',
  max: 'rangeOverflow',
  step: 'stepMismatch',
};

function flagFor({ key, rule, missing }: Failure): keyof ValidityStateFlags {
  return missing ? 'valueMissing' : (!rule && FLAGS[key]) || 'customError';
}

export class Wrapper implements Connectable {
  readonly element: WrapperElement;
  readonly internals: Internals;
  controls: readonly Control[] = NONE;
  /** The control whose field the wrapper is for. */
  control: Control | undefined;
  field: Field | undefined;
  messages: readonly MessagesView[] = NONE;
  /** The element's own `value`: what the app has assigned, or what the form has written there. */
  ownValue: { value: unknown; isGiven: boolean } | undefined;
  /** The field's value while its controls are empty, as a `<v-fields>` entry may set it. */
  whenEmpty: { value: unknown } | undefined;
  /** `useField` listens here for the error that is due to show. */
  onError: ((message: string | undefined) => void) | undefined;
  shownError: string | undefined;
  #form: Form | undefined;
  #pageMessage = '';
  #states: readonly string[] = NONE;
  /** The validity that the browser was last told. `#flags` is unset when it must be told again. */
  #message = '';
  #flags: string | undefined = '';
  #announced?: boolean;

  constructor(element: WrapperElement) {
    this.element = element;
    this.internals = attachInternals(element);
    wrapperTags.add(element);
    wrappers.set(element, this);
  }

  /** The `<form>` of the wrapper's controls. A wrapper outside any form stands for one itself. */
  #findOwner(): HTMLElement {
    const { element } = this;
    const tied = element.querySelector('[form]:not([form=""])');
    const host = formTags.around(element);
    const owner = host && formsByHost.get(host)?.owner;
    const form = (tied && formElementOf(tied)) ?? (owner?.isSupplied ? owner.element : closest(element, 'form'));
    if (form) return form;
    const control = element.querySelector<HTMLInputElement>('input,select,textarea');
    return control?.form && formsByOwner.get(control.form)?.owner.isStray(control) ? control.form : element;
  }

  get form(): Form | undefined {
    return this.field?.form ?? this.#form;
  }

  /** Joins the wrapper to its form. Outside a `<v-form>`, a form with no host is made for it. */
  connect(): void {
    const { element } = this;
    const former = this.#form;
    const owner = isInPage(element) ? this.#findOwner() : undefined;
    // A wrapper that has left the document together with its form stays with that form.
    const stays = !owner && !!former && contains(former.markup.trees[0] ?? former.scope, element);
    const form = (this.#form = owner ? (formsByOwner.get(owner) ?? new Form(owner)) : stays ? former : undefined);
    if (former && former !== form) {
      former.owner.wrappers.delete(this);
      if (former.fieldlessWrappers.delete(this)) former.root.recheck();
    }
    // A form with no host ends with its last wrapper, or when its `<form>` leaves the page.
    const isStillInUse = former?.owner.wrappers.size && isInPage(former.scope);
    if (former?.isConnected && !former.host && !isStillInUse) former.owner.connect();
    if (!form || !owner) return;
    if (!form.host) form.owner.wrappers.add(this);
    form.markup.catchUp();
    if (!form.isConnected) form.owner.connect();
    else if (!form.markup.trees.some((tree) => contains(tree, element))) form.owner.scan(false);
    // The form may have taken in the controls before this element was defined.
    else if (form !== this.field?.form && form.fields.size) form.markup.visit(element);
    call('nodeChanged', form, element);
    this.#placeError();
    if (element.rules && !this.field) form.afterLoad(() => void (this.field ?? this.#expectField(form)));
  }

  /**
   * Reports rules that have no field, as they would pass in silence. It first lets the app render and bind what it
   * will.
   */
  async #expectField(form: Form): Promise<void> {
    await form.settle();
    await nextTask();
    const { element } = this;
    if (!hasPage() || this.field || !isInPage(element)) return;
    let next = element.nextElementSibling;
    while (next && isOurTag(next)) next = next.nextElementSibling;
    // HTML allows no wrapper between a table and its cells, so the parser moves it out and leaves it empty.
    if (!element.firstElementChild && hasTag(next, 'table'))
      return void call('explain', (texts) => report(texts.emptiedWrapper(element.localName, element.rules)));
    const content = [...descendants(element)].filter(
      (inner) => !closest(inner, `label,legend,${messagesTags.selector}`),
    );
    const isLoading = content.some(({ localName }) => localName.includes('-') && !customElements.get(localName));
    if (content.length && !isLoading)
      call('explain', (texts) => report(texts.wrapperWithNoControl(element.localName, element.rules)));
  }

  /** The controls inside have changed, or the wrapper's name has. It may now be for another field. */
  controlsChanged(): void {
    const { element, field: before } = this;
    const control = (this.control = wrappedControl(this.controls, element.name));
    // The anchor that the browser knows of may be gone.
    if (this.#message) this.#flags = undefined;
    // The wrapper has to belong to the same form as its control.
    if (control?.element !== (element as HTMLElement))
      setOurs(element, 'form', control ? formIdOf(control.element) : null);
    if (control?.field === (before?.whole ?? before)) return;
    this.findField();
    if (before?.controls.length) before.refresh();
    // The control may have gone to a form that we do not know of yet.
    if (isInPage(element) && this.field?.form !== this.#form) queueConnection(this, 'wrapper');
  }

  findField(): void {
    const { control } = this;
    // In a list that is judged box by box, a control that is set aside has no box. Its wrapper then has no field, or it
    // would go on blocking for an old error.
    const field = control?.box.boxes.length ? undefined : control?.box;
    if (field === this.field) return;
    this.field = field;
    this.#placeError();
    if (field) {
      removeCopied(this.element);
      return field.form.noteVerdict(field);
    }
    this.setValidity(this.#pageMessage, NONE);
    this.render(NONE, '');
    this.showError(undefined);
  }

  setOwnValue(value: unknown, { isGiven }: { isGiven: boolean }): void {
    this.ownValue = { value, isGiven };
  }

  setWhenEmpty(value: unknown): void {
    this.whenEmpty = { value };
  }

  /** The field, with all that has happened to the page taken in. */
  get current(): Field | undefined {
    flushConnections();
    this.form?.owner.catchUp();
    this.form?.render();
    return this.field;
  }

  /** From `setCustomValidity`. */
  get pageMessage(): string {
    return this.#pageMessage && this.internals.willValidate ? this.#pageMessage : '';
  }

  set pageMessage(message: string) {
    const field = this.current;
    this.#pageMessage = message;
    this.#placeError();
    if (!field) this.setValidity(message, NONE);
    field?.recheck();
    field?.form.update();
  }

  /**
   * With no field, the message from `setCustomValidity` is the form's own error, as the browser's checks may be off.
   */
  #placeError(): void {
    const form = this.#form;
    const isFormsError = !this.field && !!this.#pageMessage;
    if (form?.fieldlessWrappers.delete(this) || isFormsError) form?.root.recheck();
    if (isFormsError) form?.fieldlessWrappers.add(this);
  }

  /** `anchor` is where the browser shows its bubble. */
  setValidity(message: string, failures: readonly Failure[], anchor?: HTMLElement): void {
    const flags = failures.map(flagFor);
    if (message === this.#message && flags.join() === this.#flags) return;
    this.#message = message;
    this.#flags = flags.join();
    const validity: ValidityStateFlags = { customError: !!message && !flags.length };
    for (const flag of flags) validity[flag] = true;
    this.internals.setValidity(validity, message, anchor && this.element.contains(anchor) ? anchor : undefined);
  }

  /** Fires `field-change`, and before that `valid` or `invalid` if the verdict has flipped. */
  announce(isValid: boolean | undefined, state: FieldState): void {
    const isFlip = isValid !== undefined && isValid !== this.#announced;
    if (isFlip) this.#announced = isValid;
    if (isFlip) this.element.dispatchEvent(new CustomEvent(isValid ? 'valid' : 'invalid', { detail: { state } }));
    this.element.dispatchEvent(new CustomEvent('field-change', { detail: { state } }));
  }

  showError(message: string | undefined): void {
    if (message !== this.shownError) this.onError?.(message);
    this.shownError = message;
  }

  render(states: readonly string[], classes: string): void {
    setCustomStates(this.internals, this.#states, states);
    this.#states = states;
    setOurs(this.element, 'class', classes || null);
  }
}
