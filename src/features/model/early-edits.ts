/** What the user has done to a form before its model came. */
import { isToggle } from '../../core/field-value.js';
import { NONE } from '../../core/objects.js';
import { closest, descendants } from '../../dom/nodes.js';
import { bindingOf, controlOf, silently } from '../../kernel/index.js';

export interface EarlyEdit {
  element: HTMLInputElement | HTMLOptionElement;
  property: 'value' | 'checked' | 'selected';
  typed: string | boolean;
  written: string | boolean;
}

export function earlyEdits(host: HTMLElement): EarlyEdit[] {
  const elements = descendants(host, 'input:not([type=hidden],[type=file],[type=range],[type=color]),textarea');
  return [...(elements as NodeListOf<HTMLInputElement>)].flatMap((element) => {
    const isBox = isToggle(element);
    const [typed, written] = isBox ? [element.checked, element.defaultChecked] : [element.value, element.defaultValue];
    // A control with a two-way binding of its own is left to its host.
    const isEdited =
      typed !== written && !bindingOf({ element, type: element.type })?.isTwoWay && (typed || element.type !== 'radio');
    return isEdited ? { element, property: isBox ? 'checked' : 'value', typed, written } : NONE;
  });
}

/** Each option of the selects in which the user has chosen. */
export function earlyChoices(host: HTMLElement): EarlyEdit[] {
  return [...(descendants(host, 'select') as NodeListOf<HTMLSelectElement>)].flatMap((select) => {
    const options = [...select.options];
    const hasDefault = select.multiple || select.size > 1 || options.some(({ defaultSelected }) => defaultSelected);
    const fallback = hasDefault ? undefined : options.find(({ disabled }) => !disabled);
    const edits = options.map((element): EarlyEdit => {
      const written = element.defaultSelected || element === fallback;
      return { element, property: 'selected', typed: element.selected, written };
    });
    const chosen = select.multiple ? edits : edits.filter(({ typed }) => typed);
    return edits.some(({ typed, written }) => typed !== written) ? chosen : [];
  });
}

/** Makes the edits again, with their events, wherever the model has written something else. */
export function replayEarlyEdits(edits: readonly EarlyEdit[]): void {
  for (const { element, property, typed } of edits) {
    const control = controlOf(closest(element, 'select') ?? element);
    if (!control || Reflect.get(element, property) === typed) continue;
    silently(() => Reflect.set(element, property, typed));
    control.tell();
  }
}

/** Puts the edits back, wherever the model has only written what the markup had. */
export function restoreEarlyEdits(edits: readonly EarlyEdit[]): void {
  for (const { element, property, typed, written } of edits) {
    if (Reflect.get(element, property) !== written) continue;
    silently(() => Reflect.set(element, property, typed));
    controlOf(element)?.box.marks.edited();
  }
}
