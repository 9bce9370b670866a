import type { Check } from './bind-rule.js';
import { aboutField, quote, report } from './errors.js';
import { unchecked } from './failures.js';
import { withoutInvisible } from './invisible.js';
import { isArray, isEmpty, NONE, toList } from './objects.js';
import { registry } from './registry.js';
import type { RuleCall } from './rule-call.js';
import { isThenable } from './thenables.js';
import type { Failure, RuleResult, StandardSchema } from './types.js';

/** A check whose answer comes later. It has an `answer` if it had to be called to find that out. */
export interface SlowCheck extends Check {
  answer?: PromiseLike<RuleResult>;
}

export interface QuickOutcome {
  failures: Failure[];
  slow: SlowCheck[];
}

/** The function that the author wrote for a check. */
export function functionOf({ use, rule }: Check): object {
  return (
    use.inline ??
    (use.schema ? ((use.schema as Partial<StandardSchema>)['~standard']?.validate ?? use.schema) : rule.validate)
  );
}

function ask(check: Check, value: unknown, call: RuleCall): RuleResult | PromiseLike<RuleResult> {
  return check.rule.validate(check.judgesTrimmed ? trimmed(value) : value, check.params, call.contextFor(check));
}

function toFailures(check: Check, value: unknown, result: RuleResult, call: RuleCall): readonly Failure[] {
  const { use, rule, params, named } = check;
  // Anything but a plain yes fails, so that a forgotten `return` is noticed.
  if (result === true || (result as { valid?: unknown } | undefined)?.valid === true) return NONE;
  const variant = rule.variant?.(check.judgesTrimmed ? trimmed(value) : value, params, call.contextFor(check));
  const shown = variant && rule.variantParams ? { ...named, ...rule.variantParams(params) } : named;
  const lookup = [...(variant ? [variant] : NONE), use.key, ...(rule.aliases ?? NONE)];
  return toList<unknown>(result).map((message) => {
    const text = typeof message === 'string' && message ? message : use.fallback?.(value);
    const failure: Failure = { key: use.key, lookup, rule, params: shown, own: use.message, missing: !!rule.requires };
    failure[use.schema || rule.isRemote ? 'literal' : 'returned'] = text;
    return failure;
  });
}

function broke({ use }: Check, call: RuleCall, error: unknown): Failure[] {
  report(aboutField(call.name, `rule ${quote(use.key)} could not be checked.`), error);
  return [unchecked(use.key)];
}

interface QuickOptions {
  /** Stops at the first failure. */
  bails?: boolean;
  /** Tells of functions that returned a promise before, without being declared `async`. */
  isKnownSlow?: (check: Check) => boolean;
}

/** Runs the checks that answer at once, and sets the others aside. */
export function runQuick(
  checks: readonly Check[],
  value: unknown,
  call: RuleCall,
  { bails, isKnownSlow }: QuickOptions,
): QuickOutcome {
  const failures: Failure[] = [];
  const slow: SlowCheck[] = [];
  for (const check of checks) {
    const { rule, use, blockedBy } = check;
    if (bails && failures.length) break;
    // Boxes that share a name and are all blank are as empty as one.
    if (!rule.runsOnEmpty && toList(value).every(isEmpty)) continue;
    if (blockedBy !== undefined) {
      failures.push({ key: use.key, lookup: ['needs_other'], params: { target: blockedBy } });
    } else if (check.isSlow || isKnownSlow?.(check)) {
      slow.push(check);
    } else {
      try {
        const result = ask(check, value, call);
        if (isThenable(result)) {
          // It is dropped if another check fails, and must not leave a rejection unhandled.
          result.then(undefined, () => undefined);
          slow.push({ ...check, answer: result });
        } else if (result !== true) failures.push(...toFailures(check, value, result, call));
      } catch (error) {
        // In a list of functions, a later one may count on an earlier one having passed.
        if (!use.inline || !failures.length) failures.push(...broke(check, call, error));
      }
    }
  }
  return { failures, slow };
}

/** Rejects if `answer` outlasts the configured timeout, or when `signal` aborts. */
export function inTime<T>(answer: T | PromiseLike<T>, signal?: AbortSignal): Promise<T> {
  const { timeout } = registry.settings;
  let timer: ReturnType<typeof setTimeout>;
  return new Promise<T>((resolve, reject) => {
    // A longer delay overflows, and would fire at once.
    timer = setTimeout(() => reject(new Error(`No answer within ${timeout} ms.`)), Math.min(timeout, 2 ** 31 - 1));
    signal?.addEventListener('abort', reject);
    Promise.resolve(answer).then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}

/** Runs slow checks side by side. It never rejects: a check with no answer fails. */
export async function runSlow(checks: readonly SlowCheck[], value: unknown, call: RuleCall): Promise<Failure[]> {
  const lists = await Promise.all(
    checks.map(async (check) => {
      try {
        return toFailures(check, value, await inTime(check.answer ?? ask(check, value, call), call.signal), call);
      } catch (error) {
        return call.signal.aborted ? [unchecked(check.use.key)] : broke(check, call, error);
      }
    }),
  );
  return lists.flat();
}

/** The text, or each text of a list, without the space around it and the invisible marks in it. */
export function trimmed(value: unknown): unknown {
  return typeof value === 'string' ? withoutInvisible(value).trim() : isArray(value) ? value.map(trimmed) : value;
}
