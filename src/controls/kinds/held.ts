import type { ControlFacts } from '../../core/field-value.js';
import { isArray, isEmpty, NONE, raw, same } from '../../core/objects.js';
import { Control } from '../control.js';
import { closest } from '../nodes.js';

/** What a `<v-validate>` that is its own field offers to its adapter. */
export interface ValueHolder {
  readonly value: unknown;
  /** The form has written it, and the app must follow. */
  write(value: unknown): void;
}

const holders = new WeakMap<Element, ValueHolder>();

/** Makes the element a control whose value `holder` has, or with `undefined` no longer one. */
export function setHolder(element: Element, holder: ValueHolder | undefined): void {
  if (holder) holders.set(element, holder);
  else holders.delete(element);
}

export function isHeld(element: Element | null | undefined): boolean {
  return !!element && holders.has(element);
}

/** A value that a wrapper holds for a component with no native control. It may be anything. */
export class HeldControl extends Control {
  readonly #holder: ValueHolder;

  constructor(element: HTMLElement) {
    super(element, 'custom');
    this.#holder = holders.get(element)!;
  }

  protected get watchedMembers(): readonly string[] {
    return NONE;
  }

  get value(): unknown {
    const value = raw(this.#holder.value);
    // The app may go on to change its list in place.
    return isArray(value) ? [...value] : (value ?? null);
  }

  /** A switch that is off is no answer, as an unticked box is none. */
  get isOff(): boolean {
    return this.value === false && !!this.widget?.matches('[type=checkbox],[role=switch],[role=checkbox]');
  }

  get disabled(): boolean {
    return this.element.hasAttribute('disabled') || !!closest(this.element, 'fieldset[disabled]');
  }

  get validity(): ControlFacts['validity'] {
    return { valueMissing: this.attribute('required') !== null && (isEmpty(this.value) || this.isOff) };
  }

  override get widget(): HTMLElement | undefined {
    return this.standIn?.element;
  }

  override get isSynchronous(): boolean {
    return false;
  }

  attribute(name: string): string | null {
    return this.element.getAttribute(name);
  }

  shows(value: unknown): boolean {
    return same(this.value, value ?? null);
  }

  show(value: unknown): void {
    this.#holder.write(isArray(value) ? [...value] : (value ?? null));
    this.listener?.controlChanged(this, 'written');
  }

  /** The wrapper tells the browser itself. */
  override setMessage(): void {}
}
