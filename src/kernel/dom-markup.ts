/** The page as `core/markup.ts` reads it, with few walks of the whole tree. */
import { LINE_BREAK, type Markup } from '../core/markup.js';
import { byId, closest, descendants, hasTag, invoke, isElement, isNative, member, rootOf } from '../dom/nodes.js';
import { authored } from './attributes.js';
import { messagesTags, wrapperTags } from './tags.js';

function textOf(element: HTMLElement, isSkipped: (inner: HTMLElement) => boolean): string {
  // The usual label is read in one call, which spares the browser an object for each text node.
  const inner = element.firstElementChild;
  if (!inner || (hasTag(inner, 'input') && !inner.nextElementSibling)) return element.textContent;
  let text = '';
  for (let child = element.firstChild; child; child = child.nextSibling) {
    if (child.nodeType === Node.TEXT_NODE) text += child.nodeValue;
    else if (hasTag(child, 'br')) text += LINE_BREAK;
    else if (isElement(child) && child.namespaceURI === element.namespaceURI && !isSkipped(child))
      text += textOf(child, isSkipped);
  }
  return text;
}

function textBefore(element: HTMLElement): string {
  let text = '';
  for (let node = element.previousSibling; node && !text.trim(); node = node.previousSibling)
    if (node.nodeType === Node.TEXT_NODE) text = node.nodeValue!;
    else if (!hasTag(node, 'br')) break;
  return text;
}

/** For this batch: how many labels were looked for, and once that is many, the first label for each id. */
let searches = 0;
let labelIndex: { root: Node; labels: Map<string, HTMLElement> } | undefined;

export function forgetLabels(): void {
  searches = 0;
  labelIndex = undefined;
}

function labelsIn(node: Node, selector: string): HTMLLabelElement[] {
  return [...descendants(node, selector)].filter((label) => !messagesTags.around(label)) as HTMLLabelElement[];
}

/** The first, as a later one is a hint. `element.labels` would walk the whole tree for each of a form's fields. */
function labelFor(element: HTMLElement): HTMLElement | undefined {
  const { id } = element;
  if (!id) return undefined;
  const root = rootOf(element);
  if (!searches++) queueMicrotask(forgetLabels);
  if (searches < 10) return labelsIn(root, `label[for="${id.replace(/["\\]/g, '\\$&')}"]`)[0];
  if (labelIndex?.root !== root) {
    // Reversed, so that the first label for an id is the one that stays in the map.
    const labels = labelsIn(root, 'label[for]').reverse();
    labelIndex = { root, labels: new Map(labels.map((label) => [label.htmlFor, label])) };
  }
  return labelIndex.labels.get(id);
}

export const domMarkup: Markup<HTMLElement> = {
  get messages() {
    return messagesTags.selector;
  },
  get wrappers() {
    return wrapperTags.selector;
  },
  attribute: authored,
  attributeNames: (element) => element.getAttributeNames(),
  closest: (element, selector) => closest(element, selector) ?? undefined,
  all: descendants,
  children: (element) => element.children as Iterable<HTMLElement>,
  parent: (element) => member(element, 'parentElement') ?? undefined,
  sibling: (element, side) => (member(element, `${side}ElementSibling`) as HTMLElement | null) ?? undefined,
  tag: (element) => member(element, 'localName'),
  matches: (element, selector) => invoke(element, 'matches', selector),
  byId: (near, id) => byId(near, id) ?? undefined,
  labelFor,
  text: textOf,
  textBefore,
  ownLabel: (element) => ('label' in element && typeof element.label === 'string' ? element.label : undefined),
  isLabelledByContent: (element) =>
    !isNative(element) && ('checked' in element || (!!element.shadowRoot && !element.firstElementChild)),
};
