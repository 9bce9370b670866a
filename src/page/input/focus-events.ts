/** Turns focus events into visits to fields. A visit goes on in the field's widget and in its popup. */
import { controlOf } from '../../controls/control.js';
import { isHeld } from '../../controls/kinds/held.js';
import { closest, hasFocus, isElement, windowOf } from '../../controls/nodes.js';
import { controlBehind, controlsNear } from '../../controls/stand-ins.js';
import { flushConnections } from '../connection-queue.js';
import { formOf } from '../forms.js';
import { boxOf, fieldOf, fieldOfWrapper, type PageField } from '../page-field.js';
import { wrapperAround } from '../wrapper.js';
import { fieldAt } from './edit-events.js';
import { isInPopup, popupVisit, setLastPressed, setPopupVisit, wasLastPressed } from './operated-field.js';
import { afterPress, onMouseDown, pressedNode } from '../pointer.js';
import { popupAround } from './popups.js';

/** Also counts a widget or a button beside the control. */
function fieldFocusedBy(target: EventTarget | null): PageField | undefined {
  const field = fieldAt(target);
  if (field?.controls[0]?.name || !isElement(target)) return field;
  const visit = popupVisit();
  if (visit?.popup.contains(target)) return visit.field;
  return boxOf(controlBehind(target)?.element) ?? fieldOfWrapper(wrapperAround(target)) ?? field;
}

function leave(field: PageField, { touches }: { touches: boolean }): void {
  const { model } = field;
  const isTouch = touches && !model.isFreshlyReset;
  if (isInPopup(model)) setPopupVisit(undefined);
  model.blurred();
  afterPress(() => {
    if (isTouch) model.setTouched(true);
    // Autofill, and half a date, may have come with no `input`.
    (model.whole ?? model).reread();
  });
}

/** The focus, or a press, has gone to `target`. */
function leavePopupFor(target: EventTarget | null): void {
  const visit = popupVisit();
  if (visit && fieldFocusedBy(target) !== visit.field) leave(visit.field, { touches: true });
}

/** A text box with no name may turn out to be the widget of a hidden input. */
function offerAsWidget(target: EventTarget | null): void {
  if (!isElement(target) || !target.matches('input:not([name])') || controlBehind(target)) return;
  for (const { type, element } of controlsNear(target)) if (type === 'hidden') fieldOf(element)?.checkWidgets();
}

export function onFocusIn({ target }: Event): void {
  flushConnections();
  offerAsWidget(target);
  leavePopupFor(target);
  const field = fieldFocusedBy(target);
  if (!field) return;
  if (!wasLastPressed(field.model)) setLastPressed(undefined);
  if (!popupVisit()?.popup.contains(target as Node)) setPopupVisit(undefined);
  // An input mask may have replaced our accessors since, and a concealed control may be shown again.
  const control = controlOf(target as Element);
  control?.connect();
  if (control?.standIn && !isHeld(control.element)) field.checkWidgets();
  field.model.focused();
  field.view.entering(target as Element);
  // A plain model tells of no change in place, and the user is about to rely on what the form shows.
  formOf(field)?.model.rereadModel();
  afterPress(() => field.model.republish());
}

export function onPress(event: Event): void {
  onMouseDown(event);
  leavePopupFor(event.composedPath()[0]!);
  notePress(event);
}

/** Also for `click`, which may come with no press: from assistive technology, or from a test. */
export function notePress({ target }: Event): void {
  const field = fieldFocusedBy(target);
  setLastPressed(field && isHeld(field.controls[0]?.element) ? field.model : undefined);
}

/** The widget of the next field may float close to this one, as a popup would. */
function isInOtherField(goal: Node | null, field: PageField): boolean {
  const owner = fieldFocusedBy(goal);
  return !!fieldAt(goal)?.controls[0]?.name || (owner !== field && !!owner?.controls[0]?.name);
}

export function onFocusOut(event: Event): void {
  const target = event.target as Element;
  const field = fieldFocusedBy(target);
  const next = (event as FocusEvent).relatedTarget as Node | null;
  field?.view.leaving(event.composedPath()[0] as Element);
  if (next && !pressedNode()) fieldAt(next)?.view.entering(next as Element);
  // The window has lost the focus, not the field.
  const stays = event.isTrusted && hasFocus(target) && !windowOf(target).document.hasFocus();
  if (!field || stays || field === fieldFocusedBy(next) || isInPopup(field.model)) return;

  const { widget } = field.view;
  const goal = next ?? pressedNode();
  const popup = widget && !isInOtherField(goal, field) ? popupAround(goal, widget) : undefined;
  if (popup) return setPopupVisit({ field, popup });
  // A press on the label of another choice comes back to the field.
  const label = closest(pressedNode(), 'label') as HTMLLabelElement | null;
  // Nor has the user left a field that is taken from under them, as by a dialog that closes.
  leave(field, { touches: boxOf(label?.control) !== field && !closest(target, 'dialog:not([open])') });
}
