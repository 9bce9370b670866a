import { parseLogic, type Test } from '../core/logic.js';
import { flagsOf } from './flags.js';
import type { StateFlags } from './types.js';

export type ShowTest = Test<StateFlags>;

export const DEFAULT_SHOW = '$touched || $submitted';

/** Parses `always`, or flags joined by `!`, `&&`, `||` and brackets. Throws a `RuleError` for anything else. */
export function parseShow(text: string): ShowTest {
  return parseLogic<StateFlags>(text, {
    attribute: 'show',
    token: /&&|\|\||[$\w]+|\S/g,
    readOperand(token) {
      if (token === 'always') return () => true;
      return Object.hasOwn(flagsOf(0), token) ? (flags) => flags[token as keyof StateFlags] : undefined;
    },
  });
}
