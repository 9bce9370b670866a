import type { StateName } from '../../core/types.js';
import { flagsOf } from '../../form/flags.js';

const FLAGGED = ['dirty', 'pristine', 'valid', 'invalid', 'touched', 'untouched', 'submitted', 'pending'] as const;
const cache: (readonly StateName[])[] = [];

/** The states to style by. Equal states give the same array. */
export function statesOf(bits: number, showsError: boolean): readonly StateName[] {
  return (cache[bits * 2 + +showsError] ??= [
    ...FLAGGED.filter((name) => flagsOf(bits)[`$${name}`]),
    ...(showsError ? (['user-invalid'] as const) : []),
  ]);
}
