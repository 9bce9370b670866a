/**
 * Lists like `item[]` beside a hidden `id[]` have no row in the values, only columns. The hidden ones are not stored, so
 * each stored column notes which row each of its texts is from, or they would come back under other ids.
 */
import { isIdField } from '../../core/list-name.js';
import { toList } from '../../core/objects.js';
import type { Path } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import { ABSENT, lookUp } from '../../model/values/tree.js';
import type { HiddenColumn } from '../add-ons.js';
import { type Change, checksum } from './changes.js';
import type { Note } from './format.js';

function itemsAt(root: Values, path: Path): readonly unknown[] {
  const column = lookUp(root, path);
  return column === ABSENT ? [] : toList(column ?? []);
}

function identitiesIn(root: Values, hidden: readonly HiddenColumn[]): string[] {
  const ids = hidden.filter(({ path }) => isIdField({ rest: String(path.at(-1)) }));
  const columns = (ids.length ? ids : hidden).map(({ path }) => itemsAt(root, path));
  return (columns[0] ?? []).map((_, row) => checksum(JSON.stringify(columns.map((column) => column[row]))));
}

export function rowNotes(root: Values, path: Path, hidden: readonly HiddenColumn[]): Note[] {
  return identitiesIn(root, hidden).map((identity, row) => [[...path, row], identity]);
}

/** The hidden columns for the rows of a stored one. A row that `start` lacks is a new one. */
export function hiddenColumnsFor({ rows }: Change, start: Values, hidden: readonly HiddenColumn[]): Change[] {
  const known = new Map(identitiesIn(start, hidden).map((identity, row) => [identity, row]));
  return (rows.length ? hidden : []).map(({ path, blank }) => {
    const items = itemsAt(start, path);
    return { path, value: rows.map(([, identity]) => items[known.get(identity) ?? -1] ?? blank), rows: [] };
  });
}
