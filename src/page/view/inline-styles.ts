/** Styles that we set on an element for a while, over the author's own inline ones. */
import { attributeOf, invoke, member } from '../../controls/nodes.js';
import { ensure } from '../../core/objects.js';

const formerValues = new WeakMap<Element, Map<string, string>>();

/** With `null`, the author's value comes back. */
export function setOurStyle(element: HTMLElement, property: string, value: string | null): void {
  const former = formerValues.get(element)?.get(property);
  if (value === null && former === undefined) return;
  const style = member(element, 'style');
  const known = ensure(formerValues, element, () => new Map<string, string>());
  if (value === null) {
    style.setProperty(property, former!);
    known.delete(property);
    if (!attributeOf(element, 'style')) invoke(element, 'removeAttribute', 'style');
  } else {
    known.set(property, former ?? style.getPropertyValue(property));
    style.setProperty(property, value, 'important');
  }
}

/** The author has written the property meanwhile, and that is what is to come back. */
export function forgetFormerStyle(element: HTMLElement, property: string): void {
  formerValues.get(element)?.delete(property);
}

/** Keeps an element from shrinking, which would move the field that is being typed in. */
export function holdHeight(element: HTMLElement): void {
  if (formerValues.get(element)?.has('min-block-size')) return;
  setOurStyle(element, 'min-block-size', getComputedStyle(element).blockSize);
}

export function releaseHeight(element: HTMLElement): void {
  setOurStyle(element, 'min-block-size', null);
}
