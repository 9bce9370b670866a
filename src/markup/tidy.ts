/** `data-vf-tidy` on a control, and `tidy` on its form. */
import { quote } from '../core/errors.js';
import { type ControlFacts, looksEmpty } from '../core/field-value.js';
import { withoutInvisible } from '../core/invisible.js';
import { own } from '../core/objects.js';

export const TIDY_ATTRIBUTE = 'data-vf-tidy';

export type Tidy = (text: string) => string;

/** Only the ends lose their invisible marks. Inside a text, a mark of direction may be meant. */
function trim(text: string): string {
  const isSpace = (at: number): boolean => !withoutInvisible(text[at]!).trim();
  let [start, end] = [0, text.length];
  while (start < end && isSpace(start)) start++;
  while (end > start && isSpace(end - 1)) end--;
  return looksEmpty(text) ? '' : text.slice(start, end);
}

/** The case is changed alike in every language, or a Turkish page would make `ınfo@` of `INFO@`. */
const STEPS: Readonly<Record<string, Tidy>> = {
  trim,
  lower: (text) => text.toLowerCase(),
  upper: (text) => text.toUpperCase(),
  'no-spaces': (text) => withoutInvisible(text).replace(/\s/g, ''),
};

/** With no word, the attribute trims. A template may give a boolean. */
function wordsIn(written: string | boolean | null | undefined): string[] {
  const text = String(written ?? false).toLowerCase();
  return text === 'false' ? [] : (text.replace(/^(true|tidy)$/, '').match(/[^\s,]+/g) ?? ['trim']);
}

export interface TidiedControl extends Pick<ControlFacts, 'type' | 'attribute'> {
  tag: string;
}

const TEXT_BOX_TYPE = /^(text|search|tel|url|email|textarea)$/;

function isTextBox({ type, tag, attribute }: TidiedControl): boolean {
  if (type !== 'custom') return TEXT_BOX_TYPE.test(type);
  return /(input|text-?(field|area))$/.test(tag) && TEXT_BOX_TYPE.test(attribute('type') ?? 'text');
}

/** The steps for one control: those of its form, and then its own. */
export function tidyWords(control: TidiedControl, ofForm: string | boolean | null | undefined): string[] {
  const written = wordsIn(control.attribute(TIDY_ATTRIBUTE));
  const isPassword = /password/i.test(control.attribute('autocomplete') ?? '');
  const takesText = isTextBox(control) || /^(password|hidden|custom)$/.test(control.type);
  if (written.includes('none') || !takesText) return [];
  return [...(isTextBox(control) && !isPassword ? wordsIn(ofForm) : []), ...written];
}

export function tidyMistake(words: readonly string[]): string | undefined {
  const unknown = words.find((word) => !own(STEPS, word));
  return unknown && `text is tidied by trim, lower, upper or no-spaces, not by ${quote(unknown)}.`;
}

export function tidyBy(words: readonly string[]): Tidy | undefined {
  const steps = words.flatMap((word) => own(STEPS, word) ?? []);
  return steps.length ? (text) => steps.reduce((tidied, step) => step(tidied), text) : undefined;
}
