/** Which elements are controls, and which adapter each gets. A new kind of control is listed here. */
import type { Control } from './control.js';
import { type ControlElement, innerInputOf, isButton, isFormAssociated, isNative, nameOf } from './element-facts.js';
import { CustomSelect } from './kinds/custom-select.js';
import { CustomToggle } from './kinds/custom-toggle.js';
import { CustomControl } from './kinds/custom.js';
import { FileInput } from './kinds/file.js';
import { HeldControl, isHeld } from './kinds/held.js';
import { HiddenInput } from './kinds/hidden.js';
import { Select } from './kinds/select.js';
import { SteppedInput } from './kinds/stepped.js';
import { TextControl } from './kinds/text.js';
import { Toggle } from './kinds/toggle.js';
import { hasTag, isForm } from './nodes.js';

/** The events by which controls tell of an edit. */
export const EDIT_EVENTS = ['input', 'change', ...CustomControl.editEvents];

function inputAdapter(input: HTMLInputElement): Control {
  const { type } = input;
  if (type === 'checkbox' || type === 'radio') return new Toggle(input);
  if (type === 'hidden') return new HiddenInput(input);
  if (type === 'file') return new FileInput(input);
  return SteppedInput.handles(type) ? new SteppedInput(input) : new TextControl(input);
}

export function createAdapter(element: ControlElement): Control {
  if (hasTag(element, 'input')) return inputAdapter(element);
  if (hasTag(element, 'select')) return new Select(element);
  if (hasTag(element, 'textarea')) return new TextControl(element);
  if (isHeld(element)) return new HeldControl(element);
  if (CustomToggle.handles(element)) return new CustomToggle(element);
  return CustomSelect.handles(element) ? new CustomSelect(element) : new CustomControl(element);
}

/** Whether the element has changed its type, and needs another adapter. */
export function isOutdated({ element, type }: Control): boolean {
  return type !== (isNative(element) ? element.type : createAdapter(element).type);
}

/** A quick test that lets through every control, and few other elements. */
export function mayBeControl(element: Element): boolean {
  return 'value' in element || 'checked' in element;
}

/** `isMeant` is asked only about an element with a name and a value, and no other sign of being a control. */
export function isControl(element: ControlElement, isMeant: (element: Element) => boolean): boolean {
  if (isNative(element)) return !isButton(element);
  if (isForm(element) || hasTag(element, 'output')) return false;
  if (!('value' in element || CustomToggle.handles(element)) || isButton(element)) return false;
  if (isFormAssociated(element)) return true;
  return !!nameOf(element) && ('validity' in element || isMeant(element) || !!innerInputOf(element));
}
