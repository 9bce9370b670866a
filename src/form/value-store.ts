import { clone, ensure, isArray, isContainer, own, same } from '../core/objects.js';
import { depthIn, getPath, hasPath, pathKey, pathOf, setPath, type Path } from '../core/paths.js';
import type { Values } from '../core/types.js';

/** One run of a rule, and the values that it has read. */
export interface Reader {
  onChange(): void;
  /** `null` once released, as an aborted rule may go on reading. */
  keys?: Set<string> | null;
}

/** Stands for "which keys the container at `path` has". No name has a bracket left in its key. */
function shapeKey(path: Path): string {
  return `${pathKey(path)}[`;
}

/** One change, and how to undo it. Each leads to the next, so the list lives only while someone holds a place in it. */
interface Change {
  undo?: [path: Path, before: unknown];
  next?: Change;
}

function dropTrailingGaps(container: unknown): void {
  if (Array.isArray(container)) while (container.length && !(container.length - 1 in container)) container.length--;
}

function deleteAt(tree: Values, path: Path): unknown {
  const parent = getPath(tree, path.slice(0, -1)) as Values;
  delete parent[path.at(-1)!];
  return parent;
}

/** The nested values, changed in place, and who has read which. */
export class ValueStore {
  readonly tree: Values = {};
  version = 0;
  /** What each path held when the host last heard of the values. */
  readonly unheard = new Map<string, unknown>();
  readonly #readers = new Map<string, Set<Reader>>();
  readonly #thinned = new Map<string, Path>();
  #lastChange: Change = {};

  /** Returns a function that gives the values as they are now. Nothing is copied unless it is called. */
  bookmark(): () => Values {
    const place = this.#lastChange;
    return () => {
      const copy = clone(this.tree);
      const undos = [];
      for (let change = place.next; change; change = change.next) undos.push(change.undo!);
      for (const [path, before] of undos.reverse()) {
        if (before !== undefined) setPath(copy, path, clone(before));
        else if (hasPath(copy, path)) dropTrailingGaps(deleteAt(copy, path));
      }
      return copy;
    };
  }

  set(path: Path, value: unknown): void {
    const depth = depthIn(this.tree, path);
    const before = getPath(this.tree, path);
    if (depth === path.length && same(before, value)) return;
    this.#willChange(path, before, depth < path.length ? depth : undefined);
    setPath(this.tree, path, clone(value));
  }

  remove(path: Path): void {
    if (!hasPath(this.tree, path)) return;
    const parent = path.slice(0, -1);
    this.#willChange(path, getPath(this.tree, path), parent.length);
    deleteAt(this.tree, path);
    if (parent.length) this.#thinned.set(pathKey(parent), parent);
  }

  /** Drops the containers that removals emptied. Once a batch, since each test reads all of one's keys. */
  prune(): void {
    if (!this.#thinned.size) return;
    for (const [key, path] of this.#thinned) {
      this.#thinned.delete(key);
      const container = getPath(this.tree, path);
      dropTrailingGaps(container);
      if (isContainer(container) && !Object.keys(container).length) {
        this.remove(path);
        // A host that has emptied a list still wants the list.
        this.unheard.delete(key);
      }
    }
  }

  /** `reshaped` is the depth of the container that gains or loses a key. */
  #willChange(path: Path, before: unknown, reshaped?: number): void {
    const key = pathKey(path);
    const outermost =
      reshaped === undefined || path.length === 1
        ? path
        : path.slice(0, isContainer(getPath(this.tree, path.slice(0, reshaped))) ? reshaped + 1 : reshaped);
    this.#lastChange = this.#lastChange.next = {
      undo: [outermost, outermost === path ? before : getPath(this.tree, outermost)],
    };
    this.version++;
    if (!this.unheard.has(key)) this.unheard.set(key, before);
    this.notify(key);
    if (reshaped === undefined || !this.#readers.size) return;
    this.notify(shapeKey(path.slice(0, reshaped)));
    for (let depth = reshaped + 1; depth < path.length; depth++) this.notify(pathKey(path.slice(0, depth)));
  }

  notify(key: string): void {
    this.#readers.get(key)?.forEach((reader) => reader.onChange());
  }

  track(reader: Reader, key: string): void {
    if (reader.keys === null) return;
    (reader.keys ??= new Set()).add(key);
    ensure(this.#readers, key, () => new Set()).add(reader);
  }

  release(reader: Reader | undefined): void {
    if (!reader) return;
    reader.keys?.forEach((key) => {
      const readers = this.#readers.get(key)!;
      readers.delete(reader);
      if (!readers.size) this.#readers.delete(key);
    });
    reader.keys = null;
  }

  /** A read-only view of the values that notes what `reader` reads. */
  view(reader: Reader, path: Path = [], container: Values = this.tree): Values {
    // `values['user.name']` is as good as `values.user.name`.
    const pathTo = (key: string): Path => (path.length || Object.hasOwn(container, key) ? [...path, key] : pathOf(key));
    const read = (key: string): unknown => {
      const next = pathTo(key);
      const value = path.length ? own(container, key) : getPath(container, next);
      this.track(reader, key === 'length' && isArray(container) ? shapeKey(path) : pathKey(next));
      return isContainer(value) ? this.view(reader, next, value) : value;
    };
    return new Proxy(container, {
      get: (target, key) =>
        typeof key === 'string' && (Object.hasOwn(target, key) || !(key in target))
          ? read(key)
          : (Reflect.get(target, key) as unknown),
      has: (target, key) => (this.track(reader, shapeKey(path)), key in target),
      ownKeys: (target) => (this.track(reader, shapeKey(path)), Reflect.ownKeys(target)),
      set: () => false,
      deleteProperty: () => false,
    });
  }
}
