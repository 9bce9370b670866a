/** Takes a form's values apart into the changes that a draft holds, and puts those back. */
import { checksum } from '../../core/checksum.js';
import { childOf, isRecord, keysOf, lookUp } from '../../core/data.js';
import { isArray, isContainer, isPlain } from '../../core/objects.js';
import type { Path } from '../../core/paths.js';
import { keyOf, Tree } from '../../core/tree.js';
import type { Values } from '../../core/types.js';
import type { Places } from '../../kernel/index.js';
import { isIdField } from '../../markup/list-name.js';
import { Column, type Draft, ROW, stepsOf } from './format.js';
import type { Withheld } from './withheld.js';

/** The value of one field, of a whole list, or of a key with no control. */
export interface Change extends Pick<Draft, 'record' | 'locked'> {
  path: Path;
  value: unknown;
  /** The saved value that the change replaced. A change with none, as in a draft of version 1, replaces anything. */
  former?: unknown;
  /** What was last sent to the server for this path. The server may have saved it. */
  posted?: unknown;
}

/** Stands for a saved value that may no longer be changed. */
export class Locked {
  constructor(readonly value: unknown) {}
}

export type Side = 'value' | 'former' | 'posted';

type IsLeftOut = (path: Path, value: unknown) => boolean;

/** Values that nest deeper than this are taken to contain themselves. */
const DEEPEST = 40;

export function nestChanges(changes: Iterable<Change>, side: Side = 'value', under: Values = {}): Values {
  const store = new Tree(under);
  for (const change of changes) store.set(change.path, change[side]);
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

  /**
   * The path of each thing in `values` that a draft stores as one change: a field's value, a whole list, or a key with
   * no control.
   */
  *pathsIn(values: Values, isLeftOut = this.#isWithheld, path: Path = []): Generator<Path> {
    for (const step of keysOf(values)) {
      const [inner, child] = [[...path, step], childOf(values, step)];
      const key = keyOf(inner);
      const hasParts =
        isRecord(child) &&
        !isArray(child) &&
        !(child instanceof Column) &&
        !this.#places.get(key) &&
        this.#places.hasBelow(key);
      if (hasParts) yield* this.pathsIn(child, isLeftOut, inner);
      else if (!isLeftOut(inner, child)) yield inner;
    }
  }

  /** A checksum by which to know a row again: of its hidden id, or else of all its hidden values. */
  #identityOf(row: unknown, path: Path): string | undefined {
    const hidden = isRecord(row) ? keysOf(row).filter((step) => this.#withheld.isHidden([...path, step])) : [];
    const ids = hidden.filter((step) => isIdField({ rest: String(step) }));
    const texts = (ids.length ? ids : hidden).toSorted().map((step) => String(childOf(row, step) ?? ''));
    return texts.some(Boolean) ? checksum(JSON.stringify(texts)) : undefined;
  }

  /** What may be stored of `value`. `ofField` may put something else in the place of a field's value. */
  take(value: unknown, path: Path, ofField = (_at: Path, part: unknown): unknown => part): unknown {
    return this.#copy(value, path, this.#isWithheld, (at, part) => ofField(at, this.#withheld.storablePart(at, part)));
  }

  #copy(part: unknown, at: Path, isLeftOut: IsLeftOut, ofField: (path: Path, value: unknown) => unknown): unknown {
    if (this.#places.get(keyOf(at))) return ofField(at, part);
    if (!isRecord(part) || part instanceof Column || !(isContainer(part) || this.#places.hasBelow(keyOf(at))))
      return part;
    const identity = typeof at.at(-1) === 'number' && isLeftOut === this.#isWithheld && this.#identityOf(part, at);
    const result = (isArray(part) ? [] : identity ? { [ROW]: identity } : {}) as Values;
    for (const step of at.length < DEEPEST ? stepsOf(part) : [])
      if (!isLeftOut([...at, step], childOf(part, step)))
        result[step] = this.#copy(childOf(part, step), [...at, step], isLeftOut, ofField);
    return result;
  }

  /** The changes in these values, by the fields that the form has now. What has since become a password is left out. */
  split(
    { value: values, former, posted }: Record<Side, Values>,
    { record, locked }: Pick<Draft, 'record' | 'locked'>,
  ): Change[] {
    return [...this.pathsIn(values, this.#isRefused)].map((path) => {
      const value = this.#copy(lookUp(values, path), path, this.#isRefused, (_, stored) => stored);
      return { path, value, former: lookUp(former, path), posted: lookUp(posted, path), record, locked };
    });
  }

  /**
   * Gives a stored value its hidden inputs back, from the same rows of `start`. A row that `start` no longer has comes
   * back as a new one, and `lacksRows` tells of that.
   */
  completed(value: unknown, path: Path, start: Values): { value: unknown; lacksRows: boolean } {
    let lacksRows = false;
    const complete = (part: unknown, known: unknown, at: Path): unknown => {
      if (part instanceof Locked) return complete(part.value, known, at);
      if (part instanceof Column) return complete(part.items, known, at);
      if (this.#places.get(keyOf(at))) return this.#withheld.withHiddenItems(at, part);
      if (!isContainer(part)) return part;
      if (isPlain(part)) {
        const hidden = isRecord(known) ? keysOf(known).filter((step) => this.#withheld.isHidden([...at, step])) : [];
        const stored = keysOf(part).filter((step) => step !== ROW);
        return Object.fromEntries([
          ...hidden.map((step) => [step, childOf(known, step)]),
          ...stored.map((step) => [step, complete(part[step], childOf(known, step), [...at, step])]),
        ]);
      }
      const knownRows = new Map(
        (isArray(known) ? known : []).map((row, index) => [this.#identityOf(row, [...at, index]), row]),
      );
      return (part as unknown as unknown[]).map((row, index) => {
        const identity = childOf(row, ROW) as string | undefined;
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
