/** The one merge: for a refetch, a save's answer, a restored draft and two tabs. What the user changed stays, and all else follows the new data. */
import { childOf, isRecord, keysOf, lineageOf, same, shallowCopy } from './data.js';
import { ALL_ALIKE, likeness, SOME_ALIKE } from './likeness.js';
import { isArray, NONE } from './objects.js';
import { MAX_DEPTH, type Path } from './paths.js';
import { alike, type KeyOf } from './row-identity.js';
import type { Values } from './types.js';

export interface MergeRules {
  keyOf: KeyOf;
  /** The user's value at this path is one thing, such as a chosen object. */
  isWhole?: (path: Path, mine: unknown) => boolean;
  /** Where both have changed a value, the new data wins. */
  yields?: boolean;
  /** The former values were sent, and the new data is what the server made of them. */
  isAnswer?: boolean;
  /** What was sent may never have arrived, so a new row that the answer has nothing like is still the user's. */
  isUnconfirmed?: boolean;
  /** The new data says nothing of a key that it lacks. */
  isPartial?: boolean;
}

const isObject = (value: unknown): value is Values => isRecord(value) && !isArray(value);

/** One row of a list, in each version that has it. */
interface Row {
  former?: unknown;
  mine?: unknown;
  next?: unknown;
}

type Version = keyof Row;

/** Gives each of `rows` that lacks a `Row` the one whose `version` it is most like, from a score of `least` on. */
function pairUp(
  rows: readonly unknown[],
  found: (Row | undefined)[],
  candidates: readonly Row[],
  version: Version,
  least: number,
): void {
  const free = new Set(candidates);
  for (const row of found) free.delete(row!);
  const take = (at: number, row: Row | undefined): unknown => !found[at] && free.delete(row!) && (found[at] = row);
  const open = (): number[] => [...rows.keys()].filter((at) => !found[at] && rows[at] !== undefined);
  // Most come back in their order, which spares a long list the comparing of each row with each.
  const inOrder = [...free];
  open().forEach((at, place) => likeness(rows[at], inOrder[place]?.[version]) === 1 && take(at, inOrder[place]));
  const pairs = open().flatMap((at) => [...free].map((row) => ({ at, row, score: likeness(rows[at], row[version]) })));
  for (const { at, row, score } of pairs.sort((a, b) => b.score - a.score)) if (score >= least) take(at, row);
}

/** The `Row` of each item, by its key. A key that comes twice counts only the first time. */
function byKey(items: readonly unknown[], rows: readonly Row[], version: Version, keyOf: KeyOf): (Row | undefined)[] {
  const known = new Map<unknown, Row>(rows.map((row) => [keyOf(row[version]), row]));
  known.delete(undefined);
  return items.map((item) => {
    const row = known.get(keyOf(item));
    known.delete(keyOf(item));
    return row;
  });
}

function settle(items: readonly unknown[], found: readonly (Row | undefined)[], version: Version): Row[] {
  return items.map((item, at) => Object.assign(found[at] ?? {}, { [version]: item }));
}

/** A row that was saved with no key comes back with one, and some servers give every row a new one. It is known by what it holds. */
function findFormer(
  items: readonly unknown[],
  next: readonly Row[],
  { keyOf, isAnswer, isUnconfirmed }: MergeRules,
): Row[] {
  const found = byKey(items, next, 'next', keyOf);
  const unsaved = items.map((item) => (isAnswer || !keyOf(item) ? item : undefined));
  pairUp(unsaved, found, next, 'next', isAnswer ? SOME_ALIKE : ALL_ALIKE);
  const [lost, free] = [[...items.keys()].filter((at) => !found[at]), next.filter((row) => !found.includes(row))];
  // The server has rewritten all their values, but there are as many new rows as were sent.
  if (isAnswer && !isUnconfirmed && lost.length === free.length && lost.every((at) => !keyOf(items[at])))
    lost.forEach((at, place) => (found[at] = free[place]));
  return settle(items, found, 'former');
}

function findMine(items: readonly unknown[], former: readonly Row[], next: readonly Row[], keyOf: KeyOf): Row[] {
  const found = byKey(items, [...former], 'former', keyOf);
  byKey(items, next, 'next', keyOf).forEach((row, at) => (found[at] ??= found.includes(row) ? undefined : row));
  const keyless = former.filter((row) => !keyOf(row.former));
  const unsaved = items.map((item) => (keyOf(item) ? undefined : item));
  const traced = byKey(unsaved, keyless, 'former', lineageOf as KeyOf);
  // An answer that was first taken for a refetch has put a new row's saved self beside it.
  const twins = new Set(traced.filter((row) => row && 'next' in row));
  const single = items.filter((item, at) => !twins.has(found[at]) || !alike(item, found[at]!.next));
  if (single.length < items.length) return findMine(single, former, next, keyOf);
  traced.forEach((row, at) => (found[at] ??= found.includes(row) ? undefined : row));
  pairUp(unsaved, found, keyless, 'former', 1);
  // Rows from a draft have no lineage, so one that was edited can only be told by what is left of it, or else by its place.
  const untraced = keyless.filter((row) => !lineageOf(row.former));
  pairUp(unsaved, found, untraced, 'former', SOME_ALIKE);
  unsaved.forEach((item, at) => item && (found[at] ??= untraced.find((row) => !found.includes(row))));
  // It may have been saved after all, in a request that seemed to fail, or by another tab.
  const filled = unsaved.map((item) => (alike(item, {}) ? undefined : item));
  const added = next.filter((row) => !('former' in row));
  pairUp(filled, found, added, 'next', ALL_ALIKE);
  return settle(items, found, 'mine');
}

/** `undefined` if the rows cannot be told apart. */
function mergeRows(
  formerItems: readonly unknown[],
  myItems: readonly unknown[],
  nextItems: readonly unknown[],
  rules: MergeRules,
  path: Path,
): unknown[] | undefined {
  const { keyOf } = rules;
  const keys = new Set(nextItems.map(keyOf));
  if (keys.has(undefined) || keys.size < nextItems.length) return undefined;
  const next = settle(nextItems, NONE, 'next');
  const former = findFormer(formerItems, next, rules);
  // Blank rows are those of a form that has waited for its record.
  const wereBlank = next.length > 0 && formerItems.every((item) => alike(item, {}));
  if (former.length && !wereBlank && !former.some((row) => keyOf(row.next ?? row.former))) return undefined;
  const mine = findMine(myItems, former, next, keyOf);

  // The user's order counts if it is new. The rows that only one side has follow the row that they follow there.
  const kept = former.filter((row) => 'mine' in row);
  const isMoved = mine.filter((row) => 'former' in row).some((row, at) => row !== kept[at]);
  const [order, others] = isMoved ? [[...mine], next] : [[...next], mine];
  others.forEach((row, at) => order.includes(row) || order.splice(order.indexOf(others[at - 1]!) + 1, 0, row));

  return order.flatMap((row) => {
    if (!('mine' in row)) return 'former' in row ? NONE : [row.next];
    const mayBeUnsaved = rules.isUnconfirmed && rules.isAnswer && !keyOf(row.mine) && !alike(row.mine, {});
    if (!('next' in row)) return 'former' in row && alike(row.mine, row.former) && !mayBeUnsaved ? NONE : [row.mine];
    const at = [...path, mine.indexOf(row)];
    const mergeRow = isObject(row.mine) && !rules.isWhole?.(at, row.mine) ? mergeKeys : merge;
    return [mergeRow(row.former, row.mine as Values, row.next as Values, rules, at)];
  });
}

function mergeKeys(former: unknown, mine: Values, next: Values, rules: MergeRules, path: Path): Values {
  let result = mine;
  for (const key of new Set([...keysOf(mine), ...keysOf(next)])) {
    const value = merge(childOf(former, key), childOf(mine, key), childOf(next, key), rules, [...path, key]);
    if (Object.is(value, childOf(mine, key))) continue;
    if (result === mine) result = shallowCopy(mine);
    if (value === undefined) delete result[key];
    else Reflect.set(result, key, value);
  }
  return result;
}

/** Changes none of its arguments, and gives back the user's own objects where it has nothing to change in them. */
export function merge(former: unknown, mine: unknown, next: unknown, rules: MergeRules, path: Path = NONE): unknown {
  if (same(mine, next) || (next === undefined && (former === undefined || rules.isPartial))) return mine;
  const hasParts = path.length <= MAX_DEPTH && !rules.isWhole?.(path, mine) && (former == null || isRecord(former));
  if (hasParts && isObject(mine) && isObject(next)) {
    const tellsKey = !rules.isPartial || rules.keyOf(next);
    if (tellsKey && isOtherRecord(former, next, rules.keyOf) && rules.keyOf(mine) === rules.keyOf(former)) return next;
    // The user has put another record in its place.
    if (path.length && isOtherRecord(former, mine, rules.keyOf) && rules.keyOf(mine) !== rules.keyOf(next)) return mine;
    return mergeKeys(former, mine, next, rules, path);
  }
  const rows =
    hasParts && isArray(mine) && isArray(next) && mergeRows(isArray(former) ? former : NONE, mine, next, rules, path);
  if (rows) return rows;
  return alike(mine, former) || alike(mine, next) || (rules.yields && !alike(next, former)) ? next : mine;
}

/** Whether `next` shows any trace of the change from `former` to `sent`. If not, it is from before that was saved. */
export function mayAnswer(former: unknown, sent: unknown, next: unknown, rules: MergeRules): boolean {
  return !alike(merge(sent, former, next, { ...rules, isAnswer: true, yields: false }), next);
}

/** A record that gains its first key is the same record. */
export function isOtherRecord(former: unknown, next: unknown, keyOf: KeyOf): boolean {
  return keyOf(former) !== undefined && keyOf(former) !== keyOf(next);
}
