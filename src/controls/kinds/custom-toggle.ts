import { isRadioTag } from '../../core/markup.js';
import { NONE } from '../../core/objects.js';
import type { ControlChange } from '../control.js';
import type { ControlElement } from '../element-facts.js';
import { CustomControl } from './custom.js';

/** Material's switch calls it `selected`. */
function stateProperty(element: ControlElement): 'checked' | 'selected' | undefined {
  if (typeof element.checked === 'boolean') return 'checked';
  return typeof element.selected === 'boolean' ? 'selected' : undefined;
}

/** A custom checkbox, switch or radio. */
export class CustomToggle extends CustomControl {
  static handles(element: ControlElement): boolean {
    return !!stateProperty(element);
  }

  constructor(element: ControlElement) {
    const isRadio = isRadioTag(element.localName) || element.type === 'radio' || element.role === 'radio';
    super(element, isRadio ? 'radio' : 'checkbox');
  }

  override get value(): unknown {
    return super.value ?? 'on';
  }

  override get checked(): boolean {
    return !!this.element[stateProperty(this.element) ?? 'checked'];
  }

  override get choices(): readonly unknown[] {
    return this.disabled ? NONE : [this.value];
  }

  override shows(checked: unknown): boolean {
    return checked === this.checked;
  }

  override show(checked: unknown): void {
    this.element[stateProperty(this.element) ?? 'checked'] = checked;
  }

  protected override changeBy(member: string): ControlChange {
    return member === 'value' ? 'settings' : super.changeBy(member);
  }
}
