/** Whether a control has anything for `dialects.ts` to read. Apart, as an entry without that has to know it too. */
import type { Markup } from '../core/markup.js';
import type { DialectControl } from './dialects.js';

/** By `aria-required` alone, on the control or on the group of a radio. One with no name may be a widget's search box. */
export function saysRequired<E>(markup: Markup<E>, { element, type }: DialectControl<E>): boolean {
  const group = type === 'radio' ? markup.closest(element, '[role=radiogroup]') : undefined;
  const says = (each: E | undefined): boolean => !!each && markup.attribute(each, 'aria-required') === 'true';
  return (
    (says(element) || says(group)) &&
    !!markup.attribute(element, 'name') &&
    markup.attribute(element, 'required') === null
  );
}

export function hasDialect<E>(markup: Markup<E>, control: DialectControl<E>): boolean {
  const isSign = (name: string): boolean => /^data-((val|parsley|rule)-|msg(-|$))/.test(name);
  return markup.attributeNames(control.element).some(isSign) || saysRequired(markup, control);
}
