import { aboutField } from '../../core/errors.js';
import type { Reading } from '../../core/field-value.js';
import { isArray, isEmpty, isScalar, same, toList } from '../../core/objects.js';
import { type Path, pathKey } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import { restore, snapshot, withOwnList } from './copies.js';
import { ABSENT, isBlank, isIdentical, isRecord, sameData } from './tree.js';

export interface ControlsReading extends Reading {
  /** The value as it would be if no control were disabled. */
  held: unknown;
}

export interface ShowOptions {
  /** Also writes over text that only means the value, as `1.` does 1. */
  exact: boolean;
  /** Which controls tell their bindings: none, those that change, or all of them. */
  notify: 'none' | 'changed' | 'all';
}

/** Whatever shows one value and reports edits of it. */
export interface ValueControls {
  /** The host has bound the controls themselves to some model, as well. */
  readonly hasOwnBinding: boolean;
  /** Set while they have yet to render a change. */
  readonly rendering: Promise<unknown> | undefined;
  /** They stand in for each other, and the values of other fields decide which one is in use. */
  readonly hasAlternatives: boolean;
  read(): ControlsReading;
  /** What a native reset would leave in them. */
  readDefault(): unknown;
  /** True once, if they were empty when first read and have since taken the default that their markup gives them. */
  takeLateDefault(): boolean;
  shows(value: unknown): boolean;
  /** As `shows`, and also true for text on its way to that value. */
  means(value: unknown): boolean;
  canShow(value: unknown): boolean;
  /** A component has been given `value` too, and shows it in them in a form of its own. */
  isFormattedFrom(value: unknown): boolean;
  /** The items of a list that no box or option stands for. */
  unofferedItems(value: unknown): readonly unknown[];
  /** Returns whether any control changed. */
  write(value: unknown, options: ShowOptions): boolean;
  setOwnModel(value: unknown): void;
}

export interface ValueSource {
  readonly controls: ValueControls;
  /** What the values hold while the controls are empty, if not what they read as. */
  readonly whenEmpty: { value: unknown } | undefined;
  /** The controls are only read, for the rules of other fields. */
  readonly isReadOnly: boolean;
}

export interface ValueListener {
  readonly name: string;
  readonly isDirty: boolean;
  /** The controls have been read. They may hold what they held before. */
  valueRead({ isNew }: { isNew: boolean }): void;
  reportOnce(message: string): void;
}

const UNREAD: ControlsReading = { value: undefined, held: ABSENT, blank: true, disabled: false };

/** One field's part of the values: where it is, what it is, and what the controls make of it. */
export class FieldValue {
  readonly source: ValueSource;
  readonly listener: ValueListener;
  #path?: Path;
  #key = '';
  #reading = UNREAD;
  #data: unknown = ABSENT;
  #isGiven = false;
  #default: unknown = ABSENT;
  /** A value that the controls could not take yet: an option may still be loading. */
  #awaited: unknown = ABSENT;
  #lastShown: unknown = ABSENT;
  /** A custom element is rendering our write, and may still adjust it. */
  #isSettling = false;

  constructor(source: ValueSource, listener: ValueListener) {
    this.source = source;
    this.listener = listener;
  }

  /** A field with no name, or whose place is taken, has none. */
  get path(): Path | undefined {
    return this.#path;
  }

  get key(): string {
    return this.#key;
  }

  placeAt(path: Path | undefined): void {
    this.#path = path;
    this.#key = path ? pathKey(path) : '';
  }

  /** Its path in these values, which may spell the whole name as one key. */
  pathIn(values: Values): Path {
    const { name } = this.listener;
    return name !== this.#path![0] && Object.hasOwn(values, name) ? [name] : this.#path!;
  }

  /** What the controls held when they were last read. Rules check this. */
  get reading(): ControlsReading {
    return this.#reading;
  }

  get isUnread(): boolean {
    return this.#reading === UNREAD;
  }

  /** What the values hold for it, or will once an edit is saved. `ABSENT` if they hold nothing. */
  get data(): unknown {
    return this.#data;
  }

  /** The data, also while it is disabled or the values lack it. */
  get held(): unknown {
    return this.#data === ABSENT ? this.#reading.held : this.#data;
  }

  /** The data came from the app, and not from the controls. */
  get isGiven(): boolean {
    return this.#isGiven;
  }

  /** What a submit sends: the data, less what disabled controls hold. */
  get answer(): unknown {
    const { value, held, disabled } = this.#reading;
    if (value === undefined) return ABSENT;
    // A hidden twin posts the text of a disabled control's value, or something else.
    const isWhole = isIdentical(value, held) || (disabled && isScalar(held) && String(held) === value);
    return isWhole ? this.#data : this.#toData(value);
  }

  /** What the controls held before any value was given. It is the initial value where none is given. */
  get default(): unknown {
    return this.#default;
  }

  setDefault(held: unknown): void {
    this.#default = held === ABSENT ? held : snapshot(this.#toData(held));
  }

  restoredDefault(): unknown {
    return this.#default === ABSENT ? null : restore(this.#default);
  }

  /** Reads the controls. Returns whether they hold something new. */
  read({ isEdit }: { isEdit: boolean }): boolean {
    const { controls } = this.source;
    const before = this.#reading;
    const reading = (this.#reading = controls.read());
    const isAdjustment = this.#isSettling && this.#isGiven && !isEdit;
    if (this.#isSettling) this.#isSettling = !isEdit && !!controls.rendering;
    // A widget may change its object in place, and fire an event.
    const isNew =
      !isIdentical(before.held, reading.held) || (isEdit && isRecord(reading.held) && !isArray(reading.held));
    if (isNew) this.#awaited = isAdjustment ? this.#awaited : ABSENT;
    this.listener.valueRead({ isNew: isNew && before !== UNREAD });
    return isNew && !isAdjustment;
  }

  /** Makes `value` the data, as the app gave it. */
  takeGiven(value: unknown): void {
    this.#data = withOwnList(value);
    this.#isGiven = true;
  }

  /** Makes what the controls hold the data. With `keepsUnoffered`, items that no box stands for stay in a list. */
  takeFromControls({ keepsUnoffered }: { keepsUnoffered: boolean }): void {
    const former = this.#data;
    let { held } = this.#reading;
    if (keepsUnoffered && (isArray(former) || former instanceof Set)) {
      const unoffered = this.source.controls.unofferedItems(former);
      if (isArray(held)) held = [...held, ...unoffered];
      // A list of boxes that happens to have only one is still a list.
      else if (this.source.controls.canShow(former) && typeof held !== 'boolean')
        held = [...(this.#reading.blank ? [] : toList(held)), ...unoffered];
      if (former instanceof Set && isArray(held)) held = new Set(held);
    }
    this.#data = this.#toData(held);
    this.#isGiven = false;
  }

  /** The values have no place for it: its row is gone, or the object around it is `null`. */
  dropData(): void {
    this.#data = ABSENT;
    this.#isGiven = false;
  }

  /** Writes `value` to the controls. Returns whether any changed. */
  show(value: unknown, options: ShowOptions): boolean {
    const { controls, isReadOnly } = this.source;
    const shown = (this.#lastShown = this.#toShown(value));
    const isChanged = !isReadOnly && controls.write(shown, options);
    this.#isSettling = false;
    this.read({ isEdit: false });
    this.#isSettling = !!controls.rendering;
    this.#awaited = isEmpty(shown) || controls.means(shown) ? ABSENT : value;
    return isChanged;
  }

  /** What has been written since the last call. A list may have been longer or shorter than its controls. */
  takeLastShown(): unknown {
    const shown = this.#lastShown;
    this.#lastShown = ABSENT;
    return shown;
  }

  get awaited(): unknown {
    return this.#awaited;
  }

  shows(value: unknown): boolean {
    return this.source.controls.shows(this.#toShown(value));
  }

  /** Says so once if the controls could never show `value`. */
  checkShowable(value: unknown): boolean {
    if (this.#awaited === ABSENT || this.source.controls.canShow(this.#toShown(value))) return true;
    const kind = typeof value === 'object' ? 'an object' : 'of another form';
    this.listener.reportOnce(
      aboutField(
        this.listener.name,
        `its control cannot show its value, which is ${kind}. The value is kept as it is.`,
      ),
    );
    return false;
  }

  /** Says so once if the form and a component would write over each other's version of `value`. */
  checkUnformatted(value: unknown): void {
    if (!this.source.controls.isFormattedFrom(value)) return;
    const cause = 'its component has a v-model too, and shows other text than the value.';
    const remedy = 'Take the name off the component, and give it to a <v-validate> around it.';
    this.listener.reportOnce(aboutField(this.listener.name, `${cause} ${remedy}`));
  }

  /** Going back to the initial text is no change, whatever type the initial value has. */
  differsFrom(initial: unknown): boolean {
    const data = this.#data;
    if (data === ABSENT || initial === ABSENT || sameData(data, initial)) return false;
    if (isBlank(data) && isBlank(initial)) return false;
    // The usual edit, which needs no look at the controls.
    if (typeof data === 'string' && isBlank(initial) && !this.#reading.blank) return true;
    // Ticked boxes have no order.
    if (isArray(data) && isArray(initial))
      return data.length !== initial.length || !this.shows(initial) || !this.shows(data);
    return this.#isGiven || !this.shows(initial);
  }

  #toData(held: unknown): unknown {
    const { whenEmpty } = this.source;
    return whenEmpty && isEmpty(held) ? whenEmpty.value : held;
  }

  #toShown(value: unknown): unknown {
    const { whenEmpty } = this.source;
    return whenEmpty && same(value, whenEmpty.value) ? null : value;
  }
}
