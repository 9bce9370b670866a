/** The stored form of a draft. docs/reference/drafts.md describes it, and every later release must open it. */
import { childOf, isRecord, keysOf, lookUp } from '../../core/data.js';
import { isArray, isPlain, own } from '../../core/objects.js';
import type { Path } from '../../core/paths.js';
import { Tree } from '../../core/tree.js';
import type { Values } from '../../core/types.js';

const VERSION = 2;

/** By its path in the values: something that JSON cannot say there. */
type Note = readonly [path: Path, text: string];

/** Some values as JSON. */
interface Part {
  values: Values;
  /** The values that were no JSON, with their types. */
  types?: readonly Note[];
  /** The rows that the form had already, each with a checksum by which to find it again. */
  rows?: readonly Note[];
}

/** A draft of version 1 lacks `former`, `record` and `locked`. */
export interface Draft extends Part {
  version: number;
  savedAt: number;
  /** What each change replaced. */
  former?: Part;
  /** What was last sent to the server for each change, unless the draft is `sent` and so has the same. */
  posted?: Part;
  /** A checksum of the record's key. */
  record?: string;
  /** The fields that were read-only or disabled already. */
  locked?: readonly string[];
  /** The index of the step that showed, if not the first. */
  step?: number;
  /** The form was posted, and nothing has been edited since. */
  sent?: true;
  /** For how many hours the draft is kept, if not the usual. By this, another form can tell that it has expired. */
  maxAge?: number;
}

/** Outside the storage, a row has its checksum under this key. */
export const ROW = '\0row';

/** A list like `item[]`, with the checksum of each item's row. */
export class Column {
  constructor(
    readonly items: unknown,
    readonly rows: readonly string[],
  ) {}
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
function toJson(
  value: unknown,
  path: Path,
  notes: Record<'types' | 'rows', Note[]>,
  outer: readonly unknown[],
): unknown {
  const typed = (type: string, stored: unknown): unknown => {
    notes.types.push([path, type]);
    return stored;
  };
  if (value instanceof Date) return isNaN(+value) ? null : typed('date', value.toISOString());
  if (value instanceof Set) return typed('set', toJson([...value], path, notes, [...outer, value]));
  if (typeof value === 'bigint') return typed('bigint', String(value));
  if (value instanceof Column) {
    value.rows.forEach((row, at) => notes.rows.push([[...path, at], row]));
    return toJson(value.items, path, notes, outer);
  }
  if (!isRecord(value)) return value === null || /^(string|number|boolean)$/.test(typeof value) ? value : undefined;
  if (outer.includes(value) || typeof value.toJSON === 'function') return undefined;
  const json = (isArray(value) ? [] : {}) as Values;
  for (const step of stepsOf(value))
    if (step === ROW) notes.rows.push([path, value[ROW] as string]);
    else json[step] = toJson(childOf(value, step), [...path, step], notes, [...outer, value]);
  return json;
}

function toPart(given: Values): Part {
  const notes = { types: [], rows: [] };
  const values = toJson(given, [], notes, []) as Values;
  return { values, ...Object.fromEntries(Object.entries(notes).filter(([, list]) => list.length)) };
}

export function createDraft(
  { value, former, posted }: Record<'value' | 'former' | 'posted', Values>,
  more: Pick<Draft, 'record' | 'locked'>,
): Draft {
  const parts = { ...toPart(value), former: toPart(former), ...(keysOf(posted).length && { posted: toPart(posted) }) };
  return { version: VERSION, savedAt: Date.now(), ...parts, ...more };
}

/** The values with their types, and their rows' checksums. */
export function valuesOf({ values, types = [], rows = [] }: Part): Values {
  const store = new Tree(values);
  for (const [path, type] of types) store.set(path, own(REVIVERS, type)!(lookUp(store.root, path) as never));
  for (const [path, row] of rows) {
    const list = store.get(path.slice(0, -1));
    if (list instanceof Column) store.set(path.slice(0, -1), new Column(list.items, [...list.rows, row]));
    else if (isPlain(store.get(path))) store.set([...path, ROW], row);
    else store.set(path.slice(0, -1), new Column(list, [row]));
  }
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
    // Throws if a type does not fit its value.
    const isWhole = (part: Part): boolean =>
      isPlain(part.values) && areNotes(part.types) && areNotes(part.rows) && !!valuesOf(part);
    const hasHead =
      [1, VERSION].includes(draft.version) && isFinite(draft.savedAt ?? NaN) && isArray(draft.locked ?? []);
    if (hasHead && [draft, draft.former, draft.posted].every((part) => part === undefined || isWhole(part)))
      return draft;
  } catch {
    // Text that throws is as damaged as a draft that fails the checks.
  }
  return 'is damaged';
}
