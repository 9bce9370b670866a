/** The value syntaxes of HTML's number, date and time inputs, as numbers. */
import { DAY } from '../core/dates.js';
import { mondayOf } from '../core/read-dates.js';

/** `NaN` unless `text` is what HTML calls a valid floating-point number. */
function parseNumber(text: string): number {
  const number = /^-?(\d+(\.\d+)?|\.\d+)([eE][-+]?\d+)?$/.test(text) ? Number(text) : NaN;
  return isFinite(number) ? number : NaN;
}

function utc(year: number, month: number, day: number): number {
  const date = new Date(0);
  // Not `Date.UTC`, which takes years below 100 for the 1900s.
  date.setUTCFullYear(year, month - 1, day);
  return year > 0 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? +date : NaN;
}

function numbersIn(pattern: RegExp, text: string): number[] {
  return pattern.exec(text)?.slice(1).map(Number) ?? [];
}

function parseDate(text: string): number {
  const [year = NaN, month = NaN, day = NaN] = numbersIn(/^(\d{4,})-(\d\d)-(\d\d)$/, text);
  return utc(year, month, day);
}

function parseMonth(text: string): number {
  const date = new Date(parseDate(`${text}-01`));
  return (date.getUTCFullYear() - 1970) * 12 + date.getUTCMonth();
}

function parseWeek(text: string): number {
  const [year = NaN, week = NaN] = numbersIn(/^(\d{4,})-W(\d\d)$/, text);
  return year > 0 ? mondayOf(year, week) : NaN;
}

function parseTime(text: string): number {
  const match = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,3}))?)?$/.exec(text);
  if (!match) return NaN;
  const [, hours, minutes, seconds = '0', fraction = ''] = match;
  return ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000 + Number(fraction.padEnd(3, '0'));
}

function parseDateTime(text: string): number {
  const at = text.search(/[T ]/);
  return at < 0 ? NaN : parseDate(text.slice(0, at)) + parseTime(text.slice(at + 1));
}

export interface NumericType {
  parse(text: string): number;
  /** How much of the parsed number one unit of `step` is. */
  scale: number;
  step: number;
  base: number;
}

const NUMBER: NumericType = { parse: parseNumber, scale: 1, step: 1, base: 0 };

export const NUMERIC_TYPES: Readonly<Record<string, NumericType | undefined>> = {
  number: NUMBER,
  range: NUMBER,
  date: { parse: parseDate, scale: DAY, step: 1, base: 0 },
  month: { parse: parseMonth, scale: 1, step: 1, base: 0 },
  week: { parse: parseWeek, scale: 7 * DAY, step: 1, base: -3 * DAY },
  time: { parse: parseTime, scale: 1000, step: 60, base: 0 },
  'datetime-local': { parse: parseDateTime, scale: 1000, step: 60, base: 0 },
};

/** Whether `value` is a whole number of steps from `base`, reckoned in decimals: 0.3 is three steps of 0.1. */
export function isOnStep(value: number, base: number, step: number): boolean {
  const decimals = [value, base, step].map((number) => {
    const [mantissa, exponent] = number.toExponential().split('e') as [string, string];
    const [whole, fraction = ''] = mantissa.split('.');
    return { digits: BigInt(whole! + fraction), exponent: Number(exponent) - fraction.length };
  });
  const least = Math.min(...decimals.map(({ exponent }) => exponent));
  const [a, b, size] = decimals.map(({ digits, exponent }) => digits * 10n ** BigInt(exponent - least)) as [
    bigint,
    bigint,
    bigint,
  ];
  return (a - b) % size === 0n;
}
