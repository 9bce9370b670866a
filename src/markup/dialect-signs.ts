/** Whether a control has anything for `dialects.ts` or `said-required.ts`. Apart, as an entry without those has to know it too. */
import type { Markup } from '../core/markup.js';

/** Those that scripts switch on and off, and that a form therefore observes. */
export const SWITCHED_ATTRIBUTES = [
  'data-val',
  'data-val-required',
  'data-rule-required',
  'data-parsley-required',
  'data-parsley-excluded',
];

export interface TypedControl<E> {
  element: E;
  type: string;
}

/**
 * Whether it is required in a way that the browser does not check: by `aria-required` alone, on the control or on the
 * group of a radio, or while a picker has made it read-only. One with no name may be a widget's search box.
 */
export function saysRequired<E>(markup: Markup<E>, { element, type }: TypedControl<E>): boolean {
  const group = type === 'radio' ? markup.closest(element, '[role=radiogroup]') : undefined;
  const says = (each: E | undefined): boolean => !!each && markup.attribute(each, 'aria-required') === 'true';
  if (markup.attribute(element, 'required') !== null) return type === 'text' && markup.matches(element, '[readonly]');
  return (says(element) || says(group)) && !!markup.attribute(element, 'name');
}

/** Parsley's settings may be on the form. */
export function hasDialect<E>(markup: Markup<E>, control: E): boolean {
  const isSign = (name: string): boolean => /^data-((val|parsley|rule)-|msg(-|$))/.test(name);
  return [control, markup.closest(control, 'form')].some((each) => each && markup.attributeNames(each).some(isSign));
}
