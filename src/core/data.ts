/** Reading, comparing and copying an app's data, which may hold instances of classes, proxies and cycles. */
import { ensure, isArray, isContainer, isPlain } from './objects.js';
import type { Path } from './paths.js';
import type { Values } from './types.js';

/** Data that nests deeper is shared by a copy, which keeps a long chain of objects from overflowing the stack. */
const DEEPEST = 200;

let unwrap = (value: object): unknown => value;

/** Tells how to find what is behind the proxies of a host's reactive data. */
export function useUnwrapping(find: typeof unwrap): void {
  unwrap = find;
}

/** The value itself, as a proxy for it has another identity and is slow to read. */
export function raw<T>(value: T): T {
  return typeof value === 'object' && value ? (unwrap(value) as T) : value;
}

/** A list, a plain object, or an instance of one of the app's classes. Not a `Date`, a `File` or a `Map`. */
export function isRecord(value: unknown): value is Values {
  return (
    typeof value === 'object' && (isContainer(value) || Object.prototype.toString.call(value) === '[object Object]')
  );
}

/** An accessor that needs `#private` members throws on a copy. */
function tryToRead(record: Values, key: string | number): unknown {
  try {
    return record[key];
  } catch {
    return undefined;
  }
}

/** The accessors of its class that hold data. One with no setter is worked out from the others. */
function accessorsOf(record: Values): string[] {
  const names: string[] = [];
  for (let type = record; !isContainer(type); type = Object.getPrototypeOf(type) as Values)
    for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(Object.getPrototypeOf(type))))
      if (member.set && !Object.hasOwn(record, name) && tryToRead(record, name) !== undefined) names.push(name);
  return names;
}

export function keysOf(record: Values): string[] {
  const keys = Object.keys(record);
  if (isContainer(record) && !Object.hasOwn(record, '__proto__')) return keys;
  return [...keys, ...accessorsOf(record)].filter((key) => key !== '__proto__');
}

/** `undefined` for a method, so that a field named `constructor` finds nothing. */
export function childOf(parent: unknown, key: string | number): unknown {
  if (!isRecord(parent)) return undefined;
  if (Object.hasOwn(parent, key)) return raw(parent[key]);
  const inherited = isContainer(parent) || key === '__proto__' ? undefined : tryToRead(parent, key);
  return typeof inherited === 'function' ? undefined : raw(inherited);
}

export function lookUp(root: unknown, path: Path): unknown {
  return path.reduce(childOf, root);
}

/** Compares by content, since a template makes equal objects and functions anew at every render. */
export function same(first: unknown, second: unknown, compared?: Map<unknown, unknown>): boolean {
  if (Object.is(first, second)) return true;
  if (typeof first !== typeof second || (typeof first !== 'object' && typeof first !== 'function')) return false;
  const [a, b] = [raw(first), raw(second)];
  if (a === b) return true;
  if (a instanceof Date) return b instanceof Date && Object.is(+a, +b);
  if (a instanceof Set) return b instanceof Set && same([...a], [...b], compared);
  if (a instanceof RegExp || a instanceof Function) return String(a) === String(b);
  if (!isRecord(a) || !isRecord(b) || isArray(a) !== isArray(b)) return false;
  // Meeting the same pair again means a cycle, which is equal if the rest is.
  if (compared?.get(a) === b) return true;
  const pairs = (compared ?? new Map<unknown, unknown>()).set(a, b);
  const keys = keysOf(a);
  // An instance with no keys keeps its content private.
  if (!keys.length && !isContainer(a)) return false;
  return keys.length === keysOf(b).length && keys.every((key) => same(childOf(a, key), childOf(b, key), pairs));
}

/** By record: a token that it shares with each copy that we make of it. That is how a row with no key is known again. */
const lineages = new WeakMap<object, object>();

export function lineageOf(record: unknown): object | undefined {
  return lineages.get(record as object);
}

/** Gives the record a lineage, if it has none. */
export function traceLineage(record: object): object {
  return ensure(lineages, record, () => ({}));
}

/** It keeps its class and its getters. If its accessors need `#private` members, it is a plain object. */
export function shallowCopy(record: Values): Values {
  if (isArray(record)) return record.slice() as unknown as Values;
  const copy: Values = {};
  if (lineages.has(record)) lineages.set(copy, lineages.get(record)!);
  for (const key of Object.keys(record)) {
    const member = Object.getOwnPropertyDescriptor(record, key)!;
    if (member.get && !member.set) Object.defineProperty(copy, key, { ...member, configurable: true });
    else if (key !== '__proto__') copy[key] = record[key];
  }
  if (isPlain(record)) return copy;
  const accessors = accessorsOf(record);
  Object.setPrototypeOf(copy, Object.getPrototypeOf(record) as object);
  if (accessors.every((name) => tryToRead(copy, name) !== undefined)) return copy;
  Object.setPrototypeOf(copy, Object.prototype);
  for (const name of accessors) copy[name] = (record as Values)[name];
  return copy;
}

/** What stands in a copy for the object at this path, or `undefined` to have it copied. */
export type Substitute = (part: object, path: Path) => unknown;

export const shareInstances: Substitute = (part) => (isContainer(part) ? undefined : part);

/** Copies lists and plain objects, and by another `substitute` also instances, dates and sets. `copies` gets each by its original. */
export function clone<T>(value: T, substitute = shareInstances, copies = new Map<object, object>()): T {
  const copyOf = (given: unknown, path: Path): unknown => {
    const part = raw(given);
    if (typeof part !== 'object' || !part || path.length > DEEPEST) return part;
    const known = substitute(part, path) ?? copies.get(part);
    if (known) return known;
    if (!isRecord(part)) {
      const copy = part instanceof Date ? new Date(+part) : part instanceof Set ? new Set(part) : undefined;
      if (copy) copies.set(part, copy);
      return copy ?? part;
    }
    const keys = keysOf(part);
    if (!keys.length && !isContainer(part)) return part;
    const copy = shallowCopy(part);
    copies.set(part, copy);
    for (const key of keys)
      if (typeof part[key] === 'object') Reflect.set(copy, key, copyOf(part[key], [...path, key]));
    return copy;
  };
  return copyOf(value, []) as T;
}
