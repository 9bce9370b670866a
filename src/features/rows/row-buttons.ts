/** The buttons of a `<v-rows>`: which list and row each is for, and whether it can act. */
import { closest, hasTag, isForm } from '../../dom/nodes.js';
import type { RowList } from './row-list.js';
import { findAmong, type Row, rowAt } from './row-markup.js';

const ACTIONS = ['add', 'remove', 'up', 'down'] as const;
const BUTTONS = ACTIONS.map((action) => `[data-vf-${action}]`).join();

export interface RowButton {
  element: HTMLElement;
  action: (typeof ACTIONS)[number];
  list: RowList;
  row: Row | undefined;
}

/** Each list, by its `<v-rows>` and by the element that holds its rows. */
const lists = new WeakMap<Node, RowList>();

export function registerList(list: RowList): void {
  lists.set(list.element, list).set(list.markup.container, list);
}

export function unregisterList(list: RowList): void {
  for (const key of [list.element, list.markup.container]) lists.delete(key);
}

/** The button at or around `node`. */
export function buttonAt(node: Node): RowButton | undefined {
  const element = closest(node, BUTTONS);
  if (!element) return undefined;
  const action = ACTIONS.find((each) => element.hasAttribute(`data-vf-${each}`))!;
  for (let outer: Element | null = element; outer && !isForm(outer); outer = outer.parentElement) {
    const owner = action === 'add' ? undefined : rowAt(outer);
    const list = lists.get(owner?.markup.container ?? outer);
    if (list && (owner || action === 'add')) return { element, action, list, row: owner?.row };
  }
  return undefined;
}

/** The list's own buttons among these nodes, without those of a list inside it. */
export function buttonsIn(list: RowList, nodes: readonly Node[]): RowButton[] {
  return findAmong(nodes, BUTTONS).flatMap((element) => {
    const button = buttonAt(element);
    return button?.list === list ? button : [];
  });
}

export function canAct({ action, list }: RowButton, index: number): boolean {
  if (action === 'add') return list.rows.length < list.limits.max;
  if (action === 'remove') return list.rows.length > list.limits.min;
  return list.canMove(index, action === 'up' ? index - 1 : index + 1);
}

/**
 * Marks the buttons that cannot act. It uses `aria-disabled`, as `disabled` would take the focus from the button that
 * was just pressed.
 */
export function markButtons(list: RowList): void {
  const indexes = new Map(list.rows.map((row, at) => [row, at]));
  const { element, markup } = list;
  for (const button of buttonsIn(list, element.contains(markup.container) ? [element] : [element, markup.container])) {
    if (canAct(button, indexes.get(button.row!) ?? -1)) button.element.removeAttribute('aria-disabled');
    else button.element.setAttribute('aria-disabled', 'true');
    // A button with no `type` is a submit button, and Enter in a field would press it.
    if (hasTag(button.element, 'button') && !button.element.hasAttribute('type')) button.element.type = 'button';
  }
}
