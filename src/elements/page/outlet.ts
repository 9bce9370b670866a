import { aboutField } from '../../core/errors.js';
import { ensure, joined, NONE } from '../../core/objects.js';
import type { Failure } from '../../core/types.js';
import { drawLines, type Line } from '../../dom/message-lines.js';
import { byId, closest } from '../../dom/nodes.js';
import type { Display } from '../../form/field.js';
import { flagsOf, PENDING, VALID } from '../../form/flags.js';
import { DEFAULT_SHOW, parseShow, type ShowTest } from '../../form/show.js';
import { arrive, type Arrival } from './arrivals.js';
import { formsByOwner, hosts, outlets, wrappings } from './directory.js';
import type { PageField } from './page-field.js';
import type { PageForm } from './page-form.js';
import type { Wrapping } from './wrapping.js';

export interface MessagesElement extends HTMLElement {
  name?: string;
  for?: string;
  show?: string;
  all: boolean;
  autoLabel: boolean;
}

const showTests = new Map<string, ShowTest>();

/** Whether `show`, or else the form's, lets the field's messages be seen. */
export function isShown(field: PageField, show?: string): boolean {
  const { bits, forced, failures } = field.display!;
  const text = show || field.form.settings.show || DEFAULT_SHOW;
  try {
    return ensure(showTests, text, parseShow)(flagsOf(bits)) || (forced && failures.length > 0);
  } catch (cause) {
    field.reportOnce(aboutField(field.name, cause));
    return true;
  }
}

/** Those whose form has yet to come. */
const homeless = new Set<Arrival>();

export function rehouse(): void {
  homeless.forEach(arrive);
}

/** The form that an element names by `for`, or is in. If there is none, `arrival` is tried again when one comes. */
export function formFor(element: HTMLElement & { for?: string }, arrival: Arrival): PageForm | undefined {
  const target = element.for ? byId(element, element.for) : element;
  const owner = closest(target, 'form');
  const form = element.isConnected
    ? (hosts.around(target) ?? (owner ? formsByOwner.get(owner) : undefined))
    : undefined;
  if (form || !element.isConnected) homeless.delete(arrival);
  else homeless.add(arrival);
  return form;
}

/** The inside of one `<v-field-messages>`: which field it speaks for, and the lines that it shows. */
export class Outlet {
  readonly rank = 2;
  #wrapping?: Wrapping;
  #form?: PageForm;
  #name = '';
  #lines: readonly Line[] = NONE;
  /** By key: the text last taken from a slot, or `null` if that slot only repeats the message. */
  #slotTexts?: Map<string, string | null>;

  constructor(readonly element: MessagesElement) {
    outlets.add(element, this);
  }

  get field(): PageField | undefined {
    return this.#wrapping?.field ?? (this.#name ? this.#form?.field(this.#name) : this.#form?.root);
  }

  settleIn(): void {
    const { element } = this;
    // It has left the document together with its wrapper.
    if (!element.isConnected && this.#wrapping?.element.contains(element)) return;
    const before = this.field;
    this.#changeList((list) => list.filter((outlet) => outlet !== this));
    const { name } = element;
    this.#name = name ?? '';
    this.#wrapping = name == null ? wrappings.around(element) : undefined;
    this.#form = name == null ? undefined : formFor(element, this);
    this.#changeList((list) => joined(list, [this]));

    const { field } = this;
    if (before !== field) before?.refresh();
    if (field) field.refresh();
    else this.render(undefined);
  }

  /** Changes the list of outlets that it is in: its wrapper's, or the form's for its name. */
  #changeList(change: (list: readonly Outlet[]) => readonly Outlet[]): void {
    if (this.#wrapping) this.#wrapping.outlets = change(this.#wrapping.outlets);
    if (!this.#form) return;
    const byName = this.#form.outlets;
    const list = change(byName.get(this.#name) ?? NONE);
    if (list.length) byName.set(this.#name, list);
    else byName.delete(this.#name);
  }

  /** The text of the child for this key, so that the state and the browser say what the page shows. */
  slotText({ key, literal }: Failure, usual: string): string | undefined {
    const text = literal ? undefined : this.#childFor(key)?.textContent.replace(/\s+/g, ' ').trim();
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
  render(field: PageField | undefined): boolean {
    const { element } = this;
    const display = field?.display && isShown(field, element.show) ? field.display : undefined;
    const lines = display ? this.#linesOf(display) : NONE;
    const root = lines !== this.#lines && element.shadowRoot;
    if (root) drawLines(root, this.#lines, (this.#lines = lines));
    return !!display?.failures.length;
  }

  #linesOf({ failures, warnings, bits }: Display): readonly Line[] {
    const { element } = this;
    const part = failures.length ? 'error' : 'warning';
    const notes = failures.length ? failures : warnings;
    const lines = (element.all ? notes : notes.slice(0, 1)).map(({ key, text }): Line => {
      // Slots are slow to draw. In a wrapper, where a child that comes later is seen, one can wait for its child.
      const slot = !this.#wrapping || this.#childFor(key) ? key : undefined;
      return { part, text, slot };
    });
    if (bits & (PENDING | VALID) && element.firstChild) lines.push({ slot: bits & PENDING ? 'pending' : '' });
    return lines;
  }

  #childFor(key: string): Element | undefined {
    const { element } = this;
    return element.firstElementChild ? [...element.children].find(({ slot }) => slot === key) : undefined;
  }
}
