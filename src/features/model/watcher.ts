/** Finds what the app has changed in place in a bound model. */
import { childOf, isRecord, keysOf, raw, same } from '../../core/data.js';
import { isArray, NONE } from '../../core/objects.js';
import { MAX_DEPTH, type Path } from '../../core/paths.js';
import { snapshot } from '../../core/tree.js';
import type { Values } from '../../core/types.js';
import { featureNamed, type Form } from '../../kernel/index.js';
import type { VueFeature } from '../vue/index.js';

/**
 * The most keys that one of the host's watchers reads. At each change the watcher reads all its keys again, so a large
 * object gets several.
 */
const SLICE = 100;

/** One list or object of the model. */
interface Watched {
  path: Path;
  /** The host's proxy for the record, or else the record itself. */
  view: Values;
  /**
   * The record's entries at the last look. `contents` has copies of the sets and dates among them, which can change in
   * place.
   */
  seen: Map<string, unknown>;
  contents?: Map<string, unknown>;
  /** The record is in the model at more than one path. */
  isShared: boolean;
  /** What stops the host's watchers. It is set while the host tells us of the record's changes. */
  stops?: (() => void)[] | undefined;
}

export interface ModelChange {
  path: Path;
  value: unknown;
  /** More has changed than one plain value. */
  isReshaped: boolean;
  /** The value is the same set or date as before, with another content. */
  isMutated: boolean;
  /** An edit has replaced the record by a copy, and the app has changed the original, which it still has. */
  isSuperseded: boolean;
}

/** Whether the value is reactive data that cannot be written, such as a computed one. */
export const isReadOnly = (value: unknown): boolean => !!featureNamed<VueFeature>('vue')?.isReadOnly(value);
const isMutable = (value: unknown): boolean => value instanceof Date || value instanceof Set;
const hasShape = (value: unknown): boolean => value === undefined || isRecord(value);

/** An entry, as the host's proxy where it has one. A getter that reads a `#private` member would throw if called on a proxy. */
function viewAt(parent: Values, key: string): unknown {
  const record = raw(parent);
  return (Object.hasOwn(record, key) ? parent : record)[key];
}

function note(watched: Watched, key: string, value: unknown): void {
  if (value === undefined) watched.seen.delete(key);
  else watched.seen.set(key, value);
  if (isMutable(value)) (watched.contents ??= new Map()).set(key, snapshot(value));
  else watched.contents?.delete(key);
}

/**
 * Keeps a shallow record of each list and object, to compare it with. A reactive host says which to compare, so a change
 * costs its own record. In a plain model all are compared, when the caller asks for it.
 */
export class ModelWatcher {
  /** The model's records may have come, gone or moved since the last `scan`. */
  needsScan = false;
  readonly #form: Form;
  #watched = new Map<Values, Watched>();
  /** For the records of the assigned model that an edit has replaced: the copy that stands for each, and the reverse. */
  readonly #copies = new Map<Values, Values>();
  readonly #originals = new Map<Values, Values | undefined>();
  /** The records that may have changed, each with the keys to compare, or `undefined` for all. */
  readonly #suspects = new Map<Values, readonly string[] | undefined>();

  constructor(form: Form) {
    this.#form = form;
  }

  has(record: object): boolean {
    return this.#watched.has(record as Values);
  }

  latest<T>(value: T): T {
    return (this.#copies.get(value as Values) as T) ?? value;
  }

  pathOf(record: Values): Path | undefined {
    return this.#watched.get(this.latest(record))?.path;
  }

  /** The proxy to write through, so that the host sees it. */
  proxyOf(record: Values): Values | undefined {
    const view = this.#watched.get(record)?.view;
    return view && view !== record && !isReadOnly(view) ? view : undefined;
  }

  /** Finds every record again. */
  scan(model: Values): void {
    const before = this.#watched;
    this.#watched = new Map();
    this.needsScan = false;
    this.#visit(model, NONE, before);
    for (const [record, watched] of before) {
      if (this.#watched.has(record)) continue;
      if (this.#watched.has(this.#copies.get(record)!)) this.#watched.set(record, watched);
      else this.#release(record, watched);
    }
  }

  /**
   * The app has assigned a model. If that is the one that we gave it, the host has now made proxies for the copies in
   * it.
   */
  assigned(model: Values): void {
    for (const record of [...this.#copies.keys()]) this.#release(record);
    this.#originals.clear();
    const visit = (view: Values): void => {
      const watched = this.#watched.get(raw(view));
      if (!watched || watched.view !== raw(view) || view === watched.view) return;
      this.#subscribe(raw(view), watched, view);
      watched.seen.forEach((child, key) => isRecord(child) && visit(viewAt(view, key) as Values));
    };
    visit(model);
  }

  /** The host's watchers would keep a form alive that has left the page. */
  stop(): void {
    for (const watched of this.#watched.values()) this.#unsubscribe(watched);
  }

  #visit(view: unknown, path: Path, before: Map<Values, Watched>): void {
    const record = raw(view);
    if (!isRecord(record) || path.length > MAX_DEPTH) return;
    const known = this.#watched.get(record);
    if (known) {
      // Met twice, the record is shared. Outside a full scan it may only have moved, which the next scan will tell.
      this.needsScan ||= before === this.#watched;
      known.isShared = true;
      return;
    }
    const keys = keysOf(record);
    let watched = before.get(record);
    const isNew = !watched;
    watched ??= { path, view: record, seen: new Map(), isShared: false };
    watched.path = path;
    watched.isShared = false;
    this.#watched.set(record, watched);
    if (isNew) for (const key of keys) note(watched, key, childOf(record, key));
    this.#subscribe(record, watched, view as Values, isNew);
    for (const key of keys)
      if (isRecord(childOf(record, key)))
        this.#visit(viewAt(watched.view, key), [...path, isArray(record) ? +key : key], before);
  }

  #subscribe(record: Values, watched: Watched, view: Values, isNew = false): void {
    if (view !== record) watched.view = view;
    const proxy = watched.view;
    if (watched.stops || proxy === record || !this.#form.isConnected) return;
    const watch = (read: () => void, keys?: readonly string[]): (() => void) | undefined =>
      featureNamed<VueFeature>('vue')?.watch(this.#form.scope, read, () => {
        const hasOtherKeys = this.#suspects.has(record) && this.#suspects.get(record) !== keys;
        this.#suspects.set(record, hasOtherKeys ? undefined : keys);
        // The batch comes after the host's render of the change, so that no control is given a value just before its
        // row goes.
        queueMicrotask(() => this.#form.schedule());
      });
    const readKeys = (keys: readonly PropertyKey[]): void => {
      for (const key of keys) {
        const value = proxy[key as string];
        if (value instanceof Set) void value.size;
      }
    };
    const keys = Object.keys(record);
    const isLarge = keys.length > SLICE;
    const stop = watch(() => (isLarge ? void Reflect.ownKeys(proxy) : readKeys(Reflect.ownKeys(proxy))));
    if (!stop) return;
    watched.stops = [stop];
    for (let at = 0; isLarge && at < keys.length; at += SLICE) {
      const slice = keys.slice(at, at + SLICE);
      watched.stops.push(watch(() => readKeys(slice), slice)!);
    }
    // What changed while nobody watched must not be missed.
    if (!isNew) this.#suspects.set(record, undefined);
    if (!isNew) this.#form.schedule();
  }

  #unsubscribe(watched: Watched | undefined): void {
    for (const stop of watched?.stops ?? NONE) stop();
    if (watched) watched.stops = undefined;
  }

  /**
   * The record has gained or lost a key. The watchers of a large record read only its former keys, so they are made
   * anew.
   */
  #keysChanged(watched: Watched): void {
    if (watched.stops?.length === 1 && watched.seen.size <= SLICE) return;
    this.#unsubscribe(watched);
    this.needsScan = true;
  }

  #release(record: Values, watched = this.#watched.get(record)): void {
    this.#unsubscribe(watched);
    for (const map of [this.#watched, this.#suspects, this.#copies, this.#originals]) map.delete(record);
  }

  /** The form has put `copy` in the place of `record`. */
  replaced(record: Values, copy: Values): void {
    const watched = this.#watched.get(record);
    if (!watched) return;
    const isOurs = this.#originals.has(record);
    const original = isOurs ? this.#originals.get(record) : watched.isShared ? undefined : record;
    // Nobody else has a copy that we made, so it is never looked at again, and the next copy can take over its notes.
    const [seen, contents] = isOurs
      ? [watched.seen, watched.contents]
      : [new Map(watched.seen), watched.contents && new Map(watched.contents)];
    this.#watched.set(copy, { path: watched.path, view: copy, seen, contents, isShared: false });
    if (this.#suspects.has(record)) this.#suspects.set(copy, undefined);
    this.needsScan ||= watched.isShared;
    if (isOurs) this.#release(record);
    if (original) this.#copies.set(original, copy);
    this.#originals.set(copy, original);
  }

  /** The form itself has written `value`, so the next look must not take that for a change of the app's. */
  written(record: Values, step: string | number, value: unknown): void {
    const watched = this.#watched.get(record);
    if (!watched) return;
    const key = String(step);
    const before = watched.seen.get(key);
    // A shared record has controls at its other paths too, and those have yet to show the value.
    if (watched.isShared) this.#suspects.set(record, undefined);
    else note(watched, key, value);
    if (before === undefined || value === undefined) this.#keysChanged(watched);
    // Our own copy of the record that was here is watched already.
    if (this.#originals.has(value as Values) && this.pathOf(value as Values)?.at(-1) === step) return;
    if (isArray(before) && !before.some(isRecord)) this.#release(before as unknown as Values);
    else this.needsScan ||= isRecord(before);
    if (isRecord(value)) this.#visit(viewAt(watched.view, key), [...watched.path, step], this.#watched);
  }

  /** With `thorough`, what no host tells of is compared too: plain records, and dates. */
  takeChanges(thorough: boolean): ModelChange[] {
    const suspects = this.#suspects;
    if (thorough)
      for (const [record, { stops, contents }] of this.#watched)
        if (!stops || contents?.size) suspects.set(record, undefined);
    const all = [...suspects];
    suspects.clear();
    return all.flatMap(([record, keys]) => this.#changesIn(record, keys));
  }

  #changesIn(record: Values, keys: Iterable<string> | undefined): ModelChange[] {
    const watched = this.#watched.get(record)!;
    const { seen, contents } = watched;
    const parent = this.pathOf(record) ?? watched.path;
    const changes: ModelChange[] = [];
    const compare = (key: string): void => {
      const [before, value] = [seen.get(key), childOf(record, key)];
      const isMutated = Object.is(before, value);
      if (isMutated && (!contents?.has(key) || same(value, contents.get(key)))) return;
      note(watched, key, value);
      if (before === undefined || value === undefined) this.#keysChanged(watched);
      const isReshaped = watched.isShared || hasShape(value) || hasShape(before);
      changes.push({
        path: [...parent, isArray(record) ? +key : key],
        value,
        isReshaped,
        isMutated,
        isSuperseded: this.#copies.has(record),
      });
    };
    for (const key of keys ?? keysOf(record)) compare(key);
    if (!keys) for (const key of seen.keys()) if (!(key in record)) compare(key);
    return changes;
  }
}
