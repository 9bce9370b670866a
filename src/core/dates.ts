/** Which day and time a `Date` stands for. */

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
