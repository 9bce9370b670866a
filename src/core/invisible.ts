/** Characters that draw nothing. Text that was copied from a chat, a contact card or a PDF often has some. */

/** Soft hyphens, spaces of no width, and marks of direction. */
export const INVISIBLE_MARK = /[\u00ad\u061c\u180e\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]/;
/** Persian, Indic scripts and emoji are spelt with joiners. After a Latin letter or a digit, a joiner means nothing. */
const IDLE_JOINERS = /(?<=^|[ -\u024f])[\u200c\u200d]+/g;

export function withoutInvisible(text: string): string {
  return /[^ -~]/.test(text) ? text.split(INVISIBLE_MARK).join('').replace(IDLE_JOINERS, '') : text;
}
