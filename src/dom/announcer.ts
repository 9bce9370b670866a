/** The one live region of the page. Messages are never live themselves, or a failed submit would say them all at once. */
import { oneLine } from '../core/markup.js';
import { problemCount } from '../core/messages.js';
import { closestAcrossRoots, create, languageOf, member, windowOf } from './nodes.js';
import { hasPage } from './page-load.js';

/** Long enough for a screen reader to have met the region, and to have started on where the focus went. */
const DELAY = 150;
const KEPT_FOR = 5000;

const UNSEEN =
  'position:fixed;inset:0 auto auto 0;inline-size:1px;block-size:1px;overflow:hidden;clip-path:inset(50%);white-space:nowrap';

let host: HTMLElement | undefined;
let region: HTMLElement | undefined;
let lastSaid = '';

/** All that is outside a modal dialog is silent, so the region follows the form into one. */
function regionNear(element: Element): HTMLElement {
  if (!host || !region) {
    // A page from a cache may have a copy, without its shadow root.
    for (const copy of document.querySelectorAll('[data-vf-announcer]')) if (!copy.shadowRoot) copy.remove();
    host = create('div', { 'data-vf-announcer': '' });
    host.style.cssText = UNSEEN;
    // In a shadow root, so that a search of the page for a message finds it once.
    region = host.attachShadow({ mode: 'open' }).appendChild(create('div', { 'aria-live': 'polite' }));
  }
  const parent = closestAcrossRoots(element, 'dialog,[aria-modal=true]') ?? windowOf(element).document.body;
  if (host.parentNode !== parent) {
    region.replaceChildren();
    parent.append(host);
  }
  return region;
}

/**
 * The user is at `element`, and may soon have to be told something. A region that came only as the focus left would
 * now and then make Orca take the events out of order, and read the new error as a description too.
 */
export function prepareAnnouncer(element: Element): void {
  regionNear(element);
}

interface Utterance {
  text: string;
  isError: boolean;
  /** The element that it is about. */
  near: HTMLElement;
  /** Whether a screen reader says it with no help of ours. */
  isSaid?: () => boolean;
}

/** What one form has to say. What comes up together is said as one, and what is soon withdrawn is not said. */
export class Announcer {
  readonly #waiting = new Map<object, Utterance>();
  #timer?: ReturnType<typeof setTimeout>;

  /** Takes the place of what `source` has yet to say. */
  say(source: object, utterance: Utterance): void {
    // In place well before it speaks.
    if (!this.#waiting.size) regionNear(utterance.near);
    this.#waiting.set(source, utterance);
    this.#timer ??= setTimeout(() => hasPage() && this.#speak(), DELAY);
  }

  isWaiting(source: object): boolean {
    return this.#waiting.has(source);
  }

  withdraw(source: object): void {
    if (this.#waiting.delete(source) && !this.#waiting.size) this.withdrawAll();
  }

  withdrawAll(): void {
    this.#waiting.clear();
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #speak(): void {
    const all = [...this.#waiting.values()].filter(({ near, isSaid }) => member(near, 'isConnected') && !isSaid?.());
    const errors = all.filter(({ isError }) => isError);
    const first = errors[0] ?? all[0];
    this.withdrawAll();
    if (!first) return;
    const lang = languageOf(first.near);
    const text = oneLine(errors.length > 1 ? `${problemCount(errors.length, lang)}. ${first.text}` : first.text);
    // Orca drops text that is the very same as the last, so every other repeat ends in a space.
    lastSaid = text === lastSaid ? `${text}\u00a0` : text;
    const line = regionNear(first.near).appendChild(create('div', lang ? { lang } : {}, lastSaid));
    setTimeout(() => hasPage() && line.remove(), KEPT_FOR);
  }
}
