/** Gives fields their places in the values as they come, go and change name, and decides what becomes of their data. */
import { aboutField } from '../../core/errors.js';
import { compact } from '../../core/objects.js';
import { pathKey, pathOf, type Path } from '../../core/paths.js';
import type { Edits } from './edits.js';
import type { Loader } from './loader.js';
import type { FieldValue } from './field-value.js';
import type { InitialValues } from './initial-values.js';
import type { Places } from './places.js';
import { followDepartures, movesWithRow, type Departure } from './row-moves.js';
import { ABSENT, isIdentical, isInList } from './tree.js';
import type { ValueStore } from './value-store.js';

export interface PlacementHost {
  readonly isBound: boolean;
  readonly isReactive: boolean;
  /** The app has changed the data at `path`, and the page is catching up with that. */
  isAhead(path: Path): boolean;
  /** A field has come to `path`, or left it. */
  placeChanged(path: Path): void;
}

interface Parts {
  store: ValueStore;
  places: Places<FieldValue>;
  initial: InitialValues;
  loader: Loader;
  edits: Edits;
}

export interface Arrivals {
  added: FieldValue[];
  /** Renamed, with their rows: the model has the right value at the new name. */
  moved: FieldValue[];
}

export class Placement {
  readonly #parts: Parts;
  readonly #host: PlacementHost;
  /** With the path that each had. */
  readonly #left = new Map<FieldValue, Path>();
  readonly #entering = new Set<FieldValue>();

  constructor(parts: Parts, host: PlacementHost) {
    this.#parts = parts;
    this.#host = host;
  }

  get hasWork(): boolean {
    return this.#left.size + this.#entering.size > 0;
  }

  /** A field has appeared, or has a new name. */
  enter(value: FieldValue): void {
    this.#entering.add(value);
  }

  /** A field has gone, or is about to get a new name. */
  leave(value: FieldValue, { keepsValue }: { keepsValue: boolean }): void {
    const { store, places, initial, edits } = this.#parts;
    const { path } = value;
    this.#entering.delete(value);
    if (!path) return;
    edits.saveBeforeLeaving(value);
    if (keepsValue) initial.keepDefault(path, value.default);
    else this.#left.set(value, value.pathIn(store.root));
    places.delete(path);
    value.placeAt(undefined);
    initial.notePlace(path, undefined);
    this.#host.placeChanged(path);
  }

  /** `isDataNew`: the app has given values that the fields have yet to load. */
  settle({ isDataNew }: { isDataNew: boolean }): Arrivals {
    const { store, places, initial, loader } = this.#parts;
    const paths = new Map<FieldValue, Path>();
    for (const value of this.#entering) {
      const { listener } = value;
      paths.set(
        value,
        compact(pathOf(listener.name, (cause) => listener.reportOnce(aboutField(listener.name, cause)))),
      );
    }
    const departures = this.#left.size ? this.#departures(paths, isDataNew) : new Map<FieldValue, Departure>();
    const movedWithRow = new Set(
      [...departures].filter(([, each]) => movesWithRow(each, places)).map(([value]) => value),
    );
    followDepartures(store, [...departures.values()], {
      staying: places,
      // A Vue template shows and hides rows that its model still has.
      dropsRows: !this.#host.isReactive,
      keepsList: (path) => !isInList(path) && initial.hasGiven(path),
    });

    const arrivals: Arrivals = { added: [], moved: [] };
    paths.forEach((path, value) => {
      const wasRenamed = this.#left.has(value);
      if (!this.#place(value, path)) return;
      if (departures.has(value)) loader.carry(value);
      if (!wasRenamed || (departures.has(value) && value.data === ABSENT)) arrivals.added.push(value);
      else if (!departures.has(value) || movedWithRow.has(value)) arrivals.moved.push(value);
    });
    for (const value of this.#left.keys()) if (!value.path) loader.forget(value);
    this.#left.clear();
    this.#entering.clear();
    return arrivals;
  }

  /** The fields whose data must follow them, as the page has changed by itself. */
  #departures(paths: ReadonlyMap<FieldValue, Path>, isDataNew: boolean): Map<FieldValue, Departure> {
    const { isBound } = this.#host;
    const newKeys = new Set([...paths].filter(([value]) => !this.#left.has(value)).map(([, path]) => pathKey(path)));
    const departures = new Map<FieldValue, Departure>();
    for (const [value, from] of this.#left) {
      const to = paths.get(value);
      const isAhead = this.#host.isAhead(from);
      // Another control has come to show the same value.
      if (!to && newKeys.has(pathKey(from)) && (isBound || isAhead)) continue;
      // What a control added to the values by itself goes with it, whatever the app has done.
      const isOwn =
        !to && !isDataNew && !value.isGiven && !isInList(from) && isIdentical(this.#parts.store.get(from), value.data);
      if (!isBound || !isAhead || isOwn) departures.set(value, { from, to });
    }
    return departures;
  }

  #place(value: FieldValue, path: Path): boolean {
    const { places, initial } = this.#parts;
    const { listener } = value;
    if (listener.name === '__proto__') return false;
    if (!places.isFree(path)) {
      listener.reportOnce(
        aboutField(listener.name, 'another field has its place in the values, so it is left out of them.'),
      );
      return false;
    }
    value.placeAt(path);
    places.add(path, value);
    initial.notePlace(path, value);
    this.#host.placeChanged(path);
    return true;
  }
}
