/** Writes a form's values into its controls' markup. */
import { among, findEach, isTicked, itemsOf } from '../core/choices.js';
import { conversionOf } from '../core/conversion.js';
import { textFor } from '../core/dates.js';
import { isList, isToggle, visibleControls } from '../core/field-value.js';
import { isArray, isEmpty } from '../core/objects.js';
import type { FoundControl } from './html-form.js';
import { attributeOf, has, type HtmlElement } from './html-tree.js';
import { haveAlternatives, isDisabled, isMultipleSelect, optionsOf, optionValue } from './read-control.js';
import { matcher, writeMultipleSelect, writeOptions, writeTick } from './render-choices.js';
import { escapeHtml, type SourceEdits } from './source-edits.js';

const UNWRITTEN = /^(password|file|hidden)$/;
/** A password box may have been made a text box, to reveal it. */
const SECRET = /(current|new)-password|one-time-code/;

function writeText(edits: SourceEdits, { element, type }: FoundControl, value: unknown): void {
  const text = textFor(
    value,
    type === 'custom' ? (attributeOf(element, 'type') ?? '') : type,
    attributeOf(element, 'step'),
  );
  if (text === undefined) return;
  // The parser drops a line break that comes first in a textarea.
  if (type === 'textarea') edits.replace(element, 'content', (text.startsWith('\n') ? '\n' : '') + escapeHtml(text));
  else edits.setAttribute(element, 'value', text || (has(element, 'value') ? '' : null));
}

function writeSelect(edits: SourceEdits, select: HtmlElement, value: unknown, conversion: string | undefined): void {
  // With no answer it stays on the placeholder that it starts on.
  if (isEmpty(value) && optionsOf(select).every(optionValue)) return;
  writeOptions(edits, select, matcher(value ?? '', conversion));
}

function choicesOf(control: FoundControl): string[] {
  if (isToggle(control)) return [control.attribute('value') ?? 'on'];
  return isMultipleSelect(control) ? optionsOf(control.element).map(optionValue) : [];
}

/** The items of a list that no box, option of a multiple select or hidden input stands for. */
function textItems(controls: readonly FoundControl[], value: unknown, conversion: string | undefined): unknown[] {
  const isChoice = among(controls.flatMap(choicesOf), conversion);
  const items = itemsOf(value);
  const hidden = controls.flatMap((control) => (control.type === 'hidden' && control.attribute('value')) || []);
  const ofHidden = new Set(findEach(items, hidden, conversion));
  return items.filter((item, at) => !ofHidden.has(at) && !isChoice(item));
}

/** `texts` are what each control was sent with, where the value came from a body. */
export function writeField(
  edits: SourceEdits,
  controls: readonly FoundControl[],
  value: unknown,
  texts?: readonly unknown[],
): void {
  const { name } = controls[0]!;
  const conversion = conversionOf(controls);
  const visible = visibleControls(controls);
  // Only the page knows which of several alternatives shows, so each gets the value.
  const isForEach = !isArray(value) && haveAlternatives(controls);
  const inList = isList(name, visible) && !isForEach;
  const isChosen = matcher(value, conversion);
  const rest = inList ? textItems(controls, value, conversion) : [value];

  controls.forEach((control, at) => {
    const { element, type } = control;
    if (UNWRITTEN.test(type) || SECRET.test(control.attribute('autocomplete') ?? '')) return;
    if (isToggle(control)) {
      const box = { ...control, value: control.attribute('value') ?? 'on' };
      const isOn = isChosen(box.value) || (type === 'checkbox' && !isArray(value) && isTicked(box, value));
      return writeTick(edits, element, isOn);
    }
    if (isMultipleSelect(control)) return writeMultipleSelect(edits, control, isChosen);
    if (inList && isDisabled(element)) return;
    const own = texts?.length === controls.length ? texts[at] : inList ? rest.shift() : value;
    if (type === 'select-one') return writeSelect(edits, element, own, conversion);
    writeText(edits, control, own);
    // A kit's select may go back to its selected option at a reset, whatever its `value`.
    if (type === 'custom') writeOptions(edits, element, matcher(own, conversion));
  });
}
