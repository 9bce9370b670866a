/**
 * Turns `input` and `change` events into edits.
 *
 * Microtasks run between the listeners of a real event. State published there would make the host render before its
 * own binding has heard the event, and write the old value back over what the user typed. So the form's flush is
 * held from the first listener, which is ours, to the last.
 */
import { isWriting } from '../../controls/control-group.js';
import { controlOf } from '../../controls/control.js';
import { isControlledByVue } from '../../controls/frameworks.js';
import { isHeld } from '../../controls/kinds/held.js';
import { isElement, isForm } from '../../controls/nodes.js';
import { isToggle } from '../../core/field-value.js';
import type { FormModel } from '../../model/form-model.js';
import { formOf } from '../forms.js';
import { boxOf, fieldOf, type PageField } from '../page-field.js';
import { afterPress } from '../pointer.js';

interface Edit {
  event: Event;
  field: PageField;
  model: FormModel;
  /** It is the `input` of a box or a select, whose bindings listen for the `change` that follows. */
  awaitsChange: boolean;
}

let current: Edit | undefined;
let backstop: ReturnType<typeof setTimeout> | undefined;

/** The field, or the box, of the control at or around `target`. */
export function fieldAt(target: EventTarget | null): PageField | undefined {
  let node = isElement(target) ? target : null;
  while (node && !isForm(node) && !fieldOf(node)) node = node.parentElement;
  return boxOf(node);
}

/** An edit's event is on its way through the listeners of this form's page. */
export function isEditing(model: FormModel): boolean {
  return current?.model === model && current.event.eventPhase !== Event.NONE;
}

/** A binding on the control is about to set its own model, and a write or a render before that would undo the edit. */
export function awaitsOwnBinding(model: FormModel): boolean {
  if (!isEditing(model) || !current!.awaitsChange) return false;
  return current!.field.elements.controls.hasOwnBinding || isControlledByVue(current!.event.target as Element);
}

export function finishEdit(): void {
  const model = current?.model;
  clearTimeout(backstop);
  current = backstop = undefined;
  model?.batch.release();
}

/** In the capture phase, before any listener of the page. */
export function onEdit(event: Event): void {
  if (isWriting()) return;
  const { target, type } = event;
  const field = fieldAt(target);
  const model = formOf(field)?.model;
  // The inputs inside a component tell nothing of its value.
  if (!field || !model || isHeld(field.controls[0]?.element)) return;
  const control = controlOf(target as Element);
  if (!event.isTrusted && field.controls.some((each) => each.isLooping())) return;
  const answersResets = !field.controls[0]?.isSynchronous || !!control?.standIn;
  const isEcho = !event.isTrusted && formOf(field)!.reset.isRecent && answersResets;
  if (isEcho) return (field.whole ?? field).model.changedByScript();

  // A script's own event has no microtasks between its listeners, and may come in the middle of a real one.
  if (event.isTrusted || !current?.model.batch.isHeld) {
    if (current && current.model !== model) finishEdit();
    current = { event, field, model, awaitsChange: type === 'input' && !!control?.isPicker };
    if (event.isTrusted) model.batch.hold();
    // In case a listener stops the event.
    backstop ??= setTimeout(finishEdit);
  }
  if (type === 'input') field.model.setComposing(!!(event as InputEvent).isComposing);
  else afterPress(() => field.model.committed());
  // Removing a focused control fires a `change` that is no edit, in the middle of the host's render: no time to sync.
  if (control && !control.isEdit(event)) return field.model.reread();
  field.model.edited();
  model.sync();
}

/** In the bubble phase, when every listener of the page has heard the edit. */
export function afterEdit(event: Event): void {
  if (isWriting()) return;
  const { target, type } = event;
  const edit = current?.event === event ? current : undefined;
  const field = edit?.field ?? (event.isTrusted ? undefined : fieldAt(target));
  const form = formOf(field);
  if (!field || !form || isHeld(field.controls[0]?.element)) return;
  // A custom element may take its new value from the event, after we have read it.
  if (edit && !field.controls[0]?.isSynchronous) (field.whole ?? field).model.changedByScript();
  // Vue's `v-model` skips text that is being composed.
  const isComposing = field.model.isComposing || !!(target as { composing?: boolean }).composing;
  const isOwnedByControl = form.model.values.binding.isBound && awaitsOwnBinding(form.model);
  if (type === 'input' && !isComposing && !isOwnedByControl && form.host?.contains(target as Node))
    form.model.editHeard({ changeFollows: event.isTrusted && !!field.controls[0]?.isSynchronous });
  if (edit && !(edit.awaitsChange && event.isTrusted)) finishEdit();
}

/** React's kits set a concealed box past its accessors, and tell of that only by a `click` with no default action. */
export function onScriptedClick({ target, isTrusted }: Event): void {
  const control = isTrusted || isWriting() ? undefined : controlOf(target as Element);
  if (control?.standIn && isToggle(control)) control.accessed('checked', control.checked);
}

export function onCompositionEnd({ target }: Event): void {
  const field = fieldAt(target)?.model;
  field?.setComposing(false);
  field?.reread();
}
