/** What is inside a control that is not native. */
import { FOCUSABLE } from '../core/markup.js';
import { descendants, nameOf } from './nodes.js';

/** The first thing inside that can take the focus, or else the first custom element that holds such a thing. */
export function focusableIn(element: Element): HTMLElement | undefined {
  return (
    descendants(element, FOCUSABLE)[0] ??
    [...descendants(element)].find((inner) => inner.shadowRoot?.querySelector(FOCUSABLE))
  );
}

/** The native control of the same name that a custom element keeps in its light DOM. */
export function innerInputOf(element: HTMLElement): HTMLInputElement | undefined {
  const name = element.firstElementChild && nameOf(element);
  const inner = name ? [...element.querySelectorAll<HTMLInputElement>('input,select,textarea')] : [];
  return inner.find((each) => each.name === name);
}
