import { isWriting } from '../../controls/control-group.js';
import type { Control, ControlChange } from '../../controls/control.js';
import { componentModel } from '../../controls/frameworks.js';
import { isHeld } from '../../controls/kinds/held.js';
import { hasTag } from '../../controls/nodes.js';
import { same } from '../../core/objects.js';
import type { Field } from '../../model/field.js';
import { boxOf, fieldOf } from '../page-field.js';
import { isInPopup, wasLastPressed } from './operated-field.js';
import type { NativeReset } from './native-reset.js';

export interface ScriptChangeHost {
  readonly reset: Pick<NativeReset, 'isOver' | 'isUnderWay' | 'spare'>;
  /** A model is bound to the form. */
  isBound(): boolean;
  /** One of the form's methods is writing values. */
  isCommanded(): boolean;
  hasUnsavedEdit(field: Field): boolean;
  /** Some rule reads its value as a whole, and not only that of one box. */
  isReadByRules(field: Field): boolean;
  touch(element: HTMLElement): void;
  reshow(field: Field): void;
  syncField(field: Field): void;
}

/** The user's own event that is being handled, if it is at or inside one of these. */
function eventAt(elements: readonly HTMLElement[]): Event | undefined {
  const { event } = window;
  return event?.isTrusted && elements.some((element) => event.composedPath().includes(element)) ? event : undefined;
}

/** A mask or a spinner takes such a key, and writes the text itself. At Enter or Escape an app may only be clearing the box. */
function isTyping(event: Event): boolean {
  if (/^(beforeinput|paste|cut)$/.test(event.type)) return true;
  const { key = '', ctrlKey, metaKey } = event as Partial<KeyboardEvent>;
  return (
    /^key(down|press)$/.test(event.type) &&
    !ctrlKey &&
    !metaKey &&
    /^(.|Backspace|Delete|ArrowUp|ArrowDown)$/u.test(key)
  );
}

/** A widget sets its control by script while the user operates it, and may fire no event that we can know of. */
function isOnUsersBehalf(field: Field, control: Control): boolean {
  const { element, standIn } = control;
  if (isWriting() || isHeld(element)) return false;
  // A slider or a row of stars may take a press, and not the focus.
  if (!field.isFocused)
    return !!standIn && /^(click|(mouse|pointer)(down|up))$/.test(eventAt(standIn.parts)?.type ?? '');
  if (control.type === 'hidden' || standIn || isInPopup(field)) return true;
  const event = eventAt([element]);
  if (!event || !control.isSynchronous) return !!event;
  // A component with a model of its own writes that as formatted text, which is not the value.
  return isTyping(event) && !(hasTag(element, 'input') && componentModel(element));
}

/** A component tells of an edit only by its new value, which is the user's doing if the user is operating it. */
function markIfInUse(field: Field): void {
  if (!field.isFocused && !wasLastPressed(field)) return;
  field.edited();
  // What cannot take the focus is never left.
  if (!field.isFocused) field.setTouched(true);
}

/** What judges the control: its box, or else the field. */
function boxFor(field: Field, { element }: Control): Field {
  return boxOf(element)?.model ?? field;
}

/** At once, so that the next line of the script finds native validity right. */
function updateValidity(host: ScriptChangeHost, field: Field, control: Control): void {
  if (!host.hasUnsavedEdit(field)) return host.syncField(field);
  // A script that sets each control of a name in turn, as "Select all" does, would have all of them read every time.
  if (field.verdict.isSurelyValid) return control.setGroupAnswered(true);
  const needsWholeList = host.isReadByRules(field) || fieldOf(control.element)?.elements.mixesConversions;
  host.syncField(needsWholeList ? field : boxFor(field, control));
}

/** Turns what a script has done to a control into a command for its field. */
export function onScriptChange(host: ScriptChangeHost, field: Field, control: Control, change: ControlChange): void {
  const { reset } = host;
  // A component has changed the model, and the form has passed that on to the wrapper around it.
  if (change === 'written') return host.isCommanded() || !field.state ? undefined : markIfInUse(field);
  if (isWriting() && !control.isSynchronous) return field.reread();
  if (change === 'settings') return host.touch(control.element);
  if (change === 'unshown' && host.isBound()) return host.reshow(field);

  // A host's render may only write back what was there.
  const isNew = (): boolean => !same(field.source.controls.read().held, field.value.reading.held);
  if (change === 'validity') field.reread();
  else if (reset.isUnderWay && !(reset.isOver && isNew())) return field.reread();
  else {
    if (reset.isOver) reset.spare(field);
    const box = boxFor(field, control);
    if (isOnUsersBehalf(box, control) && isNew()) box.edited();
    else field.changedByScript();
    if (isHeld(control.element) && isNew()) markIfInUse(field);
  }
  if (change !== 'option' && change !== 'repeat' && control.isSynchronous) updateValidity(host, field, control);
}
