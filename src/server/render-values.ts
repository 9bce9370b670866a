/** Writes a form's values into its controls' markup. */
import { among, findEach, isTicked, itemsOf } from '../core/choices.js';
import { conversionNamed } from '../core/conversion.js';
import { conversionOf, isList, isToggle, visibleControls } from '../core/field-value.js';
import { isArray, isEmpty, toList } from '../core/objects.js';
import { holdsSecret, namesId, withoutSecretNumbers } from '../markup/secrets.js';
import type { FoundControl } from './html-form.js';
import { attributeOf, has, type HtmlElement, languageOf, textIn } from './html-tree.js';
import { haveAlternatives, isDisabled, isMultipleSelect, optionsOf, optionValue } from './read-control.js';
import { matcher, writeMultipleSelect, writeOptions, writeTick } from './render-choices.js';
import type { SentText } from './sent-details.js';
import { escapeHtml, type SourceEdits } from './source-edits.js';

/** These count a list's rows, which are written apart. */
const ABOUT_ROWS = /-(TOTAL|INITIAL)_FORMS$|\.index$/i;

function textOf(control: FoundControl, value: unknown): string | undefined {
  const { element, type, attribute } = control;
  const conversion = conversionNamed(conversionOf([control]), () => languageOf(element));
  return conversion.write(value, type === 'custom' ? (attribute('type') ?? '') : type, attribute('step'));
}

function writeText(edits: SourceEdits, control: FoundControl, value: unknown): void {
  const { element, type } = control;
  const text = textOf(control, value);
  if (text === undefined) return;
  // The parser drops a line break that comes first in a textarea.
  if (type === 'textarea') edits.replace(element, 'content', (text.startsWith('\n') ? '\n' : '') + escapeHtml(text));
  else edits.setAttribute(element, 'value', text || (has(element, 'value') ? '' : null));
}

function isAsWritten(control: FoundControl, value: unknown): boolean {
  const { element, type } = control;
  return textOf(control, value) === (type === 'textarea' ? textIn(element) : (attributeOf(element, 'value') ?? ''));
}

function hasSecretShape({ type, name }: FoundControl, value: unknown): boolean {
  return !(type === 'hidden' && namesId(name)) && holdsSecret(value);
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
  const isChoice = among(controls.flatMap(choicesOf), conversionNamed(conversion));
  const items = itemsOf(value);
  const hidden = controls.flatMap((control) => (control.type === 'hidden' && control.attribute('value')) || []);
  const ofHidden = new Set(findEach(items, hidden, conversionNamed(conversion)));
  return items.filter((item, at) => !ofHidden.has(at) && !isChoice(item));
}

export interface FieldContent {
  value: unknown;
  /** Set where the value came from a body. */
  sent: SentText | undefined;
  /** The markup tells that it is a secret. */
  isSecret: (control: FoundControl) => boolean;
}

/** What each control was sent with, if the body had these very controls. */
function statesOf(controls: readonly FoundControl[], sent: SentText | undefined): SentText['controls'] | undefined {
  return sent?.controls.length === controls.length ? sent.controls : undefined;
}

function writeHidden(edits: SourceEdits, controls: readonly FoundControl[], content: FieldContent): void {
  const { value, sent, isSecret } = content;
  if (sent?.refusal || ABOUT_ROWS.test(controls[0]!.name)) return;
  const states = statesOf(controls, sent);
  // Beside other controls, only a body tells which part of the value is a hidden input's.
  if (!states && controls.some(({ type }) => type !== 'hidden')) return;
  const items = toList(value);
  let next = 0;
  controls.forEach((control, at) => {
    if (control.type !== 'hidden' || (states ? states[at]!.disabled : isDisabled(control.element))) return;
    const own = states ? states[at]!.value : items[next++];
    if (own === undefined || isAsWritten(control, own)) return;
    if (!isSecret(control) && !hasSecretShape(control, own)) writeText(edits, control, own);
  });
}

export function writeField(edits: SourceEdits, controls: readonly FoundControl[], content: FieldContent): void {
  const { value, sent, isSecret } = content;
  const { name } = controls[0]!;
  const conversion = conversionOf(controls);
  const visible = visibleControls(controls);
  // Only the page knows which of several alternatives shows, so each gets the value.
  const isForEach = !isArray(value) && haveAlternatives(controls);
  const inList = isList(name, visible) && !isForEach;
  const isChosen = matcher(value, conversion);
  const states = statesOf(controls, sent);
  const rest = (inList && !states ? textItems(controls, value, conversion) : []).reverse();

  writeHidden(edits, controls, content);
  controls.forEach((control, at) => {
    const { element, type } = control;
    if (type === 'hidden' || type === 'file') return;
    if (isToggle(control)) {
      const box = { ...control, value: control.attribute('value') ?? 'on' };
      const isOn =
        isChosen(box.value) ||
        (type === 'checkbox' && !isArray(value) && isTicked(box, value, conversionNamed(conversionOf([box]))));
      return writeTick(edits, element, isOn && !isSecret(control));
    }
    if (isMultipleSelect(control)) return writeMultipleSelect(edits, control, isChosen);
    if (inList && isDisabled(element)) return;
    const held = states?.[at]!.value;
    // A custom element in a list may have sent several items.
    let own = !inList ? (held ?? value) : states ? (toList(held)[0] ?? '') : rest.pop();
    if (type === 'select-one') return writeSelect(edits, element, isSecret(control) ? '' : own, conversion);
    // Emptied, as the markup's own text would pass for what was typed.
    const isNew = !isEmpty(own) && !isAsWritten(control, own);
    if (isNew && isSecret(control)) own = '';
    else if (isNew && hasSecretShape(control, own)) own = isArray(own) ? '' : withoutSecretNumbers(String(own));
    writeText(edits, control, own);
    // A kit's select may go back to its selected option at a reset, whatever its `value`.
    if (type === 'custom') writeOptions(edits, element, matcher(own, conversion));
  });
}
