import { bindRules, type Check, type FindField } from './bind-rule.js';
import { aboutField, report, RuleError } from './errors.js';
import { judgeInOrder, mainFailures, unchecked } from './failures.js';
import { displayName, distinct, resolveMessage, type Subject } from './messages.js';
import { NONE } from './objects.js';
import type { Path } from './paths.js';
import { RuleCall } from './rule-call.js';
import type { RuleUse } from './rule-list.js';
import { inTime, runQuick, runSlow, type SlowCheck, trimmed } from './runner.js';
import type { RunOptions, SchemaOutcome } from './schema.js';
import type { Failure, Values } from './types.js';

/** One value to judge outside a page, where nothing changes while the checks run. */
export interface Case extends Subject {
  uses: readonly RuleUse[];
  values: Values;
  findField: FindField;
  bails: boolean;
  blank?: boolean;
  text?: unknown;
  /** What HTML constraints found. */
  found?: readonly Failure[];
}

export interface Verdict {
  failures: readonly Failure[];
  /** The value, or what a schema among the rules made of it. */
  value: unknown;
}

/** Runs `work`, and adds the field's name to any `RuleError`. */
export function naming<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof RuleError ? new RuleError(aboutField(name, error)) : error;
  }
}

const CAN_WAIT = { canWait: true };

/** Answers at once unless a rule does not. */
export function judge(subject: Case): Verdict | Promise<Verdict> {
  const { name, value, values, blank, bails, uses, found = NONE } = subject;
  if (!uses.length) return conclude(subject, NONE, mainFailures(found));
  const checks = naming(name, () => bindRules(uses, subject.findField, CAN_WAIT));
  const call = new RuleCall(
    name,
    blank,
    () => subject.locale,
    () => ({ label: displayName(subject), values, text: subject.text }),
  );
  // `required` goes first, or bailing could report another rule for an empty value.
  const ordered = bails
    ? [...checks.filter(({ rule }) => rule.requires), ...checks.filter(({ rule }) => !rule.requires)]
    : checks;
  let slow: readonly SlowCheck[] = NONE;
  const failures = judgeInOrder(found, () => {
    const quick = runQuick(ordered, value, call, { bails });
    slow = quick.slow;
    return quick.failures;
  });
  const finish = (failures: readonly Failure[]): Verdict => {
    call.abort();
    return conclude(subject, checks, failures);
  };

  if (!failures.length) return slow.length ? runSlow(slow, value, call).then(finish) : finish(NONE);
  // A schema is only slow here because it may wait, and its issues belong with the others.
  const schemas = bails ? NONE : slow.filter(({ use, answer }) => use.schema && !!answer);
  if (!schemas.length) return finish(failures);
  return runSlow(schemas, value, call).then((issues) => finish(mainFailures([...failures, ...issues])));
}

function conclude(subject: Case, checks: readonly Check[], all: readonly Failure[]): Verdict {
  const failures = subject.bails ? all.filter(({ key }) => key === all[0]?.key) : all;
  for (const failure of failures) failure.text = resolveMessage(failure, subject);
  const { value } = checks.findLast((check) => check.output)?.output ?? subject;
  return { failures: distinct(failures), value: checks.some(({ rule }) => rule.trims) ? trimmed(value) : value };
}

/** A schema's issues as failures, and its output. One that throws or outlasts the timeout fails the whole. */
export async function judgeBySchema(
  run: (options: RunOptions) => SchemaOutcome | PromiseLike<SchemaOutcome>,
): Promise<{ issues: { path: Path; failure: Failure }[]; value?: unknown }> {
  try {
    const { issues, value } = await inTime(run(CAN_WAIT));
    return {
      value,
      issues: issues.map(({ path, message }) => ({ path, failure: { key: 'schema', literal: message } })),
    };
  } catch (error) {
    report('The schema could not be checked.', error);
    return { issues: [{ path: [], failure: unchecked('schema') }] };
  }
}
