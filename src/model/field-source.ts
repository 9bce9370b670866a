/** What a field needs from whatever stands for it: controls in a page, or a stand-in in a test. */
import type { Subject } from '../core/messages.js';
import type { Failure, Rules } from '../core/types.js';
import type { FieldState, ValidateOn } from './types.js';
import type { ValueSource } from './values/field-value.js';

/** What the author has set on a field. */
export interface FieldSettings {
  debounce?: number;
  validateOn?: ValidateOn;
}

export interface FieldSource extends ValueSource {
  readonly settings: FieldSettings;
  readonly rules: Rules;
  readonly warn: Rules;
  readonly groups: readonly string[];
  /** For the context of rules. */
  readonly control: HTMLElement | undefined;
  /** The user is pressing something right now, and it has a widget, which may pass an edit on with no event. */
  readonly isBeingOperated: boolean;
  /** It is a group of checkboxes or radios with one ticked, and no constraint of theirs asks for more than that. */
  readonly hasEnoughTicks: boolean;
  /** Its label, language and own messages. */
  readonly subject: Subject;
  /** The HTML constraints that it breaks, and the messages that the page has set on it. */
  constraints(): readonly Failure[];
  /** Text that the markup gives for a failure, in place of `usual`. */
  messageFor(failure: Failure, usual: string): string | undefined;
  /** Its controls have finished rendering a change. */
  rendered(): void;
}

/** What messages are drawn from. It lags behind the verdict while `validate-on` holds it back. */
export interface Display {
  bits: number;
  failures: readonly Failure[];
  warnings: readonly Failure[];
  /** Errors show whatever `show` says. */
  isForced: boolean;
}

/** What a view may know of its field. */
export interface FieldStatus {
  readonly name: string;
  readonly subject: Subject;
  readonly failures: readonly Failure[];
  readonly isPending: boolean;
  readonly isDisabled: boolean;
  readonly isFocused: boolean;
  /** A rule requires it. */
  readonly isRequired: boolean;
  readonly hasServerErrors: boolean;
  /** The flags as last published. */
  readonly publishedBits: number;
  readonly display: Display | undefined;
  readonly state: FieldState | undefined;
  reportOnce(message: string): void;
}

/** Where a field's state goes. */
export interface FieldView {
  /** Tells the browser the verdict. Called as soon as there is one. */
  setValidity(field: FieldStatus): void;
  render(field: FieldStatus): void;
  /** Tells listeners that its state has changed, and its verdict unless that is the one that they last heard. */
  announce(field: FieldStatus, isValid: boolean | undefined): void;
}
