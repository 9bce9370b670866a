/** What is said of the rows of a `<v-rows>`. Apart from the other messages, so that only its users load them. */
import { resolveMessage } from '../core/messages.js';
import type { Failure, Messages } from '../core/types.js';

export const rowsEnglish = {
  _row: 'Row {number}',
  _row_added: 'Row {number} added.',
  _row_removed: 'Row {number} removed.',
  _row_moved: 'Moved to row {number}.',
  min_rows: { one: '{field} must have at least {length} row.', other: '{field} must have at least {length} rows.' },
  max_rows: { one: '{field} must have at most {length} row.', other: '{field} must have at most {length} rows.' },
} satisfies Messages;

export interface RowLimits {
  min: number;
  max: number;
}

/** A limit that is no number is none, and `max` is never below `min`. */
export function readRowLimits(min: unknown, max: unknown): RowLimits {
  const read = (limit: unknown, otherwise: number): number =>
    /^\s*\d+\s*$/.test(String(limit)) ? Number(limit) : otherwise;
  return { min: read(min, 0), max: Math.max(read(min, 0), read(max, Infinity)) };
}

export function rowCountFailure(count: number, { min, max }: RowLimits): Failure | undefined {
  const [key, length] = count < min ? ['min_rows', min] : count > max ? ['max_rows', max] : [];
  return key ? { key, english: rowsEnglish, params: { length, args: [length] } } : undefined;
}

export function rowPhrase(
  key: keyof typeof rowsEnglish & `_${string}`,
  index: number,
  locale: string | undefined,
): string {
  return resolveMessage(
    { key, english: rowsEnglish, params: { number: index + 1, args: [index + 1] } },
    { name: '', locale },
  );
}

/** What goes before a message in the summary, as every row has the same labels. */
export function rowHeading(label: string | null | undefined, index: number, locale: string | undefined): string {
  return `${label ? `${label} – ` : ''}${rowPhrase('_row', index, locale)}: `;
}
