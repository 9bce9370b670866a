import { quote, refuse } from './errors.js';
import { isPlain, own } from './objects.js';
import { announceChange, registry } from './registry.js';
import type { Dictionary } from './types.js';

export function normalTag(tag: string): string {
  return tag.toLowerCase().replaceAll('_', '-');
}

/**
 * Adds a dictionary, or extends the one for that language tag. Shown messages follow.
 *
 * @example
 * localize('de', { messages: { required: '{field} fehlt.' }, names: { email: 'E-Mail' } });
 */
export function localize(tag: string, dictionary: Dictionary): void {
  if (typeof tag !== 'string' || !isPlain(dictionary?.messages ?? dictionary?.fields ?? dictionary?.names)) {
    refuse(`localize(${quote(tag)}) needs a language tag and a dictionary with "messages", "fields" or "names".`);
  }
  const known = registry.dictionaries.get(normalTag(tag));
  const fields = Object.entries(dictionary.fields ?? {}).map(
    ([name, messages]) => [name, { ...own(known?.fields, name), ...messages }] as const,
  );
  registry.dictionaries.set(normalTag(tag), {
    builtIn: known?.builtIn,
    messages: { ...known?.messages, ...dictionary.messages },
    names: { ...known?.names, ...dictionary.names },
    fields: { ...known?.fields, ...Object.fromEntries(fields) },
  });
  announceChange();
}
