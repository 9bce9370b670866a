import { bindRules, type Check } from '../core/bind-rule.js';
import { aboutField } from '../core/errors.js';
import { NONE, same } from '../core/objects.js';
import { listRules } from '../core/rule-list.js';
import { functionOf, runQuick, runSlow, unchecked, type SlowCheck } from '../core/runner.js';
import type { Failure, RuleContext, Rules } from '../core/types.js';
import type { Field } from './field.js';
import type { Reader } from './value-store.js';

/** One occasion of calling rules: what they read, and the means to call them off. */
interface Occasion {
  reader: Reader;
  controller: AbortController;
  context: RuleContext;
}

/** The slow checks of one value. Once answered it is kept, so that the same question is not asked twice. */
interface Job {
  checks: readonly SlowCheck[];
  value: unknown;
  occasion?: Occasion;
  timer?: ReturnType<typeof setTimeout>;
  answer?: readonly Failure[];
  /** Stands in for the answer while a schema that was only replaced is asked again. */
  formerAnswer?: readonly Failure[];
}

function sourceOf(check: Check): string {
  return check.use.key + String(functionOf(check));
}

/** Inline functions compare by their text, since a template makes new ones at every render. */
function asksTheSame(a: Check, b: Check): boolean {
  const { key, inline, schema } = a.use;
  return (
    key === b.use.key &&
    same(a.params, b.params) &&
    (schema ? !!b.use.schema : inline ? same(inline, b.use.inline) : a.rule === b.rule)
  );
}

/** Keeps the verdict of one list of rules, a field's `rules` or its `warn`, up to date. */
export class RuleRun {
  /** What is wrong with the rules themselves. */
  fault?: string;
  required = false;
  readonly #field: Field;
  #reader?: Reader;
  #job?: Job;
  #jobApplies = false;
  #knownSlow?: Set<string>;

  constructor(field: Field) {
    this.#field = field;
  }

  get unanswered(): boolean {
    return this.#jobApplies && !this.#job?.answer;
  }

  get pending(): boolean {
    return this.unanswered && !this.#job?.formerAnswer;
  }

  /** Runs the quick rules and adds the slow ones' answer if it is in. They wait while `othersFail`. */
  run(rules: Rules, othersFail: boolean): readonly Failure[] {
    const field = this.#field;
    const { form, value } = field;
    this.#release();
    const occasion = this.#open(() => form.recheck(field));
    const reader = (this.#reader = occasion.reader);

    let checks: Check[];
    try {
      checks = bindRules(listRules(rules), (name) => form.values.find(name, reader));
    } catch (cause) {
      this.fault = aboutField(field.name, cause);
      this.#drop();
      return [unchecked('rules')];
    }
    this.required = checks.some(({ rule, params }) => rule.requires?.(params));

    const quick = runQuick(checks, value, occasion.context, false, (check) => !!this.#knownSlow?.has(sourceOf(check)));
    const slow = quick.slow.filter(({ rule }) => field.eager || rule.immediate !== false);
    const started = slow.filter((check) => !!check.answer);
    for (const check of started) (this.#knownSlow ??= new Set()).add(sourceOf(check));

    if (othersFail || quick.failures.length || !slow.length) {
      if (started.length) occasion.controller.abort();
      if (!this.#job?.answer) this.#drop();
      return quick.failures;
    }
    const job = this.#jobFor(slow, value);
    this.#jobApplies = true;
    if (started.length && !job.occasion) {
      // The request is out already, so the job takes it over rather than make another.
      this.#reader = undefined;
      this.#ask(job, occasion);
    }
    const failures = job.answer ?? job.formerAnswer ?? NONE;
    for (const failure of failures)
      if (!failure.unanswered) failure.own = slow.find(({ use }) => use.key === failure.key)?.use.message;
    return failures;
  }

  #jobFor(checks: readonly SlowCheck[], value: unknown): Job {
    const old = this.#job;
    const isRepeat =
      old &&
      same(old.value, value) &&
      old.checks.length === checks.length &&
      checks.every((check, at) => asksTheSame(check, old.checks[at]!));
    if (isRepeat && checks.every(({ use }, at) => use.schema === old.checks[at]!.use.schema)) {
      old.checks = checks;
      return old;
    }
    this.#drop();
    // Schemas cannot be compared. Turning pending for each new one would make the host render, and make another.
    return (this.#job = { checks, value, formerAnswer: isRepeat ? (old.answer ?? old.formerAnswer) : undefined });
  }

  /** Starts the slow checks, if they are waiting, after `delay` ms. */
  start(delay: number): void {
    const job = this.#job;
    if (!job || !this.#jobApplies || job.occasion) return;
    this.#field.form.work.add(job);
    if (delay > 0) job.timer ??= setTimeout(() => this.#ask(job), delay);
    else this.#ask(job);
  }

  #ask(job: Job, occasion = this.#open(() => undefined)): void {
    const field = this.#field;
    const { form } = field;
    clearTimeout(job.timer);
    job.occasion = occasion;
    occasion.reader.onChange = () => {
      this.#drop();
      form.recheck(field);
    };
    form.work.add(job);
    void runSlow(job.checks, job.value, occasion.context).then((failures) => {
      if (job !== this.#job) return;
      job.answer = failures;
      if (failures.some((failure) => failure.unanswered)) occasion.controller.abort();
      form.finish(job);
      form.recheck(field);
    });
  }

  #open(onChange: () => void): Occasion {
    const { form, name, blank, control, label } = this.#field;
    const reader = { onChange };
    const controller = new AbortController();
    return {
      reader,
      controller,
      context: { name, label, blank, control, signal: controller.signal, values: form.values.store.view(reader) },
    };
  }

  /** Forgets an answer that was no answer, so that the check is made again. */
  retry(): void {
    if (this.#job?.answer?.some((failure) => failure.unanswered)) this.#drop();
  }

  /** Calls off what is under way. With `keepAnswer`, an answer that is in still counts later. */
  stop(keepAnswer?: boolean): void {
    this.#release();
    if (!keepAnswer || !this.#job?.answer) this.#drop();
  }

  #release(): void {
    this.#field.form.values.store.release(this.#reader);
    this.#reader = this.fault = undefined;
    this.#jobApplies = this.required = false;
  }

  #drop(): void {
    const job = this.#job;
    if (!job) return;
    const { form } = this.#field;
    this.#job = undefined;
    clearTimeout(job.timer);
    if (!job.answer) job.occasion?.controller.abort();
    form.values.store.release(job.occasion?.reader);
    form.finish(job);
  }
}
