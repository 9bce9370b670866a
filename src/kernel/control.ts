/** One element of a field: how it is read, written and heard. `Control` itself is a text box, and other kinds extend it. */
import { same } from '../core/data.js';
import { isDateType } from '../core/dates.js';
import { type ControlFacts, isToggle } from '../core/field-value.js';
import { isEmpty, NONE } from '../core/objects.js';
import { hasFocus, isNative, nameOf } from './dom.js';
import type { Field } from './field.js';
import { call } from './hooks.js';
import { intercept, type Interceptor, stopIntercepting } from './intercept.js';
import type { Wrapper } from './wrapper.js';

/** A widget that a script has drawn in the place of a control. */
export interface StandIn {
  /** It takes the focus, and the field's ARIA. */
  element: HTMLElement;
  /** The elements beside the control that make it up. */
  parts: readonly HTMLElement[];
}

const controls = new WeakMap<Element, Control>();

export function controlOf(element: Element | null | undefined): Control | undefined {
  return element ? controls.get(element) : undefined;
}

/** By text box: the text that the form sees in it while it plays what came before the user's edit there. */
export const textsSeen = new Map<Element, string>();

let isOurAccess = false;

/** Runs `work`, in which controls are set, with no word to their fields. */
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

/** Half a date fires no `input`, though it changes the validity. */
function onKeyUp(this: Element): void {
  controlOf(this)?.field.reread();
}

const TEXT_MEMBERS = ['setCustomValidity', 'value', 'setRangeText'];
const STEPPED_MEMBERS = ['setCustomValidity', 'value', 'valueAsNumber', 'valueAsDate', 'stepUp', 'stepDown'];

export class Control implements ControlFacts {
  /** Any control has what is used of an input's members, or its class does not use them. */
  readonly element: HTMLInputElement;
  /** The DOM's, or `custom` for a custom element that is no checkbox or radio. */
  type: string;
  field!: Field;
  /** What judges and marks it: its field, or its own box of that. */
  box!: Field;
  wrapper: Wrapper | undefined;
  standIn: StandIn | undefined;
  /** A condition has hidden it in favour of another control of its name. */
  isSetAside = false;
  /** A script or the form has set it, so its `value` attribute may be only a copy of that. */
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
    return this.#text;
  }

  get #text(): string {
    return textsSeen.get(this.element) ?? this.element.value;
  }

  get checked(): boolean {
    return false;
  }

  get disabled(): boolean {
    // The first is much the quicker to ask, and settles it for most.
    return !this.element.willValidate && this.element.matches(':disabled');
  }

  get validity(): ControlFacts['validity'] {
    const { validity, willValidate, required, value } = this.element;
    if (this.type === 'hidden') {
      const isFilledByUser = this.wrapper ?? this.standIn ?? this.attribute('data-vf-widget');
      return isFilledByUser && required ? { valueMissing: !value } : undefined;
    }
    // A mask that shows `__/__` has an empty `value`, which the browser does not see.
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

  /** The values of its options, if it takes several. */
  get multipleChoices(): readonly unknown[] | undefined {
    return this.type === 'select-multiple' ? this.choices : undefined;
  }

  /** Its value and validity are right on the line after a change. */
  get isSynchronous(): boolean {
    return true;
  }

  /** The user picks its value, so bindings wait for the `change` that follows `input`. */
  get isPicker(): boolean {
    return isToggle(this) || /^(select|file)/.test(this.type);
  }

  /** What a native reset would leave in it. */
  get defaults(): Pick<ControlFacts, 'value' | 'checked'> {
    const { element } = this;
    const hasDefault = isNative(element) && !this.isPicker;
    return { value: hasDefault ? element.defaultValue : this.value, checked: element.defaultChecked ?? this.checked };
  }

  get #isStepped(): boolean {
    return this.type === 'number' || this.type === 'range' || isDateType(this.type);
  }

  /** The properties and methods by which a script can change it. */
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

  /** Whether it displays `value`. A checkbox or a radio is given whether it should be checked. */
  shows(value: unknown): boolean {
    const text = this.#text;
    if (!text) return !this.element.validity.badInput && this.#textFor(value) === '';
    const meant = /^(number|range)$/.test(this.type) ? Number(text) : this.box.conversion.read(text);
    return text === this.#textFor(value) || (!isEmpty(value) && same(meant, value));
  }

  /** As `shows`, and also true for text on its way to that value, which must not be written over. */
  means(value: unknown): boolean {
    if (this.shows(value)) return true;
    if (this.isPicker || !this.isSynchronous) return false;
    const text = this.#text;
    // A binding may trim the text, or make a number of it.
    if (call('binding', this)?.isTwoWay) return value === text.trim() || value === parseFloat(text);
    return hasFocus(this.element) && !!text.trim() && Number(text) === value;
  }

  show(value: unknown): void {
    const text = this.#textFor(value) ?? '';
    const { element } = this;
    if (textsSeen.has(element)) return void textsSeen.set(element, text);
    // A write throws the caret to the end, where it belongs only if it was there.
    const { selectionStart: start, selectionEnd: end } = hasFocus(element) ? element : ({} as HTMLInputElement);
    const isInside = typeof start === 'number' && start < element.value.length;
    this.set('value', text);
    if (isInside) element.setSelectionRange?.(start, end);
  }

  /** Through the element's own accessor, which an input mask may have replaced. */
  protected set(property: string, value: unknown): void {
    this.wasSet = true;
    silently(() => Reflect.set(this.element, property, value));
  }

  /** Makes the bindings and widgets on it follow a value that we wrote. */
  tell(): void {
    // Only the chosen radio fires, or a binding would take the value of one that is not.
    if (this.type === 'radio' && !this.checked) return;
    const after = call('willTell', this);
    for (const type of ['input', 'change'])
      this.element.dispatchEvent(new Event(type, { bubbles: true, composed: type === 'input' }));
    after?.();
  }

  /** Text fires `change` when the user leaves it, which is no longer an edit. */
  isEdit({ type, isTrusted }: Event): boolean {
    return type !== 'change' || !isTrusted || this.isPicker || !this.isSynchronous;
  }

  /** Starts listening, or catches up with what the element has gained. */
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

  /** A script sets or calls one of its `members`, which `proceed` carries out. */
  access(member: string, argument: unknown, proceed: () => unknown): unknown {
    const result = proceed();
    if (member === 'setCustomValidity') {
      this.message = this.givenMessage = String(argument);
      this.field.reread();
    } else {
      this.wasSet = true;
      // A binding has given it what it cannot show, such as a date, which says nothing of the user's wish.
      const isLost = member === 'value' && (typeof argument === 'object' ? argument : argument !== '' && !this.value);
      if (isLost && this.field.form.values.model && call('binding', this)?.isTwoWay) this.field.choicesChanged();
      else this.field.changedByScript(this);
    }
    if (this.isSynchronous) this.field.updateValidity(this);
    return result;
  }

  /** Makes the element invalid with our message. With `''`, the page's own comes back. */
  setMessage(message: string, element = this.element): void {
    const next = message || this.givenMessage;
    if (next === this.message) return;
    this.message = next;
    silently(() => element.setCustomValidity?.(next));
  }

  /** Tells it whether its group has an answer. */
  setGroupAnswered(_isAnswered: boolean): void {}
}
