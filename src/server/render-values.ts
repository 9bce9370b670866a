/** Writes a form's values into its controls' markup. */
import { conversionOf, convert } from '../core/conversion.js';
import { textFor } from '../core/dates.js';
import { isList, isToggle, visibleControls } from '../core/field-value.js';
import { isArray, isEmpty, same, toList } from '../core/objects.js';
import type { FoundControl } from './html-form.js';
import { attributeOf, elementsIn, has, type HtmlElement } from './html-tree.js';
import { haveAlternatives, isDisabled, optionValue } from './read-control.js';
import { escapeHtml, type SourceEdits } from './source-edits.js';

const UNWRITTEN = /^(password|file|hidden)$/;
/** A password box may have been made a text box, to reveal it. */
const SECRET = /(current|new)-password|one-time-code/;

function matcher(value: unknown, conversion: string | undefined): (choice: string) => boolean {
  const items = toList(value).filter((item) => item != null);
  const texts = new Set(items.map(String));
  return (choice) =>
    texts.has(choice) || (!!conversion && items.some((item) => same(convert(choice, conversion), item)));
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
  const fixed = new Set(
    controls.filter((each) => isToggle(each) || each.type === 'hidden').map((each) => each.attribute('value') ?? 'on'),
  );
  const rest = inList ? toList(value).filter((item) => !fixed.has(String(item))) : [value];

  controls.forEach((control, at) => {
    const { element, type } = control;
    if (UNWRITTEN.test(type) || SECRET.test(control.attribute('autocomplete') ?? '')) return;
    if (isToggle(control)) {
      const isOn = (value === true && type === 'checkbox') || isChosen(control.attribute('value') ?? 'on');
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
