import { ISO_FORMAT } from '../core/read-dates.js';
import type { ParamDefinition, ParamsOf, RuleContext, RuleDefinition, RuleFunction } from '../core/types.js';
import { isFormat, type ReadDate } from './date-format.js';
import { builtIn } from './english.js';
import { choiceParam, isOn } from './params.js';
import { readDate, timeAfter, withToday } from './read-date.js';
import { itemsIn } from './typed.js';

function formatOf(paramsOf: ParamsOf | undefined): string | undefined {
  const format = paramsOf?.('date_format')?.[0];
  return isFormat(format) ? format : undefined;
}

/** A limit may be in ISO whatever the field's format, as it may come from a date input. */
function readLimit(param: unknown, paramsOf: ParamsOf | undefined): ReadDate {
  const date = readDate(param, formatOf(paramsOf));
  return isNaN(date.time) ? readDate(param) : date;
}

function dateParam(name: string): ParamDefinition {
  return {
    name,
    alias: name === 'target' ? 'targetValue' : name,
    field: 'if-found',
    read: withToday,
    open: name === 'min' ? '0001-01-01' : '9999-12-31',
    expects: 'a date or a field that exists',
    test: (param, paramsOf) => !isNaN(readLimit(param, paramsOf).time),
  };
}

/** `test` gets a function that tells how far a date is after the parameter at some position. */
function eachDate(
  test: (past: (at: number, isIncluded: boolean) => number, params: readonly unknown[]) => boolean,
): RuleFunction {
  return (value, params, context) =>
    itemsIn(value).every((item) => {
      const date = readDate(item, formatOf(context?.paramsOf));
      return test((at, isIncluded) => timeAfter(date, readLimit(params[at], context?.paramsOf), isIncluded), params);
    });
}

/** The message for text that is no date, if it is none. */
function unreadable(
  value: unknown,
  [limit]: readonly unknown[],
  { paramsOf }: RuleContext,
): 'date' | 'date_format' | undefined {
  const format = formatOf(paramsOf);
  if (!itemsIn(value).some((item) => isNaN(readDate(item, format).time))) return undefined;
  return format || /^\d\d:/.test(String(limit)) ? 'date' : 'date_format';
}

export const date_format = builtIn('date_format', {
  trims: true,
  params: [
    { name: 'format', expects: 'a date-fns format, like dd/MM/yyyy,', test: isFormat },
    { name: 'format, which has a comma', optional: true, expects: 'quotes', test: () => false },
  ],
  validate: (value, [format]) => itemsIn(value).every((item) => !isNaN(readDate(item, format as string).time)),
});

function order(key: 'after' | 'before', direction: 1 | -1): RuleDefinition {
  return builtIn(key, {
    trims: true,
    params: [
      dateParam('target'),
      { ...choiceParam('inclusive', ['true', 'false', 'inclusive', '1', '0', 'yes', 'no']), alias: 'inclusion' },
    ],
    variant: (value, params, context) => unreadable(value, params, context) ?? (isOn(params[1]) && `${key}_or_same`),
    variantParams: () => ISO_FORMAT,
    validate: eachDate((past, [, inclusive]) => past(0, isOn(inclusive)) * direction >= (isOn(inclusive) ? 0 : 1)),
  });
}

export const after = order('after', 1);
export const before = order('before', -1);

export const date_between = builtIn('date_between', {
  trims: true,
  params: [
    dateParam('min'),
    dateParam('max'),
    { ...choiceParam('ends', ['()', '[]', '[)', '(]', 'true', 'false']), alias: 'inclusivity' },
  ],
  variant: unreadable,
  variantParams: () => ISO_FORMAT,
  validate: eachDate((past, [, , param]) => {
    const ends = isOn(param) ? '[]' : String(param);
    const isAfterMin = ends.startsWith('[') ? past(0, true) >= 0 : past(0, false) > 0;
    return isAfterMin && (ends.endsWith(']') ? past(1, true) <= 0 : past(1, false) < 0);
  }),
});
