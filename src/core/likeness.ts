/** Knows a row by what it holds, where it has no key and is a new object, and though a server may have respelt it. */
import { childOf, isRecord, keysOf, lineageOf } from './data.js';
import { isEmpty } from './objects.js';
import { MAX_DEPTH } from './paths.js';
import { alike, type RowFinder } from './row-identity.js';

/** What is left of a value when a server has trimmed it, changed its case, or written its number or date another way. */
function gistOf(value: unknown): string {
  const text = String(value instanceof Date ? value.toJSON() : value).replace(/T00:00[:0.]*Z?$/, '');
  return isNaN(+text) ? text.toLowerCase().replace(/[^\p{L}\d]/gu, '') : String(+text);
}

/** As `alike`, and nor does `5` differ from `'5.00'`. */
export const alikeByGist = (a: unknown, b: unknown): boolean => alike(a, b, gistOf);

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
    found += alike(mine, theirs) ? weight : alikeByGist(mine, theirs) ? weight * 0.95 : -weight / 10;
  };
  compare(row, other, 0);
  return total && found / total;
}

export const findLikeRow: RowFinder = (former, index, list, keyOf) => {
  const [row, key] = [former[index], keyOf(former[index])];
  const scores = list.map((other, at) => {
    const score = lineageOf(other) || (key && keyOf(other)) ? -1 : likeness(row, other);
    const mayBeEdited = list.length === former.length && score > -1 && at === index;
    return score >= ALL_ALIKE ? score + Number(at === index) : mayBeEdited ? SOME_ALIKE : 0;
  });
  const best = Math.max(SOME_ALIKE, ...scores);
  return scores.indexOf(best);
};
