/** What the server keeps of a form's markup. It holds no node, so that the parsed page can be collected. */
import type { Condition } from '../core/conditions.js';
import type { Messages, Rules } from '../core/types.js';

/** An element with `data-vf-when`. */
export interface SectionMarkup {
  condition: Condition;
  /** Its place in the document. */
  order: number;
}

/** What a wrapper, or a control's own attributes, say of a field or of one of its boxes. */
export interface Wording {
  rules?: Rules;
  label?: string | undefined;
  isBox?: boolean;
  locale?: string | undefined;
  messages?: Messages | undefined;
  /** The text of the messages' slots, by key. */
  slots?: ReadonlyMap<string, string>;
}

export interface ControlMarkup {
  /** As the DOM's `type`, or `custom`. */
  type: string;
  /** Its `value` attribute. */
  value: string;
  disabled: boolean;
  /** Exempt from constraints. */
  barred: boolean;
  attribute: (name: string) => string | null;
  /** The sections that it is in, the nearest first. */
  sections: readonly SectionMarkup[];
  /** Set where the controls of its field are judged one by one. */
  box?: Wording;
  /** Set where it stands in for others of its name: what counts for the field while it alone is shown. */
  alone?: Wording;
  isSetAside?: boolean;
  /** A kit's checkbox may post an empty text while it is unticked, as Ionic's does. */
  maySendEmpty?: boolean;
  /** For a select: the values that can be chosen. */
  options?: ReadonlySet<string>;
  /** For a kit's multiple select: the values of the options in the markup. A script may add more. */
  kitOptions?: ReadonlySet<string>;
  /** For a select: the options that a condition may hide. */
  conditionalOptions?: readonly (readonly [value: string, section: SectionMarkup])[];
  /** For a select: a browser may send nothing for it. */
  maySendNothing?: boolean;
  /** For a select: an empty value is a real choice, not the placeholder. */
  emptyIsChoice?: boolean;
}

export interface FieldMarkup extends Wording {
  name: string;
  controls: readonly ControlMarkup[];
  /** Its rules are a template's binding, which only a browser can see. */
  hasBoundRules?: boolean;
  /** It is in a `<template>`, and so only a pattern for rows. */
  isTemplate?: boolean;
}

export interface Submitter {
  name: string;
  value: string;
}

/** A submit button that has a name. */
export interface ButtonMarkup {
  name: string;
  /** An input that has none sends its caption, in the browser's language. */
  value: string | undefined;
  /** It sends where it was clicked. */
  isImage: boolean;
}

/** A list whose rows the page adds and removes. */
export interface ListMarkup {
  /** Like `rows`, or `rows[].parts` for a list in a list. */
  name: string;
  /** Set for a `<v-rows>`, whose rows are renumbered as they move. */
  limits?: { min: number; max: number; label: string | undefined };
  /** The names in its template like `qty[]` beside `item[]`. */
  columns?: readonly string[];
  /** The conditional sections around it. */
  sections?: readonly SectionMarkup[];
}

export interface FormMarkup {
  fields: FieldMarkup[];
  lists: ListMarkup[];
  buttons: ButtonMarkup[];
  locale: string | undefined;
  sendsFiles: boolean;
  omitsEmpty: boolean;
  /** What only a browser's script would make of the markup, in words. */
  unseen: string[];
}
