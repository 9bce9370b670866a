/** What particular browsers need, for a screen reader to say a field rightly and once. */
import { hasTag, rootOf } from '../../kernel/dom.js';
import type { Field } from '../../kernel/field.js';
import type { Feature } from '../../kernel/hooks.js';
import { fieldAt } from '../../kernel/input.js';
import { pressedNode } from '../../kernel/pointer.js';
import { AFTER_FOCUS, isFirefox, noteLeft, passOnState, renewIfWaiting } from './firefox.js';
import { keepBoxesForMessages, keepBoxesOnLeaving, messagesMoved } from './kept-boxes.js';

export { keepBox } from './kept-boxes.js';

/** By field: the messages that we have made for it, as last seen. */
const made = new WeakMap<Field, HTMLElement>();

/**
 * Whether a change in these messages is read out with no help, as the description of what has the focus. That is sure
 * only for Orca with Chromium, and elsewhere hearing an error twice is better than missing it. A headless browser has
 * no listener, and is left to behave alike on every system.
 */
function isReadAsDescription({ view }: Field): boolean {
  const messages: Element[] = view.messages.map(({ element }) => element);
  if (!/\(X11; (?!CrOS).* Chrome\//.test(navigator.userAgent)) return false;
  let focused = messages[0]?.ownerDocument.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  // The focus of a frame is really on something inside it.
  if (hasTag(focused, 'iframe')) return false;
  return !!focused?.ariaDescribedByElements?.some((element) => messages.includes(element));
}

/** A description that changes as the focus comes is read with the field, and again as a change. This leaves the second. */
function describeAfterFocus(linesRoot: ParentNode): void {
  const lines = [...linesRoot.children];
  for (const line of lines) line.ariaHidden = 'true';
  setTimeout(() => {
    for (const line of lines) line.ariaHidden = null;
    // Chromium reads a description anew when nodes come into it, but not when they stop being hidden.
    linesRoot.append(...linesRoot.childNodes);
  }, AFTER_FOCUS);
}

function onFocusIn({ target }: Event): void {
  const field = fieldAt(target);
  renewIfWaiting(target as Element);
  if (field?.form.view.announcer.isWaiting(field) && isReadAsDescription(field))
    for (const { element } of field.view.messages) describeAfterFocus(element.linesRoot);
}

function onFocusOut(event: Event): void {
  const view = fieldAt(event.target)?.view;
  const { relatedTarget } = event as FocusEvent;
  if (view) {
    noteLeft(event.composedPath()[0] as Element);
    keepBoxesOnLeaving(
      view.widget,
      view.messages.map(({ element }) => element),
    );
  }
  if (relatedTarget && !pressedNode()) renewIfWaiting(relatedTarget as Element);
}

export const readerQuirks: Feature = {
  name: 'reader-quirks',

  connect({ scope }) {
    rootOf(scope).addEventListener('focusin', onFocusIn, true);
    rootOf(scope).addEventListener('focusout', onFocusOut, true);
  },

  willPlace: keepBoxesForMessages,

  rendered(field) {
    const [before, now] = [made.get(field), field.view.made?.element];
    if (before && before !== now) messagesMoved(before);
    if (now) {
      made.set(field, now);
      messagesMoved(now);
    }
    if (isFirefox() && field.view.isDrawn && !field.view.isUnmarked) passOnState(field);
  },

  isReadOut: (field) => isReadAsDescription(field) || undefined,
};
