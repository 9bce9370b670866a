import { clockTime } from './dates.js';
import { ensure, isArray, isPlain, isScalar, NONE, own } from './objects.js';
import type { Message, MessageContext, PluralMessage } from './types.js';

const pluralRules = new Map<string, Intl.PluralRules>();

function pluralForm(message: PluralMessage, params: MessageContext['params'], tag: string): string {
  const count = (params.args as unknown[] | undefined)?.findLast((param) => param !== '' && isFinite(Number(param)));
  // `Intl` is slow to start and to ask, and English needs none of it.
  if (tag === 'en') return (Math.abs(Number(count)) === 1 ? message.one : undefined) ?? message.other;
  const rules = ensure(pluralRules, tag, () => new Intl.PluralRules(localeOf(tag)));
  return message[rules.select(Number(count))] ?? message.other;
}

function display(param: unknown): string {
  if (isArray(param) || param instanceof Set) return [...param].map(display).join(', ');
  if (isPlain(param) && !Object.hasOwn(param, 'toString'))
    return String([param.label, param.name, param.title, param.text].find(isScalar) ?? '…');
  if (!(param instanceof Date)) return String(param);
  return (new Date(clockTime(param)).toJSON() ?? '').slice(0, 16).replace('T00:00', '').replace('T', ' ');
}

const formatters = new Map<string, Intl.NumberFormat | Intl.DateTimeFormat>();

/** The field's own language if the message is in that, as it may name a region. Some dictionaries have tags that `Intl` refuses. */
function localeOf(tag: string, locale = ''): string {
  const language = /^[a-z]{2,3}\b/.exec(tag)?.[0] ?? 'en';
  return new RegExp(`^${language}-[a-z]{2}\\b`, 'i').exec(locale)?.[0] ?? language;
}

/** A number or a day, as the language writes it. A number that may be a year is not grouped. */
function displayLimit(param: unknown, name: string, tag: string, ofField: string | undefined): string {
  const text = display(param);
  if (/^[12]?\d{1,3}$/.test(text) && name !== 'size') return text;
  const locale = localeOf(tag, ofField);
  const [, day, time] = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d))?$/.exec(text) ?? [];
  const limit = day ? Date.parse(`${day}T${time ?? '00:00'}Z`) : /^-?[\d.]+$/.test(text) ? Number(text) : NaN;
  // English with no region is also the last resort, for readers from anywhere.
  const staysIso = day && locale === 'en';
  if (isNaN(limit) || staysIso) return text;
  const make = (): Intl.NumberFormat | Intl.DateTimeFormat =>
    day
      ? new Intl.DateTimeFormat(locale, { dateStyle: 'long', timeStyle: time ? 'short' : undefined, timeZone: 'UTC' })
      : new Intl.NumberFormat(locale, { maximumFractionDigits: 20 });
  return ensure(formatters, [locale, !day, !time].join(), make).format(limit);
}

/**
 * Fills `{field}`, `{name}` and vee-validate's `0:{name}` in one pass, so that what is
 * filled in is never read as a template. An unknown placeholder stays as written.
 */
export function fill(template: string, { field, params, locale }: MessageContext, tag: string): string {
  const textFor = (whole: string, position: string | undefined, name: string): string => {
    if (whole === '{field}') return field;
    const byPosition = position && own(params.args as Record<string, unknown> | undefined, position);
    // Some of vee-validate's dictionaries write `{_field_}`, and a rule's name for its whole list.
    const byName = /^_?field_?$/.test(name) ? field : own(params, /^(ext|(not_)?one_of)$/.test(name) ? 'args' : name);
    const value = byPosition ?? byName;
    if (value === undefined) return whole;
    const isLimit = /^(min|max|step|size|length|target)$/.test(name);
    const text = isLimit ? displayLimit(value, name, tag, locale) : display(value);
    return (position && byPosition === undefined ? `${position}:` : '') + text;
  };
  // A loop, as `replace` with a function is slow, and a page words a message for each field when it starts.
  const match = /(?:(\d):)?\{(\w+)\}/g;
  let filled = '';
  let end = 0;
  for (let found; (found = match.exec(template)); end = match.lastIndex)
    filled += template.slice(end, found.index) + textFor(found[0], found[1], found[2]!);
  return filled + template.slice(end);
}

/** A message's text before it is filled in, in the plural form that fits. */
export function templateOf(message: Message, context: MessageContext, tag: string): string {
  if (typeof message === 'function') return message(context);
  return typeof message === 'string' ? message : pluralForm(message, context.params, tag);
}

export function format(message: Message, context: MessageContext, tag: string): string {
  if (typeof message !== 'function') return fill(templateOf(message, context, tag), context, tag);
  // A function from vee-validate 2 takes the field's name and a list of the parameters.
  const named = Object.defineProperty({ ...context }, 'toString', { value: () => context.field });
  return (message as (context: MessageContext, params: unknown) => string)(named, context.params.args ?? NONE);
}
