import type { ControlFacts } from '../../core/field-value.js';
import { WIDGET_ATTRIBUTE } from '../../core/widgets.js';
import { TextControl } from './text.js';

/** A hidden input. One that has a widget or a wrapper can be `required`. */
export class HiddenInput extends TextControl<HTMLInputElement> {
  override get validity(): ControlFacts['validity'] {
    if (this.attribute('required') === null) return undefined;
    const counts = this.wrapper ?? this.standIn ?? this.attribute(WIDGET_ATTRIBUTE);
    return counts ? { valueMissing: !this.value } : undefined;
  }

  override get widget(): HTMLElement | undefined {
    return this.standIn?.element;
  }

  /** Its `value` attribute is its live value. */
  override defaultIn(): undefined {
    return undefined;
  }
}
