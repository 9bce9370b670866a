/** Which row of one version of the values is which row of another: by its key, by the object that it was copied from, or by what it holds. */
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

/** A record that gains its first key is the same record. */
export function isOtherRecord(former: unknown, next: unknown, keyOf: KeyOf): boolean {
  return keyOf(former) !== undefined && keyOf(former) !== keyOf(next);
}

/** What is left of a value when a server has trimmed it, changed its case, or written its number or date another way. */
function gistOf(value: unknown): string {
  const text = String(value instanceof Date ? value.toJSON() : value).replace(/T00:00[:0.]*Z?$/, '');
  return isNaN(+text) ? text.toLowerCase().replace(/[^\p{L}\d]/gu, '') : String(+text);
}

/** A control cannot tell `5` from `'5'`, nor one empty value from another. With `byGist`, nor does `'5.00'` differ. */
export function alike(a: unknown, b: unknown, byGist = false, depth = 0): boolean {
  const isText = (value: unknown): boolean => isScalar(value) || (byGist && value instanceof Date);
  const textOf = byGist ? gistOf : String;
  if (isEmpty(a) ? isEmpty(b) : isText(a) && isText(b) && textOf(a) === textOf(b)) return true;
  const areLists = isArray(a) && isArray(b) && a.length === b.length;
  const areObjects = [a, b].every((each) => each === undefined || (isRecord(each) && !isArray(each)));
  const keys = [a, b].filter(isRecord).flatMap(keysOf);
  if (!keys.length || depth > MAX_DEPTH || !(areLists || areObjects)) return same(a, b);
  return same(a, b) || [...new Set(keys)].every((key) => alike(childOf(a, key), childOf(b, key), byGist, depth + 1));
}

/** The likeness of a row that has all its values in the other, be they spelt another way, and of one that has any. */
export const ALL_ALIKE = 0.9;
export const SOME_ALIKE = 0.05;

/** From 0 to 1: how much of `row` is in `other`. Ids do not count, and an empty value counts little, as a server may fill it. */
export function likeness(row: unknown, other: unknown): number {
  let [found, total] = [0, 0];
  const compare = (mine: unknown, theirs: unknown, depth: number): void => {
    if (theirs === undefined || depth > MAX_DEPTH) return;
    if (isRecord(mine)) {
      for (const key of keysOf(mine))
        if (!/^_?id$/i.test(key)) compare(childOf(mine, key), childOf(theirs, key), depth + 1);
      return;
    }
    const weight = isEmpty(mine) ? 0.001 : 1;
    total += weight;
    found += alike(mine, theirs) ? weight : alike(mine, theirs, true) ? weight * 0.95 : -weight / 10;
  };
  compare(row, other, 0);
  return total && found / total;
}

/** The index in `list` of the row that is at `index` of `former`, or -1 if that has gone. */
function findRow(former: readonly unknown[], index: number, list: readonly unknown[], keyOf: KeyOf): number {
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
  if (known >= 0) return known;
  // An app or a server may have made new objects of the rows.
  const scores = list.map((other, at) => {
    const score = lineageOf(other) || (key && keyOf(other)) ? -1 : likeness(row, other);
    const mayBeEdited = list.length === former.length && score > -1 && at === index;
    return score >= ALL_ALIKE ? score + Number(at === index) : mayBeEdited ? SOME_ALIKE : 0;
  });
  const best = Math.max(SOME_ALIKE, ...scores);
  return scores.indexOf(best);
}

/** Where the value at `path` of `former` is in `values`, whose rows may have moved. `undefined` if its row has gone. */
export function followPath(path: Path, former: unknown, values: unknown, keyOf: KeyOf): Path | undefined {
  const found: (string | number)[] = [];
  for (const step of path) {
    const now = isArray(former) && isArray(values) ? findRow(former, +step, values, keyOf) : step;
    if (now === -1) return undefined;
    found.push(now);
    former = childOf(former, step);
    values = childOf(values, now);
  }
  return found;
}
