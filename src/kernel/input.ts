/**
 * Turns what the user does into edits of fields and visits to them.
 *
 * Microtasks run between the listeners of a real event. State that was written there would make the host render before its
 * own binding has heard the event, and write the old value back over what the user typed. So the form's batch is held
 * from the first listener, which is ours, to the last.
 */
import { prepareAnnouncer } from '../dom/announcer.js';
import { closest, contains, hasFocus, isButton, isElement, isForm, rootOf, topOf, windowOf } from '../dom/nodes.js';
import { afterPress, pressedNode } from '../dom/pointer.js';
import { type Control, controlOf } from './control.js';
import type { Field } from './field.js';
import type { Form } from './form.js';
import { flushConnections } from './forms.js';
import { isWriting } from './group.js';
import { call } from './hooks.js';
import { wrapperAround } from './tags.js';

let editedForm: Form | undefined;
let backstop: ReturnType<typeof setTimeout> | undefined;

/** The control in which the user has pressed Enter, until the next edit. */
let enteredIn: EventTarget | null = null;

/**
 * Whether the user is at work in a field of the form, so that the focus must stay. Not after Enter, which asks for a
 * submit.
 */
export function isEditing(form: Form): boolean {
  const focused = rootOf(form.scope).activeElement;
  return focused !== enteredIn && !isButton(focused ?? form.scope) && fieldAt(focused)?.form === form;
}

function onKeyDown(event: Event): void {
  if ((event as KeyboardEvent).key === 'Enter') enteredIn = event.target;
}

/** The control at or around `target`. */
export function controlAt(target: EventTarget | null): Control | undefined {
  let node = isElement(target) ? target : null;
  while (node && !isForm(node) && !controlOf(node)) node = node.parentElement;
  return controlOf(node);
}

/** The field, or the box, that the user is in at `target`. That may be in its widget, or on a button beside its control. */
export function fieldAt(target: EventTarget | null): Field | undefined {
  const control = controlAt(target);
  if (control?.name || !isElement(target)) return control?.box;
  return call('fieldAt', target) ?? wrapperAround(target)?.field ?? control?.box;
}

/**
 * Whether this listener is that of the field's own form. One form may be inside another, and both then hear its events.
 */
function isHeardByItsForm({ currentTarget }: Event, field: Field | undefined): boolean {
  const tree = currentTarget as HTMLElement;
  return !field || field.form.markup.trees.includes(tree) || !contains(tree, field.form.scope);
}

export function finishEdit(): void {
  const form = editedForm;
  clearTimeout(backstop);
  editedForm = backstop = undefined;
  if (form) form.editing = undefined;
  form?.schedule();
}

/** Hears `input` and `change` in the capture phase, before any listener in the form. */
export function onEdit(event: Event): void {
  const { target, type, isTrusted } = event;
  const control = isWriting() ? undefined : controlAt(target);
  if (!control || !isHeardByItsForm(event, control.field)) return;
  if (control.field.form.backlog.lack || (!isTrusted && call('isRestless', control.element))) return;
  const { field, box } = control;
  const { form } = field;
  const isEdit = control.isEdit(event);
  // Custom elements and widgets answer a reset with an event, which is not the user's edit.
  if (!isTrusted && form.reset.isRecent && (!control.isSynchronous || control.standIn))
    return form.noteEdit(field, false);
  // An event that a script fires in the middle of the user's own must not end the hold on the batch.
  if (isTrusted || !editedForm?.editing?.event.isTrusted) {
    if (editedForm !== form) finishEdit();
    (editedForm = form).editing = { event, control };
    // A listener may stop the event before it reaches `afterEdit`.
    backstop ??= setTimeout(finishEdit);
  }
  topOf(control.element).addEventListener(type, afterEdit);
  if (type === 'input') box.marks.isComposing = isEdit && !!(event as InputEvent).isComposing;
  else afterPress(() => box.marks.committed());
  // No check for a `change` that is no edit: removing a focused control fires one in the middle of the host's render.
  if (!isEdit) return box.reread();
  enteredIn = null;
  box.marks.edited();
  form.checkNow(field);
}

/** Runs when every listener of the page has heard the edit. */
function afterEdit(event: Event): void {
  const control = isWriting() ? undefined : controlAt(event.target);
  if (!control) return;
  const { form } = control.field;
  const isCurrent = form.editing?.event === event;
  // A custom element may take its new value from the event, after we have read it.
  if (isCurrent && !control.isSynchronous) form.noteEdit(control.field, false);
  if (!control.box.marks.isComposing && form.host?.contains(event.target as Node)) {
    form.readEdits();
    if (form.values.model) form.values.model.heard(event);
    else if (event.type === 'input') form.values.setHasNews(false);
  }
  if (!isCurrent) return;
  event.currentTarget!.removeEventListener(event.type, afterEdit);
  // The bindings of a box or a select listen for the `change` that follows, so the hold lasts until then.
  if (!(event.type === 'input' && event.isTrusted && control.isPicker)) finishEdit();
}

function onCompositionEnd({ target }: Event): void {
  const field = controlAt(target)?.box;
  if (field) field.marks.isComposing = false;
  field?.reread();
}

export function onFocusIn(event: Event): void {
  flushConnections();
  call('focus', event as FocusEvent, undefined);
  const field = fieldAt(event.target);
  if (!field || !isHeardByItsForm(event, field)) return;
  // An input mask may have replaced our accessors since.
  controlOf(event.target as Element)?.connect();
  field.marks.focused();
  prepareAnnouncer(event.target as Element);
  // Nothing tells us when a plain model is changed in place, and the user is about to rely on what the form shows.
  field.form.rereadModel();
  afterPress(() => field.redraw());
}

export function leave(field: Field, touches: boolean): void {
  const isTouch = field.marks.blurred() && touches;
  enteredIn = null;
  afterPress(() => {
    if (isTouch) field.marks.setTouched(true);
    // Autofill and a half-typed date may have come with no `input`.
    (field.whole ?? field).reread();
    call('left', field);
  });
}

export function onFocusOut(event: Event): void {
  const target = event.target as Element;
  const field = fieldAt(target);
  if (!isHeardByItsForm(event, field)) return;
  // The window has lost the focus, not the field.
  const stays = event.isTrusted && hasFocus(target) && !windowOf(target).document.hasFocus();
  if (
    call('focus', event as FocusEvent, field) ||
    !field ||
    stays ||
    field === fieldAt((event as FocusEvent).relatedTarget)
  )
    return;
  // A press on the label of another choice brings the focus back to the same field, so that is no leaving.
  const label = closest(pressedNode(), 'label') as HTMLLabelElement | null;
  // Nor is it when the field is taken from under the user, as by a dialog that closes.
  leave(field, controlOf(label?.control)?.box !== field && !closest(target, 'dialog:not([open])'));
}

export const FIELD_EVENTS = {
  input: onEdit,
  change: onEdit,
  keydown: onKeyDown,
  compositionend: onCompositionEnd,
  focusin: onFocusIn,
  focusout: onFocusOut,
};
