import { refuse } from './errors.js';
import { isContainer, own } from './objects.js';
import type { Values } from './types.js';

/** Where a value lives. A number makes an array. */
export type Path = readonly (string | number)[];

export const MAX_DEPTH = 32;
export const MAX_INDEX = 100_000;

/** Each step of a name. */
export const STEP = /[^.[\]]+/g;

export function isIndex(step: string): boolean {
  return /^(0|[1-9]\d*)$/.test(step);
}

/** Splits `user.name`, `items[0].qty`, `user[name]` or `tags[]`. Throws a `RuleError` past the limits. */
export function parsePath(name: string): Path {
  if (!/[.[\]]/.test(name) && name !== '__proto__') return [name];
  const path: (string | number)[] = [];
  for (const [part] of name.matchAll(STEP)) {
    const inList = path.length > 0 && isIndex(part);
    if (part === '__proto__') refuse('"__proto__" cannot be part of a name.');
    if (inList && +part > MAX_INDEX) refuse(`an index may be at most ${MAX_INDEX}.`);
    if (path.push(inList ? +part : part) > MAX_DEPTH) refuse(`a name may nest at most ${MAX_DEPTH} deep.`);
  }
  return path.length ? path : [name];
}

/** As `parsePath`, but a name that cannot nest is one flat key, so that its value is not lost. */
export function pathOf(name: string, onRefusal?: (cause: unknown) => void): Path {
  try {
    return parsePath(name);
  } catch (cause) {
    onRefusal?.(cause);
    return [name];
  }
}

/** The same for every spelling of a path. */
export function pathKey(path: Path): string {
  return path.length === 1 ? `${path[0]}` : path.join('.');
}

export function keyOfName(name: string): string {
  return pathKey(pathOf(name));
}

/** How many leading steps of `path` exist in `values`. */
export function depthIn(values: unknown, path: Path): number {
  let depth = 0;
  while (depth < path.length && isContainer(values) && Object.hasOwn(values, path[depth]!))
    values = values[path[depth++]!];
  return depth;
}

export function hasPath(values: unknown, path: Path): boolean {
  return depthIn(values, path) === path.length;
}

export function getPath(values: unknown, path: Path): unknown {
  for (let depth = 0; depth < path.length; depth++)
    values = typeof values === 'object' ? own(values as Values, path[depth]!) : undefined;
  return values;
}

export function setPath(values: Values, path: Path, value: unknown): void {
  for (let depth = 0; depth < path.length; depth++) {
    const step = path[depth]!;
    // An array's `length` would throw, or make a giant array.
    if (step === '__proto__' || (step === 'length' && Array.isArray(values))) return;
    const next = path[depth + 1];
    if (next === undefined) values[step] = value;
    else if (!isContainer(own(values, step))) values[step] = typeof next === 'number' ? [] : {};
    values = values[step] as Values;
  }
}
