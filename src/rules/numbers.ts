import { plainDigits, toNumber } from '../core/numbers.js';
import { isScalar, toList } from '../core/objects.js';
import type { RuleDefinition } from '../core/types.js';
import { builtIn } from './english.js';
import { countParam, isCount, numberParam } from './params.js';
import { eachText } from './typed.js';

export const numeric = builtIn('numeric', { validate: eachText((text) => /^\d+$/.test(plainDigits(text))) });

export const integer = builtIn('integer', { validate: eachText((text) => /^-?\d+$/.test(plainDigits(text))) });

export const digits = builtIn('digits', {
  params: [countParam('length')],
  validate: eachText((text, [length]) => /^\d*$/.exec(plainDigits(text))?.[0].length === toNumber(length)),
});

/** Whether it looks like a number that was written with a mark other than `separator`. */
function hasWrongMark(value: unknown, separator: string): boolean {
  return toList(value).some((item) => {
    const text = isScalar(item) ? plainDigits(String(item)) : '';
    return /^[-+]?[\d.,\s]+$/.test(text) && /\d/.test(text) && /[.,]/.test(text.replace(separator, ''));
  });
}

/** Decimal places, with an exponent counted in: `1e-3` has three. `NaN` if it is no number. */
function placesOf(value: unknown, separator: string): number {
  let text = isScalar(value) ? plainDigits(String(value)) : '';
  // A number input's value has no mark to get wrong.
  if (typeof value === 'string' && separator !== '.') text = text.includes('.') ? '' : text.replace(separator, '.');
  if (isNaN(toNumber(text)) || text.endsWith('.')) return NaN;
  const [mantissa, exponent = 0] = text.split(/e/i);
  return (mantissa!.split('.')[1]?.length ?? 0) - Number(exponent);
}

export const decimal = builtIn('decimal', {
  params: [
    {
      name: 'places',
      optional: true,
      expects: 'a whole number or *',
      test: (param) => param === '*' || isCount(param),
    },
    {
      name: 'separator',
      optional: true,
      expects: 'one character that is no digit',
      test: (param) => /^\D$/.test(String(param)),
    },
  ],
  variant(value, [places, separator]) {
    if (hasWrongMark(value, String(separator || '.'))) return separator ? 'decimal_mark' : 'decimal_point';
    return isCount(places) ? toNumber(places) === 0 && 'integer' : 'number';
  },
  validate: (value, [places, separator]) =>
    toList(value).every(
      (item) => placesOf(item, String(separator || '.')) <= (isCount(places) ? toNumber(places) : Infinity),
    ),
});

function range(
  key: 'between' | 'min_value' | 'max_value',
  names: string[],
  test: (number: number, ...limits: number[]) => boolean,
): RuleDefinition {
  return builtIn(key, {
    params: names.map(numberParam),
    variant: (value) =>
      hasWrongMark(value, '.') ? 'decimal_point' : toList(value).some((item) => isNaN(toNumber(item))) && 'number',
    validate: (value, limits) => toList(value).every((item) => test(toNumber(item), ...limits.map(toNumber))),
  });
}

export const between = range('between', ['min', 'max'], (number, min, max) => number >= min && number <= max);
export const min_value = range('min_value', ['min'], (number, min) => number >= min);
export const max_value = range('max_value', ['max'], (number, max) => number <= max);
