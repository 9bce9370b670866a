import type { ControlFacts } from '../../core/field-value.js';
import { Control, unheard } from '../control.js';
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
    return this.element.willValidate ? this.element.validity : undefined;
  }

  attribute(name: string): string | null {
    return this.element.getAttribute(name);
  }

  /** Through the element's own accessor, which an input mask may have replaced. */
  protected set(property: string, value: unknown): void {
    unheard(() => setPastReact(this.element, () => Reflect.set(this.element, property, value)));
  }
}
