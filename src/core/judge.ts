import { bindRules, type FindField } from './bind-rule.js';
import { aboutField, report, RuleError } from './errors.js';
import { displayName, distinct, resolveMessage, type Subject } from './messages.js';
import { NONE } from './objects.js';
import type { Path } from './paths.js';
import { listRules } from './rule-list.js';
import { inTime, isUnreadable, mainFailures, runQuick, runSlow, unchecked } from './runner.js';
import { runSchema } from './schema.js';
import type { Failure, Rules, Schema, Values } from './types.js';

/** One value to judge outside a page, where nothing changes while the checks run. */
export interface Case extends Subject {
  rules: Rules;
  values: Values;
  findField: FindField;
  bails: boolean;
  blank?: boolean;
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

export async function judge(subject: Case): Promise<Verdict> {
  const { name, value, values, blank, bails, found = NONE } = subject;
  const checks = naming(name, () => bindRules(listRules(subject.rules), subject.findField));
  const controller = new AbortController();
  const context = { name, label: displayName(subject), values, blank, signal: controller.signal };

  // `required` goes first, or bailing could report another rule for an empty value.
  const ordered = bails
    ? [...checks.filter(({ rule }) => rule.requires), ...checks.filter(({ rule }) => !rule.requires)]
    : checks;
  const quick = runQuick(found.some(isUnreadable) ? NONE : ordered, value, context, { bails });
  let failures = mainFailures([...found, ...quick.failures]);
  if (!failures.length) failures = await runSlow(quick.slow, value, context);
  controller.abort();

  if (bails) failures = failures.filter(({ key }) => key === failures[0]?.key);
  for (const failure of failures) failure.text = resolveMessage(failure, subject);
  return { failures: distinct(failures), value: (checks.findLast((check) => check.output)?.output ?? subject).value };
}

/** A schema's issues as failures, and its output. One that throws or outlasts the timeout fails the whole. */
export async function judgeBySchema(
  schema: Schema,
  data: Values,
): Promise<{ issues: { path: Path; failure: Failure }[]; value?: unknown }> {
  try {
    const { issues, value } = await inTime(runSchema(schema, data));
    return {
      value,
      issues: issues.map(({ path, message }) => ({ path, failure: { key: 'schema', literal: message } })),
    };
  } catch (error) {
    report('The schema could not be checked.', error);
    return { issues: [{ path: [], failure: unchecked('schema') }] };
  }
}
