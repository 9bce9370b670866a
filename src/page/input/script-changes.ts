import { isWriting } from '../../controls/control-group.js';
import type { Control, ControlChange } from '../../controls/control.js';
import { same } from '../../core/objects.js';
import type { Field } from '../../model/field.js';
import { boxOf } from '../page-field.js';
import { isInPopup } from './focus-events.js';
import type { NativeReset } from './native-reset.js';

export interface ScriptChangeHost {
  readonly reset: Pick<NativeReset, 'isOver' | 'isUnderWay' | 'spare'>;
  /** A model is bound to the form. */
  isBound(): boolean;
  touch(element: HTMLElement): void;
  reshow(field: Field): void;
  syncField(field: Field): void;
}

/** A widget sets its control by script while the user operates it, and may fire no event that we can know of. */
function isOnUsersBehalf(field: Field, control: Control): boolean {
  if (!field.isFocused || isWriting()) return false;
  if (control.type === 'hidden' || control.standIn || isInPopup(field)) return true;
  const { event } = window;
  return !control.isSynchronous && !!event?.isTrusted && event.composedPath().includes(control.element);
}

/** Turns what a script has done to a control into a command for its field. */
export function onScriptChange(host: ScriptChangeHost, field: Field, control: Control, change: ControlChange): void {
  const { reset } = host;
  if (isWriting() && !control.isSynchronous) return field.reread();
  if (change === 'settings') return host.touch(control.element);
  if (change === 'unshown' && host.isBound()) return host.reshow(field);

  // A host's render may only write back what was there.
  const isNew = (): boolean => !same(field.source.controls.read().held, field.value.reading.held);
  if (change === 'validity') field.reread();
  else if (reset.isUnderWay && !(reset.isOver && isNew())) return field.reread();
  else {
    if (reset.isOver) reset.spare(field);
    const box = boxOf(control.element)?.model ?? field;
    if (isOnUsersBehalf(box, control) && isNew()) box.edited();
    else field.changedByScript();
  }
  // At once, so that the next line of the script finds native validity right.
  if (change !== 'option' && control.isSynchronous) host.syncField(field);
}
