/**
 * Lists like `item[]` beside a hidden `id[]` have no row in the values, only columns. The hidden ones are not stored, so
 * each stored column notes which row each of its texts is from, or they would come back under other ids.
 */
import { lookUp } from '../../core/data.js';
import { toList } from '../../core/objects.js';
import type { Path } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import type { Hooks } from '../../kernel/hooks.js';
import { isIdField } from '../../markup/list-name.js';
import { type Change, checksum } from './changes.js';
import type { Note } from './format.js';

export type HiddenColumn = NonNullable<ReturnType<Hooks['hiddenColumns']>>[number];

function itemsAt(root: Values, path: Path): readonly unknown[] {
  const column = lookUp(root, path);
  return column === undefined ? [] : toList(column ?? []);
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
