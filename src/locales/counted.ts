import type { PluralMessage } from '../core/types.js';

/** One message for each plural form of the word that stands at `#`. */
export function counted(text: string, forms: PluralMessage): PluralMessage {
  return Object.fromEntries(
    Object.entries(forms).map(([category, word]) => [category, text.replace('#', word)]),
  ) as PluralMessage;
}
