import { drain } from '../core/objects.js';
import type { Values } from '../core/types.js';
import type { Field } from './field.js';
import { INVALID, VALID } from './flags.js';
import type { FormEventDetails, FormState } from './types.js';

/** Returns `false` if a listener cancelled the event. */
export type Emit = <T extends keyof FormEventDetails>(type: T, detail: FormEventDetails[T]) => boolean;

export interface EventsHost {
  emit: Emit;
  /** Returns a function that gives the values as they are at this call. */
  bookmarkValues(): () => Values;
}

/** How the form stands after a batch. */
export interface FormNews {
  /** Read late, as the listeners of a field may change it. */
  state: { readonly view: FormState; readonly bits: number };
  valuesVersion: number;
  /** Milliseconds before `value-change`. */
  debounce: number;
}

function verdictOf(bits: number): boolean | undefined {
  return bits & (VALID | INVALID) ? !!(bits & VALID) : undefined;
}

/** Gathers what has changed, and tells listeners once a batch. */
export class FormEvents {
  readonly #host: EventsHost;
  readonly #fields = new Set<Field>();
  #names?: Set<string>;
  #lastName = '';
  #verdict?: boolean;
  #valuesVersion?: number;
  #valuesTimer?: ReturnType<typeof setTimeout>;

  constructor(host: EventsHost) {
    this.#host = host;
  }

  /** The state has changed: that of a field with this name, if given. */
  note(name?: string): void {
    this.#names ??= new Set();
    if (name) this.#names.add((this.#lastName = name));
  }

  /** The field whose state changed last. */
  get lastName(): string {
    return this.#lastName;
  }

  /** The field's verdict may be news to its listeners. */
  noteVerdict(field: Field): void {
    this.#fields.add(field);
  }

  send({ state: written, valuesVersion, debounce }: FormNews): void {
    this.#valuesVersion ??= valuesVersion;
    if (valuesVersion !== this.#valuesVersion) {
      this.#valuesVersion = valuesVersion;
      this.cancel();
      this.#valuesTimer = setTimeout(this.#sendValues, debounce);
    }

    drain(this.#fields, (field) => {
      if (field.state) field.view.announce(field, verdictOf(field.publishedBits));
    });

    const names = this.#names;
    if (!names) return;
    this.#names = undefined;
    const state = written.view;
    const verdict = verdictOf(written.bits);
    if (verdict !== undefined && verdict !== this.#verdict) {
      this.#verdict = verdict;
      this.#host.emit(verdict ? 'valid' : 'invalid', { state });
    }
    this.#host.emit('state-change', { state, changed: [...names] });
  }

  readonly #sendValues = (): void => {
    const read = this.#host.bookmarkValues();
    let values: Values | undefined;
    this.#host.emit('value-change', {
      // Copying every value is left to a listener that wants them.
      get values() {
        return (values ??= read());
      },
    });
  };

  cancel(): void {
    clearTimeout(this.#valuesTimer);
  }
}
