import { NONE } from '../../core/objects.js';
import type { Failure, InlineRule, Messages, Rules, StateName } from '../../core/types.js';
import { widgetOf } from '../../dom/aria.js';
import { setClasses, setCustomStates } from '../../dom/classes.js';
import type { Control } from '../../dom/control.js';
import { formIdOf } from '../../dom/control-kinds.js';
import { dropCopiedMarks, mark, unmark } from '../../dom/marks.js';
import type { FieldSettings } from '../../form/field.js';
import { arrive } from './arrivals.js';
import { wrappings } from './directory.js';
import type { Outlet } from './outlet.js';
import type { PageField } from './page-field.js';

export interface WrapperElement extends HTMLElement, FieldSettings {
  rules?: Rules;
  custom?: Readonly<Record<string, InlineRule>>;
  messages?: Messages | string;
  label?: string;
  group?: string;
  name?: string;
  autoLabel: boolean;
}

const FLAGS: Readonly<Record<string, keyof ValidityStateFlags>> = {
  required: 'valueMissing',
  email: 'typeMismatch',
  url: 'typeMismatch',
  number: 'badInput',
  date: 'badInput',
  minlength: 'tooShort',
  maxlength: 'tooLong',
  pattern: 'patternMismatch',
  step: 'stepMismatch',
};

function flagFor({ key, rule, missing }: Failure): keyof ValidityStateFlags {
  if (missing) return 'valueMissing';
  if (rule) return 'customError';
  return key === 'min' ? 'rangeUnderflow' : key === 'max' ? 'rangeOverflow' : (FLAGS[key] ?? 'customError');
}

/** The one with that name, else a visible named one, else any. */
function pickControl(controls: readonly Control[], name: string | undefined): Control | undefined {
  const named = controls.filter((control) => (control.owner as PageField).named);
  return (
    named.find(({ owner }) => (owner as PageField).name === name) ??
    named.find(({ type }) => type !== 'hidden') ??
    named[0] ??
    controls[0]
  );
}

/** The inside of one `<v-validate>`: which field it wraps, and that field's verdict as its own validity. */
export class Wrapping {
  readonly rank = 1;
  readonly internals: ElementInternals;
  controls: readonly Control[] = NONE;
  outlets: readonly Outlet[] = NONE;
  field?: PageField;
  /** From `setCustomValidity`. */
  pageMessage = '';
  /** What stands for an empty value, in a field made by `<v-fields>`. */
  whenEmpty?: { value: unknown };
  #states: readonly StateName[] = NONE;
  /** What the browser was last told. The flags are unset when it must be told again. */
  #message = '';
  #flags?: string = '';
  #announced?: boolean;

  constructor(
    readonly element: WrapperElement,
    readonly findForm: (wrapping: Wrapping) => void,
  ) {
    this.internals = element.attachInternals();
    wrappings.add(element, this);
  }

  settleIn(): void {
    this.findForm(this);
  }

  hold(controls: readonly Control[]): void {
    this.controls = controls;
    // The anchor that the browser knows of may be gone.
    if (this.#message) this.#flags = undefined;
  }

  /** Picks its field from among its controls. */
  bind(): void {
    const { controls, element, field: before } = this;
    const control = controls.length > 1 ? pickControl(controls, element.name) : controls[0];
    const field = (this.field = control?.owner as PageField | undefined);
    // To belong to the same form as its control.
    mark(element, 'form', control ? formIdOf(control.element) : null);
    if (field === before) return;

    before?.refresh();
    if (field) {
      dropCopiedMarks(element);
      field.form.events.noteVerdict(field);
      return field.refresh();
    }
    this.mirror(this.pageMessage, NONE);
    setCustomStates(this.internals, this.#states, (this.#states = NONE));
    unmark(element);
    for (const outlet of this.outlets) outlet.render(undefined);
    // Its control may have gone to a form that nothing tends yet.
    if (element.isConnected) arrive(this);
  }

  mirror(message: string, failures: readonly Failure[], control?: Control): void {
    const flags = failures.map(flagFor);
    const flagNames = flags.join();
    if (message === this.#message && flagNames === this.#flags) return;
    this.#message = message;
    this.#flags = flagNames;
    const validity: ValidityStateFlags = { customError: !!message && !flags.length };
    for (const flag of flags) validity[flag] = true;
    const anchor = control && widgetOf(control);
    this.internals.setValidity(validity, message, anchor && this.element.contains(anchor) ? anchor : undefined);
  }

  announce(valid: boolean): void {
    if (valid === this.#announced) return;
    this.#announced = valid;
    this.element.dispatchEvent(
      new CustomEvent(valid ? 'valid' : 'invalid', { detail: { state: this.field?.entry?.view } }),
    );
  }

  render(states: readonly StateName[], classes: string): void {
    setCustomStates(this.internals, this.#states, (this.#states = states));
    setClasses(this.element, classes);
  }
}
