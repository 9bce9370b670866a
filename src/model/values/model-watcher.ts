/** Finds what the app has changed in place in a bound model. */
import { isArray, raw } from '../../core/objects.js';
import { MAX_DEPTH, type Path } from '../../core/paths.js';
import type { Effect, EffectClass, Values } from '../../core/types.js';
import { ABSENT, childOf, isReactive, isRecord, stepsOf, unwrap } from './tree.js';

/** One list or object of the model. */
interface Watched {
  path: Path;
  /** Its entries when they were last looked at. */
  seen: Map<string | number, unknown>;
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
  /** The form has replaced this record by a copy, but the app still holds it. */
  isSuperseded: boolean;
}

/** Not by `Object.keys`, which asks a proxy about every key once more. */
function readAll(proxy: Values): void {
  for (const key of Reflect.ownKeys(proxy)) void proxy[key as string];
}

function entriesOf(record: Values): Map<string | number, unknown> {
  const entries = new Map<string | number, unknown>();
  for (const step of stepsOf(record)) entries.set(step, unwrap(record[step]));
  return entries;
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
      const proxy = watched.path.reduce<unknown>((parent, step) => (parent as Values | undefined)?.[step], model);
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
    const watched = before.get(record) ?? { path, seen: entriesOf(record), isShared: false };
    Object.assign(watched, { path, isShared: false });
    this.#watched.set(record, watched);
    if (!watched.effect) this.#subscribe(record, watched, view as Values);
    const parent = watched.proxy ?? record;
    for (const step of stepsOf(record))
      if (isRecord(unwrap(record[step]))) this.#visit(parent[step], [...path, step], before);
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
    this.#watched.set(copy, { path: watched.path, seen: new Map(watched.seen), isShared: false });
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

  /** Makes one write of the form's own, which is no news. */
  write(record: Values, step: string | number, work: () => void): void {
    const watched = this.#watched.get(record);
    if (!watched) return work();
    const before = watched.seen.get(step);
    // An effect must run again to follow a new key, so that write is left to set it off.
    if (watched.seen.has(step)) this.#beingWritten = record;
    else watched.hasNewKeys = true;
    try {
      work();
    } finally {
      this.#beingWritten = undefined;
    }
    const value = childOf(record, step);
    if (value === ABSENT) watched.seen.delete(step);
    else watched.seen.set(step, value);

    const isCopy = this.#predecessors.has(value as Values) && !this.#successors.has(value as Values);
    if (isCopy && typeof step === 'number') this.#hasLeftovers ||= this.pathOf(value as Values)?.at(-1) !== step;
    if (isCopy) return;
    if (isArray(before) && !before.some(isRecord)) this.#release(before as unknown as Values);
    else this.#hasLeftovers ||= isRecord(before);
    if (isRecord(value)) this.#visit((watched.proxy ?? record)[step], [...watched.path, step], this.#watched);
  }

  /** With `thorough`, records that no effect watches are compared too. */
  takeChanges({ thorough }: { thorough: boolean }): ModelChange[] {
    const changes: ModelChange[] = [];
    const records = thorough ? new Set([...this.#suspects, ...this.#withoutEffect]) : [...this.#suspects];
    this.#suspects.clear();
    for (const record of records) {
      const watched = this.#watched.get(record)!;
      const { seen, isShared } = watched;
      const steps = stepsOf(record);
      const known = changes.length;
      const isSuperseded = this.#successors.has(record);
      const note = (step: string | number, value: unknown, before: unknown): void => {
        const isReshaped = isShared || [value, before].some((each) => each === ABSENT || isRecord(each));
        changes.push({ record, path: this.pathOf(record) ?? watched.path, step, value, isReshaped, isSuperseded });
      };
      for (const step of steps) {
        const value = unwrap(record[step]);
        const before = seen.get(step);
        if (Object.is(value, before) && (value !== undefined || seen.has(step))) continue;
        note(step, value, seen.has(step) ? before : ABSENT);
        seen.set(step, value);
      }
      for (const [step, before] of seen.size > steps.length ? seen : []) {
        if (Object.hasOwn(record, step)) continue;
        note(step, ABSENT, before);
        seen.delete(step);
      }
      // An effect stays subscribed to the keys that it has read, and needs to run again only for new ones.
      if (watched.hasNewKeys || changes.slice(known).some(({ isReshaped }) => isReshaped)) watched.effect?.run();
      watched.hasNewKeys = false;
    }
    return changes;
  }
}
