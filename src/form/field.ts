import { report } from '../core/errors.js';
import type { Reading } from '../core/field-value.js';
import { displayName, distinct, resolveMessage, type Subject } from '../core/messages.js';
import { compact, isArray, isEmpty, joined, NONE, same } from '../core/objects.js';
import type { Path } from '../core/paths.js';
import { isUnreadable, mainFailures } from '../core/runner.js';
import type { Failure, Rules } from '../core/types.js';
import { DIRTY, FOCUSED, INVALID, MODIFIED, PENDING, SUBMITTED, TOUCHED, VALID } from './flags.js';
import type { FormModel } from './form-model.js';
import { RuleRun } from './rule-run.js';
import type { StateEntry } from './state-writer.js';
import type { ValidateOn } from './types.js';

/** What the author has set on a field. */
export interface FieldSettings {
  warn?: Rules;
  debounce?: number;
  validateOn?: ValidateOn;
}

/** What messages are drawn from. It lags behind the verdict while `validate-on` holds it. */
export interface Display {
  bits: number;
  failures: readonly Failure[];
  warnings: readonly Failure[];
  /** Errors show whatever `show` says. */
  forced: boolean;
}

/** An initial value may be `5` where the control reads `'5'`, or `null` where it reads `''`. */
function looksTheSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (isArray(a) && isArray(b)) return a.length === b.length && a.every((item, at) => looksTheSame(item, b[at]));
  return isEmpty(a)
    ? isEmpty(b)
    : same(a, b) || (typeof a !== 'object' && typeof b !== 'object' && String(a) === String(b));
}

/**
 * One field's value, marks and verdict. A subclass connects it to controls.
 * One with no controls and the name `''` holds the errors of the form as a whole.
 */
export abstract class Field {
  /** Where its value goes. A field without a name has no place. */
  path?: Path;
  value: unknown;
  initial: unknown;
  blank = true;
  disabled = false;

  dirty = false;
  touched = false;
  focused = false;
  submitted = false;
  /** `validate()` has asked for its errors to show. */
  revealed = false;
  /** Rules with `immediate: false` count. */
  eager = false;
  composing = false;
  /** Slow checks and the display wait for the moment that `validate-on` names. */
  held = false;

  serverErrors: readonly Failure[] = NONE;
  schemaIssues: readonly Failure[] = NONE;
  awaitsSchema = false;

  failures: readonly Failure[] = NONE;
  warnings: readonly Failure[] = NONE;
  pending = false;
  display?: Display;
  entry?: StateEntry;

  #rules?: RuleRun;
  #warn?: RuleRun;
  #checked = false;
  #reported?: Set<string>;

  constructor(
    readonly form: FormModel,
    public name: string,
  ) {}

  abstract get settings(): FieldSettings;
  abstract get groups(): readonly string[];
  abstract get control(): HTMLElement | undefined;
  abstract get subject(): Subject;
  abstract read(): Reading;
  abstract write(value: unknown): void;
  protected abstract ownRules(): Rules;
  protected abstract constraints(): readonly Failure[];
  /** Text that the markup gives for a failure, in place of `usual`. */
  protected abstract markupMessage(failure: Failure, usual: string): string | undefined;
  /** Tells the browser the verdict. */
  abstract mirror(): void;
  /** Tells listeners the verdict, unless it is the one that they last heard. */
  abstract announce(valid: boolean): void;

  /** What the form's values hold for it. */
  get reportedValue(): unknown {
    return this.value;
  }

  get label(): string {
    return displayName(this.subject);
  }

  get validateOn(): ValidateOn {
    return this.settings.validateOn || this.form.settings.validateOn || 'input';
  }

  get required(): boolean {
    return !!this.#rules?.required;
  }

  get fault(): string | undefined {
    return this.#rules?.fault;
  }

  get hasFault(): boolean {
    return !!(this.fault ?? this.#warn?.fault);
  }

  /** A check is out that could still make it invalid. */
  get undecided(): boolean {
    return this.pending || !!this.#rules?.unanswered;
  }

  get messages(): string[] {
    return this.failures.map((failure) => failure.text!);
  }

  get isAsInitial(): boolean {
    return looksTheSame(this.value, this.initial);
  }

  get bits(): number {
    const verdict = this.failures.length ? INVALID : this.pending ? PENDING : this.#checked ? VALID : 0;
    const modified = !this.disabled && !this.isAsInitial;
    return (
      verdict |
      (+this.dirty * DIRTY) |
      (+modified * MODIFIED) |
      (+this.touched * TOUCHED) |
      (+this.focused * FOCUSED) |
      (+this.submitted * SUBMITTED)
    );
  }

  /** Works out the verdict from the value last read. */
  check(): void {
    const before = this.failures;
    this.#checked = this.form.active;
    this.failures = this.warnings = NONE;
    this.pending = false;
    if (!this.#checked || this.disabled) this.stop();
    else this.#judge();

    if (this.composing) {
      // Half-composed text earns no new error, and no pass either.
      const known = this.failures.filter(({ key }) => before.some((failure) => failure.key === key));
      this.pending ||= !known.length && this.failures.length > 0;
      this.failures = known;
    }
    this.mirror();
  }

  #judge(): void {
    let found = joined(this.constraints(), this.schemaIssues);
    const rules = this.ownRules();
    const schemaRules = this.form.schema.rulesFor(this);
    const { warn } = this.settings;

    if ((rules || schemaRules) && !found.some(isUnreadable)) {
      this.#rules ??= new RuleRun(this);
      const othersFail = found.length + this.serverErrors.length > 0;
      found = joined(found, this.#rules.run(schemaRules ? [rules, schemaRules] : rules, othersFail));
    } else this.#rules?.stop();
    this.failures = this.#worded(joined(this.serverErrors, mainFailures(found)));
    this.pending = !this.failures.length && (this.awaitsSchema || !!this.#rules?.pending);

    if (warn) this.warnings = this.#worded((this.#warn ??= new RuleRun(this)).run(warn, this.failures.length > 0));
    else this.#warn?.stop();

    // A rule or a field that is missing may be on its way while the page loads.
    const fault = this.fault ?? this.#warn?.fault;
    if (fault && this.form.loaded) this.reportOnce(fault);
  }

  #worded(failures: readonly Failure[]): readonly Failure[] {
    if (!failures.length) return NONE;
    const { subject } = this;
    for (const failure of failures) {
      const usual = resolveMessage(failure, subject);
      failure.text = this.markupMessage(failure, usual) ?? usual;
    }
    return compact(distinct(failures));
  }

  reportOnce(message: string): void {
    if (this.#reported?.has(message)) return;
    (this.#reported ??= new Set()).add(message);
    report(message);
  }

  /** Starts slow checks that are due, or with `now`, all that wait. */
  startChecks(now?: boolean): void {
    if (!(this.#rules ?? this.#warn) || (!now && (this.held || this.composing))) return;
    const delay = now ? 0 : Number(this.settings.debounce);
    this.#rules?.start(delay);
    this.#warn?.start(delay);
  }

  /** Readies it for a verdict that someone is waiting for. */
  insist(retries: boolean): void {
    this.eager = true;
    this.composing = false;
    if (retries) this.#rules?.retry();
    this.form.reread(this);
  }

  stop(keepAnswers?: boolean): void {
    this.#rules?.stop(keepAnswers);
    this.#warn?.stop(keepAnswers);
  }

  /** Brings `display` up to date, unless it is held. Server errors never wait. */
  updateDisplay(bits: number): void {
    const { display, failures, warnings } = this;
    // Server errors are listed first.
    const server = this.serverErrors.includes(failures[0]!) ? failures[0] : undefined;
    if (this.held && display && (!server || display.failures.includes(server))) {
      display.failures = display.failures.filter((failure) => failure.key !== 'server' || failures.includes(failure));
      // The language or the label may have changed.
      this.#worded(joined(display.failures, display.warnings));
    } else {
      this.display = {
        bits: this.composing ? bits & ~PENDING : bits,
        failures,
        warnings,
        forced: this.revealed || !!server,
      };
    }
  }

  /** The user has edited it. */
  edit(): void {
    this.dirty = this.eager = true;
    this.held = this.validateOn !== 'input';
    this.serverErrors = NONE;
    this.form.reread(this);
  }

  /** Ends the wait that `validate-on` imposes, if `moment` is the one named or a later one. */
  release(moment: ValidateOn): void {
    const { validateOn } = this;
    if (moment === 'submit' || moment === validateOn || (moment === 'blur' && validateOn !== 'submit'))
      this.held = false;
    this.form.republish(this);
  }

  /** Back to how it was before anyone used it. */
  clearMarks(): void {
    this.dirty = this.touched = this.submitted = this.revealed = this.eager = this.composing = false;
    this.held = this.validateOn === 'submit';
    this.serverErrors = NONE;
    this.display = undefined;
    this.stop();
    this.form.reread(this);
  }
}
