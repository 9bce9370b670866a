/** Making the values follow a page whose controls have been removed or renamed. */
import { isArray } from '../../core/objects.js';
import { pathKey, type Path } from '../../core/paths.js';
import type { PlaceIndex } from './places.js';
import { ABSENT, isRecord, stepsOf } from './tree.js';
import type { ValueStore } from './value-store.js';

export interface Departure {
  from: Path;
  /** Its new path, if it was renamed. */
  to?: Path;
}

export interface RowOptions {
  /** The fields that have stayed where they were. */
  staying: PlaceIndex;
  /** A row that has lost all its controls goes whole, with its id. Otherwise only their values go. */
  dropsRows: boolean;
  /** Whether a list stays once it is empty. */
  keepsList: (path: Path) => boolean;
}

function isVacant(row: Path, staying: PlaceIndex): boolean {
  return !staying.hasFieldsBelow(pathKey(row)) && !staying.at(pathKey(row));
}

/** Whether the field was only renumbered, together with the rest of its row, into a place that is free. */
export function movesWithRow({ from, to }: Departure, staying: PlaceIndex): boolean {
  if (from.length !== to?.length) return false;
  const depths = [...from.keys()].filter((at) => from[at] !== to[at]);
  return (
    depths.length > 0 &&
    depths.every((at) => typeof from[at] === 'number' && typeof to[at] === 'number') &&
    [from, to].every((path) => isVacant(path.slice(0, depths[0]! + 1), staying))
  );
}

/** The outermost row around `path` that has no field left in it, and none that moves with it. */
function emptiedRow(path: Path, staying: PlaceIndex, moving: ReadonlySet<string>): Path | undefined {
  const rows = path.flatMap((step, at) => (typeof step === 'number' ? [path.slice(0, at + 1)] : []));
  return rows.find((row) => isVacant(row, staying) && !moving.has(pathKey(row)));
}

/** Outer lists first, so that an inner row is looked for where its outer row now is. */
function moveRows(store: ValueStore, moves: readonly Required<Departure>[]): Path[] {
  const vacated: Path[] = [];
  const deepest = moves.reduce((most, { from }) => Math.max(most, from.length), 0);
  for (let depth = 0; depth < deepest; depth++) {
    const rows = new Map<string, { source: Path; target: Path; row: unknown }>();
    for (const { from, to } of moves) {
      if (from[depth] === to[depth]) continue;
      const [source, target] = [[...to.slice(0, depth), from[depth]!], to.slice(0, depth + 1)];
      rows.set(pathKey(target), { source, target, row: store.get(source) });
    }
    for (const { target, row } of rows.values()) store.set(target, row);
    for (const { source } of rows.values()) {
      if (rows.has(pathKey(source))) continue;
      store.set(source, ABSENT);
      vacated.push(source);
    }
  }
  return vacated;
}

/** Drops the records that the removals have emptied, each looked at once. */
function prune(store: ValueStore, removed: readonly Path[], { keepsList }: RowOptions): void {
  const parents = new Map(removed.map((path) => [pathKey(path.slice(0, -1)), path.slice(0, -1)]));
  for (const [key, path] of parents) {
    parents.delete(key);
    const record = store.get(path);
    if (!path.length || !isRecord(record) || stepsOf(record).length || (isArray(record) && keepsList(path))) continue;
    store.set(path, ABSENT);
    parents.set(pathKey(path.slice(0, -1)), path.slice(0, -1));
  }
}

/** Removes the values of these fields from their old places. A renumbered row moves whole, keys with no control too. */
export function followDepartures(store: ValueStore, departures: readonly Departure[], options: RowOptions): void {
  const { staying, dropsRows } = options;
  const moves = departures.filter((each): each is Required<Departure> => movesWithRow(each, staying));
  const moved = new Set<Departure>(moves);
  const moving = new Set(moves.flatMap(({ from }) => from.map((_, at) => pathKey(from.slice(0, at + 1)))));

  const removed = departures
    .filter((each) => !moved.has(each))
    .map(({ from, to }) => (dropsRows && !to && emptiedRow(from, staying, moving)) || from);
  for (const path of removed) store.set(path, ABSENT);
  prune(store, [...removed, ...moveRows(store, moves)], options);
}
