/** The rows that each `<v-rows>` starts with. They are its initial value, unless the app gives another. */
import { same } from '../../core/data.js';
import { type Path, pathOf } from '../../core/paths.js';
import { snapshot, type Tree } from '../../core/tree.js';
import type { FormValues } from '../../kernel/index.js';
import { managementNames } from '../../markup/management-form.js';
import type { RowList } from './row-list.js';
import type { Row } from './row-markup.js';

interface Start {
  rows: readonly Row[];
  items: readonly unknown[];
}

/** Makes `items` the list in `tree`. */
function putRows(tree: Tree, list: RowList, items: readonly unknown[]): void {
  for (const path of list.values.pathsIn(tree.root)) tree.set(path, undefined);
  for (const [name, value] of Object.entries(list.values.entriesFor(items, tree.root)))
    tree.set(pathOf(name), snapshot(value));
}

export class StartRows {
  readonly #values: FormValues;
  /**
   * What each list started with. A list inside a row keeps its entry while it is out of the page, as a reset may bring
   * that row back.
   */
  readonly #starts = new WeakMap<RowList, Start>();
  readonly #outermost = new Set<RowList>();
  /** The lists whose rows came from the values, and not from the markup. */
  readonly #given = new WeakSet<RowList>();
  #initialVersion?: number;

  constructor(values: FormValues) {
    this.#values = values;
  }

  /** Gives new initial values the rows of the markup, for each list that they do not mention. */
  complete(given: Tree): void {
    for (const list of this.#outermost)
      putRows(given, list, list.values.rowsIn(given.root) ?? this.#starts.get(list)!.items);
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

  /** Called when these lists have followed the values. Notes the start of those that are new. */
  note(lists: readonly RowList[]): void {
    const { stored, initial } = this.#values;
    const isInitialNew = initial.version !== this.#initialVersion;
    this.#initialVersion = initial.version;
    for (const list of lists) {
      const isNew = !this.#starts.has(list);
      if (isNew) this.#noteStart(list);
      const isAtStart = (isNew || isInitialNew) && list.values.rowsIn(initial.tree.root)?.length === list.rows.length;
      if (!isAtStart || list.depth || list.spelling !== 'flat') continue;
      // The counts in Django's management form are then initial too, or the form would start as modified.
      const counts: Path[] = Object.values(managementNames(list.name.text)).map((name) => [name]);
      this.#amend((given) => counts.forEach((path) => given.set(path, stored.get(path))));
    }
  }

  #noteStart(list: RowList): void {
    const { stored, initial } = this.#values;
    const given = list.values.rowsIn(initial.tree.root);
    const isFromMarkup = !this.#given.has(list) && (!given || list.depth > 0);
    const start = isFromMarkup
      ? { rows: list.rows, items: snapshot(list.values.rowsIn(stored.root) ?? []) }
      : { rows: [], items: [] };
    this.#starts.set(list, start);
    if (list.depth) return;
    this.#outermost.add(list);
    if (!given || list.spelling === 'flat') this.#amend((values) => putRows(values, list, given ?? start.items));
  }

  /** Rows that `min` has added to the initial ones are initial too, or the form would start as modified. */
  notePadding(list: RowList, length: number): void {
    const { stored, initial } = this.#values;
    const given = list.values.rowsIn(initial.tree.root);
    if (given?.length !== length) return;
    const padding = list.values.rowsIn(stored.root)?.slice(length) ?? [];
    this.#amend((values) => putRows(values, list, [...given, ...padding]));
  }

  #amend(work: (given: Tree) => void): void {
    work(this.#values.initial.tree);
    this.#values.initial.changed();
  }
}
