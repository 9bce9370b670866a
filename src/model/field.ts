import { report } from '../core/errors.js';
import { displayName, type Subject } from '../core/messages.js';
import { NONE } from '../core/objects.js';
import type { Failure } from '../core/types.js';
import { nextDisplay } from './display.js';
import { FieldMarks } from './field-marks.js';
import type { Display, FieldSource, FieldStatus, FieldView } from './field-source.js';
import { MODIFIED, PENDING } from './flags.js';
import type { FieldState, ValidateOn } from './types.js';
import { FieldValue, type ValueListener } from './values/field-value.js';
import { Verdict, type VerdictForm, type VerdictSubject } from './verdict.js';

/** What a field needs from its form. */
export interface FieldHost extends VerdictForm {
  readonly validateOn: ValidateOn | undefined;
  /** Its controls hold something new. */
  changed(field: Field, options: { isByUser: boolean }): void;
  /** Its controls may hold something new, or break other constraints. */
  reread(field: Field): void;
  /** Its value stands, but its verdict may not. */
  recheck(field: Field): void;
  /** Its verdict stands, but its marks or what it shows may not. */
  republish(field: Field): void;
  valueRead(field: Field, options: { isNew: boolean }): void;
  isModified(value: FieldValue): boolean;
  /** A box is no longer a part of its field. */
  discard(box: Field): void;
}

/** What a field that leaves and comes back has kept. */
export interface FieldMemory {
  marks: FieldMarks;
  default: unknown;
}

/**
 * One field, whose methods say what has happened to it. The one named `''` holds the errors of the form as a whole.
 * Controls that share a name and are judged one by one are each a field too: a box of the one that has their value.
 */
export class Field implements FieldStatus, ValueListener, VerdictSubject {
  readonly source: FieldSource;
  readonly view: FieldView;
  readonly value: FieldValue;
  readonly verdict: Verdict;
  readonly #host: FieldHost;
  readonly #marks = new FieldMarks();
  #name = '';
  #boxes: readonly Field[] = NONE;
  #whole?: Field;

  #display?: Display;
  #publishedBits = 0;
  #state?: FieldState;
  #reported?: Set<string>;

  constructor(host: FieldHost, source: FieldSource, view: FieldView) {
    this.#host = host;
    this.source = source;
    this.view = view;
    this.value = new FieldValue(source, this);
    this.verdict = new Verdict(this, host);
  }

  get name(): string {
    return this.#name;
  }

  get boxes(): readonly Field[] {
    return this.#boxes;
  }

  /** The field that it is a box of. */
  get whole(): Field | undefined {
    return this.#whole;
  }

  setBoxes(boxes: readonly Field[], name: string): void {
    const kept = new Set(boxes);
    for (const box of this.#boxes) {
      if (kept.has(box)) continue;
      box.#whole = undefined;
      this.#host.discard(box);
    }
    for (const box of boxes) {
      // Boxes that were judged together until now go on from where they were.
      if (!this.#boxes.length) box.#marks.inherit(this.#marks);
      if (!box.#whole || box.name !== name) box.added(name);
      box.#whole = this;
    }
    this.#boxes = boxes;
    this.reread();
  }

  get subject(): Subject {
    const { subject } = this.source;
    subject.value = this.value.reading.value;
    return subject;
  }

  get label(): string {
    return displayName(this.subject);
  }

  get failures(): readonly Failure[] {
    return this.verdict.failures;
  }

  get warnings(): readonly Failure[] {
    return this.verdict.warnings;
  }

  get isPending(): boolean {
    return this.verdict.bits === PENDING;
  }

  get isRequired(): boolean {
    return this.verdict.isRequired;
  }

  get messages(): string[] {
    return this.failures.map((failure) => failure.text!);
  }

  get serverErrors(): readonly Failure[] {
    return this.#marks.serverErrors;
  }

  get hasServerErrors(): boolean {
    return this.serverErrors.length > 0 || this.#boxes.some((box) => box.hasServerErrors);
  }

  get isDisabled(): boolean {
    return this.value.reading.disabled;
  }

  get isDirty(): boolean {
    return this.#marks.isDirty;
  }

  get isFocused(): boolean {
    return this.#marks.isFocused;
  }

  /** It was reset while it had the focus, and has not been edited since. */
  get isFreshlyReset(): boolean {
    return this.#marks.isFreshlyReset;
  }

  get isRequested(): boolean {
    return this.#marks.isRequested;
  }

  get bits(): number {
    let bits = this.verdict.bits | this.#marks.bits | (this.#host.isModified(this.value) ? MODIFIED : 0);
    for (const box of this.#boxes) bits |= box.#marks.bits;
    return bits;
  }

  get publishedBits(): number {
    return this.#publishedBits;
  }

  get display(): Display | undefined {
    return this.#display;
  }

  get state(): FieldState | undefined {
    return this.#state;
  }

  get #validateOn(): ValidateOn {
    return this.source.settings.validateOn || this.#host.validateOn || 'input';
  }

  added(name: string): void {
    this.#name = name;
    this.#marks.added(this.#validateOn);
  }

  removed(): void {
    this.#state = undefined;
    this.setBoxes(NONE, '');
    this.verdict.abandon();
  }

  /** The user has changed it. */
  edited(): void {
    this.#marks.edited(this.#validateOn);
    this.#host.changed(this, { isByUser: true });
    this.#whole?.edited();
  }

  changedByScript(): void {
    this.#host.changed(this, { isByUser: false });
  }

  /** The user has finished a change, as the `change` event tells. */
  committed(): void {
    this.#marks.reached('change', this.#validateOn);
    this.republish();
  }

  setComposing(isComposing: boolean): void {
    this.#marks.setComposing(isComposing);
  }

  get isComposing(): boolean {
    return this.#marks.isComposing;
  }

  /** Neither this nor `blurred` publishes, as a message that appears during a click can take the click away. */
  focused(): void {
    this.#marks.focused();
  }

  blurred(): void {
    this.#marks.blurred();
  }

  setTouched(isTouched: boolean): void {
    this.#marks.setTouched(isTouched);
    this.#marks.reached('blur', this.#validateOn);
    for (const box of this.#boxes) box.setTouched(isTouched);
    this.republish();
  }

  /** Someone waits for its verdict. */
  verdictRequested(): void {
    this.#marks.verdictRequested();
    for (const box of this.#boxes) box.verdictRequested();
    this.reread();
  }

  revealed(): void {
    this.#marks.revealed();
    for (const box of this.#boxes) box.revealed();
    this.republish();
  }

  /** Each box for itself. */
  revealedIfUsed(): void {
    if (![this, ...this.#boxes].some((each) => each.#marks.isUsed)) return;
    this.#marks.revealed();
    for (const box of this.#boxes) box.revealedIfUsed();
    this.republish();
  }

  submitted(): void {
    this.#marks.submitted();
    for (const box of this.#boxes) box.submitted();
    this.recheck();
  }

  setServerErrors(failures: readonly Failure[]): void {
    this.#marks.setServerErrors(this.#boxes.length ? NONE : failures);
    this.#boxes.forEach((box, at) => box.setServerErrors(at ? NONE : failures));
    this.recheck();
  }

  /** Back to how it was before anyone used it. */
  clearMarks(): void {
    this.#marks.reset(this.#validateOn);
    for (const box of this.#boxes) box.clearMarks();
    this.#display = undefined;
    this.verdict.stop({ keepsAnswers: false });
    this.reread();
  }

  remember(): FieldMemory {
    return { marks: this.#marks, default: this.value.default };
  }

  recall({ marks, default: fieldDefault }: FieldMemory): void {
    this.#marks.inherit(marks);
    this.value.setDefault(fieldDefault);
  }

  valueRead({ isNew }: { isNew: boolean }): void {
    if (isNew) this.#marks.setServerErrors(NONE);
    this.#host.valueRead(this, { isNew });
    for (const box of this.#boxes) box.reread();
  }

  reread(): void {
    this.#host.reread(this);
  }

  recheck(): void {
    this.#host.recheck(this);
  }

  republish(): void {
    this.#host.republish(this);
    this.#whole?.republish();
  }

  reportOnce(message: string): void {
    if (this.#reported?.has(message)) return;
    (this.#reported ??= new Set()).add(message);
    report(message);
  }

  check(): void {
    if (!this.verdict.update()) return;
    this.view.setValidity(this);
    this.#whole?.recheck();
    // A message makes a custom element render, after which it may report something else.
    this.verdict.awaitControls();
  }

  /** Starts the slow checks whose moment has come. */
  startDueChecks(): void {
    if (this.#marks.isDeferred || this.#marks.isComposing) return;
    this.verdict.startOwn(Number(this.source.settings.debounce));
  }

  /** Its state has been written. */
  published(bits: number, state: FieldState): void {
    this.#publishedBits = bits;
    this.#state = state;
    this.#display = nextDisplay(this.#display, bits, this.#marks, this.verdict);
  }
}
