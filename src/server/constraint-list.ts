/** Which of HTML's constraints count for a control, by the keys of their errors. */
import { compilePattern } from '../core/constraints.js';
import { isDateType } from '../core/dates.js';
import { isToggle } from '../core/field-value.js';
import type { ControlMarkup } from './markup-types.js';

const ONE_LINE = 'text|search|url|tel|email|password';
const STEPPED = /^(number|range|date|month|week|time|datetime-local)$/;

/** By attribute: the types that it is a constraint on. */
export const CONSTRAINTS: Readonly<Record<string, RegExp>> = {
  required: /./,
  minlength: new RegExp(`^(${ONE_LINE}|textarea|hidden|checkbox)$`),
  maxlength: new RegExp(`^(${ONE_LINE}|textarea|hidden|checkbox)$`),
  pattern: new RegExp(`^(${ONE_LINE})$`),
  min: STEPPED,
  max: STEPPED,
  step: STEPPED,
  accept: /^file$/,
};

/** A kit's control is checked as the input of its `type`. */
export function checkedType({ type, attribute }: Pick<ControlMarkup, 'type' | 'attribute'>): string {
  return type === 'custom' ? (attribute('type') ?? 'text') : type;
}

/** Each constraint with the text of its attribute. One that comes from the type, such as `email`, has an empty text. */
export function constraintsOf(control: ControlMarkup): Map<string, string> {
  const type = checkedType(control);
  const constraints = new Map<string, string>();
  if (STEPPED.test(type)) constraints.set(isDateType(type) ? 'date' : 'number', '');
  // An attribute of a box counts for its whole group.
  if (control.barred && !isToggle(control)) return constraints;
  if (type === 'email' || type === 'url') constraints.set(type, '');
  for (const [name, types] of Object.entries(CONSTRAINTS)) {
    const text = types.test(type) ? control.attribute(name) : null;
    if (text !== null && (name !== 'pattern' || compilePattern(text))) constraints.set(name, text);
  }
  return constraints;
}
