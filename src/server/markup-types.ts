/** What the server keeps of a form's markup. It holds no node, so that the parsed page can be collected. */
import type { Messages, Rules } from '../core/types.js';
import type { Condition } from '../markup/conditions.js';

/** An element with `data-vf-when`. */
export interface SectionMarkup {
  condition: Condition;
  /** Its place in the document. */
  order: number;
}

/** What a wrapper, or a control's own attributes, say of a field or of one of its boxes. */
export interface Wording {
  rules?: Rules;
  /** The names of the other checkboxes in its wrapper. */
  otherBoxes?: readonly string[];
  /** What another validator has left there and cannot be read, in words. */
  unread?: readonly string[] | undefined;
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
  /** `lang` is the language that it inherits. */
  attribute: (name: string) => string | null;
  /** The words of `data-vf-tidy` and of the form's `tidy`, and what those make of its text. */
  tidyWords?: readonly string[];
  tidy?: ((text: string) => string) | undefined;
  /** The sections that it is in, the nearest first. */
  sections: readonly SectionMarkup[];
  /** Set where the controls of its field are judged one by one. */
  box?: Wording | undefined;
  /** Set where it stands in for others of its name: what counts for the field while it alone is shown. */
  alone?: Wording;
  isSetAside?: boolean;
  /** A browser may leave it out, as it does one in a `<noscript>` while scripts are on. */
  mayBeLeftOut?: boolean;
  /** What it holds before anyone has touched it. */
  initial?: { value: string | readonly string[]; checked: boolean };
  /** In a list like `item[]`: the position of the saved row that it is in. */
  savedRow?: number | undefined;
  /** A kit's checkbox may post an empty text while it is unticked, as Ionic's does. */
  maySendEmpty?: boolean;
  /** For a select, or the hidden twin of a choice or a locked control: the values that it can send. */
  options?: ReadonlySet<string> | undefined;
  /** For a multiple select: the value of each option that repeats an earlier one's. */
  repeatedOptions?: readonly string[];
  /** For a kit's multiple select: the values of the options in the markup. */
  kitOptions?: ReadonlySet<string>;
  /** For a kit's control that takes no free text: whether it can send this. */
  offers?: ((text: string) => boolean) | undefined;
  /** For a select: the options that a condition may hide. */
  conditionalOptions?: readonly (readonly [value: string, section: SectionMarkup])[];
  /** For a select: a browser may send nothing for it. */
  maySendNothing?: boolean;
  /** For a select: an empty value is a real choice, not the placeholder. */
  emptyIsChoice?: boolean;
}

/** For each template of a `<v-rows>` around something: where in a name the key of that list's rows is. */
export type TemplateSteps = readonly number[];

export interface FieldMarkup extends Wording {
  name: string;
  controls: readonly ControlMarkup[];
  /** Its rules are a template's binding, which only a browser can see. */
  hasBoundRules?: boolean;
  /** It is in a `<template>`, and so only a pattern for rows. */
  isTemplate?: boolean;
  templateSteps?: TemplateSteps;
}

export interface Submitter {
  name: string;
  value: string;
}

/** A submit button that sends something. */
export interface ButtonMarkup {
  /** Empty only for an image, which then sends `x` and `y`. */
  name: string;
  /** An input that has none sends its caption, in the browser's language. */
  value: string | undefined;
  /** It sends where it was clicked. */
  isImage: boolean;
  /** The names by which to know that it was pressed. */
  sends: readonly string[];
  disabled: boolean;
  /** For an image with no name: which of the fields `x` and `y` come after it. */
  precedes: readonly string[];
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
  disabled?: boolean;
  /** No button can remove or move its saved rows, so each is still at its number. */
  keepsOrder?: boolean;
  templateSteps?: TemplateSteps;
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
  emptiedWrappers: string[];
}
