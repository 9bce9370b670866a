/** What a reset ends on and `$modified` compares with: the values that were given, and else each field's default. */
import { childOf, isRecord, keysOf, raw, same } from '../core/data.js';
import { ensure, isArray, isEmpty, NONE } from '../core/objects.js';
import { keyOfName, type Path, pathKey } from '../core/paths.js';
import { isInList, keyOf, snapshot, Tree } from '../core/tree.js';
import type { Values } from '../core/types.js';
import type { Field } from './field.js';
import type { Form } from './form.js';
import { readDefaults } from './group.js';
import { call } from './hooks.js';
import type { FormValues } from './values.js';

function keysOfAll(...records: unknown[]): Set<string> {
  return new Set(records.filter(isRecord).flatMap(keysOf));
}

export class InitialValues {
  tree = new Tree();
  /** The app gave these as initial values. Otherwise they are only a copy of the first model. */
  isExplicit = false;
  /** Counts the times that the initial values were replaced. */
  version = 0;

  readonly #form: Form;
  readonly #values: FormValues;
  /**
   * The top-level keys under which something differs that is no field's value, such as the number of rows. `#stale` has
   * the keys to compare again.
   */
  readonly #differing = new Set<string>();
  readonly #stale = new Set<string>();
  /**
   * For each list that no given value mentions: its fields at the start, with their defaults. By these, an added,
   * removed or moved row is noticed.
   */
  #startLists = new Map<string, Values>();
  /** Those of the lists whose rows differ from the start. Unset when that must be worked out again. */
  #rearranged: readonly string[] | undefined;

  constructor(form: Form, values: FormValues) {
    this.#form = form;
    this.#values = values;
  }

  givenFor(field: Field): unknown {
    return field.path && this.tree.get(this.#values.pathIn(this.tree, field));
  }

  of(field: Field): unknown {
    const given = this.givenFor(field);
    return given === undefined ? field.value.default : given;
  }

  /**
   * Under `keep-values` a field leaves and its value stays. The value still needs an initial one, to be compared with
   * and reset to.
   */
  keepDefault(field: Field): void {
    if (!isInList(field.path!) && this.givenFor(field) === undefined) this.tree.set(field.path!, field.value.default);
  }

  /** A new `value` or `checked` attribute has given the field a new initial value. */
  takeDefault(field: Field): void {
    field.value.setDefault(readDefaults(field));
    // Not under a bound model, as a template writes the model's present values to those attributes.
    if (!this.#values.model && this.givenFor(field) !== undefined)
      this.tree.set(this.#values.pathIn(this.tree, field), field.value.default);
  }

  replace(values: Values, isExplicit = true): void {
    this.tree = new Tree(snapshot(values));
    call('willSetInitial', this.#form, this.tree);
    this.isExplicit = isExplicit;
    this.version++;
    this.changed();
  }

  /** These values equal the initial ones. From now on a reset brings back their very rows, and not copies. */
  useRowsOf(values: Values): void {
    this.tree = new Tree(snapshot(values));
  }

  /** Any field's `$modified` may have changed. */
  changed(): void {
    this.compareAgain(NONE);
    this.#form.afterLoad(() => this.noteStart(this.#startLists));
    for (const field of this.#form.fields.values()) field.redraw();
  }

  /** A copy of given values, in which a key like `'user.name'` is nested if the form knows it as a path. */
  adopt(given: object): Values {
    const nested = new Tree(raw(given) as Values);
    for (const key of Object.keys(nested.root)) {
      const [path, value] = [this.#values.pathForKey(key), nested.get([key])];
      if (path[0] !== key && nested.set([key], undefined)) nested.set(path, value);
    }
    return this.#values.adopt(nested.root) as Values;
  }

  /** Makes the values as they are now the initial ones. */
  takeCurrent(): void {
    for (const field of this.#form.fields.values()) field.value.setDefault(field.reading.withDisabled);
    this.replace(this.#values.stored.root);
  }

  // How the values differ from the initial ones.

  /** For each list that no given value mentions: its fields as they are now, with their defaults. */
  #markupLists(): Map<string, Values> {
    const lists = new Map<string, Values>();
    for (const { path, key, value } of this.#values.model ? NONE : this.#values.places.values()) {
      const depth = path!.findIndex((step) => typeof step === 'number');
      if (depth > 0 && this.tree.get(path!.slice(0, depth)) === undefined)
        ensure(lists, pathKey(path!.slice(0, depth)), (): Values => ({}))[key] = value.default;
    }
    return lists;
  }

  /** Takes the rows that the markup has now for those that it starts with: in all its lists, or `only` in these. */
  noteStart(only?: ReadonlyMap<string, unknown>): void {
    if (only?.size === 0) return;
    this.#startLists = new Map([...this.#markupLists()].filter(([key]) => !only || only.has(key)));
    this.#rearranged = NONE;
  }

  get #rearrangedLists(): readonly string[] {
    if (this.#rearranged || !this.#startLists.size || this.#values.model) return this.#rearranged ?? NONE;
    const lists = this.#markupLists();
    return (this.#rearranged = [...this.#startLists].flatMap(([key, start]) =>
      same(start, lists.get(key)) ? NONE : key,
    ));
  }

  compareAgain(path: Path): void {
    this.#rearranged = undefined;
    this.#stale.add(path.length ? String(path[0]) : '');
  }

  /** Whether anything differs other than the fields' own values: a row, or a key with no control. */
  #differsAround(current: unknown, initial: unknown, key: string): boolean {
    const { places } = this.#values;
    if (places.has(key)) return false;
    if (!places.hasBelow(key)) {
      // A key that only one side has is no difference while it is empty.
      const isEmptyOrAbsent = isEmpty(current) && isEmpty(initial) && [current, initial].includes(undefined);
      return !same(current, initial) && !isEmptyOrAbsent;
    }
    if (isRecord(initial) && !isRecord(current)) return true;
    if (isArray(initial) && isArray(current) && initial.length !== current.length) return true;
    return [...keysOfAll(current, initial)].some((step) =>
      this.#differsAround(childOf(current, step), childOf(initial, step), `${key}.${step}`),
    );
  }

  get differAroundFields(): boolean {
    const [current, initial] = [this.#values.stored.root, this.tree.root];
    if (this.#stale.size) {
      const steps = this.#stale.has('') ? [...this.#differing, ...keysOfAll(current, initial)] : this.#stale;
      for (const step of steps) {
        const differs = this.#differsAround(childOf(current, step), childOf(initial, step), keyOfName(step));
        if (differs) this.#differing.add(step);
        else this.#differing.delete(step);
      }
      this.#stale.clear();
    }
    return this.#differing.size + this.#rearrangedLists.length > 0;
  }

  /**
   * Just those of `values` that differ, nested, with a changed list whole. A key that is gone is `null`, as in a JSON
   * merge patch.
   */
  changes(values = this.#values.copy()): Values {
    const { places, stored } = this.#values;
    const rearranged = this.#rearrangedLists;
    const changeAt = (current: unknown, sent: unknown, initial: unknown, path: Path): unknown => {
      const key = keyOf(path);
      const field = places.get(key);
      if (field) return field.value.isModified ? sent : undefined;
      const hasFields = places.hasBelow(key);
      const isObject = isRecord(current ?? sent) && !isArray(current ?? sent);
      const hasParts = isObject && (isRecord(initial) || (initial === undefined && hasFields));
      const steps = [...(hasParts || hasFields ? keysOfAll(current, sent, initial) : NONE)];
      // A schema may turn some keys into others. If a changed one is gone from its output, the new ones count as changed.
      const isRenamed = steps.some(
        (step) => childOf(sent, step) === undefined && places.get(keyOf([...path, step]))?.value.isModified,
      );
      const changeOf = (step: string): unknown =>
        isRenamed && childOf(current, step) === undefined
          ? childOf(sent, step)
          : changeAt(childOf(current, step), childOf(sent, step), childOf(initial, step), [...path, step]);
      const inner = steps.map((step) => [step, changeOf(step)]).filter(([, change]) => change !== undefined);
      if (hasParts) return inner.length ? Object.fromEntries(inner) : undefined;
      const differs = inner.length || rearranged.includes(key) || this.#differsAround(current, initial, key);
      return differs ? (current === undefined ? (sent ?? null) : sent) : undefined;
    };
    const changes = (changeAt(stored.root, values, this.tree.root, NONE) ?? {}) as Values;
    // Such a list that has lost every row is no longer in the values, and has to be given as empty.
    for (const key of rearranged) if (!key.includes('.') && !places.hasBelow(key)) changes[key] ??= [];
    return changes;
  }
}
