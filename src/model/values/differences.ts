/** How the values differ from the initial ones, for `$modified` and `changedValues`. */
import { isArray } from '../../core/objects.js';
import type { Path } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import type { FieldValue } from './field-value.js';
import { childKey, ROOT, type PlaceIndex } from './places.js';
import { ABSENT, childOf, isBlank, isRecord, sameData, stepsOf } from './tree.js';

type Places = PlaceIndex<FieldValue>;

function stepsOfBoth(a: unknown, b: unknown): (string | number)[] {
  return [...new Set([a, b].flatMap((each) => (isRecord(each) ? stepsOf(each).map(String) : [])))];
}

/** Whether anything differs other than the fields' own values: a row, or a key with no control. */
function differsAroundFields(current: unknown, initial: unknown, key: string, places: Places): boolean {
  if (places.at(key)) return false;
  if (!places.hasFieldsBelow(key)) {
    const isOnlyBlank = (current === ABSENT || initial === ABSENT) && isBlank(current) && isBlank(initial);
    return !isOnlyBlank && !sameData(current, initial);
  }
  if (isRecord(initial) && !isRecord(current)) return true;
  if (isArray(initial) && isArray(current) && initial.length !== current.length) return true;
  return stepsOfBoth(current, initial).some((step) =>
    differsAroundFields(childOf(current, step), childOf(initial, step), childKey(key, step), places),
  );
}

/** Keeps `differsAroundFields` for each key of the root, and works it out again only where something has changed. */
export class Differences {
  readonly #places: Places;
  readonly #differing = new Set<string>();
  readonly #stale = new Set<string>();
  #isAllStale = false;

  constructor(places: Places) {
    this.#places = places;
  }

  /** The empty path stands for everything. */
  invalidate(path: Path): void {
    if (!path.length) this.#isAllStale = true;
    else if (!this.#isAllStale) this.#stale.add(String(path[0]));
  }

  exist(current: Values, initial: Values): boolean {
    if (this.#isAllStale) this.#differing.clear();
    for (const step of this.#isAllStale ? stepsOfBoth(current, initial).map(String) : this.#stale) {
      const key = childKey(ROOT, step);
      if (differsAroundFields(childOf(current, step), childOf(initial, step), key, this.#places))
        this.#differing.add(step);
      else this.#differing.delete(step);
    }
    this.#isAllStale = false;
    if (this.#stale.size) this.#stale.clear();
    return this.#differing.size > 0;
  }
}

export interface Comparison {
  current: Values;
  /** `current` as a submit would send it. */
  submitted: Values;
  initial: Values;
  places: Places;
  isModified(value: FieldValue): boolean;
  rearrangedLists: ReadonlySet<string>;
}

/** Just what differs, nested, with a changed list whole. A key that is gone is `null`, as in a JSON merge patch. */
export function changesIn(comparison: Comparison): Values {
  const { places, rearrangedLists } = comparison;

  const hasModifiedField = (current: unknown, key: string): boolean => {
    const field = places.at(key);
    if (field) return comparison.isModified(field);
    return (
      places.hasFieldsBelow(key) &&
      isRecord(current) &&
      stepsOf(current).some((step) => hasModifiedField(childOf(current, step), childKey(key, step)))
    );
  };

  const changeAt = (current: unknown, submitted: unknown, initial: unknown, key: string): unknown => {
    const isObject = isRecord(current) && !isArray(current) && !places.at(key);
    if (!isObject || !(isRecord(initial) || (initial === ABSENT && places.hasFieldsBelow(key)))) {
      const differs =
        rearrangedLists.has(key) ||
        hasModifiedField(current, key) ||
        differsAroundFields(current, initial, key, places);
      return !differs ? ABSENT : current === ABSENT ? null : submitted;
    }
    const changes = stepsOfBoth(current, initial)
      .map((step) => {
        const [now, sent, before] = [current, submitted, initial].map((each) => childOf(each, step));
        return [step, changeAt(now, sent, before, childKey(key, step))] as const;
      })
      .filter(([, change]) => change !== ABSENT);
    return changes.length ? Object.fromEntries(changes) : ABSENT;
  };

  const found = changeAt(comparison.current, comparison.submitted, comparison.initial, ROOT);
  const changes = found === ABSENT ? {} : (found as Values);
  // A list of the markup's that has lost every row is no longer in the values.
  for (const key of rearrangedLists) if (!key.includes('.') && !places.hasFieldsBelow(key)) changes[key] ??= [];
  return changes;
}
