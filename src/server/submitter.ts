import { NONE, toList } from '../core/objects.js';
import { keyOfName } from '../core/paths.js';
import type { FieldInstance, FormPlan } from './form-plan.js';
import { withPlainBreaks } from './html-validity.js';
import type { ButtonMarkup, Submitter } from './markup-types.js';
import type { SentBody } from './read-body.js';
import { type Limits, receive } from './receive.js';
import { fromParser } from './uploads.js';

function sentUnder(name: string, { ofButtons }: SentBody): unknown[] {
  return ofButtons
    .filter(([each]) => each === name)
    .flatMap(([, each]) => toList(each).map(fromParser))
    .map((each) => (typeof each === 'string' ? withPlainBreaks(each) : each));
}

function fieldNamed(name: string, plan: FormPlan): FieldInstance | undefined {
  return plan.fixed.find((each) => keyOfName(each.name) === keyOfName(name));
}

/** An image with no name sends where it was clicked as `x` and `y`, which may be fields too. */
function takeClick(image: ButtonMarkup, plan: FormPlan, body: SentBody, limits: Limits): void {
  for (const name of image.sends) {
    const field = fieldNamed(name, plan);
    const values = field && body.values.get(field.key);
    const at = image.precedes.includes(name) ? 0 : (values?.length ?? 0) - 1;
    const isPoint = typeof values?.[at] === 'string' && /^-?\d+$/.test(values[at]);
    if (isPoint && receive(field!, values, limits).refusal) values.splice(at, 1);
  }
}

/** Finds the button that was pressed. If a field has its name too, its value is taken out of that field's. */
export function takeSubmitter(plan: FormPlan, body: SentBody, limits: Limits): Submitter | null {
  for (const button of body.ofButtons.length ? plan.markup.buttons : NONE) {
    const { name, value, isImage, disabled } = button;
    const sent = disabled ? NONE : sentUnder(button.sends[0]!, body);
    if (!sent.length) continue;
    if (!name) {
      takeClick(button, plan, body, limits);
      continue;
    }
    if (isImage) return { name, value: value ?? '' };
    const field = fieldNamed(name, plan);
    const values = (field && body.values.get(field.key)) ?? [...sent];
    const at = value === undefined ? values.length - 1 : values.lastIndexOf(value);
    const text = values[at];
    if (typeof text !== 'string' || !sent.includes(text as never)) continue;
    // The field may have that very value, and have sent it itself.
    const isFieldsOwn = field?.name === name && receive(field, values, limits).refusal?.key !== 'unexpected';
    // Of controls that stand in for each other only one sends a value, unless scripts are off.
    const isOneTooMany = values.length > 1 && field?.markup.controls.some(({ alone }) => alone);
    if (isFieldsOwn && !isOneTooMany) continue;
    values.splice(at, 1);
    return { name, value: text };
  }
  return null;
}

/** Whether the body has what only a disabled button could have sent. A field of that name refuses it for itself. */
export function pressesDisabledButton(plan: FormPlan, body: SentBody): boolean {
  const { buttons } = plan.markup;
  const couldSend = (button: ButtonMarkup, name: string, text: unknown): boolean =>
    !button.disabled && button.name === name && (button.isImage || (button.value ?? text) === text);
  return buttons.some(
    (button) =>
      button.disabled &&
      !!button.name &&
      !fieldNamed(button.name, plan) &&
      sentUnder(button.sends[0]!, body).some((text) => !buttons.some((each) => couldSend(each, button.name, text))),
  );
}
