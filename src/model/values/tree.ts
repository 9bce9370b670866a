/** Reading the app's data, which may hold Vue's proxies and refs, instances of classes, and cycles. */
import { isArray, isContainer, isEmpty, raw } from '../../core/objects.js';
import type { Path } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import { accessorsOf, hasGetter, keepGetters, prototypeForCopy } from './accessors.js';

/** Stands for a key that is not there, as `undefined` can be a value. */
export const ABSENT = Symbol('absent');

/** A list, a plain object, or an instance of one of the app's classes. Not a `Date`, a `File` or a `Map`. */
export function isRecord(value: unknown): value is Values {
  return (
    typeof value === 'object' && (isContainer(value) || Object.prototype.toString.call(value) === '[object Object]')
  );
}

/** One value, and yet the app may change it in place. */
export function isMutable(value: unknown): value is Date | Set<unknown> {
  return value instanceof Date || value instanceof Set;
}

export function copyMutable(value: Date | Set<unknown>): Date | Set<unknown> {
  return value instanceof Date ? new Date(+value) : new Set(value);
}

/** A proxy through which Vue sees writes. */
export function isReactive(value: unknown): value is Values {
  return raw(value) !== value && !(value as { __v_isReadonly?: boolean }).__v_isReadonly;
}

/** Vue's `computed` with no setter. */
export function isComputed(entry: unknown): boolean {
  const ref = entry as { __v_isRef?: boolean; __v_isReadonly?: boolean } | null | undefined;
  return !!ref?.__v_isRef && !!ref.__v_isReadonly;
}

/** An entry of a record, without Vue's ref or proxy around it. */
export function unwrap(entry: unknown): unknown {
  if (typeof entry !== 'object' || !entry) return entry;
  const ref = raw(entry) as { __v_isRef?: boolean; value?: unknown };
  return raw(ref.__v_isRef ? ref.value : ref);
}

export function hasStep(record: Values, step: string | number): boolean {
  return Object.hasOwn(record, step) || (step in record && hasGetter(record, step));
}

export function childOf(parent: unknown, step: string | number): unknown {
  return isRecord(parent) && hasStep(parent, step) ? unwrap(parent[step]) : ABSENT;
}

export function lookUp(root: Values, path: Path): unknown {
  if (path.length === 1) return hasStep(root, path[0]!) ? unwrap(root[path[0]!]) : ABSENT;
  return path.reduce<unknown>(childOf, root);
}

/** How many leading steps of `path` exist. */
export function depthIn(root: unknown, path: Path): number {
  let depth = 0;
  while (depth < path.length && (root = childOf(root, path[depth]!)) !== ABSENT) depth++;
  return depth;
}

export function stepsOf(record: Values): (string | number)[] {
  const keys = Object.keys(record);
  if (isArray(record)) return keys.map(Number);
  const steps = Object.hasOwn(record, '__proto__') ? keys.filter((key) => key !== '__proto__') : keys;
  steps.push(...accessorsOf(record));
  return steps;
}

export function isInList(path: Path): boolean {
  return path.some((step) => typeof step === 'number');
}

export function emptyLike(record: Values): Values {
  return (isArray(record) ? [] : Object.create(prototypeForCopy(record))) as Values;
}

export function shallowCopy(record: Values): Values {
  if (isArray(record)) return record.slice() as unknown as Values;
  const copy = Object.setPrototypeOf({ ...record }, prototypeForCopy(record)) as Values;
  for (const name of accessorsOf(record)) if (!hasStep(copy, name)) copy[name] = record[name];
  keepGetters(copy, record);
  return copy;
}

/** Compares by content. */
export function sameData(a: unknown, b: unknown, compared?: Map<unknown, unknown>): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object') return false;
  if (a instanceof Date) return b instanceof Date && Object.is(+a, +b);
  if (a instanceof Set) return b instanceof Set && sameData([...a], [...b], compared);
  if (!isRecord(a) || !isRecord(b) || isArray(a) !== isArray(b)) return false;
  // Meeting the same pair again means a cycle, which is equal if the rest is.
  if (compared?.get(a) === b) return true;
  const pairs = (compared ?? new Map<unknown, unknown>()).set(a, b);
  const steps = stepsOf(a);
  // An instance with no keys keeps its content private.
  if (!steps.length && !isContainer(a)) return false;
  return (
    steps.length === stepsOf(b).length && steps.every((step) => sameData(childOf(a, step), childOf(b, step), pairs))
  );
}

/** The same value, or a list of the same values. Unlike `sameData`, it tells a chosen object from its twin. */
export function isIdentical(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (a instanceof Date) return sameData(a, b);
  return (
    isArray(a) &&
    isArray(b) &&
    a.length === b.length &&
    a.every((item, at) => Object.is(raw(item), raw(b[at])) || (item instanceof Date && sameData(item, b[at])))
  );
}

export function isBlank(value: unknown): boolean {
  return value === ABSENT || isEmpty(value);
}
