/** The stored form of a draft. docs/drafts.md describes it, and every later release must open it. */
import { childOf, isRecord, keysOf } from '../../core/data.js';
import { isArray, isPlain, own } from '../../core/objects.js';
import { getPath, type Path } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import { Tree } from '../../kernel/tree.js';

const VERSION = 1;

/** By its path in the values: something that JSON cannot say there. */
export type Note = readonly [path: Path, text: string];

export interface Draft {
  version: typeof VERSION;
  savedAt: number;
  values: Values;
  /** The values that were no JSON, with their types. */
  types?: readonly Note[];
  /** The rows that the form had already, each with a checksum by which to find it again. */
  rows?: readonly Note[];
  /** The form was posted, and nothing has been edited since. */
  sent?: true;
  /** For how many hours it is kept, if not the usual. By this, another form can tell that it has expired. */
  maxAge?: number;
}

const REVIVERS: Readonly<Record<string, (stored: never) => unknown>> = {
  date: (text: string) => new Date(text),
  set: (items: unknown[]) => new Set(items),
  bigint: BigInt,
};

/** The keys of a record as steps of a path, in which those of a list are numbers. */
export function stepsOf(record: Values): Path {
  return isArray(record) ? keysOf(record).map(Number) : keysOf(record);
}

/** `undefined` for what cannot be stored: a file, a function, or an object that contains itself. */
function toJson(value: unknown, path: Path, types: Note[], outer: readonly unknown[]): unknown {
  const typed = (type: string, stored: unknown): unknown => (types.push([path, type]), stored);
  if (value instanceof Date) return isNaN(+value) ? null : typed('date', value.toISOString());
  if (value instanceof Set) return typed('set', toJson([...value], path, types, [...outer, value]));
  if (typeof value === 'bigint') return typed('bigint', String(value));
  if (!isRecord(value)) return value === null || /^(string|number|boolean)$/.test(typeof value) ? value : undefined;
  if (outer.includes(value) || typeof value.toJSON === 'function') return undefined;
  const json = (isArray(value) ? [] : {}) as Values;
  for (const step of stepsOf(value))
    json[step] = toJson(childOf(value, step), [...path, step], types, [...outer, value]);
  return json;
}

export function createDraft(values: Values, rows: readonly Note[]): Draft {
  const types: Note[] = [];
  const json = toJson(values, [], types, []) as Values;
  return {
    version: VERSION,
    savedAt: Date.now(),
    values: json,
    ...(types.length > 0 && { types }),
    ...(rows.length > 0 && { rows }),
  };
}

/** The values with their types. */
export function valuesOf({ values, types = [] }: Draft): Values {
  const store = new Tree(values);
  for (const [path, type] of types) store.set(path, own(REVIVERS, type)!(getPath(store.root, path) as never));
  return store.root;
}

function areNotes(notes: unknown): boolean {
  const isNote = (note: unknown): boolean =>
    isArray(note) && isArray(note[0]) && note[0].length > 0 && typeof note[1] === 'string';
  return notes === undefined || (isArray(notes) && notes.every(isNote));
}

/** The draft, or else why the text is none. */
export function parseDraft(text: string): Draft | string {
  try {
    const draft = JSON.parse(text) as Draft;
    if (draft.version > VERSION) return 'is from a later version of this library';
    const isWhole = draft.version === VERSION && isFinite(draft.savedAt ?? NaN) && isPlain(draft.values);
    // Throws if a type does not fit its value.
    if (isWhole && areNotes(draft.types) && areNotes(draft.rows) && valuesOf(draft)) return draft;
  } catch {
    // It is as damaged as one that fails the checks.
  }
  return 'is damaged';
}

/** The part of a draft that is under these keys of the values. */
export function partOf(draft: Draft, isWanted: (key: string) => boolean): Draft {
  const notesOf = (notes: readonly Note[] = []): Note[] => notes.filter(([path]) => isWanted(String(path[0])));
  const values = Object.fromEntries(Object.entries(draft.values).filter(([key]) => isWanted(key)));
  return { ...draft, values, types: notesOf(draft.types), rows: notesOf(draft.rows) };
}

/** Two drafts that have no key in common, as one. */
export function joinDrafts(own: Draft, other: Draft): Draft {
  const both = (key: 'types' | 'rows'): Note[] => [...(own[key] ?? []), ...(other[key] ?? [])];
  return { ...own, values: { ...other.values, ...own.values }, types: both('types'), rows: both('rows') };
}
