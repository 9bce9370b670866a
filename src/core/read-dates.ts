/** The date that a text or an object stands for, and the text that each input has for it. Apart from `dates.ts`, as a form with no such values needs none of it. */
import { clockTime, DAY, isDateType } from './dates.js';
import { isScalar } from './objects.js';

const TIMESTAMP = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[-+]\d\d:?\d\d)?)?$/;

/** `NaN` for a day that does not exist, which `Date` would move into the next month. */
function startOfDay(day: string): number {
  const time = Date.parse(day);
  return !isNaN(time) && new Date(time).toISOString().startsWith(day) ? time : NaN;
}

/** As `clockTime`, for a `Date` or for ISO text. `NaN` for anything else. */
export function readClockTime(value: unknown): number {
  if (value instanceof Date) return clockTime(value);
  const [, day, time = '00:00', zone] = (typeof value === 'string' && TIMESTAMP.exec(value)) || [];
  if (!day || isNaN(startOfDay(day))) return NaN;
  return zone ? clockTime(new Date(`${day}T${time}${zone}`)) : Date.parse(`${day}T${time}Z`);
}

/** When an ISO week starts, or `NaN` if the year has no such week. */
export function mondayOf(year: number, week: number): number {
  // 4 January is always in week 1, and a week belongs to the year of its Thursday.
  const anchor = new Date(0).setUTCFullYear(year, 0, 4);
  const monday = anchor + ((week - 1) * 7 - ((new Date(anchor).getUTCDay() + 6) % 7)) * DAY;
  return new Date(monday + 3 * DAY).getUTCFullYear() === year ? monday : NaN;
}

/** The `Date` for an input's text: midnight UTC for a day, a week or a month, and local time for the rest. */
export function dateFromText(text: string): Date | undefined {
  const [, year, week] = /^(\d{4})-W(\d\d)$/.exec(text) ?? [];
  const monday = mondayOf(Number(year), Number(week));
  if (year) return isNaN(monday) ? undefined : new Date(monday);
  const whole = /^\d{4}-\d\d$/.test(text) ? `${text}-01` : /^\d\d:/.test(text) ? `1970-01-01T${text}` : text;
  return isNaN(readClockTime(whole)) ? undefined : new Date(whole.replace(' ', 'T'));
}

/** What JSON makes of an object that stands for one value, such as a decimal or another library's date. */
export function jsonText(value: unknown): string | undefined {
  try {
    const text = (value as { toJSON?(): unknown }).toJSON?.();
    // Temporal names the time zone after its offset.
    return typeof text === 'string' ? text.replace(/(?<=T[\d:.]+[-+][\d:]+)\[.*$/, '') : undefined;
  } catch {
    // A copy of an instance lacks its private members.
    return undefined;
  }
}

function weekText(time: number): string {
  // A week belongs to the year of its Thursday.
  const thursday = new Date(time + (3 - ((new Date(time).getUTCDay() + 6) % 7)) * DAY);
  const year = thursday.toISOString().slice(0, 4);
  const week = Math.floor((+thursday - Date.parse(year)) / DAY / 7) + 1;
  return `${year}-W${String(week).padStart(2, '0')}`;
}

/**
 * A clock time as the value of an input. A type that is no date type gets the day.
 * Seconds are left out unless `step` allows them, as they would make the input invalid.
 */
export function inputText(time: number, type: string, step?: string | null): string {
  const [, day, clock = ''] = /^(\d{4}-.*)T(.*)Z$/.exec(new Date(time).toJSON() ?? '') ?? [];
  if (!day) return '';
  if (type === 'month') return day.slice(0, 7);
  if (type === 'week') return weekText(time);
  if (type !== 'time' && type !== 'datetime-local') return day;
  const seconds = step === 'any' ? 0.001 : Number(step) || 60;
  const length = seconds % 60 === 0 ? 5 : seconds % 1 === 0 ? 8 : 12;
  const shown = clock.slice(0, length).replace(/(?<=:\d\d)(:00)?(\.000)?$/, '');
  return type === 'time' ? shown : `${day}T${shown}`;
}

/** The text for a value in a control of this type. `undefined` for a value that has none. */
export function textFor(value: unknown, type: string, step: string | null): string | undefined {
  if (value instanceof Date) return inputText(readClockTime(value), type, step);
  if (value == null) return '';
  if (!isScalar(value)) {
    const text = jsonText(value);
    return text === undefined ? text : textFor(text, type, step);
  }
  // Text that is already in the input's own form keeps its seconds.
  const isOwnForm = type === 'datetime-local' && /T[\d:]+(\.\d{1,3})?$/.test(String(value));
  const time = isDateType(type) && !isOwnForm ? readClockTime(value) : NaN;
  return isNaN(time) ? String(value) : inputText(time, type, step);
}

/** The parameters of the message for text that is no date, where the field names no format. */
export const ISO_FORMAT = { format: 'yyyy-MM-dd' };
