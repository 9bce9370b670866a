/** Keeps the `<v-rows>` of one form in step with its values. */
import { ensure } from '../../core/objects.js';
import { pathKey, pathOf, type Path } from '../../core/paths.js';
import type { Failure, Values } from '../../core/types.js';
import { change } from '../../model/form-commands.js';
import type { FormModel } from '../../model/form-model.js';
import { adopt } from '../../model/values/copies.js';
import { ABSENT, isRecord } from '../../model/values/tree.js';
import type { AddOn, HiddenColumn } from '../add-ons.js';
import { markButtons } from './row-buttons.js';
import { type RowList, withoutBlankId } from './row-list.js';
import type { Row } from './row-markup.js';
import { StartRows } from './start-rows.js';

const byModel = new WeakMap<FormModel, FormRows>();

export function formRowsOf({ model, addOns }: { model: FormModel; addOns: Set<AddOn> }): FormRows {
  const rows = ensure(byModel, model, () => new FormRows(model));
  addOns.add(rows);
  return rows;
}

/** Changes the markup, with or without a form. */
export function arrangeRows(list: RowList, rows: readonly Row[]): void {
  list.markup.arrange(rows);
  list.updateManagementForm();
  markButtons(list);
}

export class FormRows implements AddOn {
  isRemovingRows = false;
  readonly #model: FormModel;
  /** With how many rows the values had when they were last looked at. */
  readonly #lists = new Map<RowList, number | undefined>();
  readonly #start: StartRows;
  /** The lists whose rows wait to be renumbered. */
  readonly #unnumbered = new Set<RowList>();
  #keys = new Set<string>();
  #shapeVersion?: number;
  #isReset = false;

  constructor(model: FormModel) {
    this.#model = model;
    this.#start = new StartRows(model.values);
    model.values.isRenderedAtOnce = (path) => this.#holds(path);
  }

  #holds(path: Path): boolean {
    return (
      path.some((_, at) => this.#keys.has(pathKey(path.slice(0, at + 1)))) ||
      this.#keys.has(String(path[0]).replace(/-\d+-.*/, ''))
    );
  }

  add(list: RowList): void {
    if (!this.#lists.has(list)) this.#lists.set(list, undefined);
    if (!list.depth) for (const key of list.keys) this.#keys.add(key);
    this.#invalidate();
  }

  delete(list: RowList): void {
    this.#lists.delete(list);
    this.#start.delete(list);
    if (!list.depth) for (const key of list.keys) this.#keys.delete(key);
    this.#invalidate();
  }

  #invalidate(): void {
    this.#shapeVersion = undefined;
    this.#model.batch.schedule();
  }

  beforeReset(): void {
    this.#isReset = true;
    this.#invalidate();
  }

  failures(): Failure[] {
    return [...this.#lists.keys()].flatMap((list) => list.failureAt(list.rows.length) ?? []);
  }

  nestRows(root: Values): Values {
    const nested = { ...root };
    for (const list of this.#lists.keys()) {
      if (list.spelling !== 'flat' || list.depth) continue;
      for (const [key] of list.values.pathsIn(root)) delete nested[key!];
      nested[list.name.text] = list.values.rowsIn(root) ?? [];
    }
    return nested;
  }

  hiddenColumnsBeside(path: Path): readonly HiddenColumn[] {
    if (!this.#holds(path)) return [];
    const key = pathKey(path);
    return [...this.#lists.keys()].flatMap((list) => list.hiddenColumnsBeside(key));
  }

  /** Carries out what the user or a script has asked for. The values then follow the markup. */
  rearrange(list: RowList, pick: () => readonly Row[], lastItem?: unknown): void {
    change(this.#model, () => {
      const before = this.#itemsOf(list);
      const byRow = new Map(list.rows.map((row, at) => [row, before[at]]));
      arrangeRows(list, pick());
      // Controls that share a name cannot tell the form which of them has moved.
      const shared =
        list.spelling === 'keyless' ? list.rows.map((row) => byRow.get(row) ?? list.itemIn(row)) : undefined;
      this.#takeInMarkup([list]);
      if (shared) this.#write(list, shared);
      const items = this.#itemsOf(list);
      const last = items[list.rows.length - 1];
      const item = isRecord(last) && isRecord(lastItem) ? { ...last, ...lastItem } : lastItem;
      if (item !== undefined) this.#write(list, Object.assign([...items], { [list.rows.length - 1]: item }));
      this.#invalidate();
    });
  }

  #itemsOf(list: RowList): readonly unknown[] {
    return list.values.rowsIn(this.#model.values.store.root) ?? [];
  }

  /** Nothing is done for a keystroke, which does not change the shape of the values. */
  updateRows(): void {
    const { values, fields } = this.#model;
    if (this.#shapeVersion === values.counts.shapeVersion) return;
    // Outer lists first, as their rows bring inner ones and change their names.
    for (let depth = 0; ; depth++) {
      const lists = [...this.#lists.keys()].filter((list) => list.depth === depth);
      if (!lists.length && [...this.#lists.keys()].every((list) => list.depth < depth)) break;
      this.#follow(lists.filter((list) => this.#isReady(list)));
    }
    this.#start.note([...this.#lists.keys()].filter((list) => !this.#unnumbered.has(list)));
    this.#isReset = false;
    values.settle();
    this.#shapeVersion = values.counts.shapeVersion;
    fields.root.recheck();
  }

  /** Rows that came with other keys are renumbered only after the errors that the server rendered have found them. */
  #isReady(list: RowList): boolean {
    if (this.#unnumbered.has(list)) return false;
    list.markup.adopt();
    if (list.markup.isNumbered) return true;
    this.#unnumbered.add(list);
    this.#model.afterLoad(() => {
      this.#unnumbered.delete(list);
      arrangeRows(list, list.rows);
      this.#takeInMarkup([list]);
      // Keys that were no indexes had made it an object.
      if (list.spelling === 'nested') this.#write(list, this.#itemsOf(list));
      this.#invalidate();
    });
    return false;
  }

  #follow(lists: readonly RowList[]): void {
    const { values } = this.#model;
    const toWrite = new Map<RowList, readonly unknown[]>();
    const tooShort = new Map<RowList, number>();
    for (const list of lists) {
      const given = list.values.takeGiven?.(values);
      const items = given ?? this.#itemsFor(list);
      const rows = items && ((this.#isReset && this.#start.rowsFor(list, items)) || list.rowsFor(items));
      const moves = !!rows?.some((row, at) => at < list.rows.length && row !== list.rows[at]);
      // The values follow the rows that move, so what was given is written again.
      if (items && (given || moves)) toWrite.set(list, (adopt(items) as unknown[]).map(withoutBlankId));
      const { length } = rows ?? list.rows;
      if (length !== list.rows.length) this.#start.noteGiven(list);
      if (length < list.limits.min) tooShort.set(list, length);
      arrangeRows(list, list.padded(rows ?? list.rows));
    }
    this.#takeInMarkup(lists);
    for (const [list, items] of toWrite) {
      const padding = this.#itemsOf(list).slice(items.length, list.rows.length);
      this.#write(list, [...items, ...padding]);
    }
    for (const [list, length] of tooShort) this.#start.notePadding(list, length);
  }

  /** What the values ask for, if that is news. Rows that are disabled can be in the markup and not in the values. */
  #itemsFor(list: RowList): readonly unknown[] | undefined {
    const { store, initial } = this.#model.values;
    if (this.#isReset) return list.values.rowsIn(initial.restored()) ?? (list.spelling === 'flat' ? [] : undefined);
    const items = list.values.rowsIn(store.root);
    return items?.length === this.#lists.get(list) && items?.length !== list.rows.length ? undefined : items;
  }

  #takeInMarkup(lists: readonly RowList[]): void {
    const { values } = this.#model;
    this.isRemovingRows = true;
    this.#model.loadFields();
    this.isRemovingRows = false;
    values.save();
    for (const list of lists) {
      const path = pathOf(list.name.text);
      const isMissing = !list.rows.length && list.spelling !== 'flat' && values.store.get(path) === ABSENT;
      if (isMissing && (!list.depth || isRecord(values.store.get(path.slice(0, -1))))) values.store.set(path, []);
      this.#noteLength(list);
    }
  }

  #write(list: RowList, items: readonly unknown[]): void {
    const { values } = this.#model;
    values.command((commands) => {
      for (const [name, value] of Object.entries(list.values.entriesFor(items, values.store.root)))
        commands.setValue(name, value);
    });
    list.updateManagementForm();
    this.#noteLength(list);
  }

  #noteLength(list: RowList): void {
    const { values } = this.#model;
    if (list.spelling === 'keyless') list.values.takeGiven!(values);
    if (this.#lists.has(list)) this.#lists.set(list, list.values.rowsIn(values.store.root)?.length);
  }
}
