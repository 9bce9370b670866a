/** The native controls whose value is picked and not typed: checkboxes, radios, selects and file inputs. */
import { among, findChoice, itemsOf } from '../core/choices.js';
import { same } from '../core/data.js';
import { type ControlFacts, isToggle } from '../core/field-value.js';
import { isEmpty } from '../core/objects.js';
import { intercept, type Interceptor, stopIntercepting } from '../dom/intercept.js';
import { closest, hasTag, interfaceOf, isButton, isNative } from '../dom/nodes.js';
import { Control, controlOf } from './control.js';
import { bindingOf, call, type ControlClass } from './hooks.js';

/** What an option, a radio or a checkbox is worth. */
function worthOf(element: HTMLInputElement | HTMLOptionElement): unknown {
  const bound = call('boundValue', element);
  return bound === undefined ? element.value : bound;
}

const TOGGLE_MEMBERS = ['setCustomValidity', 'value', 'checked', 'required'];
/** Stands in for `required` on a box whose group has another one ticked. */
const LIFTED = 'data-vf-required';

class Toggle extends Control {
  protected override get members(): readonly string[] {
    return TOGGLE_MEMBERS;
  }

  override get value(): unknown {
    return worthOf(this.element);
  }

  get boxValues(): ControlFacts['boxValues'] {
    return call('boundBox', this.element);
  }

  override get checked(): boolean {
    return this.element.checked;
  }

  override get validity(): ControlFacts['validity'] {
    return this.element.willValidate ? this.element.validity : undefined;
  }

  override get choices(): readonly unknown[] {
    return [this.value];
  }

  override attribute(name: string): string | null {
    return super.attribute(name) ?? (name === 'required' ? super.attribute(LIFTED) : null);
  }

  override shows(checked: unknown): boolean {
    return checked === this.checked;
  }

  override show(checked: unknown): void {
    this.set('checked', checked);
  }

  override access(member: string, argument: unknown, proceed: () => unknown): unknown {
    if (member === 'required') this.element.removeAttribute(LIFTED);
    if (member === 'required' || member === 'value') this.field.form.members.touch(this.element);
    // A framework sets every box of a group at each render. One that stays as it is needs no check at once.
    else if (member === 'checked' && !!argument === this.checked) this.field.value.setByScript(this);
    else return super.access(member, argument, proceed);
    return proceed();
  }

  /**
   * The browser wants each `required` box ticked, and we want any one of the group. So once one is ticked, the others
   * lose the attribute.
   */
  override setGroupAnswered(isAnswered: boolean): void {
    const { element } = this;
    const lifts = isAnswered && !element.checked;
    if (this.type !== 'checkbox' || !element.hasAttribute(lifts ? 'required' : LIFTED)) return;
    element.toggleAttribute(LIFTED, lifts);
    element.toggleAttribute('required', !lifts);
  }
}

const SELECT_MEMBERS = ['setCustomValidity', 'value', 'selectedIndex'];
const OPTION_MEMBERS = ['selected'];

/** A script may be about to set hundreds of options, so the select is not checked after each. */
const onOptionAccess: Interceptor = (option, _, proceed, [selected]) => {
  const control =
    (option as HTMLOptionElement).selected === !!selected ? undefined : controlOf(closest(option, 'select'));
  proceed();
  control?.field.value.setByScript(control);
};

/** Not `:disabled`, which some browsers also match in a disabled select. */
function isEnabled({ disabled, parentElement }: HTMLOptionElement): boolean {
  return !disabled && !(hasTag(parentElement, 'optgroup') && parentElement.disabled);
}

/** A disabled option is no choice, as the browser does not post it. */
class Select extends Control {
  get #select(): HTMLSelectElement {
    return this.element as HTMLElement as HTMLSelectElement;
  }

  get #chosen(): HTMLOptionElement | undefined {
    return this.#select.options[this.#select.selectedIndex];
  }

  protected override get members(): readonly string[] {
    return SELECT_MEMBERS;
  }

  override get value(): unknown {
    if (this.#select.multiple) return [...this.#select.selectedOptions].filter(isEnabled).map(worthOf);
    const option = this.#chosen;
    const value = option && worthOf(option);
    return option && (isEnabled(option) || value === null) ? value : '';
  }

  override get validity(): ControlFacts['validity'] {
    const { willValidate, validity, required } = this.#select;
    const option = this.#chosen;
    // The browser takes any option for a choice, but for an empty first one. For us a disabled one, or one that is
    // bound to `null`, is none either.
    const isNoAnswer = !!option && (!isEnabled(option) || worthOf(option) === null) && isEmpty(this.value);
    return willValidate ? { valueMissing: validity.valueMissing || (required && isNoAnswer) } : undefined;
  }

  override get choices(): readonly unknown[] {
    return [...this.#select.options].map(worthOf);
  }

  /** The option for a value. If no option is empty, an empty value shows as a disabled first option. */
  #indexFor(value: unknown): number {
    const index = findChoice(this.choices, value, this.box.conversion);
    const [first] = this.#select.options;
    return index < 0 && isEmpty(value) && first && !isEnabled(first) ? 0 : index;
  }

  override shows(value: unknown): boolean {
    const { options, selectedOptions, multiple } = this.#select;
    const { conversion } = this.box;
    if (multiple) {
      const [items, chosen] = [itemsOf(value), [...selectedOptions].map(worthOf)];
      return chosen.every(among(items, conversion)) && items.every(among(chosen, conversion));
    }
    const [wanted, chosen] = [options[this.#indexFor(value)], this.#chosen];
    // Of two options with one value, either will do.
    return wanted ? !!chosen && worthOf(chosen) === worthOf(wanted) : isEmpty(value) && isEmpty(this.value);
  }

  override show(value: unknown): void {
    if (!this.#select.multiple) return this.set('selectedIndex', this.#indexFor(value));
    const isChosen = among(itemsOf(value), this.box.conversion);
    for (const option of this.#select.options)
      Reflect.set(HTMLOptionElement.prototype, 'selected', isChosen(worthOf(option)), option);
  }

  override access(member: string, argument: unknown, proceed: () => unknown): unknown {
    // A binding sets `selectedIndex` to -1 for a value that has no option yet. That is no edit: the model keeps its
    // value.
    const isLost = argument === -1 && this.field.form.values.model && bindingOf(this)?.isTwoWay;
    if (!isLost) return super.access(member, argument, proceed);
    this.field.choicesChanged();
    return proceed();
  }

  override connect(): void {
    super.connect();
    for (const option of this.#select.options) intercept(option, OPTION_MEMBERS, onOptionAccess);
  }

  override disconnect(): void {
    super.disconnect();
    for (const option of this.#select.options) stopIntercepting(option, OPTION_MEMBERS);
  }
}

export function toFileList(value: unknown): FileList {
  const transfer = new DataTransfer();
  for (const file of itemsOf(value)) if (interfaceOf(file) === 'File') transfer.items.add(file as File);
  return transfer.files;
}

const FILE_MEMBERS = ['setCustomValidity', 'value', 'files'];

class FileInput extends Control {
  protected override get members(): readonly string[] {
    return FILE_MEMBERS;
  }

  override get value(): File[] {
    return [...this.element.files!];
  }

  override shows(value: unknown): boolean {
    return same(this.value, itemsOf(value));
  }

  /** A record often has the address of a file that was uploaded before, which leaves the input empty. */
  override show(value: unknown): void {
    this.set('files', toFileList(value));
  }
}

/** The class for one of the browser's own controls. */
export function nativeClassOf(element: HTMLElement): ControlClass | undefined {
  if (!isNative(element) || isButton(element)) return undefined;
  return hasTag(element, 'select')
    ? Select
    : isToggle(element)
      ? Toggle
      : element.type === 'file'
        ? FileInput
        : Control;
}
