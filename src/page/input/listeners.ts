/**
 * One set of listeners for each document or shadow root, whatever the number of forms and fields.
 * They capture, so that no listener of the page can come before them or stop them.
 */
import { EDIT_EVENTS } from '../../controls/adapters.js';
import { isShadowRoot, rootOf, windowOf } from '../../controls/nodes.js';
import { afterEdit, onCompositionEnd, onEdit, onScriptedClick } from './edit-events.js';
import { notePress, onFocusIn, onFocusOut, onPress } from './focus-events.js';
import { onInvalid, onPossibleAttempt, onReset, onSubmit } from './submit-events.js';

const CAPTURED = Object.entries({
  compositionend: onCompositionEnd,
  focusin: onFocusIn,
  focusout: onFocusOut,
  mousedown: onPress,
  click: notePress,
  invalid: onInvalid,
  submit: onSubmit,
  reset: onReset,
});

/** Adding a listener a second time does nothing, so this needs no bookkeeping. */
export function listenAround(element: Element, { isPlainForm }: { isPlainForm: boolean }): void {
  const root = rootOf(element);
  const top = isShadowRoot(root) ? root : windowOf(element);
  for (const [type, listener] of CAPTURED) top.addEventListener(type, listener, true);
  top.addEventListener('click', onScriptedClick, true);
  for (const type of EDIT_EVENTS) {
    top.addEventListener(type, onEdit, true);
    top.addEventListener(type, afterEdit);
  }
  if (isPlainForm) for (const type of ['click', 'keydown']) top.addEventListener(type, onPossibleAttempt, true);
  windowOf(element).addEventListener('mousedown', onPress, true);
}
