/** Which rules have read which values, so that a change runs just those again. */
import type { FindField } from '../../core/bind-rule.js';
import { childOf, isRecord, keysOf, same } from '../../core/data.js';
import { displayName } from '../../core/messages.js';
import { ensure, isArray, isContainer, NONE } from '../../core/objects.js';
import { keyOfName, type Path } from '../../core/paths.js';
import { keyOf, snapshot, withOwnList } from '../../core/tree.js';
import type { Values } from '../../core/types.js';
import type { Form } from '../../kernel/index.js';

/** One call of a field's rules. */
export interface Reader {
  onChange(): void;
}

/** Something that a rule has read, and how to read it again. */
interface Probe {
  key: string;
  read(): unknown;
  seen: unknown;
}

/** Stand for any record of their kind, as reading `values.user` alone depends on nothing inside it. */
const LIST = Symbol('list');
const OBJECT = Symbol('object');

export const dependenciesByForm = new WeakMap<Form, Dependencies>();

export function dependenciesOf(form: Form): Dependencies {
  return ensure(dependenciesByForm, form, () => new Dependencies(form));
}

export class Dependencies {
  /** The keys of fields whose markup has changed, and so perhaps their label. */
  readonly refreshed = new Set<string>();
  readonly #form: Form;
  /** By reader, then by what it asked. */
  readonly #probes = new Map<Reader, Map<string, Probe>>();
  readonly #readersByKey = new Map<string, Set<Reader>>();
  /** An aborted rule may go on reading. */
  readonly #released = new WeakSet<Reader>();

  constructor(form: Form) {
    this.#form = form;
  }

  /** Reads for `reader`, which is told when the result changes. */
  #track<T>(reader: Reader, question: string, key: string, read: () => T): T {
    const seen = read();
    if (this.#released.has(reader)) return seen;
    const probes = ensure(this.#probes, reader, () => new Map<string, Probe>());
    probes.set(`${question} ${key}`, { key, read, seen: snapshot(seen) });
    ensure(this.#readersByKey, key, () => new Set()).add(reader);
    return seen;
  }

  release(reader: Reader | undefined): void {
    if (!reader) return;
    this.#released.add(reader);
    for (const { key } of this.#probes.get(reader)?.values() ?? NONE) {
      const readers = this.#readersByKey.get(key);
      if (readers?.delete(reader) && !readers.size) this.#readersByKey.delete(key);
    }
    this.#probes.delete(reader);
  }

  /** Tells the readers that would now read something else: those of the value at `key`, or with `''` any. */
  verify(key: string): void {
    for (const reader of (key ? this.#readersByKey.get(key) : this.#probes.keys()) ?? NONE) {
      const all = this.#probes.get(reader)!;
      const probes = key ? [all.get(`field ${key}`), all.get(`value ${key}`)] : [...all.values()];
      if (probes.some((probe) => probe && !same(probe.seen, probe.read()))) reader.onChange();
    }
  }

  /** What another field's controls hold, or else what the values have under that name. */
  findField(name: string, reader: Reader): ReturnType<FindField> {
    const form = this.#form;
    return this.#track(reader, 'field', form.find(name)?.key || keyOfName(name), () => {
      const field = form.find(name);
      if (field) return { value: field.reading.value, blank: field.reading.blank, label: displayName(field.subject) };
      const value = form.values.stored.get(form.values.pathFor(name));
      return value === undefined ? value : { value, label: name };
    });
  }

  /** A read-only view of the values that notes what `reader` reads. */
  view(reader: Reader, path: Path = NONE, target: object = {}): Values {
    const { values } = this.#form;
    const { places } = values;
    const read = (step: string): unknown => {
      // `values['user.name']` is as good as `values.user.name`.
      const next = path.length ? [...path, step] : values.pathFor(step);
      const key = keyOf(next);
      const found = this.#track(reader, 'value', key, () => {
        const value = values.toSubmit.get(next);
        const hasParts = !places.has(key) && isRecord(value) && (isContainer(value) || places.hasBelow(key));
        return hasParts ? (isArray(value) ? LIST : OBJECT) : value;
      });
      return found === LIST || found === OBJECT
        ? this.view(reader, next, found === LIST ? [] : {})
        : withOwnList(found);
    };
    const ask = <T>(question: string, answer: (record: Values) => T): T =>
      this.#track(reader, question, keyOf(path), () => answer((values.toSubmit.get(path) ?? {}) as Values));
    // A reactive host asks any object for its own flags.
    const isOwn = (step: string | symbol): step is string => typeof step === 'string' && !step.startsWith('__v_');
    return new Proxy(target as Values, {
      get: (_, step) => {
        if (step === 'length' && isArray(target)) return ask('length', ({ length }) => length ?? 0);
        const value = isOwn(step) ? read(step) : undefined;
        return value === undefined ? (Reflect.get(target, step) as unknown) : value;
      },
      has: (_, step) => step in target || (isOwn(step) && read(step) !== undefined),
      ownKeys: () => [...ask('keys', keysOf), ...Reflect.ownKeys(target)],
      getOwnPropertyDescriptor: (_, step) => {
        if (Object.hasOwn(target, step) || !isOwn(step)) return Reflect.getOwnPropertyDescriptor(target, step);
        const isThere = ask(`has ${step}`, (record) => childOf(record, step) !== undefined);
        return isThere ? { get: () => read(step), enumerable: true, configurable: true } : undefined;
      },
      set: () => false,
      deleteProperty: () => false,
    });
  }
}
