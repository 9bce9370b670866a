import { convert } from '../../core/conversion.js';
import { textFor } from '../../core/dates.js';
import type { ControlFacts } from '../../core/field-value.js';
import { FOCUSABLE } from '../../core/markup.js';
import { isArray, isEmpty, NONE, raw, same } from '../../core/objects.js';
import { Control, type ControlChange, type Conversion } from '../control.js';
import { type ControlElement, innerInputOf, type NativeElement } from '../element-facts.js';
import { closest, focusableIn } from '../nodes.js';

const VALUE_MEMBERS = ['value', 'checked', 'selected'];

// A custom element need not reflect these to attributes.
const SETTINGS = 'name label disabled required min max pattern minlength maxlength minLength maxLength'.split(' ');
const MEMBERS = ['setCustomValidity', ...VALUE_MEMBERS, ...SETTINGS];

/** A custom element with a `value`. */
export class CustomControl extends Control {
  /** Shoelace's radio group and select fire neither `input` nor `change`. */
  static readonly editEvents = ['sl-change'];

  /** What it held when its blank error outlasted a wait, and so turned out to be meant. */
  #heldAtWait?: unknown;

  constructor(element: ControlElement, type = 'custom') {
    super(element, type);
  }

  protected get watchedMembers(): readonly string[] {
    // Lit refuses an own property on an element that has yet to render.
    return this.element.hasUpdated === false ? NONE : MEMBERS;
  }

  /** Some kits render a real input into their light DOM. The two are one control. */
  get #inner(): NativeElement | undefined {
    const inner = innerInputOf(this.element);
    return inner?.type === 'hidden' ? undefined : inner;
  }

  protected override get validityHolder(): ControlElement {
    return 'validity' in this.element ? this.element : (this.#inner ?? this.element);
  }

  get value(): unknown {
    const value = raw(this.element.value);
    if (typeof value === 'string' && this.#inner?.type === 'number') return value ? Number(value) : null;
    // The element may go on to change its list in place.
    return isArray(value) ? [...value] : (value ?? null);
  }

  get disabled(): boolean {
    const { element } = this;
    return (
      element.matches(':disabled') ||
      !!(element.disabled ?? element.hasAttribute('disabled')) ||
      !!closest(element, 'fieldset:disabled')
    );
  }

  override get isSynchronous(): boolean {
    return false;
  }

  override get rendering(): Promise<unknown> | undefined {
    const { element } = this;
    if (!element.isConnected) return undefined;
    if (element.isUpdatePending) return this.isLooping() ? undefined : element.updateComplete;
    return this.#awaitVerdict();
  }

  /** UI5 has an error with a blank message after each change, until it has loaded its texts and worked out its validity. */
  #awaitVerdict(): Promise<unknown> | undefined {
    const isBlank = /^\s+$/.test(this.pageMessage) && !this.currentMessage;
    if (!isBlank) {
      this.#heldAtWait = undefined;
      return undefined;
    }
    const held = [this.value, this.checked];
    if (same(held, this.#heldAtWait)) return undefined;
    return Promise.allSettled([this.element.definePromise])
      .then(() => new Promise((resolve) => setTimeout(resolve)))
      .then(() => (this.#heldAtWait = held));
  }

  override get widget(): HTMLElement {
    const { element } = this;
    const inner = this.standIn?.element ?? this.#inner;
    return inner ?? (element.shadowRoot || element.matches(FOCUSABLE) ? element : (focusableIn(element) ?? element));
  }

  /** The element's own validity. Some throw until they have rendered. */
  get #ownValidity(): ValidityState | undefined {
    try {
      return this.validityHolder.validity;
    } catch {
      return undefined;
    }
  }

  get validity(): ControlFacts['validity'] {
    if (this.element.hasAttribute('readonly')) return undefined;
    const { valueMissing, typeMismatch, badInput, patternMismatch, rangeUnderflow, rangeOverflow, stepMismatch } =
      this.#ownValidity ?? {};
    return {
      valueMissing: isEmpty(this.value) && (valueMissing || this.attribute('required') !== null),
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
    const value: unknown =
      Reflect.get(element, name) ??
      Reflect.get(element, name.replace('length', 'Length')) ??
      element.getAttribute(name) ??
      this.#inner?.getAttribute(name) ??
      null;
    // Several libraries give every checkbox the value "on".
    if (name === 'value' && (value === 'on' || value === '')) return null;
    return value === true ? '' : value === false || value === null ? null : String(value);
  }

  /** An element that holds text gets text, and any other gets the value itself. */
  #toOwnForm(value: unknown): unknown {
    const current = raw(this.element.value);
    const type = this.attribute('type') ?? '';
    const takesDates = !(value instanceof Date) || !!type || this.attribute('data-vf-as') !== null;
    const text = typeof current === 'string' && takesDates ? textFor(value, type, this.attribute('step')) : undefined;
    return text ?? (isArray(value) ? [...value] : (value ?? (isArray(current) ? [] : null)));
  }

  shows(value: unknown, conversion: Conversion): boolean {
    const current = this.value;
    if (this.#ownValidity?.badInput) return false;
    return (
      same(this.#toOwnForm(value), raw(this.element.value) ?? null) ||
      (!isEmpty(value) && same(convert(current, conversion), value))
    );
  }

  show(value: unknown): void {
    this.element.value = this.#toOwnForm(value);
  }

  /** Many elements set their own properties again at each render. */
  override isChangedBy(member: string, argument: unknown): boolean {
    return !SETTINGS.includes(member) || argument !== Reflect.get(this.element, member);
  }

  protected override changeBy(member: string): ControlChange {
    return VALUE_MEMBERS.includes(member) ? 'value' : 'settings';
  }

  override get pageMessage(): string {
    if (this.currentMessage) return super.pageMessage;
    const validity = this.#ownValidity;
    // An element may set a custom error through its internals, where no call can be heard.
    const isOwn = validity?.customError && !validity.valueMissing && !validity.tooShort && !validity.tooLong;
    return isOwn ? (this.validityHolder.validationMessage ?? '') : '';
  }

  protected override takePageMessage(message: string): void {
    // Some elements repeat our call to themselves when they render.
    if (message !== this.currentMessage) super.takePageMessage(message);
  }

  override setMessage(message: string): void {
    // An element that fails by itself is left so, as our message may replace the flags that we read.
    const failsByItself = !this.currentMessage && this.#ownValidity?.valid === false;
    super.setMessage(failsByItself ? '' : message);
  }
}
