import { NONE, toList } from '../core/objects.js';
import { keyOfName } from '../core/paths.js';
import type { FormPlan } from './form-plan.js';
import type { Submitter } from './markup-types.js';
import type { SentBody } from './read-body.js';
import { type Limits, receive } from './receive.js';
import { fromParser } from './uploads.js';

/** Finds the button that was pressed. If a field has its name too, its value is taken out of that field's. */
export function takeSubmitter(plan: FormPlan, body: SentBody, limits: Limits): Submitter | null {
  for (const { name, value, isImage } of body.ofButtons.length ? plan.markup.buttons : NONE) {
    const sent = body.ofButtons
      .filter(([each]) => each === (isImage ? `${name}.x` : name))
      .flatMap(([, each]) => toList(each).map(fromParser));
    if (!sent.length) continue;
    if (isImage) return { name, value: value ?? '' };
    const field = plan.fixed.find((each) => keyOfName(each.name) === keyOfName(name));
    const values = (field && body.values.get(field.key)) ?? [...sent];
    const at = value === undefined ? values.length - 1 : values.lastIndexOf(value);
    const text = values[at];
    if (typeof text !== 'string' || !sent.includes(text)) continue;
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
