/** The native controls inside a wrapper that is the field. They hold no value of the form's, but the browser's verdict on them counts. */
import { htmlFailures } from '../../core/constraints.js';
import type { Failure } from '../../core/types.js';
import { descendants } from '../../dom/nodes.js';
import { nextTask } from '../../dom/page-load.js';
import { Control, type Field, wrapperTags } from '../../kernel/index.js';

const CONSTRAINED =
  '[required],[min],[max],[step],[pattern],[minlength],[maxlength],[type=number],[type=email],[type=url]';

/** The fields whose value has changed since the host last rendered. */
const unrendered = new WeakSet<Field>();

export function innerControlsOf(wrapper: HTMLElement): HTMLInputElement[] {
  return [...descendants(wrapper, 'input,select,textarea')].filter(
    (inner) => wrapperTags.around(inner) === wrapper,
  ) as HTMLInputElement[];
}

/** The host has yet to put a new value into the controls inside, and nothing tells when it does. */
export function recheckAfterRender(field: Field, wrapper: HTMLElement): void {
  if (unrendered.has(field) || !innerControlsOf(wrapper).some((inner) => inner.matches(CONSTRAINED))) return;
  unrendered.add(field);
  const recheck = (): void => {
    unrendered.delete(field);
    field.recheck();
  };
  field.form.waitFor(nextTask().then(recheck));
}

function failuresOf(control: HTMLInputElement): Failure[] {
  const { validity, validationMessage: literal } = control;
  if (validity.customError) return [{ key: 'custom', literal }];
  return validity.valueMissing ? [{ key: 'required', missing: true }] : htmlFailures('', [new Control(control)]);
}

export function checkInnerControls(field: Field, wrapper: HTMLElement, failures: Failure[]): void {
  const invalid = innerControlsOf(wrapper).find(({ willValidate, validity }) => willValidate && !validity.valid);
  if (invalid) failures.push(...failuresOf(invalid));
  if (unrendered.has(field)) field.verdict.waitForControl();
}
