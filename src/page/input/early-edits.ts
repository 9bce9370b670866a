/** What the user has done to a form before its model came. */
import { unheard } from '../../controls/control.js';
import { modelSetter } from '../../controls/frameworks.js';
import { descendants } from '../../controls/nodes.js';
import { isToggle } from '../../core/field-value.js';
import { NONE } from '../../core/objects.js';
import { boxOf } from '../page-field.js';

export interface EarlyEdit {
  element: HTMLInputElement;
  property: 'value' | 'checked';
  typed: string | boolean;
  written: string | boolean;
}

export function earlyEdits(host: HTMLElement): EarlyEdit[] {
  const elements = descendants(host, 'input:not([type=hidden],[type=file],[type=range],[type=color]),textarea');
  return [...(elements as NodeListOf<HTMLInputElement>)].flatMap((element) => {
    const isBox = isToggle(element);
    const [typed, written] = isBox ? [element.checked, element.defaultChecked] : [element.value, element.defaultValue];
    // A control's own `v-model` is Vue's affair.
    const isEdited = typed !== written && !modelSetter(element) && (typed || element.type !== 'radio');
    return isEdited ? { element, property: isBox ? 'checked' : 'value', typed, written } : NONE;
  });
}

/** Makes them edits again, where the model has only put back what the markup had. */
export function restoreEarlyEdits(edits: readonly EarlyEdit[]): void {
  for (const { element, property, typed, written } of edits) {
    if (element[property] !== written) continue;
    unheard(() => Reflect.set(element, property, typed));
    boxOf(element)?.model.edited();
  }
}
