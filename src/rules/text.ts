import { toNumber } from '../core/numbers.js';
import { compilePattern } from '../core/constraints.js';
import { isArray, isScalar } from '../core/objects.js';
import type { RuleDefinition, RuleFunction } from '../core/types.js';
import { builtIn } from './english.js';
import { countParam } from './params.js';
import { countCharacters, eachText } from './typed.js';

/** Letters with their marks, and the joiners that Persian and Indic words need, plus `others`. */
function letters(others: string): RuleFunction {
  const foreign = new RegExp(`[^\\p{L}\\p{M}\\u200c\\u200d${others}]|^[\\p{M}\\u200c\\u200d]`, 'u');
  return eachText((text) => !foreign.test(text));
}

export const alpha = builtIn('alpha', { validate: letters('') });
export const alpha_num = builtIn('alpha_num', { validate: letters('\\p{Nd}') });
export const alpha_dash = builtIn('alpha_dash', { validate: letters('\\p{Nd}_\\-') });
export const alpha_spaces = builtIn('alpha_spaces', { validate: letters('\\s') });

type Count = (text: string, enough: number) => number;

/** `NaN` for a value that has no length, which fails every comparison. */
function sizeOf(value: unknown, enough: number, count: Count = countCharacters): number {
  return isArray(value) ? value.length : isScalar(value) ? count(String(value), enough) : NaN;
}

function bound(side: 'min' | 'max', count?: Count): RuleDefinition {
  return builtIn(side, {
    params: [countParam('length')],
    variant: (value) => isArray(value) && `${side}_items`,
    validate(value, [param]) {
      const limit = toNumber(param);
      const size = sizeOf(value, limit, count);
      return side === 'min' ? size >= limit : size <= limit;
    },
  });
}

export const min = bound('min');
export const max = bound('max');

// HTML counts UTF-16 units.
export const minlength = bound('min', (text) => text.length);
export const maxlength = bound('max', (text) => text.length);

export const length = builtIn('length', {
  params: [countParam('length'), countParam('max', true)],
  variant: (value, [, most]) =>
    isArray(value) ? (most ? 'length_items_between' : 'length_items') : !!most && 'length_between',
  validate(value, [least, most]) {
    const limit = toNumber(most === undefined || most === '' ? least : most);
    const size = sizeOf(value, limit);
    return size >= toNumber(least) && size <= limit;
  },
});

function toRegExp(param: unknown): RegExp | undefined {
  try {
    // A copy, because a `g` or `y` expression remembers where it stopped.
    return param instanceof RegExp || typeof param === 'string' ? new RegExp(param) : undefined;
  } catch {
    return undefined;
  }
}

export const regex = builtIn('regex', {
  params: [{ name: 'regex', expects: 'a regular expression', test: (param) => !!toRegExp(param) }],
  validate: eachText((text, [param]) => toRegExp(param)!.test(text)),
});

function toPattern(param: unknown): RegExp | undefined {
  return param instanceof RegExp ? new RegExp(`^(?:${param.source})$`, param.flags) : compilePattern(String(param));
}

export const pattern = builtIn('regex', {
  params: [
    { name: 'pattern', expects: 'an expression that compiles under the "v" flag', test: (param) => !!toPattern(param) },
  ],
  validate: eachText((text, [param]) => toPattern(param)!.test(text)),
});
