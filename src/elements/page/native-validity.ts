/** Tells the browser a field's verdict, so that `:invalid` and `checkValidity()` agree with ours. */
import { constraintFailures } from '../../core/constraints.js';
import { isList, isToggle, mainControls } from '../../core/field-value.js';
import { resolveMessage } from '../../core/messages.js';
import type { Control } from '../../dom/control.js';
import type { PageField } from './page-field.js';

/** The control at fault, or else the one that the user would go to. */
export function culpritOf({ controls }: PageField): Control | undefined {
  if (controls.length === 1) return controls[0]!.disabled ? undefined : controls[0];
  const main = mainControls(controls).filter((control) => !control.disabled);
  const isAtFault = (control: Control): boolean =>
    isToggle(control) ? control.type === 'radio' && control.checked : constraintFailures('', [control]).length > 0;
  return (main.length > 1 ? main.find(isAtFault) : undefined) ?? main[0];
}

export function mirrorVerdict(field: PageField): void {
  const { name, failures, controls, wrappings, form } = field;
  const error = failures[0]?.text ?? '';
  // What is unchecked must not pass a plain form, except on its way to our own gate.
  const waiting = field.pending && !form.passesPending ? resolveMessage({ key: 'pending' }, field.subject) : '';
  // A wrapper can block alone, which spares the control a flash of `:invalid`.
  const forControls = error || (waiting && wrappings.some(({ internals }) => internals.willValidate) ? '' : waiting);
  const culprit = error || waiting ? culpritOf(field) : undefined;
  const isAnswered =
    controls.length > 1 &&
    isList(name, mainControls(controls)) &&
    !field.disabled &&
    !failures.some(({ missing }) => missing);

  for (const control of controls) {
    const isAtFault = control === culprit || (!!culprit && isToggle(control));
    control.setMessage(isAtFault && !control.failsByItself ? forControls : '');
    control.liftRequired(isAnswered && !control.checked);
  }
  for (const wrapping of wrappings) wrapping.mirror(error || waiting, failures, culprit);
}
