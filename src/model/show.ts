import { quote, refuse } from '../core/errors.js';
import { flagsOf } from './flags.js';
import type { StateFlags } from './types.js';

export type ShowTest = (flags: StateFlags) => boolean;

export const DEFAULT_SHOW = '$touched || $submitted';
const MAX_SHOW_LENGTH = 500;

/** Parses `always`, or flags joined by `!`, `&&`, `||` and brackets. Throws a `RuleError` for anything else. */
export function parseShow(text: string): ShowTest {
  if (text.length > MAX_SHOW_LENGTH) refuse(`show may be at most ${MAX_SHOW_LENGTH} characters long.`);
  const tokens: string[] = text.match(/&&|\|\||[$\w]+|\S/g) ?? [];
  const unexpected = (token?: string): never =>
    refuse(`unexpected ${token ? quote(token) : 'end'} in show=${quote(text)}.`);
  const skip = (token: string): boolean => tokens[0] === token && !!tokens.shift();

  const operand = (): ShowTest => {
    const token = tokens.shift();
    if (token === 'always') return () => true;
    if (token === '!') {
      const test = operand();
      return (flags) => !test(flags);
    }
    if (token === '(') {
      const test = either();
      return skip(')') ? test : unexpected(tokens[0]);
    }
    return token && Object.hasOwn(flagsOf(0), token) ? (flags) => flags[token as keyof StateFlags] : unexpected(token);
  };
  const both = (): ShowTest => {
    const left = operand();
    if (!skip('&&')) return left;
    const right = both();
    return (flags) => left(flags) && right(flags);
  };
  const either = (): ShowTest => {
    const left = both();
    if (!skip('||')) return left;
    const right = either();
    return (flags) => left(flags) || right(flags);
  };

  const test = either();
  return tokens.length ? unexpected(tokens[0]) : test;
}
