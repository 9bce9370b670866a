/** Takes a form's values apart into the changes that a draft holds, and puts those back. */
import { childOf, isRecord, keysOf, lookUp, same } from '../../core/data.js';
import { isArray, isContainer, isPlain } from '../../core/objects.js';
import { type Path, pathKey } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import type { Places } from '../../kernel/places.js';
import { keyOf, Tree } from '../../kernel/tree.js';
import { isIdField } from '../../markup/list-name.js';
import { type Note, stepsOf } from './format.js';
import type { Withheld } from './withheld.js';

/** The value of one field, of a whole list, or of a key with no control. */
export interface Change {
  path: Path;
  value: unknown;
  /** For a list: which of the form's own rows each of its rows is. */
  rows: readonly Note[];
}

type IsLeftOut = (path: Path, value: unknown) => boolean;

/** Data that nests deeper contains itself. */
const DEEPEST = 40;

export function checksum(text: string): string {
  let sum = 0;
  for (const character of text) sum = (Math.imul(sum, 31) + character.codePointAt(0)!) | 0;
  return (sum >>> 0).toString(36);
}

export function nestChanges(changes: Iterable<Change>): Values {
  const store = new Tree();
  for (const { path, value } of changes) store.set(path, value);
  return store.root;
}

export class Changes {
  readonly #places: Places;
  readonly #withheld: Withheld;

  constructor(places: Places, withheld: Withheld) {
    this.#places = places;
    this.#withheld = withheld;
  }

  readonly #isWithheld: IsLeftOut = (path, value) => this.#withheld.has(path, value);
  readonly #isRefused: IsLeftOut = (path) => this.#withheld.refuses(path);

  /** Where `values` has something that is stored as one. */
  *pathsIn(values: Values, isLeftOut = this.#isWithheld, path: Path = []): Generator<Path> {
    for (const step of keysOf(values)) {
      const [inner, child] = [[...path, step], childOf(values, step)];
      const key = keyOf(inner);
      const hasParts = isRecord(child) && !isArray(child) && !this.#places.get(key) && this.#places.hasBelow(key);
      if (hasParts) yield* this.pathsIn(child, isLeftOut, inner);
      else if (!isLeftOut(inner, child)) yield inner;
    }
  }

  /** The hidden values of a row, by which it is known: its id, or else all that it has. */
  #identityOf(row: unknown, path: Path): string | undefined {
    const hidden = isRecord(row) ? keysOf(row).filter((step) => this.#withheld.isHidden([...path, step])) : [];
    const ids = hidden.filter((step) => isIdField({ rest: String(step) }));
    const texts = (ids.length ? ids : hidden).toSorted().map((step) => String(childOf(row, step) ?? ''));
    return texts.some(Boolean) ? checksum(JSON.stringify(texts)) : undefined;
  }

  /** What may be stored of `value`. */
  take(value: unknown, path: Path): Change {
    return this.#copy(value, path, this.#isWithheld, (at, part) => this.#withheld.visiblePart(at, part));
  }

  /** `ofField` gives what is kept of each field's value. */
  #copy(value: unknown, path: Path, isLeftOut: IsLeftOut, ofField: (path: Path, value: unknown) => unknown): Change {
    const rows: Note[] = [];
    const copy = (part: unknown, at: Path): unknown => {
      if (this.#places.get(keyOf(at))) return ofField(at, part);
      if (!isRecord(part) || !(isContainer(part) || this.#places.hasBelow(keyOf(at)))) return part;
      const identity = typeof at.at(-1) === 'number' && this.#identityOf(part, at);
      if (identity) rows.push([at, identity]);
      const result = (isArray(part) ? [] : {}) as Values;
      for (const step of at.length < DEEPEST ? stepsOf(part) : [])
        if (!isLeftOut([...at, step], childOf(part, step))) result[step] = copy(childOf(part, step), [...at, step]);
      return result;
    };
    return { path, value: copy(value, path), rows };
  }

  areSame(a: Change, b: Change): boolean {
    return same(a.value, b.value) && same(a.rows, b.rows);
  }

  /** The changes in a stored draft. A value for what has since become a password is left out. */
  read(values: Values, rows: readonly Note[]): Change[] {
    return [...this.pathsIn(values, this.#isRefused)].map((path) => ({
      path,
      value: this.#copy(lookUp(values, path), path, this.#isRefused, (_, stored) => stored).value,
      rows: rows.filter(([row]) => `${pathKey(row)}.`.startsWith(`${pathKey(path)}.`)),
    }));
  }

  /** The value with the hidden inputs of its rows, taken from the same rows of `start`. A row that is gone from there comes back as a new one. */
  completed({ path, value, rows }: Change, start: Values): { value: unknown; lacksRows: boolean } {
    const identities = new Map(rows.map(([row, identity]) => [pathKey(row), identity]));
    let lacksRows = false;
    const complete = (part: unknown, known: unknown, at: Path): unknown => {
      if (this.#places.get(keyOf(at))) return this.#withheld.withHiddenItems(at, part);
      if (!isContainer(part)) return part;
      if (isPlain(part)) {
        const hidden = isRecord(known) ? keysOf(known).filter((step) => this.#withheld.isHidden([...at, step])) : [];
        return Object.fromEntries([
          ...keysOf(part).map((step) => [step, complete(part[step], childOf(known, step), [...at, step])]),
          ...hidden.map((step) => [step, childOf(known, step)]),
        ]);
      }
      const knownRows = new Map(
        (isArray(known) ? known : []).map((row, index) => [this.#identityOf(row, [...at, index]), row]),
      );
      return (part as unknown as unknown[]).map((row, index) => {
        const identity = identities.get(pathKey([...at, index]));
        // A row with no identity is the one at its index, if that has none either.
        const same = childOf(known, index);
        const knownRow = identity ? knownRows.get(identity) : this.#identityOf(same, [...at, index]) ? undefined : same;
        lacksRows ||= !!identity && !knownRow;
        return complete(row, knownRow, [...at, index]);
      });
    };
    const whole = complete(value, lookUp(start, path), path);
    return { value: whole, lacksRows };
  }
}
