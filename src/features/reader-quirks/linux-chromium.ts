/** What Orca needs with Chromium, to say an error once. */
import { hasTag, rootOf } from '../../dom/nodes.js';
import { type Feature, type Field, fieldAt } from '../../kernel/index.js';
import { AFTER_FOCUS, isLinuxChromium } from './index.js';

/**
 * Whether a change in these messages is read out with no help, as the description of what has the focus. That is sure
 * only for Orca with Chromium, and elsewhere hearing an error twice is better than missing it. A headless browser has
 * no listener, and is left to behave alike on every system.
 */
function isReadAsDescription({ view }: Field): boolean {
  const messages: Element[] = view.messages.map(({ element }) => element);
  if (!isLinuxChromium()) return false;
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
  if (field?.form.view.announcer.isWaiting(field) && isReadAsDescription(field))
    for (const { element } of field.view.messages) describeAfterFocus(element.linesRoot);
}

export const linuxChromiumQuirks: Feature = {
  name: 'linux-chromium-quirks',
  connect: ({ scope }) => rootOf(scope).addEventListener('focusin', onFocusIn, true),
  isReadOut: (field) => isReadAsDescription(field) || undefined,
};
