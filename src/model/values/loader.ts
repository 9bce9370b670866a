/** Takes values from the store to the controls, and gives the store those of the fields that it lacks. */
import { isArray } from '../../core/objects.js';
import type { Path } from '../../core/paths.js';
import { withChosenObjects, withOwnList } from './copies.js';
import type { FieldValue } from './field-value.js';
import type { InitialValues } from './initial-values.js';
import { ABSENT, depthIn, isBlank, isIdentical, isInList, isRecord, sameData } from './tree.js';
import type { ValueStore } from './value-store.js';

export interface LoaderHost {
  /** The app has bound a model, whose values are kept as it gave them. */
  readonly isBound: boolean;
  /** The model is Vue's, so the host renders from it by itself. */
  readonly isReactive: boolean;
  /** Whether the data at `path` is ahead of the page. */
  isAhead(path: Path): boolean;
  /** Asks for a call of `afterRender`. */
  awaitRender(key: string): void;
  /** Makes the model a new object, by which `v-model` tells its watchers of an edit. */
  renew(): void;
  /** Shows and hides the sections whose conditions have changed. */
  updateSections(): void;
}

export interface LoadOptions {
  /** What the controls show if the values lack the field: what they hold now, nothing, or their default. */
  ifAbsent: 'keep' | 'empty' | 'default';
  /** Shows the value even if it is the one that was last shown. */
  force?: boolean;
  /** After a native reset the controls have changed, and nothing has told their bindings. */
  isReset?: boolean;
  /** The controls are new, and so may their rows be. Older ones past the end of a list are only left over. */
  addsRows?: boolean;
}

/** The edits that have been read and not yet saved, each with what the store held then. */
export interface UnsavedEdits {
  get(value: FieldValue): { before: unknown; isByUser: boolean } | undefined;
  has(value: FieldValue): boolean;
  delete(value: FieldValue): boolean;
}

export class Loader {
  readonly #store: ValueStore;
  readonly #initial: InitialValues;
  readonly #host: LoaderHost;
  readonly #unsaved: UnsavedEdits;
  /**
   * Written without a word to their bindings, with what each held before. Until the host has rendered,
   * a binding on a control may still point at another row.
   */
  readonly #untold = new Map<FieldValue, unknown>();
  /** In a list that the model lacks. It is added only if their controls outlast the render. */
  readonly #unfilled = new Set<FieldValue>();

  constructor(store: ValueStore, initial: InitialValues, unsaved: UnsavedEdits, host: LoaderHost) {
    this.#unsaved = unsaved;
    this.#store = store;
    this.#initial = initial;
    this.#host = host;
  }

  #pathOf(value: FieldValue): Path {
    return value.pathIn(this.#store.root);
  }

  #stored(value: FieldValue): unknown {
    return this.#store.get(this.#pathOf(value));
  }

  /** Puts the field's own data at its place, as the page has renamed it. */
  carry(value: FieldValue): void {
    this.#unsaved.delete(value);
    if (value.data !== ABSENT) this.#store.set(this.#pathOf(value), withOwnList(value.data));
  }

  /** Makes what the controls hold the field's data and the store's, in place of what was given. */
  takeFromControls(value: FieldValue): void {
    value.takeFromControls({ keepsUnoffered: false });
    this.carry(value);
  }

  /** Its controls were written without a word to their bindings, which may yet write over them. */
  isUntold(value: FieldValue): boolean {
    return this.#untold.has(value);
  }

  /** The user has edited it, so its bindings have heard of that instead. */
  markTold(value: FieldValue): void {
    this.#untold.delete(value);
  }

  forget(value: FieldValue): void {
    for (const set of [this.#unsaved, this.#untold, this.#unfilled]) set.delete(value);
  }

  /** Shows what the store holds for these fields, and gives it the values of those that it lacks. */
  load(values: Iterable<FieldValue>, options: LoadOptions): void {
    const absent: FieldValue[] = [];
    for (const value of this.#inOrder(values)) {
      const stored = this.#stored(value);
      const edit = this.#unsaved.get(value);
      if (edit && !options.force && isIdentical(edit.before, stored)) continue;
      if (edit?.isByUser) this.#host.renew();
      const isForced = this.#unsaved.delete(value) || !!options.force;
      if (value.isUnread) this.#takeDefault(value, stored);

      if (stored !== ABSENT) {
        if (isForced || !isIdentical(stored, value.data)) this.#showStored(value, stored, options);
        continue;
      }
      if (options.ifAbsent !== 'keep' && (isForced || value.data !== ABSENT)) {
        if (options.ifAbsent === 'default') this.#showDefault(value, options);
        else this.#show(value, null, options);
      }
      absent.push(value);
    }
    this.fill(absent, options);
  }

  /** A value must go to the control that is in use once the other fields have theirs. */
  *#inOrder(values: Iterable<FieldValue>): Generator<FieldValue> {
    const withAlternatives: FieldValue[] = [];
    for (const value of values) {
      if (value.source.controls.hasAlternatives) withAlternatives.push(value);
      else yield value;
    }
    for (const value of withAlternatives) {
      this.#host.updateSections();
      yield value;
    }
  }

  /** Puts a field back to its default, in the controls and in the store. */
  showDefault(value: FieldValue): void {
    const hasData = value.data !== ABSENT;
    this.#showDefault(value, { isReset: true });
    if (hasData) value.takeFromControls({ keepsUnoffered: false });
    if (value.path) this.carry(value);
  }

  #showDefault(value: FieldValue, options: Partial<LoadOptions>): void {
    const { controls } = value.source;
    this.#show(value, controls.hasAlternatives ? controls.readDefault() : value.restoredDefault(), options);
    // Taken again from the controls, which may have changed their type since.
    value.setDefault(value.reading.held);
  }

  /** Controls that show the model's value when they appear were filled by the host, and tell nothing of their default. */
  #takeDefault(value: FieldValue, stored: unknown): void {
    value.read({ isEdit: false });
    if (value.default !== ABSENT) return;
    const isFilled = !isBlank(stored) && !value.reading.blank && value.shows(stored);
    value.setDefault(isFilled ? null : value.reading.held);
  }

  #showStored(value: FieldValue, stored: unknown, options: LoadOptions): void {
    const given = withChosenObjects(stored);
    // A command's value is forced in before any component can have it.
    if (this.#host.isReactive && !options.force) value.checkUnformatted(given);
    this.#show(value, given, options);
    // With no model bound, a value that is set takes the type of its control, unless it is the initial one.
    const isKept = this.#host.isBound || sameData(given, this.#initial.givenFor(value));
    const isUnshown = (isKept || isRecord(given)) && !value.checkShowable(given);
    if (isKept || isUnshown) value.takeGiven(given);
    else value.takeFromControls({ keepsUnoffered: false });

    const path = this.#pathOf(value);
    if (!this.#host.isBound && path !== value.path) {
      // It was given under its whole name before the form knew that for a field's.
      this.#store.set(path, ABSENT);
      this.#store.set(value.path!, withOwnList(value.data));
    } else if (!isIdentical(stored, value.data)) this.#store.set(path, withOwnList(value.data));
  }

  #show(value: FieldValue, shown: unknown, { isReset = false }: Partial<LoadOptions>): void {
    const { controls } = value.source;
    const isUnannounced = isReset && !isIdentical(controls.read().held, value.reading.held);
    const { path, reading } = value;
    const isRowAhead = !!path && this.#host.isReactive && isInList(path) && this.#host.isAhead(path);
    const waits = !!path && (isRowAhead || (this.#host.isBound && controls.hasOwnBinding));
    const notify = waits ? 'none' : isUnannounced ? 'all' : 'changed';
    const isChanged = value.show(shown, { exact: isReset, notify });
    if (!waits || !(isChanged || isUnannounced)) return;
    if (!this.#untold.has(value)) this.#untold.set(value, reading.held);
    this.#host.awaitRender(value.key);
  }

  /** Gives the store what the controls hold. All are decided first, as one field makes a row for the next. */
  fill(values: readonly FieldValue[], options: LoadOptions): void {
    const wanted = values.filter((value) => {
      value.dropData();
      return this.#belongsInValues(value, options);
    });
    for (const value of wanted) {
      value.takeFromControls({ keepsUnoffered: false });
      this.write(value);
    }
  }

  /** Returns whether that made a row or an object for it. */
  write(value: FieldValue): boolean {
    const path = this.#pathOf(value);
    const makesRecord = path.length > 1 && !isRecord(this.#store.get(path.slice(0, -1)));
    const makesRow = this.#host.isReactive && isInList(path.slice(depthIn(this.#store.root, path)));
    this.#store.set(path, withOwnList(value.data));
    // A template that always has one spare row would otherwise add rows for ever.
    if (makesRow) this.#host.awaitRender(String(path[0]));
    return makesRecord;
  }

  #belongsInValues(value: FieldValue, { ifAbsent, addsRows = false }: LoadOptions): boolean {
    const path = this.#pathOf(value);
    const { value: posted, blank } = value.reading;
    if (posted === undefined || path.length === 1) return posted !== undefined;
    const depth = depthIn(this.#store.root, path);
    const parent = this.#store.get(path.slice(0, depth));
    const hasOwnText = ifAbsent === 'keep' && !blank;
    // The app has said that there is no such object, or no such row.
    if (!isRecord(parent)) return hasOwnText;
    if (isArray(parent) && Number(path[depth]) >= parent.length)
      return addsRows && (hasOwnText || !this.#host.isAhead(path));

    const waits = ifAbsent !== 'keep' && this.#host.isReactive && isInList(path.slice(depth + 1));
    if (waits) {
      this.#unfilled.add(value);
      this.#host.awaitRender(value.key);
    }
    return !waits;
  }

  /** A field has gained or lost controls or options, or its own binding has given it what it cannot show. */
  reshow(value: FieldValue): void {
    if (this.#unsaved.has(value) || value.isUnread) return;
    const { controls } = value.source;
    const { isDirty } = value.listener;
    const stored = value.path ? this.#stored(value) : ABSENT;

    if (stored !== ABSENT && (value.isGiven || (isDirty && this.#host.isBound))) {
      value.show(stored, { exact: false, notify: controls.hasOwnBinding ? 'none' : 'changed' });
      // What the user chose is no longer on offer. A list keeps it, as its boxes may only be filtered.
      if (value.isGiven || value.awaited === ABSENT || isArray(stored)) return;
      this.takeFromControls(value);
    } else if (stored !== ABSENT && value.awaited !== ABSENT && controls.canShow(value.awaited)) {
      this.#store.set(this.#pathOf(value), value.awaited);
      this.load([value], { ifAbsent: 'keep', force: true });
    } else if (!isDirty && sameData(value.data, value.default)) {
      // A field that gains or loses choices is not thereby modified.
      value.setDefault(controls.read().held);
    }
  }

  /** The host has rendered what it was given. */
  afterRender(): void {
    for (const [value, heldBefore] of this.#untold) {
      this.#untold.delete(value);
      const stored = this.#stored(value);
      const { controls } = value.source;
      if (stored === ABSENT || (this.#unsaved.has(value) && !controls.hasOwnBinding)) continue;
      this.#unsaved.delete(value);
      const isNews = !controls.hasOwnBinding && !isIdentical(heldBefore, value.reading.held);
      // Events would give a `v-model` text in place of the value, and set off the handlers of an edit.
      value.show(stored, { exact: false, notify: isNews ? 'all' : 'none' });
      if (!isIdentical(stored, value.data)) value.takeGiven(stored);
      controls.setOwnModel(stored);
    }
    const unfilled = [...this.#unfilled];
    this.#unfilled.clear();
    this.load(unfilled, { ifAbsent: 'keep' });
  }
}
