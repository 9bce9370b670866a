/** Takes what is new in the controls to the store. */
import type { Path } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import { withOwnList } from './copies.js';
import type { FieldValue } from './field-value.js';
import type { InitialValues } from './initial-values.js';
import { Loader, type LoaderHost } from './loader.js';
import { ABSENT, isIdentical, isInList, isRecord } from './tree.js';
import type { ValueStore } from './value-store.js';

/** An edit that the store does not have yet. */
interface Edit {
  /** What the store held, to tell whether the app has changed it since. */
  before: unknown;
  parent: unknown;
  isByUser: boolean;
}

/** Equals no value, so an edit that has it for `before` gives way to whatever the store holds. */
const OVERRULED = Symbol('overruled');

/**
 * An edit is read at once and saved only when its event has passed, or `value` is read. By then a `v-model` on
 * the control may have set the model itself, and what the app has set wins.
 */
export class Edits {
  readonly loader: Loader;
  readonly #store: ValueStore;
  readonly #host: LoaderHost;
  readonly #unsaved = new Map<FieldValue, Edit>();

  constructor(store: ValueStore, initial: InitialValues, host: LoaderHost) {
    this.#store = store;
    this.#host = host;
    this.loader = new Loader(store, initial, this.#unsaved, host);
  }

  #stored(value: FieldValue): unknown {
    return this.#store.get(value.pathIn(this.#store.root));
  }

  get hasUnsaved(): boolean {
    return this.#unsaved.size > 0;
  }

  isUnsaved(value: FieldValue): boolean {
    return this.#unsaved.has(value);
  }

  /** Reads a field's controls. Something new in them is an edit, to be saved. Returns whether there was. */
  read(value: FieldValue, { isByUser }: { isByUser: boolean }): boolean {
    if (value.source.controls.takeLateDefault() && !isByUser) this.loader.reshow(value);
    const { isUnread: wasUnread, reading: before } = value;
    const isNew = value.read({ isEdit: isByUser });
    if (wasUnread && value.default === ABSENT) value.setDefault(value.reading.held);
    if (isNew) value.takeFromControls({ keepsUnoffered: this.#host.isBound });
    if (!value.path) return isNew;
    // One that was disabled has had no part in the values so far.
    if (before.disabled && !(isByUser && isNew) && this.#stored(value) === ABSENT) {
      this.loader.fill([value], { ifAbsent: 'keep', addsRows: true });
      return isNew;
    }
    if (!isNew) return false;

    const path = value.pathIn(this.#store.root);
    const edit = this.#unsaved.get(value);
    if (edit) edit.isByUser ||= isByUser;
    else {
      const parent = this.#store.get(path.slice(0, -1));
      this.#unsaved.set(value, { before: withOwnList(this.#store.get(path)), parent, isByUser });
    }
    if (isByUser) this.loader.markTold(value);
    return true;
  }

  /** Writes the edits to the store. Returns whether that made a row or an object, whose other fields must follow. */
  save(): boolean {
    let madeRecord = false;
    for (const [value, edit] of this.#unsaved) {
      this.#unsaved.delete(value);
      const stored = this.#stored(value);
      // What the user types is ahead of a component's text until the component has taken it.
      const isTyping = edit.isByUser && isIdentical(stored, edit.before) && !isRecord(stored);
      if (this.#host.isReactive && !isTyping) value.checkUnformatted(stored);
      if (this.#modelWins(value, edit, stored)) this.loader.load([value], { ifAbsent: 'empty', force: true });
      else if (this.loader.write(value)) madeRecord = true;
      if (edit.isByUser) this.#host.renew();
    }
    return madeRecord;
  }

  #modelWins(value: FieldValue, { before, isByUser }: Edit, stored: unknown): boolean {
    if (before === OVERRULED) return true;
    if (!this.#host.isBound) return false;
    // The app has set it meanwhile, as a `v-model` on the control does.
    if (!isIdentical(stored, before)) return true;
    if (this.loader.isUntold(value) && value.source.controls.hasOwnBinding) return true;
    if (stored === ABSENT) return !isByUser && value.reading.blank;
    // A component may pass its model's boolean on to a box that has a `value`, with an event as if from the user.
    if (typeof stored === 'boolean' && value.shows(stored)) return true;
    const { controls } = value.source;
    // A render that writes the model's value into the control is no edit.
    return controls.hasOwnBinding ? controls.means(stored) : !isByUser && value.shows(stored);
  }

  /** The app has assigned a new model, which overrules whatever happened before it. */
  overruleEdits(): void {
    for (const edit of this.#unsaved.values()) edit.before = OVERRULED;
  }

  /** The app has moved rows before an edit was saved. The edit goes to its own row, wherever `pathOf` finds that. */
  followRows(pathOf: (row: Values) => Path | undefined): void {
    for (const [value, edit] of this.#unsaved) {
      const { parent, isByUser, before } = edit;
      const path = value.pathIn(this.#store.root);
      const isMoved = isRecord(parent) && isInList(path.slice(0, -1)) && this.#store.get(path.slice(0, -1)) !== parent;
      if (!isByUser || !isMoved || before === OVERRULED) continue;
      const row = pathOf(parent);
      const target = row && [...row, path.at(-1)!];
      if (target && isIdentical(this.#store.get(target), before)) this.#store.set(target, withOwnList(value.data));
      edit.before = OVERRULED;
      edit.isByUser = false;
    }
  }

  /** The field is leaving its value behind, so an edit that it has yet to save goes in now. */
  saveBeforeLeaving(value: FieldValue): void {
    const edit = this.#unsaved.get(value);
    const stands = edit && isIdentical(edit.before, this.#stored(value));
    if (stands && (edit.isByUser || !this.#host.isBound || !this.#host.isAhead(value.path!))) this.loader.carry(value);
  }

  /** Puts back the values of fields, where a script has changed an object that it only took to read. */
  repair(values: readonly FieldValue[]): void {
    for (const value of values)
      if (!this.#unsaved.has(value) && !isIdentical(this.#stored(value), value.data)) this.loader.carry(value);
  }
}
