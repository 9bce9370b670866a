/** `data-vf-as="local-number"`: numbers as a language writes them. `Intl` says how that is. */
import type { LocalConversion } from '../core/conversion.js';
import { withoutInvisible } from '../core/invisible.js';
import { normalTag } from '../core/localize.js';
import { asciiDigits } from '../core/numbers.js';
import { ensure } from '../core/objects.js';
import { jsonText, textFor } from '../core/read-dates.js';
import { registry } from '../core/registry.js';
import type { Messages } from '../core/types.js';
import type { Conversion } from '../core/field-value.js';

export const localNumberEnglish = {
  local_number: '{field} must be a number, written like {example}.',
  unclear_number: '{field} could mean more than one number. Write it like {example}.',
} satisfies Messages;

/** More than a JavaScript number has, so that none is rounded when it is shown. */
const ALL_DIGITS = { maximumSignificantDigits: 21 };
/** Longer than any number, with its groups. */
const MAX_LENGTH = 500;
const EXAMPLE = 12345.67;

/** One way to write numbers. */
interface Style {
  group: string;
  decimal: string;
  /** How many digits the last group has, and how many each one before it. They differ in India. */
  last: number;
  earlier: number;
}

/** A keyboard has one kind of space, apostrophe and minus, where print has several. */
function asTyped(text: string): string {
  return asciiDigits(withoutInvisible(text))
    .replace(/\s/g, ' ')
    .replace(/[＋，－．＇]/g, (sign) => sign.normalize('NFKC'))
    .replace(/[’‘ʼ]/g, "'")
    .replace(/[−–]/g, '-');
}

function styleOf(format: Intl.NumberFormat): Style {
  const parts = format.formatToParts(1_234_567_890.5);
  const markOf = (wanted: string): string => asTyped(parts.find(({ type }) => type === wanted)?.value ?? ' ');
  const [last = 3, earlier = 3] = parts
    .flatMap(({ type, value }) => (type === 'integer' ? [...value].length : []))
    .reverse();
  return { group: markOf('group'), decimal: markOf('decimal'), last, earlier };
}

/** The digits before the decimal mark, if any groups in them are of the right sizes. */
function ungrouped(whole: string, { group, last, earlier }: Style): string | undefined {
  if (/^\d*$/.test(whole)) return whole;
  // Groups of three with spaces between them mean the same in every language.
  const groups = whole.split(whole.includes(' ') ? ' ' : group);
  const shape = new RegExp(`^[1-9](\\d{0,2}(_\\d{3})+|\\d{0,${earlier - 1}}(_\\d{${earlier}})*_\\d{${last}})$`);
  return !whole.includes('_') && shape.test(groups.join('_')) ? groups.join('') : undefined;
}

let exact: Intl.NumberFormat | undefined;

/** `undefined` if the text is no number in this style, or has more digits than a JavaScript number can hold. */
function readIn(style: Style, text: string): number | undefined {
  const [whole = '', fraction = '', ...more] = text.replace(/^[-+] ?/, '').split(style.decimal);
  const digits = ungrouped(whole, style);
  if (digits === undefined || more.length || !/^\d+$/.test(digits + fraction)) return undefined;
  const size = Number(`${digits}.${fraction}`);
  const significant = (written: string): string => written.replace(/\D/g, '').replace(/^0+|0+$/g, '');
  exact ??= new Intl.NumberFormat('en', ALL_DIGITS);
  if (significant(exact.format(size)) !== significant(digits + fraction)) return undefined;
  return text.startsWith('-') && size ? -size : size;
}

function isKnownToIntl(tag: string): boolean {
  try {
    return Intl.NumberFormat.supportedLocalesOf(tag).length > 0;
  } catch {
    // It is no language tag at all.
    return false;
  }
}

class LocalNumbers implements Conversion {
  readonly #format: Intl.NumberFormat;
  /** A text is a number if one of these reads it, and no other reads it differently. */
  readonly #styles: readonly Style[];
  /** From zero to nine. Those of Chinese, for one, are letters to Unicode. */
  readonly #digits: readonly string[];

  constructor(tag: string) {
    const isKnown = isKnownToIntl(tag);
    this.#format = new Intl.NumberFormat(isKnown ? tag : 'en', {
      ...ALL_DIGITS,
      ...(!isKnown && { useGrouping: false }),
    });
    // Where a language has digits of its own, people also type 0 to 9, with the marks that go with those.
    // Of an unknown language, another engine may know that its decimal mark is a comma.
    const formats = isKnown
      ? [this.#format, new Intl.NumberFormat(tag, { numberingSystem: 'latn' })]
      : ['en', 'de'].map((each) => new Intl.NumberFormat(each));
    this.#styles = formats.map(styleOf);
    this.#digits = Array.from({ length: 10 }, (_, digit) => this.#format.format(digit));
  }

  read(text: unknown): unknown {
    if (typeof text !== 'string') return text;
    if (text.length > MAX_LENGTH) return undefined;
    const typed = asTyped(this.#digits.reduce((all, digit, at) => all.replaceAll(digit, String(at)), text)).trim();
    if (!typed) return null;
    const numbers = new Set(this.#styles.flatMap((style) => readIn(style, typed) ?? []));
    return numbers.size === 1 ? [...numbers][0] : undefined;
  }

  /** A text stays as it is, since it may be what the user typed. */
  write(value: unknown, type: string, step: string | null): string | undefined {
    if (typeof value === 'number' || typeof value === 'bigint')
      return Number.isNaN(value) ? '' : this.#format.format(value);
    const ofDecimal = value && typeof value === 'object' ? jsonText(value) : undefined;
    return ofDecimal && isFinite(+ofDecimal) ? this.#format.format(ofDecimal as never) : textFor(value, type, step);
  }
}

const byLanguage = new Map<string, LocalNumbers>();

function inLanguage(locale: string | undefined): LocalNumbers {
  // The bound is for a server that passes on the languages of its requests.
  if (byLanguage.size > 1000) byLanguage.clear();
  return ensure(byLanguage, normalTag(locale || registry.settings.locale), (tag) => new LocalNumbers(tag));
}

export const localNumbers: LocalConversion = {
  inLanguage,

  failure(text, locale) {
    // It has only digits and marks, but the marks are not where this language has them.
    const isUnclear = /^[-+]?\d+([.,' ٫٬]\d+)+$/.test(asTyped(text.slice(0, MAX_LENGTH)).trim()) && /[.,٫٬]/.test(text);
    return {
      key: 'number',
      lookup: [isUnclear ? 'unclear_number' : 'local_number'],
      params: { example: inLanguage(locale).write(EXAMPLE, 'text', null) },
      english: localNumberEnglish,
    };
  },
};
