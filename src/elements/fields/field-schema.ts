import { quote, refuse } from '../../core/errors.js';
import { isArray, isPlain } from '../../core/objects.js';
import type { Messages, Rules } from '../../core/types.js';

export type FieldOption = string | number | { value: string | number; label?: string; disabled?: boolean };

/** One entry of the `schema` of `<v-fields>`. */
export interface FieldEntry {
  /** Needed by all but a button. */
  name?: string;
  /** An input type, `textarea`, `select`, `selectMultiple`, `submit` or a custom element's tag. Default `text`. */
  type?: string;
  /** Default: the name. `null` hides the label and keeps an accessible name. */
  label?: string | null;
  id?: string;
  /** Added to the control. */
  class?: string;
  required?: boolean;
  placeholder?: string;
  min?: string | number;
  max?: string | number;
  step?: string | number;
  minlength?: number;
  maxlength?: number;
  pattern?: string;
  rows?: number;
  cols?: number;
  options?: readonly FieldOption[];
  rules?: Rules;
  messages?: Messages;
  /** The value while the field is empty. Default `null`. */
  whenEmpty?: unknown;
  /** Further attributes of the control. */
  attrs?: Readonly<Record<string, string | number | boolean | null | undefined>>;
  /** Properties of the control. */
  props?: Readonly<Record<string, unknown>>;
}

export const BUTTON_TYPES = /^(submit|reset|button|image)$/;
const CONTROL_TYPES =
  /^(text|search|url|tel|email|password|number|range|color|date|datetime-local|month|week|time|file|hidden|radio|checkbox|textarea|select|selectMultiple)$/;

export function isCustomTag(type: string): boolean {
  return !CONTROL_TYPES.test(type) && /^[a-z][a-z\d._]*-[a-z\d._-]*$/.test(type);
}

/** Throws a `RuleError` that names the first entry that cannot be rendered. */
export function checkSchema(schema: unknown): asserts schema is readonly FieldEntry[] {
  if (!isArray(schema)) refuse(`The schema of fields must be an array, not ${quote(schema)}.`);
  const names = new Set<string>();
  schema.forEach((item, at) => {
    const entry: FieldEntry = isPlain(item) ? item : {};
    const { name, type = 'text', options, label } = entry;
    const fail = (cause: string): never =>
      refuse(`schema[${at}]${(name ?? label) ? ` (${quote(name ?? label)})` : ''} ${cause}.`);
    if (!isPlain(item)) fail('is not an object');
    if (BUTTON_TYPES.test(type)) return;
    if (!CONTROL_TYPES.test(type) && !isCustomTag(type)) fail(`has the unknown type ${quote(type)}`);
    if (!name || typeof name !== 'string') return fail('has no name');
    if (names.has(name)) fail('repeats a name');
    names.add(name);
    if (options === undefined ? /^(radio|select|selectMultiple)$/.test(type) : !isArray(options))
      fail('needs an array of options');
  });
}
