import type { Values } from './types.js';

/** Shared by every empty list, so that a field with nothing to say allocates nothing. */
export const NONE: readonly never[] = [];

export const isArray: (value: unknown) => value is readonly unknown[] = Array.isArray;

export function isPlain(value: unknown): value is Values {
  if (typeof value !== 'object' || !value) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return !prototype || !Object.getPrototypeOf(prototype);
}

export function isContainer(value: unknown): value is Values {
  return isArray(value) || isPlain(value);
}

export function isEmpty(value: unknown): boolean {
  return value == null || value === '' || (isArray(value) && !value.length) || (value instanceof Set && !value.size);
}

/** Objects have no text worth checking: `String({})` would pass `min:5`. */
export function isScalar(value: unknown): boolean {
  return value != null && typeof value !== 'object' && typeof value !== 'function';
}

export function toList<T>(value: T | readonly T[]): readonly T[] {
  return isArray(value) ? value : [value];
}

/** Both lists as one, which is one of the two if the other is empty. */
export function joined<T>(first: readonly T[], second: readonly T[]): readonly T[] {
  return !first.length ? second : !second.length ? first : first.concat(second);
}

/** The first truthy result of `pick`. */
export function firstOf<T, R>(list: readonly T[], pick: (item: T) => R): R | undefined {
  for (let at = 0; at < list.length; at++) {
    const result = pick(list[at]!);
    if (result) return result;
  }
  return undefined;
}

/** Reads an own property, so that a field named `constructor` finds nothing inherited. */
export function own<T>(object: Readonly<Record<string, T>> | null | undefined, key: string | number): T | undefined {
  return object && Object.hasOwn(object, key) ? object[key] : undefined;
}

/** Text that is no JSON comes back as it is, for the caller to refuse. */
export function fromJson(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value || 'null') : value;
  } catch {
    return value;
  }
}

/** The entry of `map` for `key`, made on first use. */
export function ensure<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: (key: K) => V,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make(key)));
  return value;
}

/** Empties `queue`, also of what `work` adds to it. */
export function drain<T>(queue: Set<T>, work: (item: T) => void): void {
  if (!queue.size) return;
  queue.forEach((item) => {
    queue.delete(item);
    work(item);
  });
}

/** A copy with no spare room, for lists that every field keeps. V8 leaves room for sixteen more items after a `push`. */
export function compact<T>(list: readonly T[]): readonly T[] {
  return list.length ? list.slice() : NONE;
}
