/** Attributes and styles that we put on the author's elements, kept apart from the author's own so that both last. */
import { compact, ensure, NONE } from '../core/objects.js';
import { attributeOf, hasTag, invoke, member } from '../dom/nodes.js';
import { call } from './hooks.js';

/** One attribute of one element. An element has two or three, so they are chained rather than kept in a table. */
export interface Attribute {
  readonly element: Element;
  readonly name: string;
  readonly next: Attribute | undefined;
  /** Our part of the value, the author's part, and what we last wrote from the two. */
  ours: string | null;
  author: string | null;
  written: string | null;
  /** The result of the last `replaceOurs` that set this attribute. */
  list: readonly Attribute[];
}

export type SetAttribute = (element: Element, name: string, value: string | null | false) => void;

const records = new WeakMap<Element, Attribute>();
const ids = new WeakMap<Element, string>();
/** Differs between copies of this library on one page. */
const ID_PREFIX = `vf-id-${Math.random().toString(36).slice(2, 6)}`;
let lastId = 0;

function recordOf(element: Element, name: string): Attribute | undefined {
  let record = records.get(element);
  while (record && record.name !== name) record = record.next;
  return record;
}

export function attributesOn(element: Element): Attribute[] {
  const all = [];
  for (let record = records.get(element); record; record = record.next) all.push(record);
  return all;
}

function isTokenList(name: string): boolean {
  return name === 'class' || name === 'aria-describedby';
}

function without(list: string | null, isOurs: (token: string) => boolean): string | null {
  return (
    list
      ?.split(/\s+/)
      .filter((token) => !isOurs(token))
      .join(' ') || null
  );
}

/**
 * Lists which of the `MARKED` attributes are ours. In a copy of the element they would otherwise pass for the author's,
 * and stay for ever.
 */
export const COPY_MARK = 'data-vf-set';
const MARKED = ['disabled', 'hidden', 'novalidate'];

function write(element: Element, name: string, value: string | null): void {
  if (value === null) invoke(element, 'removeAttribute', name);
  else Element.prototype.setAttribute.call(element, name, value);
}

/** Sets our part of an attribute. `null` takes it away, and leaves what the author wrote. */
export function setOurs(element: Element, name: string, ours: string | null): Attribute | undefined {
  let record = recordOf(element, name);
  if (!record && ours === null) return undefined;
  const current = attributeOf(element, name);
  if (!record) {
    record = { element, name, ours, author: current, written: current, next: records.get(element), list: NONE };
    records.set(element, record);
  } else if (current !== record.written) {
    // The host has rewritten the attribute, with or without our part.
    const former = record.ours?.split(' ');
    record.author = former && isTokenList(name) ? without(current, (token) => former.includes(token)) : current;
  }
  const { author } = record;
  const next = ours === null ? author : author && isTokenList(name) ? `${author} ${ours}` : ours;
  record.ours = ours;
  record.written = next;
  if (next === current) return record;
  write(element, name, next);
  if (MARKED.includes(name)) {
    const marked = attributesOn(element).filter((each) => MARKED.includes(each.name) && each.written !== each.author);
    write(element, COPY_MARK, marked.flatMap((each) => (each.author === null ? each.name : NONE)).join(' ') || null);
  }
  // A custom element may change the attribute in answer to our write. We accept its version, or the two of us would
  // never stop.
  if (!hasTag(element, 'input')) record.written = attributeOf(element, name);
  if (name === 'class' && author !== null && ours !== null) call('altered', element, name);
  return record;
}

/** Lets `work` set attributes, and takes away those in `before` that nobody has set since. Returns the new list. */
export function replaceOurs(before: readonly Attribute[], work?: (set: SetAttribute) => void): readonly Attribute[] {
  const made: Attribute[] = [];
  work?.((element, name, value) => value && made.push(setOurs(element, name, value)!));
  const list = compact(made);
  for (const record of list) record.list = list;
  for (const record of before) if (record.list === before) setOurs(record.element, record.name, null);
  return list;
}

/** For a changed attribute: puts our part back if it was lost. Returns whether someone else made the change. */
export function restoreOurs(element: Element, name: string): boolean {
  const record = recordOf(element, name);
  if (record && attributeOf(element, name) === record.written) return false;
  if (record && !call('isRestless', element)) setOurs(element, name, record.ours);
  return true;
}

export function removeOurs(element: Element): void {
  for (const { name } of attributesOn(element)) setOurs(element, name, null);
}

/** The attribute as it would be without us. */
export function authored(element: Element, name: string): string | null {
  const current = attributeOf(element, name);
  const record = recordOf(element, name);
  return record?.written === current ? record.author : current;
}

export function removeAuthored(element: Element, name: string): void {
  const record = recordOf(element, name);
  write(element, name, null);
  if (!record) return;
  record.author = record.written = null;
  setOurs(element, name, record.ours);
}

export function newId(): string {
  return ID_PREFIX + ++lastId;
}

/** The element's id, which it is given if it has none. */
export function idOf(element: Element, set: SetAttribute = setOurs as SetAttribute): string {
  const own = authored(element, 'id');
  // An id that looks like ours and that we did not write came from `cloneNode`, and so is not unique.
  if (own && !own.startsWith('vf-id-')) {
    setOurs(element, 'id', null);
    return own;
  }
  const id = ensure(ids, element, newId);
  set(element, 'id', id);
  return id;
}

/**
 * Cleans an element that was copied with `cloneNode`. It carries what we wrote on the original, which is not the
 * author's.
 */
export function removeCopied(element: HTMLElement): void {
  const names = attributeOf(element, COPY_MARK)?.split(' ');
  if (names && !names.some((name) => recordOf(element, name))) {
    for (const name of [...names, COPY_MARK]) write(element, name, null);
    if (names.includes('hidden')) member(element, 'style').removeProperty('display');
  }
  if (recordOf(element, 'class') || !attributeOf(element, 'class')?.match(/\bvf-(field-|form-)?(un)?touched\b/)) return;
  const isOurs = (token: string): boolean =>
    /^vf-(id-|(field-|form-)?(dirty|pristine|(user-)?(in)?valid|(un)?touched|submitted|pending|focused))/.test(token);
  write(element, 'aria-invalid', null);
  for (const name of ['class', 'aria-describedby']) write(element, name, without(attributeOf(element, name), isOurs));
}

/** By element: the author's own inline styles, under those that we have set for a while. */
const coveredStyles = new WeakMap<Element, Map<string, string>>();

/** With `null`, the author's value comes back. */
export function setOurStyle(element: HTMLElement, property: string, value: string | null): void {
  const former = coveredStyles.get(element)?.get(property);
  if (value === null && former === undefined) return;
  const style = member(element, 'style');
  const covered = ensure(coveredStyles, element, () => new Map<string, string>());
  if (value === null) {
    style.setProperty(property, former!);
    covered.delete(property);
    if (!attributeOf(element, 'style')) write(element, 'style', null);
  } else {
    covered.set(property, former ?? style.getPropertyValue(property));
    style.setProperty(property, value, 'important');
  }
}

/** The author has set a style anew that we had covered, so the new value is the one to bring back. */
export function forgetCoveredStyle(element: HTMLElement, property: string): void {
  coveredStyles.get(element)?.delete(property);
}

/** Keeps an element from shrinking, which would move the field that is being typed in. */
export function holdHeight(element: HTMLElement, holds: boolean): void {
  if (holds && coveredStyles.get(element)?.has('min-block-size')) return;
  setOurStyle(element, 'min-block-size', holds ? getComputedStyle(element).blockSize : null);
}
