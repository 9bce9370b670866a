/** Reading values as people type them. Nothing here changes what is in the control. */
import { ensure, toList } from '../core/objects.js';
import type { RuleFunction } from '../core/types.js';

/** A test of text, applied to the value or to each item of a list. */
export function eachText(test: (text: string, params: readonly unknown[]) => boolean): RuleFunction {
  return (value, params) => toList(value).every((item) => isScalar(item) && test(String(item), params));
}

/** Objects have no text worth checking: `String({})` would pass `min:5`. */
export function isScalar(value: unknown): boolean {
  return value != null && typeof value !== 'object' && typeof value !== 'function';
}

const digitValues = new Map<string, string>();

/** Unicode lays out each script's digits in a run from zero to nine. */
function digitValue(digit: string): string {
  const code = digit.codePointAt(0)!;
  let start = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(start - 1))) start--;
  return String((code - start) % 10);
}

/** Trims, and turns any script's digits, signs and separators into ASCII. */
export function plainDigits(text: string): string {
  return text
    .trim()
    .replace(/[^\P{Nd}0-9]/gu, (digit) => ensure(digitValues, digit, () => digitValue(digit)))
    .replace(/[＋，－．／：]/g, (sign) => sign.normalize('NFKC'))
    .replaceAll('−', '-')
    .replaceAll('٫', '.');
}

/** `NaN` unless the value is a decimal number: not `0x5`, `1,5`, `Infinity` or `''`. */
export function toNumber(value: unknown): number {
  const text = isScalar(value) ? plainDigits(String(value)) : '';
  const number = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN;
  return isFinite(number) ? number : NaN;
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
