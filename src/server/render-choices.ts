/** Writes what is ticked or chosen, in the attributes that each kind of control reads. */
import { among, itemsOf } from '../core/choices.js';
import { conversionNamed } from '../core/conversion.js';
import { isContainer } from '../core/objects.js';
import type { FoundControl } from './html-form.js';
import { has, type HtmlElement } from './html-tree.js';
import { underscored } from './kit-offers.js';
import { optionsOf, optionValue } from './read-control.js';
import type { SourceEdits } from './source-edits.js';

/** As in the page, and by `toString()` too, by which a database's ids are written. */
export function matcher(value: unknown, conversion: string | undefined): (choice: string) => boolean {
  const items = itemsOf(value).filter((item) => item != null);
  return among([...items, ...items.filter((item) => !isContainer(item)).map(String)], conversionNamed(conversion));
}

export function writeTick(edits: SourceEdits, box: HtmlElement, isOn: boolean): void {
  // Material's switch calls it `selected`.
  const attribute = box.name === 'md-switch' || has(box, 'selected') ? 'selected' : 'checked';
  edits.setAttribute(box, attribute, isOn ? '' : null);
}

export function writeOptions(edits: SourceEdits, select: HtmlElement, isChosen: (choice: string) => boolean): void {
  for (const option of optionsOf(select))
    edits.setAttribute(option, 'selected', isChosen(optionValue(option)) ? '' : null);
}

export function writeMultipleSelect(
  edits: SourceEdits,
  { element, type }: FoundControl,
  isChosen: (choice: string) => boolean,
): void {
  const choices = optionsOf(element).map(optionValue);
  if (element.name === 'sl-select') {
    // Shoelace reads only `value`, with spaces between the items.
    const chosen = choices.filter((choice) => isChosen(choice) || isChosen(underscored(choice)));
    return edits.setAttribute(element, 'value', chosen.map(underscored).join(' ') || null);
  }
  writeOptions(edits, element, isChosen);
  if (type !== 'custom') return;
  // Other kits take one choice from `value`, and add it to the selected options.
  const chosen = choices.filter(isChosen);
  edits.setAttribute(element, 'value', chosen.length === 1 ? chosen[0]! : null);
}
