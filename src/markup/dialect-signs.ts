/** Whether a control has anything for `dialects.ts` to read. Apart, as an entry without that has to know it too. */
import type { Markup } from '../core/markup.js';
import type { DialectControl } from './dialects.js';

/** Those that scripts switch on and off, and that a form therefore observes. */
export const SWITCHED_ATTRIBUTES = [
  'data-val',
  'data-val-required',
  'data-rule-required',
  'data-parsley-required',
  'data-parsley-excluded',
];

type Typed<E> = Pick<DialectControl<E>, 'element' | 'type'>;

/** By `aria-required` alone, on the control or on the group of a radio. One with no name may be a widget's search box. */
export function saysRequired<E>(markup: Markup<E>, { element, type }: Typed<E>): boolean {
  const group = type === 'radio' ? markup.closest(element, '[role=radiogroup]') : undefined;
  const says = (each: E | undefined): boolean => !!each && markup.attribute(each, 'aria-required') === 'true';
  return (
    (says(element) || says(group)) &&
    !!markup.attribute(element, 'name') &&
    markup.attribute(element, 'required') === null
  );
}

export function hasDialect<E>(markup: Markup<E>, control: Typed<E>): boolean {
  const isSign = (name: string): boolean => /^data-((val|parsley|rule)-|msg(-|$))/.test(name);
  return markup.attributeNames(control.element).some(isSign) || saysRequired(markup, control);
}
