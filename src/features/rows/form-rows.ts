/** Keeps the `<v-rows>` of one form in step with its values. */
import { clone, isRecord } from '../../core/data.js';
import { drain, ensure, NONE } from '../../core/objects.js';
import { type Path, pathKey, pathOf } from '../../core/paths.js';
import type { Failure, Values } from '../../core/types.js';
import { type Field, fieldOf } from '../../kernel/field.js';
import type { Form } from '../../kernel/form.js';
import { readControls } from '../../kernel/group.js';
import type { Hooks } from '../../kernel/hooks.js';
import { markButtons } from './row-buttons.js';
import { type RowList, withoutBlankId } from './row-list.js';
import { findAmong, type Row } from './row-markup.js';
import { StartRows } from './start-rows.js';

export const rowsByForm = new WeakMap<Form, FormRows>();

export function formRowsOf(form: Form): FormRows {
  return ensure(rowsByForm, form, () => new FormRows(form));
}

/** Changes the markup, with or without a form. */
export function arrangeRows(list: RowList, rows: readonly Row[]): void {
  list.markup.arrange(rows);
  list.updateManagementForm();
  markButtons(list);
}

/** The fields that have controls in the list's rows. */
function fieldsIn({ rows }: RowList): Set<Field> {
  return new Set(
    rows.flatMap(({ nodes }) => findAmong(nodes, '[name]').flatMap((element) => fieldOf(element) ?? NONE)),
  );
}

export class FormRows {
  readonly #form: Form;
  /** With how many rows the values had when they were last looked at. */
  readonly #lists = new Map<RowList, number | undefined>();
  readonly #start: StartRows;
  /** The lists whose rows wait to be renumbered. */
  readonly #unnumbered = new Set<RowList>();
  /** Those that `min` has added rows to, with how many they had. */
  readonly #padded = new Map<RowList, number>();
  /** The lists with no keys whose rows have just changed. */
  readonly #restamped = new Set<RowList>();
  /** `stale` until the markup has been made to fit the values, and `followed` until its controls have been read. */
  #status: 'stale' | 'followed' | undefined;
  #isReset = false;

  constructor(form: Form) {
    this.#form = form;
    this.#start = new StartRows(form.values);
  }

  add(list: RowList): void {
    if (!this.#lists.has(list)) this.#lists.set(list, undefined);
    this.#invalidate();
  }

  delete(list: RowList): void {
    this.#lists.delete(list);
    this.#start.delete(list);
    this.#invalidate();
  }

  #invalidate(): void {
    this.#status = 'stale';
    this.#form.schedule();
  }

  reset(): void {
    this.#isReset = true;
    this.#invalidate();
  }

  get failures(): Failure[] {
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

  hiddenColumns(path: Path): ReturnType<Hooks['hiddenColumns']> {
    return [...this.#lists.keys()].flatMap((list) => list.hiddenColumnsBeside(pathKey(path)));
  }

  #itemsOf(list: RowList): readonly unknown[] {
    return list.values.rowsIn(this.#form.values.data.root) ?? [];
  }

  /** Carries out what the user or a script has asked for. The values then follow the markup. */
  rearrange(list: RowList, pick: () => readonly Row[], lastItem?: unknown): void {
    const form = this.#form;
    form.change(() => {
      arrangeRows(list, pick());
      this.#takeInMarkup([list]);
      // Controls that share a name have taken their values along, and cannot tell the form which of them has moved.
      if (list.spelling === 'keyless') this.#takeFromControls(list);
      form.values.load();
      const items = this.#itemsOf(list);
      const last = items[list.rows.length - 1];
      const item = isRecord(last) && isRecord(lastItem) ? { ...last, ...lastItem } : lastItem;
      // A column may have several controls in a row, so one that the item does not mention is left alone.
      const isGiven = (name: string): boolean =>
        !list.markup.otherColumns.length || !isRecord(lastItem) || name in lastItem;
      if (item !== undefined) this.#write(list, Object.assign([...items], { [list.rows.length - 1]: item }), isGiven);
      this.#invalidate();
    });
  }

  #takeFromControls(list: RowList): void {
    for (const field of fieldsIn(list)) {
      if (!field.path || !field.name.includes('[]')) continue;
      field.readFirst();
      field.reading = readControls(field);
      field.takeFromControls();
      this.#form.values.store(field);
    }
  }

  /** Makes the markup fit the values. Nothing is done for a keystroke, which does not change their shape. */
  follow(): void {
    const { changedKeys } = this.#form.values;
    if (this.#status !== 'stale' && !changedKeys.has('') && !this.#isKeylessResized) return;
    // Outer lists first, as their rows bring inner ones and change their names.
    for (let depth = 0; [...this.#lists.keys()].some((list) => list.depth >= depth); depth++)
      this.#followAll([...this.#lists.keys()].filter((list) => list.depth === depth && this.#isReady(list)));
    this.#isReset = false;
    this.#status = 'followed';
  }

  /** A list with no keys is the value of one field, so a model can change its length with no change of shape. */
  get #isKeylessResized(): boolean {
    const { values } = this.#form;
    return (
      values.hasWork &&
      [...this.#lists].some(([list, length]) => list.spelling === 'keyless' && this.#itemsOf(list).length !== length)
    );
  }

  /** The controls of the rows have their values. */
  finish(): void {
    const { values, root } = this.#form;
    if (this.#status !== 'followed') return;
    this.#status = undefined;
    this.#addEmpty(this.#lists.keys());
    drain(this.#restamped, (list) => this.#takeFromControls(list));
    for (const list of this.#lists.keys()) this.#lists.set(list, list.values.rowsIn(values.data.root)?.length);
    for (const [list, length] of this.#padded) this.#start.notePadding(list, length);
    this.#padded.clear();
    this.#start.note([...this.#lists.keys()].filter((list) => !this.#unnumbered.has(list)));
    root.recheck();
  }

  /** Rows that came with other keys are renumbered only after the errors that the server rendered have found them. */
  #isReady(list: RowList): boolean {
    if (this.#unnumbered.has(list)) return false;
    list.markup.adopt();
    if (list.markup.isNumbered) return true;
    this.#unnumbered.add(list);
    this.#form.afterLoad(() => {
      this.#unnumbered.delete(list);
      arrangeRows(list, list.rows);
      this.#takeInMarkup([list]);
      // Keys that were no indexes had made it an object.
      if (list.spelling === 'nested') this.#write(list, this.#itemsOf(list));
      this.#invalidate();
    });
    return false;
  }

  #followAll(lists: readonly RowList[]): void {
    const { values } = this.#form;
    const toWrite = new Map<RowList, readonly unknown[]>();
    const columns: [Path, unknown][] = [];
    for (const list of lists) {
      const given = list.values.takeGiven?.(values);
      const items = given ?? this.#itemsFor(list);
      const rows =
        items &&
        ((this.#isReset && this.#start.rowsFor(list, items)) || list.rowsFor(items, this.#form.record.rules.keyOf));
      const moves =
        list.spelling !== 'keyless' && rows?.some((row, at) => at < list.rows.length && row !== list.rows[at]);
      // The values follow the rows that move, so what was given is written again.
      if (items && (given || moves)) toWrite.set(list, clone(items).map(withoutBlankId));
      const { length } = rows ?? list.rows;
      if (length !== list.rows.length) this.#start.noteGiven(list);
      if (length < list.limits.min) this.#padded.set(list, length);
      const isSame =
        length >= list.limits.min &&
        length === list.rows.length &&
        list.rows.every((row, at) => !rows || row === rows[at]);
      if (list.spelling === 'keyless' && !isSame) {
        this.#restamped.add(list);
        // A column whose controls all leave would take its values along.
        for (const path of list.values.pathsIn(values.data.root)) columns.push([path, values.data.get(path)]);
      }
      arrangeRows(list, list.padded(rows ?? list.rows));
    }
    this.#takeInMarkup(lists);
    values.give(columns);
    for (const [list, items] of toWrite) this.#write(list, items);
  }

  /** What the values ask for, if that is news. A row that a script has just added is not in them yet. */
  #itemsFor(list: RowList): readonly unknown[] | undefined {
    const items = list.values.rowsIn(this.#form.values.data.root);
    if (this.#isReset) return items ?? (list.spelling === 'flat' ? [] : undefined);
    const isScripts = items?.length === this.#lists.get(list) && list.rows.length > (items?.length ?? 0);
    return isScripts ? undefined : items;
  }

  #takeInMarkup(lists: readonly RowList[]): void {
    this.#form.readEdits();
    this.#form.takeInMarkup(true);
    this.#addEmpty(lists);
  }

  /** A list with no rows is in the values too, once the row around it is. */
  #addEmpty(lists: Iterable<RowList>): void {
    const { values } = this.#form;
    for (const list of lists) {
      const path = pathOf(list.name.text);
      const isMissing = !list.rows.length && list.spelling !== 'flat' && values.data.get(path) === undefined;
      if (isMissing && (!list.depth || isRecord(values.data.get(path.slice(0, -1))))) values.set(path, []);
    }
  }

  #write(list: RowList, items: readonly unknown[], isWanted = (_name: string) => true): void {
    const { values } = this.#form;
    const entries = Object.entries(list.values.entriesFor(items, values.data.root));
    values.give(entries.filter(([name]) => isWanted(name)).map(([name, value]) => [values.pathFor(name), value]));
    this.#form.afterLoad(() => list.updateManagementForm());
  }
}
