/** Attributes that we put on the author's elements, kept apart from the author's own so that both last. */
import { isLooping } from '../controls/loop-guard.js';
import { attributeOf, hasTag, invoke, member } from '../controls/nodes.js';
import { ensure } from '../core/objects.js';

/** One attribute of one element. An element has two or three, so they are chained rather than kept in a table. */
interface Attribute {
  name: string;
  next: Attribute | undefined;
  ours: string | null;
  author: string | null;
  written: string | null;
}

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

function isTokenList(name: string): boolean {
  return name === 'class' || name === 'aria-describedby' || name === 'data-allow-mismatch';
}

function without(list: string | null, isOurs: (token: string) => boolean): string | null {
  return (
    list
      ?.split(/\s+/)
      .filter((token) => !isOurs(token))
      .join(' ') || null
  );
}

/** Lists those of these attributes that are ours. In a copy of the element they would pass for the author's, and stay for ever. */
export const COPY_MARK = 'data-vf-set';
const MARKED = ['disabled', 'hidden', 'novalidate'];

function markForCopies(element: Element): void {
  const names = MARKED.filter(
    (name) => recordOf(element, name)?.ours != null && recordOf(element, name)!.author === null,
  );
  if (names.length) Element.prototype.setAttribute.call(element, COPY_MARK, names.join(' '));
  else invoke(element, 'removeAttribute', COPY_MARK);
}

export function removeCopiedStates(element: HTMLElement): void {
  const names = attributeOf(element, COPY_MARK)?.split(' ') ?? [];
  if (!names.length || names.some((name) => recordOf(element, name))) return;
  for (const name of [...names, COPY_MARK]) invoke(element, 'removeAttribute', name);
  if (names.includes('hidden')) member(element, 'style').removeProperty('display');
}

/** Sets our part of an attribute. `null` takes it away, and leaves what the author wrote. */
export function setOurs(element: Element, name: string, ours: string | null): void {
  let record = recordOf(element, name);
  if (!record && ours === null) return;
  const current = attributeOf(element, name);
  if (!record) {
    records.set(element, (record = { name, ours, author: current, written: current, next: records.get(element) }));
  } else if (current !== record.written) {
    // The host has rewritten it, with or without our part.
    const former = record.ours?.split(' ');
    record.author = former && isTokenList(name) ? without(current, (token) => former.includes(token)) : current;
  }
  const { author } = record;
  const next = ours === null ? author : author && isTokenList(name) ? `${author} ${ours}` : ours;
  record.ours = ours;
  record.written = next;
  if (next === current) return;
  if (next === null) invoke(element, 'removeAttribute', name);
  else Element.prototype.setAttribute.call(element, name, next);
  if (MARKED.includes(name)) markForCopies(element);
  // A custom element may answer by changing it. Putting ours back would never end.
  if (!hasTag(element, 'input')) record.written = attributeOf(element, name);
}

/** For a changed attribute: puts our part back if it was lost. Returns whether someone else made the change. */
export function restoreOurs(element: Element, name: string): boolean {
  const record = recordOf(element, name);
  if (!record) return true;
  if (attributeOf(element, name) === record.written) return false;
  // An element that keeps taking our part away has its way in the end.
  if (record.ours === null || !isLooping(element, () => setOurs(element, name, record.ours)))
    setOurs(element, name, record.ours);
  return true;
}

export function removeOurs(element: Element): void {
  for (let record = records.get(element); record; record = record.next) setOurs(element, record.name, null);
}

/** Takes our part of each attribute off, and returns what puts it back. */
export function liftOurs(element: Element): (() => void) | undefined {
  const lifted: [name: string, ours: string][] = [];
  for (let record = records.get(element); record; record = record.next)
    if (record.ours !== null) lifted.push([record.name, record.ours]);
  if (!lifted.length) return undefined;
  removeOurs(element);
  return () => {
    for (const [name, ours] of lifted) if (recordOf(element, name)!.ours === null) setOurs(element, name, ours);
  };
}

/** The attribute as it would be without us. */
export function authored(element: Element, name: string): string | null {
  const current = attributeOf(element, name);
  const record = recordOf(element, name);
  return record?.written === current ? record.author : current;
}

/** Whether the author had a part in the attribute when we last set ours. */
export function isSharedWithAuthor(element: Element, name: string): boolean {
  return recordOf(element, name)?.author != null;
}

export function newId(): string {
  return ID_PREFIX + ++lastId;
}

/** The element's id, which it is given if it has none. */
export function idOf(element: Element): string {
  const own = authored(element, 'id');
  // One of ours on another element came from `cloneNode`, and is no longer unique.
  if (own && !own.startsWith('vf-id-')) {
    setOurs(element, 'id', null);
    return own;
  }
  const id = ensure(ids, element, newId);
  setOurs(element, 'id', id);
  return id;
}

/** A row copied with `cloneNode` carries what we wrote on the original, which is not the author's. */
export function removeCopied(element: Element): void {
  const { className } = element;
  if (!className || records.has(element) || !/\bvf-(field-|form-)?(un)?touched\b/.test(className)) return;
  element.removeAttribute('aria-invalid');
  for (const name of ['class', 'aria-describedby']) {
    const kept = without(element.getAttribute(name), (token) =>
      /^vf-(id-|(field-|form-)?(dirty|pristine|(user-)?(in)?valid|(un)?touched|submitted|pending|focused))/.test(token),
    );
    if (kept) element.setAttribute(name, kept);
    else element.removeAttribute(name);
  }
}

/** Tells Vue that a difference from the server's HTML is meant, in case it has yet to hydrate this element. */
export function allowMismatch(element: Element, kinds: string): void {
  if (!invoke(element, 'hasAttribute', 'data-allow-mismatch')) setOurs(element, 'data-allow-mismatch', kinds);
}
