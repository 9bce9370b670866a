import { isDateType } from '../../core/dates.js';
import { controlOf, type Conversion } from '../control.js';
import { TextControl } from './text.js';

const MEMBERS = ['setCustomValidity', 'value', 'valueAsNumber', 'valueAsDate', 'stepUp', 'stepDown'];

/** Half a date fires no `input`, though it changes the validity. */
function onKeyUp(this: Element): void {
  const control = controlOf(this);
  control?.listener?.controlChanged(control, 'validity');
}

/** An input for a number, a date or a time. */
export class SteppedInput extends TextControl<HTMLInputElement> {
  static handles(type: string): boolean {
    return type === 'number' || type === 'range' || isDateType(type);
  }

  protected override get watchedMembers(): readonly string[] {
    return MEMBERS;
  }

  override shows(value: unknown, conversion: Conversion): boolean {
    return super.shows(value, isDateType(this.type) ? conversion : 'number');
  }

  override canShow(value: unknown): boolean {
    const text = this.textFor(value);
    if (!text || text === this.value) return text !== undefined;
    // The browser empties an input that is given text of the wrong form.
    return !!Object.assign(document.createElement('input'), { type: this.type, value: text }).value;
  }

  override connect(): void {
    super.connect();
    this.element.addEventListener('keyup', onKeyUp);
  }

  override disconnect(): void {
    super.disconnect();
    this.element.removeEventListener('keyup', onKeyUp);
  }
}
