import { type FieldState, flagsOf } from '../kernel/index.js';

/** What a field that is not there reads as. */
export function absentState(name: string): FieldState {
  return { $name: name, ...flagsOf(0), $required: false, $error: {}, $messages: {}, $warnings: {} };
}
