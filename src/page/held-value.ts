import { innerInputOf } from '../controls/element-facts.js';
import { isHeld, type ValueHolder } from '../controls/kinds/held.js';
import { interfaceOf } from '../controls/nodes.js';
import { itemsOf } from '../core/choices.js';
import { clockTime, inputText } from '../core/dates.js';
import { isScalar, NONE } from '../core/objects.js';
import type { Internals } from './internals.js';

const isBlob = (value: unknown): value is Blob => ['Blob', 'File'].includes(interfaceOf(value) ?? '');

function toEntry(value: unknown): string | Blob | undefined {
  if (value instanceof Date)
    return isNaN(+value) ? undefined : inputText(clockTime(value), 'datetime-local', 'any').replace(/T00:00$/, '');
  return isBlob(value) ? value : isScalar(value) ? String(value) : undefined;
}

/** The value of a `<v-validate>`, for a component inside it that has no native control. */
export class HeldValue implements ValueHolder {
  readonly #element: HTMLElement & { name?: string };
  readonly #internals: Internals;
  #value: unknown;
  #isGiven = false;
  #isPosted = false;

  constructor(element: HTMLElement, internals: Internals) {
    this.#element = element;
    this.#internals = internals;
  }

  get value(): unknown {
    return this.#value;
  }

  /** The app has set the `value` property. */
  get isGiven(): boolean {
    return this.#isGiven;
  }

  give(value: unknown): void {
    this.#isGiven = true;
    this.#value = value;
    this.post();
  }

  write(value: unknown): void {
    this.#value = value;
    this.post();
    this.#element.dispatchEvent(new CustomEvent('field-write', { detail: { value } }));
  }

  /** Puts it into the form's `FormData`, unless a control inside posts under the same name. */
  post(): void {
    const element = this.#element;
    const { name } = element;
    const posts = !!name && isHeld(element) && !innerInputOf(element);
    if (!posts && !this.#isPosted) return;
    const data = new FormData();
    for (const item of posts ? itemsOf(this.#value ?? '') : NONE) {
      const entry = toEntry(item);
      if (entry !== undefined) data.append(name!, entry);
    }
    this.#isPosted = posts;
    this.#internals.setFormValue(data);
  }
}
