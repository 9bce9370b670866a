/** A field's limit of length, and how much of it is used. */
import { controlsInUse } from '../../core/field-value.js';
import { toNumber } from '../../core/numbers.js';
import { NONE } from '../../core/objects.js';
import { featureNamed, type Field } from '../../kernel/index.js';
import { countCharacters } from '../../rules/typed.js';
import type { RulesFeature } from '../rules/index.js';

export interface Room {
  limit: number;
  /** Below 0 if the text is too long. */
  left: number;
}

/** Of several limits, the one that leaves the least room. Each is counted as its own check counts. */
export function roomIn(field: Field): Room | undefined {
  const control = controlsInUse(field.visible)[0]!;
  const text = typeof control.value === 'string' ? control.value : '';
  const room = (limit: unknown, used: number): Room => ({ limit: toNumber(limit), left: toNumber(limit) - used });
  const ofRules = (featureNamed<RulesFeature>('rules')?.checksOf(field) ?? NONE).flatMap(({ use: { key }, params }) => {
    if (key === 'maxlength') return room(params[0], text.length);
    if (key !== 'max' && key !== 'length') return NONE;
    return room((key === 'length' && params[1]) || params[0], countCharacters(text, Infinity));
  });
  const all = [room(control.attribute('maxlength'), text.length), ...ofRules].filter(({ limit }) => limit >= 0);
  return all.sort((a, b) => a.left - b.left)[0];
}
