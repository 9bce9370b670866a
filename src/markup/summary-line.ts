/** The words of a summary, for the page and for `renderForm`. */
import { resolveMessage } from '../core/messages.js';
import type { Messages } from '../core/types.js';

export const summaryEnglish = { _summary: 'There is a problem' } satisfies Messages;

export function summaryHeading(locale: string | undefined): string {
  return resolveMessage({ key: '_summary', english: summaryEnglish }, { name: '', locale });
}

/** For a summary, where "Required" would not tell of which field. `isVague` is asked only if the text lacks the label. */
export function withLabel(text: string, label: string | undefined, isVague: () => boolean): string {
  return label && !text.toLowerCase().includes(label.toLowerCase()) && isVague() ? `${label}: ${text}` : text;
}
