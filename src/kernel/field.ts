import { htmlFailures, patternMistakes } from '../core/constraints.js';
import { isRecord, same } from '../core/data.js';
import { aboutField, report } from '../core/errors.js';
import { isUnreadable, mainFailures, unchecked } from '../core/failures.js';
import { controlsInUse, conversionOf, isList, isToggle, NO_CONVERSION, visibleControls } from '../core/field-value.js';
import { isJudgedByBox } from '../core/markup.js';
import { displayName, distinct, messageOf, resolveMessage, type Subject } from '../core/messages.js';
import { compact, firstOf, isArray, isEmpty, isScalar, joined, NONE, toList } from '../core/objects.js';
import { keyOfName, type Path } from '../core/paths.js';
import type { Failure } from '../core/types.js';
import { authored, removeAuthored } from './attributes.js';
import { type Control, controlOf } from './control.js';
import { closest } from './dom.js';
import { FieldView } from './field-view.js';
import { DIRTY, FOCUSED, INVALID, MODIFIED, PENDING, SUBMITTED, TOUCHED, VALID } from './flags.js';
import type { Form } from './form.js';
import {
  controlsFit,
  controlsHave,
  type ControlsReading,
  isWriting,
  readControls,
  writeControls,
  type WriteOptions,
} from './group.js';
import { call } from './hooks.js';
import type { StateEntry } from './state.js';
import { describe, withoutEcho } from './subject.js';
import { snapshot, withOwnList } from './tree.js';
import type { ValidateOn } from './types.js';
import type { Wrapper } from './wrapper.js';

/** `validate()` has asked for its errors to show. */
const REVEALED = 1 << 8;
/** Someone has edited it or asked for its verdict, so rules with `immediate: false` count. */
const REQUESTED = 1 << 9;
const COMPOSING = 1 << 10;
/** Slow checks and the display wait for the moment that `validate-on` names. */
const DEFERRED = 1 << 11;
/** It was reset while it had the focus, so leaving it is no touch. */
const FRESH = 1 << 12;
const PUBLIC = DIRTY | TOUCHED | FOCUSED | SUBMITTED;
const LASTING = DIRTY | TOUCHED | SUBMITTED | REVEALED | REQUESTED;

const UNREAD: ControlsReading = { value: undefined, held: undefined, blank: true, disabled: false };

/** What the `rules` feature gives to a field that has rules or warnings. */
export interface Runner {
  readonly isRequired: boolean;
  readonly isPending: boolean;
  /** A check is out, or has yet to start, that could make the field invalid. */
  readonly isUnanswered: boolean;
  /** What is wrong with the rules themselves. */
  readonly mistake: string | undefined;
  /** Runs the quick rules, and adds the answer of the slow ones if it is in. Those wait while `othersFail`. */
  errors(othersFail: boolean): readonly Failure[];
  warnings(othersFail: boolean): readonly Failure[];
  /** Starts the slow rules that wait, after `delay` ms. */
  start(delay: number): void;
  /** Forgets an answer that was no answer, so that the check is made again. */
  retry(): void;
  /** Calls off what is under way. With `keepsAnswers`, one that is in still counts later. */
  stop(keepsAnswers: boolean): void;
}

/** What messages are drawn from. It lags behind the verdict while `validate-on` holds it back. */
export interface Display {
  bits: number;
  failures: readonly Failure[];
  warnings: readonly Failure[];
  /** Errors show whatever `show` says. */
  isForced: boolean;
}

function fieldsetNames(element: HTMLElement): readonly string[] {
  const fieldset = closest(element.parentElement, 'fieldset[name]') as HTMLFieldSetElement | null;
  return fieldset ? [fieldset.name, ...fieldsetNames(fieldset)] : NONE;
}

/**
 * The controls of one name, with their value, marks and verdict. A form's `root` has the name `''` and the errors of
 * the form as a whole. Controls of one name that are judged one by one are each a field too: a box of the whole.
 */
export class Field {
  readonly form: Form;
  readonly whole: Field | undefined;
  readonly view = new FieldView(this);
  name = '';
  /** In document order. */
  controls: readonly Control[] = NONE;
  boxes: readonly Field[] = NONE;
  wrappers: readonly Wrapper[] = NONE;
  /** The wrapper whose settings count. */
  wrapper: Wrapper | undefined;
  groups: readonly string[] = NONE;
  conversion = NO_CONVERSION;
  /** Set if the values of other fields decide which of its controls is in use. It then takes its own value last. */
  beforeShow: (() => void) | undefined;

  /** Its place in the values. It has none if its controls have no name, or if another field has that place. */
  path: Path | undefined;
  key = '';
  /** What the controls held when they were last read. Rules check this. */
  reading = UNREAD;
  /** What the data holds for it, or will once an edit is saved. */
  data: unknown;
  /** What a submit sends: the data, less what disabled controls hold. */
  answer: unknown;
  /** What the controls held before any value was given. It is the initial value where none is given. */
  default: unknown;
  /** The data came from the app, and not from the controls. */
  isGiven = false;
  /** The controls could not take that value: its option may still be loading. */
  isUnshown = false;
  /** A custom element is rendering our write, and what it makes of that is no edit. */
  isSettling = false;
  /** It must be read before it is checked. */
  needsReading = false;

  failures: readonly Failure[] = NONE;
  warnings: readonly Failure[] = NONE;
  /** Those that it shows just now. The form's `serverErrors` sets this. */
  serverErrors: readonly Failure[] = NONE;
  /** `VALID`, `INVALID`, `PENDING`, or 0 while there is none. */
  verdict = 0;
  /** A feature's `check` sets this while it waits for an answer. */
  isWaiting = false;
  isBusy = false;
  runner: Runner | undefined;
  display: Display | undefined;
  /** What was last written of it into the state. */
  entry: StateEntry | undefined;

  #marks = 0;
  /** What it held when the focus came. */
  #heldAtFocus: unknown;
  /** For a box: what is wrong with its list as a whole. */
  #listFailures: readonly Failure[] = NONE;
  #subject: Subject | undefined;
  #needsOneTick = false;
  #reported?: Set<string>;

  constructor(form: Form, whole?: Field) {
    this.form = form;
    this.whole = whole;
  }

  // Its markup.

  /** Without the hidden inputs, unless there is nothing else. */
  get visible(): readonly Control[] {
    return visibleControls(this.controls);
  }

  /** Outside a `<v-form>`, a control that is not wrapped is only read, for the rules of others. */
  get isReadOnly(): boolean {
    return !this.form.host && !this.wrappers.length && !this.boxes.length;
  }

  /** The control at fault, or else the one that the user would go to. */
  get mainControl(): Control | undefined {
    const enabled = this.visible.filter((control) => !control.disabled);
    const isAtFault = (control: Control): boolean =>
      isToggle(control) ? control.type === 'radio' && control.checked : htmlFailures('', [control]).length > 0;
    return (enabled.length > 1 ? enabled.find(isAtFault) : undefined) ?? enabled[0];
  }

  /** Its label, language and own messages. */
  get subject(): Subject {
    const subject = (this.#subject ??= describe(this));
    subject.value = this.reading.value;
    return subject;
  }

  /** Its markup has changed. */
  refresh(): void {
    if (this.whole) return this.whole.refresh();
    if (!this.form.has(this)) return;
    const { visible, name } = this;
    const hasAutoMessages = this.form.view.autoMessages !== undefined;
    const hasBoxes =
      visible.length > 0 && isJudgedByBox(name, visible, { hasAutoMessages, wasSo: this.boxes.length > 0 });
    if (hasBoxes || this.boxes.length) this.#setBoxes(hasBoxes ? visible : NONE);
    this.#readMarkup();
    for (const box of this.boxes) box.#readMarkup();
  }

  #setBoxes(controls: readonly Control[]): void {
    const before = new Map(this.boxes.map((box) => [box.controls[0]!, box]));
    for (const control of this.controls) control.box = this;
    if (!before.size) this.view.clear();
    this.boxes = controls.map((control) => {
      const box = (control.box = before.get(control) ?? new Field(this.form, this));
      // Boxes that were judged together until now go on from where they were.
      if (!this.boxes.length) box.inherit(this);
      if (!before.delete(control)) box.added();
      return Object.assign(box, { name: this.name, controls: [control] });
    });
    for (const box of before.values()) this.form.drop(box);
    for (const { wrapper } of this.controls) wrapper?.findField();
  }

  #readMarkup(): void {
    const { controls, visible } = this;
    const inUse = controlsInUse(controls);
    this.wrappers = this.boxes.length
      ? NONE
      : compact(controls.flatMap((each) => (each.wrapper?.control === each ? each.wrapper : NONE)));
    this.wrapper = this.wrappers.find(
      (wrapper) => inUse === controls || inUse.some((each) => each.wrapper === wrapper),
    );
    const groups = visible.flatMap(({ element, wrapper }) =>
      joined(wrapper?.element.group?.match(/\S+/g) ?? NONE, fieldsetNames(element)),
    );
    this.groups = compact(groups.length > 1 ? [...new Set(groups)] : groups);
    this.#subject = undefined;
    this.#needsOneTick =
      visible.length > 1 && visible.every((box) => isToggle(box) && box.type === visible[0]!.type && !limitsTicks(box));
    for (const mistake of this.boxes.length ? NONE : patternMistakes(controls)) this.report(mistake);
    call('refresh', this);
    this.view.invalidate();
    this.reread();
  }

  /** It has gained or lost controls or options, and they may no longer show its value. */
  choicesChanged(): void {
    if (this.isRead) this.form.values.reshow(this);
    this.reread();
  }

  /** Names a mistake of the author's, once. */
  report(cause: unknown): void {
    const message = this === this.form.root ? String(cause) : aboutField(this.name, cause);
    if (this.#reported?.has(message)) return;
    (this.#reported ??= new Set()).add(message);
    report(message);
  }

  // Its value.

  get isRead(): boolean {
    return this.reading !== UNREAD;
  }

  /** The data, also where the values lack it. */
  get held(): unknown {
    return this.data === undefined ? this.#toData(this.reading.held) : this.data;
  }

  get isModified(): boolean {
    const { values } = this.form;
    const { held: data, reading } = this;
    const initial = values.initial.of(this);
    if (initial === undefined || (reading.disabled && !values.model)) return false;
    if (same(data, initial) || (isEmpty(data) && isEmpty(initial))) return false;
    // The usual edit, which needs no look at the controls.
    if (typeof data === 'string' && isEmpty(initial) && !reading.blank) return true;
    // Ticked boxes have no order, and going back to the initial text is no change, whatever type the initial value has.
    const differs =
      isArray(data) && isArray(initial) ? data.length !== initial.length || !this.shows(data) : this.isGiven;
    return differs || !this.shows(initial);
  }

  #toData(held: unknown): unknown {
    const whenEmpty = this.wrapper?.whenEmpty;
    return whenEmpty && isEmpty(held) ? whenEmpty.value : held;
  }

  #toShown(value: unknown): unknown {
    const whenEmpty = this.wrapper?.whenEmpty;
    return whenEmpty && same(value, whenEmpty.value) ? null : value;
  }

  shows(value: unknown): boolean {
    return controlsHave(this, this.#toShown(value));
  }

  setDefault(held: unknown): void {
    this.default = snapshot(this.#toData(held));
  }

  /** `undefined` if the values have no place for it: its row is gone, or the object around it is `null`. */
  setData(value: unknown, { isGiven = false, isMutated = false } = {}): void {
    this.data = withOwnList(value);
    this.isGiven = isGiven;
    this.isUnshown &&= isGiven;
    this.#updateAnswer(isMutated);
  }

  takeFromControls(): void {
    const { held } = this.reading;
    this.setData(this.#toData(held), { isMutated: isRecord(held) && held === this.data });
  }

  #updateAnswer(isMutated?: boolean): void {
    const { value, held, disabled } = this.reading;
    const before = this.answer;
    // A hidden twin posts the text of a disabled control's value, or something else.
    const isWhole = same(value, held) || (disabled && isScalar(held) && String(held) === value);
    this.answer = value === undefined ? value : isWhole ? this.held : this.#toData(value);
    const isSame = before === this.answer ? !isMutated : !isRecord(toList(before)[0]) && same(before, this.answer);
    if (this.path && !isSame) this.form.values.answerChanged(this);
  }

  #readControls(): void {
    const reading = readControls(this);
    // A page may disable its controls while it saves, which says nothing about their values.
    const isHeldUp = reading.disabled && this.isRead && !this.reading.disabled && this.form.saves.isOpen;
    this.reading = isHeldUp ? { ...this.reading, value: reading.held, held: reading.held } : reading;
    this.needsReading = false;
    this.recheck();
    for (const box of this.boxes) box.reread();
  }

  /** Controls that show the `given` value when they appear were filled by the host, and tell nothing of their default. */
  readFirst(given?: unknown): void {
    if (this.isRead) return;
    this.#readControls();
    const isFilled = !isEmpty(given) && !this.reading.blank && this.shows(given);
    if (this.default === undefined) this.setDefault(isFilled ? null : this.reading.held);
  }

  /** Reads the controls. Something new in them is an edit. */
  read(): void {
    const { edits, values } = this.form;
    const isByUser = !!edits.get(this);
    const { held: before, disabled: wasDisabled } = this.reading;
    edits.delete(this);
    if (!this.isRead) return this.readFirst();
    this.#readControls();
    const { held, disabled } = this.reading;
    // A widget may change its object in place, and fire an event.
    const isNew = !same(before, held) || (isByUser && toList(held).some(isRecord));
    const isAdjustment = this.isSettling && this.isGiven && !isByUser;
    // A mask sets the value first, and then says that it was the user.
    if ((isNew && !isAdjustment) || (isByUser && values.model?.isUnsaved(this))) {
      if (!values.model) this.form.serverErrors.clear(this);
      values.takeEdit(this, isByUser);
    }
    if (isByUser) this.form.submits.edited();
    if (wasDisabled && !disabled && this.path && this.data === undefined)
      values.request(this, { ifAbsent: 'keep', isNew: true });
    this.#updateAnswer();
  }

  /** Writes a value to the controls. Returns whether any changed. */
  show(value: unknown, options: WriteOptions): boolean {
    const shown = this.#toShown(value);
    const isChanged = !this.isReadOnly && writeControls(this, shown, options);
    this.form.edits.delete(this);
    this.#readControls();
    const isDisabledOption = this.controls[0]!.type === 'select-one' && this.reading.held === '';
    this.isUnshown = !isEmpty(shown) && (isDisabledOption || !controlsHave(this, shown, 'means'));
    this.isSettling = isChanged && !this.controls[0]!.isSynchronous;
    return isChanged;
  }

  // What happens to it.

  get isDirty(): boolean {
    return !!(this.#marks & DIRTY);
  }

  get isFocused(): boolean {
    return !!(this.#marks & FOCUSED);
  }

  /** The user is in it, and has changed it since coming there. */
  get isBeingEdited(): boolean {
    return this.isFocused && this.isDirty && !same(this.#heldAtFocus, this.reading.held);
  }

  get isRequested(): boolean {
    return !!(this.#marks & REQUESTED);
  }

  get isComposing(): boolean {
    return !!(this.#marks & COMPOSING);
  }

  set isComposing(isComposing: boolean) {
    this.#mark(isComposing ? COMPOSING : 0, COMPOSING);
  }

  get bits(): number {
    let marks = this.#marks;
    for (const box of this.boxes) marks |= box.#marks;
    return this.verdict | (marks & PUBLIC) | (this.isModified ? MODIFIED : 0);
  }

  get #validateOn(): ValidateOn {
    return this.wrapper?.element.validateOn || this.form.host?.validateOn || 'input';
  }

  #mark(added: number, deleted = 0): void {
    this.#marks = (this.#marks & ~deleted) | added;
  }

  /** As `#mark`, for its boxes too, and has that shown. */
  #markAll(added: number, deleted = 0): void {
    this.#mark(added, deleted);
    for (const box of this.boxes) box.#markAll(added, deleted);
    this.redraw();
  }

  added(): void {
    const { root } = this.form;
    // An error that the form has shown for its path goes on showing, here.
    const showsAtOnce =
      root.#marks & (SUBMITTED | REVEALED) && root.failures.some(({ about }) => about === keyOfName(this.name));
    if (showsAtOnce && root.display?.failures.length) this.#markAll(root.#marks & (SUBMITTED | REVEALED));
    if (this.#validateOn === 'submit' && !(this.#marks & SUBMITTED)) this.#mark(DEFERRED);
  }

  /** Takes over the marks of a field that has left, or that it is a box of. */
  inherit(former: Field): void {
    this.#marks = (this.#marks & FOCUSED) | (former.#marks & LASTING);
    if (!this.whole) this.default = former.default;
  }

  /** The user has changed it. */
  edited(): void {
    const isLive = this.#validateOn === 'input' || (this.#validateOn === 'eager' && this.view.showsError);
    // What a server has rendered was about the former value.
    for (const { element } of this.isDirty ? NONE : this.visible)
      if (authored(element, 'aria-invalid') === 'true') removeAuthored(element, 'aria-invalid');
    this.#mark(DIRTY | REQUESTED | (isLive ? 0 : DEFERRED), FRESH | DEFERRED);
    this.form.serverErrors.clear(this);
    this.form.noteEdit(this, true);
    this.whole?.edited();
  }

  changedByScript(control: Control): void {
    const { reset } = this.form;
    const isNew = (): boolean => !same(readControls(this).held, this.reading.held);
    const isEcho = (isWriting() && !control.isSynchronous) || (reset.isUnderWay && !(reset.isOver && isNew()));
    if (isEcho) return this.reread();
    if (reset.isOver) reset.spare(this);
    if (!isWriting() && call('isUsersEdit', control) && isNew()) control.box.edited();
    else this.form.noteEdit(this, false);
  }

  /** Checks it at once, so that the next line of a script that has set `control` finds native validity right. */
  updateValidity(control: Control): void {
    if (this.form.reset.isUnderWay && !this.form.reset.isOver) return;
    // A script that sets each control of a name in turn, as "Select all" does, would have all of them read every time.
    const isPlain = !this.runner && !conversionOf([this.controls[0]!, control]) && !this.hasServerErrors;
    const isSurelyValid =
      isPlain &&
      this.#needsOneTick &&
      this.verdict === VALID &&
      !control.pageMessage &&
      this.controls.some((box) => box.checked && !box.disabled);
    if (isSurelyValid) control.setGroupAnswered(true);
    else this.form.checkNow(isPlain ? control.box : this);
  }

  /** The user has finished a change, as the `change` event tells. */
  committed(): void {
    if (this.#validateOn === 'change') this.#mark(0, DEFERRED);
    this.redraw();
  }

  /** Neither this nor `blurred` redraws, as a message that appears during a click can take the click away. */
  focused(): void {
    if (!this.isFocused) this.#heldAtFocus = this.reading.held;
    this.#mark(FOCUSED);
  }

  /** Returns whether leaving it touches it. */
  blurred(): boolean {
    const isFresh = this.#marks & FRESH;
    this.#mark(0, FOCUSED | COMPOSING | FRESH);
    return !isFresh;
  }

  setTouched(isTouched: boolean): void {
    this.#mark(isTouched ? TOUCHED : 0, TOUCHED | (this.#validateOn === 'submit' ? 0 : DEFERRED));
    for (const box of this.boxes) box.setTouched(isTouched);
    this.redraw();
  }

  /** Someone waits for its verdict. With `retries`, the checks that gave no answer are made again. */
  requested(retries: boolean): void {
    this.#mark(REQUESTED, COMPOSING);
    if (retries) this.runner?.retry();
    for (const box of this.boxes) box.requested(retries);
    this.reread();
  }

  revealed(): void {
    this.#markAll(REVEALED, DEFERRED);
  }

  /** If it has been edited, touched, submitted or revealed. Each box for itself. */
  revealedIfUsed(): void {
    if (![this, ...this.boxes].some((each) => each.#marks & (DIRTY | TOUCHED | SUBMITTED | REVEALED))) return;
    this.#mark(REVEALED, DEFERRED);
    for (const box of this.boxes) box.revealedIfUsed();
    this.redraw();
  }

  submitted(): void {
    this.markSubmitted();
    if (this.hasServerErrors) this.clearServerErrors();
  }

  markSubmitted(): void {
    this.#markAll(SUBMITTED, DEFERRED);
  }

  /** Back to how it was before anyone used it. */
  clearMarks(): void {
    this.#marks = this.isFocused ? FOCUSED | FRESH : 0;
    this.display = undefined;
    this.form.serverErrors.clear(this);
    this.added();
    this.runner?.stop(false);
    for (const box of this.boxes) box.clearMarks();
    this.reread();
  }

  /** With those of its boxes. */
  clearServerErrors(): void {
    for (const each of [this, ...this.boxes]) this.form.serverErrors.clear(each);
  }

  get hasServerErrors(): boolean {
    return this.serverErrors.length > 0 || this.boxes.some((box) => box.hasServerErrors);
  }

  /** Its controls may hold something new, or break other constraints. */
  reread(): void {
    this.needsReading = true;
    this.recheck();
  }

  /** Its value stands, but its verdict may not. */
  recheck(): void {
    this.form.queue(this.form.stale, this);
  }

  /** Its verdict stands, but its marks or what it shows may not. */
  redraw(): void {
    this.form.queue(this.form.unrendered, this);
    this.whole?.redraw();
  }

  // Its verdict.

  /** By an attribute or a rule. */
  get isRequired(): boolean {
    const isMarked = (control: Control): boolean => control.attribute('required') !== null;
    if (this.reading.disabled) return false;
    return !!this.runner?.isRequired || this.visible.some(isMarked) || this.boxes.some((box) => box.isRequired);
  }

  get isPending(): boolean {
    return this.verdict === PENDING;
  }

  /** A check is out that could still make it invalid. */
  get isUndecided(): boolean {
    return (
      this.isPending ||
      this.isBusy ||
      this.isWaiting ||
      !!this.runner?.isUnanswered ||
      this.boxes.some((box) => box.isUndecided)
    );
  }

  /** For the root of a form that waits: it is pending, or fails for the part that could not be had. */
  checkWaiting(): void {
    const hasFailed = this.form.backlog.lack === 'failed';
    this.isWaiting = !hasFailed;
    this.failures = this.#withMessages(joined(this.serverErrors, hasFailed ? [unchecked('feature')] : NONE));
    this.verdict = this.failures.length ? INVALID : PENDING;
    this.form.unrendered.add(this);
  }

  /** Judges the value last read, and tells the browser. */
  check(): void {
    if (this.needsReading) this.read();
    this.form.stale.delete(this);
    this.form.unrendered.add(this);
    if ((this.isBusy = !!call('isBusy', this))) return;
    const before = this.failures;
    const { isActive } = this.form;
    this.failures = this.warnings = NONE;
    this.isWaiting = false;
    if (isActive && !this.reading.disabled) this.#judge();
    else this.runner?.stop(false);
    let isPending = (this.isWaiting as boolean) || !!this.runner?.isPending;
    if (this.boxes.length) isPending = this.#joinBoxes() || isPending;
    if (this.isComposing) {
      // Half-composed text earns no new error, and no pass either.
      isPending ||= this.failures.length > 0;
      this.failures = this.failures.filter(({ key }) => before.some((failure) => failure.key === key));
    }
    this.verdict = this.failures.length ? INVALID : isPending ? PENDING : isActive ? VALID : 0;
    if (!this.isReadOnly && !this.boxes.length) this.#setNativeValidity();
    this.whole?.recheck();
  }

  #judge(): void {
    const { controls, serverErrors, wrappers } = this;
    const isJudged = controls.length > 0 && !this.isReadOnly && !this.boxes.length;
    const found = isJudged ? htmlFailures(this.whole ? '' : this.name, controls) : [];
    for (const failure of found) failure.hint &&= withoutEcho(this, 'title', failure.hint);
    // The server would refuse it too. Boxes may only be filtered, so a list passes once the user has chosen.
    const isUnoffered = this.isUnshown && !(this.isDirty && isArray(this.reading.held));
    if (isUnoffered && this.visible.every((control) => control.choices)) found.push({ key: 'unexpected' });
    if (this.isUnshown && !controlsFit(this, this.data))
      this.report(
        `its control cannot show its value, which is ${typeof this.data === 'object' ? 'an object' : 'of another form'}. The value is kept as it is.`,
      );
    call('check', this, found);
    const marked = isJudged ? joined<{ pageMessage: string }>(controls, wrappers) : NONE;
    // As in a browser, the page's own message comes before any other.
    let first = serverErrors;
    for (const { pageMessage } of this === this.form.root ? this.form.fieldlessWrappers : marked)
      if (pageMessage) first = [...first, { key: 'custom', literal: pageMessage }];
    const runner = found.some(isUnreadable) ? undefined : (call('runner', this) ?? undefined);
    if (!runner) this.runner?.stop(false);
    this.runner = runner;
    const all = runner ? joined(found, runner.errors(found.length + first.length > 0)) : found;
    this.failures = joined(this.#withMessages(joined(first, mainFailures(all))), this.#listFailures);
    if (runner) this.warnings = this.#withMessages(runner.warnings(this.failures.length > 0));
  }

  /** Hands its own failures to the first box to show, and takes those of all. Returns whether any is pending. */
  #joinBoxes(): boolean {
    const { boxes } = this;
    const first = boxes.find(({ reading }) => !reading.disabled);
    for (const box of boxes) {
      const failures = box === first ? this.failures : NONE;
      if (same(failures.map(messageOf), box.#listFailures.map(messageOf))) continue;
      box.#listFailures = failures;
      box.recheck();
    }
    this.failures = distinct(boxes.flatMap(({ failures }) => failures));
    this.warnings = distinct(boxes.flatMap(({ warnings }) => warnings));
    return boxes.some(({ isPending }) => isPending);
  }

  #withMessages(failures: readonly Failure[]): readonly Failure[] {
    for (const failure of failures) {
      const usual = resolveMessage(failure, this.subject);
      failure.text = firstOf(this.view.ownMessages, (messages) => messages.slotText(failure, usual)) ?? usual;
      if (failure.name) failure.namedText = this.#withName(failure);
    }
    return compact(distinct(failures));
  }

  /** "Required" at the top of the form would not tell of what. The messages about a list have its label already. */
  #withName({ key, name, text }: Failure): string {
    const subject = this.form.find(name!)?.subject ?? { name: name!, locale: this.subject.locale };
    return /^(server|schema)$/.test(key) ? `${displayName(subject)}: ${text}` : text!;
  }

  /** So that `:invalid` and `checkValidity()` agree with us. A pending field is invalid, or it would pass a plain form unchecked. */
  #setNativeValidity(): void {
    const { failures, wrappers, controls } = this;
    const error = failures[0]?.text ?? '';
    const blocks = this.isPending && !this.form.submits.passesPending;
    const waiting = blocks ? resolveMessage({ key: 'pending' }, this.subject) : '';
    // A wrapper can block alone, which spares the control a flash of `:invalid`.
    const forControls = error || (waiting && wrappers.some(({ internals }) => internals.willValidate) ? '' : waiting);
    const main = error || waiting ? this.mainControl : undefined;
    const isAnswered =
      controls.length > 1 &&
      isList(this.name, this.visible) &&
      !this.reading.disabled &&
      !failures.some(({ missing }) => missing);
    for (const control of controls) {
      control.setMessage(control === main || (main && isToggle(control)) ? forControls : '');
      control.setGroupAnswered(isAnswered);
    }
    for (const wrapper of wrappers) wrapper.setValidity(error || waiting, failures, main?.widget);
  }

  /** Starts the slow checks whose moment has come, or with `all` each that waits. */
  startChecks(all = false): void {
    if (all) for (const box of this.boxes) box.startChecks(all);
    if (all || !(this.#marks & (DEFERRED | COMPOSING)))
      this.runner?.start(all ? 0 : Number(this.wrapper?.element.debounce));
  }

  /** Decides what it shows of its verdict. Under `validate-on` that stays as it was for a while. Server errors never wait. */
  updateDisplay(bits: number): void {
    const { failures, warnings, display: shown } = this;
    // Server errors are listed first.
    const server = this.serverErrors.includes(failures[0]!) ? failures[0] : undefined;
    if (this.#marks & DEFERRED && shown && (!server || shown.failures.includes(server))) {
      shown.failures = shown.failures.filter((failure) => failure.key !== 'server' || failures.includes(failure));
      // The language or the label may have changed.
      this.#withMessages(joined(shown.failures, shown.warnings));
    } else {
      const isForced = !!(this.#marks & REVEALED || server);
      this.display = { bits: this.isComposing ? bits & ~PENDING : bits, failures, warnings, isForced };
    }
  }
}

function limitsTicks(box: Control): boolean {
  return (box.attribute('minlength') ?? box.attribute('maxlength')) !== null;
}

export function fieldOf(element: Element | null | undefined): Field | undefined {
  return controlOf(element)?.field;
}
