/** The rows of one list that are in the markup, and which of them a sent row is. */
import { ensure, isScalar, NONE } from '../core/objects.js';
import { isIdField } from '../markup/list-name.js';
import type { SentRow } from './form-plan.js';
import type { ControlMarkup, FieldMarkup } from './markup-types.js';
import { type Branch, type Columns, NEW_ROW, type Row, type Slot } from './name-tree.js';

/** Of a row's hidden inputs, those that tell which it is: its `id`, or else those like `LineId` and `product_id`. */
export function idsAmong<T>(hidden: readonly T[], lastStepOf: (input: T) => string): T[] {
  const own = hidden.find((input) => isIdField({ rest: lastStepOf(input) }));
  return own ? [own] : hidden.filter((input) => /id$/i.test(lastStepOf(input)));
}

/** Empty for a row that has none. */
export function identityOf(ids: readonly unknown[]): string {
  const texts = ids.map((id) => (isScalar(id) ? String(id) : ''));
  return texts.some(Boolean) ? JSON.stringify(texts) : '';
}

/** How far what was sent for a row is from what some markup could have sent. */
export const FITS = 0;
export const BREAKS_CONSTRAINT = 1;
export const UNFIT = 2;

export interface RowToMatch {
  key: string;
  /** The first value that it has for a field. */
  valueAt(slot: Slot): unknown;
  distanceFrom(source: string): number;
}

export interface Match {
  /** The key of a saved row, or `NEW_ROW`. */
  source: string;
  /** No use of the form gives it the id that it has. */
  hasForgedId?: boolean;
}

type ControlsIn = (slot: Slot, source: string) => readonly ControlMarkup[];

const lastStepOf = ({ steps }: Slot): string => steps.at(-1)!;

export class SavedRows {
  readonly idSlots: readonly Slot[];
  readonly controlsIn: ControlsIn;
  /** Those whose controls are all disabled, and so send nothing. */
  readonly locked = new Set<string>();
  /** Their keys are their positions. */
  readonly isNumbered: boolean;
  readonly #keys: ReadonlySet<string>;
  readonly #byIdentity = new Map<string, string[]>();
  /** Those that send no id. */
  readonly #unnamed = new Set<string>();
  readonly #newIdentity: string;
  /** The id is the row's own, and not one that a picker may set. */
  readonly #hasOwnIds: boolean;

  /** `direct` are the slots that are not inside an object of the row. */
  constructor(
    keys: readonly string[],
    { slots, direct }: Record<'slots' | 'direct', readonly Slot[]>,
    controlsIn: ControlsIn,
  ) {
    const isHidden = (slot: Slot): boolean => {
      const controls = keys.flatMap((key) => controlsIn(slot, key));
      return controls.length > 0 && controls.every(({ type }) => type === 'hidden');
    };
    this.#keys = new Set(keys);
    this.isNumbered = keys.every((_, at) => this.#keys.has(`${at}`));
    this.controlsIn = controlsIn;
    this.idSlots = idsAmong(direct.filter(isHidden), lastStepOf);
    const idsIn = (key: string): (ControlMarkup | undefined)[] => this.idSlots.map((slot) => controlsIn(slot, key)[0]);
    const identityIn = (key: string): string => identityOf(idsIn(key).map((id) => id?.value));
    this.#newIdentity = identityIn(NEW_ROW);
    for (const key of keys) {
      const identity = identityIn(key);
      const hasId = identity && identity !== this.#newIdentity;
      if (hasId) ensure(this.#byIdentity, identity, () => []).push(key);
      if (slots.every((slot) => controlsIn(slot, key).every(({ disabled }) => disabled))) this.locked.add(key);
      if (!hasId || idsIn(key).some((id) => id?.disabled)) this.#unnamed.add(key);
    }
    this.#hasOwnIds = this.#byIdentity.size > 0 && isIdField({ rest: lastStepOf(this.idSlots[0]!) });
  }

  /** What a row with no id is, if nothing has moved. */
  atKey(key: string): string {
    return this.#unnamed.has(key) ? key : NEW_ROW;
  }

  #identityOf(row: RowToMatch): string {
    const identity = identityOf(this.idSlots.map((slot) => row.valueAt(slot)));
    return identity === this.#newIdentity ? '' : identity;
  }

  /** For a list that the app's own script grows, and may fill with any records. `undefined` if no id tells. */
  byId(row: RowToMatch): string | undefined {
    return this.#hasOwnIds ? this.#byIdentity.get(this.#identityOf(row))?.[0] : undefined;
  }

  has(key: string): boolean {
    return this.#keys.has(key);
  }

  /** For a `<v-rows>`, which renumbers its rows as they move. `taken` are the saved rows that earlier rows were. */
  match(
    row: RowToMatch,
    taken: Set<string>,
    { keepsOrder, mayTry }: { keepsOrder: boolean; mayTry: () => boolean },
  ): Match {
    const identity = this.#identityOf(row);
    const source = this.#byIdentity.get(identity)?.find((key) => !taken.has(key));
    if (source !== undefined) {
      taken.add(source);
      // It may be a new row in which the same product was picked, and must then not lose a value in silence.
      return { source, hasForgedId: !this.#hasOwnIds && row.distanceFrom(source) === UNFIT };
    }
    if (identity && this.#hasOwnIds) return { source: NEW_ROW, hasForgedId: true };

    // A picker may have changed the id of any.
    const others = identity ? this.#keys : this.#unnamed;
    let best = others.has(row.key) ? row.key : NEW_ROW;
    if (keepsOrder || !others.size) return { source: best };
    let least = row.distanceFrom(best);
    const consider = (key: string): void => {
      const distance = key === best || this.locked.has(key) ? UNFIT : row.distanceFrom(key);
      if (distance < least) [best, least] = [key, distance];
    };
    for (const key of others) {
      if (least === FITS || !mayTry()) break;
      consider(key);
    }
    if (least !== FITS) consider(NEW_ROW);
    return { source: best };
  }
}

/** Worked out once for each list in the markup, by the keys of the rows around it. */
const savedByList = new WeakMap<Row | Columns, Map<string, SavedRows>>();

function savedOnce(list: Row | Columns, { source }: SentRow, make: () => SavedRows): SavedRows {
  return ensure(
    ensure(savedByList, list, () => new Map<string, SavedRows>()),
    source.join('.'),
    make,
  );
}

export function savedRows({ rows, steps }: Branch, holder: SentRow): SavedRows {
  const { row } = rows!;
  return savedOnce(row, holder, () => {
    const direct = row.slots.filter((slot) => slot.steps.length === steps.length + 2);
    return new SavedRows(
      [...(row.saved.get(holder.source.join('.')) ?? NONE)],
      { slots: row.slots, direct },
      (slot, key) => slot.variants.get([...holder.source, key].join('.'))?.controls ?? NONE,
    );
  });
}

/** What a column of a `<v-rows>` has in the markup: the controls of its saved rows, or else those of its template. */
export function columnIn(slot: Slot, { source }: SentRow): FieldMarkup {
  return slot.variants.get(source.join('.')) ?? slot.templates.get(source.join('.')) ?? slot.pattern;
}

export function savedCells(columns: Columns, holder: SentRow): SavedRows {
  return savedOnce(columns, holder, () => {
    const keys = new Set<string>();
    const cells = new Map<Slot, Map<string, ControlMarkup[]>>();
    for (const slot of columns.aligned) {
      const field = columnIn(slot, holder);
      const hasBoxes = field.controls.some(({ box }) => box);
      const template = slot.templates.get(holder.source.join('.')) ?? (field.isTemplate ? field : undefined);
      const ofNew = template?.controls.map((control) => (hasBoxes ? control : { ...control, box: undefined }));
      const byRow = ensure(cells, slot, () => new Map([[NEW_ROW, ofNew ?? []]]));
      for (const control of field.isTemplate ? NONE : field.controls) {
        if (control.savedRow === undefined) continue;
        keys.add(`${control.savedRow}`);
        ensure(byRow, `${control.savedRow}`, () => []).push(control);
      }
    }
    const slots = columns.aligned;
    return new SavedRows([...keys], { slots, direct: slots }, (slot, key) => cells.get(slot)!.get(key) ?? NONE);
  });
}
