/** What our own dictionaries are made and registered with. */
import { localize, normalTag } from '../core/localize.js';
import { registry } from '../core/registry.js';
import type { Dictionary, Messages, PluralMessage } from '../core/types.js';

/** One message for each plural form of the word that stands at `#`. */
export function counted(text: string, forms: PluralMessage): PluralMessage {
  return Object.fromEntries(
    Object.entries(forms).map(([category, word]) => [category, text.replace('#', word)]),
  ) as PluralMessage;
}

/** Registers one of our own dictionaries, under whatever the page has given for that language already. */
export function addDictionary(tag: string, messages: Messages): Dictionary {
  const known = registry.dictionaries.get(normalTag(tag));
  registry.dictionaries.set(normalTag(tag), { ...known, builtIn: messages });
  localize(tag, { messages: { ...messages, ...known?.messages } });
  return { messages };
}
