/** A field's limit of length, and how much of it is used. */
import { controlsInUse } from '../../core/field-value.js';
import { NONE } from '../../core/objects.js';
import { featureNamed, type Field } from '../../kernel/index.js';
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
  const checks = featureNamed<RulesFeature>('rules')?.checksOf(field) ?? NONE;
  const measures = [
    [parseInt(control.attribute('maxlength') ?? '', 10), text.length] as const,
    ...checks.flatMap(({ rule, params }) => (rule.measure ? [rule.measure(text, params)] : [])),
  ];
  const rooms = measures.flatMap(([limit, used]) => (limit >= 0 ? { limit, left: limit - used } : NONE));
  return rooms.sort((a, b) => a.left - b.left)[0];
}
