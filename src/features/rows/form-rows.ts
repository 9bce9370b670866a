/** Keeps the `<v-rows>` of one form in step with its values. */
import { clone, isRecord } from '../../core/data.js';
import { drain, ensure, NONE } from '../../core/objects.js';
import { type Path, pathKey, pathOf } from '../../core/paths.js';
import type { Failure, Values } from '../../core/types.js';
import { type Field, fieldOf, type Form } from '../../kernel/index.js';
import { markButtons } from './row-buttons.js';
import { type HiddenColumn, type RowList, withoutBlankId } from './row-list.js';
import { findAmong, type Row } from './row-markup.js';
import { StartRows } from './start-rows.js';

export const rowsByForm = new WeakMap<Form, FormRows>();

export function formRowsOf(form: Form): FormRows {
  return ensure(rowsByForm, form, () => new FormRows(form));
}

/** Makes these the rows of the list. It works with or without a form. */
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

class FormRows {
  readonly #form: Form;
  /** Each list, with how many rows the values had for it at the last look. */
  readonly #lists = new Map<RowList, number | undefined>();
  readonly start: StartRows;
  /** The lists whose rows wait to be renumbered. */
  readonly #unnumbered = new Set<RowList>();
  /** The lists that `min` has added rows to, each with how many it had before. */
  readonly #padded = new Map<RowList, number>();
  /** The lists with no keys whose rows have just changed. */
  readonly #restamped = new Set<RowList>();
  /** `stale` until the markup has been made to fit the values, and `followed` until its controls have been read. */
  #status: 'stale' | 'followed' | undefined;
  #isReset = false;

  constructor(form: Form) {
    this.#form = form;
    this.start = new StartRows(form.values);
  }

  add(list: RowList): void {
    if (!this.#lists.has(list)) this.#lists.set(list, undefined);
    this.#invalidate();
  }

  delete(list: RowList): void {
    this.#lists.delete(list);
    this.start.delete(list);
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

  withLists(root: Values): Values {
    const nested = { ...root };
    for (const list of this.#lists.keys()) {
      if (list.spelling !== 'flat' || list.depth) continue;
      for (const [key] of list.values.pathsIn(root)) delete nested[key!];
      nested[list.name.text] = list.values.rowsIn(root) ?? [];
    }
    return nested;
  }

  hiddenColumns(path: Path): HiddenColumn[] {
    return [...this.#lists.keys()].flatMap((list) => list.hiddenColumnsBeside(pathKey(path)));
  }

  #itemsOf(list: RowList): readonly unknown[] {
    return list.values.rowsIn(this.#form.values.stored.root) ?? [];
  }

  /** Carries out what the user or a script has asked for. The values then follow the markup. */
  rearrange(list: RowList, pick: () => readonly Row[], lastItem?: unknown): void {
    const form = this.#form;
    form.change(() => {
      arrangeRows(list, pick());
      this.#takeInMarkup([list]);
      // In a list with no keys, moving a row renames nothing. So the form cannot tell what has moved, and the controls
      // are read anew.
      if (list.spelling === 'keyless') this.#takeFromControls(list);
      form.values.load();
      const items = this.#itemsOf(list);
      const last = items[list.rows.length - 1];
      const item = isRecord(last) && isRecord(lastItem) ? { ...last, ...lastItem } : lastItem;
      // A column like `tags[]` may have several controls in a row, so a column that the new item does not mention is
      // left alone.
      const isGiven = (name: string): boolean =>
        !list.markup.otherColumns.length || !isRecord(lastItem) || name in lastItem;
      if (item !== undefined) this.#write(list, Object.assign([...items], { [list.rows.length - 1]: item }), isGiven);
      this.#invalidate();
    });
  }

  #takeFromControls(list: RowList): void {
    for (const field of fieldsIn(list)) {
      if (!field.path || !field.name.includes('[]')) continue;
      field.value.readFirst();
      field.value.readControls();
      this.#form.values.storeReading(field);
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

  /** Ends `follow`, once the controls of the rows show their values. */
  finish(): void {
    const { values, root } = this.#form;
    if (this.#status !== 'followed') return;
    this.#status = undefined;
    this.#addEmpty(this.#lists.keys());
    drain(this.#restamped, (list) => this.#takeFromControls(list));
    for (const list of this.#lists.keys()) this.#lists.set(list, list.values.rowsIn(values.stored.root)?.length);
    for (const [list, length] of this.#padded) this.start.notePadding(list, length);
    this.#padded.clear();
    this.start.note([...this.#lists.keys()].filter((list) => !this.#unnumbered.has(list)));
    root.recheck();
  }

  /**
   * Whether the list's rows are numbered from 0. If a server rendered other keys, renumbering waits until its errors
   * have found their fields by those keys.
   */
  #isReady(list: RowList): boolean {
    if (this.#unnumbered.has(list)) return false;
    list.markup.adopt();
    if (list.markup.isNumbered) return true;
    this.#unnumbered.add(list);
    this.#form.afterLoad(() => {
      this.#unnumbered.delete(list);
      arrangeRows(list, list.rows);
      this.#takeInMarkup([list]);
      // With keys that were no indexes the value was an object. It is written again as a list.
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
        ((this.#isReset && this.start.rowsFor(list, items)) || list.rowsFor(items, this.#form.record.rules.keyOf));
      const moves =
        list.spelling !== 'keyless' && rows?.some((row, at) => at < list.rows.length && row !== list.rows[at]);
      // Moving rows moves their stored values too, which would undo what was given. So that is written again
      // afterwards.
      if (items && (given || moves)) toWrite.set(list, clone(items).map(withoutBlankId));
      const { length } = rows ?? list.rows;
      if (length !== list.rows.length) this.start.noteGiven(list);
      if (length < list.limits.min) this.#padded.set(list, length);
      const isSame =
        length >= list.limits.min &&
        length === list.rows.length &&
        list.rows.every((row, at) => !rows || row === rows[at]);
      if (list.spelling === 'keyless' && !isSame) {
        this.#restamped.add(list);
        // A column loses its stored values if all its controls leave. So they are noted here, and given back below.
        for (const path of list.values.pathsIn(values.stored.root)) columns.push([path, values.stored.get(path)]);
      }
      arrangeRows(list, list.padded(rows ?? list.rows));
    }
    this.#takeInMarkup(lists);
    values.give(columns);
    for (const [list, items] of toWrite) this.#write(list, items);
  }

  /**
   * The items that the values have for the list. `undefined` if a script has just added a row to the markup, which the
   * values do not have yet.
   */
  #itemsFor(list: RowList): readonly unknown[] | undefined {
    const items = list.values.rowsIn(this.#form.values.stored.root);
    if (this.#isReset) return items ?? (list.spelling === 'flat' ? [] : undefined);
    const isScripts = items?.length === this.#lists.get(list) && list.rows.length > (items?.length ?? 0);
    return isScripts ? undefined : items;
  }

  #takeInMarkup(lists: readonly RowList[]): void {
    this.#form.readEdits();
    this.#form.takeInMarkup(true);
    this.#addEmpty(lists);
  }

  /** Stores `[]` for each list with no rows. An inner list gets that only once the row around it is in the values. */
  #addEmpty(lists: Iterable<RowList>): void {
    const { values } = this.#form;
    for (const list of lists) {
      const path = pathOf(list.name.text);
      const isMissing = !list.rows.length && list.spelling !== 'flat' && values.stored.get(path) === undefined;
      if (isMissing && (!list.depth || isRecord(values.stored.get(path.slice(0, -1))))) values.set(path, []);
    }
  }

  #write(list: RowList, items: readonly unknown[], isWanted = (_name: string) => true): void {
    const { values } = this.#form;
    const entries = Object.entries(list.values.entriesFor(items, values.stored.root));
    values.give(entries.filter(([name]) => isWanted(name)).map(([name, value]) => [values.pathFor(name), value]));
    this.#form.afterLoad(() => list.updateManagementForm());
  }
}
