import { NONE } from '../../core/objects.js';
import type { Failure, StateName } from '../../core/types.js';
import type { FieldState } from '../../model/types.js';
import { removeOurs } from '../attributes.js';
import { attachInternals, type Internals } from '../internals.js';
import { setClasses, setCustomState, setCustomStates } from './classes.js';

const FLAGS: Readonly<Record<string, keyof ValidityStateFlags>> = {
  required: 'valueMissing',
  email: 'typeMismatch',
  url: 'typeMismatch',
  number: 'badInput',
  date: 'badInput',
  minlength: 'tooShort',
  maxlength: 'tooLong',
  pattern: 'patternMismatch',
  min: 'rangeUnderflow',
  max: 'rangeOverflow',
  step: 'stepMismatch',
};

function flagFor({ key, rule, missing }: Failure): keyof ValidityStateFlags {
  if (missing) return 'valueMissing';
  return rule ? 'customError' : (FLAGS[key] ?? 'customError');
}

/** What one `<v-validate>` shows of its field: its validity, its states and classes, and its events. */
export class WrapperView {
  readonly internals: Internals;
  readonly #element: HTMLElement;
  #states: readonly StateName[] = NONE;
  /** What the browser was last told. The flags are unset when it must be told again. */
  #message = '';
  #flags?: string = '';
  #announced?: boolean;
  #error?: string;
  #onError?: (message: string | undefined) => void;

  constructor(element: HTMLElement) {
    this.#element = element;
    this.internals = attachInternals(element);
  }

  /** `anchor` is where the browser shows its bubble. */
  setValidity(message: string, failures: readonly Failure[], anchor?: HTMLElement): void {
    const flags = failures.map(flagFor);
    const flagNames = flags.join();
    if (message === this.#message && flagNames === this.#flags) return;
    this.#message = message;
    this.#flags = flagNames;
    const validity: ValidityStateFlags = { customError: !!message && !flags.length };
    for (const flag of flags) validity[flag] = true;
    this.internals.setValidity(validity, message, anchor && this.#element.contains(anchor) ? anchor : undefined);
  }

  /** The anchor that the browser knows of may be gone. */
  forgetAnchor(): void {
    if (this.#message) this.#flags = undefined;
  }

  announce(isValid: boolean, state: FieldState | undefined): void {
    if (isValid === this.#announced) return;
    this.#announced = isValid;
    this.#element.dispatchEvent(new CustomEvent(isValid ? 'valid' : 'invalid', { detail: { state } }));
  }

  announceChange(state: FieldState): void {
    this.#element.dispatchEvent(new CustomEvent('field-change', { detail: { state } }));
  }

  setShownError(message: string | undefined): void {
    if (message === this.#error) return;
    this.#error = message;
    this.#onError?.(message);
  }

  watchError(listener: ((message: string | undefined) => void) | undefined): void {
    this.#onError = listener;
    listener?.(this.#error);
  }

  render(states: readonly StateName[], classes: string): void {
    setCustomStates(this.internals, this.#states, states);
    this.#states = states;
    setClasses(this.#element, classes);
  }

  setSubmitting(isSubmitting: boolean): void {
    setCustomState(this.internals, 'submitting', { isOn: isSubmitting });
  }

  /** It has no field any more. */
  clear(): void {
    setCustomStates(this.internals, this.#states, NONE);
    this.#states = NONE;
    this.setShownError(undefined);
    removeOurs(this.#element);
  }
}
