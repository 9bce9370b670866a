import { NONE } from '../core/objects.js';
import type { Failure } from '../core/types.js';
import { DIRTY, FOCUSED, SUBMITTED, TOUCHED } from './flags.js';
import type { ValidateOn } from './types.js';

/** `validate()` has asked for its errors to show. */
const REVEALED = 1 << 8;
/** Someone has edited it or asked for its verdict, so rules with `immediate: false` count. */
const REQUESTED = 1 << 9;
const COMPOSING = 1 << 10;
/** Slow checks and the display wait for the moment that `validate-on` names. */
const DEFERRED = 1 << 11;

/** It was reset while it had the focus. */
const FRESH = 1 << 12;

const PUBLIC = DIRTY | TOUCHED | FOCUSED | SUBMITTED;
const LASTING = DIRTY | TOUCHED | SUBMITTED | REVEALED | REQUESTED;

/** What has happened to a field. Each method is named for the event. */
export class FieldMarks {
  #bits = 0;
  #serverErrors: readonly Failure[] = NONE;

  /** The part of the field's flags that these make up. */
  get bits(): number {
    return this.#bits & PUBLIC;
  }

  get serverErrors(): readonly Failure[] {
    return this.#serverErrors;
  }

  get isDirty(): boolean {
    return this.#has(DIRTY);
  }

  get isFocused(): boolean {
    return this.#has(FOCUSED);
  }

  get isRevealed(): boolean {
    return this.#has(REVEALED);
  }

  get isRequested(): boolean {
    return this.#has(REQUESTED);
  }

  get isComposing(): boolean {
    return this.#has(COMPOSING);
  }

  get isDeferred(): boolean {
    return this.#has(DEFERRED);
  }

  get isFreshlyReset(): boolean {
    return this.#has(FRESH);
  }

  /** It has been edited, touched, submitted or revealed. */
  get isUsed(): boolean {
    return this.#has(DIRTY | TOUCHED | SUBMITTED | REVEALED);
  }

  #has(bits: number): boolean {
    return (this.#bits & bits) !== 0;
  }

  #add(bits: number): void {
    this.#bits |= bits;
  }

  #delete(bits: number): void {
    this.#bits &= ~bits;
  }

  added(validateOn: ValidateOn): void {
    if (validateOn === 'submit' && !this.#has(SUBMITTED)) this.#add(DEFERRED);
  }

  edited(validateOn: ValidateOn): void {
    this.#add(DIRTY | REQUESTED);
    this.#delete(FRESH);
    if (validateOn === 'input') this.#delete(DEFERRED);
    else this.#add(DEFERRED);
    this.#serverErrors = NONE;
  }

  setComposing(isComposing: boolean): void {
    if (isComposing) this.#add(COMPOSING);
    else this.#delete(COMPOSING);
  }

  focused(): void {
    this.#add(FOCUSED);
  }

  blurred(): void {
    this.#delete(FOCUSED | COMPOSING | FRESH);
  }

  setTouched(isTouched: boolean): void {
    if (isTouched) this.#add(TOUCHED);
    else this.#delete(TOUCHED);
  }

  /** Ends the wait that `validateOn` imposes, if `moment` is that one or a later one. */
  reached(moment: ValidateOn, validateOn: ValidateOn): void {
    if (moment === 'submit' || moment === validateOn || (moment === 'blur' && validateOn !== 'submit'))
      this.#delete(DEFERRED);
  }

  verdictRequested(): void {
    this.#add(REQUESTED);
    this.#delete(COMPOSING);
  }

  revealed(): void {
    this.#add(REVEALED);
    this.#delete(DEFERRED);
  }

  submitted(): void {
    this.#add(SUBMITTED);
    this.#delete(DEFERRED);
    this.#serverErrors = NONE;
  }

  setServerErrors(failures: readonly Failure[]): void {
    this.#serverErrors = failures;
  }

  reset(validateOn: ValidateOn): void {
    this.#bits = this.isFocused ? FOCUSED | FRESH : 0;
    this.#serverErrors = NONE;
    this.added(validateOn);
  }

  /** Takes over the marks of a field that has left and is now back. */
  inherit(former: FieldMarks): void {
    this.#bits = (this.#bits & FOCUSED) | (former.#bits & LASTING);
    this.#serverErrors = former.#serverErrors;
  }
}
