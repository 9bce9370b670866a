/** Gives a row of a `<v-rows>` another key: in its names, its ids, and all that refers to them. */
import { escapeForRegExp, type ListName } from './list-name.js';

/** The page and the server each give this for their own kind of element. */
export interface RowTree<E> {
  /** For a `<template>`, those of its content. */
  children(element: E): Iterable<E>;
  attributes(element: E): Iterable<readonly [name: string, value: string]>;
  setAttribute(element: E, name: string, value: string): void;
  /** It is the template of a list inside the row, or a row of that list. */
  startsInnerRow(element: E): boolean;
}

export interface Renumbering {
  list: ListName;
  from: string;
  to: string;
  /** How many lists are around this one. */
  depth: number;
  /** The row is a fresh copy of the template, so each of its ids must change. */
  isNew: boolean;
}

const ID_LISTS =
  /^(for|list|headers|popovertarget|commandfor|aria-(labelledby|describedby|controls|owns|details|errormessage))$/;
/** These hold the user's data, or text that only looks like a name. */
const UNTOUCHED = /^(value|placeholder|pattern|class|style)$/;
const NOT_IN_WORD = '[^\\p{L}\\p{N}]';

function idRenamer({ list, from, to, depth, isNew }: Renumbering): (id: string, innerDepth: number) => string {
  const key = `${escapeForRegExp(from)}(?=${NOT_IN_WORD}|$)`;
  const words = list.text.match(/[\p{L}\p{N}]+/gu) ?? [];
  // As in `id_lines-0-qty` and `order_lines_attributes_0_qty`.
  const afterName = new RegExp(
    `(?<=(?:^|${NOT_IN_WORD})${words.join(`${NOT_IN_WORD}+`)}${NOT_IN_WORD}{1,2})${key}`,
    'iu',
  );
  const anyKey = new RegExp(`(?<=^|${NOT_IN_WORD})(?:${key}|\\d+(?=${NOT_IN_WORD}|$))`, 'gu');

  return (id, innerDepth) => {
    if (afterName.test(id)) return id.replace(afterName, to);
    // As in `qty-0`. An id in a list inside a list ends in a key for each.
    const keys = [...id.matchAll(anyKey)];
    const own = keys.length > depth + innerDepth ? keys.at(-1 - innerDepth) : undefined;
    if (own?.[0] === from) return id.slice(0, own.index) + to + id.slice(own.index + from.length);
    return isNew ? `${id}-${to}${'-0'.repeat(innerDepth)}` : id;
  };
}

/** `to` must have only letters, digits, `_` and `-`. */
export function renumber<E>(tree: RowTree<E>, row: readonly E[], change: Renumbering): void {
  const { list, from, to } = change;
  const renameId = idRenamer(change);
  const inName = new RegExp(`(?<=(?<![\\w.[\\]-])${list.source}[-.[])${escapeForRegExp(from)}(?!\\w)`, 'g');
  const ids = new Map<string, string>();
  const found: [E, Map<string, string>][] = [];

  const visit = (element: E, innerDepth: number): void => {
    const attributes = new Map(tree.attributes(element));
    const id = attributes.get('id');
    // The ids that the elements make are unique already.
    if (id && !id.startsWith('vf-id-')) ids.set(id, renameId(id, innerDepth));
    found.push([element, attributes]);
    for (const child of tree.children(element)) visit(child, innerDepth + Number(tree.startsInnerRow(child)));
  };
  for (const element of row) visit(element, 0);

  const newId = (id: string): string => ids.get(id) ?? id;
  const rewrite = (attribute: string, value: string): string => {
    if (attribute === 'id') return newId(value);
    if (ID_LISTS.test(attribute)) return value.replace(/\S+/g, newId);
    return UNTOUCHED.test(attribute) ? value : value.replace(inName, to).replace(/(?<=#)[\w-]+/g, newId);
  };
  for (const [element, attributes] of found) {
    const holdsKey = list.isIndexInput(attributes.get('name'));
    for (const [attribute, value] of attributes) {
      const next = holdsKey && attribute === 'value' ? to : rewrite(attribute, value);
      if (next !== value) tree.setAttribute(element, attribute, next);
    }
  }
}
