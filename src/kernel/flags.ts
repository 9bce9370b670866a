import { parseLogic, type Test } from '../core/logic.js';
import { ensure } from '../core/objects.js';
import type { StateFlags } from './types.js';

// Flags travel as bits, so that "has anything changed?" is one comparison.
export const VALID = 1;
export const INVALID = 2;
export const PENDING = 4;
export const DIRTY = 8;
export const MODIFIED = 16;
export const TOUCHED = 32;
export const FOCUSED = 64;
export const SUBMITTED = 128;

const cache: StateFlags[] = [];

export function flagsOf(bits: number): Readonly<StateFlags> {
  return (cache[bits] ??= {
    $valid: !!(bits & VALID),
    $invalid: !!(bits & INVALID),
    $pending: !!(bits & PENDING),
    $dirty: !!(bits & DIRTY),
    $pristine: !(bits & DIRTY),
    $modified: !!(bits & MODIFIED),
    $touched: !!(bits & TOUCHED),
    $untouched: !(bits & TOUCHED),
    $focused: !!(bits & FOCUSED),
    $submitted: !!(bits & SUBMITTED),
  });
}

/** Counts the fields that have each flag, so that a form's flags need no pass over its fields. */
export class Tally {
  size = 0;
  readonly #counts = [0, 0, 0, 0, 0, 0, 0, 0];

  add(bits: number, sign: 1 | -1): void {
    this.size += sign;
    for (let at = 0; bits >> at; at++) if ((bits >> at) & 1) this.#counts[at]! += sign;
  }

  /** The flags of all the fields together: valid if every field is, and any other flag if any field has it. */
  get bits(): number {
    let bits = this.#counts[0] === this.size ? VALID : 0;
    for (let at = 1; at < 8; at++) if (this.#counts[at]) bits |= 1 << at;
    return bits;
  }
}

const showTests = new Map<string, Test<StateFlags>>();

/** Parses `always`, or flags joined by `!`, `&&`, `||` and brackets. Throws a `RuleError` for anything else. */
function parseShow(text: string): Test<StateFlags> {
  return parseLogic<StateFlags>(text, {
    attribute: 'show',
    token: /&&|\|\||[$\w]+|\S/g,
    readOperand(token) {
      if (token === 'always') return () => true;
      return Object.hasOwn(flagsOf(0), token) ? (flags) => flags[token as keyof StateFlags] : undefined;
    },
  });
}

/** With no `show`, it is `$touched || $submitted`. */
export function fitsShow(show: string | undefined, bits: number): boolean {
  return show ? ensure(showTests, show, parseShow)(flagsOf(bits)) : !!(bits & (TOUCHED | SUBMITTED));
}
