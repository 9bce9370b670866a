import { same } from '../core/data.js';
import { NONE } from '../core/objects.js';
import { keyOfName } from '../core/paths.js';
import { authored, removeAuthored } from './attributes.js';
import type { Field } from './field.js';
import { DIRTY, FOCUSED, SUBMITTED, TOUCHED } from './flags.js';
import type { ValidateOn } from './types.js';

/** `validate()` has asked for the field's errors to show. */
const REVEALED = 1 << 8;
/** Someone has edited the field or asked for its verdict, so rules with `immediate: false` count. */
const REQUESTED = 1 << 9;
/** An input method is composing text in the field. */
const COMPOSING = 1 << 10;
/** Slow checks and the messages wait for the moment that `validate-on` names. */
const DEFERRED = 1 << 11;
/** The field was reset while it had the focus, so leaving it does not touch it. */
const FRESH = 1 << 12;
/** The marks that the state has as `$` flags. */
const PUBLIC = DIRTY | TOUCHED | FOCUSED | SUBMITTED;
/** The marks that a field hands on when it leaves. */
const LASTING = DIRTY | TOUCHED | SUBMITTED | REVEALED | REQUESTED;

/** What has happened to one field: whether it was edited, visited, submitted or asked for its verdict. */
export class FieldMarks {
  readonly #field: Field;
  #marks = 0;
  #readAtFocus: unknown;

  constructor(field: Field) {
    this.#field = field;
  }

  /** The `$` flags among the marks, with those of the field's boxes. */
  get bits(): number {
    let marks = this.#marks;
    for (const box of this.#field.boxes) marks |= box.marks.#marks;
    return marks & PUBLIC;
  }

  #has(marks: number): boolean {
    return !!(this.#marks & marks);
  }

  get isDirty(): boolean {
    return this.#has(DIRTY);
  }

  get isFocused(): boolean {
    return this.#has(FOCUSED);
  }

  /** The user is in the field, and has changed it since coming there. */
  get isBeingEdited(): boolean {
    return this.isFocused && this.isDirty && !same(this.#readAtFocus, this.#field.reading.withDisabled);
  }

  get isRequested(): boolean {
    return this.#has(REQUESTED);
  }

  get isRevealed(): boolean {
    return this.#has(REVEALED);
  }

  get isDeferred(): boolean {
    return this.#has(DEFERRED);
  }

  get isComposing(): boolean {
    return this.#has(COMPOSING);
  }

  set isComposing(isComposing: boolean) {
    this.#mark(isComposing ? COMPOSING : 0, COMPOSING);
  }

  get #validateOn(): ValidateOn {
    const { wrapper, form } = this.#field;
    return wrapper?.element.validateOn || form.host?.validateOn || 'input';
  }

  #mark(added: number, deleted = 0): void {
    this.#marks = (this.#marks & ~deleted) | added;
  }

  /** Marks the field and its boxes, and has them drawn. */
  #markAll(added: number, deleted = 0): void {
    this.#mark(added, deleted);
    for (const box of this.#field.boxes) box.marks.#markAll(added, deleted);
    this.#field.redraw();
  }

  /** The field is new in the form. */
  added(): void {
    const { form, name } = this.#field;
    const { marks, verdict, view } = form.root;
    const asked = marks.#marks & (SUBMITTED | REVEALED);
    // While no field had this path, the form's root showed its error. That error goes on showing, here.
    const takesError = asked && verdict.failures.some(({ about }) => about === keyOfName(name));
    if (takesError && view.display?.failures.length) this.#markAll(asked);
    if (this.#validateOn === 'submit' && !this.#has(SUBMITTED)) this.#mark(DEFERRED);
  }

  inherit(former: FieldMarks): void {
    this.#marks = (this.#marks & FOCUSED) | (former.#marks & LASTING);
  }

  /** The user has changed the field. */
  edited(): void {
    const field = this.#field;
    const isLive = this.#validateOn === 'input' || (this.#validateOn === 'eager' && field.view.showsError);
    // An `aria-invalid` that the server rendered was about the former value.
    for (const { element } of this.isDirty ? NONE : field.visible)
      if (authored(element, 'aria-invalid') === 'true') removeAuthored(element, 'aria-invalid');
    this.#mark(DIRTY | REQUESTED | (isLive ? 0 : DEFERRED), FRESH | DEFERRED);
    field.form.serverErrors.clear(field);
    field.form.noteEdit(field, true);
    field.whole?.marks.edited();
  }

  /** The user has finished a change, as the `change` event tells. */
  committed(): void {
    if (this.#validateOn === 'change') this.#mark(0, DEFERRED);
    this.#field.redraw();
  }

  /** Neither this nor `blurred` redraws, as a message that appears during a click can take the click away. */
  focused(): void {
    if (!this.isFocused) this.#readAtFocus = this.#field.reading.withDisabled;
    this.#mark(FOCUSED);
  }

  /** Returns whether leaving the field touches it. */
  blurred(): boolean {
    const isFresh = this.#has(FRESH);
    this.#mark(0, FOCUSED | COMPOSING | FRESH);
    return !isFresh;
  }

  setTouched(isTouched: boolean): void {
    this.#mark(isTouched ? TOUCHED : 0, TOUCHED | (this.#validateOn === 'submit' ? 0 : DEFERRED));
    for (const box of this.#field.boxes) box.marks.setTouched(isTouched);
    this.#field.redraw();
  }

  /** Someone waits for the field's verdict. With `retries`, the checks that could not be made are tried again. */
  requested(retries: boolean): void {
    const field = this.#field;
    this.#mark(REQUESTED, COMPOSING);
    if (retries) field.verdict.runner?.retry();
    for (const box of field.boxes) box.marks.requested(retries);
    field.reread();
  }

  revealed(): void {
    this.#markAll(REVEALED, DEFERRED);
  }

  /** Reveals the field if it has been edited, touched, submitted or revealed. Each box counts for itself. */
  revealedIfUsed(): void {
    const field = this.#field;
    if (![field, ...field.boxes].some(({ marks }) => marks.#has(DIRTY | TOUCHED | SUBMITTED | REVEALED))) return;
    this.#mark(REVEALED, DEFERRED);
    for (const box of field.boxes) box.marks.revealedIfUsed();
    field.redraw();
  }

  /** A new attempt to submit, which also ends what the server said about the last one. */
  submitted(): void {
    const { verdict } = this.#field;
    this.markSubmitted();
    if (verdict.hasServerErrors) verdict.clearServerErrors();
  }

  markSubmitted(): void {
    this.#markAll(SUBMITTED, DEFERRED);
  }

  /** Makes the field as it was before anyone used it: with no marks, no server errors and no check under way. */
  clear(): void {
    const field = this.#field;
    this.#marks = this.isFocused ? FOCUSED | FRESH : 0;
    field.view.display = undefined;
    field.form.serverErrors.clear(field);
    this.added();
    field.verdict.runner?.stop(false);
    for (const box of field.boxes) box.marks.clear();
    field.reread();
  }
}
