import { isRecord, same } from '../core/data.js';
import { isArray, isEmpty, isScalar, toList } from '../core/objects.js';
import { snapshot, withOwnList } from '../core/tree.js';
import type { Control } from './control.js';
import type { Field } from './field.js';
import {
  controlsHave,
  type ControlsReading,
  isWriting,
  readControls,
  writeControls,
  type WriteOptions,
} from './group.js';
import { bindingOf, call } from './hooks.js';

const UNREAD: ControlsReading = { value: undefined, withDisabled: undefined, blank: true, disabled: false };

/** One field's value, on its way between the controls and the form's values. docs/architecture.md has the glossary. */
export class FieldValue {
  /** What the controls held when they were last read. Rules check this. */
  reading = UNREAD;
  /** What the form stores for the field, or will once a bound model has taken the edit. */
  stored: unknown;
  /** What a submit gives: the stored value, less what disabled controls hold. */
  toSubmit: unknown;
  /** What the controls held before the app gave any value. It is the initial value where the app gives none. */
  default: unknown;
  /** The stored value came from the app, and not from the controls. */
  isGiven = false;
  /** The controls could not show the given value. Its option may still be loading. */
  isUnshown = false;
  /** A custom element is rendering a value that we wrote. If it adjusts that value, that is no edit. */
  isSettling = false;
  /** The controls must be read before the field is checked. */
  needsReading = false;
  readonly #field: Field;

  constructor(field: Field) {
    this.#field = field;
  }

  get isRead(): boolean {
    return this.reading !== UNREAD;
  }

  /** The stored value. Where the form stores none, as for a key that a model lacks, what it would store. */
  get storedOrRead(): unknown {
    return this.stored === undefined ? this.#toStored(this.reading.withDisabled) : this.stored;
  }

  /** `$modified`. */
  get isModified(): boolean {
    const { form, path, whole, controls } = this.#field;
    const { values } = form;
    const { storedOrRead: value, reading } = this;
    const initial = values.initial.of(this.#field);
    if (initial === undefined || (reading.disabled && !values.model)) return false;
    if (same(value, initial) || (isEmpty(value) && isEmpty(initial))) return false;
    // A control with no name shows what its binding gives it. If that is in the model, it is compared there.
    if (!path && !whole && values.model && bindingOf(controls[0]!)?.isTwoWay) return false;
    // Text typed into an empty field is the usual edit, and needs no look at the controls.
    if (typeof value === 'string' && isEmpty(initial) && !reading.blank) return true;
    // Controls that show the initial value are unmodified: "5" for 5, or the same boxes ticked in another order.
    // They tell nothing, though, of a value that the app gave or of items that have no box.
    const isBeyondControls =
      isArray(value) && isArray(initial) ? value.length !== initial.length || !this.shows(value) : this.isGiven;
    return isBeyondControls || !this.shows(initial);
  }

  /** Whether the controls show `value`. */
  shows(value: unknown): boolean {
    return controlsHave(this.#field, this.#toShown(value));
  }

  /** A `<v-fields>` entry may name another value for empty controls, in `whenEmpty`. */
  #toStored(read: unknown): unknown {
    const whenEmpty = this.#field.wrapper?.whenEmpty;
    return whenEmpty && isEmpty(read) ? whenEmpty.value : read;
  }

  #toShown(value: unknown): unknown {
    const whenEmpty = this.#field.wrapper?.whenEmpty;
    return whenEmpty && same(value, whenEmpty.value) ? null : value;
  }

  setDefault(read: unknown): void {
    this.default = snapshot(this.#toStored(read));
  }

  /** `undefined` means that the values have no place for the field: its row is gone, or the object around it is `null`. */
  setStored(value: unknown, { isGiven = false, isMutated = false } = {}): void {
    this.stored = withOwnList(value);
    this.isGiven = isGiven;
    this.isUnshown &&= isGiven;
    this.#updateToSubmit(isMutated);
  }

  /** Makes the last reading the stored value. */
  takeFromControls(): void {
    const { withDisabled: read } = this.reading;
    this.setStored(this.#toStored(read), { isMutated: isRecord(read) && read === this.stored });
  }

  /** With `isMutated`, a widget has changed the value's object in place. */
  #updateToSubmit(isMutated?: boolean): void {
    const { value, withDisabled, disabled } = this.reading;
    const before = this.toSubmit;
    // A hidden input beside a disabled control usually posts that control's value as text. Then the typed value counts.
    const postsAll =
      same(value, withDisabled) || (disabled && isScalar(withDisabled) && String(withDisabled) === value);
    this.toSubmit = value === undefined ? value : postsAll ? this.storedOrRead : this.#toStored(value);
    // An equal object is still a change, as the app gets the very object that was chosen.
    const isSame = before === this.toSubmit ? !isMutated : !isRecord(toList(before)[0]) && same(before, this.toSubmit);
    if (this.#field.path && !isSame) this.#field.form.values.toSubmitChanged(this.#field);
  }

  /** The controls hold something other than the last reading. */
  get isOutdated(): boolean {
    return !same(readControls(this.#field).withDisabled, this.reading.withDisabled);
  }

  /** Takes a new reading, and leaves the stored value as it is. */
  readControls(): void {
    const field = this.#field;
    const reading = readControls(field);
    const { withDisabled } = reading;
    // A page may disable its controls while it saves, which says nothing about their values.
    const isDisabledForSave = reading.disabled && this.isRead && !this.reading.disabled && field.form.saves.isOpen;
    this.reading = isDisabledForSave ? { ...this.reading, value: withDisabled, withDisabled } : reading;
    this.needsReading = false;
    field.recheck();
    for (const box of field.boxes) box.reread();
  }

  /** The first reading is the default. Not so if the controls show the `given` value already: then the host filled them. */
  readFirst(given?: unknown): void {
    if (this.isRead) return;
    this.readControls();
    const isFilledByHost = !isEmpty(given) && !this.reading.blank && this.shows(given);
    if (this.default === undefined) this.setDefault(isFilledByHost ? null : this.reading.withDisabled);
  }

  /** Reads the controls, and stores whatever is new in them as an edit. */
  read(): void {
    const field = this.#field;
    const { edits, values, serverErrors, submits } = field.form;
    const isByUser = !!edits.get(field);
    const { withDisabled: before, disabled: wasDisabled } = this.reading;
    edits.delete(field);
    if (!this.isRead) return this.readFirst();
    this.readControls();
    const { withDisabled: now, disabled } = this.reading;
    // A widget may change its object in place, and fire an event.
    const isNew = !same(before, now) || (isByUser && toList(now).some(isRecord));
    const isAdjustment = this.isSettling && this.isGiven && !isByUser;
    // A mask sets the value by script first, and only then fires the event that makes it the user's edit.
    if ((isNew && !isAdjustment) || (isByUser && values.model?.isUnsaved(field))) {
      if (!values.model) serverErrors.clear(field);
      values.takeEdit(field, isByUser);
    }
    if (isByUser) submits.edited();
    if (wasDisabled && !disabled && field.path && this.stored === undefined)
      values.request(field, { ifAbsent: 'keep', isNew: true });
    this.#updateToSubmit();
  }

  /** Writes a value to the controls. Returns whether any of them changed. */
  show(value: unknown, options: WriteOptions): boolean {
    const field = this.#field;
    const shown = this.#toShown(value);
    const isChanged = !field.isReadOnly && writeControls(field, shown, options);
    field.form.edits.delete(field);
    this.readControls();
    const first = field.controls[0]!;
    const isDisabledOption = first.type === 'select-one' && this.reading.withDisabled === '';
    this.isUnshown = !isEmpty(shown) && (isDisabledOption || !controlsHave(field, shown, 'means'));
    this.isSettling = isChanged && !first.isSynchronous;
    return isChanged;
  }

  /** A script has set one of the controls. */
  setByScript(control: Control): void {
    const field = this.#field;
    const { reset } = field.form;
    // A custom element sets itself in answer to our own write, and any control may in answer to a reset.
    const echoesWrite = isWriting() && !control.isSynchronous;
    const echoesReset = reset.isUnderWay && !(reset.isOver && this.isOutdated);
    if (echoesWrite || echoesReset) return field.reread();
    if (reset.isOver) reset.spare(field);
    if (!isWriting() && call('isUsersEdit', control) && this.isOutdated) control.box.marks.edited();
    else field.form.noteEdit(field, false);
  }
}
