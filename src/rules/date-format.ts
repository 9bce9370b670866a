/** Reads text in a format of Unicode's date symbols, as date-fns writes them. Names are English. */
import { DAY } from '../core/dates.js';
import { ensure, own } from '../core/objects.js';
import { mondayOf } from '../core/read-dates.js';

const TOKENS = /'(?:''|[^'])*'|P+p+|([a-zA-Z])\1*o?|[^]/g;
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

const SHORTHANDS: Readonly<Record<string, string>> = {
  P: 'M/d/y',
  PP: 'MMM d, y',
  PPP: 'MMMM do, y',
  PPPP: 'EEEE, MMMM do, y',
  p: 'h:mm a',
  pp: 'h:mm:ss a',
};

/** The least and the most of each number that the calendar does not check. */
const RANGES = { H: [0, 23], h: [1, 12], K: [0, 11], k: [1, 24], m: [0, 59], s: [0, 59], Q: [1, 4], y: [1, 9999] };

/** What was read for each letter. */
type Parts = Partial<Record<string, number>>;
type Token = readonly [letter: string, source: string, read: (text: string) => number];

function named(letter: string, names: readonly string[], first: number): Token {
  const source = names.map((name) => `${name.slice(0, 3)}(?:${name.slice(3)})?`).join('|');
  return [letter, source, (text) => first + names.findIndex((name) => name.toLowerCase().startsWith(text))];
}

function offsetInMinutes(text: string): number {
  const [hours = '0', minutes = 0] = text.match(/\d\d/g) ?? [];
  return (text.startsWith('-') ? -1 : 1) * (+hours * 60 + +minutes);
}

/** The nearest to now that ends in these two digits. */
function fullYear(text: string): number {
  return +text + 100 * Math.round((new Date().getFullYear() - 1 - +text) / 100);
}

/** Each number is held to its width: `d` takes `1` and `01`, and `dd` only `01`. */
function tokenOf(token: string): Token | undefined {
  const letter = token[0]!.replace(/[uR]/, 'y').replace('L', 'M').replace('q', 'Q');
  const width = token.length;
  const digits = `\\d{${width}}`;
  if (/^([dMLQq]o)$/.test(token)) return [letter, '\\d{1,2}(?:st|nd|rd|th)?', parseInt];
  if (/^(M{3,4}|L{3,4})$/.test(token)) return named(letter, MONTHS, 1);
  if (/^(E{1,4}|[eci]{3,4})$/.test(token)) return named('E', WEEKDAYS, 0);
  if (/^a{1,4}$/.test(token)) return [letter, '[ap]\\.?(?: ?m\\.?)?', (text) => (text.startsWith('p') ? 12 : 0)];
  if (/^[Xx]+$/.test(token)) return ['X', `${letter === 'X' ? 'Z|' : ''}[-+]\\d\\d(?::?\\d\\d)?`, offsetInMinutes];
  if (/^[tT]+$/.test(token)) return ['T', '-?\\d+', (text) => +text * (letter === 't' ? 1000 : 1)];
  if (/^S+$/.test(token)) return [letter, digits, (text) => Math.floor(+text / 10 ** (width - 3))];
  if (/^[yuR]+$/.test(token)) return [letter, width > 1 ? digits : '[1-9]\\d*', token === 'yy' ? fullYear : Number];
  return /^[MLdHhKkmsIQq]{1,2}$/.test(token) ? [letter, width > 1 ? digits : '\\d{1,2}', Number] : undefined;
}

interface Format {
  shape: RegExp;
  tokens: Token[];
}

function compile(format: string): Format | null {
  const tokens: (Token | undefined)[] = [];
  const sourceOf = (token: string, letter?: string): string => {
    const [, day, time] = /^(P+)(p+)$/.exec(token) ?? [];
    const spelt = day ? `${day}${day.length > 2 ? " 'at' " : ', '}${time!}` : own(SHORTHANDS, token);
    if (spelt) return spelt.replace(TOKENS, sourceOf);
    if (letter ?? token === "'") return `(${tokens[tokens.push(tokenOf(token)) - 1]?.[1]})`;
    const text = token === "''" ? "'" : token.replace(/^'(.+)'$/s, '$1').replaceAll("''", "'");
    return text.replace(/[^\w\s]/g, '\\$&');
  };
  const shape = new RegExp(`^${format.replace(TOKENS, sourceOf)}$`, 'i');
  return tokens.every((token) => !!token) ? { shape, tokens } : null;
}

const formats = new Map<string, Format | null>();

function formatOf(format: string): Format | null {
  // The bound is for programs that generate formats.
  if (formats.size > 500) formats.clear();
  return ensure(formats, format, compile);
}

/** Refuses unknown letters, and `YYYY` and `DD`, which do not mean what they seem to. */
export function isFormat(format: unknown): format is string {
  return typeof format === 'string' && !!formatOf(format);
}

/** `NaN` for a day that does not exist, or that is not on the weekday that was written. */
function startOf({ y = 2000, Q = 1, M = Q * 3 - 2, d, I, E }: Parts): number {
  const [year, pad] = [String(y).padStart(4, '0'), (number: number): string => String(number).padStart(2, '0')];
  if (I !== undefined) return mondayOf(y, I);
  const date = new Date(`${year}-${pad(M)}-${pad(d ?? 1)}T00:00Z`);
  return date.getUTCDate() === (d ?? 1) ? +date + (d && E !== undefined && E !== date.getUTCDay() ? NaN : 0) : NaN;
}

/** When the next day, week, month, quarter or year starts, by the smallest of those that was written. */
function startOfNext({ d, I, M, Q }: Parts, start: number): number {
  if (d ?? I) return start + (d ? 1 : 7) * DAY;
  const date = new Date(start);
  return date.setUTCMonth(date.getUTCMonth() + (M ? 1 : Q ? 3 : 12));
}

export interface ReadDate {
  /** In milliseconds, or `NaN`. Text with no time zone is read in UTC, where no hour is skipped. */
  time: number;
  /** It is a moment, as a `Date` or a timestamp is, and not only a day and a time on the clock. */
  isMoment: boolean;
  /** For a whole day, week, month, quarter or year: its last millisecond. */
  end?: number | undefined;
}

/** `undefined` if the text does not have the format's shape. */
export function readInFormat(text: string, format: string): ReadDate | undefined {
  const { shape, tokens } = formatOf(format)!;
  const found = shape.exec(text.toLowerCase());
  if (!found) return undefined;
  const parts: Parts = Object.fromEntries(tokens.map(([letter, , read], at) => [letter, read(found[at + 1]!)]));
  // With no year, there is no weekday to hold the day to.
  if (!parts.y) delete parts.E;
  const { h = 0, K = h % 12, a = 0, k, H = k ? k % 24 : K + a, m = 0, s = 0, S = 0, X, T } = parts;
  const isOut = Object.entries(RANGES).some(([letter, [min, max]]) => parts[letter]! < min! || parts[letter]! > max!);
  const time = T ?? startOf(parts) + ((H * 60 + m - (X ?? 0)) * 60 + s) * 1000 + S;
  if (isOut || Math.abs(time) > DAY * 1e8) return { time: NaN, isMoment: false };
  const hasClock = tokens.some(([letter]) => /[HhKkmsST]/.test(letter));
  return { time, isMoment: (X ?? T) !== undefined, end: hasClock ? undefined : startOfNext(parts, time) - 1 };
}
