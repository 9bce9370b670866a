/** What a browser's `ValidityState` would say of a value, by the HTML standard. */
import { compilePattern } from '../core/constraints.js';
import type { ControlFacts } from '../core/field-value.js';
import { own } from '../core/objects.js';
import { isOnStep, NUMERIC_TYPES, type NumericType } from './html-values.js';

type Validity = NonNullable<ControlFacts['validity']>;
type Attribute = ControlFacts['attribute'];

/** Trims as HTML does, without a regular expression that is slow on a long run of spaces. */
export function trimAscii(text: string): string {
  let end = text.length;
  while (end && ' \t\n\f\r'.includes(text[end - 1]!)) end--;
  return text.slice(0, end).replace(/^[ \t\n\f\r]+/, '');
}

/** A browser sends every line break as CR LF. */
export function withPlainBreaks(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** The value as the control's `value` property would give it. */
export function sanitize(type: string, text: string, attribute: Attribute): string {
  if (type === 'email' && attribute('multiple') !== null) return text.split(',').map(trimAscii).join();
  return type === 'email' || type === 'url' ? trimAscii(text) : text;
}

/** Firefox sends a domain as it was typed, though it judges its ASCII form. */
function asciiDomain(domain: string): string {
  try {
    return /[^ -~]/.test(domain) && domain.length < 256 && !/[\s/\\?#@:%]/.test(domain)
      ? new URL(`http://${domain}`).hostname
      : domain;
  } catch {
    return domain;
  }
}

const LABEL = '[a-z\\d](?:[a-z\\d-]{0,61}[a-z\\d])?';
const EMAIL = new RegExp(`^[\\w.!#$%&'*+/=?^\`{|}~-]+@${LABEL}(?:\\.${LABEL})*$`, 'i');

function isEmail(text: string): boolean {
  const at = text.indexOf('@') + 1;
  return EMAIL.test(text) || (at > 0 && EMAIL.test(text.slice(0, at) + asciiDomain(text.slice(at))));
}

/** No real host is near this long, and the parser takes quadratic time over one that is not ASCII. */
const LONG_HOST = /^[^a-z]*(?:https?|wss?|ftp|file):[/\\]*[^/\\?#]{1001}/i;

/** Not `URL.canParse`, which in Node 20 starts to refuse `é.com` once it has been called often enough. */
function isUrl(text: string): boolean {
  try {
    // The parser skips tabs and line breaks.
    return !LONG_HOST.test(text.replace(/[\t\n\r]/g, '')) && !!new URL(text);
  } catch {
    return false;
  }
}

/** Each is worked out only when it is asked for, as either may take long over a value that is refused for its length. */
class TextValidity implements Validity {
  readonly #type: string;
  readonly #parts: readonly string[];
  readonly #pattern: RegExp | undefined;

  constructor(type: string, value: string, attribute: Attribute) {
    const source = attribute('pattern');
    this.#type = type;
    this.#parts = type === 'email' && attribute('multiple') !== null ? value.split(',') : [value];
    this.#pattern = source === null ? undefined : compilePattern(source);
  }

  get typeMismatch(): boolean {
    return this.#type === 'email' ? !this.#parts.every(isEmail) : this.#type === 'url' && !this.#parts.every(isUrl);
  }

  get patternMismatch(): boolean {
    return !!this.#pattern && !this.#parts.every((part) => !part || this.#pattern!.test(part));
  }
}

function stepOf(type: string, { step: fallback, scale }: NumericType, attribute: Attribute): number | undefined {
  const text = attribute('step') ?? '';
  if (text.toLowerCase() === 'any') return undefined;
  const written = NUMERIC_TYPES.number!.parse(text);
  const step = written > 0 ? written : fallback;
  if (type === 'number' || type === 'range') return step;
  // Browsers step dates by whole days, weeks or months, and times by whole milliseconds.
  const size = scale === 1000 ? Math.max(1, Math.round(step * scale)) : Math.max(1, Math.round(step)) * scale;
  return Math.min(size, Number.MAX_VALUE);
}

export function boundsOf(
  type: string,
  kind: NumericType,
  attribute: Attribute,
): { min: number; max: number; base: number; step: number | undefined } {
  const read = (name: string): number | undefined => {
    const parsed = kind.parse(attribute(name) ?? '');
    return isNaN(parsed) ? undefined : parsed;
  };
  const min = read('min') ?? (type === 'range' ? 0 : -Infinity);
  const max = type === 'range' ? Math.max(min, read('max') ?? 100) : (read('max') ?? Infinity);
  return { min, max, base: read('min') ?? read('value') ?? kind.base, step: stepOf(type, kind, attribute) };
}

/** A range keeps to its limits, and to its steps if any is between those. */
export function canRangeHold({ rangeUnderflow, rangeOverflow, stepMismatch }: Validity, attribute: Attribute): boolean {
  const { min, max, base, step = 1 } = boundsOf('range', NUMERIC_TYPES.range!, attribute);
  const hasStep = base + Math.ceil((min - base) / step) * step <= max;
  return !rangeUnderflow && !rangeOverflow && !(stepMismatch && hasStep);
}

function numericValidity(type: string, kind: NumericType, value: string, attribute: Attribute): Validity {
  const number = kind.parse(value);
  if (isNaN(number)) return { badInput: true };
  const { min, max, base, step } = boundsOf(type, kind, attribute);
  // A time range may run through midnight.
  const isInside = type === 'time' && min > max && (number >= min || number <= max);
  return {
    rangeUnderflow: !isInside && number < min,
    rangeOverflow: !isInside && number > max,
    stepMismatch: step !== undefined && !isOnStep(number, base, step),
  };
}

/** For an input or a textarea that takes text. */
export function validityOf(type: string, value: string, attribute: Attribute): Validity {
  if (!value) return { valueMissing: attribute('required') !== null };
  const kind = own(NUMERIC_TYPES, type);
  if (kind) return numericValidity(type, kind, value, attribute);
  return /^(text|search|tel|password|url|email)$/.test(type) ? new TextValidity(type, value, attribute) : {};
}
