/** Nested values that are written without changing what was given, and copies that know what they were made from. */
import {
  childOf,
  clone,
  isRecord,
  keysOf,
  lookUp,
  raw,
  same,
  shallowCopy,
  shareInstances,
  type Substitute,
  traceLineage,
} from './data.js';
import { isArray } from './objects.js';
import { isKeyedByIds, keyOfName, LONG_LIST, type Path, pathKey } from './paths.js';
import type { Values } from './types.js';

/** A write copies the records on its own path, once, and shares the rest. `undefined` is a key that is not there. */
export class Tree {
  root: Values;
  /** Counts the writes. */
  version = 0;
  /** Copies that nobody else has seen, and so need no further copy. */
  #own = new WeakSet<Values>();

  constructor(root: Values = {}) {
    this.root = root;
  }

  /** The root, which from now on stays as it is. */
  share(): Values {
    this.#own = new WeakSet();
    return this.root;
  }

  get(path: Path): unknown {
    return lookUp(this.root, path);
  }

  /** Returns whether that was a change. */
  set(path: Path, value: unknown): boolean {
    if (Object.is(this.get(path), value) || path.includes('__proto__')) return false;
    const update = (record: Values, depth: number): Values => {
      const [step, next] = [path[depth]!, path[depth + 1]];
      if (next === undefined) return this.write(record, step, value, path.slice(0, depth));
      const child = childOf(record, step);
      // A list cannot hold a key that is no index.
      const fits = isRecord(child) && (!isArray(child) || typeof next === 'number');
      const inner = update(
        fits ? child : ((isArray(child) ? { ...child } : typeof next === 'number' ? [] : {}) as Values),
        depth + 1,
      );
      return inner === child ? record : this.write(record, step, inner, path.slice(0, depth));
    };
    this.root = update(this.root, 0);
    this.version++;
    return true;
  }

  /** Drops the records around these paths that are empty. Each is looked at once. */
  prune(paths: readonly Path[], keeps?: (path: Path) => boolean): void {
    const parents = new Map(paths.map((path) => [pathKey(path.slice(0, -1)), path.slice(0, -1)]));
    for (const [key, path] of parents) {
      parents.delete(key);
      const record = this.get(path);
      if (!path.length || !isRecord(record) || keysOf(record).length || keeps?.(path)) continue;
      this.set(path, undefined);
      parents.set(pathKey(path.slice(0, -1)), path.slice(0, -1));
    }
  }

  /** Makes an object of each list on these paths whose numbers have proved to be ids. */
  settleLists(paths: readonly Path[]): void {
    const lists = new Map<string, Path>();
    for (const path of paths)
      path.forEach((step, at) => +step >= LONG_LIST && lists.set(pathKey(path.slice(0, at)), path.slice(0, at)));
    for (const path of lists.values()) {
      const list = this.get(path);
      if (isArray(list) && isKeyedByIds(list)) this.set(path, { ...list });
    }
  }

  protected ownCopy(record: Values): Values {
    const copy = this.#own.has(record) ? record : shallowCopy(record);
    this.#own.add(copy);
    return copy;
  }

  /** Returns the record that is at `_path`, or the copy that takes its place. */
  protected write(record: Values, step: string | number, value: unknown, _path: Path): Values {
    return writeEntry(this.ownCopy(record), step, value);
  }
}

export function writeEntry(record: Values, step: string | number, value: unknown): Values {
  // An assignment would throw for a getter with no setter, whose field only shows it.
  if (value !== undefined) Reflect.set(record, step, value);
  else delete record[step];
  if (value === undefined && Array.isArray(record))
    while (record.length && !(record.length - 1 in record)) record.length--;
  return record;
}

export function isInList(path: Path): boolean {
  return path.some((step) => typeof step === 'number');
}

/** The key of a path. Its first step may be a whole name, as in `{ 'user.name': … }`. */
export function keyOf(path: Path): string {
  return path.length ? pathKey([keyOfName(String(path[0])), ...path.slice(1)]) : '';
}

/** A list of its own, with the same items. */
export function withOwnList(value: unknown): unknown {
  return isArray(value) ? value.map(raw) : value;
}

const originals = new WeakMap<object, object>();

/** By default a record of how a value is now, whatever is later changed in place. */
export function snapshot<T>(value: T, substitute: Substitute = () => undefined): T {
  if (typeof value !== 'object' || !value) return value;
  const copies = new Map<object, object>();
  const copy = clone(value, substitute, copies);
  copies.forEach((each, original) => originals.set(each, original));
  return copy;
}

/** A snapshot whose rows can be found again in later values, also where they have no key. */
export function tracedSnapshot(values: Values): Values {
  return snapshot(values, (part) => void traceLineage(part));
}

function unchangedOriginal(copy: object): object | undefined {
  const original = originals.get(copy);
  return original && same(original, copy) ? original : undefined;
}

/** The values of a snapshot. Each object that is still as it was comes back itself. */
export function restore<T>(saved: T): T {
  return clone(saved, unchangedOriginal);
}

/** For what has turned out to be a field's value: the very object that the app chose, or a list of those. */
export function withChosenObjects(value: unknown): unknown {
  if (isArray(value)) return value.map((item) => withChosenObjects(raw(item)));
  const original = isRecord(value) && unchangedOriginal(value);
  return original ? withChosenObjects(original) : value;
}

/** A copy of the lists and plain objects that the app has given, so that editing a row never changes its own record. */
export function ownCopy<T>(given: T): T {
  return snapshot(given, shareInstances);
}
