/** Writes a form's values into its controls' markup. */
import { among, findEach, isTicked, itemsOf } from '../core/choices.js';
import { conversionOf } from '../core/conversion.js';
import { textFor } from '../core/dates.js';
import { isList, isToggle, visibleControls } from '../core/field-value.js';
import { isArray, isEmpty } from '../core/objects.js';
import type { FoundControl } from './html-form.js';
import { attributeOf, elementsIn, has, type HtmlElement } from './html-tree.js';
import { haveAlternatives, isDisabled, optionValue } from './read-control.js';
import { escapeHtml, type SourceEdits } from './source-edits.js';

const UNWRITTEN = /^(password|file|hidden)$/;
/** A password box may have been made a text box, to reveal it. */
const SECRET = /(current|new)-password|one-time-code/;

/** As in the page, and by `toString()` too, by which a database's ids are written. */
function matcher(value: unknown, conversion: string | undefined): (choice: string) => boolean {
  const items = itemsOf(value).filter((item) => item != null);
  return among([...items, ...items.map(String)], conversion);
}

function writeOptions(edits: SourceEdits, select: HtmlElement, isChosen: (choice: string) => boolean): void {
  for (const option of elementsIn(select))
    if (option.name === 'option') edits.setAttribute(option, 'selected', isChosen(optionValue(option)) ? '' : null);
}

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

function choicesOf(control: FoundControl): string[] {
  if (isToggle(control)) return [control.attribute('value') ?? 'on'];
  const inner = control.type === 'select-multiple' ? elementsIn(control.element) : [];
  return inner.filter(({ name }) => name === 'option').map(optionValue);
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
      return edits.setAttribute(element, 'checked', isOn ? '' : null);
    }
    if (type === 'select-multiple') return writeOptions(edits, element, isChosen);
    if (inList && isDisabled(element)) return;
    const own = texts?.length === controls.length ? texts[at] : inList ? rest.shift() : value;
    if (type !== 'select-one') return writeText(edits, control, own);
    // With no answer it stays on the placeholder that it starts on.
    const isOwn = matcher(own ?? '', conversion);
    if (!isEmpty(own) || elementsIn(element).some((option) => option.name === 'option' && !optionValue(option)))
      writeOptions(edits, element, isOwn);
  });
}
