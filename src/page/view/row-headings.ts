import { member } from '../../controls/nodes.js';

/** By each top element of a row of a `<v-rows>`: what the summary puts before that row's messages. */
export const rowHeadings = new WeakMap<Node, () => string>();

export function rowHeadingsAround(element: Element | null | undefined): string {
  return element ? rowHeadingsAround(member(element, 'parentElement')) + (rowHeadings.get(element)?.() ?? '') : '';
}
