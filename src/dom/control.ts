import { isDateType } from '../core/constraints.js';
import { isToggle, type ControlFacts } from '../core/field-value.js';
import { isEmpty, NONE } from '../core/objects.js';
import { isNative, toggleProperty, typeOf, type ControlElement } from './control-kinds.js';
import { intercept, stopIntercepting, type Interceptor } from './intercept.js';
import { closest } from './nodes.js';

export interface ControlOwner {
  /** A script has set `property`, or there is another reason to read the control again. */
  onControlChange(control: Control, property?: string): void;
}

/** Stands in for `required` on a box whose group has another one ticked. */
const LIFTED = 'data-vf-required';

const PLAIN = ['setCustomValidity', 'value'];
const TEXT = [...PLAIN, 'setRangeText'];
const STEPPED = [...PLAIN, 'valueAsNumber', 'valueAsDate', 'stepUp', 'stepDown'];
const TOGGLE = [...PLAIN, 'checked', 'required'];
const SELECT = [...PLAIN, 'selectedIndex'];
const FILE = [...PLAIN, 'files'];
// A custom element need not reflect these to attributes.
const CUSTOM = [
  ...TOGGLE,
  'selected',
  'disabled',
  'name',
  'minlength',
  'maxlength',
  'minLength',
  'maxLength',
  'min',
  'max',
  'pattern',
];
const OPTION = ['selected'];

function membersToWatch(element: ControlElement, type: string): readonly string[] {
  // Lit refuses an own property on an element that has yet to render.
  if (!isNative(element)) return element.hasUpdated === false ? [] : CUSTOM;
  if (isToggle({ type })) return TOGGLE;
  if (type === 'number' || type === 'range' || isDateType(type)) return STEPPED;
  if (type === 'file') return FILE;
  return type.startsWith('select') ? SELECT : TEXT;
}

const controls = new WeakMap<Element, Control>();

export function controlOf(element: Element | null | undefined): Control | undefined {
  return element ? controls.get(element) : undefined;
}

let applyingMessage = false;

const onAccess: Interceptor = (element, name, proceed, args) => {
  if (applyingMessage) return proceed();
  const [argument] = args;
  const isOption = element instanceof HTMLOptionElement;
  const control = controlOf(isOption ? closest(element, 'select') : element);
  // Vue sets every option at every render.
  const isNews = !isOption || element.selected !== !!argument;
  const result = proceed();
  if (!control || !isNews) return result;
  if (name === 'required') element.removeAttribute(LIFTED);
  if (name === 'setCustomValidity') control.takeMessage(String(argument));
  control.owner.onControlChange(control, isOption ? 'option' : name);
  return result;
};

/** Half a date fires no `input`. */
function onKeyUp(this: Element): void {
  const control = controlOf(this);
  control?.owner.onControlChange(control);
}

/** Reads one control, native or not, and hears when a script changes it. */
export class Control implements ControlFacts {
  type = '';
  /** Inside a wrapper, even a hidden input has constraints. */
  wrapper?: HTMLElement;
  /** A script has set its value, so its `value` attribute may only be a copy of that. */
  scripted = false;
  readonly native: boolean;
  #pageMessage = '';
  /** What the element has been told. */
  #applied = '';
  #watched: readonly string[] = NONE;

  constructor(
    readonly element: ControlElement,
    public owner: ControlOwner,
  ) {
    this.native = isNative(element);
    controls.set(element, this);
    if (this.native && element.validity!.customError) this.takeMessage(element.validationMessage!);
  }

  /** Starts listening, or catches up with a new type or new options. */
  watch(): void {
    const { element } = this;
    const type = typeOf(element);
    if (element instanceof HTMLSelectElement) for (const option of element.options) intercept(option, OPTION, onAccess);
    const names = membersToWatch(element, type);
    this.type = type;
    if (names === this.#watched) return;
    stopIntercepting(element, this.#watched);
    intercept(element, (this.#watched = names), onAccess);
    if (names === STEPPED) element.addEventListener('keyup', onKeyUp);
  }

  /** Leaves the element as the author wrote it. */
  release(): void {
    const { element } = this;
    this.setMessage('');
    this.liftRequired(false);
    controls.delete(element);
    stopIntercepting(element, this.#watched);
    if (this.#watched === STEPPED) element.removeEventListener('keyup', onKeyUp);
    if (element instanceof HTMLSelectElement) for (const option of element.options) stopIntercepting(option, OPTION);
  }

  get value(): unknown {
    const { element, type } = this;
    if (type === 'select-multiple')
      return [...(element as HTMLSelectElement).selectedOptions].map((option) => option.value);
    if (type === 'file') return [...(element as HTMLInputElement).files!];
    return element.value ?? (isToggle(this) ? 'on' : null);
  }

  get checked(): boolean {
    return isToggle(this) && !!this.element[toggleProperty(this.element)!];
  }

  get disabled(): boolean {
    const { element } = this;
    return (
      element.matches(':disabled') ||
      (!this.native &&
        (!!(element.disabled ?? element.hasAttribute('disabled')) || !!closest(element, 'fieldset:disabled')))
    );
  }

  /** Settles when a custom element has rendered. Until then its validity is stale, or throws. */
  get rendering(): Promise<unknown> | undefined {
    const { element } = this;
    return !this.native && element.isUpdatePending && element.isConnected ? element.updateComplete : undefined;
  }

  /** The custom element's own validity, if it can give one. */
  get #reported(): ValidityState | undefined {
    try {
      return this.element.validity;
    } catch {
      return undefined;
    }
  }

  get validity(): ControlFacts['validity'] {
    const { element } = this;
    if (this.native && this.type !== 'hidden') return element.willValidate ? element.validity : undefined;
    if (this.native ? !this.wrapper : element.hasAttribute('readonly')) return undefined;
    const { valueMissing, typeMismatch, badInput, patternMismatch, rangeUnderflow, rangeOverflow, stepMismatch } =
      this.#reported ?? {};
    const isMissing = isEmpty(this.value) && (valueMissing || this.attribute('required') !== null);
    return {
      valueMissing: isMissing,
      typeMismatch,
      badInput,
      patternMismatch,
      rangeUnderflow,
      rangeOverflow,
      stepMismatch,
    };
  }

  attribute(name: string): string | null {
    const { element } = this;
    const text = element.getAttribute(name);
    if (this.native)
      return text ?? (name === 'required' && this.type === 'checkbox' ? element.getAttribute(LIFTED) : null);
    const properties = element as unknown as Record<string, string | number | boolean | null | undefined>;
    const value = properties[name] ?? properties[name.replace('length', 'Length')] ?? text;
    // Several libraries give every checkbox the value "on".
    if (name === 'value' && (value === 'on' || value === '')) return null;
    return value === true ? '' : value === false || value === null ? null : String(value);
  }

  /** A message that the page, or the element itself, has set. */
  get pageMessage(): string {
    if (this.native || this.#applied) return this.#pageMessage;
    const validity = this.#reported;
    // A custom element may set a custom error through its internals, where no call can be heard.
    const isOwn = validity?.customError && !validity.valueMissing && !validity.tooShort && !validity.tooLong;
    return isOwn ? (this.element.validationMessage ?? '') : '';
  }

  /** A custom element that fails by itself is left so: a message from us may replace the flags that we read. */
  get failsByItself(): boolean {
    return !this.native && !this.#applied && this.#reported?.valid === false;
  }

  takeMessage(message: string): void {
    // Some custom elements repeat our call to themselves when they render.
    if (this.native || message !== this.#applied) this.#applied = this.#pageMessage = message;
  }

  /** Makes the element invalid with our message. With `''`, the page's own comes back. */
  setMessage(message: string): void {
    const next = message || this.#pageMessage;
    if (next === this.#applied) return;
    this.#applied = next;
    applyingMessage = true;
    try {
      this.element.setCustomValidity?.(next);
    } finally {
      applyingMessage = false;
    }
  }

  /** The browser wants each required box ticked. We want one of the group, and the two must agree. */
  liftRequired(lift: boolean): void {
    const { element } = this;
    if (!this.native || this.type !== 'checkbox' || !element.hasAttribute(lift ? 'required' : LIFTED)) return;
    element.toggleAttribute(LIFTED, lift);
    element.toggleAttribute('required', !lift);
  }
}
