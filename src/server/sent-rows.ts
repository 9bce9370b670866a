/** Gives each row of a body the markup by which it is judged, and so finds all the fields to check. */
import { constraintFailures } from '../core/conversion.js';
import { isToggle } from '../core/field-value.js';
import { NONE } from '../core/objects.js';
import { isIndex, LONG_LIST } from '../core/paths.js';
import { type FieldInstance, type FormPlan, keyIn, type SentRow } from './form-plan.js';
import type { ControlMarkup, FieldMarkup, ListMarkup } from './markup-types.js';
import { type Branch, type Columns, type Holder, NEW_ROW, type Row, type Slot } from './name-tree.js';
import type { SentBody } from './read-body.js';
import { alwaysSends, type Limits, receive } from './receive.js';
import {
  BREAKS_CONSTRAINT,
  columnIn,
  FITS,
  type Match,
  type RowToMatch,
  savedCells,
  type SavedRows,
  savedRows,
  UNFIT,
} from './saved-rows.js';
import { CONTROLS_A_FIELD, TooLarge } from './size-limits.js';

export interface SentList {
  markup: ListMarkup;
  /** With `ANY_ROW` for each key. */
  steps: readonly string[];
  /** The row that it is in. */
  holder: SentRow;
  slots: readonly Slot[];
  /** The names of its fields have no keys, as `item[]` has none. */
  isKeyless: boolean;
  rows: SentRow[];
  /** Its saved rows that send nothing. */
  locked: ReadonlySet<string>;
}

const TOP: SentRow = { keys: NONE, source: NONE };

function rowIn(outer: SentRow, key: string, source: string): SentRow {
  return { outer, keys: [...outer.keys, key], source: [...outer.source, source] };
}

/** A saved row may have a field that a new one lacks, such as its id. */
function isInNewRows({ pattern, variants }: Slot, { slots, written }: Row): boolean {
  // The template of a column is that of an inner list, and says nothing of this row.
  if (slots.some((slot) => slot.pattern.isTemplate && !slot.repeatsIn)) return !!pattern.isTemplate;
  return variants.size === written.size || pattern.controls.some(({ type }) => type !== 'hidden');
}

/** One control for each value, where nothing tells which row a value is of. */
function repeated({ controls }: FieldMarkup, sent: number, rows: number): readonly ControlMarkup[] {
  const first = controls[0]!;
  if (isToggle(first) || /^(select-multiple|file)$/.test(first.type)) return controls;
  // Before a box, a hidden twin stands for the values of both.
  const values = controls.some(isToggle) ? controls.map(({ initial }) => initial!.value as string) : undefined;
  const options = values ? new Set(values) : first.options;
  // A column that is too short gets one control with no value, which fails it.
  const length = sent < rows && alwaysSends(first) ? sent + 1 : sent;
  return Array.from({ length }, () => ({ ...first, options }));
}

const enabledIn = (controls: readonly ControlMarkup[]): number => controls.filter(({ disabled }) => !disabled).length;

export class SentRows {
  readonly instances: FieldInstance[];
  readonly lists: SentList[] = [];
  readonly #plan: FormPlan;
  readonly #body: SentBody;
  readonly #limits: Limits;
  /** How many more fields may be tried against the markup of other rows. */
  #tries: number;
  #cells = 0;

  /** Throws `TooLarge`. */
  constructor(plan: FormPlan, body: SentBody, limits: Limits) {
    this.#plan = plan;
    this.#body = body;
    this.#limits = limits;
    this.#tries = plan.maxFields;
    this.instances = plan.fixed.filter(({ slot }) => !slot.repeatsIn);
    this.#readLists(plan.tree.top, TOP, { isWritten: true });
  }

  #sentAt(slot: Slot, keys: readonly string[]): readonly unknown[] {
    return this.#body.values.get(keyIn(slot, keys)) ?? NONE;
  }

  #add(slot: Slot, markup: FieldMarkup, row: SentRow, more?: Partial<FieldInstance>): void {
    this.instances.push({ ...this.#plan.instance(slot, markup, row.keys), row, ...more });
  }

  #distance(controls: readonly ControlMarkup[], sent: readonly unknown[], name: string): number {
    this.#tries--;
    if (!enabledIn(controls)) return sent.length ? UNFIT : FITS;
    if (!sent.length && controls.some(({ sections }) => sections.length)) return FITS;
    const received = receive({ name, controls }, sent, this.#limits);
    if (received.refusal) return UNFIT;
    return constraintFailures(name, received.controls).length ? BREAKS_CONSTRAINT : FITS;
  }

  #match(saved: SavedRows, { keepsOrder = false }: ListMarkup): (row: RowToMatch) => Match {
    const taken = new Set<string>();
    return (row) => saved.match(row, taken, { keepsOrder, mayTry: () => this.#tries > 0 });
  }

  #readLists({ lists, columns }: Holder, holder: SentRow, { isWritten }: { isWritten: boolean }): void {
    // A row that is in the markup has its own lists, or none.
    const own = (list: ListMarkup): ListMarkup | undefined =>
      list.limits && isWritten ? this.#plan.tree.listIn(list, holder.source) : list;
    for (const branch of lists) {
      const markup = own(branch.rows!.row.list);
      if (markup) this.#readRows(branch, markup, holder);
    }
    for (const each of columns) {
      const markup = own(each.list);
      if (markup) this.#readColumns(each, markup, holder);
    }
  }

  /** A row of nothing but unticked boxes sends nothing. It must have been there if a later one was. */
  #withSilentRows(listKey: string, row: Row, saved: SavedRows): readonly string[] {
    const keys = this.#body.rows.get(listKey) ?? new Set<string>();
    // With scripts off, saved rows are sent under the keys that they are written with.
    if (!saved.isNumbered || ![...keys].every((key) => isIndex(key) && +key <= LONG_LIST)) return [...keys];
    const length = [...keys].reduce((most, key) => Math.max(most, +key + 1), 0);
    const isSilent = (key: string): boolean => {
      const controls = row.slots.flatMap((slot) => saved.controlsIn(slot, saved.atKey(key)));
      return enabledIn(controls) > 0 && controls.every((control) => control.disabled || isToggle(control));
    };
    const all = Array.from({ length }, (_, at) => `${at}`).filter((key) => keys.has(key) || isSilent(key));
    for (const key of all) this.#body.enterRow(listKey, row, key);
    return all;
  }

  #readRows(branch: Branch, markup: ListMarkup, holder: SentRow): void {
    const { row } = branch.rows!;
    const { slots } = row;
    const listKey = keyIn(branch, holder.keys);
    const saved = savedRows(branch, holder);
    const match = this.#match(saved, markup);
    const rows: SentRow[] = [];
    this.lists.push({ markup, steps: branch.steps, holder, slots, isKeyless: false, rows, locked: saved.locked });

    const keys = markup.limits ? this.#withSilentRows(listKey, row, saved) : (this.#body.rows.get(listKey) ?? NONE);
    for (const key of keys) {
      const sentAt = (slot: Slot): readonly unknown[] => this.#sentAt(slot, [...holder.keys, key]);
      const toMatch: RowToMatch = {
        key,
        valueAt: (slot) => sentAt(slot)[0],
        distanceFrom: (source) =>
          slots.reduce(
            (most, slot) =>
              slot.repeatsIn
                ? most
                : Math.max(most, this.#distance(saved.controlsIn(slot, source), sentAt(slot), slot.pattern.name)),
            FITS,
          ),
      };
      const byId = markup.limits ? undefined : saved.byId(toMatch);
      const { source, hasForgedId } = markup.limits
        ? match(toMatch)
        : { source: byId ?? (saved.has(key) ? key : NEW_ROW), hasForgedId: false };
      const sentRow = rowIn(holder, key, source);
      const inMarkup = sentRow.source.join('.');
      const isWritten = row.written.has(inMarkup);
      // The app's own script may have put any row at a key.
      const isKnown = isWritten && (!!markup.limits || byId !== undefined);
      rows.push(sentRow);
      for (const slot of slots) {
        if (slot.repeatsIn) continue;
        const isForged = hasForgedId && saved.idSlots.includes(slot);
        const written = isWritten ? slot.variants.get(inMarkup) : undefined;
        const isThere = isForged || (!isKnown && (sentAt(slot).length > 0 || (!isWritten && isInNewRows(slot, row))));
        if (written || isThere) this.#add(slot, written ?? slot.pattern, sentRow, { isForged });
      }
      this.#readLists(row, sentRow, { isWritten: isKnown });
    }
  }

  #readColumns(columns: Columns, markup: ListMarkup, holder: SentRow): void {
    const { slots, steps } = columns;
    const aligned: readonly Slot[] = markup.limits ? columns.aligned : NONE;
    const saved = aligned.length ? savedCells(columns, holder) : undefined;
    const counted = columns.aligned.length ? columns.aligned : slots.length === 1 ? slots : NONE;
    const length = counted.reduce((most, slot) => Math.max(most, this.#sentAt(slot, holder.keys).length), 0);
    const rows = saved
      ? this.#readCells(aligned, saved, markup, holder)
      : Array.from({ length }, (_, at) => rowIn(holder, `${at}`, NEW_ROW));
    for (const slot of slots) {
      if (aligned.includes(slot)) continue;
      const field = columnIn(slot, holder);
      this.#add(slot, field, holder, { controls: repeated(field, this.#sentAt(slot, holder.keys).length, length) });
    }
    // ASP.NET's `Lines.Index` is only a part of the list `Lines`.
    if (slots.some(({ pattern }) => pattern.name.includes('[]')))
      this.lists.push({ markup, steps, holder, slots, isKeyless: true, rows, locked: saved?.locked ?? new Set() });
  }

  /** Takes one row after another off the columns. A disabled control has no value there, so each has its own place. */
  #readCells(slots: readonly Slot[], saved: SavedRows, markup: ListMarkup, holder: SentRow): SentRow[] {
    const columns = slots.map((slot) => ({
      slot,
      sent: this.#sentAt(slot, holder.keys),
      at: 0,
      controls: [] as ControlMarkup[],
      isForged: false,
    }));
    const match = this.#match(saved, markup);
    const rows: SentRow[] = [];
    while (columns.some(({ sent, at }) => at < sent.length)) {
      const key = `${rows.length}`;
      const { source, hasForgedId } = match({
        key,
        valueAt: (slot) => {
          const { sent, at } = columns[slots.indexOf(slot)]!;
          return sent[at];
        },
        distanceFrom: (each) =>
          columns.reduce((most, { slot, sent, at }) => {
            const cell = saved.controlsIn(slot, each);
            return Math.max(most, this.#distance(cell, sent.slice(at, at + enabledIn(cell)), slot.pattern.name));
          }, FITS),
      });
      const takesSome = columns.some(
        ({ slot, sent, at }) => at < sent.length && enabledIn(saved.controlsIn(slot, source)),
      );
      // What is left is for disabled controls, and is refused or left out with its field.
      if (!takesSome && !saved.locked.has(source)) break;
      rows.push(rowIn(holder, key, source));
      for (const column of columns) {
        const cell = saved.controlsIn(column.slot, source);
        // A column that is too short gets one control with no value, which fails it.
        if (column.at > column.sent.length) continue;
        if ((this.#cells += cell.length) > this.#plan.maxFields * CONTROLS_A_FIELD) throw new TooLarge();
        column.controls.push(...cell.map((control) => ({ ...control })));
        column.at += enabledIn(cell);
        column.isForged ||= !!hasForgedId && saved.idSlots.includes(column.slot);
      }
    }
    for (const { slot, controls, isForged } of columns)
      this.#add(slot, columnIn(slot, holder), holder, { controls, isForged });
    return rows;
  }
}
