import { compact } from '../core/objects.js';
import { ownerOf, type Path, pathKey, pathOf } from '../core/paths.js';
import type { Tree } from '../core/tree.js';
import type { Field } from './field.js';

/** Which field has which place in the values, by the key of its path. */
export class Places extends Map<string, Field> {
  readonly #countBelow = new Map<string, number>();

  hasBelow(key: string): boolean {
    return !key || this.#countBelow.has(key);
  }

  /** The field at `path`, or the nearest above it: `tags.0` is a part of `tags[]`. */
  ownerOf(path: Path): Field | undefined {
    return ownerOf(path, (above) => this.get(pathKey(above)));
  }

  /** Gives the field the place that its name asks for, unless another has that. */
  enter(field: Field): void {
    const path = compact(pathOf(field.name, (cause) => field.report(cause)));
    const key = pathKey(path);
    if (field.name === '__proto__') return;
    if (this.hasBelow(key) || this.ownerOf(path)) return field.explain((texts) => texts.placeTaken);
    field.path = path;
    field.key = key;
    this.set(key, field);
    this.#count(path, 1);
  }

  leave(field: Field): void {
    this.delete(field.key);
    this.#count(field.path!, -1);
    field.path = undefined;
    field.key = '';
  }

  #count(path: Path, change: 1 | -1): void {
    for (let depth = 1; depth < path.length; depth++) {
      const key = pathKey(path.slice(0, depth));
      const count = (this.#countBelow.get(key) ?? 0) + change;
      if (count) this.#countBelow.set(key, count);
      else this.#countBelow.delete(key);
    }
  }
}

/** A field that has left its place: for good, or for the one that its new name gives it. */
export interface Departure {
  from: Path;
  to: Path | undefined;
}

/**
 * Takes the values of these fields out of the stored ones. If all the fields of a row have gone, the whole row goes,
 * with its id and its other keys that have no control. If they were all renumbered, the whole row moves. Returns the
 * paths that are now empty.
 */
export function followDepartures(stored: Tree, staying: Places, departures: readonly Departure[]): Path[] {
  const isVacant = (row: Path): boolean => !staying.hasBelow(pathKey(row)) && !staying.has(pathKey(row));
  const rows = new Map<string, Departure>();
  for (const { from, to } of departures) {
    stored.set(from, undefined);
    from.forEach((step, at) => {
      const [row, target] = [from.slice(0, at + 1), to?.slice(0, at + 1)];
      if (typeof step !== 'number' || !isVacant(row) || rows.get(pathKey(row))?.to) return;
      const moves = typeof to?.[at] === 'number' && to[at - 1] === from[at - 1] && isVacant(target!);
      rows.set(pathKey(row), { from: row, to: moves ? target : undefined });
    });
  }
  // Inner rows are taken out first and put back last, as the rows around them may move too.
  const taken = [...rows.values()]
    .sort((a, b) => b.from.length - a.from.length)
    .map(({ from, to }) => {
      const row = stored.get(from);
      stored.set(from, undefined);
      return { to, row };
    });
  for (const { to, row } of taken.reverse()) if (to) stored.set(to, row);
  return [...departures, ...rows.values()].map(({ from }) => from);
}
