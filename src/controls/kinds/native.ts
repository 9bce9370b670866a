import type { ControlFacts } from '../../core/field-value.js';
import { Control } from '../control.js';

type NativeElement = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** What the browser's own controls have in common. */
export abstract class NativeControl<E extends NativeElement> extends Control<E> {
  constructor(element: E) {
    super(element, element.type);
    if (element.validity.customError) this.takePageMessage(element.validationMessage);
  }

  get disabled(): boolean {
    return this.element.matches(':disabled');
  }

  get validity(): ControlFacts['validity'] {
    return this.element.willValidate ? this.element.validity : undefined;
  }

  attribute(name: string): string | null {
    return this.element.getAttribute(name);
  }

  /** Sets a property past React's tracker, which would otherwise take the event that follows for no change. */
  protected set(property: string, value: unknown): void {
    Reflect.set(Object.getPrototypeOf(this.element) as object, property, value, this.element);
  }
}
