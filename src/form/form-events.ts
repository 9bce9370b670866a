import { drain } from '../core/objects.js';
import type { Values } from '../core/types.js';
import type { Field } from './field.js';
import { INVALID, VALID } from './flags.js';
import type { FormModel } from './form-model.js';

function verdictOf(bits: number): boolean | undefined {
  return bits & (VALID | INVALID) ? !!(bits & VALID) : undefined;
}

/** Gathers what has changed, and tells listeners once a batch. */
export class FormEvents {
  readonly #form: FormModel;
  readonly #fields = new Set<Field>();
  #names?: Set<string>;
  #verdict?: boolean;
  #valueVersion?: number;
  #valueTimer?: ReturnType<typeof setTimeout>;

  constructor(form: FormModel) {
    this.#form = form;
  }

  /** The state has changed: that of a field with this name, if given. */
  note(name?: string): void {
    this.#names ??= new Set();
    if (name) this.#names.add(name);
  }

  /** The field's verdict may be news to its listeners. */
  noteVerdict(field: Field): void {
    this.#fields.add(field);
  }

  send(): void {
    const form = this.#form;
    const { version } = form.values.store;
    this.#valueVersion ??= version;
    if (version !== this.#valueVersion) {
      this.#valueVersion = version;
      this.cancel();
      this.#valueTimer = setTimeout(this.#sendValues, form.settings.debounce ?? 10);
    }

    drain(this.#fields, (field) => {
      const verdict = verdictOf(field.entry?.bits ?? 0);
      if (verdict !== undefined) field.announce(verdict);
    });

    const names = this.#names;
    if (!names) return;
    this.#names = undefined;
    const state = form.state.view;
    const verdict = verdictOf(form.state.bits);
    if (verdict !== undefined && verdict !== this.#verdict) {
      this.#verdict = verdict;
      form.emit(verdict ? 'valid' : 'invalid', { state });
    }
    form.emit('state-change', { state, changed: [...names] });
  }

  readonly #sendValues = (): void => {
    const read = this.#form.values.store.bookmark();
    let values: Values | undefined;
    this.#form.emit('value-change', {
      // Copying every value is left to a listener that wants them.
      get values() {
        return (values ??= read());
      },
    });
  };

  cancel(): void {
    clearTimeout(this.#valueTimer);
  }
}
