/** Stands in for the element of `useForm` while there is none, as under `v-if` or in a closed dialog. */
import { toRaw } from 'vue';
import { childOf, isRecord, keysOf, lookUp } from '../core/data.js';
import { refuse } from '../core/errors.js';
import { isOtherRecord, merge, type MergeRules } from '../core/merge.js';
import { isPlain, toList } from '../core/objects.js';
import { MAX_DEPTH, type Path, pathOf } from '../core/paths.js';
import { keyIn } from '../core/row-identity.js';
import { ownCopy, Tree } from '../core/tree.js';
import type { Values } from '../core/types.js';
import type { VForm } from '../elements/v-form.js';
import type { FieldSelector, ResetMode, ResetOptions } from '../kernel/index.js';

/** `given` laid over `current` as `setValues` would. Neither is changed. */
function laidOver(current: Values, given: Values): Values {
  const result = new Tree(current);
  const lay = (path: Path, value: unknown): void => {
    if (!isPlain(value) || !isPlain(result.get(path)) || path.length > MAX_DEPTH) return void result.set(path, value);
    for (const key of keysOf(value)) lay([...path, key], value[key]);
  };
  // `'user.name'` is a field's name if the values have a `user`.
  for (const key of keysOf(given))
    lay(isRecord(childOf(current, pathOf(key)[0]!)) ? pathOf(key) : [key], ownCopy(childOf(given, key)));
  return result.root;
}

export class Unmounted implements MergeRules {
  /** What the next element starts from. */
  initial: Values | undefined;
  readonly #values: Values;
  #recordKey: string | undefined;
  /** The calls about marks and errors, which only an element has. */
  #calls: [name: string, args: readonly unknown[]][] = [];

  constructor(values: Values, initial: object | undefined) {
    this.#values = values;
    this.initial = initial as Values | undefined;
  }

  readonly keyOf = (record: unknown): string | undefined => keyIn(record, this.#recordKey);

  takeOver(element: VForm): void {
    this.initial = ownCopy(element.currentInitialValues) ?? this.initial;
    this.#recordKey = element.recordKey;
  }

  /** In a microtask, when its fields have been drawn. */
  handOver(element: VForm): void {
    for (const [name, args] of this.#calls.splice(0)) queueMicrotask(() => element[name as 'pause'](...(args as [])));
  }

  #put(next: Values): void {
    for (const key of Object.keys(this.#values)) if (!Object.hasOwn(next, key)) delete this.#values[key];
    Object.assign(this.#values, next);
  }

  /** As assigning `initialValues`. */
  load(next: Values): void {
    const isOther = isOtherRecord(this.initial, next, this.keyOf);
    if (isOther) this.#calls = [];
    this.#put(isOther ? ownCopy(next) : (merge(this.initial, toRaw(this.#values), ownCopy(next), this) as Values));
    this.initial = next;
  }

  #hasOtherKey(given: Values | undefined): boolean {
    return this.keyOf(given) !== undefined && isOtherRecord(this.initial, given, this.keyOf);
  }

  #reset({ values: given, ...marks }: ResetOptions = {}, { force, keepValues }: ResetMode = {}): void {
    if (given && !keepValues)
      this.initial = laidOver((!force && !this.#hasOtherKey(given) && this.initial) || {}, given);
    if (!keepValues) this.#put(ownCopy(this.initial ?? {}));
    this.#calls = Object.keys(marks).length ? [['resetForm', [marks, { keepValues: true }]]] : [];
  }

  #set(name: string, value: unknown): void {
    const values = new Tree(toRaw(this.#values));
    values.set(Object.hasOwn(values.root, name) ? [name] : pathOf(name), ownCopy(value));
    this.#put(values.root);
  }

  act(name: string, args: readonly unknown[]): void {
    const [first, second] = args as [Values | undefined, never];
    if (name === 'resetForm') this.#reset(first ?? undefined, second);
    else if (name === 'setValues') this.#put(laidOver(toRaw(this.#values), first!));
    else if (name === 'setFieldValue') this.#set(args[0] as string, second);
    else if (name === 'resetField')
      for (const each of toList(args[0] as FieldSelector).map((selector) => selector.replace(/\.\*$/, '')))
        this.#set(each, lookUp(this.initial, pathOf(each)));
    else if (name === 'markSaved')
      this.initial = this.#hasOtherKey(first) ? this.initial : ownCopy(first ?? this.#values);
    // With no fields, any verdict would be a pass.
    else if (/valid|submit/i.test(name)) refuse(`useForm: ${name}() needs a mounted <v-form ref="form">.`);
    else this.#calls.push([name, args]);
  }
}
