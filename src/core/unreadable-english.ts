import type { Messages } from './types.js';

/** For text that cannot be read as a number or a date. Both `data-vf-as` and the rules say these. */
export const unreadableEnglish = {
  decimal_point: '{field} must use a point (.) as its decimal mark, and no thousands separator.',
  date_format: '{field} must be a real date in the format {format}.',
} satisfies Messages;
