import { isArray, raw } from '../../core/objects.js';
import { isKeyedByIds, pathKey, type Path } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import { ABSENT, childOf, depthIn, isComputed, isRecord, lookUp, shallowCopy } from './tree.js';

/** What the store needs of whatever watches a bound model. */
export interface StoreWatcher {
  proxyOf(record: Values): Values | undefined;
  replaced(record: Values, copy: Values): void;
  write(record: Values, step: string | number, work: () => void): void;
  checkForAnswer(record: Values, step: string | number, written: unknown): void;
}

/** With `isReshaped`, more has changed at `path` than one plain value. */
export type ChangeListener = (path: Path, change: { isReshaped: boolean }) => void;

/** One change, and how to undo it. Each leads to the next, so the list lives only while someone holds a place in it. */
interface Change {
  undo?: [path: Path, before: unknown];
  next?: Change;
}

function dropTrailingGaps(list: unknown[]): void {
  let { length } = list;
  while (length && !(length - 1 in list)) length--;
  if (length < list.length) list.length = length;
}

function writeEntry(record: Values, step: string | number, value: unknown): Values {
  if (isComputed(raw(record)[step])) return record;
  // An assignment would throw for a getter with no setter, whose field only shows it.
  if (value !== ABSENT) Reflect.set(record, step, value);
  else delete record[step];
  if (value === ABSENT && Array.isArray(record)) dropTrailingGaps(record);
  return record;
}

/**
 * The nested values. A write copies the records on its own path and shares the rest, so an object that the app gave
 * or took never changes. Rows of a Vue model are the exception: they are edited in place, as `v-model="row.text"`
 * would, because a template may key them by identity.
 */
export class ValueStore {
  /** Counts the changes. */
  version = 0;
  watcher?: StoreWatcher;
  /** The whole model is edited in place, as `useForm` needs. */
  isInPlace = false;
  #root: Values;
  /** Copies that nobody else has seen, and so need no further copy. */
  #unshared = new WeakSet<Values>();
  #lastChange: Change = {};
  readonly #listsWithGaps = new Map<string, Path>();
  readonly #onChange?: ChangeListener;

  constructor(root: Values = {}, onChange?: ChangeListener) {
    this.#root = root;
    this.#onChange = onChange;
  }

  /** For reading. To hand it out, use `share`. */
  get root(): Values {
    return this.#root;
  }

  /** The values, which from now on stay as they are. */
  share(): Values {
    this.#unshared = new WeakSet();
    return this.#root;
  }

  get(path: Path): unknown {
    return lookUp(this.#root, path);
  }

  /** Takes another object as the values. */
  use(root: Values): void {
    this.#note([], this.share());
    this.#root = root;
    this.#onChange?.([], { isReshaped: true });
  }

  /** `ABSENT` deletes the key. */
  set(path: Path, value: unknown): void {
    const before = this.get(path);
    if (Object.is(before, value) || path.includes('__proto__')) return;
    const outermost = before === ABSENT && path.length > 1 ? this.#firstChangeOn(path) : path;
    this.#note(outermost, outermost === path ? before : this.get(outermost));
    this.#root = this.#update(this.#root, path, 0, value);
    this.renew();
    const isReshaped = before === ABSENT || value === ABSENT || isRecord(before) || isRecord(value);
    this.#onChange?.(path, { isReshaped });
  }

  /** Makes the root a new object, by which a binding tells that something has changed. */
  renew(): void {
    if (!this.isInPlace) this.#root = this.#unsharedCopy(this.#root);
  }

  /** Turns the lists whose numbers have proved to be ids into objects. Once a batch, as rows come in any order. */
  settleLists(): void {
    for (const [key, path] of this.#listsWithGaps) {
      this.#listsWithGaps.delete(key);
      const list = this.get(path);
      if (isArray(list) && isKeyedByIds(list)) this.set(path, { ...list });
    }
  }

  /** Returns a function that gives the values as they are now. Nothing is copied unless it is called. */
  bookmark(): () => Values {
    const place = this.#lastChange;
    return () => {
      const undos = [];
      for (let change = place.next; change; change = change.next) undos.push(change.undo!);
      const past = new ValueStore(this.#root);
      for (const [path, before] of undos.reverse()) {
        if (path.length) past.set(path, before);
        else past.use(before as Values);
      }
      return past.root;
    };
  }

  /** The outermost place that a write to a path which does not exist yet must change. */
  #firstChangeOn(path: Path): Path {
    const existing = path.slice(0, depthIn(this.#root, path));
    return isRecord(this.get(existing)) ? path.slice(0, existing.length + 1) : existing;
  }

  #note(path: Path, before: unknown): void {
    this.version++;
    this.#lastChange = this.#lastChange.next = { undo: [path, before] };
  }

  /** Returns `record`, or the copy that takes its place. */
  #update(record: Values, path: Path, depth: number, value: unknown): Values {
    const step = path[depth]!;
    const next = path[depth + 1];
    if (next !== undefined) {
      const child = childOf(record, step);
      value = this.#update(this.#fitFor(child, next), path, depth + 1, value);
      if (value === child) return record;
    }
    if (isArray(record) && Number(step) > record.length)
      this.#listsWithGaps.set(pathKey(path.slice(0, depth)), path.slice(0, depth));

    const { watcher } = this;
    if (!watcher) return writeEntry(this.#unsharedCopy(record), step, value);
    const isInRow = path.some((each, at) => at < depth && typeof each === 'number');
    const proxy = this.isInPlace || isInRow ? watcher.proxyOf(record) : undefined;
    const own = proxy ? record : this.#unsharedCopy(record);
    watcher.write(own, step, () => writeEntry(proxy ?? own, step, value));
    if (proxy) watcher.checkForAnswer(own, step, value);
    return own;
  }

  /** A record that can hold `step`: a list cannot hold a key that is no index. */
  #fitFor(child: unknown, step: string | number): Values {
    const fits = isRecord(child) && (!isArray(child) || typeof step === 'number');
    if (fits) return child;
    const record = (isArray(child) ? { ...child } : typeof step === 'number' ? [] : {}) as Values;
    this.#unshared.add(record);
    return record;
  }

  #unsharedCopy(record: Values): Values {
    if (this.#unshared.has(record)) return record;
    const copy = shallowCopy(record);
    this.#unshared.add(copy);
    this.watcher?.replaced(record, copy);
    return copy;
  }
}
