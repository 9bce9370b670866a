/** What the lists of a body come to: whether each is shown, has a fit number of rows, and how those are numbered. */
import { isArray, NONE } from '../core/objects.js';
import { isIndex, nest, type Path, pathOf } from '../core/paths.js';
import type { Failure, Values } from '../core/types.js';
import { cutAtSteps, joinPieces } from '../markup/name-steps.js';
import { rowCountFailure } from '../markup/row-messages.js';
import { type FieldInstance, keyIn, type SentRow } from './form-plan.js';
import type { ControlMarkup, SectionMarkup } from './markup-types.js';
import { positionsIn, Slot } from './name-tree.js';
import type { Sources } from './sent-details.js';
import type { SentList } from './sent-rows.js';

function controlsOf({ slots }: SentList): ControlMarkup[] {
  return slots.flatMap(({ pattern }) => pattern.controls[0]!);
}

/** A list of `repeat` has no element, so it is where all its controls are. */
function sectionsAround(list: SentList): readonly SectionMarkup[] {
  const controls = list.markup.sections ? NONE : controlsOf(list);
  const isAroundAll = (section: SectionMarkup): boolean => controls.every(({ sections }) => sections.includes(section));
  return list.markup.sections ?? controls[0]?.sections.filter(isAroundAll) ?? NONE;
}

export function isDisabledList(list: SentList): boolean {
  return list.markup.disabled ?? (list.slots.length > 0 && controlsOf(list).every(({ disabled }) => disabled));
}

/** With these keys for the rows around it. */
function nameWith(written: string, steps: readonly string[], keys: readonly string[]): string {
  return joinPieces(cutAtSteps(written.replace(/\[\](?=.)/g, '[0]'), positionsIn(steps)), keys);
}

export function nameOfList({ markup, steps, holder }: SentList): string {
  return nameWith(markup.name, steps, holder.keys);
}

/** A field with no value in the place of a list that may be hidden, by which to find that out. */
export function markerFor(list: SentList): FieldInstance | undefined {
  const sections = sectionsAround(list);
  if (!sections.length) return undefined;
  const { steps, holder } = list;
  // A condition in a row names its fields by the keys that are in this.
  const { name } = list.markup.sections ? list.markup : list.slots[0]!.pattern;
  const controls = [{ type: 'hidden', value: '', disabled: false, barred: true, sections, attribute: () => null }];
  const slot = new Slot(steps, positionsIn(steps));
  return { markup: { name, controls }, controls, slot, name, key: '', path: NONE, keys: holder.keys };
}

export function countFailure({ markup: { limits }, rows, locked }: SentList): Failure | undefined {
  const sent = rows.filter(({ source }) => !locked.has(source.at(-1)!)).length;
  // A locked row sends nothing, so nobody can tell whether it is still there.
  return limits && rowCountFailure(sent < limits.min ? Math.min(sent + locked.size, limits.min) : sent, limits);
}

/** One thing in the values. */
export interface Entry {
  row: SentRow | undefined;
  /** Where it is while the rows around it have these keys, or else those that were sent. */
  pathWith(keys?: readonly string[]): Path;
  value: unknown;
}

export function entryOf({ markup, slot, row, path }: FieldInstance, value: unknown): Entry {
  return { row, value, pathWith: (keys) => (keys ? pathOf(nameWith(markup.name, slot.steps, keys)) : path) };
}

/** A list with no rows is an empty one. Django's names are flat, and make no list. */
export function emptyEntriesOf({ rows, locked, slots, steps, holder, isKeyless }: SentList): Entry[] {
  if (rows.length || locked.size || !/[.[]/.test(slots[0]?.pattern.name ?? '.')) return [];
  const places = isKeyless ? slots.map((slot) => slot.steps) : [steps];
  return places.map((each) => ({
    row: holder,
    value: [],
    pathWith: (keys = holder.keys) => keyIn({ steps: each }, keys).split('.'),
  }));
}

export function valuesOf(entries: readonly Entry[]): Values {
  return nest(entries.map((entry) => [entry.pathWith(), entry.value]));
}

export interface Numbered {
  values: Values;
  keysOf: (row: SentRow) => readonly string[];
  /** `undefined` for a field in a row that has no values, and so no number. */
  pathOf: (instance: FieldInstance) => Path | undefined;
}

/** The values with the rows of each `<v-rows>` numbered from 0, as in the page. `undefined` if they were sent so. */
export function numbered(entries: readonly Entry[], lists: readonly SentList[]): Numbered | undefined {
  const keyed = lists.filter(({ markup, isKeyless, rows }) => markup.limits && !isKeyless && rows.length);
  if (!keyed.length) return undefined;
  const withValues = new Set<SentRow>();
  for (const entry of entries) for (let { row } = entry; row; row = row.outer) withValues.add(row);
  const numbers = new Map<SentRow, string>();
  for (const list of keyed) {
    const keyOf = ({ keys }: SentRow): string => keys.at(-1)!;
    const rows = list.rows.filter((row) => withValues.has(row));
    if (rows.every((row) => isIndex(keyOf(row)))) rows.sort((a, b) => +keyOf(a) - +keyOf(b));
    rows.forEach((row, at) => keyOf(row) !== `${at}` && numbers.set(row, `${at}`));
  }
  if (!numbers.size) return undefined;

  const keysOf = (row: SentRow): readonly string[] =>
    row.outer ? [...keysOf(row.outer), numbers.get(row) ?? row.keys.at(-1)!] : NONE;
  const listKeys = new Set(keyed.map(({ steps, holder }) => keyIn({ steps }, keysOf(holder))));
  const values = nest(
    entries.map((entry) => {
      const path = entry.pathWith(entry.row && keysOf(entry.row));
      // ASP.NET's `Lines.Index` has the keys for its value.
      const isIndexes = /^index$/i.test(`${path.at(-1)}`) && listKeys.has(path.slice(0, -1).join('.'));
      if (!isIndexes) return [path, entry.value];
      return [path, isArray(entry.value) ? entry.value.map((_, at) => `${at}`) : '0'];
    }),
  );
  const placeOf = (instance: FieldInstance): Path | undefined => {
    const { row, path } = instance;
    return !row?.outer ? path : withValues.has(row) ? entryOf(instance, undefined).pathWith(keysOf(row)) : undefined;
  };
  return { values, keysOf, pathOf: placeOf };
}

/** The saved row that each row was judged by, for `renderForm`. */
export function sourcesOf(
  lists: readonly SentList[],
  keysOf = ({ keys }: SentRow): readonly string[] => keys,
): Sources {
  return lists.map((list) => [
    keyIn(list, keysOf(list.holder)),
    new Map(list.rows.map((row) => [keysOf(row).at(-1)!, row.source.at(-1)!])),
  ]);
}
