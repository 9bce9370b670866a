/** What can be told of any element, before it is known to be a control. */
import { isButtonTag } from '../core/markup.js';

/** Whatever a control of any library may have. */
export interface ControlElement extends HTMLElement {
  name?: unknown;
  type?: unknown;
  value?: unknown;
  checked?: unknown;
  selected?: unknown;
  disabled?: unknown;
  validity?: ValidityState;
  validationMessage?: string;
  willValidate?: boolean;
  setCustomValidity?(message: string): void;
  reportValidity?(): boolean;
  isUpdatePending?: boolean;
  hasUpdated?: boolean;
  updateComplete?: Promise<unknown>;
  addController?(controller: object): void;
  removeController?(controller: object): void;
  definePromise?: Promise<unknown>;
}

export type NativeElement = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

export function isNative(element: Element): element is NativeElement {
  const { localName } = element;
  return localName === 'input' || localName === 'select' || localName === 'textarea';
}

const BUTTON_TYPES: readonly unknown[] = ['submit', 'reset', 'button', 'image'];

export function isButton(element: ControlElement): boolean {
  return BUTTON_TYPES.includes(element.type) || isButtonTag(element.localName);
}

export function isFormAssociated(element: Element): boolean {
  return !!(element.constructor as { formAssociated?: boolean }).formAssociated;
}

export function nameOf(element: ControlElement): string {
  const { name } = element;
  return (typeof name === 'string' && name) || (element.getAttribute('name') ?? '');
}

/** The id in its `form` attribute. Shoelace writes an empty one to mean none. */
export function formIdOf(element: Element): string | null {
  const id = element.getAttribute('form');
  return id || isNative(element) ? id : null;
}

/** The native control of the same name that a custom element keeps in its light DOM. */
export function innerInputOf(element: ControlElement): NativeElement | undefined {
  const name = element.firstElementChild && nameOf(element);
  const inner = name ? [...element.querySelectorAll<NativeElement>('input,select,textarea')] : [];
  return inner.find((each) => each.name === name);
}
