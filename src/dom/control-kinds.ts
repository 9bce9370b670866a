/** Which elements are controls, and of what type. */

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
}

export function isNative(element: Element): element is HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement {
  return (
    element instanceof HTMLInputElement ||
    element instanceof HTMLSelectElement ||
    element instanceof HTMLTextAreaElement
  );
}

const BUTTON_TYPES: readonly unknown[] = ['submit', 'reset', 'button', 'image'];

export function isButton(element: ControlElement): boolean {
  return /button$/.test(element.localName) || BUTTON_TYPES.includes(element.type);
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

/** The property that says whether a toggle is on. Material's switch calls it `selected`. */
export function toggleProperty(element: ControlElement): 'checked' | 'selected' | undefined {
  return typeof element.checked === 'boolean'
    ? 'checked'
    : typeof element.selected === 'boolean'
      ? 'selected'
      : undefined;
}

export function typeOf(element: ControlElement): string {
  if (isNative(element)) return element.type;
  if (!toggleProperty(element)) return 'custom';
  return /radio$/.test(element.localName) || element.type === 'radio' || element.role === 'radio'
    ? 'radio'
    : 'checkbox';
}

/** `isWrapped` is asked only about elements that are controls just because they are wrapped. */
export function isControl(element: ControlElement, isWrapped: (element: Element) => boolean): boolean {
  if (isNative(element)) return !BUTTON_TYPES.includes(element.type);
  if (element instanceof HTMLFormElement || element instanceof HTMLOutputElement) return false;
  if (!('value' in element || toggleProperty(element)) || isButton(element)) return false;
  return isFormAssociated(element) || (!!nameOf(element) && ('validity' in element || isWrapped(element)));
}
