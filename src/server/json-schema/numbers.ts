/** The schema of a control whose value is a number. */
import type { Check } from '../../core/bind-rule.js';
import { conversionOf } from '../../core/field-value.js';
import { mayBeThousands, toNumber } from '../../core/numbers.js';
import { between, decimal, integer, max_value, min_value, numeric } from '../../rules/numbers.js';
import { required } from '../../rules/presence.js';
import { constraintsOf } from '../constraint-list.js';
import { boundsOf } from '../html-validity.js';
import { NUMERIC_TYPES } from '../html-values.js';
import type { JsonSchema } from './keywords.js';
import { isRule } from './texts.js';
import type { Trial } from './trial.js';

export function numberSchema(trial: Trial): JsonSchema {
  const control = trial.controls[0]!;
  const { type, barred, attribute } = control;
  const isNative = type === 'number' || type === 'range';
  const bounds = isNative && !barred ? boundsOf(type, NUMERIC_TYPES[type]!, attribute) : undefined;
  let { min = -Infinity, max = Infinity } = bounds ?? {};
  const { base = 0, step } = bounds ?? {};
  // Validators divide in binary, where 0.07 is no multiple of 0.01.
  const isExactStep = !!step && Number.isInteger(step * 1024) && base % step === 0;
  let isWhole = isExactStep && Number.isInteger(step);
  if (step && !isExactStep) trial.unchecked.add('step');

  // The constraints of a text box are about the text, of which a number tells nothing.
  for (const key of isNative ? [] : constraintsOf(control).keys()) if (key !== 'required') trial.unchecked.add(key);
  if (conversionOf([control]) === 'number' && mayBeThousands('1.234', () => trial.locale))
    trial.unchecked.add('number');

  trial.keepOnly((check: Check) => {
    const [first, second] = check.params.map(toNumber) as [number, number];
    const hasLimits = check.params.every((param) => !isNaN(toNumber(param)));
    if (isRule(check, decimal) && first > 0) return false;
    if (isRule(check, between, min_value, max_value) && !hasLimits) return false;
    if (isRule(check, between, min_value)) min = Math.max(min, first);
    if (isRule(check, between, max_value)) max = Math.min(max, isRule(check, between) ? second : first);
    if (isRule(check, numeric)) min = Math.max(min, 0);
    isWhole ||= isRule(check, integer, numeric) || (isRule(check, decimal) && first === 0);
    return isRule(check, required, between, min_value, max_value, integer, numeric, decimal);
  });

  const kind = isWhole ? 'integer' : 'number';
  return {
    type: trial.send('').isValid ? [kind, 'null'] : kind,
    ...(min > -Infinity && { minimum: min }),
    ...(max < Infinity && { maximum: max }),
    ...(isExactStep && step !== 1 && { multipleOf: step }),
  };
}
