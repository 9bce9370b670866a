/** The one merge: for a refetch, a restored draft and two tabs. What the user changed stays, and all else follows the new data. */
import { childOf, isRecord, keysOf, same, shallowCopy } from './data.js';
import { isArray, isEmpty, isScalar, NONE } from './objects.js';
import { MAX_DEPTH, type Path } from './paths.js';
import type { Values } from './types.js';

export interface MergeRules {
  /** What tells a record or a row from others, if it has that. */
  keyOf: (record: unknown) => string | undefined;
  /** The user's value at this path is one thing, such as a chosen object. */
  isWhole?: (path: Path, mine: unknown) => boolean;
  /** Where both have changed a value, the new data wins. */
  yields?: boolean;
}

export function keyIn(record: unknown, name: string): string | undefined {
  const key = childOf(record, name);
  return isScalar(key) && key !== '' ? String(key) : undefined;
}

/** A record that gains its first key is the same record. */
export function isOtherRecord(former: unknown, next: unknown, { keyOf }: MergeRules): boolean {
  return keyOf(former) !== undefined && keyOf(former) !== keyOf(next);
}

const isObject = (value: unknown): value is Values => isRecord(value) && !isArray(value);

/** A control cannot tell `5` from `'5'`, nor one empty value from another. With `mayLack`, `b` may have more than `a`. */
export function alike(a: unknown, b: unknown, mayLack = false, depth = 0): boolean {
  if (isEmpty(a) ? mayLack || isEmpty(b) : isScalar(a) && isScalar(b) && String(a) === String(b)) return true;
  const areLists = isArray(a) && isArray(b) && a.length === b.length;
  const keys = [a, b].filter(isRecord).flatMap(keysOf);
  if (!keys.length || depth > MAX_DEPTH || !(areLists || [a, b].every((each) => isObject(each) || each === undefined)))
    return same(a, b);
  return same(a, b) || [...new Set(keys)].every((key) => alike(childOf(a, key), childOf(b, key), mayLack, depth + 1));
}

/** A row's key, or a mark of its own. */
type RowId = string | symbol;
type Rows = Map<RowId, unknown>;

/** `guess` gives ids to the rows that have no key, or a key that is taken. */
function byId(
  rows: readonly unknown[],
  { keyOf }: MergeRules,
  ...guesses: ((row: unknown, ids: unknown[]) => RowId | undefined)[]
): Rows {
  const ids: (RowId | undefined)[] = rows
    .map(keyOf)
    .map((key, at, keys) => (keys.indexOf(key) === at ? key : undefined));
  for (const guess of guesses) rows.forEach((row, at) => (ids[at] ??= guess(row, ids)));
  return new Map(rows.map((row, at) => [ids[at] ?? Symbol(), row]));
}

/** `undefined` if the rows cannot be told apart. */
function mergeRows(
  formerRows: readonly unknown[],
  myRows: readonly unknown[],
  nextRows: readonly unknown[],
  rules: MergeRules,
  path: Path,
): unknown[] | undefined {
  const next = byId(nextRows, rules);
  const hasKey = (id: RowId): boolean => typeof id === 'string';
  const savedKeys = new Set<unknown>(formerRows.map(rules.keyOf));
  /** A row that was saved with no key comes back with one, and is known by what it holds. */
  const savedAs = (row: unknown, taken: unknown[]): RowId | undefined =>
    [...next].find(
      ([id, other]) => !savedKeys.has(id) && !taken.includes(id) && !alike(row, {}) && alike(row, other, true),
    )?.[0];
  const former = byId(formerRows, rules, savedAs);
  // Blank rows are those of a form that has waited for its record.
  const areKeyless =
    ![...former.keys()].some(hasKey) && !(next.size && formerRows.every((row) => alike(row, {}))) && former.size;
  if (areKeyless || ![...next.keys()].every(hasKey)) return undefined;

  const keyless = [...former].filter(([, row]) => rules.keyOf(row) === undefined);
  const mine = byId(
    myRows,
    rules,
    (row, taken) => keyless.find(([id, other]) => !taken.includes(id) && alike(row, other))?.[0],
    (_, taken) => keyless.find(([id]) => !taken.includes(id))?.[0],
    (row, taken) => savedAs(row, [...taken, ...former.keys()]),
  );

  // The user's order counts if it is new. The rows that only one side has follow the row that they follow there.
  const [myIds, nextIds] = [[...mine.keys()], [...next.keys()]];
  const isMoved = !same(
    myIds.filter((id) => former.has(id)),
    [...former.keys()].filter((id) => mine.has(id)),
  );
  const [order, others] = isMoved ? [[...myIds], nextIds] : [[...nextIds], myIds];
  others.forEach((id, at) => order.includes(id) || order.splice(order.indexOf(others[at - 1]!) + 1, 0, id));

  return order.flatMap((id) => {
    const [before, row, after] = [former.get(id), mine.get(id), next.get(id)];
    if (!mine.has(id)) return former.has(id) ? NONE : [after];
    if (!next.has(id)) return former.has(id) && alike(row, before) ? NONE : [row];
    return [merge(before, row, after, rules, [...path, myIds.indexOf(id)])];
  });
}

/** Changes none of its arguments, and gives back the user's own objects where it has nothing to change in them. */
export function merge(former: unknown, mine: unknown, next: unknown, rules: MergeRules, path: Path = NONE): unknown {
  if (same(mine, next) || (former === undefined && next === undefined)) return mine;
  const hasParts = path.length <= MAX_DEPTH && !rules.isWhole?.(path, mine) && (former == null || isRecord(former));
  if (hasParts && isObject(mine) && isObject(next)) {
    if (isOtherRecord(former, next, rules) && rules.keyOf(mine) === rules.keyOf(former)) return next;
    // The user has put another record in its place.
    if (path.length && isOtherRecord(former, mine, rules) && rules.keyOf(mine) !== rules.keyOf(next)) return mine;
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
  const rows =
    hasParts && isArray(mine) && isArray(next) && mergeRows(isArray(former) ? former : NONE, mine, next, rules, path);
  if (rows) return rows;
  return alike(mine, former) || alike(mine, next) || (rules.yields && !alike(next, former)) ? next : mine;
}
