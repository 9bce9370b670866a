/** What Firefox needs, for a screen reader to say a field's state rightly and once. */
import { NONE } from '../../core/objects.js';
import { closestAcrossRoots, hasFocus, rootOf } from '../../dom/nodes.js';
import { pressedNode } from '../../dom/pointer.js';
import { type Feature, type Field, fieldAt, withFocusTargets } from '../../kernel/index.js';
import { AFTER_FOCUS, isFirefox } from './index.js';

/** Noted as a form connects, as asking the browser for each field would slow a large submit. */
let isNeeded = false;
/** What the focus has just left, and whether it waits to be renewed. */
const justLeft = new Map<Element, boolean>();
/** What each element's ARIA said when that was last passed on. */
const told = new WeakMap<Element, string>();

/**
 * Firefox tells a screen reader the `aria-invalid` that a text box had when its text last changed, and tells a changed
 * description twice. A change of role, however brief, makes it describe the element anew.
 */
function renew(element: HTMLElement): void {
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
  noteLeft(currentTarget as HTMLElement);
  renew(currentTarget as HTMLElement);
}

/** The focus is leaving `element`. */
function noteLeft(element: Element): void {
  if (justLeft.has(element)) return;
  justLeft.set(element, false);
  setTimeout(() => renewIfWaiting(element), AFTER_FOCUS);
}

/** For when the wait is over, or the focus is coming back. */
function renewIfWaiting(element: Element): void {
  const isWaiting = justLeft.get(element);
  justLeft.delete(element);
  if (isWaiting) renew(element as HTMLElement);
}

/** Has Firefox describe the field's controls anew, if what they say has changed. */
function passOnState({ view, visible, verdict, marks }: Field): void {
  const isInvalid = verdict.failures.length > 0 || verdict.isPending;
  const now = view.showsError ? `error ${verdict.failures.map(({ key }) => key).join()}` : `${isInvalid}`;
  for (const element of visible.flatMap(({ widget }) => (widget ? withFocusTargets(widget) : NONE))) {
    const before = told.get(element);
    // The user may be in its popup. Leaving the field has it drawn again.
    if (before !== undefined && marks.isFocused && visible.length < 2) continue;
    told.set(element, now);
    // The first time too, as Firefox may have described it before our script came.
    if (before !== now && (view.showsError || isInvalid || before?.startsWith('error'))) renew(element);
  }
}

function onFocusIn({ target }: Event): void {
  renewIfWaiting(target as Element);
}

function onFocusOut(event: FocusEvent): void {
  if (fieldAt(event.target)) noteLeft(event.composedPath()[0] as Element);
  if (event.relatedTarget && !pressedNode()) renewIfWaiting(event.relatedTarget as Element);
}

export const firefoxQuirks: Feature = {
  name: 'firefox-quirks',

  connect({ scope }) {
    isNeeded = isFirefox();
    if (!isNeeded) return;
    rootOf(scope).addEventListener('focusin', onFocusIn, true);
    rootOf(scope).addEventListener('focusout', onFocusOut as EventListener, true);
  },

  rendered(field) {
    if (isNeeded && field.view.isDrawn && !field.view.isUnmarked) passOnState(field);
  },
};
