import { aboutField, refuse } from '../core/errors.js';
import { toList } from '../core/objects.js';
import { keyOfName, pathOf, type Path } from '../core/paths.js';
import type { Field } from './field.js';
import type { FieldSelector } from './types.js';
import type { FieldValue } from './values/field-value.js';
import type { Places } from './values/places.js';

const NO_FIELD = 'the form has no such field.';

/** A form's fields, by name and by their place in the values. */
export class Fields {
  readonly #byName = new Map<string, Field>();
  readonly #places: Places<FieldValue>;
  #root?: Field;

  constructor(places: Places<FieldValue>) {
    this.#places = places;
  }

  /** Holds the errors of the form as a whole. */
  get root(): Field {
    return this.#root!;
  }

  /** Must come before any other use. */
  useRoot(field: Field): void {
    this.#root = field;
  }

  get size(): number {
    return this.#byName.size;
  }

  add(field: Field): void {
    this.#byName.set(field.name, field);
  }

  delete(field: Field): void {
    this.#byName.delete(field.name);
  }

  has(field: Field): boolean {
    return field === this.root || this.#byName.get(field.name) === (field.whole ?? field);
  }

  /** With the root first. */
  all(): Field[] {
    return [this.root, ...this.#byName.values()];
  }

  /** By its name as written. */
  get(name: string): Field | undefined {
    return this.#byName.get(name);
  }

  #of(value: FieldValue | undefined): Field | undefined {
    return value && this.get(value.listener.name);
  }

  /** By its name, however the path is spelt. */
  find(name: string): Field | undefined {
    return this.get(name) ?? this.#of(this.#places.at(keyOfName(name)));
  }

  /** `step1.email`, as vee-validate 2 names a field in a scope. */
  #inGroup(selector: string): Field | undefined {
    const [, group, name] = /^([^.]+)\.(.+)$/.exec(selector) ?? [];
    const field = name ? this.find(name) : undefined;
    return field?.source.groups.includes(group!) ? field : undefined;
  }

  require(name: string): Field {
    return this.find(name) ?? this.#inGroup(name) ?? refuse(aboutField(name, NO_FIELD));
  }

  /** The field or the box at `path`, or the nearest above it. */
  ownerOf(path: Path): Field | undefined {
    const field = this.#of(this.#places.ownerOf(path));
    const index = field?.boxes.length ? path[field.value.path!.length] : undefined;
    return (index !== undefined && field!.boxes.filter((box) => !box.isDisabled)[Number(index)]) || field;
  }

  /** Where an error with this name shows: on its field, or else on the form. */
  errorOwner(name: string): Field {
    return this.get(name) ?? this.ownerOf(pathOf(name)) ?? this.root;
  }

  /** `hasValue` tells of a list or an object that has no fields just now. */
  select(which: FieldSelector | undefined, hasValue: (name: string) => boolean): Field[] {
    if (which === undefined) return this.all();
    const where = (test: (field: Field) => boolean): Field[] => [...this.#byName.values()].filter(test);
    return toList(which).flatMap((selector) => {
      if (selector === '*') return where(({ source }) => !source.groups.length);
      if (!selector.endsWith('.*')) return this.require(selector);
      const group = selector.slice(0, -2);
      const fields = where(
        ({ source, name }) =>
          source.groups.includes(group) || name.startsWith(`${group}.`) || name.startsWith(`${group}[`),
      );
      return fields.length || hasValue(group) ? fields : refuse(aboutField(selector, NO_FIELD));
    });
  }
}

export function firstMessage({ failures }: Field): string {
  return failures[0]!.text!;
}

export function errorsOf<T>(fields: readonly Field[], pick: (field: Field) => T): Record<string, T> {
  // With no prototype it takes any name, `__proto__` too, and many times faster than `Object.fromEntries`.
  const errors = Object.create(null) as Record<string, T>;
  for (const field of fields) if (field.failures.length) errors[field.name] = pick(field);
  return Object.setPrototypeOf(errors, Object.prototype) as typeof errors;
}
