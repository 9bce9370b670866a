import { clockTime } from '../core/dates.js';
import { plainDigits } from '../core/numbers.js';
import { ensure } from '../core/objects.js';
import { parseInUtc } from './date-fns.js';

const TOKENS = /'(?:''|[^'])*'|([a-zA-Z])\1*o?|[^]/g;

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

/** Refuses letters that date-fns does not know, and `YYYY` and `DD`, which do not mean what they seem to. */
export function isFormat(format: unknown): format is string {
  return (
    typeof format === 'string' && !/[^\W\d_GyRuQqMLwIdEiecabBhHKkmsSXxtTPpo]|'/.test(format.replace(/'[^']*'/g, ''))
  );
}

/** date-fns lets `1` stand for `dd` and `24` for `yyyy`. This holds each number to its width. `d` takes `1` and `01`. */
function shapeOf(format: string): RegExp {
  const source = format.replace(TOKENS, (token, letter?: string) => {
    if (!letter)
      return token
        .replace(/^'(.+)'$/s, '$1')
        .replaceAll("''", "'")
        .replace(/[^\w\s]/g, '\\$&');
    const isNumber = /^([yRudHhKkmsSwI]+|[MLQqeci]{1,2})$/.test(token);
    return !isNumber
      ? '.+'
      : token.length > 1 || letter === 'S'
        ? `\\d{${token.length}}`
        : /[yRu]/.test(letter)
          ? '(0|[1-9]\\d*)'
          : '\\d{1,2}';
  });
  return new RegExp(`^${source}$`);
}

const isoShapes = new Map<string, RegExp>();

function formatOf(text: string, given: string | undefined): string | undefined {
  if (given) return shapeOf(given).test(text) ? given : undefined;
  return ISO_FORMATS.find((format) => ensure(isoShapes, format, () => shapeOf(format)).test(text));
}

export interface ReadDate {
  /** In milliseconds, or `NaN`. Text with no time zone is read in UTC, where no hour is skipped. */
  time: number;
  /** It is a moment, as a `Date` or a timestamp is, and not only a day and a time on the clock. */
  isMoment: boolean;
}

/** Reads a date in `format`, else in ISO. */
export function readDate(value: unknown, format?: string): ReadDate {
  if (value instanceof Date) return { time: +value, isMoment: true };
  const text = typeof value === 'string' || typeof value === 'number' ? plainDigits(String(value)) : '';
  const matching = text.length <= MAX_LENGTH && formatOf(text, format);
  if (!matching) return { time: NaN, isMoment: false };
  // A recent leap year, for formats with two digits of the year or with none.
  const year = new Date().getUTCFullYear() & ~3;
  return { time: parseInUtc(text, matching, year), isMoment: /[XxtT]/.test(matching.replace(/'[^']*'/g, '')) };
}

/** How many milliseconds `date` is after `limit`. Beside a date with no time zone, a moment counts by the clock. */
export function timeAfter(date: ReadDate, limit: ReadDate): number {
  const onClock = ({ time, isMoment }: ReadDate): number => (isMoment ? clockTime(new Date(time)) : time);
  return date.isMoment && limit.isMoment ? date.time - limit.time : onClock(date) - onClock(limit);
}
