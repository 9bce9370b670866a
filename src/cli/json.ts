/** The JSON that the command reads and writes. A file in it is its name, its type and its size. */
import { isPlain } from '../core/objects.js';
import type { ReadItem } from '../server/read-body.js';

/** Only under the name of a file input, as a row of products may have the same three keys. */
export const readFile: ReadItem = (item, { fields }) => {
  const takesFiles = fields.some(({ controls }) => controls.some(({ type }) => type === 'file'));
  if (!takesFiles || !isPlain(item)) return item;
  const { name, type = '', size } = item;
  if (typeof name !== 'string' || typeof type !== 'string' || !Number.isSafeInteger(size) || (size as number) < 0)
    return item;
  return Object.defineProperty(new File([], name, { type }), 'size', { value: size });
};

/** What a terminal would not show, or another language would take for the end of a line. */
const UNSEEN = /[\x7f-\xa0\p{DI}\p{Z}\uffff]/gu;

function escaped(character: string): string {
  if (character === ' ') return character;
  return character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function toJson(data: unknown, indent = 0): string {
  const withFiles = (_: string, value: unknown): unknown =>
    value instanceof File ? { name: value.name, type: value.type, size: value.size } : value;
  return JSON.stringify(data, withFiles, indent).replace(UNSEEN, escaped);
}
