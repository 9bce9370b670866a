import { bindRules, type Check } from '../../core/bind-rule.js';
import { clone, same } from '../../core/data.js';
import { aboutField } from '../../core/errors.js';
import { unchecked } from '../../core/failures.js';
import { displayName } from '../../core/messages.js';
import { NONE } from '../../core/objects.js';
import { type CallDetails, otherBoxNames, RuleCall } from '../../core/rule-call.js';
import { listRules, requiringAnyOf } from '../../core/rule-list.js';
import { functionOf, runQuick, runSlow, type SlowCheck } from '../../core/runner.js';
import type { RunOptions } from '../../core/schema.js';
import { snapshot } from '../../core/tree.js';
import type { Failure, Rules } from '../../core/types.js';
import { isLoaded } from '../../dom/page-load.js';
import { featureNamed, type Field } from '../../kernel/index.js';
import type { SchemaFeature } from '../schema/index.js';
import { type Dependencies, dependenciesOf, type Reader } from './dependencies.js';

/** One call of the rules: what they read, and the means to call them off. */
interface Call {
  reader: Reader;
  rules: RuleCall;
}

/** The slow checks of one value. Once answered it is kept, so that the same question is not asked twice. */
interface Job {
  checks: readonly SlowCheck[];
  value: unknown;
  /** Copies, as a widget or an app may change its objects in place. */
  valueThen: unknown;
  paramsThen: unknown;
  call?: Call;
  timer?: ReturnType<typeof setTimeout>;
  answer?: readonly Failure[];
  /** Stands in for the answer while a schema that was only replaced is asked again. */
  formerAnswer?: readonly Failure[];
}

const TYPING_PAUSE = 300;

const RUN_OPTIONS: RunOptions = {
  runStandard: (schema, input) => featureNamed<SchemaFeature>('schema')?.runStandard(schema, input),
};

function sourceOf(check: Check): string {
  return check.use.key + String(functionOf(check));
}

/** Inline functions compare by their text, since a template makes new ones at every render. */
function isSameRule(a: Check, b: Check): boolean {
  const { key, inline, schema } = a.use;
  return (
    key === b.use.key &&
    (schema ? !!b.use.schema : inline ? same(inline, b.use.inline) : a.rule === b.rule || !!a.use.rule)
  );
}

/** Keeps the verdict of one list of rules, a field's `rules` or its `warn`, up to date. */
export class RuleRun {
  /** What is wrong with the rules themselves. */
  mistake?: string;
  /** The rules as they were last run, with their parameters. */
  checks: readonly Check[] = NONE;
  isRequired = false;
  /** One of the rules overlooks the space around a text. */
  trims = false;
  readonly #field: Field;
  readonly #dependencies: Dependencies;
  #reader?: Reader;
  #job?: Job;
  #jobApplies = false;
  #knownSlow?: Set<string>;

  constructor(field: Field) {
    this.#field = field;
    this.#dependencies = dependenciesOf(field.form);
  }

  get isUnanswered(): boolean {
    return this.#jobApplies && !this.#job?.answer;
  }

  get isPending(): boolean {
    return this.isUnanswered && !this.#job?.formerAnswer;
  }

  /** Runs the quick rules and adds the slow ones' answer if it is in. They wait while `othersFail`. */
  run(rules: Rules, othersFail: boolean): readonly Failure[] {
    const field = this.#field;
    const { value } = field.reading;
    this.#release();
    const call = this.#open(() => field.recheck());
    const reader = (this.#reader = call.reader);

    let checks: Check[];
    try {
      const uses = requiringAnyOf(otherBoxNames(field.name, field.wrapper?.controls ?? NONE), listRules(rules));
      checks = bindRules(uses, (name) => this.#dependencies.findField(name, reader), RUN_OPTIONS);
    } catch (cause) {
      this.mistake = aboutField(field.name, cause);
      if (isLoaded()) field.report(cause);
      this.#drop();
      return [unchecked('rules')];
    }
    this.checks = checks;
    this.isRequired = checks.some(({ rule, params }) => rule.requires?.(params));
    this.trims = checks.some(({ rule }) => rule.trims);

    const isKnownSlow = (check: Check): boolean => !!this.#knownSlow?.has(sourceOf(check));
    const quick = runQuick(checks, value, call.rules, { isKnownSlow });
    const slow = quick.slow.filter(({ rule }) => field.marks.isRequested || rule.immediate !== false);
    const started = slow.filter((check) => !!check.answer);
    for (const check of started) (this.#knownSlow ??= new Set()).add(sourceOf(check));

    if (othersFail || quick.failures.length || !slow.length) {
      if (started.length) call.rules.abort();
      if (!this.#job?.answer) this.#drop();
      return quick.failures;
    }
    const job = this.#jobFor(slow, value);
    this.#jobApplies = true;
    if (started.length && !job.call) {
      // The request is out already, so the job takes it over rather than make another.
      this.#reader = undefined;
      this.#ask(job, call);
    }
    const failures = job.answer ?? job.formerAnswer ?? NONE;
    for (const failure of failures)
      if (!failure.unanswered) failure.own = slow.find(({ use }) => use.key === failure.key)?.use.message;
    return failures;
  }

  #jobFor(checks: readonly SlowCheck[], value: unknown): Job {
    const old = this.#job;
    const params = checks.map((check) => check.params);
    const isRepeat =
      old &&
      same(old.valueThen, value) &&
      same(params, old.paramsThen) &&
      checks.every((check, at) => isSameRule(check, old.checks[at]!));
    if (isRepeat && checks.every(({ use }, at) => use.schema === old.checks[at]!.use.schema)) {
      old.checks = checks;
      return old;
    }
    this.#drop();
    // Schemas cannot be compared. Turning pending for each new one would make the host render, and make another.
    return (this.#job = {
      checks,
      value,
      valueThen: snapshot(value),
      paramsThen: clone(params),
      formerAnswer: isRepeat ? (old.answer ?? old.formerAnswer) : undefined,
    });
  }

  /** Starts the slow checks, if they are waiting, after `delay` ms. `NaN` leaves that to the rules. */
  start(delay: number): void {
    const job = this.#job;
    if (!job || !this.#jobApplies || job.call) return;
    this.#field.form.start(job);
    const wait = isNaN(delay) && job.checks.some(({ rule }) => rule.isRemote) ? TYPING_PAUSE : delay;
    if (wait > 0) job.timer ??= setTimeout(() => this.#ask(job), wait);
    else this.#ask(job);
  }

  #ask(job: Job, call = this.#open(() => undefined)): void {
    const field = this.#field;
    clearTimeout(job.timer);
    job.call = call;
    call.reader.onChange = () => {
      this.#drop();
      field.recheck();
    };
    this.#field.form.start(job);
    void runSlow(job.checks, job.value, call.rules).then((failures) => {
      if (job !== this.#job) return;
      job.answer = failures;
      if (failures.some((failure) => failure.unanswered)) call.rules.abort();
      this.#field.form.finish(job);
      field.recheck();
    });
  }

  #open(onChange: () => void): Call {
    const field = this.#field;
    const reader = { onChange };
    const describe = (): CallDetails => ({
      label: displayName(field.subject),
      control: field.visible[0]?.element,
      text: field.visible[0]?.value,
      values: this.#dependencies.view(reader),
    });
    return { reader, rules: new RuleCall(field.name, field.reading.blank, () => field.subject.locale, describe) };
  }

  /** Forgets an answer that was no answer, so that the check is made again. */
  retry(): void {
    if (this.#job?.answer?.some((failure) => failure.unanswered)) this.#drop();
  }

  /** Calls off what is under way. With `keepsAnswers`, an answer that is in still counts later. */
  stop(keepsAnswers: boolean): void {
    this.#release();
    if (!keepsAnswers || !this.#job?.answer) this.#drop();
  }

  #release(): void {
    this.#dependencies.release(this.#reader);
    this.#reader = this.mistake = undefined;
    this.#jobApplies = this.isRequired = this.trims = false;
  }

  #drop(): void {
    const job = this.#job;
    if (!job) return;
    this.#job = undefined;
    clearTimeout(job.timer);
    if (!job.answer) job.call?.rules.abort();
    this.#dependencies.release(job.call?.reader);
    this.#field.form.finish(job);
  }
}
