/** Finds what the app has changed in place in a bound model. */
import { isArray, isScalar, raw } from '../../core/objects.js';
import { MAX_DEPTH, type Path } from '../../core/paths.js';
import type { Effect, EffectClass, Values } from '../../core/types.js';
import { Entries } from './entries.js';
import { ABSENT, childOf, isReactive, isRecord, stepsOf, unwrap } from './tree.js';

/** One list or object of the model. */
interface Watched {
  path: Path;
  seen: Entries;
  /** It is in the model at more than one path. */
  isShared: boolean;
  /** The form has added keys that the effect has yet to read. */
  hasNewKeys?: boolean;
  proxy?: Values;
  effect?: Effect;
}

export interface ModelChange {
  record: Values;
  /** Where the record is, or where its successor is. */
  path: Path;
  step: string | number;
  /** `ABSENT` if the key was deleted. */
  value: unknown;
  /** More has changed than one plain value. */
  isReshaped: boolean;
  /** It is the same set or date as before, with another content. */
  isMutated: boolean;
  /** The form has replaced this record by a copy, but the app still holds it. */
  isSuperseded: boolean;
}

/** The most entries of a record that are compared after each write of our own. */
const CHEAP_TO_COMPARE = 200;

/** Not by `Object.keys`, which asks a proxy about every key once more. */
function readAll(proxy: Values): void {
  for (const key of Reflect.ownKeys(proxy)) {
    const value = proxy[key as string];
    if (value instanceof Set) void value.size;
  }
}

/** An entry, as Vue's proxy where it has one. A getter that reads a `#private` member would throw if called on a proxy. */
function viewAt(parent: unknown, step: string | number): unknown {
  const record = raw(parent) as Values | null | undefined;
  return record && (Object.hasOwn(record, step) ? (parent as Values) : record)[step];
}

/**
 * Keeps a shallow record of each list and object, to compare it with. Under Vue an effect for each says which to
 * compare, so a change costs its own record. In a plain model all are compared, when the caller asks for it.
 */
export class ModelWatcher {
  readonly #onChange: () => void;
  #Effect?: EffectClass;
  #watched = new Map<Values, Watched>();
  /** For the records of the assigned model that an edit has replaced: the copy that stands for each. */
  readonly #successors = new Map<Values, Values>();
  readonly #predecessors = new Map<Values, Values | undefined>();
  readonly #suspects = new Set<Values>();
  readonly #withoutEffect = new Set<Values>();
  #beingWritten?: Values;
  #hasLeftovers = false;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get hasNews(): boolean {
    return this.#suspects.size > 0;
  }

  has(record: Values): boolean {
    return this.#watched.has(record);
  }

  pathOf(record: Values): Path | undefined {
    return this.#watched.get(this.latest(record) as Values)?.path;
  }

  /** The proxy to write through, so that Vue sees it. */
  proxyOf(record: Values): Values | undefined {
    const proxy = this.#watched.get(record)?.proxy;
    return isReactive(proxy) ? proxy : undefined;
  }

  latest(value: unknown): unknown {
    return this.#successors.get(value as Values) ?? value;
  }

  /** Starts on a model that the app has assigned. */
  watch(model: Values, Effect: EffectClass | undefined): void {
    this.#Effect = Effect;
    this.#forgetSuperseded();
    // What changed while they had no effect must not be missed once they have one.
    for (const record of this.#withoutEffect) this.#suspects.add(record);
    this.rewatch(model);
  }

  /** Finds every record again, after the model has changed its shape. */
  rewatch(model: Values): void {
    const before = this.#watched;
    this.#watched = new Map();
    this.#hasLeftovers = false;
    this.#visit(model, [], before);
    for (const [record, watched] of before) {
      if (this.#watched.has(record)) continue;
      if (this.#watched.has(this.#successors.get(record)!)) this.#watched.set(record, watched);
      else this.#release(record, watched);
    }
  }

  /** Drops the records that our own writes have taken out of the model. */
  tidy(model: Values): void {
    if (this.#hasLeftovers) this.rewatch(model);
  }

  /** The app has assigned the model that we gave it. The copies that edits made have proxies now. */
  confirm(model: Values): void {
    this.#forgetSuperseded();
    if (raw(model) === model) return;
    for (const record of this.#withoutEffect) {
      const watched = this.#watched.get(record)!;
      const proxy = watched.path.reduce<unknown>(viewAt, model);
      if (raw(proxy) !== record || !this.#subscribe(record, watched, proxy as Values)) continue;
      this.#suspects.add(record);
    }
  }

  /** Drops the effects, by which the model would keep a form alive that has left the page. */
  stopEffects(): void {
    this.#Effect = undefined;
    for (const [record, watched] of this.#watched) {
      watched.effect?.stop();
      watched.effect = undefined;
      this.#withoutEffect.add(record);
    }
  }

  #visit(view: unknown, path: Path, before: Map<Values, Watched>): void {
    const record = raw(view);
    if (!isRecord(record) || path.length > MAX_DEPTH) return;
    const known = this.#watched.get(record);
    if (known) {
      known.isShared = true;
      this.#hasLeftovers ||= before === this.#watched;
      return;
    }
    const watched = before.get(record) ?? { path, seen: Entries.of(record), isShared: false };
    Object.assign(watched, { path, isShared: false });
    this.#watched.set(record, watched);
    if (!watched.effect) this.#subscribe(record, watched, view as Values);
    const parent = watched.proxy ?? record;
    for (const step of stepsOf(record))
      if (isRecord(unwrap(record[step]))) this.#visit(viewAt(parent, step), [...path, step], before);
  }

  #subscribe(record: Values, watched: Watched, view: Values): boolean {
    if (view !== record) watched.proxy = view;
    const { proxy } = watched;
    if (!proxy || !this.#Effect) {
      this.#withoutEffect.add(record);
      return false;
    }
    this.#withoutEffect.delete(record);
    watched.effect = new this.#Effect(() => readAll(proxy));
    watched.effect.scheduler = () => {
      if (record === this.#beingWritten) return;
      this.#suspects.add(record);
      this.#onChange();
    };
    watched.effect.run();
    return true;
  }

  #release(record: Values, watched = this.#watched.get(record)): void {
    watched?.effect?.stop();
    for (const set of [this.#watched, this.#suspects, this.#withoutEffect, this.#successors, this.#predecessors])
      set.delete(record);
  }

  #forgetSuperseded(): void {
    for (const record of [...this.#successors.keys()]) this.#release(record);
    this.#predecessors.clear();
  }

  /** The form has put `copy` in the place of `record`. */
  replaced(record: Values, copy: Values): void {
    const watched = this.#watched.get(record);
    if (!watched) return;
    this.#watched.set(copy, { path: watched.path, seen: watched.seen.copy(), isShared: false });
    this.#withoutEffect.add(copy);
    if (this.#suspects.has(record)) this.#suspects.add(copy);
    if (watched.isShared) {
      this.#hasLeftovers = true;
      return;
    }
    const isOurs = this.#predecessors.has(record);
    const original = isOurs ? this.#predecessors.get(record) : record;
    if (isOurs) this.#release(record);
    if (original) this.#successors.set(original, copy);
    this.#predecessors.set(copy, original);
  }

  /**
   * After a write through Vue's proxy. A watcher with `flush: 'sync'` may have answered it with a write of its own,
   * and Vue tells of both as one.
   */
  checkForAnswer(record: Values, step: string | number, written: unknown): void {
    const watched = this.#watched.get(record);
    if (!watched) return;
    const entry = Object.getOwnPropertyDescriptor(record, step);
    const isReplaced = !!entry?.writable && isScalar(entry.value) && !Object.is(entry.value, written);
    if (isReplaced) watched.seen.set(step, written);
    if (isReplaced || watched.seen.size <= CHEAP_TO_COMPARE) this.#suspects.add(record);
  }

  /** Makes one write of the form's own, which is no news. */
  write(record: Values, step: string | number, work: () => void): void {
    const watched = this.#watched.get(record);
    if (!watched) return work();
    const before = watched.seen.get(step);
    // An effect must run again to follow a new key or a new set, so that write is left to set it off.
    if (before !== ABSENT && !(before instanceof Set)) this.#beingWritten = record;
    else watched.hasNewKeys = true;
    try {
      work();
    } finally {
      this.#beingWritten = undefined;
    }
    const value = childOf(record, step);
    // To the controls at its other paths, it is news.
    if (watched.isShared) this.#suspects.add(record);
    else watched.seen.set(step, value);

    const isCopy = this.#predecessors.has(value as Values) && !this.#successors.has(value as Values);
    if (isCopy && typeof step === 'number') this.#hasLeftovers ||= this.pathOf(value as Values)?.at(-1) !== step;
    if (isCopy) return;
    if (isArray(before) && !before.some(isRecord)) this.#release(before as unknown as Values);
    else this.#hasLeftovers ||= isRecord(before);
    if (isRecord(value)) this.#visit(viewAt(watched.proxy ?? record, step), [...watched.path, step], this.#watched);
  }

  /** With `thorough`, what no effect tells of is compared too: plain records, and dates. */
  takeChanges({ thorough }: { thorough: boolean }): ModelChange[] {
    if (thorough) {
      for (const record of this.#withoutEffect) this.#suspects.add(record);
      this.#watched.forEach(({ seen }, record) => seen.hasMutated && this.#suspects.add(record));
    }
    if (!this.#suspects.size) return [];
    const records = [...this.#suspects];
    this.#suspects.clear();
    return records.flatMap((record) => this.#changesIn(record));
  }

  #changesIn(record: Values): ModelChange[] {
    const watched = this.#watched.get(record)!;
    const path = this.pathOf(record) ?? watched.path;
    const isSuperseded = this.#successors.has(record);
    const hasShape = (value: unknown): boolean => value === ABSENT || isRecord(value) || value instanceof Set;
    const changes = watched.seen.update(record).map(({ step, value, before }) => {
      const isReshaped = watched.isShared || hasShape(value) || hasShape(before);
      return { record, path, step, value, isReshaped, isMutated: value === before, isSuperseded };
    });
    // An effect stays subscribed to the keys that it has read, and needs to run again only for new ones.
    if (watched.hasNewKeys || changes.some(({ isReshaped }) => isReshaped)) watched.effect?.run();
    watched.hasNewKeys = false;
    return changes;
  }
}
