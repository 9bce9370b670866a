/** Reading text as people type them. Nothing here changes what is in the control. */
import { isArray, isEmpty, isScalar } from '../core/objects.js';
import type { RuleFunction } from '../core/types.js';

/** The one value, or the items of a list or a `Set`. A box that was left blank is no item. */
export function itemsIn(value: unknown): readonly unknown[] {
  return value instanceof Set ? [...value] : isArray(value) ? value.filter((item) => !isEmpty(item)) : [value];
}

/** A test of text, applied to the value or to each item of a list. */
export function eachText(test: (text: string, params: readonly unknown[]) => boolean): RuleFunction {
  return (value, params) => itemsIn(value).every((item) => isScalar(item) && test(String(item), params));
}

const WINDOW = 256;
let segmenter: Intl.Segmenter | undefined;

/** Counts characters as a reader does, stopping once the count is above `enough`. */
export function countCharacters(text: string, enough: number): number {
  if (!/[^\n -~]/.test(text)) return text.length;
  segmenter ??= new Intl.Segmenter();
  let count = 0;
  // In windows, because some engines take time in the text's whole length for every segment.
  for (let start = 0, span = WINDOW; start < text.length && count <= enough;) {
    const end = start + span + (text.codePointAt(start + span - 1)! > 0xffff ? 1 : 0);
    let lastBreak = 0;
    for (const { index } of segmenter.segment(text.slice(start, end))) {
      if (!index) continue;
      count++;
      lastBreak = index;
      if (span > WINDOW) break;
    }
    if (!lastBreak && end >= text.length) return count + 1;
    // The last character may go on past the window, so the next window starts with it.
    start += lastBreak;
    span = lastBreak ? WINDOW : span * 2;
  }
  return count;
}
