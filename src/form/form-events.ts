import type { Field } from './field.js';
import { INVALID, VALID } from './flags.js';
import type { FormModel } from './form-model.js';

function verdictOf(bits: number): boolean | undefined {
  return bits & (VALID | INVALID) ? !!(bits & VALID) : undefined;
}

/** Gathers what has changed, and tells listeners once a batch. */
export class FormEvents {
  readonly #form: FormModel;
  #fields = new Set<Field>();
  #names?: Set<string>;
  #verdict?: boolean;
  #valueVersion?: number;
  #valueTimer?: ReturnType<typeof setTimeout>;

  constructor(form: FormModel) {
    this.#form = form;
  }

  /** The state has changed: that of a field with this name, if given. */
  note(name?: string, field?: Field): void {
    this.#names ??= new Set();
    if (name) this.#names.add(name);
    if (field) this.#fields.add(field);
  }

  send(): void {
    const form = this.#form;
    const { version } = form.values.store;
    if (version !== (this.#valueVersion ??= version)) {
      this.#valueVersion = version;
      this.cancel();
      this.#valueTimer = setTimeout(this.#sendValues, form.settings.debounce ?? 10);
    }

    const names = this.#names;
    const fields = this.#fields;
    if (!names) return;
    this.#names = undefined;
    this.#fields = new Set();
    for (const field of fields) {
      const verdict = verdictOf(field.entry?.bits ?? 0);
      if (verdict !== undefined && verdict !== field.announced) field.announce((field.announced = verdict));
    }
    const state = form.state.view;
    const verdict = verdictOf(form.state.bits);
    if (verdict !== undefined && verdict !== this.#verdict) form.emit((this.#verdict = verdict) ? 'valid' : 'invalid', { state });
    form.emit('state-change', { state, changed: [...names] });
  }

  readonly #sendValues = (): void => {
    const { binding } = this.#form;
    let values;
    this.#form.emit('value-change', {
      // Copying every value is left to a listener that wants them.
      get values() {
        return (values ??= binding.current);
      },
    });
  };

  cancel(): void {
    clearTimeout(this.#valueTimer);
  }
}
