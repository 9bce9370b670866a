import { compilePattern } from '../core/constraints.js';
import { toNumber } from '../core/numbers.js';
import { ensure, isArray, isScalar } from '../core/objects.js';
import type { RuleDefinition } from '../core/types.js';
import { builtIn } from './english.js';
import { countParam } from './params.js';
import { countCharacters, eachText, itemsIn } from './typed.js';

/** A class for the letters of a language's script. English has A to Z alone, and with no language any script will do. */
function lettersOf(language: unknown): string {
  if (language === 'en') return 'a-zA-Z';
  try {
    // Serbian is written in two.
    const script = language === 'sr' ? 'Cyrl}\\p{sc=Latn' : new Intl.Locale(language as string).maximize().script!;
    return new RegExp(`\\p{sc=${script}}\\p{M}\\u200c\\u200d`, 'u').source;
  } catch {
    return '\\p{L}\\p{M}\\u200c\\u200d';
  }
}

/** Letters with their marks, and the joiners that Persian and Indic words need, plus `others`. */
function letters(key: 'alpha' | 'alpha_num' | 'alpha_dash' | 'alpha_spaces', others: string): RuleDefinition {
  const patterns = new Map<unknown, RegExp>();
  const foreignTo = (language: unknown): RegExp => {
    const allowed = language === 'en' ? others.replace('\\p{Nd}', '\\d') : others;
    return new RegExp(
      `[^${lettersOf(language)}${allowed}]|[^\\p{L}\\p{M}\\u200c\\u200d${others}]|^[\\p{M}\\u200c\\u200d]`,
      'u',
    );
  };
  return builtIn(key, {
    params: ['locale'],
    validate: eachText((text, [language]) => !ensure(patterns, isScalar(language) && language, foreignTo).test(text)),
  });
}

export const alpha = letters('alpha', '');
export const alpha_num = letters('alpha_num', '\\p{Nd}');
export const alpha_dash = letters('alpha_dash', '\\p{Nd}_\\-');
export const alpha_spaces = letters('alpha_spaces', '\\s');

type Count = (text: string, enough: number) => number;

function isCollection(value: unknown): boolean {
  return isArray(value) || value instanceof Set;
}

/** `NaN` for a value that has no length, which fails every comparison. */
function sizeOf(value: unknown, enough: number, count: Count = countCharacters): number {
  return isCollection(value) ? itemsIn(value).length : isScalar(value) ? count(String(value), enough) : NaN;
}

function bound(side: 'min' | 'max', count: Count = countCharacters): RuleDefinition {
  return builtIn(side, {
    params: [countParam('length')],
    variant: (value) => isCollection(value) && `${side}_items`,
    measure: side === 'max' ? (text, [limit]) => [toNumber(limit), count(text, Infinity)] : undefined,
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

/** `length:5` is also the most. */
const mostOf = ([least, most]: readonly unknown[]): number =>
  toNumber(most === undefined || most === '' ? least : most);

export const length = builtIn('length', {
  params: [countParam('length'), countParam('max', { optional: true })],
  variant: (value, [, most]) =>
    isCollection(value) ? (most ? 'length_items_between' : 'length_items') : !!most && 'length_between',
  measure: (text, params) => [mostOf(params), countCharacters(text, Infinity)],
  validate(value, params) {
    const size = sizeOf(value, mostOf(params));
    return size >= toNumber(params[0]) && size <= mostOf(params);
  },
});

export function toRegExp(param: unknown, givenFlags?: string): RegExp | undefined {
  try {
    // With an anchor inside its slashes, the text could match nothing as it stands.
    const [, source, flags] = (typeof param === 'string' && /^\/(\^.*|.*\$)\/([a-z]*)$/s.exec(param)) || [];
    if (source) return new RegExp(source, flags);
    // A copy, because a `g` or `y` expression remembers where it stopped.
    return param instanceof RegExp || typeof param === 'string' ? new RegExp(param, givenFlags) : undefined;
  } catch {
    return undefined;
  }
}

export const regex = builtIn('regex', {
  params: [{ name: 'regex', alias: 'expression', expects: 'a regular expression', test: (param) => !!toRegExp(param) }],
  validate: eachText((text, [param]) => toRegExp(param)!.test(text)),
});

export function toPattern(param: unknown): RegExp | undefined {
  return param instanceof RegExp ? new RegExp(`^(?:${param.source})$`, param.flags) : compilePattern(String(param));
}

export const pattern = builtIn('regex', {
  params: [
    { name: 'pattern', expects: 'an expression that compiles under the "v" flag', test: (param) => !!toPattern(param) },
  ],
  validate: eachText((text, [param]) => toPattern(param)!.test(text)),
});
