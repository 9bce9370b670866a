/** Which row of one version of the values is which row of another: by its key, or by the object that it was copied from. */
import { childOf, isRecord, keysOf, lineageOf, same } from './data.js';
import { isArray, isEmpty, isScalar } from './objects.js';
import { MAX_DEPTH, type Path } from './paths.js';

/** Gives what tells a record or a row from others, if it has that. */
export type KeyOf = (record: unknown) => string | undefined;

/** The value of `name`, or else of `id` in any letter case, or else of `_id`. A record that is not saved yet may have `0` there. */
export function keyIn(record: unknown, name?: string): string | undefined {
  const keys = name || !isRecord(record) ? [] : Object.keys(record);
  const own = name || (childOf(record, 'id') === undefined && keys.find((key) => /^id$/i.test(key))) || 'id';
  const key = childOf(record, own) ?? (name ? undefined : childOf(record, '_id'));
  return isScalar(key) && !/^0?$/.test(String(key)) ? String(key) : undefined;
}

/** A control cannot tell `5` from `'5'`, nor one empty value from another. With `gistOf`, only what that gives has to agree. */
export function alike(a: unknown, b: unknown, gistOf?: (value: unknown) => string, depth = 0): boolean {
  const isText = (value: unknown): boolean => isScalar(value) || (!!gistOf && value instanceof Date);
  const textOf = gistOf ?? String;
  if (isEmpty(a) ? isEmpty(b) : isText(a) && isText(b) && textOf(a) === textOf(b)) return true;
  const areLists = isArray(a) && isArray(b) && a.length === b.length;
  const areObjects = [a, b].every((each) => each === undefined || (isRecord(each) && !isArray(each)));
  const keys = [a, b].filter(isRecord).flatMap(keysOf);
  if (!keys.length || depth > MAX_DEPTH || !(areLists || areObjects)) return same(a, b);
  return same(a, b) || [...new Set(keys)].every((key) => alike(childOf(a, key), childOf(b, key), gistOf, depth + 1));
}

/** Gives the index in `list` of the row that is at `index` of `former`, or -1 if that has gone. */
export type RowFinder = (former: readonly unknown[], index: number, list: readonly unknown[], keyOf: KeyOf) => number;

function findRow(
  former: readonly unknown[],
  index: number,
  list: readonly unknown[],
  keyOf: KeyOf,
  findLike?: RowFinder,
): number {
  const row = former[index];
  if (!isRecord(row)) {
    // A plain value has moved if it has left its place, and turned up in a new one.
    const moved = alike(list[index], row)
      ? -1
      : list.findIndex((other, at) => alike(other, row) && !alike(former[at], row));
    return moved < 0 ? index : moved;
  }
  const [key, lineage] = [keyOf(row), lineageOf(row)];
  const isSame = (other: unknown): boolean =>
    (!!key && keyOf(other) === key) || (!!lineage && lineageOf(other) === lineage);
  const known = isSame(list[index]) ? index : list.findIndex(isSame);
  // An app or a server may have made new objects of the rows.
  return known < 0 && findLike ? findLike(former, index, list, keyOf) : known;
}

/** Where the value at `path` of `former` is in `values`, whose rows may have moved. `undefined` if its row has gone. */
export function followPath(
  path: Path,
  former: unknown,
  values: unknown,
  keyOf: KeyOf,
  findLike?: RowFinder,
): Path | undefined {
  const found: (string | number)[] = [];
  for (const step of path) {
    const now = isArray(former) && isArray(values) ? findRow(former, +step, values, keyOf, findLike) : step;
    if (now === -1) return undefined;
    found.push(now);
    former = childOf(former, step);
    values = childOf(values, now);
  }
  return found;
}
