import { closest, isBefore, isElement } from '../../controls/nodes.js';
import { aboutField } from '../../core/errors.js';
import { oneLine, slotChild } from '../../core/markup.js';
import { ensure, NONE } from '../../core/objects.js';
import type { Failure } from '../../core/types.js';
import type { Display, FieldStatus } from '../../model/field-source.js';
import { flagsOf, PENDING, VALID } from '../../model/flags.js';
import { DEFAULT_SHOW, parseShow, type ShowTest } from '../../model/show.js';
import { setOurs } from '../attributes.js';
import { domMarkup } from '../dom-markup.js';
import { attachInternals, type Internals, isRealBrowser } from '../internals.js';
import { setCustomState } from './classes.js';
import { setOurStyle } from './inline-styles.js';
import { drawLines, type Line } from './message-lines.js';
import { drawPlainLines } from './plain-lines.js';

export interface MessagesElement extends HTMLElement {
  name?: string;
  for?: string;
  show?: string;
  all: boolean;
  autoLabel: boolean;
  /** Where its lines are drawn. */
  readonly linesRoot: ParentNode;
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

/** What one field has for a `<v-field-messages>` to show. */
export interface Contribution {
  /** Decides the order, where several fields share the element. */
  control: HTMLElement | undefined;
  /** `undefined` while `show` holds it back. */
  display: Display | undefined;
  /** The element's slots are another field's. */
  isGuest: boolean;
}

const views = new WeakMap<Element, MessagesView>();

export function messagesViewOf(element: Element): MessagesView | undefined {
  return views.get(element);
}

/** The lines that one `<v-field-messages>` shows. */
export class MessagesView {
  /** By field, for those that have any. */
  #linesBy?: Map<object, { control: HTMLElement | undefined; lines: readonly Line[] }>;
  #lines: readonly Line[] = NONE;
  readonly #internals: Internals;
  #errorClass: string | undefined;
  #isMade = false;
  #collapses = false;
  /** By key: the text last taken from a slot, or `null` if that slot only repeats the message. */
  #slotTexts?: Map<string, string | null>;

  constructor(readonly element: MessagesElement) {
    // Now, as the browser refuses once the element has been moved to another window.
    this.#internals = attachInternals(element);
    views.set(element, this);
  }

  /** It is ours, and not the author's or a copy. */
  get isMade(): boolean {
    return this.#isMade;
  }

  markMade(): void {
    this.#isMade = true;
  }

  /** For one among the items of a flex box or a grid, where even an empty one takes up a gap. */
  collapseWhenEmpty(collapses: boolean): void {
    this.#collapses = collapses;
  }

  get isShowing(): boolean {
    return this.#lines.length > 0;
  }

  /** What it shows for a field. */
  textFor(field: object): string {
    const lines = this.#linesBy?.get(field)?.lines ?? NONE;
    if (lines.length < 2) return lines[0] ? this.#textOf(lines[0]) : '';
    return lines.map((line) => this.#textOf(line)).join(' ');
  }

  #textOf({ text, slot }: Line): string {
    return text ?? (slot ? '' : this.#unslottedText);
  }

  /** The author has said how it is to be announced. */
  get isLive(): boolean {
    return !!closest(this.element, '[aria-live],[role=alert],[role=status]');
  }

  get #unslottedText(): string {
    return oneLine(domMarkup.text(this.element, (child) => !!child.slot));
  }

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

  /** `errorClass` is the form's `message-class`. */
  render(field: object, { control, display, isGuest }: Contribution, errorClass: string | undefined): void {
    const lines = display ? this.#linesOf(display, { isGuest }) : NONE;
    const isSame =
      !lines.length && !this.#linesBy?.has(field) && (!this.#lines.length || errorClass === this.#errorClass);
    // In a unit test, the slots that do not show must be hidden from the start.
    if (isSame && isRealBrowser()) return;
    this.#errorClass = errorClass;
    if (lines.length) (this.#linesBy ??= new Map()).set(field, { control, lines });
    else this.#linesBy?.delete(field);
    this.#draw();
  }

  /** The field no longer speaks through it. */
  release(field: object): void {
    if (this.#linesBy?.delete(field)) this.#draw();
  }

  /** The lines of all its fields. One field's errors silence another's warnings and slots. */
  get #allLines(): readonly Line[] {
    const all = [...(this.#linesBy?.values() ?? NONE)];
    if (all.length < 2) return all[0]?.lines ?? NONE;
    all.sort((a, b) => (!a.control || (b.control && isBefore(a.control, b.control)) ? -1 : 1));
    const errors = all.flatMap(({ lines }) => lines.filter(({ part }) => part === 'error'));
    return errors.length ? [...new Map(errors.map((line) => [line.text, line])).values()] : all[0]!.lines;
  }

  #draw(): void {
    const { element } = this;
    const before = this.#lines;
    const lines = this.#allLines;
    drawLines(element.linesRoot, before, lines);
    if (!isRealBrowser()) drawPlainLines(element, lines);
    this.#lines = lines;
    if (!before.length !== !lines.length) setCustomState(this.#internals, 'showing', { isOn: this.isShowing });
    const errorClass = (lines[0]?.part === 'error' && this.#errorClass) || null;
    setOurs(element, 'class', errorClass);
    // Bootstrap's class hides its element unless it follows a control that has `is-invalid`.
    setOurStyle(
      element,
      'display',
      this.#collapses && !lines.length ? 'none' : errorClass && !element.hidden ? 'block' : null,
    );
  }

  #linesOf({ failures, warnings, bits }: Display, { isGuest }: { isGuest: boolean }): readonly Line[] {
    const { element } = this;
    const part = failures.length ? 'error' : 'warning';
    const notes = failures.length ? failures : warnings;
    const lines = (element.all ? notes : notes.slice(0, 1)).map(({ key, text }): Line => {
      // Slots are slow to draw. In a wrapper, where a child that comes later is seen, one can wait for its child.
      const needsSlot = !isGuest && (element.name != null || !!this.#childFor(key));
      return { part, text, slot: needsSlot ? key : undefined };
    });
    if (bits & (PENDING | VALID) && element.firstChild && !isGuest) {
      const slot = bits & PENDING ? 'pending' : '';
      if (slot ? this.#childFor(slot) : this.#hasUnslotted) lines.push({ slot });
    }
    return lines;
  }

  get #hasUnslotted(): boolean {
    return [...this.element.childNodes].some((node) =>
      isElement(node) ? !node.slot : node.nodeType === Node.TEXT_NODE && !!node.nodeValue!.trim(),
    );
  }

  #childFor(key: string): Element | undefined {
    return this.element.firstElementChild ? slotChild(domMarkup, this.element, key) : undefined;
  }
}
