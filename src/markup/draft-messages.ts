/** What a `<v-draft>` says by itself. Apart from the other messages, so that only its users load them. */
import { resolveMessage } from '../core/messages.js';
import type { Messages } from '../core/types.js';

export const draftEnglish = {
  _draft_offer: 'There is an earlier draft of this form.',
  _draft_restore: 'Restore the draft',
} satisfies Messages;

export function draftPhrase(key: keyof typeof draftEnglish, locale: string | undefined): string {
  return resolveMessage({ key, english: draftEnglish }, { name: '', locale });
}
