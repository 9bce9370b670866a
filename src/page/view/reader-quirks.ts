/** What particular browsers need, for a screen reader to say a field rightly and once. */
import { bar, unbar } from '../../controls/barred-box.js';
import { closestAcrossRoots, hasFocus, hasTag } from '../../controls/nodes.js';

/** Long enough for a browser to have told of the focus. */
const AFTER_FOCUS = 200;

let isGecko: boolean | undefined;

/** What the focus has just left, and whether it waits to be renewed. */
const justLeft = new Map<Element, boolean>();

export function isChromium(): boolean {
  return navigator.userAgent.includes('Chrome/');
}

export function isFirefox(): boolean {
  return (isGecko ??= navigator.userAgent.includes('Gecko/'));
}

/**
 * Firefox tells a screen reader the `aria-invalid` that a text box had when its text last changed, and tells a changed
 * description twice. A change of role, however brief, makes it describe the element anew.
 */
export function renewForFirefox(element: HTMLElement): void {
  // Not while it has the focus, or it would be read out again.
  if (hasFocus(element)) return element.addEventListener('blur', renewAfterBlur, { once: true });
  // Nor as the focus leaves: Orca would lose its place, find the next field by itself, and not say it.
  if (justLeft.has(element)) return void justLeft.set(element, true);
  // A label around it would go on naming what is gone, and leave it with no name.
  const label = closestAcrossRoots(element, 'label');
  for (const each of label && !hasFocus(label) ? [element, label] : [element]) {
    const { role } = each;
    each.role = 'generic';
    each.role = role;
  }
}

function renewAfterBlur({ currentTarget }: Event): void {
  noteLeftForFirefox(currentTarget as HTMLElement);
  renewForFirefox(currentTarget as HTMLElement);
}

/** The focus is leaving `element`. */
export function noteLeftForFirefox(element: Element): void {
  if (!isFirefox() || justLeft.has(element)) return;
  justLeft.set(element, false);
  setTimeout(() => renewIfWaiting(element), AFTER_FOCUS);
}

/** For when the wait is over, or the focus is coming back. */
export function renewIfWaiting(element: Element): void {
  const isWaiting = justLeft.get(element);
  justLeft.delete(element);
  if (isWaiting) renewForFirefox(element as HTMLElement);
}

/** The focus is coming to `element`, or has come. A checkbox whose error does not show yet is not to be called invalid. */
export function quietenForFirefox(element: Element): void {
  if (!isFirefox() || !hasTag(element, 'input') || element.type !== 'checkbox') return;
  // Described anew ahead of the focus where that can be, or Orca now and then goes by the state that it had.
  if (element.ariaInvalid === 'false' && !hasFocus(element)) {
    bar(element);
    renewForFirefox(element);
  }
  requestAnimationFrame(() => {
    if (element.ariaInvalid === 'false' && hasFocus(element) && element.matches(':focus-visible')) bar(element);
    else unbar(element);
  });
}

/**
 * Whether a change in these messages is read out with no help, as the description of what has the focus. That is sure
 * only for Orca with Chromium, and elsewhere hearing an error twice is better than missing it. A headless browser has
 * no listener, and is left to behave alike on every system.
 */
export function isReadAsDescription(messages: readonly Element[]): boolean {
  if (!/\(X11; (?!CrOS).* Chrome\//.test(navigator.userAgent)) return false;
  let focused = messages[0]?.ownerDocument.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  // The focus of a frame is really on something inside it.
  if (hasTag(focused, 'iframe')) return false;
  return !!focused?.ariaDescribedByElements?.some((element) => messages.includes(element));
}

/** A description that changes as the focus comes is read with the field, and again as a change. This leaves the second. */
export function describeAfterFocus(linesRoot: ParentNode): void {
  const lines = [...linesRoot.children];
  for (const line of lines) line.ariaHidden = 'true';
  setTimeout(() => {
    for (const line of lines) line.ariaHidden = null;
    // Chromium reads a description anew when nodes come into it, but not when they stop being hidden.
    linesRoot.append(...linesRoot.childNodes);
  }, AFTER_FOCUS);
}
