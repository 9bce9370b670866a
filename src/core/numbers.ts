/** Reading numbers as people type them. */
import { withoutInvisible } from './invisible.js';
import { ensure, isScalar } from './objects.js';
import { registry } from './registry.js';

const digitValues = new Map<string, string>();

/** Unicode lays out each script's digits in a run from zero to nine. */
function digitValue(digit: string): string {
  const code = digit.codePointAt(0)!;
  let start = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(start - 1))) start--;
  return String((code - start) % 10);
}

export function asciiDigits(text: string): string {
  return text.replace(/[^\P{Nd}0-9]/gu, (digit) => ensure(digitValues, digit, () => digitValue(digit)));
}

/** Trims, and turns any script's digits, signs and separators into ASCII. */
export function plainDigits(text: string): string {
  if (!/[^ -~]/.test(text)) return text.trim();
  return asciiDigits(withoutInvisible(text).trim())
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

/** Whether it looks like a number that was written with a separator of thousands, or with a mark other than `mark`. */
export function hasWrongMark(value: unknown, mark: string): boolean {
  const text = typeof value === 'string' ? plainDigits(value) : '';
  return /^[-+]?[\d.,'’٬、。\s]+$/.test(text) && /\d/.test(text) && /[^-+\d]/.test(text.replace(mark, ''));
}

const thousandsMarks = new Map<string, string | undefined>();

/** In German or Spanish, `1.000` is more likely a thousand than one. */
export function mayBeThousands(value: unknown, readLocale: (() => string | undefined) | undefined): boolean {
  if (typeof value !== 'string' || !/^[-+]?[1-9]\d{0,2}\.\d{3}$/.test(value.trim())) return false;
  const language = /^[a-z]{2,3}\b/i.exec(readLocale?.() || registry.settings.locale)?.[0] ?? 'en';
  return ensure(thousandsMarks, language, () => new Intl.NumberFormat(language).format(1e6)[1]) === '.';
}
