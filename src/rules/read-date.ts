import { clockTime } from '../core/dates.js';
import { plainDigits } from '../core/numbers.js';
import { firstOf } from '../core/objects.js';
import { inputText, jsonText } from '../core/read-dates.js';
import { type ReadDate, readInFormat } from './date-format.js';

const TIMES = ['HH:mm', 'HH:mm:ss', 'HH:mm:ss.S', 'HH:mm:ss.SS', 'HH:mm:ss.SSS'];

/** What the date and time inputs give, and `Date`'s own JSON. */
const ISO_FORMATS = [
  'yyyy-MM-dd',
  'yyyy-MM',
  "RRRR-'W'II",
  ...TIMES.flatMap((time) => [time, `yyyy-MM-dd'T'${time}`, `yyyy-MM-dd'T'${time}XXX`]),
];

/** Longer than any real date, and short enough that no format can take long over it. */
const MAX_LENGTH = 100;
/** A smaller number is more likely a typed `20240131` than a moment on the first day of 1970. */
const LEAST_TIMESTAMP = 1e8;

/** Reads text in `format`, else in ISO. A picker may also give a timestamp, or its own library's object. */
export function readDate(value: unknown, format?: string): ReadDate {
  const isTimestamp = typeof value === 'number' && !format && Math.abs(value) >= LEAST_TIMESTAMP;
  if (value instanceof Date || isTimestamp) return { time: +value, isMoment: true };
  if (value && typeof value === 'object') return readDate(jsonText(value));
  const text = typeof value === 'string' || typeof value === 'number' ? plainDigits(String(value)) : '';
  const date =
    text.length <= MAX_LENGTH && firstOf(format ? [format] : ISO_FORMATS, (each) => readInFormat(text, each));
  return date || { time: NaN, isMoment: false };
}

/** The day that `today`, `today+3d` or `today-18y` stands for by the local clock, in ISO. Anything else stays as it is. */
export function withToday(param: unknown): unknown {
  const found = typeof param === 'string' && /^today(?:([-+]\d{1,4})([dmy]))?$/i.exec(param.replace(/\s/g, ''));
  if (!found) return param;
  const shift = (unit: string): number => (found[2]?.toLowerCase() === unit ? Number(found[1]) : 0);
  const now = new Date();
  const dayOf = (months: number, day: number): number =>
    Date.UTC(now.getFullYear() + shift('y'), now.getMonth() + shift('m') + months, day);
  // A month after 31 January is the last of February.
  const day = shift('d') ? dayOf(0, now.getDate() + shift('d')) : Math.min(dayOf(0, now.getDate()), dayOf(1, 0));
  return inputText(day, 'date');
}

/**
 * How many milliseconds `date` is after `limit`. A limit counts whole, so nine o'clock today is 0 after today. A date counts
 * from its start, but where the limit `isIncluded`, any part of it will do: this month is then 0 after today too.
 * Beside a date with no time zone, a moment counts by the clock.
 */
export function timeAfter(date: ReadDate, limit: ReadDate, isIncluded: boolean): number {
  const startOf = ({ time, isMoment }: ReadDate): number =>
    isMoment && !(date.isMoment && limit.isMoment) ? clockTime(new Date(time)) : time;
  const endOf = (each: ReadDate): number => startOf(each) + (each.end ?? each.time) - each.time;
  const latest = isIncluded ? endOf(date) : startOf(date);
  return Math.max(0, startOf(date) - endOf(limit)) + Math.min(0, latest - startOf(limit));
}
