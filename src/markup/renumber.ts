/** Gives a row of a `<v-rows>` another key: in its names, its ids, and all that refers to them. */
import { ensure } from '../core/objects.js';
import { isIndex } from '../core/paths.js';
import type { ListName } from './list-name.js';
import { INVARIANT_MARK } from './management-form.js';

/** The page and the server each give this for their own kind of element. */
export interface ReadableTree<E> {
  /** For a `<template>`, those of its content. */
  children(element: E): Iterable<E>;
  attributes(element: E): Iterable<readonly [name: string, value: string]>;
}

export interface RowTree<E> extends ReadableTree<E> {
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
/** These hold text that only looks like a name. */
const UNTOUCHED = /^(placeholder|pattern|class|style)$/;
const NOT_IN_WORD = '[^\\p{L}\\p{N}]';

/** Each matches where a row's key starts: in a name or a rule, and in an id like `order_lines_attributes_0_qty`. */
const keyStarts = new WeakMap<ListName, { inName: RegExp; inId: RegExp }>();

function keyStartsOf(list: ListName): { inName: RegExp; inId: RegExp } {
  return ensure(keyStarts, list, () => {
    const words = (list.text.match(/[\p{L}\p{N}]+/gu) ?? []).join(`${NOT_IN_WORD}+`);
    return {
      inName: new RegExp(`(?<=(?<![\\w.[\\]-])${list.source}[-.[])`, 'g'),
      inId: new RegExp(`(?<=(?:^|${NOT_IN_WORD})${words}${NOT_IN_WORD}{1,2})`, 'giu'),
    };
  });
}

function withKeyReplaced(text: string, starts: RegExp, { from, to }: Renumbering): string {
  if (!text.includes(from)) return text;
  for (const { index } of [...text.matchAll(starts)].reverse()) {
    const rest = text.slice(index + from.length);
    if (text.startsWith(from, index) && !/^[\p{L}\p{N}]/u.test(rest)) text = text.slice(0, index) + to + rest;
  }
  return text;
}

/** `innerDepth` is how many lists inside the row are around its element. */
function renameId(id: string, innerDepth: number, change: Renumbering): string {
  const { list, from, to, depth, isNew } = change;
  const { inId } = keyStartsOf(list);
  if (withKeyReplaced(id, inId, { ...change, to: '' }) !== id) return withKeyReplaced(id, inId, change);
  // As in `qty-0`. An id in a list inside a list ends in a key for each.
  const keys = [...id.matchAll(/(?<![\p{L}\p{N}])\d+(?![\p{L}\p{N}])/gu)];
  const own = keys.length > depth + innerDepth ? keys.at(-1 - innerDepth) : undefined;
  if (own?.[0] === from) return id.slice(0, own.index) + to + id.slice(own.index + from.length);
  // As in `qty-__prefix__`.
  if (isNew && !isIndex(from) && id.endsWith(from)) return id.slice(0, -from.length) + to;
  return isNew ? `${id}-${to}${'-0'.repeat(innerDepth)}` : id;
}

/** `to` must have only letters, digits, `_` and `-`. */
export function renumber<E>(tree: RowTree<E>, row: readonly E[], change: Renumbering): void {
  const { list, to } = change;
  const { inName } = keyStartsOf(list);
  const ids = new Map<string, string>();
  const found: [E, Map<string, string>][] = [];

  const visit = (element: E, innerDepth: number): void => {
    const attributes = new Map(tree.attributes(element));
    const id = attributes.get('id');
    // The ids that the elements make are unique already.
    if (id && !id.startsWith('vf-id-')) ids.set(id, renameId(id, innerDepth, change));
    found.push([element, attributes]);
    for (const child of tree.children(element)) visit(child, innerDepth + Number(tree.startsInnerRow(child)));
  };
  for (const element of row) visit(element, 0);

  const newId = (id: string): string => ids.get(id) ?? id;
  const rewrite = (attribute: string, value: string): string => {
    if (attribute === 'id') return newId(value);
    const prefix = attribute === 'name' && list.prefixIn(value);
    if (prefix) return prefix + withKeyReplaced(value.slice(prefix.length), inName, change);
    if (ID_LISTS.test(attribute)) return value.replace(/\S+/g, newId);
    return UNTOUCHED.test(attribute) ? value : withKeyReplaced(value, inName, change).replace(/(?<=#)[\w-]+/g, newId);
  };
  const rewriteValue = (name: string | undefined, value: string): string =>
    list.isIndexInput(name) ? to : name === INVARIANT_MARK ? rewrite('name', value) : value;
  for (const [element, attributes] of found) {
    for (const [attribute, value] of attributes) {
      const next = attribute === 'value' ? rewriteValue(attributes.get('name'), value) : rewrite(attribute, value);
      if (next !== value) tree.setAttribute(element, attribute, next);
    }
  }
}
