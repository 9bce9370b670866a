import { quote, refuse } from './errors.js';

export type Test<T> = (subject: T) => boolean;

const MAX_LENGTH = 500;

export interface Grammar<T> {
  /** The attribute that holds the text, for error messages. */
  attribute: string;
  /** Matches each operand, operator and bracket. */
  token: RegExp;
  /** `undefined` for a token that is no operand. */
  readOperand(token: string): Test<T> | undefined;
}

/** Parses operands joined by `!`, `&&`, `||` and brackets. Throws a `RuleError` for anything else. */
export function parseLogic<T>(text: string, grammar: Grammar<T>): Test<T> {
  const { attribute } = grammar;
  if (text.length > MAX_LENGTH) refuse(`${attribute} may be at most ${MAX_LENGTH} characters long.`);
  const tokens: string[] = text.match(grammar.token) ?? [];
  const unexpected = (token?: string): never =>
    refuse(`unexpected ${token ? quote(token) : 'end'} in ${attribute}=${quote(text)}.`);
  const skip = (token: string): boolean => tokens[0] === token && !!tokens.shift();

  const operand = (): Test<T> => {
    if (skip('!')) {
      const test = operand();
      return (subject) => !test(subject);
    }
    if (skip('(')) {
      const test = either();
      return skip(')') ? test : unexpected(tokens[0]);
    }
    const token = tokens.shift();
    return (token && grammar.readOperand(token)) || unexpected(token);
  };
  const both = (): Test<T> => {
    const left = operand();
    if (!skip('&&')) return left;
    const right = both();
    return (subject) => left(subject) && right(subject);
  };
  const either = (): Test<T> => {
    const left = both();
    if (!skip('||')) return left;
    const right = either();
    return (subject) => left(subject) || right(subject);
  };

  const test = either();
  return tokens.length ? unexpected(tokens[0]) : test;
}
