/** Styles that we set on an element for a while, over the author's own inline ones. */
import { isLooping } from '../../controls/loop-guard.js';
import { attributeOf, invoke, member } from '../../controls/nodes.js';
import { ensure } from '../../core/objects.js';
import { setOurs } from '../attributes.js';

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

const hiders = new WeakMap<Element, MutationObserver>();

function hide(element: HTMLElement): void {
  const style = member(element, 'style');
  // What the author has written meanwhile is what comes back.
  if (style.display !== 'none' || !style.getPropertyPriority('display')) formerValues.get(element)?.delete('display');
  setOurs(element, 'hidden', '');
  // The attribute alone loses to any `display` of the page's.
  setOurStyle(element, 'display', 'none');
  hiders.get(element)?.takeRecords();
}

/** It stays hidden when a template, or a library that morphs the page, rewrites its attributes. */
export function hideSection(element: HTMLElement): void {
  const observer = new MutationObserver(() => isLooping(element) || hide(element));
  hide(element);
  hiders.set(element, observer);
  observer.observe(element, { attributeFilter: ['hidden', 'style'] });
}

export function showSection(element: HTMLElement): void {
  const observer = hiders.get(element);
  if (observer?.takeRecords().length) hide(element);
  observer?.disconnect();
  setOurs(element, 'hidden', null);
  setOurStyle(element, 'display', null);
}

/** Keeps an element from shrinking, which would move the field that is being typed in. */
export function holdHeight(element: HTMLElement): void {
  if (formerValues.get(element)?.has('min-block-size')) return;
  setOurStyle(element, 'min-block-size', getComputedStyle(element).blockSize);
}

export function releaseHeight(element: HTMLElement): void {
  setOurStyle(element, 'min-block-size', null);
}
