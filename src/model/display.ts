import { joined } from '../core/objects.js';
import type { FieldMarks } from './field-marks.js';
import type { Display } from './field-source.js';
import { PENDING } from './flags.js';
import type { Verdict } from './verdict.js';

/** What a field shows of its verdict. Under `validate-on` that stays as it was for a while. Server errors never wait. */
export function nextDisplay(
  shown: Display | undefined,
  bits: number,
  marks: FieldMarks,
  verdict: Pick<Verdict, 'failures' | 'warnings' | 'withMessages'>,
): Display {
  const { failures, warnings } = verdict;
  // Server errors are listed first.
  const server = marks.serverErrors.includes(failures[0]!) ? failures[0] : undefined;
  if (marks.isDeferred && shown && (!server || shown.failures.includes(server))) {
    shown.failures = shown.failures.filter((failure) => failure.key !== 'server' || failures.includes(failure));
    // The language or the label may have changed.
    verdict.withMessages(joined(shown.failures, shown.warnings));
    return shown;
  }
  return {
    bits: marks.isComposing ? bits & ~PENDING : bits,
    failures,
    warnings,
    isForced: marks.isRevealed || !!server,
  };
}
