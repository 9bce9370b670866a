import { distinct, messageOf, resolveMessage } from '../core/messages.js';
import { compact, firstOf, joined, NONE, same } from '../core/objects.js';
import { isUnreadable, mainFailures } from '../core/runner.js';
import type { Failure, Rules } from '../core/types.js';
import type { FieldSource } from './field-source.js';
import { INVALID, PENDING, VALID } from './flags.js';
import { type RuleEnvironment, RuleRun, type RuleSubject } from './rule-run.js';
import type { FieldValue } from './values/field-value.js';

/** The field that is judged. */
export interface VerdictSubject extends RuleSubject {
  readonly source: FieldSource;
  readonly serverErrors: readonly Failure[];
  readonly isDisabled: boolean;
  readonly isComposing: boolean;
  readonly boxes: readonly { readonly verdict: Verdict; readonly isDisabled: boolean }[];
  reread(): void;
  reportOnce(message: string): void;
}

export interface VerdictForm extends RuleEnvironment {
  /** `false` while the form is lazy. */
  readonly isActive: boolean;
  /** The page has loaded, so a rule or a field that is missing is a mistake. */
  readonly isLoaded: boolean;
  /** The rules that the form's `validationSchema` has for this place. */
  schemaRulesFor(value: FieldValue): Rules;
  waitFor(promise: Promise<unknown>): void;
}

/** Whether one field is valid, from its constraints, its rules, the form's schema and the server. */
export class Verdict {
  readonly #field: VerdictSubject;
  readonly #form: VerdictForm;
  #bits = 0;
  #failures: readonly Failure[] = NONE;
  #warnings: readonly Failure[] = NONE;
  #schemaIssues: readonly Failure[] = NONE;
  /** For a box: what is wrong with its list as a whole. */
  #listFailures: readonly Failure[] = NONE;
  #awaitsSchema = false;
  #awaitsControls = false;
  #rules?: RuleRun;
  #warn?: RuleRun;

  constructor(field: VerdictSubject, form: VerdictForm) {
    this.#field = field;
    this.#form = form;
  }

  /** `VALID`, `INVALID`, `PENDING`, or 0 while there is none. */
  get bits(): number {
    return this.#bits;
  }

  get failures(): readonly Failure[] {
    return this.#failures;
  }

  get warnings(): readonly Failure[] {
    return this.#warnings;
  }

  /** A check is out that could still make the field invalid. */
  get isUndecided(): boolean {
    if (this.#field.boxes.some(({ verdict }) => verdict.isUndecided)) return true;
    return this.#bits === PENDING || this.#awaitsControls || !!this.#rules?.isUnanswered;
  }

  /** It was valid, and still is whatever its checkboxes or radios now say. That spares reading them all. */
  get isSurelyValid(): boolean {
    const { source, value } = this.#field;
    return this.#bits === VALID && !source.rules && !this.#form.schemaRulesFor(value) && source.hasEnoughTicks;
  }

  get isRequired(): boolean {
    return !!this.#rules?.isRequired;
  }

  /** What is wrong with the rules themselves. */
  get mistake(): string | undefined {
    return this.#rules?.mistake ?? firstOf(this.#field.boxes, ({ verdict }) => verdict.mistake);
  }

  get hasMistake(): boolean {
    return !!(this.mistake ?? this.#warn?.mistake);
  }

  setSchemaIssues(issues: readonly Failure[]): void {
    const before = this.#schemaIssues;
    if (before.length === issues.length && before.every(({ literal }, at) => literal === issues[at]!.literal)) return;
    this.#schemaIssues = issues;
    this.#field.recheck();
  }

  setAwaitsSchema(awaits: boolean): void {
    if (awaits !== this.#awaitsSchema) this.#field.recheck();
    this.#awaitsSchema = awaits;
  }

  /** Judges the value last read. Returns `false` while a custom element renders, so that its message does not blink. */
  update(): boolean {
    if (this.awaitControls()) return false;
    const before = this.#failures;
    const isJudged = this.#form.isActive && !this.#field.isDisabled;
    this.#failures = this.#warnings = NONE;
    if (isJudged) this.#judge();
    else this.stop({ keepsAnswers: false });

    let isPending = isJudged && (this.#awaitsSchema || !!this.#rules?.isPending);
    if (this.#field.boxes.length) isPending = this.#joinBoxes() || isPending;
    if (this.#field.isComposing) {
      // Half-composed text earns no new error, and no pass either.
      isPending ||= this.#failures.length > 0;
      this.#failures = this.#failures.filter(({ key }) => before.some((failure) => failure.key === key));
    }
    if (this.#failures.length) this.#bits = INVALID;
    else this.#bits = isPending ? PENDING : this.#form.isActive ? VALID : 0;
    return true;
  }

  /** Hands its own failures to the first box to show, and takes those of all. Returns whether any is pending. */
  #joinBoxes(): boolean {
    const { boxes } = this.#field;
    const first = boxes.find(({ isDisabled }) => !isDisabled);
    for (const box of boxes) box.verdict.#setListFailures(box === first ? this.#failures : NONE);
    this.#failures = distinct(boxes.flatMap(({ verdict }) => verdict.#failures));
    this.#warnings = distinct(boxes.flatMap(({ verdict }) => verdict.#warnings));
    return boxes.some(({ verdict }) => verdict.#bits === PENDING);
  }

  #setListFailures(failures: readonly Failure[]): void {
    if (same(failures.map(messageOf), this.#listFailures.map(messageOf))) return;
    this.#listFailures = failures;
    this.#field.recheck();
  }

  /** Returns whether the controls are rendering. The field is read again once they have. */
  awaitControls(): boolean {
    const field = this.#field;
    const rendering = this.#awaitsControls ? undefined : field.source.controls.rendering;
    if (!rendering) return this.#awaitsControls;
    const carryOn = (): void => {
      this.#awaitsControls = false;
      field.source.rendered();
      field.reread();
    };
    this.#awaitsControls = true;
    this.#form.waitFor(rendering.then(carryOn, carryOn));
    return true;
  }

  #judge(): void {
    const field = this.#field;
    const { source, serverErrors } = field;
    const { rules, warn } = source;
    const schemaRules = this.#form.schemaRulesFor(field.value);
    let found = joined(source.constraints(), this.#schemaIssues);

    if ((rules || schemaRules) && !found.some(isUnreadable)) {
      const othersFail = found.length + serverErrors.length > 0;
      this.#rules ??= new RuleRun(field, this.#form);
      found = joined(found, this.#rules.run(schemaRules ? [rules, schemaRules] : rules, { othersFail }));
    } else this.#rules?.stop({ keepsAnswers: false });
    this.#failures = joined(this.withMessages(joined(serverErrors, mainFailures(found))), this.#listFailures);

    if (warn) {
      this.#warn ??= new RuleRun(field, this.#form);
      this.#warnings = this.withMessages(this.#warn.run(warn, { othersFail: this.#failures.length > 0 }));
    } else this.#warn?.stop({ keepsAnswers: false });

    const mistake = this.mistake ?? this.#warn?.mistake;
    if (mistake && this.#form.isLoaded) field.reportOnce(mistake);
  }

  /** Gives each failure its text. */
  withMessages(failures: readonly Failure[]): readonly Failure[] {
    if (!failures.length) return NONE;
    const { subject, source } = this.#field;
    for (const failure of failures) {
      const usual = resolveMessage(failure, subject);
      failure.text = source.messageFor(failure, usual) ?? usual;
    }
    return compact(distinct(failures));
  }

  /** Starts the slow checks that wait, after `delay` ms. */
  startOwn(delay: number): void {
    this.#rules?.start(delay);
    this.#warn?.start(delay);
  }

  /** Starts every slow check that waits, those of its boxes too. */
  startAll(): void {
    this.startOwn(0);
    for (const { verdict } of this.#field.boxes) verdict.startAll();
  }

  /** Has the checks that gave no answer made again. */
  retry(): void {
    this.#rules?.retry();
    for (const { verdict } of this.#field.boxes) verdict.retry();
  }

  stop(options: { keepsAnswers: boolean }): void {
    this.#rules?.stop(options);
    this.#warn?.stop(options);
    for (const { verdict } of this.#field.boxes) verdict.stop(options);
  }

  /** The field has left its form, and nobody must wait for it. */
  abandon(): void {
    if (this.#bits === PENDING) this.#bits = 0;
    this.stop({ keepsAnswers: true });
  }
}
