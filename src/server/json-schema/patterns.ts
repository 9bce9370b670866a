/**
 * Regular expressions that JavaScript and Python read alike. Those two differ on `\d`, `\w`, `\s` and `.`, so these are
 * spelt out, and on much else, which is left unchecked.
 */
import { ensure } from '../../core/objects.js';

export function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

const inClass = (character: string): string => character.replace(/[\\\]^[-]/, '\\$&');
const classes = new Map<string, string>();

/** What to write between brackets for all the characters that `expression` matches. */
export function charactersOf(expression: RegExp): string {
  return ensure(classes, expression.source, () => {
    const matches = (code: number): boolean => code <= 0x10ffff && expression.test(String.fromCodePoint(code));
    let ranges = '';
    for (let first = 0; first <= 0x10ffff; first++) {
      if (!matches(first)) continue;
      let last = first;
      while (matches(last + 1)) last++;
      ranges += [...new Set([first, last])].map((code) => inClass(String.fromCodePoint(code))).join('-');
      first = last;
    }
    return ranges;
  });
}

const SHORTHANDS: Readonly<Record<string, () => string>> = {
  d: () => '0-9',
  w: () => 'A-Za-z0-9_',
  s: () => charactersOf(/\s/),
};

const CONTROL_ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', f: '\f', v: '\v' };

/** The one character that a plain one or an escape stands for. */
function characterOf(token: string): string | undefined {
  if (!token.startsWith('\\')) return token;
  if (/^\\(x..|u(?!d[89a-f])....)$/i.test(token)) return String.fromCharCode(parseInt(token.slice(2), 16));
  return /^\\[^a-z\d]$/i.test(token) ? token[1] : CONTROL_ESCAPES[token.slice(1)];
}

const ESCAPE = String.raw`\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|[^])`;
const CLASS_PART = new RegExp(`(${ESCAPE}|[^])(?:-(${ESCAPE}|[^]))?`, 'gu');
const TOKEN = new RegExp(String.raw`\[(?:\\[^]|[^\\\]])*\]|${ESCAPE}|\(\?.|\{\d+(?:,\d*)?\}|[^]`, 'gu');

function portableClass(token: string): string | undefined {
  if (/^\[(\\s\\S|\\S\\s)\]$/.test(token)) return token;
  const [, start, content] = /^(\[\^?)([^]*)\]$/.exec(token)!;
  // Under the `v` flag these nest classes, or join them.
  if (!content || /\[|&&|--/.test(content.replace(/\\[^]/g, ' '))) return undefined;
  const parts = [...content.matchAll(CLASS_PART)].map(([, from, to]) => {
    const shorthand = from!.startsWith('\\') && !to ? SHORTHANDS[from!.slice(1)] : undefined;
    const ends = (to ? [from!, to] : [from!]).map(characterOf);
    return shorthand?.() ?? (ends.includes(undefined) ? undefined : (ends as string[]).map(inClass).join('-'));
  });
  return parts.includes(undefined) ? undefined : `${start}${parts.join('')}]`;
}

/** In Python, `$` also matches before a last line break, which only matters where the text may have one. */
function portableToken(token: string, hasLines: boolean): string | undefined {
  if (token.length > 1 && token.startsWith('[')) return portableClass(token);
  if (token.startsWith('(?')) return /[:=!]$/.test(token) ? token : undefined;
  if (token === '.') return '[^\n\r\u2028\u2029]';
  if (token === '$') return hasLines ? '$(?!\n)' : token;
  if (!token.startsWith('\\')) return /^[{}\]]$/.test(token) ? literal(token) : token;
  const letter = token.slice(1);
  const shorthand = SHORTHANDS[letter.toLowerCase()];
  if (shorthand) return `[${letter === letter.toLowerCase() ? '' : '^'}${shorthand()}]`;
  const character = characterOf(token);
  return character && literal(character);
}

/** `undefined` if there is no way to write it that both read alike. */
export function portable({ source, flags }: RegExp, hasLines: boolean): string | undefined {
  // Without a flag for Unicode, an expression takes the halves of a surrogate pair one by one.
  if (/[^guv]/.test(flags) || (!/[uv]/.test(flags) && /[^\0-\uffff]/u.test(source))) return undefined;
  const tokens = (source.match(TOKEN) ?? []).map((token) => portableToken(token, hasLines));
  try {
    return tokens.includes(undefined) || !new RegExp(tokens.join(''), 'u') ? undefined : tokens.join('');
  } catch {
    return undefined;
  }
}

const LABEL_END = '[A-Za-z0-9\u00a1-\uffff]';
const LABEL = `${LABEL_END}(?:[A-Za-z0-9\u00a1-\uffff-]{0,61}${LABEL_END})?`;

/** As HTML has it. A domain that is not ASCII is held only to the same shape. */
export const EMAIL = `[A-Za-z0-9_.!#$%&'*+/=?^\`{|}~-]+@${LABEL}(?:\\.${LABEL})*`;

const YEAR = '[0-9]{4,}';
const BY_FOUR = '(?:0[48]|[2468][048]|[13579][26])';
const LEAP_YEAR = `(?:[0-9]{2,}${BY_FOUR}|[0-9]*(?:00|${BY_FOUR})00)`;
const DAY_OF_YEAR = '(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)';

export const DATE = `(?:${YEAR}-${DAY_OF_YEAR}|${LEAP_YEAR}-02-29)`;
export const MONTH = `${YEAR}-(?:0[1-9]|1[0-2])`;
export const WEEK = `${YEAR}-W(?:0[1-9]|[1-4][0-9]|5[0-3])`;
/** The year 0, and those that are too late for a `Date`. */
export const NO_YEAR = '^0+-|^0*(?:[1-9][0-9]{6}|[3-9][0-9]{5}|2[89][0-9]{4}|27[6-9][0-9]{3})';

const MINUTE = '(?:[01][0-9]|2[0-3]):[0-5][0-9]';
export const TIME = `${MINUTE}(?::[0-5][0-9](?:\\.[0-9]{1,3})?)?`;
export const WHOLE_MINUTE = `${MINUTE}(?::00(?:\\.0{1,3})?)?`;
