import { convert } from '../../core/conversion.js';
import { textFor } from '../../core/dates.js';
import type { ControlFacts } from '../../core/field-value.js';
import { isEmpty, same } from '../../core/objects.js';
import type { ControlChange, Conversion } from '../control.js';
import { componentModel, modelSetter } from '../frameworks.js';
import { hasForeignAccessor } from '../intercept.js';
import { hasFocus } from '../nodes.js';
import { NativeControl } from './native.js';

const MEMBERS = ['setCustomValidity', 'value', 'setRangeText'];

/** A textarea, or an input that takes text. */
export class TextControl<
  E extends HTMLInputElement | HTMLTextAreaElement = HTMLInputElement | HTMLTextAreaElement,
> extends NativeControl<E> {
  protected get watchedMembers(): readonly string[] {
    return MEMBERS;
  }

  get value(): string {
    return this.element.value;
  }

  override get validity(): ControlFacts['validity'] {
    const validity = super.validity;
    // A mask that shows `__/__` has an empty `value`, which the browser does not see.
    const isMasked = validity && !validity.valueMissing && !this.value && hasForeignAccessor(this.element, 'value');
    return isMasked ? { valueMissing: this.element.required, badInput: validity.badInput } : validity;
  }

  protected textFor(value: unknown): string | undefined {
    return textFor(value, this.type, this.attribute('step'));
  }

  override canShow(value: unknown): boolean {
    return this.textFor(value) !== undefined;
  }

  shows(value: unknown, conversion: Conversion): boolean {
    const text = this.value;
    if (!text && this.element.validity.badInput) return false;
    return text === this.textFor(value) || (!!text && !isEmpty(value) && same(convert(text, conversion), value));
  }

  override means(value: unknown, conversion: Conversion): boolean {
    if (this.shows(value, conversion)) return true;
    const text = this.value;
    // `v-model.number` and `.trim` on the control make these of the text.
    if (modelSetter(this.element)) return value === text.trim() || value === parseFloat(text);
    return typeof value === 'number' && hasFocus(this.element) && convert(text, 'number') === value;
  }

  override isFormattedFrom(value: unknown, conversion: Conversion): boolean {
    // Text for no value is the component's only while it is in use. Otherwise it may be autofill's.
    if (!this.value || (isEmpty(value) && !hasFocus(this.element)) || this.means(value, conversion)) return false;
    const model = componentModel(this.element);
    return !!model && same(model.value, value);
  }

  show(value: unknown): void {
    this.set('value', this.textFor(value) ?? '');
  }

  /** Text fires `change` when the user leaves it, which is no longer an edit. */
  override isEdit({ type, isTrusted }: Event): boolean {
    return type !== 'change' || !isTrusted;
  }

  protected override changeBy(member: string, argument: unknown): ControlChange {
    const isLost = typeof argument === 'object' ? !!argument : !isEmpty(argument) && !this.value;
    return member === 'value' && isLost && modelSetter(this.element) ? 'unshown' : 'value';
  }

  override defaultIn(attribute: string): 'new' | 'live' | undefined {
    if (attribute !== 'value' || this.type === 'textarea') return undefined;
    return this.value === this.element.defaultValue ? 'live' : 'new';
  }

  override get defaults(): Pick<ControlFacts, 'value' | 'checked'> {
    return { value: this.element.defaultValue, checked: false };
  }
}
