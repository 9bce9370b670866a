import type { ControlFacts } from '../../core/field-value.js';
import { focusableIn } from '../nodes.js';
import { TextControl } from './text.js';

/** A hidden input. Inside a wrapper it stands for the widget beside it, and can be `required`. */
export class HiddenInput extends TextControl<HTMLInputElement> {
  override get validity(): ControlFacts['validity'] {
    return this.wrapper && { valueMissing: !this.value && this.attribute('required') !== null };
  }

  override get widget(): HTMLElement | undefined {
    return this.wrapper && focusableIn(this.wrapper);
  }

  /** Its `value` attribute is its live value. */
  override defaultIn(): undefined {
    return undefined;
  }
}
