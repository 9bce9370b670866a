import type { ValidationSchema, Values } from '../core/types.js';

export interface StateFlags {
  $valid: boolean;
  $invalid: boolean;
  /** A check has not answered yet. */
  $pending: boolean;
  /** The user has changed it. */
  $dirty: boolean;
  $pristine: boolean;
  /** It differs from its initial value. */
  $modified: boolean;
  /** Focus has left it. */
  $touched: boolean;
  $untouched: boolean;
  $focused: boolean;
  $submitted: boolean;
}

export interface FieldState extends StateFlags {
  $name: string;
  /** An attribute, a rule or the schema requires the field just now. */
  $required: boolean;
  $error: Record<string, true>;
  $messages: Record<string, string>;
  $warnings: Record<string, string>;
}

export interface FormFlags extends StateFlags {
  $submitting: boolean;
  $submitCount: number;
  /** The state of each invalid field. Errors of the form itself are under `''`. */
  $error: Record<string, FieldState>;
  $messages: Record<string, Record<string, string>>;
  $groups: Record<string, StateFlags>;
  /** A copy made at the last submit attempt, and empty before the first. */
  $submittedState: Partial<FormFlags> & FieldStates;
}

type FieldStates = { [name: string]: FieldState | undefined };

/** The form's flags, and each field's state under its name. */
export type FormState = FormFlags & FieldStates;

export type ValidateOn = 'input' | 'change' | 'blur' | 'eager' | 'submit';

/** A name, names, `'step1.*'` for that group or name prefix, or `'*'` for the fields in no group. */
export type FieldSelector = string | readonly string[];

export type ValidationMode = 'force' | 'silent' | 'validated-only';

export interface ValidateFormOptions {
  /** Whose messages are revealed: all, none, or those of the fields that have been used. Default `force`. */
  mode?: ValidationMode;
  /** Takes the user to the first error, as a failed submit does. */
  focus?: boolean;
}

/** Messages by field name. */
export type FieldErrors = Readonly<Record<string, string | readonly string[] | null | undefined>>;

export type FieldsTouched = boolean | Readonly<Record<string, boolean | undefined>>;

export interface ResetOptions<V = Values> {
  values?: V;
  errors?: FieldErrors;
  touched?: FieldsTouched;
  submitCount?: number;
}

export interface ResetMode {
  /** The given `values` replace the initial ones, rather than merge into them. */
  force?: boolean;
  /** Clears only the marks and the errors, and leaves the values and the initial ones as they are. */
  keepValues?: boolean;
}

export interface FormResult<V = Values> {
  valid: boolean;
  /** The first message of each invalid field. */
  errors: Record<string, string>;
  values: V;
  /** Each checked field's verdict and messages. It is not enumerable. */
  readonly results: Record<string, FieldResult>;
}

export interface FieldResult {
  valid: boolean;
  errors: string[];
}

export interface ValidSubmitDetail<V = Values> {
  /** With a schema, its output. */
  values: V;
  /** Those of `values` that differ from the initial ones. */
  changedValues: Values;
  formData: FormData;
  submitter: HTMLElement | null;
  /** The form is saving itself, under `autosave`. */
  autosave: boolean;
  /** Cancels the native submit, and holds `$submitting` until the promise settles. */
  waitUntil(promise: PromiseLike<unknown>): void;
}

export interface FormEventDetails {
  valid: { state: FormState };
  invalid: { state: FormState };
  'state-change': { state: FormState; changed: string[] };
  'value-change': { values: Values };
  'valid-submit': ValidSubmitDetail;
  'invalid-submit': { errors: Record<string, string>; values: Values };
}

/** A `<v-form>`, as far as its form reads it. */
export interface FormHost extends HTMLElement {
  show?: string;
  validateOn?: ValidateOn;
  lazy: boolean;
  debounce?: number;
  keepValues: boolean;
  omitEmpty: boolean;
  recordKey?: string;
  autosave?: number | string | boolean | null;
  autoMessages?: string | boolean | null;
  dialect?: string | null;
  tidy?: string | boolean | null;
  messageClass?: string;
  validationSchema?: ValidationSchema;
}
