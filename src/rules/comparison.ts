import { same } from '../core/data.js';
import { isArray, isEmpty, isScalar } from '../core/objects.js';
import type { RuleContext } from '../core/types.js';
import { builtIn } from './english.js';
import { itemsIn } from './typed.js';

function sameText(a: unknown, b: unknown): boolean {
  return isScalar(a) && isScalar(b) ? String(a) === String(b) : same(a, b);
}

export const confirmed = builtIn('confirmed', {
  runsOnEmpty: true,
  params: [{ name: 'target', alias: 'targetValue', field: 'always' }],
  validate: (value, [other]) => (isEmpty(value) ? isEmpty(other) : sameText(value, other)),
});

function isEqual(value: unknown, [other]: readonly unknown[], context?: RuleContext): boolean {
  return context?.fromText ? String(value) === String(other) : value === other;
}

export const is = builtIn('is', { params: [{ name: 'other' }], validate: isEqual });

export const is_not = builtIn('is_not', {
  params: [{ name: 'other' }],
  validate: (value, params, context) => !isEqual(value, params, context),
});

function isListed(item: unknown, list: readonly unknown[]): boolean {
  return list.some((entry) =>
    isArray(entry) || entry instanceof Set ? isListed(item, [...entry]) : sameText(item, entry),
  );
}

export const included = builtIn(['included', 'one_of'], {
  params: [{ name: 'list' }],
  validate: (value, list) => itemsIn(value).every((item) => isListed(item, list)),
});

export const excluded = builtIn(['excluded', 'not_one_of'], {
  params: [{ name: 'list' }],
  validate: (value, list) => !itemsIn(value).some((item) => isListed(item, list)),
});

export { included as one_of, excluded as not_one_of };
