/** Parsed HTML as `core/markup.ts` reads it. */
import type { Markup } from '../core/markup.js';
import {
  around,
  attributeOf,
  childElements,
  elementsIn,
  has,
  type HtmlElement,
  lineOf,
  matches,
  siblingOf,
  textBefore,
  textIn,
} from './html-tree.js';
import { typeOf } from './read-control.js';

/** `elements` are all those of the page, in document order. */
export function htmlMarkup(
  elements: readonly HtmlElement[],
  tags: Pick<Markup<HtmlElement>, 'messages' | 'wrappers'>,
): Markup<HtmlElement> {
  const byId = new Map<string | null, HtmlElement>();
  const labels = new Map<string | null, HtmlElement>();
  for (const element of elements.toReversed()) {
    if (has(element, 'id')) byId.set(attributeOf(element, 'id'), element);
    if (element.name === 'label' && has(element, 'for') && !around(element, tags.messages))
      labels.set(attributeOf(element, 'for'), element);
  }
  const isCustom = ({ name }: HtmlElement): boolean => name.includes('-');
  return {
    ...tags,
    attribute: attributeOf,
    attributeNames: ({ attribs }) => Object.keys(attribs),
    closest: (element, selector) => lineOf(element).find((each) => matches(each, selector)),
    all: (element, selector) => elementsIn(element).filter((each) => matches(each, selector)),
    children: childElements,
    parent: (element) => lineOf(element)[1],
    sibling: siblingOf,
    tag: ({ name }) => name,
    matches,
    byId: (_, id) => byId.get(id),
    labelFor: (element) => labels.get(attributeOf(element, 'id')),
    text: (element, isSkipped) => textIn(element, (inner) => inner !== element && isSkipped(inner)),
    textBefore,
    ownLabel: (element) => (isCustom(element) ? (attributeOf(element, 'label') ?? undefined) : undefined),
    isLabelledByContent: (element) =>
      isCustom(element) && (typeOf(element) !== 'custom' || !childElements(element).length),
  };
}
