import { isLooping } from '../../controls/loop-guard.js';
import { tidy } from '../../core/labels.js';
import { oneLine } from '../../core/markup.js';

export interface EchoSource {
  /** The field's errors and warnings, as the host has been given them. */
  readonly publishedMessages: readonly string[];
}

/**
 * Follows one text that messages are made of: a label or a `title`. A template may show the field's message in it,
 * and each new message would then have the last inside.
 */
export class EchoFilter {
  #former?: string;

  pass(text: string | undefined, control: Element, source: EchoSource): string | undefined {
    const former = this.#former;
    if (!text || text === former) return (this.#former = text);
    // For a template that changes the message on the way, so that it is not recognised.
    if (former && isLooping(control)) return former;
    const line = oneLine(text);
    const shown = source.publishedMessages.map(oneLine).filter((message) => line.includes(message));
    if (!shown.length) return (this.#former = text);
    const rest = tidy(shown.reduce((left, message) => left.replaceAll(message, ''), line));
    // What comes with a message, as "Error:" does, is no part of the text either.
    if (rest && !(former && rest.includes(oneLine(former)))) this.#former = rest;
    return this.#former;
  }
}
