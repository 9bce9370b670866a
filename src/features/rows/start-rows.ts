/** The rows that each `<v-rows>` starts with. They are its initial value, unless the app gives another. */
import { same } from '../../core/data.js';
import { type Path, pathOf } from '../../core/paths.js';
import { snapshot, type Tree } from '../../kernel/tree.js';
import type { FormValues } from '../../kernel/values.js';
import { managementNames } from '../../markup/management-form.js';
import type { RowList } from './row-list.js';
import type { Row } from './row-markup.js';

interface Start {
  rows: readonly Row[];
  items: readonly unknown[];
}

/** Makes `items` the list in `store`. */
function putRows(store: Tree, list: RowList, items: readonly unknown[]): void {
  for (const path of list.values.pathsIn(store.root)) store.set(path, undefined);
  for (const [name, value] of Object.entries(list.values.entriesFor(items, store.root)))
    store.set(pathOf(name), snapshot(value));
}

export class StartRows {
  readonly #values: FormValues;
  /** Weak, as a list inside a row may be out of the page until a reset brings that row back. */
  readonly #starts = new WeakMap<RowList, Start>();
  readonly #outermost = new Set<RowList>();
  /** Those whose rows came from the values, and so are not the markup's. */
  readonly #given = new WeakSet<RowList>();
  #initialVersion?: number;

  constructor(values: FormValues) {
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
    return start && same(start.items, items) ? start.rows : undefined;
  }

  /** The lists have followed the values. */
  note(lists: readonly RowList[]): void {
    const { data: store, initial } = this.#values;
    const isInitialNew = initial.version !== this.#initialVersion;
    this.#initialVersion = initial.version;
    for (const list of lists) {
      const isNew = !this.#starts.has(list);
      if (isNew) this.#noteStart(list);
      if (
        (isNew || isInitialNew) &&
        !list.depth &&
        list.values.rowsIn(initial.tree.root)?.length === list.rows.length
      ) {
        const counts: Path[] = Object.values(managementNames(list.name.text)).map((name) => [name]);
        if (list.spelling === 'flat')
          this.#amend((given) => counts.forEach((path) => given.set(path, store.get(path))));
      }
    }
  }

  #noteStart(list: RowList): void {
    const { data: store, initial } = this.#values;
    const given = list.values.rowsIn(initial.tree.root);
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
    const { data: store, initial } = this.#values;
    const given = list.values.rowsIn(initial.tree.root);
    if (given?.length !== length) return;
    const padding = list.values.rowsIn(store.root)?.slice(length) ?? [];
    this.#amend((values) => putRows(values, list, [...given, ...padding]));
  }

  #amend(work: (given: Tree) => void): void {
    work(this.#values.initial.tree);
    this.#values.initial.changed();
  }
}
