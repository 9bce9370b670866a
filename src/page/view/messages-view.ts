import { aboutField } from '../../core/errors.js';
import { oneLine, slotChild } from '../../core/markup.js';
import { ensure, NONE } from '../../core/objects.js';
import type { Failure } from '../../core/types.js';
import type { Display, FieldStatus } from '../../model/field-source.js';
import { flagsOf, PENDING, VALID } from '../../model/flags.js';
import { DEFAULT_SHOW, parseShow, type ShowTest } from '../../model/show.js';
import { domMarkup } from '../dom-markup.js';
import { drawLines, type Line } from './message-lines.js';

export interface MessagesElement extends HTMLElement {
  name?: string;
  for?: string;
  show?: string;
  all: boolean;
  autoLabel: boolean;
}

const showTests = new Map<string, ShowTest>();

/** Whether `show` lets the field's messages be seen. */
export function isShown(field: FieldStatus, show: string | undefined): boolean {
  const { bits, isForced, failures } = field.display!;
  try {
    return ensure(showTests, show || DEFAULT_SHOW, parseShow)(flagsOf(bits)) || (isForced && failures.length > 0);
  } catch (cause) {
    field.reportOnce(aboutField(field.name, cause));
    return true;
  }
}

/** The lines that one `<v-field-messages>` shows. */
export class MessagesView {
  #lines: readonly Line[] = NONE;
  /** By key: the text last taken from a slot, or `null` if that slot only repeats the message. */
  #slotTexts?: Map<string, string | null>;

  constructor(readonly element: MessagesElement) {}

  /** The text of the child for this key, so that the state and the browser say what the page shows. */
  slotText({ key, literal }: Failure, usual: string): string | undefined {
    const child = literal ? undefined : this.#childFor(key);
    const text = child && oneLine(child.textContent);
    if (!text) return undefined;
    const texts = (this.#slotTexts ??= new Map<string, string | null>());
    const last = texts.get(key);
    if (last === null) return undefined;
    // A template that decorates `$messages` in a slot would otherwise feed on itself.
    const isEcho = text.includes(usual) || (!!last && text !== last && text.includes(last));
    texts.set(key, isEcho ? null : text);
    return isEcho ? undefined : text;
  }

  /** Returns whether an error shows. */
  render(field: FieldStatus, formShow: string | undefined): boolean {
    const display = field.display && isShown(field, this.element.show || formShow) ? field.display : undefined;
    this.#draw(display ? this.#linesOf(display) : NONE);
    return !!display?.failures.length;
  }

  clear(): void {
    this.#draw(NONE);
  }

  #draw(lines: readonly Line[]): void {
    const root = lines !== this.#lines && this.element.shadowRoot;
    if (!root) return;
    drawLines(root, this.#lines, lines);
    this.#lines = lines;
  }

  #linesOf({ failures, warnings, bits }: Display): readonly Line[] {
    const { element } = this;
    const part = failures.length ? 'error' : 'warning';
    const notes = failures.length ? failures : warnings;
    const lines = (element.all ? notes : notes.slice(0, 1)).map(({ key, text }): Line => {
      // Slots are slow to draw. In a wrapper, where a child that comes later is seen, one can wait for its child.
      const needsSlot = element.name != null || !!this.#childFor(key);
      return { part, text, slot: needsSlot ? key : undefined };
    });
    if (bits & (PENDING | VALID) && element.firstChild) lines.push({ slot: bits & PENDING ? 'pending' : '' });
    return lines;
  }

  #childFor(key: string): Element | undefined {
    return this.element.firstElementChild ? slotChild(domMarkup, this.element, key) : undefined;
  }
}
