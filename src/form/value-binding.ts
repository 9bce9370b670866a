import { clone, isPlain, same } from '../core/objects.js';
import { pathKey } from '../core/paths.js';
import type { Values } from '../core/types.js';
import type { Field } from './field.js';
import type { FormModel } from './form-model.js';

/** Marks the objects that we hand out. It can be read through a reactive proxy, where identity is lost. */
const OURS = Symbol();

/**
 * A form's `value` property, as a two-way binding needs it. Vue's `v-model` reads it on every
 * `input` event and writes it back on every render, which may come before it has heard our news.
 */
export class ValueBinding {
  /** The host must be told of the values, whether or not they changed. */
  #owed = false;
  readonly #form: FormModel;
  #snapshot?: Values;
  #version = -1;
  /** The object that the host last took or gave. */
  #exchanged?: Values;
  #lastAssigned?: unknown;
  #waiting?: Values;
  #merges = true;

  constructor(form: FormModel) {
    this.#form = form;
  }

  /** The same object until something changes. Made on demand, so a keystroke does not pay for it. */
  get current(): Values {
    const { store } = this.#form.values;
    if (this.#version !== store.version) {
      this.#version = store.version;
      this.#snapshot = Object.defineProperty(clone(store.tree), OURS, { value: true });
    }
    return this.#snapshot!;
  }

  take(): Values {
    const form = this.#form;
    // Each control that we write to fires `input`. A copy for each would be wasted, and half done.
    if (form.writing && this.#exchanged) return this.#exchanged;
    form.sync();
    return form.started ? (this.#exchanged = this.current) : (this.#waiting ?? this.current);
  }

  /** Applied with the next batch: a host sets this before it adds, removes or renames controls to match. */
  assign(values: unknown): void {
    const form = this.#form;
    const isFirst = this.#lastAssigned === undefined;
    if (isPlain(values)) {
      const isEcho = OURS in values || values === this.#lastAssigned;
      // A new object overrules whatever happened before it.
      if (!isEcho && form.started) {
        form.sync();
        form.values.store.unheard.clear();
      }
      this.#waiting = this.#exchanged = values;
      this.#merges = isFirst;
    }
    // Vue writes '' for a model that is null, and a first model may lack fields.
    this.#owed ||= isFirst || !isPlain(values);
    this.#lastAssigned = values ?? '';
    form.schedule();
  }

  /** `newcomers` take the assigned values as their initial ones. */
  apply(newcomers: ReadonlySet<Field>): void {
    const assigned = this.#waiting;
    if (!assigned) return;
    const form = this.#form;
    const { values } = form;
    const { unheard } = values.store;
    this.#waiting = undefined;
    // Where the host only repeats what it last heard, our newer value stands.
    values.replace(assigned, (path, value) => {
      const key = pathKey(path);
      return (value === undefined && this.#merges) || (unheard.has(key) && same(unheard.get(key), value));
    });
    for (const field of newcomers) {
      if (values.givenInitial(field) === undefined) field.initial = undefined;
      form.reread(field);
    }
    form.readFields();
    if (same(assigned, values.store.tree)) this.heard();
  }

  /** The host has read `value` during an `input` event. */
  heardEdit(): void {
    this.#form.values.store.unheard.clear();
  }

  heard(): void {
    this.#owed = false;
    this.#form.values.store.unheard.clear();
  }

  /** Tells the host to read `value` again, if it is behind. */
  announce(): void {
    if (!this.#owed && !this.#form.values.store.unheard.size) return;
    this.heard();
    this.#form.announceValue();
  }
}
