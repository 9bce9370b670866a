/** Where the rows of a `<v-rows>` are in the form's values, for each spelling of its names. */
import { childOf, isRecord, keysOf, lookUp } from '../../core/data.js';
import { isArray, toList } from '../../core/objects.js';
import { isIndex, MAX_INDEX, type Path, pathOf } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import type { FormValues } from '../../kernel/index.js';
import type { ListName, NameInRow } from '../../markup/list-name.js';

export interface ListValues {
  /** An item for each row, or `undefined` if these values say nothing of the list. */
  rowsIn(root: Values): readonly unknown[] | undefined;
  /** The places that the list takes in these values. */
  pathsIn(root: Values): Path[];
  /** The names and values that make `rows` the list, in place of what `root` has. */
  entriesFor(rows: readonly unknown[], root: Values): Values;
  /**
   * Takes out of the values, and returns, a list of rows that the app has given where the names spell it in another
   * way.
   */
  takeGiven?(values: FormValues): readonly unknown[] | undefined;
}

function rowsOfList(list: unknown): unknown[] | undefined {
  if (list === undefined) return undefined;
  // The list may be an object with further keys, as ASP.NET's `Lines.Index` makes it.
  const indexes = isRecord(list) ? keysOf(list).filter((step) => isIndex(String(step)) && +step <= MAX_INDEX) : [];
  const items: unknown[] = [];
  for (const index of indexes) items[+index] = childOf(list, index);
  return [...items];
}

/** `lines[0].qty` and `lines[0][qty]`. */
function nested({ text }: ListName): ListValues {
  const path = pathOf(text);
  return {
    rowsIn: (root) => rowsOfList(lookUp(root, path)),
    pathsIn: (root) => (lookUp(root, path) === undefined ? [] : [path]),
    entriesFor: (rows) => ({ [text]: rows }),
  };
}

/** Django's `lines-0-qty` is one key. A list that is given as `lines` is spread over such keys. */
function flat(list: ListName): ListValues {
  const keysIn = (root: Values): string[] => Object.keys(root).filter((key) => list.read(key)?.spelling === 'flat');
  const listIn = (root: Values): unknown[] | undefined => rowsOfList(childOf(root, list.text));
  return {
    rowsIn(root) {
      const rows: Values[] = [];
      for (const name of keysIn(root)) {
        const { key, rest } = list.read(name)!;
        if (+key <= MAX_INDEX) (rows[+key] ??= {})[rest] = childOf(root, name);
      }
      return listIn(root) ?? (rows.length ? [...rows] : undefined);
    },
    pathsIn: (root) => [...keysIn(root), ...(listIn(root) ? [list.text] : [])].map((key) => [key]),
    entriesFor(rows, root) {
      const entries: Values = Object.fromEntries(keysIn(root).map((key) => [key, null]));
      rows.forEach((row, at) => {
        for (const step of isRecord(row) ? keysOf(row) : []) entries[`${list.text}-${at}-${step}`] = childOf(row, step);
      });
      return entries;
    },
    takeGiven(values) {
      const rows = listIn(values.stored.root);
      values.set([list.text], undefined);
      return rows;
    },
  };
}

/** `tags[]` is a list of texts, and `lines[][qty]` one such list for each column. */
function keyless(list: ListName, { rest }: NameInRow): ListValues {
  const path = pathOf(list.text);
  const columnsOf = (value: unknown): [string, unknown][] =>
    rest && isRecord(value) ? keysOf(value).map((step) => [String(step), childOf(value, step)]) : [['', value]];
  const rowsOf = (columns: [string, unknown][]): unknown[] => {
    const rows: Values[] = [];
    for (const [column, items] of columns)
      toList(items ?? []).forEach((item, at) => ((rows[at] ??= {})[column] = item));
    return rest ? rows : rows.map((row) => row['']);
  };
  const rowsIn = (root: Values): unknown[] | undefined => {
    const value = lookUp(root, path);
    return value === undefined ? undefined : isArray(value) ? [...value] : rowsOf(columnsOf(value));
  };
  return {
    ...nested(list),
    rowsIn,
    entriesFor(rows) {
      if (!rest) return { [list.text]: rows };
      const columns = new Set(rows.flatMap((row) => (isRecord(row) ? keysOf(row) : [])));
      return Object.fromEntries(
        [...columns].map((column) => [`${list.text}.${column}`, rows.map((row) => (row as Values)[column] ?? '')]),
      );
    },
    takeGiven(values) {
      const rows = values.stored.get(path);
      if (!rest || !isArray(rows)) return undefined;
      values.set(path, undefined);
      return rows;
    },
  };
}

/** PHP's `item[]` beside `qty[]`. The first says how many rows there are. */
function parallel(columns: readonly ListName[], pattern: NameInRow): ListValues {
  const lists = columns.map((column) => keyless(column, pattern));
  const rowsOf = (items: (readonly unknown[] | undefined)[]): Values[] | undefined =>
    items[0]?.map((_, row) => Object.fromEntries(columns.map(({ text }, at) => [text, items[at]?.[row] ?? ''])));
  const cellOf = (row: unknown, column: string, at: number): unknown =>
    isRecord(row) ? row[column] : at ? undefined : row;
  return {
    rowsIn: (root) => rowsOf(lists.map((list) => list.rowsIn(root))),
    pathsIn: (root) => lists.flatMap((list) => list.pathsIn(root)),
    entriesFor: (rows) =>
      Object.fromEntries(columns.map(({ text }, at) => [text, rows.map((row) => cellOf(row, text, at) ?? '')])),
  };
}

export function listValuesFor(list: ListName, pattern: NameInRow, otherColumns: readonly ListName[]): ListValues {
  if (otherColumns.length) return parallel([list, ...otherColumns], pattern);
  return { nested, flat, keyless }[pattern.spelling](list, pattern);
}
