/**
 * Lists like `item[]` beside a hidden `id[]` have no row in the values, only columns. The hidden ones are not stored, so
 * each stored column notes which row each of its texts is from, or they would come back under other ids.
 */
import { checksum } from '../../core/checksum.js';
import { lookUp } from '../../core/data.js';
import { toList } from '../../core/objects.js';
import type { Path } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import { isIdField } from '../../markup/list-name.js';
import type { HiddenColumn } from '../rows/index.js';
import { type Change } from './changes.js';
import { Column } from './format.js';

function itemsAt(root: Values, path: Path): readonly unknown[] {
  const column = lookUp(root, path);
  return column === undefined ? [] : toList(column ?? []);
}

function identitiesIn(root: Values, hidden: readonly HiddenColumn[]): string[] {
  const ids = hidden.filter(({ path }) => isIdField({ rest: String(path.at(-1)) }));
  const columns = (ids.length ? ids : hidden).map(({ path }) => itemsAt(root, path));
  return (columns[0] ?? []).map((_, row) => checksum(JSON.stringify(columns.map((column) => column[row]))));
}

/** `items` as a `Column` with the identities of its rows in `root`. With no hidden columns beside it, just `items`. */
export function asColumn(items: unknown, root: Values, hidden: readonly HiddenColumn[]): unknown {
  const rows = identitiesIn(root, hidden);
  return rows.length ? new Column(items, rows) : items;
}

/** The hidden columns for the rows of a stored one. A row that `start` lacks is a new one. */
export function hiddenColumnsFor({ rows }: Column, start: Values, hidden: readonly HiddenColumn[]): Change[] {
  const known = new Map(identitiesIn(start, hidden).map((identity, row) => [identity, row]));
  return hidden.map(({ path, blank }) => {
    const items = itemsAt(start, path);
    return { path, value: rows.map((identity) => items[known.get(identity) ?? -1] ?? blank) };
  });
}
