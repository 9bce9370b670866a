import { isList, isToggle } from '../../core/field-value.js';
import { resolveMessage } from '../../core/messages.js';
import type { FieldStatus } from '../../model/field-source.js';
import type { FieldElements } from '../field-elements.js';

/**
 * Tells the browser a field's verdict, so that `:invalid` and `checkValidity()` agree with ours.
 * A pending field is invalid, or it would pass a plain form unchecked, unless `passesPending` lets it through.
 */
export function setNativeValidity(
  field: FieldStatus,
  elements: FieldElements,
  { passesPending }: { passesPending: boolean },
): void {
  const { name, failures } = field;
  const { wrappers } = elements;
  const { members } = elements.controls;
  const error = failures[0]?.text ?? '';
  const waiting = field.isPending && !passesPending ? resolveMessage({ key: 'pending' }, field.subject) : '';
  // A wrapper can block alone, which spares the control a flash of `:invalid`.
  const forControls = error || (waiting && wrappers.some(({ view }) => view.internals.willValidate) ? '' : waiting);
  const main = error || waiting ? elements.mainControl : undefined;
  const isAnswered =
    members.length > 1 &&
    isList(name, elements.controls.visible) &&
    !field.isDisabled &&
    !failures.some(({ missing }) => missing);

  for (const control of members) {
    const isAtFault = control === main || (!!main && isToggle(control));
    control.setMessage(isAtFault ? forControls : '');
    control.setGroupAnswered(isAnswered);
  }
  for (const { view } of wrappers) view.setValidity(error || waiting, failures, main?.widget);
}
