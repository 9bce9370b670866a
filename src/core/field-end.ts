/** Where the markup of a field ends, for the page and the server to put its messages after. */
import { labelElementOf } from './labels.js';
import { type Markup, neighbour } from './markup.js';

/** The label that follows the control, also where each is in a box of its own, as Rails has them after an error. */
export function labelAfter<E>(markup: Markup<E>, control: E): E | undefined {
  const label = labelElementOf(markup, control);
  const box = markup.parent(control);
  const after = label && (neighbour(markup, control, 'next') ?? (box && neighbour(markup, box, 'next')));
  return after && (after === label || after === markup.parent(label)) ? label : undefined;
}

/** The list that has a group's choices for its items, and ends with the last of them. */
export function listOfChoices<E>(markup: Markup<E>, first: E, last: E): E | undefined {
  const [firstItem, lastItem] = [markup.closest(first, 'li'), markup.closest(last, 'li')];
  if (!firstItem || !lastItem || firstItem === lastItem || markup.sibling(lastItem, 'next')) return undefined;
  return markup.parent(firstItem) === markup.parent(lastItem) ? markup.parent(lastItem) : undefined;
}
