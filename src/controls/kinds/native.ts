import type { ControlFacts } from '../../core/field-value.js';
import { isEmpty } from '../../core/objects.js';
import { Control, silently } from '../control.js';
import type { NativeElement } from '../element-facts.js';
import { setPastReact } from '../frameworks.js';

/** What the browser's own controls have in common. */
export abstract class NativeControl<E extends NativeElement> extends Control<E> {
  constructor(element: E) {
    super(element, element.type);
    if (element.validity.customError) this.takePageMessage(element.validationMessage);
  }

  get disabled(): boolean {
    // The first is much the quicker to ask, and settles it for most.
    return !this.element.willValidate && this.element.matches(':disabled');
  }

  get validity(): ControlFacts['validity'] {
    if (!this.element.willValidate) return undefined;
    return this.#isRequiredByWidget && isEmpty(this.value) ? { valueMissing: true } : this.element.validity;
  }

  /** A widget may move `required` to a text box of its own, so that the browser's bubble points at something that shows. */
  get #isRequiredByWidget(): boolean {
    return !!this.standIn?.element.matches('input[required]:not([name])');
  }

  attribute(name: string): string | null {
    return this.element.getAttribute(name) ?? (name === 'required' && this.#isRequiredByWidget ? '' : null);
  }

  /** Through the element's own accessor, which an input mask may have replaced. */
  protected set(property: string, value: unknown): void {
    silently(() => setPastReact(this.element, () => Reflect.set(this.element, property, value)));
  }
}
