/** Which rules have read which values, so that a change runs just those again. */
import { drain, ensure, isArray, isContainer } from '../../core/objects.js';
import { pathKey, pathOf, type Path } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import { snapshot, withOwnList } from './copies.js';
import type { FieldValue } from './field-value.js';
import type { PlaceIndex } from './places.js';
import { ABSENT, isRecord, lookUp, sameData, stepsOf } from './tree.js';

/** One call of a field's rules. */
export interface Reader {
  onChange(): void;
}

/** Something that a rule has read, and how to read it again. */
interface Probe {
  read(): unknown;
  seen: unknown;
}

interface ValuesHost {
  readonly root: Values;
}

/** Stand for any record of their kind, as reading `values.user` alone depends on nothing inside it. */
const LIST = Symbol('list');
const OBJECT = Symbol('object');

export class Dependencies {
  readonly #store: ValuesHost;
  readonly #places: PlaceIndex<FieldValue>;
  /** By reader, then by what it asked. */
  readonly #probes = new Map<Reader, Map<string, Probe>>();
  readonly #readersByKey = new Map<string, Set<Reader>>();
  readonly #unverified = new Set<string>();
  /** An aborted rule may go on reading. */
  readonly #released = new WeakSet<Reader>();

  constructor(store: ValuesHost, places: PlaceIndex<FieldValue>) {
    this.#store = store;
    this.#places = places;
  }

  /** Reads for `reader`, which is told when the result changes. */
  track<T>(reader: Reader, kind: 'field' | 'value' | 'shape', key: string, read: () => T): T {
    const seen = read();
    if (this.#released.has(reader)) return seen;
    ensure(this.#probes, reader, () => new Map<string, Probe>()).set(`${kind} ${key}`, { read, seen: snapshot(seen) });
    if (kind !== 'shape') ensure(this.#readersByKey, key, () => new Set()).add(reader);
    return seen;
  }

  release(reader: Reader | undefined): void {
    if (!reader) return;
    this.#released.add(reader);
    for (const question of this.#probes.get(reader)?.keys() ?? []) {
      const key = question.slice(question.indexOf(' ') + 1);
      const readers = this.#readersByKey.get(key);
      if (readers?.delete(reader) && !readers.size) this.#readersByKey.delete(key);
    }
    this.#probes.delete(reader);
  }

  hasReaders(key: string): boolean {
    return this.#readersByKey.has(key);
  }

  /** Tells the readers that would now read something else: those of the value at `key`, or else any. */
  verify(key?: string): void {
    for (const reader of (key === undefined ? this.#probes.keys() : this.#readersByKey.get(key)) ?? []) {
      const all = this.#probes.get(reader)!;
      const probes = key === undefined ? [...all.values()] : [all.get(`field ${key}`), all.get(`value ${key}`)];
      if (probes.some((probe) => probe && !sameData(probe.seen, probe.read()))) reader.onChange();
    }
  }

  /** As `verify`, and again at `catchUp`: for a field whose controls have been read, and whose data may yet follow them. */
  verifyTwice(key: string): void {
    if (!this.hasReaders(key)) return;
    this.#unverified.add(key);
    this.verify(key);
  }

  catchUp(): void {
    drain(this.#unverified, (key) => this.verify(key));
  }

  /** What is at `path` once disabled fields are left out. */
  #visibleAt(path: Path): unknown {
    const key = pathKey(path);
    const field = this.#places.at(key);
    if (field) return field.answer;
    const value = lookUp(this.#store.root, path);
    if (!isRecord(value) || !this.#places.hasFieldsBelow(key) || !path.length) return value;
    // Not `stepsOf`, which would list all the rows to look at the first.
    let isEmpty = true;
    for (const step in value) {
      if (this.#visibleAt([...path, step]) !== ABSENT) return value;
      isEmpty = false;
    }
    return isEmpty ? value : ABSENT;
  }

  #visibleSteps(path: Path): string[] {
    const record = lookUp(this.#store.root, path);
    const steps = isRecord(record) ? stepsOf(record).map(String) : [];
    return steps.filter((step) => this.#visibleAt([...path, step]) !== ABSENT);
  }

  #lengthOf(path: Path): number {
    const list = lookUp(this.#store.root, path);
    let length = isArray(list) ? list.length : 0;
    while (length && this.#visibleAt([...path, length - 1]) === ABSENT) length--;
    return length;
  }

  /** A read-only view of the values that notes what `reader` reads. */
  view(reader: Reader, path: Path = [], target: object = {}): Values {
    const read = (step: string): unknown => {
      // `values['user.name']` is as good as `values.user.name`.
      const next = path.length || Object.hasOwn(this.#store.root, step) ? [...path, step] : pathOf(step);
      const key = pathKey(next);
      const found = this.track(reader, 'value', key, () => {
        const value = this.#visibleAt(next);
        const hasParts = !this.#places.at(key) && (isContainer(value) || this.#places.hasFieldsBelow(key));
        return hasParts && isRecord(value) ? (isArray(value) ? LIST : OBJECT) : value;
      });
      return found === LIST || found === OBJECT
        ? this.view(reader, next, found === LIST ? [] : {})
        : withOwnList(found);
    };
    const length = (): number => this.track(reader, 'shape', `${pathKey(path)}#`, () => this.#lengthOf(path));
    const isOwn = (step: string | symbol): step is string => typeof step === 'string' && !step.startsWith('__v_');

    return new Proxy(target as Values, {
      get: (_, step) => {
        if (step === 'length' && isArray(target)) return length();
        const value = isOwn(step) ? read(step) : ABSENT;
        return value === ABSENT ? (Reflect.get(target, step) as unknown) : value;
      },
      has: (_, step) => step in target || (isOwn(step) && read(step) !== ABSENT),
      ownKeys: () => [
        ...this.track(reader, 'shape', pathKey(path), () => this.#visibleSteps(path)),
        ...Reflect.ownKeys(target),
      ],
      getOwnPropertyDescriptor: (_, step) => {
        if (Object.hasOwn(target, step) || !isOwn(step)) return Reflect.getOwnPropertyDescriptor(target, step);
        const next = [...path, step];
        const isThere = this.track(reader, 'shape', `${pathKey(next)}?`, () => this.#visibleAt(next) !== ABSENT);
        return isThere ? { get: () => read(step), enumerable: true, configurable: true } : undefined;
      },
      set: () => false,
      deleteProperty: () => false,
    });
  }
}
