import { lookUp } from '../core/data.js';
import { ensure, isArray, isEmpty, isScalar, NONE } from '../core/objects.js';
import { isIndex, pathOf } from '../core/paths.js';
import type { RuleDefinition, Values } from '../core/types.js';
import { english } from './english.js';
import { itemsIn } from './typed.js';

/** Two texts that differ only in space or letter case are the same to a reader. */
function keyOf(item: unknown): unknown {
  return isScalar(item) ? String(item).normalize().trim().toLowerCase() : item instanceof Date ? +item : item;
}

/** The list that the field is in, whatever its row, and a function that gives the field's value in each row. */
function columnOf(name: string, values: Values): readonly [column: string, read: () => readonly unknown[]] {
  const path = pathOf(name);
  if (name.includes('[]')) return [name, () => itemsIn(lookUp(values, path))];
  // Django's rows are flat keys.
  const [, before, after] = /^(.+-)\d+(-[^-]+)$/.exec(name) ?? [];
  const isInColumn = (key: string): boolean => key.startsWith(before!) && key.endsWith(after!);
  if (before)
    return [before + after, () => Object.keys(values).flatMap((key) => (isInColumn(key) ? values[key] : NONE))];
  const numbered = path.findLastIndex((step, at) => at > 0 && isIndex(String(step)));
  const at = numbered > 0 ? numbered : path.length - 2;
  const rows = (): unknown[] => (at > 0 ? Object.values(lookUp(values, path.slice(0, at)) ?? NONE) : []);
  return [
    [path.slice(0, at), path.slice(at + 1)].join(' '),
    () => rows().map((row) => lookUp(row, path.slice(at + 1))),
  ];
}

function repeatedIn(items: readonly unknown[]): Set<unknown> {
  const seen = new Set<unknown>();
  return new Set(items.map(keyOf).filter((key) => !isEmpty(key) && seen.size === seen.add(key).size));
}

/** By the values and the column, so that a server reads a column once for all its rows. */
const repeats = new WeakMap<Values, Map<string, Set<unknown>>>();

export const distinct: RuleDefinition = {
  english,
  aliases: ['distinct'],
  variant: (value) => isArray(value) && 'distinct_items',
  validate(value, _, { name, values }) {
    if (isArray(value)) return !repeatedIn(value).size;
    const [column, read] = columnOf(name, values);
    // A caller of `validate` may change its values between two calls.
    if (!repeats.has(values)) queueMicrotask(() => repeats.delete(values));
    const known = ensure(repeats, values, () => new Map<string, Set<unknown>>());
    return !ensure(known, column, () => repeatedIn(read())).has(keyOf(value));
  },
};
