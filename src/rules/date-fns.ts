// The build inlines these, which spares every install the 14 MB of the whole package.
import { UTCDateMini } from '@date-fns/utc/date/mini';
import { parse } from 'date-fns/parse';

/** The time in milliseconds, or `NaN`. Text with no time zone is read in UTC, and in `year` if it has none. */
export function parseInUtc(text: string, format: string, year: number): number {
  return +parse(text, format, new UTCDateMini(year, 0, 1));
}
