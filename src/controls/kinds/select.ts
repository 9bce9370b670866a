import { among, findChoice, itemsOf } from '../../core/choices.js';
import type { ControlFacts } from '../../core/field-value.js';
import { isEmpty } from '../../core/objects.js';
import { controlOf, type ControlChange, type Conversion } from '../control.js';
import { choiceValue, modelSetter } from '../frameworks.js';
import { intercept, stopIntercepting, type Interceptor } from '../intercept.js';
import { closest, hasTag } from '../nodes.js';
import { NativeControl } from './native.js';

const MEMBERS = ['setCustomValidity', 'value', 'selectedIndex'];
const OPTION_MEMBERS = ['selected'];

const onOptionAccess: Interceptor = (option, _, proceed, [selected]) => {
  // Vue sets every option at every render.
  const isNews = (option as HTMLOptionElement).selected !== !!selected;
  proceed();
  const control = isNews ? controlOf(closest(option, 'select')) : undefined;
  control?.listener?.controlChanged(control, 'option');
};

/** Not `:disabled`, which some browsers also match in a disabled select. */
function isOffered({ disabled, parentElement }: HTMLOptionElement): boolean {
  return !disabled && !(hasTag(parentElement, 'optgroup') && parentElement.disabled);
}

/** A `<select>`. A disabled option is no answer, as the browser does not post it. */
export class Select extends NativeControl<HTMLSelectElement> {
  protected get watchedMembers(): readonly string[] {
    return MEMBERS;
  }

  get value(): unknown {
    const { element } = this;
    if (element.multiple) return [...element.selectedOptions].filter(isOffered).map(choiceValue);
    const option = element.options[element.selectedIndex];
    if (!option) return '';
    const value = choiceValue(option);
    return isOffered(option) || value === null ? value : '';
  }

  override get validity(): ControlFacts['validity'] {
    const validity = super.validity;
    const { options, selectedIndex, required } = this.element;
    const option = options[selectedIndex];
    // The browser takes any option but an empty first one for an answer.
    const isNoAnswer = !!option && (!isOffered(option) || choiceValue(option) === null) && isEmpty(this.value);
    return validity && { valueMissing: validity.valueMissing || (required && isNoAnswer) };
  }

  override get choices(): readonly unknown[] {
    return [...this.element.options].filter(isOffered).map(choiceValue);
  }

  override get isPicker(): boolean {
    return true;
  }

  /** No answer shows as a disabled first option, if no option is empty. */
  #indexFor(value: unknown, conversion: Conversion): number {
    const options = [...this.element.options];
    const index = findChoice(options.map(choiceValue), value, conversion);
    return index < 0 && isEmpty(value) && options[0] && !isOffered(options[0]) ? 0 : index;
  }

  shows(value: unknown, conversion: Conversion): boolean {
    const { element } = this;
    if (!element.multiple) {
      const option = element.options[element.selectedIndex];
      const isChosen = !!option && findChoice([choiceValue(option)], value, conversion) === 0;
      const index = this.#indexFor(value, conversion);
      if (index < 0) return isEmpty(value) && isEmpty(this.value);
      // Of two options with one value, either will do.
      return (
        index === element.selectedIndex || (isChosen && choiceValue(option) === choiceValue(element.options[index]!))
      );
    }
    const items = itemsOf(value);
    const chosen = [...element.selectedOptions].map(choiceValue);
    return chosen.every(among(items, conversion)) && items.every(among(chosen, conversion));
  }

  show(value: unknown, conversion: Conversion): void {
    if (!this.element.multiple) return this.set('selectedIndex', this.#indexFor(value, conversion));
    const isChosen = among(itemsOf(value), conversion);
    for (const option of this.element.options)
      Reflect.set(HTMLOptionElement.prototype, 'selected', isChosen(choiceValue(option)), option);
  }

  protected override changeBy(member: string, index: unknown): ControlChange {
    return member === 'selectedIndex' && index === -1 && modelSetter(this.element) ? 'unshown' : 'value';
  }

  override connect(): void {
    super.connect();
    for (const option of this.element.options) intercept(option, OPTION_MEMBERS, onOptionAccess);
  }

  override disconnect(): void {
    super.disconnect();
    for (const option of this.element.options) stopIntercepting(option, OPTION_MEMBERS);
  }
}
