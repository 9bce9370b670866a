/** A custom element with a `value`. */
import { raw, same } from '../../core/data.js';
import type { ControlFacts } from '../../core/field-value.js';
import { FOCUSABLE } from '../../core/markup.js';
import { isArray, isEmpty, NONE } from '../../core/objects.js';
import { withOwnList } from '../../core/tree.js';
import { focusableIn, innerInputOf } from '../../dom/inner-controls.js';
import { closest } from '../../dom/nodes.js';
import { nextTask } from '../../dom/page-load.js';
import { Control, fieldOf, onEdit } from '../../kernel/index.js';
import { isLooping } from './loop-guard.js';

/** Whatever a control of any kit may have. */
export interface KitElement extends HTMLElement {
  type?: unknown;
  value?: unknown;
  checked?: unknown;
  selected?: unknown;
  disabled?: unknown;
  isUpdatePending?: boolean;
  hasUpdated?: boolean;
  updateComplete?: Promise<unknown>;
  definePromise?: Promise<unknown>;
  addController?(controller: object): void;
  removeController?(controller: object): void;
}

const VALUE_MEMBERS = ['value', 'checked', 'selected'];
// A custom element need not reflect these to attributes.
const SETTINGS = 'name label disabled required min max pattern minlength maxlength minLength maxLength'.split(' ');
const MEMBERS = ['setCustomValidity', ...VALUE_MEMBERS, ...SETTINGS];
/** Shoelace's radio group and select fire neither `input` nor `change`. */
const EDIT_EVENT = 'sl-change';

/** Counts one more change by a custom element. What is ignored is caught up with later. */
export function isRestless(element: Element): boolean {
  return element.localName.includes('-') && isLooping(element, () => fieldOf(element)?.reread());
}

export class CustomControl extends Control {
  override type = 'custom';
  /** What it held when its blank error outlasted a wait, and so turned out to be meant. */
  #heldAtWait?: unknown;

  get kit(): KitElement {
    return this.element;
  }

  protected override get members(): readonly string[] {
    // Lit refuses an own property on an element that has yet to render.
    return this.kit.hasUpdated === false ? NONE : MEMBERS;
  }

  /** Some kits render a real input into their light DOM. The two are one control. */
  get #inner(): HTMLInputElement | undefined {
    const inner = innerInputOf(this.element);
    return inner?.type === 'hidden' ? undefined : inner;
  }

  /** The element that the browser validates. */
  get #validated(): HTMLInputElement {
    return 'validity' in this.kit ? this.element : (this.#inner ?? this.element);
  }

  override get value(): unknown {
    const value = raw(this.kit.value);
    if (typeof value === 'string' && this.#inner?.type === 'number') return value ? Number(value) : null;
    if (typeof value === 'string' && this.tidying) return this.tidying.tidy(value);
    // The element may go on to change its list in place.
    return withOwnList(value) ?? null;
  }

  override get disabled(): boolean {
    const { kit } = this;
    return (
      kit.matches(':disabled') ||
      !!(kit.disabled ?? kit.hasAttribute('disabled')) ||
      !!closest(kit, 'fieldset:disabled')
    );
  }

  override get isSynchronous(): boolean {
    return false;
  }

  override get isPicker(): boolean {
    return false;
  }

  /** Settles when it has rendered a change. Until then its validity is stale, or throws. */
  get rendering(): Promise<unknown> | undefined {
    const { kit } = this;
    if (!kit.isConnected) return undefined;
    if (kit.isUpdatePending) return isRestless(kit) ? undefined : kit.updateComplete;
    // UI5 has an error with a blank message after each change, until it has loaded its texts and worked out its validity.
    const held = /^\s+$/.test(this.pageMessage) && !this.message ? [this.value, this.checked] : undefined;
    if (!held) this.#heldAtWait = undefined;
    if (same(held, this.#heldAtWait)) return undefined;
    return Promise.allSettled([kit.definePromise])
      .then(nextTask)
      .then(() => (this.#heldAtWait = held));
  }

  override get widget(): HTMLElement {
    const { kit } = this;
    return (
      this.standIn?.element ??
      this.#inner ??
      (kit.shadowRoot || kit.matches(FOCUSABLE) ? kit : (focusableIn(kit) ?? kit))
    );
  }

  /** Some throw until they have rendered. */
  get #ownValidity(): ValidityState | undefined {
    try {
      return this.#validated.validity;
    } catch {
      return undefined;
    }
  }

  override get validity(): ControlFacts['validity'] {
    if (this.kit.hasAttribute('readonly')) return undefined;
    const { valueMissing, typeMismatch, badInput, patternMismatch, rangeUnderflow, rangeOverflow, stepMismatch } =
      this.tidying?.validityOf(this) ?? this.#ownValidity ?? {};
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

  override attribute(name: string): string | null {
    const { kit } = this;
    const value: unknown =
      Reflect.get(kit, name) ??
      Reflect.get(kit, name.replace('length', 'Length')) ??
      kit.getAttribute(name) ??
      this.#inner?.getAttribute(name) ??
      null;
    // Several libraries give every checkbox the value "on".
    if (name === 'value' && (value === 'on' || value === '')) return null;
    return value === true ? '' : value === false || value === null ? null : String(value);
  }

  /** An element that holds text gets text, and any other gets the value itself. */
  #toOwnForm(value: unknown): unknown {
    const current = raw(this.kit.value);
    const type = this.attribute('type') ?? '';
    const takesDates = !(value instanceof Date) || !!type || this.attribute('data-vf-as') !== null;
    const text =
      typeof current === 'string' && takesDates
        ? this.box.conversion.write(value, type, this.attribute('step'))
        : undefined;
    return text ?? withOwnList(value) ?? (isArray(current) ? [] : null);
  }

  override shows(value: unknown): boolean {
    if (this.#ownValidity?.badInput) return false;
    return (
      same(this.#toOwnForm(value), raw(this.kit.value) ?? null) ||
      (!isEmpty(value) && same(this.box.conversion.read(this.value), value))
    );
  }

  override show(value: unknown): void {
    this.kit.value = this.#toOwnForm(value);
  }

  protected isSetting(member: string): boolean {
    return SETTINGS.includes(member);
  }

  override access(member: string, argument: unknown, proceed: () => unknown): unknown {
    if (isRestless(this.kit)) return proceed();
    // Many elements set their own properties again at each render, and some repeat our call to themselves.
    if (this.isSetting(member)) {
      if (argument !== Reflect.get(this.kit, member)) this.field.form.members.touch(this.kit);
    } else if (member !== 'setCustomValidity' || String(argument) !== this.message)
      return super.access(member, argument, proceed);
    return proceed();
  }

  override get pageMessage(): string {
    if (this.message) return this.givenMessage;
    const validity = this.#ownValidity;
    // An element may set a custom error through its internals, where no call can be heard.
    const isOwn = validity?.customError && !validity.valueMissing && !validity.tooShort && !validity.tooLong;
    return isOwn ? (this.#validated.validationMessage ?? '') : '';
  }

  override setMessage(message: string): void {
    // An element that fails by itself is left so, as our message may replace the flags that we read.
    const failsByItself = !this.message && this.#ownValidity?.valid === false;
    super.setMessage(failsByItself ? '' : message, this.#validated);
  }

  override connect(): void {
    super.connect();
    this.kit.addEventListener(EDIT_EVENT, onEdit, true);
  }
}

/** Material's switch calls it `selected`. */
export function toggleProperty({ checked, selected }: KitElement): 'checked' | 'selected' | undefined {
  return typeof checked === 'boolean' ? 'checked' : typeof selected === 'boolean' ? 'selected' : undefined;
}

/** A custom checkbox or switch. */
export class CustomBox extends CustomControl {
  override type = 'checkbox';

  override get value(): unknown {
    return super.value ?? 'on';
  }

  override get checked(): boolean {
    return !!this.kit[toggleProperty(this.kit) ?? 'checked'];
  }

  override get choices(): readonly unknown[] {
    return [this.value];
  }

  override shows(checked: unknown): boolean {
    return checked === this.checked;
  }

  override show(checked: unknown): void {
    this.kit[toggleProperty(this.kit) ?? 'checked'] = checked;
  }

  protected override isSetting(member: string): boolean {
    return member === 'value' || super.isSetting(member);
  }
}

export class CustomRadio extends CustomBox {
  override type = 'radio';
}
