import { aboutField, refuse, report } from '../core/errors.js';
import { clone, compact, isArray, isContainer, isPlain, NONE, same } from '../core/objects.js';
import { getPath, hasPath, MAX_DEPTH, pathKey, pathOf, setPath, type Path } from '../core/paths.js';
import { ownerOf } from '../core/schema.js';
import type { Values } from '../core/types.js';
import type { Field } from './field.js';
import type { FormModel } from './form-model.js';
import { ValueStore, type Reader } from './value-store.js';

type Visit = (path: Path, value: unknown, field: Field | undefined) => void;

/** Keeps the fields' values and the nested values in step, in both directions. */
export class FormValues {
  readonly store = new ValueStore();
  /** The initial values that were given, as opposed to found in controls. */
  readonly initial: Values = {};
  readonly #form: FormModel;
  readonly #byPath = new Map<string, Field>();
  /** How many fields have their place inside each container. */
  readonly #fieldsBelow = new Map<string, number>();

  constructor(form: FormModel) {
    this.#form = form;
  }

  fieldAt(path: Path): Field | undefined {
    return this.#byPath.get(pathKey(path));
  }

  /** By its name, however the path is spelt. */
  fieldNamed(name: string): Field | undefined {
    return this.#form.fields.get(name) ?? this.fieldAt(pathOf(name));
  }

  /** Another field, or a kept value, for a rule that will run again when it changes. */
  find(name: string, reader: Reader): { value: unknown; label: string } | undefined {
    const field = this.fieldNamed(name);
    const path = field?.path ?? pathOf(name);
    this.store.track(reader, pathKey(path));
    return (
      field ?? (hasPath(this.store.tree, path) ? { value: getPath(this.store.tree, path), label: name } : undefined)
    );
  }

  /** Gives a named field its place. With `fill`, a value that waits there goes into its controls. */
  place(field: Field, fill: boolean): void {
    const { name } = field;
    const complain = (cause: unknown): void => field.reportOnce(aboutField(name, cause));
    const path = pathOf(name, complain);
    if (name === '__proto__') return;
    const key = pathKey(path);
    if (this.#fieldsBelow.has(key) || ownerOf(path, (above) => this.fieldAt(above))) {
      return complain('another field has its place in the values, so it is left out of them.');
    }

    field.path = compact(path);
    this.#byPath.set(key, field);
    this.#countBelow(path, 1);
    this.store.notify(key);
    if (fill && hasPath(this.store.tree, path)) field.write(getPath(this.store.tree, path));
  }

  #countBelow(path: Path, change: 1 | -1): void {
    for (let depth = 1; depth < path.length; depth++) {
      const key = pathKey(path.slice(0, depth));
      const count = (this.#fieldsBelow.get(key) ?? 0) + change;
      if (count) this.#fieldsBelow.set(key, count);
      else this.#fieldsBelow.delete(key);
    }
  }

  displace(field: Field, keepValue: boolean): void {
    const { path } = field;
    if (!path) return;
    field.path = undefined;
    this.#byPath.delete(pathKey(path));
    this.#countBelow(path, -1);
    this.store.notify(pathKey(path));
    if (!keepValue) this.store.remove(path);
  }

  /** Reads a field's controls. Returns whether its value changed. */
  read(field: Field): boolean {
    const { value, blank, disabled } = field.read();
    const changed = !same(value, field.value);
    // Being disabled while a request is out is no edit.
    if (changed && !disabled && !field.disabled) field.serverErrors = NONE;
    if (field.initial === undefined) field.initial = clone(value);
    field.value = clone(value);
    field.blank = blank;
    field.disabled = disabled;
    if (field.path) {
      if (disabled) this.store.remove(field.path);
      else this.store.set(field.path, field.reportedValue);
    }
    return changed;
  }

  /** Calls `visit` for each value that belongs to a field, or has no parts that could. */
  #walk(container: Values, visit: Visit, base: Path = []): void {
    for (const key of Object.keys(container)) {
      const value = container[key];
      const path = base.length ? [...base, isArray(container) ? +key : key] : pathOf(key);
      const field = this.fieldAt(path);
      const hasParts = isArray(value)
        ? value.some(isContainer) || this.#fieldsBelow.has(pathKey(path))
        : isPlain(value) && Object.keys(value).length;
      if (key === '__proto__') continue;
      if (field || !hasParts) visit(path, value, field);
      else if (path.length < MAX_DEPTH) this.#walk(value as Values, visit, path);
      else refuse(aboutField(pathKey(path), `values may nest at most ${MAX_DEPTH} deep.`));
    }
  }

  #keep(path: Path, value: unknown): void {
    // `{ user: null }` or `{ rows: [] }` must not wipe out the values of the fields below it.
    if (!this.#fieldsBelow.has(pathKey(path))) this.store.set(path, value);
  }

  /** Writes each value to its field, or keeps it for a field to come. */
  merge(values: Values): void {
    this.#walk(values, (path, value, field) => (field ? field.write(value) : this.#keep(path, value)));
  }

  /** Makes `values` the only ones. `isSpared` names the paths to leave as they are. */
  replace(values: Values, isSpared: (path: Path, value: unknown) => boolean): void {
    const given = new Map<string, Parameters<Visit>>();
    try {
      this.#walk(values, (...entry) => given.set(pathKey(entry[0]), entry));
    } catch (cause) {
      // Assignments are applied later, where a throw would reach nobody.
      return report((cause as Error).message);
    }
    this.#walk(this.store.tree, (path, _, field) => {
      if (given.has(pathKey(path)) || isSpared(path, undefined)) return;
      if (field) field.write(null);
      else this.store.remove(path);
    });
    this.store.prune();
    for (const [path, value, field] of given.values()) {
      if (isSpared(path, value)) continue;
      if (!field) this.#keep(path, value);
      else if (!same(value, field.reportedValue)) field.write(value);
    }
  }

  /** Makes `values` initial ones. With `show`, they go into the fields that the user has not changed. */
  setInitial(values: Values, show: boolean): void {
    this.#walk(values, (path, value, field) => {
      setPath(this.initial, path, clone(value));
      if (!field) return show && this.#keep(path, value);
      field.initial = clone(value ?? null);
      if (show && !field.dirty) this.restore(field);
      this.#form.republish(field);
    });
  }

  /** The given initial value of a field's path, if there is one. */
  givenInitial({ path }: Field): unknown {
    return path && hasPath(this.initial, path) ? clone(getPath(this.initial, path) ?? null) : undefined;
  }

  restore(field: Field): void {
    if (field.initial !== undefined) field.write(field.initial);
    // Taken again from the control, which may have changed its type or its form.
    field.initial = undefined;
    this.#form.reread(field);
  }

  /** Puts back the initial values that no field holds. */
  restoreKept(): void {
    this.#walk(this.initial, (path, value, field) => field || this.#keep(path, value));
  }
}
