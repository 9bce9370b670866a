import { coreEnglish } from './english.js';
import { aboutField, quote, refuse, report } from './errors.js';
import { normalTag } from './localize.js';
import { ensure, firstOf, fromJson, isPlain, NONE, own } from './objects.js';
import { type KnownDictionary, registry } from './registry.js';
import { fill, format } from './template.js';
import type { Failure, Message, MessageContext, Messages } from './types.js';
import { formatBuiltIn } from './wording.js';

/** The field that a message is about. */
export interface Subject {
  name: string;
  value?: unknown;
  /** `undefined` where the field has none, and its name stands in. */
  label?: string;
  locale?: string;
  messages?: Messages;
  /** It is one checkbox. */
  isBox?: boolean;
}

type Tagged = KnownDictionary & { tag: string };

function languageFor(locale: string | undefined): string {
  return normalTag(locale || registry.settings.locale);
}

/** `pt-BR`, then `pt`. A language with no dictionary gets the configured one. */
function dictionariesFor(locale: string | undefined): readonly Tagged[] {
  if (!registry.dictionaries.size) return NONE;
  const found: Tagged[] = [];
  for (let tag = languageFor(locale).slice(0, 99); tag; tag = tag.replace(/-?[^-]*$/, '')) {
    const dictionary = registry.dictionaries.get(tag);
    if (dictionary) found.push({ ...dictionary, tag });
  }
  return found.length || !locale ? found : dictionariesFor(undefined);
}

/** What messages call the field. */
export function displayName({ name, label, locale }: Subject): string {
  const written = label ?? name;
  return firstOf(dictionariesFor(locale), ({ names }) => own(names, written) ?? own(names, name)) ?? written;
}

/** A rule may have quoted the value in the text that it returned. That part is the user's, and no template. */
function sparingValue(returned: string, value: unknown): Message {
  if (typeof value !== 'string' || !/\{\w+\}/.test(value)) return returned;
  return (context) =>
    returned
      .split(value)
      .map((part) => fill(part, context, languageFor(context.locale)))
      .join(value);
}

/** `tag` is the language that the message is in. One that is missing, empty or throws gives way to the next. */
function say(message: Message | undefined, context: MessageContext, tag: string): string | undefined {
  try {
    return message && format(message, context, tag);
  } catch (error) {
    report(aboutField(context.name, `the message for ${quote(context.rule)} threw.`), error);
    return undefined;
  }
}

interface Source {
  tag: string;
  messages?: Messages | undefined;
  /** Those that came with the library, whose wording may be fitted to the label. */
  builtIn?: Messages | undefined;
}

function sayFirst(
  source: Source,
  keys: readonly string[],
  context: MessageContext,
  isBox?: boolean,
): string | undefined {
  const { tag, messages, builtIn } = source;
  for (const key of messages ? keys : NONE) {
    const message = own(messages, key);
    if (!message) continue;
    const text =
      message === own(builtIn, key)
        ? formatBuiltIn(builtIn!, key, context, { tag, isBox })
        : say(message, context, tag);
    if (text) return text;
  }
  return undefined;
}

function inEnglish(messages: Messages | undefined): Source {
  return { tag: 'en', messages, builtIn: messages };
}

const CORE_ENGLISH = inEnglish(coreEnglish);
const DEFAULT_KEY = ['_default'];

/** The message that is the same for every field. */
function generalMessage(
  failure: Failure,
  context: MessageContext,
  dictionaries: readonly Source[],
  isBox?: boolean,
): string {
  const { key, lookup = [key], rule, english: ownEnglish = rule?.english } = failure;
  const english = registry.dictionaries.get('en');
  return (
    firstOf(dictionaries, (source) => sayFirst(source, lookup, context, isBox)) ||
    say(
      rule?.message ?? (rule?.getMessage && (({ field, params }) => rule.getMessage!(field, params.args as unknown[]))),
      context,
      'en',
    ) ||
    (english && sayFirst({ ...english, tag: 'en' }, lookup, context, isBox)) ||
    sayFirst(inEnglish(ownEnglish), lookup, context, isBox) ||
    sayFirst(CORE_ENGLISH, lookup, context, isBox) ||
    firstOf(dictionaries, (source) => sayFirst(source, DEFAULT_KEY, context, isBox)) ||
    sayFirst(CORE_ENGLISH, DEFAULT_KEY, context, isBox)!
  );
}

/** The text for a failure, from the best source. It is never empty, since that means "valid" to the browser. */
export function resolveMessage(failure: Failure, subject: Subject): string {
  const { key, lookup, returned, hint, params = {} } = failure;
  const { name, value, locale } = subject;
  const context: MessageContext = { field: displayName(subject), name, value, locale, rule: key, params };
  const dictionaries = dictionariesFor(locale);
  // "Could not be checked" must not give way to a message that says the value is wrong.
  const ownKey = lookup?.[0] === 'unchecked' ? 'unchecked' : key;
  const ownMessage = failure.own ?? own(subject.messages, ownKey);
  return (
    (ownMessage && say(ownMessage, context, languageFor(locale))) ||
    failure.literal ||
    (returned && say(sparingValue(returned, value), context, languageFor(locale))) ||
    firstOf(dictionaries, ({ tag, fields }) => say(own(own(fields, name), ownKey), context, tag)) ||
    generalMessage(failure, context, dictionaries, subject.isBox) + (hint ? ` ${hint}` : '')
  );
}

/** A phrase of the elements' own, such as the summary's heading. */
export function phrase(key: Extract<keyof typeof coreEnglish, `_${string}`>, locale?: string): string {
  return resolveMessage({ key }, { name: '', locale });
}

export function problemCount(count: number, locale: string | undefined): string {
  return resolveMessage({ key: '_problems', params: { count, args: [count] } }, { name: '', locale });
}

/** Drops failures that say the same, as `required` does when both the attribute and the rule are there. */
export function distinct(failures: readonly Failure[]): readonly Failure[] {
  if (failures.length < 2) return failures;
  const seen = new Map<string, Failure>();
  for (const failure of failures) ensure(seen, `${failure.key} ${failure.about} ${failure.text}`, () => failure);
  return [...seen.values()];
}

/** What `pick` makes of the first failure of each key, in their order. */
export function byKey<T>(failures: readonly Failure[], pick: (failure: Failure) => T): Record<string, T> {
  const record: Record<string, T> = {};
  for (const failure of failures) if (!Object.hasOwn(record, failure.key)) record[failure.key] = pick(failure);
  return record;
}

export function messageOf(failure: Failure): string {
  return failure.text!;
}

/** An attribute gives messages as JSON. So may a template, though it sets the property. */
export function readMessages(given: Messages | string | null | undefined): Messages | undefined {
  const messages = fromJson(given) ?? undefined;
  return messages === undefined || isPlain(messages)
    ? (messages as Messages | undefined)
    : refuse('messages must be an object, or JSON for one.');
}
