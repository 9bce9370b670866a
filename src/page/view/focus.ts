import { closest, hasFocus } from '../../controls/nodes.js';

/** Focuses `element` with its caption in view, which plain focusing may leave above the screen. Returns whether it took. */
export function focusWithCaption(element: HTMLElement, caption: HTMLElement | undefined): boolean {
  for (
    let details = closest(element, 'details:not([open])');
    details;
    details = closest(element, 'details:not([open])')
  ) {
    details.toggleAttribute('open', true);
  }
  element.focus({ preventScroll: true });
  if (!hasFocus(element)) return false;
  caption?.scrollIntoView({ block: 'nearest' });
  element.scrollIntoView({ block: 'nearest' });
  return true;
}
