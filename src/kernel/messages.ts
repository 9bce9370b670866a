/** One `<v-field-messages>`: which field it is for, and the lines that it shows. */
import { oneLine, slotChild } from '../core/markup.js';
import { joined, NONE } from '../core/objects.js';
import { AUTO_ATTRIBUTE } from '../core/rendered.js';
import type { Failure } from '../core/types.js';
import { attachInternals, type Internals, isRealBrowser, setCustomState } from '../dom/internals.js';
import { arrange, create, isBefore, isElement, isInPage } from '../dom/nodes.js';
import { setOurs, setOurStyle } from './attributes.js';
import { domMarkup } from './dom-markup.js';
import type { Display } from './field-view.js';
import type { Field } from './field.js';
import { PENDING, VALID } from './flags.js';
import type { Form } from './form.js';
import { type Connectable, findFormFor } from './forms.js';
import { call } from './hooks.js';
import { isAutoMessages, messagesTags, wrapperAround } from './tags.js';
import type { Wrapper } from './wrapper.js';

export interface MessagesElement extends HTMLElement {
  name?: string;
  for?: string;
  show?: string;
  all: boolean;
  autoLabel: boolean;
  /** Where the lines are drawn. */
  readonly linesRoot: ParentNode;
}

/**
 * One line in the shadow root. It has a `text`, or a `slot` for the author's children, or both: a slot that falls back
 * on the text.
 */
interface Line {
  part?: string;
  text?: string;
  slot?: string;
}

function isSameLine(a: Line, b: Line): boolean {
  return a.slot === b.slot && a.text === b.text && a.part === b.part;
}

function drawLine({ part, text = '', slot }: Line): Element {
  const content = slot === undefined ? text : create('slot', { name: slot }, text);
  return part ? create('div', { part }, content) : (content as Element);
}

const TEXT_SLOT = 'vf-text';

/** In a test's DOM, messages are also drawn as children, where Testing Library looks for them. */
function drawAsChildren(element: HTMLElement, lines: readonly Line[]): void {
  const children = [...element.children];
  const slotOf = (child: Element): string => child.getAttribute('slot') ?? '';
  const unslotted = lines.filter(({ slot }) => !children.some((child) => slotOf(child) === slot));
  const text = unslotted.flatMap((line) => line.text ?? NONE).join(' ');
  const ours = children.find((child) => slotOf(child) === TEXT_SLOT);
  for (const child of children)
    setOurs(child, 'hidden', child === ours || lines.some(({ slot }) => slot === slotOf(child)) ? null : '');
  if (text === (ours?.textContent ?? '')) return;
  ours?.remove();
  if (text) element.append(create('span', { slot: TEXT_SLOT }, text));
}

const views = new WeakMap<Node, MessagesView>();

export function messagesOf(node: Node | null): MessagesView | undefined {
  return node ? views.get(node) : undefined;
}

/** Makes a `<v-field-messages>` with the same prefix as this `<v-form>`. */
export function createMessages(host: HTMLElement): MessagesView | undefined {
  const view = messagesOf(create(host.localName.replace(/form$/, 'field-messages'), { [AUTO_ATTRIBUTE]: '' }));
  if (view) view.isMade = true;
  return view;
}

export class MessagesView implements Connectable {
  readonly element: MessagesElement;
  /** We made the element. It is not the author's, nor a copy of one that we made. */
  isMade = false;
  /** The field that we made the element for. */
  madeFor: Field | undefined;
  /**
   * The element is an item of a flex box or a grid, where even an empty one takes up a gap. So it is hidden while
   * empty.
   */
  collapses = false;
  readonly #internals: Internals;
  #wrapper: Wrapper | undefined;
  #named: { form: Form; name: string } | undefined;
  /** The lines of each field that has any. */
  #linesBy?: Map<Field, readonly Line[]>;
  #lines: readonly Line[] = NONE;
  #errorClass: string | undefined;
  /** By key: the text last taken from a slot, or `null` if that slot only repeats the message. */
  #slotTexts?: Map<string, string | null>;

  constructor(element: MessagesElement) {
    this.element = element;
    // Now, as the browser refuses once the element has been moved to another window.
    this.#internals = attachInternals(element);
    messagesTags.add(element);
    views.set(element, this);
  }

  /** The field that the element names, or else that of the wrapper around it. */
  get field(): Field | undefined {
    const named = this.#named;
    return named ? (named.name ? named.form.fields.get(named.name) : named.form.root) : this.#wrapper?.field;
  }

  /**
   * Every field whose messages may show here: `field`, and the others in the wrapper. A name with no field may be a
   * list's, whose errors the root has.
   */
  get #fields(): (Field | undefined)[] {
    return [this.field ?? this.#named?.form.root, ...(this.#wrapper?.controls.map(({ field }) => field) ?? NONE)];
  }

  connect(): void {
    const { element } = this;
    const { name } = element;
    // If one that we made is out of the page, a library that morphs the page has removed it. The field places it again.
    if (this.isMade) {
      if (!element.parentNode && !call('isRestless', element)) this.madeFor?.refresh();
      return;
    }
    // A copy of one that we made, as in a cloned row or a cached page, has no field and goes. One that a server
    // rendered has its error in it and stays.
    if (isAutoMessages(element)) {
      if (!element.firstElementChild) element.remove();
      return;
    }
    // The element has left the document together with its wrapper, and stays with that.
    if (!isInPage(element) && this.#wrapper?.element.contains(element)) return;
    const before = this.#fields;
    const others = (list: readonly MessagesView[] = NONE): MessagesView[] => list.filter((each) => each !== this);
    if (this.#wrapper) this.#wrapper.messages = others(this.#wrapper.messages);
    if (this.#named) {
      const { namedMessages } = this.#named.form.view;
      const rest = others(namedMessages.get(this.#named.name));
      if (rest.length) namedMessages.set(this.#named.name, rest);
      else namedMessages.delete(this.#named.name);
    }
    const form = name == null ? undefined : findFormFor(element, this, element.for);
    this.#wrapper = name == null ? wrapperAround(element) : undefined;
    this.#named = form && { form, name: name! };
    if (this.#wrapper) this.#wrapper.messages = joined(this.#wrapper.messages, [this]);
    form?.view.namedMessages.set(name!, [...others(form.view.namedMessages.get(name!)), this]);
    const affected = [...before, ...this.#fields];
    if (affected.some(Boolean)) for (const field of new Set(affected)) field?.refresh();
  }

  get isShowing(): boolean {
    return this.#lines.length > 0;
  }

  /** The text that shows here for a field. */
  textFor(field: Field): string {
    const unslotted = (): string => oneLine(domMarkup.text(this.element, (child) => !!child.slot));
    return (
      this.#linesBy
        ?.get(field)
        ?.map(({ text, slot }) => text ?? (slot ? '' : unslotted()))
        .join(' ') ?? ''
    );
  }

  /**
   * The text of the author's child for this error key. It becomes the message, so that the state and the browser say
   * what the page shows.
   */
  slotText({ key, literal }: Failure, usual: string): string | undefined {
    const child = literal ? undefined : this.#childFor(key);
    const text = child && oneLine(child.textContent);
    if (!text) return undefined;
    const texts = (this.#slotTexts ??= new Map<string, string | null>());
    const last = texts.get(key);
    if (last === null) return undefined;
    // A template may put `$messages` into the slot with words around it. Taken for the message, that text would grow at
    // each render.
    const isEcho = text.includes(usual) || (!!last && text !== last && text.includes(last));
    texts.set(key, isEcho ? null : text);
    return isEcho ? undefined : text;
  }

  /**
   * With no `display`, the field has nothing to show here. A guest is a field that only borrows this element, and uses
   * none of its slots.
   */
  render(field: Field, display?: Display, isGuest = false): void {
    const lines = display ? this.#linesOf(display, isGuest) : NONE;
    const errorClass = field.form.host?.messageClass;
    const isSame = !lines.length && !this.#linesBy?.has(field) && (!this.isShowing || errorClass === this.#errorClass);
    // In a unit test, the slots that do not show must be hidden from the start.
    if (isSame && isRealBrowser()) return;
    this.#errorClass = errorClass;
    if (lines.length) (this.#linesBy ??= new Map()).set(field, lines);
    else this.#linesBy?.delete(field);
    this.#draw();
  }

  /** The lines of all the element's fields, in document order. If any field has an error, only errors show. */
  get #allLines(): readonly Line[] {
    const all = [...(this.#linesBy ?? NONE)];
    if (all.length < 2) return all[0]?.[1] ?? NONE;
    all.sort(([{ controls: a }], [{ controls: b }]) =>
      !a[0] || (b[0] && isBefore(a[0].element, b[0].element)) ? -1 : 1,
    );
    const errors = all.flatMap(([, lines]) => lines.filter(({ part }) => part === 'error'));
    return errors.length ? [...new Map(errors.map((line) => [line.text, line])).values()] : all[0]![1];
  }

  #draw(): void {
    const { element } = this;
    const { linesRoot } = element;
    const before = this.#lines;
    const lines = (this.#lines = this.#allLines);
    // An unchanged line is left alone, or a live region of the author's would announce it again.
    const nodes = lines.map(
      (line) => linesRoot.children[before.findIndex((old) => isSameLine(old, line))] ?? drawLine(line),
    );
    if (before.length) arrange(linesRoot, nodes);
    else linesRoot.append(...nodes);
    if (!isRealBrowser()) drawAsChildren(element, lines);
    if (!before.length !== !lines.length) setCustomState(this.#internals, 'showing', { isOn: this.isShowing });
    const errorClass = (lines[0]?.part === 'error' && this.#errorClass) || null;
    setOurs(element, 'class', errorClass);
    // A stylesheet's class for messages, such as Bootstrap's, may hide its element unless that follows an invalid
    // control.
    setOurStyle(
      element,
      'display',
      this.collapses && !lines.length ? 'none' : errorClass && !element.hidden ? 'block' : null,
    );
  }

  #linesOf({ failures, warnings, bits }: Display, isGuest: boolean): readonly Line[] {
    const { element } = this;
    const part = failures.length ? 'error' : 'warning';
    const notes = failures.length ? failures : warnings;
    const lines = (element.all ? notes : notes.slice(0, 1)).map(({ key, text, namedText }): Line => {
      // Slots are slow to draw. Inside a wrapper we see a child that comes later, so there a slot is drawn only once it
      // has one.
      const needsSlot = !isGuest && (element.name != null || !!this.#childFor(key));
      return { part, text: (!element.name && namedText) || text, slot: needsSlot ? key : undefined };
    });
    if (bits & (PENDING | VALID) && element.firstChild && !isGuest) {
      const slot = bits & PENDING ? 'pending' : '';
      const isUnslotted = (node: Node): boolean =>
        isElement(node) ? !node.slot : node.nodeType === Node.TEXT_NODE && !!node.nodeValue!.trim();
      if (slot ? this.#childFor(slot) : [...element.childNodes].some(isUnslotted)) lines.push({ slot });
    }
    return lines;
  }

  #childFor(key: string): Element | undefined {
    return this.element.firstElementChild ? slotChild(domMarkup, this.element, key) : undefined;
  }
}
