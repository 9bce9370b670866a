import { closest, descendants, hasFocus, hasTag, invoke } from '../../controls/nodes.js';
import { focusTargetsIn } from '../../controls/stand-ins.js';
import { FOCUSABLE } from '../../core/markup.js';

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

/** All that may take the focus below `root`, also in the shadow roots there. */
function* focusablesIn(root: Node): Generator<HTMLElement> {
  for (const inner of descendants(root)) {
    if (inner.matches(FOCUSABLE) && inner.tabIndex >= 0) yield inner;
    if (inner.shadowRoot) yield* focusablesIn(inner.shadowRoot);
  }
}

/** For a custom element that does not pass the focus on. */
function focusInside(element: HTMLElement, shadowRoot: ShadowRoot): void {
  for (const targets of [focusTargetsIn(element).slice(0, 1), focusablesIn(shadowRoot), focusablesIn(element)]) {
    for (const target of targets) {
      target.focus({ preventScroll: true });
      if (hasFocus(element)) return;
    }
  }
}

/** Focuses `element` with its label and its messages in view, which plain focusing may leave out. Returns whether it took. */
export function focusWith(element: HTMLElement, companions: readonly (HTMLElement | undefined)[]): boolean {
  reveal(element);
  element.focus({ preventScroll: true });
  // An editor in a frame has no caret until its own body is focused.
  if (hasTag(element, 'iframe')) element.contentDocument?.body?.focus({ preventScroll: true });
  if (!hasFocus(element) && element.shadowRoot) focusInside(element, element.shadowRoot);
  if (!hasFocus(element)) return false;
  // The control last, so that it wins where they do not all fit.
  [...companions, element].forEach(bringIntoView);
  return true;
}
