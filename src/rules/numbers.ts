import { hasWrongMark, mayBeThousands, plainDigits, toNumber } from '../core/numbers.js';
import { isScalar } from '../core/objects.js';
import type { ParamDefinition, ParamsOf, RuleDefinition } from '../core/types.js';
import { builtIn } from './english.js';
import { countParam, isCount } from './params.js';
import { eachText, itemsIn } from './typed.js';

export const numeric = builtIn('numeric', {
  trims: true,
  validate: eachText((text) => /^\d+$/.test(plainDigits(text))),
});

export const integer = builtIn('integer', {
  trims: true,
  variant: (value) =>
    typeof value === 'string' && /^-?[1-9]\d{0,2}(\D\d{3})+$/.test(plainDigits(value)) && 'no_separator',
  validate: eachText((text) => /^-?\d+$/.test(plainDigits(text))),
});

export const digits = builtIn('digits', {
  trims: true,
  params: [countParam('length')],
  validate: eachText((text, [length]) => /^\d*$/.exec(plainDigits(text))?.[0].length === toNumber(length)),
});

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
  trims: true,
  params: [
    {
      name: 'places',
      alias: 'decimals',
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
    if (itemsIn(value).some((item) => hasWrongMark(item, String(separator || '.'))))
      return separator ? 'decimal_mark' : 'decimal_point';
    return isCount(places) ? toNumber(places) === 0 && 'integer' : 'number';
  },
  validate: (value, [places, separator]) =>
    itemsIn(value).every(
      (item) => placesOf(item, String(separator || '.')) <= (isCount(places) ? toNumber(places) : Infinity),
    ),
});

/** The mark that the field's `decimal` rule asks for, if it has that rule. */
function markOf(paramsOf: ParamsOf | undefined): string | undefined {
  const params = paramsOf?.('decimal');
  return params && String(params[1] || '.');
}

function withPoint(value: unknown, mark: string | undefined): unknown {
  return mark && typeof value === 'string' ? plainDigits(value).replace(mark, '.') : value;
}

/** A limit may come from another field, with the same mark. */
function limitParam(name: string): ParamDefinition {
  const test = (param: unknown, paramsOf: ParamsOf): boolean =>
    !isNaN(toNumber(param)) || !isNaN(toNumber(withPoint(param, markOf(paramsOf))));
  return { name, expects: 'a number', test, open: (name === 'min' ? -1 : 1) * Number.MAX_SAFE_INTEGER };
}

function range(
  key: 'between' | 'min_value' | 'max_value',
  names: string[],
  test: (number: number, ...limits: number[]) => boolean,
): RuleDefinition {
  return builtIn(key, {
    trims: true,
    params: names.map(limitParam),
    variant(value, _, { paramsOf, readLocale }) {
      const mark = markOf(paramsOf);
      const items = itemsIn(value);
      if (items.some((item) => hasWrongMark(item, mark ?? '.') || (!mark && mayBeThousands(item, readLocale))))
        return 'decimal_point';
      return items.some((item) => isNaN(toNumber(withPoint(item, mark)))) && 'number';
    },
    validate(value, limits, context) {
      const mark = markOf(context?.paramsOf);
      const read = (item: unknown): number => toNumber(withPoint(item, mark));
      return itemsIn(value).every((item) => {
        // The `decimal` rule fails it, and names the right mark.
        if (mark && mark !== '.' && (hasWrongMark(item, mark) || (typeof item === 'string' && item.includes('.'))))
          return true;
        return (!!mark || !mayBeThousands(item, context?.readLocale)) && test(read(item), ...limits.map(read));
      });
    },
  });
}

export const between = range('between', ['min', 'max'], (number, min, max) => number >= min && number <= max);
export const min_value = range('min_value', ['min'], (number, min) => number >= min);
export const max_value = range('max_value', ['max'], (number, max) => number <= max);
