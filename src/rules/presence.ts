import { isPartlyFilled, looksEmpty } from '../core/field-value.js';
import { isEmpty } from '../core/objects.js';
import type { OtherField } from '../core/types.js';
import { builtIn } from './english.js';
import { isOn } from './params.js';
import { itemsIn } from './typed.js';

function isBlank(value: unknown): boolean {
  // A number box or a date picker that was cleared may hold `NaN`, or a date that is none.
  if (typeof value === 'number' || value instanceof Date) return isNaN(+value);
  return isEmpty(value) || (typeof value === 'string' && looksEmpty(value));
}

export const required = builtIn('required', {
  runsOnEmpty: true,
  requires: () => true,
  variant: (value) => isPartlyFilled(value) && 'incomplete',
  validate: (value, [refuseFalse], context) =>
    !context?.blank && !isBlank(value) && !(value === false && isOn(refuseFalse)),
});

function isTriggered([other, ...triggers]: readonly unknown[]): boolean {
  if (!triggers.length) return !isBlank(other) && other !== false;
  return itemsIn(other).some((item) =>
    triggers.flat().some((trigger) => String(trigger) === String(item ?? '').trim()),
  );
}

export const required_if = builtIn(['required_if', 'required'], {
  runsOnEmpty: true,
  params: [{ name: 'target', field: 'always' }, 'values'],
  requires: (params) => isTriggered(params.filter((param, at) => !at || param !== undefined)),
  validate: (value, params, context) => !required_if.requires!(params) || required.validate(value, [true], context),
});

const noneAnswered = (others: readonly unknown[]): boolean =>
  (others as OtherField[]).every(({ value, blank }) => blank || isBlank(value));

export const one_required = builtIn('one_required', {
  runsOnEmpty: true,
  params: [{ name: 'fields' }],
  otherFieldsFrom: 0,
  requires: noneAnswered,
  // Also where it stands in for `required`.
  variant: () => 'one_required',
  validate: (value, others, context) => !noneAnswered(others) || required.validate(value, [true], context),
});
