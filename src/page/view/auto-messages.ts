/** The `<v-field-messages>` that we make: for `auto-messages`, and for errors that would otherwise go unseen. */
import { invoke, isBefore } from '../../controls/nodes.js';
import { AUTO_ATTRIBUTE } from '../../core/rendered.js';
import { ownDescendants } from '../tags.js';
import { bringIntoView } from './focus.js';
import { setOurStyle } from './inline-styles.js';
import { messagesMoved } from './kept-boxes.js';
import type { MessagePlace } from './message-place.js';
import { type MessagesView, messagesViewOf } from './messages-view.js';

/** The control that each is for, to keep several that follow one box in order. */
const controlsOf = new WeakMap<Node, HTMLElement>();

/** The control whose messages these are, if someone else has taken them out of the page, as a morphing library does. */
export function controlThatLost(element: HTMLElement): HTMLElement | undefined {
  return element.parentNode ? undefined : controlsOf.get(element);
}

export function removeMessages({ element }: MessagesView): void {
  controlsOf.delete(element);
  element.remove();
  messagesMoved(element);
}

/** Under the prefix of its `<v-form>`. */
export function createMessages(host: HTMLElement): MessagesView | undefined {
  const element = document.createElement(host.localName.replace(/form$/, 'field-messages'));
  element.setAttribute(AUTO_ATTRIBUTE, '');
  const view = messagesViewOf(element);
  view?.markMade();
  return view;
}

export function putInPlace(view: MessagesView, place: MessagePlace, control: HTMLElement): void {
  const { element } = view;
  const { parent, gap } = place;
  let { before } = place;
  controlsOf.set(element, control);
  while (before && (before === element || (controlsOf.has(before) && isBefore(controlsOf.get(before)!, control))))
    before = before.nextSibling;
  if (element.parentNode !== parent || element.nextSibling !== before) invoke(parent, 'insertBefore', element, before);
  messagesMoved(element);
  setOurStyle(element, 'translate', gap > 8 ? `0 ${4 - gap}px` : null);
  view.collapseWhenEmpty(place.isItem);
}

/** At the top of a form: its own errors, and those of fields that the user cannot be taken to. */
export class FormNotice {
  readonly #host: HTMLElement;
  #view?: MessagesView;

  constructor(host: HTMLElement) {
    this.#host = host;
  }

  get view(): MessagesView | undefined {
    return (this.#view ??= createMessages(this.#host));
  }

  /** It is in the page only while it shows something, so that the form's first child stays the author's. */
  render(): void {
    const view = this.#view;
    if (!view || view.isShowing === view.element.isConnected) return;
    if (!view.isShowing) return view.element.remove();
    const host = this.#host;
    // Browsers hide a form that is between the rows of a table.
    invoke(ownDescendants(host, 'form:not([hidden],:is(table,tbody,tr) > *)')[0] ?? host, 'prepend', view.element);
    view.element.style.marginBlockEnd = '1em';
    bringIntoView(view.element);
  }
}
