/** Where the markup of a field ends, for the page and the server to put its messages after. */
import { type Markup, neighbour } from '../core/markup.js';

/** Also where each is in a box of its own, as Rails has them after an error. */
export function isLabelAfter<E>(markup: Markup<E>, label: E, control: E): boolean {
  const box = markup.parent(control);
  const after = neighbour(markup, control, 'next') ?? (box && neighbour(markup, box, 'next'));
  return !!after && (after === label || after === markup.parent(label));
}

/** The list that has a group's choices for its items, and ends with the last of them. */
export function listOfChoices<E>(markup: Markup<E>, first: E, last: E): E | undefined {
  const [firstItem, lastItem] = [markup.closest(first, 'li'), markup.closest(last, 'li')];
  if (!firstItem || !lastItem || firstItem === lastItem || markup.sibling(lastItem, 'next')) return undefined;
  return markup.parent(firstItem) === markup.parent(lastItem) ? markup.parent(lastItem) : undefined;
}
