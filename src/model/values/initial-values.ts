import { pathKey, type Path } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import { linkSnapshot, restore, snapshot } from './copies.js';
import type { FieldValue } from './field-value.js';
import { ABSENT, isInList, lookUp, sameData } from './tree.js';
import { ValueStore } from './value-store.js';

/** The path of the outermost list on `path`. */
function listPathOf(path: Path): Path {
  const depth = path.findIndex((step) => typeof step === 'number');
  return path.slice(0, depth);
}

function listKeyOf(path: Path): string {
  return pathKey(listPathOf(path));
}

/** What a reset ends on and `$modified` compares with: the values that were given, and else each field's default. */
export class InitialValues {
  /** Adds to newly given values what the markup has for them. */
  complete?: (given: ValueStore) => void;
  #version = 0;
  #given = new ValueStore();
  #isExplicit = false;
  /** For lists that only the markup has: the default of each field that was in a row at the start. */
  #startRows = new Map<string, unknown>();
  #startLists = new Set<string>();
  /** The places in those lists that have gained, lost or changed their field since, with the key of the list. */
  readonly #misplaced = new Map<string, string>();

  get given(): Values {
    return this.#given.root;
  }

  /** They were given as initial values, and are not merely the first model. */
  get isExplicit(): boolean {
    return this.#isExplicit;
  }

  replace(values: Values, { isExplicit }: { isExplicit: boolean }): void {
    this.#isExplicit = isExplicit;
    this.#given = new ValueStore(snapshot(values));
    this.complete?.(this.#given);
    this.#version++;
  }

  /** Counts the calls of `replace`. */
  get version(): number {
    return this.#version;
  }

  amend(work: (given: ValueStore) => void): void {
    work(this.#given);
  }

  /** The given values, to put into the model. */
  restored(): Values {
    return restore(this.given) as Values;
  }

  /** The model has just been filled with them, so its rows are the ones to bring back. */
  linkTo(model: Values): void {
    linkSnapshot(this.given, model);
  }

  hasGiven(path: Path): boolean {
    return this.#given.get(path) !== ABSENT;
  }

  givenFor(value: FieldValue): unknown {
    return value.path ? lookUp(this.given, value.pathIn(this.given)) : ABSENT;
  }

  of(value: FieldValue): unknown {
    const given = this.givenFor(value);
    return given === ABSENT ? value.default : given;
  }

  /** Makes the field's default its given value, if it has one. */
  followDefault(value: FieldValue): void {
    if (this.givenFor(value) !== ABSENT) this.#given.set(value.pathIn(this.given), value.default);
  }

  /** A field is leaving its value behind, which still needs something to be compared with and reset to. */
  keepDefault(path: Path, fieldDefault: unknown): void {
    if (!isInList(path) && !this.hasGiven(path)) this.#given.set(path, fieldDefault);
  }

  /** Notes the rows that the markup has. With `again`, only those of the lists that were noted before. */
  noteStartRows(values: readonly FieldValue[], { again }: { again: boolean }): void {
    const lists = this.#startLists;
    this.#startRows = new Map();
    this.#startLists = new Set();
    this.#misplaced.clear();
    for (const value of values) {
      if (!isInList(value.path!)) continue;
      const list = listKeyOf(value.path!);
      if (this.hasGiven(listPathOf(value.path!)) || (again && !lists.has(list))) continue;
      this.#startLists.add(list);
      this.#startRows.set(value.key, value.default);
    }
  }

  /** The field at `path` is now this one, or none. */
  notePlace(path: Path, value: FieldValue | undefined): void {
    if (!this.#startLists.size || !isInList(path) || !this.#startLists.has(listKeyOf(path))) return;
    const key = pathKey(path);
    const start = this.#startRows.has(key) ? this.#startRows.get(key) : ABSENT;
    if (sameData(start, value ? value.default : ABSENT)) this.#misplaced.delete(key);
    else this.#misplaced.set(key, listKeyOf(path));
  }

  /** The keys of the markup's lists whose rows are no longer those at the start. */
  get rearrangedLists(): ReadonlySet<string> {
    return new Set(this.#misplaced.values());
  }

  get hasRearrangedLists(): boolean {
    return this.#misplaced.size > 0;
  }
}
