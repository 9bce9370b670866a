import { coreEnglish } from './english.js';
import { aboutField, quote, refuse, report } from './errors.js';
import { normalTag } from './localize.js';
import { fromJson, isPlain, own } from './objects.js';
import { registry } from './registry.js';
import { fill, format } from './template.js';
import type { Dictionary, Failure, Message, MessageContext, Messages } from './types.js';

/** The field that a message is about. */
export interface Subject {
  name: string;
  value?: unknown;
  /** `undefined` where the field has none, and its name stands in. */
  label?: string;
  locale?: string;
  messages?: Messages;
}

type Tagged = [tag: string, dictionary: Dictionary];

/** `pt-BR`, then `pt`. A language with no dictionary gets the configured one. */
function dictionariesFor(locale: string | undefined): Tagged[] {
  const found: Tagged[] = [];
  if (!registry.dictionaries.size) return found;
  for (let tag = normalTag(locale || registry.settings.locale).slice(0, 99); tag; tag = tag.replace(/-?[^-]*$/, '')) {
    const dictionary = registry.dictionaries.get(tag);
    if (dictionary) found.push([tag, dictionary]);
  }
  return found.length || !locale ? found : dictionariesFor(undefined);
}

/** What messages call the field. */
export function displayName({ name, label, locale }: Subject): string {
  for (const [, { names }] of dictionariesFor(locale)) {
    const translated = own(names, label ?? name) ?? own(names, name);
    if (translated) return translated;
  }
  return label ?? name;
}

/** Every place that a message can come from, best first, each with the language that it is in. */
function* candidates(
  { key, lookup = [key], rule, own: inline, returned, literal }: Failure,
  subject: Subject,
): Generator<[Message | undefined, string]> {
  const dictionaries = dictionariesFor(subject.locale);
  const language = normalTag(subject.locale || registry.settings.locale);
  // "Could not be checked" must not give way to a message that says the value is wrong.
  const ownKey = lookup[0] === 'unchecked' ? 'unchecked' : key;
  const { value } = subject;

  yield [inline ?? own(subject.messages, ownKey), language];
  if (literal) yield [() => literal, language];
  if (returned) {
    // The rule may have quoted the value, which is the user's text and no template.
    const typed = typeof value === 'string' && /\{\w+\}/.test(value) ? value : undefined;
    yield [
      typed
        ? (context) =>
            returned
              .split(typed)
              .map((part) => fill(part, context))
              .join(typed)
        : returned,
      language,
    ];
  }
  for (const [tag, { fields }] of dictionaries) yield [own(own(fields, subject.name), ownKey), tag];
  for (const [tag, { messages }] of dictionaries) for (const each of lookup) yield [own(messages, each), tag];
  yield [rule?.message, 'en'];
  for (const messages of [registry.dictionaries.get('en')?.messages, rule?.english, coreEnglish]) {
    for (const each of lookup) yield [own<Message>(messages, each), 'en'];
  }
  for (const [tag, { messages }] of dictionaries) yield [messages?._default, tag];
}

/** The text for a failure. It is never empty, since an empty message means "valid" to the browser. */
export function resolveMessage(failure: Failure, subject: Subject): string {
  const { name, value } = subject;
  const context: MessageContext = {
    field: displayName(subject),
    name,
    value,
    rule: failure.key,
    params: failure.params ?? {},
  };
  for (const [message, tag] of candidates(failure, subject)) {
    try {
      const text = message && format(message, context, tag);
      if (text) return text;
    } catch (error) {
      report(aboutField(name, `the message for ${quote(failure.key)} threw.`), error);
    }
  }
  return fill(coreEnglish._default, context);
}

/** A phrase of the elements' own, such as the summary's heading. */
export function phrase(key: '_field' | '_form' | '_summary' | '_too_large', locale?: string): string {
  return resolveMessage({ key }, { name: '', locale });
}

/** Drops failures that say the same, as `required` does when both the attribute and the rule are there. */
export function distinct(failures: readonly Failure[]): readonly Failure[] {
  return failures.length < 2
    ? failures
    : failures.filter(
        ({ key, text }, at) => at === failures.findIndex((other) => other.key === key && other.text === text),
      );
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

/** An attribute gives messages as JSON. So does a Vue template, though it sets the property. */
export function readMessages(given: Messages | string | null | undefined): Messages | undefined {
  const messages = fromJson(given) ?? undefined;
  return messages === undefined || isPlain(messages)
    ? (messages as Messages | undefined)
    : refuse('messages must be an object, or JSON for one.');
}

/** A label as messages use it: on one line, without the colon or asterisk at its end. */
export function tidyLabel(text: string | null | undefined): string | undefined {
  return (
    text
      ?.replace(/\s+/g, ' ')
      .replace(/[ :*：]{1,6}$/, '')
      .trim() || undefined
  );
}
