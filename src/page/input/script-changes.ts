import { isWriting } from '../../controls/control-group.js';
import type { Control, ControlChange } from '../../controls/control.js';
import { same } from '../../core/objects.js';
import type { Field } from '../../model/field.js';
import type { NativeReset } from './native-reset.js';

export interface ScriptChangeHost {
  readonly reset: Pick<NativeReset, 'isOver' | 'isUnderWay' | 'spare'>;
  /** A model is bound to the form. */
  isBound(): boolean;
  touch(element: HTMLElement): void;
  reshow(field: Field): void;
  syncField(field: Field): void;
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
    // A widget sets its hidden input by script, on the user's behalf.
    if (field.isFocused && control.type === 'hidden' && isNew()) field.edited();
    else field.changedByScript();
  }
  // At once, so that the next line of the script finds native validity right.
  if (change !== 'option' && control.isSynchronous) host.syncField(field);
}
