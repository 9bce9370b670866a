import { joined } from './objects.js';
import type { Failure } from './types.js';

/** The failure of a check that could not be made. */
export function unchecked(key: string): Failure {
  return { key, lookup: ['unchecked'], unanswered: true };
}

/**
 * The order of judging, in a page and outside one. `found` is what the HTML constraints have found. The rules run next,
 * unless the input could not be read, and then only the failures that matter are kept.
 */
export function judgeInOrder(found: readonly Failure[], runRules: () => readonly Failure[]): readonly Failure[] {
  return mainFailures(found.some(isUnreadable) ? found : joined(found, runRules()));
}

/** An empty required field fails for that alone, and unreadable input for that alone. */
export function mainFailures(failures: readonly Failure[]): readonly Failure[] {
  if (failures.length < 2) return failures;
  const main = failures.find(isUnreadable) ?? failures.findLast((failure) => failure.missing);
  return main ? [main] : failures;
}

/** `1e` in a number input reads as empty, which it is not. */
export function isUnreadable({ key, lookup, rule, literal }: Failure): boolean {
  return !rule && !literal && lookup?.[0] !== 'unchecked' && (key === 'number' || key === 'date' || key === 'boolean');
}
