import { isChoiceControl, isMarkedSecret, isSecretControl } from '../markup/secrets.js';
import type { FoundControl, HtmlForm } from './html-form.js';
import { attributeOf, elementsIn } from './html-tree.js';
import { labelOf } from './read-form.js';

function isSecret(form: HtmlForm, control: FoundControl): boolean {
  const { element, type, name, wrapper, attribute } = control;
  const isChoice = isChoiceControl(control, element.name);
  // A custom element may have its real input inside.
  const inner = type === 'custom' ? elementsIn(element).filter((each) => each.name === 'input') : [];
  if (inner.some((input) => isMarkedSecret(attributeOf(input, 'type'), attributeOf(input, 'autocomplete'))))
    return true;
  const rules = ['rules', 'warn'].flatMap((key) => [attributeOf(wrapper, key), attribute(`data-vf-${key}`)]);
  return isSecretControl({ isChoice, name, label: isChoice ? undefined : labelOf(form, [control]), rules, attribute });
}

/** Returns a test of whether the markup tells that one of a field's controls is for a secret. */
export function secretsAmong(form: HtmlForm, controls: readonly FoundControl[]): (control: FoundControl) => boolean {
  // What shares a name with a password box is its twin, or the text box that reveals it.
  const hasMarked = controls.some(
    ({ type, attribute }) => type !== 'file' && isMarkedSecret(attribute('type'), attribute('autocomplete')),
  );
  return (control) => hasMarked || isSecret(form, control);
}
