import { refuse } from './errors.js';
import { isContainer, own } from './objects.js';
import type { Values } from './types.js';

/** Where a value lives. A number makes an array. */
export type Path = readonly (string | number)[];

export const MAX_DEPTH = 32;
/** A larger number in a name is an id, whatever is beside it. */
export const MAX_INDEX = 100_000;
export const LONG_LIST = 1000;

/** Each step of a name. */
export const STEP = /[^.[\]]+/g;

export function isIndex(step: string): boolean {
  return /^(0|[1-9]\d*)$/.test(step);
}

/** Splits `user.name`, `items[0].qty`, `user[name]` or `tags[]`. Throws a `RuleError` for a name that cannot nest. */
export function parsePath(name: string): Path {
  if (!/[.[\]]/.test(name) && name !== '__proto__') return [name];
  const path: (string | number)[] = [];
  for (const [part] of name.matchAll(STEP)) {
    const inList = path.length > 0 && isIndex(part) && +part <= MAX_INDEX;
    if (part === '__proto__') refuse('"__proto__" cannot be part of a name.');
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

/** As a template names its controls: `lines[0].qty`. */
export function nameOfPath(path: Path): string {
  return path.map((step, at) => (!at ? step : isIndex(`${step}`) ? `[${step}]` : `.${step}`)).join('');
}

export function keyOfName(name: string): string {
  return pathKey(pathOf(name));
}

/** The owner of `path`, or of the nearest path above it: an issue at `tags.0` is one of `tags[]`. */
export function ownerOf<T>(path: Path, find: (path: Path) => T | undefined): T | undefined {
  return path.length ? (find(path) ?? ownerOf(path.slice(0, -1), find)) : undefined;
}

export function hasPath(values: unknown, path: Path): boolean {
  const parent = getPath(values, path.slice(0, -1));
  return isContainer(parent) && Object.hasOwn(parent, path.at(-1)!);
}

export function getPath(values: unknown, path: Path): unknown {
  for (let depth = 0; depth < path.length; depth++)
    values = typeof values === 'object' ? own(values as Values, path[depth]!) : undefined;
  return values;
}

/** Whether the numbers in a list are really ids: it is long and mostly gaps. */
export function isKeyedByIds(list: readonly unknown[]): boolean {
  return list.length > LONG_LIST && Object.keys(list).length * 2 < list.length;
}

function withLists(branch: Values, branches: ReadonlySet<unknown>): Values {
  const keys = Object.keys(branch);
  for (const key of keys) if (branches.has(branch[key])) branch[key] = withLists(branch[key] as Values, branches);
  if (!branches.has(branch) || !keys.every((key) => isIndex(key) && +key <= MAX_INDEX)) return branch;
  const list = Object.assign([], branch);
  return isKeyedByIds(list) ? branch : list;
}

/** Nests values by their paths. */
export function nest(entries: Iterable<readonly [Path, unknown]>): Values {
  const values: Values = {};
  const branches = new Set<unknown>();
  for (const [path, value] of entries) {
    if (path.includes('__proto__')) continue;
    let parent = values;
    for (let depth = 0; depth < path.length - 1; depth++) {
      const step = path[depth]!;
      if (!branches.has(own(parent, step))) branches.add((parent[step] = {}));
      parent = parent[step] as Values;
    }
    parent[path.at(-1)!] = value;
  }
  return branches.size ? withLists(values, branches) : values;
}
