import { closest, hasFocus, hasTag, invoke } from '../../controls/nodes.js';
import { focusTargetsIn } from '../../controls/stand-ins.js';

export function bringIntoView(element: HTMLElement | undefined): void {
  element?.scrollIntoView?.({ block: 'nearest' });
}

/** As the browser does for a link to it. */
function reveal(element: HTMLElement): void {
  for (let details; (details = closest(element, 'details:not([open])'));) details.toggleAttribute('open', true);
  for (let box; (box = closest(element, '[hidden="until-found"]'));) {
    // An accordion opens itself at this event.
    invoke(box, 'dispatchEvent', new Event('beforematch', { bubbles: true }));
    invoke(box, 'removeAttribute', 'hidden');
  }
}

/** Focuses `element` with its label and its messages in view, which plain focusing may leave out. Returns whether it took. */
export function focusWith(element: HTMLElement, companions: readonly (HTMLElement | undefined)[]): boolean {
  reveal(element);
  element.focus({ preventScroll: true });
  // An editor in a frame has no caret until its own body is focused.
  if (hasTag(element, 'iframe')) element.contentDocument?.body?.focus({ preventScroll: true });
  // A custom element that does not pass the focus on.
  if (!hasFocus(element)) focusTargetsIn(element)[0]?.focus({ preventScroll: true });
  if (!hasFocus(element)) return false;
  // The control last, so that it wins where they do not all fit.
  [...companions, element].forEach(bringIntoView);
  return true;
}
