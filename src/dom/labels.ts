/** Finding what a field is called, in time that does not grow with the page. */
import { tidyLabel } from '../core/messages.js';
import { NONE } from '../core/objects.js';
import type { Control } from './control.js';
import { authored } from './marks.js';
import { byId, closest, descendants, member, rootOf } from './nodes.js';

const GROUP = 'fieldset,[role=group],[role=radiogroup]';

/** The text of a label, without that of controls, or of elements matching `skipped`, inside it. */
export function textOf(node: Node | null | undefined, skipped: string): string {
  if (node instanceof Text) return node.data;
  if (
    !(node instanceof Element) ||
    node.matches(`select,textarea,button,script,style,[hidden],[aria-hidden=true],${skipped}`)
  )
    return '';
  // The usual label is read in one call, which spares the browser an object for each text node.
  const inner = node.firstElementChild;
  if (!inner || (inner instanceof HTMLInputElement && !inner.nextElementSibling)) return node.textContent;
  let text = '';
  for (let child = node.firstChild; child; child = child.nextSibling) text += textOf(child, skipped);
  return text;
}

let labelIndex: { root: Node; labels: Map<string, HTMLElement> } | undefined;

/** `element.labels` walks the whole tree at each call. This walks it once a batch, and only if need be. */
function labelFor(element: HTMLElement, id: string, skipped: string): HTMLElement | undefined {
  const isOurs = (label: HTMLElement): boolean =>
    (label as HTMLLabelElement).htmlFor === id && !closest(label, skipped);
  let near = element.parentElement;
  for (let step = 0; near && step < 2 && member(near, 'children')[8] === undefined; step++) {
    const label = [...descendants(near, 'label[for]')].find(isOurs);
    if (label) return label;
    near = member(near, 'parentElement');
  }
  const root = rootOf(element);
  if (labelIndex?.root !== root) {
    const labels = [...descendants(root, 'label[for]')].filter((label) => !closest(label, skipped)).reverse();
    labelIndex = { root, labels: new Map(labels.map((label) => [(label as HTMLLabelElement).htmlFor, label])) };
    queueMicrotask(forgetLabels);
  }
  return labelIndex.labels.get(id);
}

export function forgetLabels(): void {
  labelIndex = undefined;
}

export function labelElementOf(element: HTMLElement, skipped: string): HTMLElement | undefined {
  return closest(element, 'label') ?? (element.id ? labelFor(element, element.id, skipped) : undefined);
}

/** A label that names nothing by being around it. */
export function looseLabelIn(wrapper: HTMLElement, skipped: string): HTMLElement | undefined {
  return [...descendants(wrapper, 'label')].find(
    (label) => !closest(label, skipped) && !label.querySelector('input,select,textarea'),
  );
}

/** The name that ARIA attributes give. */
function ariaName(element: HTMLElement, skipped: string): string | undefined {
  const ids = element.getAttribute('aria-labelledby')?.split(/\s+/);
  return (
    tidyLabel(ids?.map((id) => textOf(byId(element, id), skipped)).join(' ')) ??
    tidyLabel(authored(element, 'aria-label'))
  );
}

export function legendOf(element: HTMLElement): HTMLElement | undefined {
  const group = closest(element, 'fieldset');
  return [...(group?.children ?? [])].slice(0, 3).find((child) => child instanceof HTMLLegendElement);
}

/** Custom elements label themselves by a property or by their content. */
function ownName(element: HTMLElement & { label?: unknown }, skipped: string): string | undefined {
  const { label } = element;
  if (typeof label === 'string' && label) return tidyLabel(label);
  return 'checked' in element ? tidyLabel(textOf(element, skipped)) : undefined;
}

function groupName(element: HTMLElement, skipped: string): string | undefined {
  const group = closest(element, GROUP);
  return group ? (ariaName(group, skipped) ?? tidyLabel(textOf(legendOf(element), skipped))) : undefined;
}

/** A group goes by its legend, not by the label of its first choice. */
export function labelText(element: HTMLElement, isGroup: boolean, skipped: string): string | undefined {
  if (isGroup) return groupName(element, skipped);
  return (
    tidyLabel(textOf(labelElementOf(element, skipped), skipped)) ??
    ariaName(element, skipped) ??
    ownName(element, skipped) ??
    groupName(element, skipped)
  );
}

/** The fieldset or ARIA group that holds these controls and no other. */
export function groupElementOf(controls: readonly Control[]): HTMLElement | undefined {
  const group = closest(controls[0]!.element, GROUP);
  if (!group || !controls.every(({ element }) => group.contains(element))) return undefined;
  const walker = document.createTreeWalker(group, NodeFilter.SHOW_ELEMENT);
  while (walker.nextNode()) {
    const node = walker.currentNode as Element;
    if (node.matches('input:not([type=hidden]),select,textarea') && !controls.some(({ element }) => element === node))
      return undefined;
  }
  return group;
}

/** The names of the fieldsets around an element. */
export function fieldsetNames(element: HTMLElement): readonly string[] {
  const fieldset = closest(element.parentElement, 'fieldset[name]') as HTMLFieldSetElement | null;
  return fieldset ? [fieldset.name, ...fieldsetNames(fieldset)] : NONE;
}
