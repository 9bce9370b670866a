/** The rows that each `<v-rows>` starts with. They are its initial value, unless the app gives another. */
import { managementNames } from '../../core/management-form.js';
import { type Path, pathOf } from '../../core/paths.js';
import { snapshot } from '../../model/values/copies.js';
import type { FormValues } from '../../model/values/form-values.js';
import { ABSENT, sameData } from '../../model/values/tree.js';
import type { ValueStore } from '../../model/values/value-store.js';
import type { RowList } from './row-list.js';
import type { Row } from './row-markup.js';

interface Start {
  rows: readonly Row[];
  items: readonly unknown[];
}

type Values = Pick<FormValues, 'store' | 'initial' | 'initialChanged'>;

/** Makes `items` the list in `store`. */
function putRows(store: ValueStore, list: RowList, items: readonly unknown[]): void {
  for (const path of list.values.pathsIn(store.root)) store.set(path, ABSENT);
  for (const [name, value] of Object.entries(list.values.entriesFor(items, store.root)))
    store.set(pathOf(name), snapshot(value));
}

export class StartRows {
  readonly #values: Values;
  /** Weak, as a list inside a row may be out of the page until a reset brings that row back. */
  readonly #starts = new WeakMap<RowList, Start>();
  readonly #outermost = new Set<RowList>();
  /** Those whose rows came from the values, and so are not the markup's. */
  readonly #given = new WeakSet<RowList>();
  #initialVersion?: number;

  constructor(values: Values) {
    this.#values = values;
    values.initial.complete = (given) => {
      for (const list of this.#outermost)
        putRows(given, list, list.values.rowsIn(given.root) ?? this.#starts.get(list)!.items);
    };
  }

  delete(list: RowList): void {
    this.#outermost.delete(list);
  }

  noteGiven(list: RowList): void {
    this.#given.add(list);
  }

  /** The very rows that the list started with, if these are their values. */
  rowsFor(list: RowList, items: readonly unknown[]): readonly Row[] | undefined {
    const start = this.#starts.get(list);
    return start && sameData(start.items, items) ? start.rows : undefined;
  }

  /** The lists have followed the values. */
  note(lists: readonly RowList[]): void {
    const { store, initial } = this.#values;
    const isInitialNew = initial.version !== this.#initialVersion;
    this.#initialVersion = initial.version;
    for (const list of lists) {
      const isNew = !this.#starts.has(list);
      if (isNew) this.#noteStart(list);
      if ((isNew || isInitialNew) && !list.depth && list.values.rowsIn(initial.given)?.length === list.rows.length) {
        const counts: Path[] = Object.values(managementNames(list.name.text)).map((name) => [name]);
        if (list.spelling === 'flat')
          this.#amend((given) => counts.forEach((path) => given.set(path, store.get(path))));
      }
    }
  }

  #noteStart(list: RowList): void {
    const { store, initial } = this.#values;
    const given = list.values.rowsIn(initial.given);
    const isFromMarkup = !this.#given.has(list) && (!given || list.depth > 0);
    const start = isFromMarkup
      ? { rows: list.rows, items: snapshot(list.values.rowsIn(store.root) ?? []) }
      : { rows: [], items: [] };
    this.#starts.set(list, start);
    if (list.depth) return;
    this.#outermost.add(list);
    if (!given || list.spelling === 'flat') this.#amend((values) => putRows(values, list, given ?? start.items));
  }

  /** Rows that `min` has added to the initial ones are initial too, or the form would start as modified. */
  notePadding(list: RowList, length: number): void {
    const { store, initial } = this.#values;
    const given = list.values.rowsIn(initial.given);
    if (given?.length !== length) return;
    const padding = list.values.rowsIn(store.root)?.slice(length) ?? [];
    this.#amend((values) => putRows(values, list, [...given, ...padding]));
  }

  #amend(work: (given: ValueStore) => void): void {
    this.#values.initial.amend(work);
    this.#values.initialChanged();
  }
}
