import { quote } from '../../core/errors.js';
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

function faultOf(entry: FieldEntry, names: ReadonlySet<unknown>): string | undefined {
  const { name, type = 'text', options } = entry;
  if (BUTTON_TYPES.test(type)) return undefined;
  if (!CONTROL_TYPES.test(type) && !isCustomTag(type)) return `has the unknown type ${quote(type)}`;
  if (!name || typeof name !== 'string') return 'has no name';
  if (names.has(name)) return 'repeats a name';
  const lacksOptions =
    options === undefined ? /^(radio|select|selectMultiple)$/.test(type) : !isArray(options) && !isCustomTag(type);
  return lacksOptions ? 'needs an array of options' : undefined;
}

/** The entries that can be rendered, and what is wrong with each of the others. */
export function readSchema(schema: unknown): { entries: FieldEntry[]; faults: string[] } {
  if (!isArray(schema))
    return { entries: [], faults: [`The schema of fields must be an array, not ${quote(schema)}.`] };
  const names = new Set<unknown>();
  const entries: FieldEntry[] = [];
  const faults: string[] = [];
  schema.forEach((item, at) => {
    const entry: FieldEntry = isPlain(item) ? item : {};
    const fault = isPlain(item) ? faultOf(entry, names) : 'is not an object';
    const title = entry.name ?? entry.label;
    if (fault) faults.push(`schema[${at}]${title ? ` (${quote(title)})` : ''} ${fault}.`);
    else entries.push(entry);
    if (!fault && !BUTTON_TYPES.test(entry.type ?? '')) names.add(entry.name);
  });
  return { entries, faults };
}
