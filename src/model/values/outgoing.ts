/** The values as the form hands them out. */
import type { Path } from '../../core/paths.js';
import { omitEmpty } from '../../core/form-schema.js';
import type { Values } from '../../core/types.js';
import { copyValues } from './copies.js';
import { changesIn, Differences } from './differences.js';
import type { FieldValue } from './field-value.js';
import type { InitialValues } from './initial-values.js';
import type { Places } from './places.js';
import { ABSENT, isIdentical } from './tree.js';
import type { ValueStore } from './value-store.js';

interface Parts {
  store: ValueStore;
  places: Places<FieldValue>;
  initial: InitialValues;
  binding: { readonly isBound: boolean };
}

export class OutgoingValues {
  readonly #parts: Parts;
  readonly #differences: Differences;
  /** The fields of which a submit sends less than the values hold, as some of their controls are disabled. */
  readonly #withheld = new Map<FieldValue, unknown>();

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#differences = new Differences(parts.places);
  }

  /** Returns whether what it withholds has changed. */
  noteReading(value: FieldValue): boolean {
    const { reading, path } = value;
    const withheld = this.#withheld;
    if (!path || value.isUnread || isIdentical(reading.value, reading.held)) return withheld.delete(value);
    const isSame = withheld.has(value) && isIdentical(withheld.get(value), reading.value);
    withheld.set(value, reading.value);
    return !isSame;
  }

  /** Something other than a field's own value has changed at `path`. */
  invalidate(path: Path): void {
    this.#differences.invalidate(path);
  }

  /** With no model bound, `value` leaves out what is disabled. */
  get hidesSome(): boolean {
    return !this.#parts.binding.isBound && this.#withheld.size > 0;
  }

  /** A copy of the whole model. */
  copy(): Values {
    const { store, places } = this.#parts;
    return copyValues(store.root, { places }) as Values;
  }

  /** A copy of what is checked and submitted: without what disabled controls hold. */
  submitted(): Values {
    const { store, places } = this.#parts;
    const atField = (value: FieldValue, stored: unknown): unknown => (value.isUnread ? stored : value.answer);
    return copyValues(store.root, { places, atField }) as Values;
  }

  forSchema({ omitsEmpty }: { omitsEmpty: boolean }): Values {
    const values = this.submitted();
    return omitsEmpty
      ? omitEmpty(
          values,
          this.#parts.places.all().map((value) => value.pathIn(values)),
        )
      : values;
  }

  /** Returns a function that gives `value` as it is now, and copies nothing unless it is called. */
  bookmark(): () => Values {
    const { store, places } = this.#parts;
    const past = store.bookmark();
    const answers = new Map(this.hidesSome ? [...this.#withheld.keys()].map((value) => [value, value.answer]) : []);
    const atField = (value: FieldValue, stored: unknown): unknown => (answers.has(value) ? answers.get(value) : stored);
    return () => copyValues(past(), { places, atField }) as Values;
  }

  isModified(value: FieldValue): boolean {
    const { binding, initial } = this.#parts;
    return (binding.isBound || !value.reading.disabled) && value.differsFrom(initial.of(value));
  }

  /** Whether the values differ from the initial ones by a row, or by a key with no control. */
  get differsAroundFields(): boolean {
    const { store, initial } = this.#parts;
    return this.#differences.exist(store.root, initial.given) || initial.hasRearrangedLists;
  }

  changed(): Values {
    const { store, places, initial } = this.#parts;
    return changesIn({
      current: store.root,
      submitted: this.submitted(),
      initial: initial.given,
      places,
      isModified: (value) => value.answer !== ABSENT && this.isModified(value),
      rearrangedLists: initial.rearrangedLists,
    });
  }
}
