/** One element of a field: how it is read, written and heard. `Control` itself is a text box, and other kinds extend it. */
import { same } from '../core/data.js';
import { isDateType } from '../core/dates.js';
import { type ControlFacts, isToggle } from '../core/field-value.js';
import { isEmpty, NONE } from '../core/objects.js';
import { intercept, type Interceptor, stopIntercepting } from '../dom/intercept.js';
import { hasFocus, isNative, nameOf } from '../dom/nodes.js';
import type { Field } from './field.js';
import { bindingOf, call } from './hooks.js';
import type { Wrapper } from './wrapper.js';

/** A widget that a script has drawn in the place of a control. */
export interface StandIn {
  /** The part of the widget that takes the focus and the field's ARIA. */
  element: HTMLElement;
  /** All the elements beside the control that make up the widget. */
  parts: readonly HTMLElement[];
}

/** With this, a control's value is its tidied text, while it still shows what was typed. */
export interface Tidying {
  tidy(text: string): string;
  /** What the browser would say of the tidied text, if that differs. */
  validityOf(control: Control): ValidityState | undefined;
}

const controls = new WeakMap<Element, Control>();

export function controlOf(element: Element | null | undefined): Control | undefined {
  return element ? controls.get(element) : undefined;
}

/** While a backlog is played, a text box keeps the user's latest text. The form sees the earlier texts here instead. */
export const textsSeen = new Map<Element, string>();

let isOurAccess = false;

/** Runs `work`. The controls that it sets do not tell their fields. */
export function silently(work: () => void): void {
  const was = isOurAccess;
  isOurAccess = true;
  try {
    work();
  } finally {
    isOurAccess = was;
  }
}

const onAccess: Interceptor = (element, member, proceed, [argument]) => {
  const control = isOurAccess ? undefined : controlOf(element);
  return control ? control.access(member, argument, proceed) : proceed();
};

/** A half-typed date fires no `input`, though it changes the validity. */
function onKeyUp(this: Element): void {
  controlOf(this)?.field.reread();
}

const TEXT_MEMBERS = ['setCustomValidity', 'value', 'setRangeText'];
const STEPPED_MEMBERS = ['setCustomValidity', 'value', 'valueAsNumber', 'valueAsDate', 'stepUp', 'stepDown'];

export class Control implements ControlFacts {
  /** Typed as an input for convenience. Each class of control uses only the members that its element has. */
  readonly element: HTMLInputElement;
  /** The element's `type`, or `custom` for a custom element that is no checkbox or radio. */
  type: string;
  field!: Field;
  /** The field that judges and marks this control: `field`, or in a list that is judged box by box, its own box. */
  box!: Field;
  wrapper: Wrapper | undefined;
  standIn: StandIn | undefined;
  tidying: Tidying | undefined;
  /** A condition has hidden this control in favour of another one of its name. */
  isSetAside = false;
  /** A script or the form has set the value, so the `value` attribute may be a copy of that and not a default. */
  wasSet = false;
  /** What the page has given to `setCustomValidity`. */
  protected givenMessage = '';
  /** The message that the element has now: ours, or the page's. */
  protected message = '';
  #watched: readonly string[] = NONE;

  constructor(element: HTMLElement) {
    this.element = element as HTMLInputElement;
    this.type = this.element.type;
    if (isNative(element) && element.validity.customError) this.message = this.givenMessage = element.validationMessage;
  }

  get name(): string {
    return nameOf(this.element);
  }

  get value(): unknown {
    return this.tidying?.tidy(this.#text) ?? this.#text;
  }

  get #text(): string {
    return textsSeen.get(this.element) ?? this.element.value;
  }

  get checked(): boolean {
    return false;
  }

  get disabled(): boolean {
    // `willValidate` is much quicker to ask than `matches`, and is true for most controls.
    return !this.element.willValidate && this.element.matches(':disabled');
  }

  get validity(): ControlFacts['validity'] {
    const { willValidate, required, value } = this.element;
    const validity = this.tidying?.validityOf(this) ?? this.element.validity;
    if (this.type === 'hidden') {
      const isFilledByUser = this.wrapper ?? this.standIn ?? this.attribute('data-vf-widget');
      return isFilledByUser && required ? { valueMissing: !value } : undefined;
    }
    // A mask that shows `__/__` gives an empty `value`, but the browser judges the text that it shows.
    return !willValidate ? undefined : value ? validity : { valueMissing: required, badInput: validity.badInput };
  }

  get pageMessage(): string {
    return this.givenMessage;
  }

  /** What the user operates. */
  get widget(): HTMLElement | undefined {
    return this.standIn?.element ?? (this.type === 'hidden' ? undefined : this.element);
  }

  /** The values that the user can choose, for a control with fixed ones. */
  get choices(): readonly unknown[] | undefined {
    return undefined;
  }

  /** The values of the options, if the control takes several. */
  get multipleChoices(): readonly unknown[] | undefined {
    return this.type === 'select-multiple' ? this.choices : undefined;
  }

  /**
   * The control's value and validity are right on the line after a change. A custom element may have to render first.
   */
  get isSynchronous(): boolean {
    return true;
  }

  /** The user picks the value and does not type it. Bindings then wait for the `change` that follows `input`. */
  get isPicker(): boolean {
    return isToggle(this) || /^(select|file)/.test(this.type);
  }

  /** What a native reset would leave in the control. */
  get defaults(): Pick<ControlFacts, 'value' | 'checked'> {
    const { element } = this;
    const hasDefault = isNative(element) && !this.isPicker;
    return { value: hasDefault ? element.defaultValue : this.value, checked: element.defaultChecked ?? this.checked };
  }

  get #isStepped(): boolean {
    return this.type === 'number' || this.type === 'range' || isDateType(this.type);
  }

  /** The properties and methods by which a script can change the control. */
  protected get members(): readonly string[] {
    return this.#isStepped ? STEPPED_MEMBERS : TEXT_MEMBERS;
  }

  attribute(name: string): string | null {
    return this.element.getAttribute(name);
  }

  #textFor(value: unknown): string | undefined {
    return this.box.conversion.write(value, this.type, this.attribute('step'));
  }

  /** Whether a control of this kind could ever display `value`. */
  canShow(value: unknown): boolean {
    if (this.isPicker || !this.isSynchronous) return true;
    const text = this.#textFor(value);
    if (!text || !this.#isStepped) return text !== undefined;
    // The browser empties an input that is given text of the wrong form.
    return !!Object.assign(document.createElement('input'), { type: this.type, value: text }).value;
  }

  /** Whether the control displays `value`. For a checkbox or a radio, `value` is whether it should be checked. */
  shows(value: unknown): boolean {
    const text = this.#text;
    if (!text) return !this.element.validity.badInput && this.#textFor(value) === '';
    const meant = /^(number|range)$/.test(this.type) ? Number(text) : this.box.conversion.read(this.value);
    return text === this.#textFor(value) || (!isEmpty(value) && same(meant, value));
  }

  /**
   * As `shows`, and also true for text that is on its way to that value, as `1.` is to 1. Such text must not be written
   * over.
   */
  means(value: unknown): boolean {
    if (this.shows(value)) return true;
    if (this.isPicker || !this.isSynchronous) return false;
    const text = this.#text;
    // A binding may trim the text, or make a number of it.
    if (bindingOf(this)?.isTwoWay) return value === text.trim() || value === parseFloat(text);
    return hasFocus(this.element) && !!text.trim() && Number(text) === value;
  }

  show(value: unknown): void {
    const text = this.#textFor(value) ?? '';
    const { element } = this;
    if (textsSeen.has(element)) return void textsSeen.set(element, text);
    // A write throws the caret to the end. A caret that was inside the text is put back.
    const { selectionStart: start, selectionEnd: end } = hasFocus(element) ? element : ({} as HTMLInputElement);
    const isInside = typeof start === 'number' && start < element.value.length;
    this.set('value', text);
    if (isInside) element.setSelectionRange?.(start, end);
  }

  /** Sets a property through the element's own accessor, which an input mask may have replaced. */
  protected set(property: string, value: unknown): void {
    this.wasSet = true;
    silently(() => Reflect.set(this.element, property, value));
  }

  setStandIn(standIn: StandIn | undefined): void {
    this.standIn = standIn;
  }

  tidyBy(tidying: Tidying | undefined): void {
    this.tidying = tidying;
  }

  setAside(isSetAside: boolean): void {
    this.isSetAside = isSetAside;
  }

  /** Fires `input` and `change`, so that bindings and widgets follow a value that we wrote. */
  tell(): void {
    // Only the chosen radio fires, or a binding would take the value of one that is not.
    if (this.type === 'radio' && !this.checked) return;
    const after = call('willTell', this);
    for (const type of ['input', 'change'])
      this.element.dispatchEvent(new Event(type, { bubbles: true, composed: type === 'input' }));
    after?.();
  }

  /** A text box fires `change` when the user leaves it, which is no further edit. */
  isEdit({ type, isTrusted }: Event): boolean {
    return type !== 'change' || !isTrusted || this.isPicker || !this.isSynchronous;
  }

  /** Starts to hear scripts set the element. It is called again whenever the element may have changed. */
  connect(): void {
    const { element, members } = this;
    controls.set(element, this);
    if (members !== this.#watched) stopIntercepting(element, this.#watched);
    // Also when nothing is new, as a script may have replaced our accessors with its own.
    intercept(element, (this.#watched = members), onAccess);
    if (this.#isStepped) element.addEventListener('keyup', onKeyUp);
  }

  /** Leaves the element as the author wrote it. */
  disconnect(): void {
    this.setMessage('');
    this.setGroupAnswered(false);
    controls.delete(this.element);
    stopIntercepting(this.element, this.#watched);
  }

  /** A script is setting or calling one of the `members`. `proceed` carries that out. */
  access(member: string, argument: unknown, proceed: () => unknown): unknown {
    const result = proceed();
    if (member === 'setCustomValidity') {
      this.message = this.givenMessage = String(argument);
      this.field.reread();
    } else {
      this.wasSet = true;
      // A binding has assigned what the control cannot show, such as a `Date`. The empty control is then no edit: the
      // model's value is shown again.
      const isLost = member === 'value' && (typeof argument === 'object' ? argument : argument !== '' && !this.value);
      if (isLost && this.field.form.values.model && bindingOf(this)?.isTwoWay) this.field.choicesChanged();
      else this.field.value.setByScript(this);
    }
    if (this.isSynchronous) this.field.verdict.checkAfterSet(this);
    return result;
  }

  /** Makes the element invalid with our message. With `''`, the page's own comes back. */
  setMessage(message: string, element = this.element): void {
    const next = message || this.givenMessage;
    if (next === this.message) return;
    this.message = next;
    silently(() => element.setCustomValidity?.(next));
  }

  /** Tells the control whether any of its group is ticked. */
  setGroupAnswered(_isAnswered: boolean): void {}
}
