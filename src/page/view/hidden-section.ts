/** Hides a section whose condition is false, and shows it again as the author left it. */
import { isLooping } from '../../controls/loop-guard.js';
import { member } from '../../controls/nodes.js';
import { setOurs } from '../attributes.js';
import { forgetFormerStyle, setOurStyle } from './inline-styles.js';

const hiders = new WeakMap<Element, MutationObserver>();

function hide(element: HTMLElement): void {
  const style = member(element, 'style');
  if (style.display !== 'none' || !style.getPropertyPriority('display')) forgetFormerStyle(element, 'display');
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
  hiders.delete(element);
  setOurs(element, 'hidden', null);
  setOurStyle(element, 'display', null);
}

/** Shows a section that we have hidden, and returns what hides it again. */
export function liftSection(element: HTMLElement): (() => void) | undefined {
  if (!hiders.has(element)) return undefined;
  showSection(element);
  return () => hideSection(element);
}
