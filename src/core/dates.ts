/** Which day and time a `Date` stands for, and the text that each date-like input has for it. */

export const DAY = 86_400_000;
const DATE_TYPES = new Set(['date', 'datetime-local', 'month', 'week', 'time']);

export function isDateType(type: string): boolean {
  return DATE_TYPES.has(type);
}

/**
 * The day and time that a reader sees in `date`, as milliseconds in UTC.
 * A `Date` at midnight UTC means that day everywhere, as `valueAsDate` has it. Any other is read in local time.
 */
export function clockTime(date: Date): number {
  return +date % DAY === 0 ? +date : +date - date.getTimezoneOffset() * 60_000;
}

export function weekText(time: number): string {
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
