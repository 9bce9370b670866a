import type { ControlFacts } from '../../core/field-value.js';
import { NONE } from '../../core/objects.js';
import { isBarred, restoreIfCopied, unbar } from '../barred-box.js';
import type { ControlChange } from '../control.js';
import { boundBoxValues, choiceValue } from '../frameworks.js';
import { NativeControl } from './native.js';

const MEMBERS = ['setCustomValidity', 'value', 'checked', 'required'];

/** Stands in for `required` on a box whose group has another one ticked. */
const LIFTED = 'data-vf-required';

/** A native checkbox or radio. */
export class Toggle extends NativeControl<HTMLInputElement> {
  constructor(element: HTMLInputElement) {
    super(element);
    restoreIfCopied(element);
  }

  protected get watchedMembers(): readonly string[] {
    return MEMBERS;
  }

  get value(): unknown {
    return choiceValue(this.element);
  }

  override get boxValues(): ControlFacts['boxValues'] {
    return boundBoxValues(this.element);
  }

  override get checked(): boolean {
    return this.element.checked;
  }

  override get validity(): ControlFacts['validity'] {
    return isBarred(this.element) ? this.element.validity : super.validity;
  }

  override get choices(): readonly unknown[] {
    return this.disabled ? NONE : [this.value];
  }

  override get isPicker(): boolean {
    return true;
  }

  override attribute(name: string): string | null {
    return super.attribute(name) ?? (name === 'required' ? super.attribute(LIFTED) : null);
  }

  shows(checked: unknown): boolean {
    return checked === this.checked;
  }

  show(checked: unknown): void {
    this.set('checked', checked);
  }

  protected override changeBy(member: string): ControlChange {
    if (member === 'required') this.element.removeAttribute(LIFTED);
    return member === 'checked' ? 'value' : 'settings';
  }

  override setMessage(message: string): void {
    if (!message) unbar(this.element);
    super.setMessage(message);
  }

  /** The browser wants each required box ticked. We want one of the group, and the two must agree. */
  override setGroupAnswered(isAnswered: boolean): void {
    const { element } = this;
    const lifts = isAnswered && !element.checked;
    if (this.type !== 'checkbox' || !element.hasAttribute(lifts ? 'required' : LIFTED)) return;
    element.toggleAttribute(LIFTED, lifts);
    element.toggleAttribute('required', !lifts);
  }

  override defaultIn(attribute: string): 'new' | 'live' | undefined {
    if (attribute !== 'checked') return undefined;
    return this.checked === this.element.defaultChecked ? 'live' : 'new';
  }

  override get defaults(): Pick<ControlFacts, 'value' | 'checked'> {
    return { value: this.value, checked: this.element.defaultChecked };
  }
}
