/** What particular browsers need, for a screen reader to say a field rightly and once. */
import { bar } from '../../controls/barred-box.js';
import { hasFocus } from '../../controls/nodes.js';

let isGecko: boolean | undefined;

export function isFirefox(): boolean {
  return (isGecko ??= navigator.userAgent.includes('Gecko/'));
}

/**
 * Firefox tells a screen reader the `aria-invalid` that a text box had when its text last changed, and tells a changed
 * description twice. A change of role, however brief, makes it describe the element anew.
 */
export function renewForFirefox(element: HTMLElement): void {
  // Not while it has the focus, or it would be read out again.
  if (hasFocus(element)) return element.addEventListener('blur', () => renewForFirefox(element), { once: true });
  const { role } = element;
  element.role = 'generic';
  element.role = role;
}

/** The focus has come to `element`. If it is a checkbox whose error does not show yet, it is not called invalid. */
export function quietenForFirefox(element: Element): void {
  if (!isFirefox() || !(element instanceof HTMLInputElement) || element.type !== 'checkbox') return;
  // After the page's focus listeners, and before Firefox tells the screen reader.
  requestAnimationFrame(() => {
    if (element.ariaInvalid === 'false' && hasFocus(element) && element.matches(':focus-visible')) bar(element);
  });
}

/**
 * Whether a change in these messages is read out with no help, as the description of what has the focus. That is sure
 * only for Orca with Chromium, and elsewhere hearing an error twice is better than missing it. A headless browser has
 * no listener, and is left to behave alike on every system.
 */
export function isReadAsDescription(messages: readonly Element[]): boolean {
  if (!/\(X11; (?!CrOS).* Chrome\//.test(navigator.userAgent)) return false;
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  // The focus of a frame is really on something inside it.
  if (focused instanceof HTMLIFrameElement) return false;
  return !!focused?.ariaDescribedByElements?.some((element) => messages.includes(element));
}
