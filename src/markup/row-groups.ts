/** Finds the rows that are written in the markup of a `<v-rows>`. */
import type { NameInRow } from './list-name.js';

export interface WrittenRow<E> {
  key: string;
  elements: E[];
}

/**
 * Groups sibling elements into rows. A row may be several: two `<tr>`, or a `<div>` and a hidden id beside it.
 * Those with no field in them, such as a label or a button, are counted as the template has them.
 */
export function groupRows<E>(
  siblings: readonly E[],
  template: readonly E[],
  firstNameIn: (element: E) => NameInRow | undefined,
): WrittenRow<E>[] {
  const leading = template.findIndex(firstNameIn);
  const trailing = template.length - 1 - template.findLastIndex(firstNameIn);
  const namedInTemplate = template.filter(firstNameIn).length;
  const spans: { key: string; first: number; last: number; count: number }[] = [];
  siblings.forEach((element, at) => {
    const key = firstNameIn(element)?.key;
    if (key === undefined) return;
    const span = spans.at(-1);
    const goesOn = span?.key === key && (key !== '' || span.count < namedInTemplate);
    if (goesOn) Object.assign(span, { last: at, count: span.count + 1 });
    else spans.push({ key, first: at, last: at, count: 1 });
  });
  let taken = 0;
  return spans.map(({ key, first, last }, at) => {
    const start = Math.max(taken, first - leading);
    taken = Math.min(last + 1 + trailing, spans[at + 1]?.first ?? Infinity);
    return { key, elements: siblings.slice(start, taken) };
  });
}
