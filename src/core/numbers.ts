/** Reading numbers as people type them. */
import { ensure, isScalar } from './objects.js';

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
  if (!/[^ -~]/.test(text)) return text.trim();
  return text
    .trim()
    .replace(/[^\P{Nd}0-9]/gu, (digit) => ensure(digitValues, digit, () => digitValue(digit)))
    .replace(/[＋，－．／：]/g, (sign) => sign.normalize('NFKC'))
    .replaceAll('−', '-')
    .replaceAll('٫', '.');
}

/** `NaN` unless the value is a decimal number: not `0x5`, `1,5`, `Infinity` or `''`. */
export function toNumber(value: unknown): number {
  if (typeof value === 'number') return isFinite(value) ? value : NaN;
  const text = isScalar(value) ? plainDigits(String(value)) : '';
  const number = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN;
  return isFinite(number) ? number : NaN;
}
