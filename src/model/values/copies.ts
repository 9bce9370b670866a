/** Copies of values, which keep what is given to the form, and what it hands out, apart from the model. */
import { isArray, isContainer, raw } from '../../core/objects.js';
import type { Values } from '../../core/types.js';
import { childKey, ROOT, type PlaceIndex } from './places.js';
import { keepGetters } from './accessors.js';
import { ABSENT, childOf, copyMutable, emptyLike, isMutable, isRecord, sameData, stepsOf } from './tree.js';

/** Data that nests deeper is shared, which keeps a long chain of objects from overflowing the stack. */
const DEEPEST = 200;

export interface CopyRules<T> {
  places?: PlaceIndex<T>;
  /** What to put at a field's place, or `ABSENT`. Default: its value, as a chosen object must stay itself. */
  atField?(field: T, value: unknown): unknown;
  /** Whether to copy a record. Default: lists, plain objects, and instances with fields in them. */
  copies?(record: Values): boolean | undefined;
  onCopy?(copy: Values, original: Values): void;
  /** What to put for a value that is no record. Default: itself. */
  atLeaf?(value: unknown): unknown;
}

export function withOwnList(value: unknown): unknown {
  return isArray(value) ? value.map(raw) : value;
}

/** Copies `root`, which has its place at `rootKey`. A record that `atField` leaves nothing of is left out. */
export function copyValues<T>(root: unknown, rules: CopyRules<T>, rootKey = ROOT): unknown {
  const { places } = rules;
  const copies = new Map<Values, Values>();

  const copy = (value: unknown, key: string | undefined, depth: number): unknown => {
    const field = key === undefined ? undefined : places?.at(key);
    if (field) return withOwnList(rules.atField ? rules.atField(field, value) : value);
    if (!isRecord(value)) return rules.atLeaf ? rules.atLeaf(value) : value;
    if (depth > DEEPEST) return value;
    const hasFields = key !== undefined && !!places?.hasFieldsBelow(key);
    if (!hasFields && copies.has(value)) return copies.get(value);
    if (!(rules.copies?.(value) ?? (hasFields || isContainer(value)))) return value;

    const result = emptyLike(value);
    const steps = stepsOf(value);
    let leftOut = 0;
    copies.set(value, result);
    for (const step of steps) {
      const child = copy(childOf(value, step), hasFields ? childKey(key, step) : undefined, depth + 1);
      if (child === ABSENT) leftOut++;
      else result[step] = child;
    }
    rules.onCopy?.(result, value);
    return depth > 0 && leftOut > 0 && leftOut === steps.length ? ABSENT : result;
  };
  return copy(raw(root), rootKey, 0);
}

const sources = new WeakMap<object, object>();

/**
 * A copy of values that the app has given, so that editing a row never changes the app's own record.
 * `isInModel` tells of records that are part of the model already, which stay themselves.
 */
export function adopt(
  given: unknown,
  { places, key, isInModel }: { places?: PlaceIndex; key?: string; isInModel?: (record: Values) => boolean } = {},
): unknown {
  return copyValues(
    given,
    {
      places,
      copies: (record) => (isInModel?.(record) ? false : undefined),
      onCopy: (copy, original) => {
        sources.set(copy, original);
        keepGetters(copy, original);
      },
    },
    key,
  );
}

/** Undoes `adopt` for what has turned out to be a field's value: a chosen object, or a list of them. */
export function withChosenObjects(value: unknown): unknown {
  if (!isRecord(value)) return value;
  if (isArray(value)) return value.map((item) => withChosenObjects(raw(item)));
  const source = sources.get(value);
  return source && sameData(source, value) ? withChosenObjects(source) : value;
}

const originals = new WeakMap<object, object>();

function snapshotLeaf(value: unknown): unknown {
  if (!isMutable(value)) return value;
  const copy = copyMutable(value);
  originals.set(copy, value);
  return copy;
}

/** A record of how values are now, whatever is later changed in place. */
export function snapshot<T>(value: T): T {
  if (!isRecord(value)) return snapshotLeaf(value) as T;
  // An instance with no keys keeps its content private, and cannot be copied.
  const copies = (record: Values): boolean => isContainer(record) || stepsOf(record).length > 0;
  return copyValues(value, {
    copies,
    atLeaf: snapshotLeaf,
    onCopy: (copy, original) => originals.set(copy, original),
  }) as T;
}

/** The values of a snapshot, for the model. Each object that is still as it was comes back itself. */
export function restore(saved: unknown): unknown {
  const restored = new Map<Values, Values>();
  const visit = (value: unknown): unknown => {
    const original = originals.get(value as object);
    if (original && sameData(original, value)) return original;
    if (isMutable(value)) return copyMutable(value);
    if (!isRecord(value) || !(isContainer(value) || original)) return value;
    if (restored.has(value)) return restored.get(value);
    const result = emptyLike(value);
    restored.set(value, result);
    for (const step of stepsOf(value)) result[step] = visit(value[step]);
    if (original) keepGetters(result, original as Values);
    return result;
  };
  return visit(saved);
}

/** Makes the model's own objects the ones that `restore` gives, where they equal the snapshot's. */
export function linkSnapshot(saved: unknown, live: unknown, linked = new Set<unknown>()): void {
  if (!isRecord(saved) || !isRecord(live) || saved === live || linked.has(saved)) return;
  linked.add(saved);
  if (sameData(saved, live)) originals.set(saved, live);
  for (const step of stepsOf(saved)) linkSnapshot(saved[step], childOf(live, step), linked);
}
