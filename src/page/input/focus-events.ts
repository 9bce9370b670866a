import { closest, hasFocus } from '../../controls/nodes.js';
import { flushConnections } from '../connection-queue.js';
import { formOf } from '../forms.js';
import { fieldOf, fieldOfWrapper, type PageField } from '../page-field.js';
import { wrapperAround } from '../wrapper.js';
import { fieldAt } from './edit-events.js';
import { afterPress, pressedNode } from './pointer.js';

/** Also counts a widget or a button beside the control. */
function fieldFocusedBy(target: EventTarget | null): PageField | undefined {
  const field = fieldAt(target);
  if (field?.controls[0]?.name || !(target instanceof Element)) return field;
  return fieldOfWrapper(wrapperAround(target)) ?? field;
}

export function onFocusIn({ target }: Event): void {
  flushConnections();
  const field = fieldFocusedBy(target);
  if (!field) return;
  field.model.focused();
  // A plain model tells of no change in place, and the user is about to rely on what the form shows.
  formOf(field)?.model.rereadModel();
  afterPress(() => field.model.republish());
}

export function onFocusOut(event: Event): void {
  const target = event.target as Element;
  const field = fieldFocusedBy(target);
  // The window has lost the focus, not the field.
  const stays = event.isTrusted && hasFocus(target) && !document.hasFocus();
  if (!field || stays || field === fieldFocusedBy((event as FocusEvent).relatedTarget)) return;
  // A press on the label of another choice comes back to the field.
  const label = closest(pressedNode(), 'label') as HTMLLabelElement | null;
  const comesBack = fieldOf(label?.control) === field;
  field.model.blurred();
  afterPress(() => {
    if (!comesBack) field.model.setTouched(true);
    // Autofill, and half a date, may have come with no `input`.
    field.model.reread();
  });
}
