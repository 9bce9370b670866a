/** In a bound form a value's marks outlast its control, as when the user leaves a tab and returns. */
import { childOf, isRecord, lookUp, same, traceLineage } from '../../core/data.js';
import { findLikeRow } from '../../core/likeness.js';
import { ensure } from '../../core/objects.js';
import { type Path, pathKey } from '../../core/paths.js';
import { followPath } from '../../core/row-identity.js';
import type { Values } from '../../core/types.js';
import type { Field } from '../../kernel/field.js';
import type { Form } from '../../kernel/form.js';
import { tracedSnapshot } from '../../kernel/tree.js';

export class KeptMarks {
  /** A field that has left had been edited. */
  isDirty = false;
  readonly #form: Form;
  /** The fields that have left: by the row that each was in, or else by this object, and then by the rest of its path. */
  #fields = new WeakMap<object, Map<string, Field>>();
  /** The values at the last attempt to submit, if that failed. */
  #refused: Values | undefined;

  constructor(form: Form) {
    this.#form = form;
  }

  #placeOf(path: Path): [fields: Map<string, Field>, rest: string] {
    const depth = path.findLastIndex((step) => typeof step === 'number') + 1;
    const list = lookUp(this.#form.values.data.root, path.slice(0, depth - 1));
    const row = depth ? childOf(list, path[depth - 1]!) : undefined;
    const [owner, rest] = isRecord(row) ? [traceLineage(row), path.slice(depth)] : [this, path];
    return [ensure(this.#fields, owner, () => new Map<string, Field>()), pathKey(rest)];
  }

  keep(field: Field): void {
    const { values } = this.#form;
    // Its row has gone or moved, and another has its path now.
    if (!same(values.storedFor(field), field.data)) return;
    const [fields, rest] = this.#placeOf(values.pathIn(values.data, field));
    fields.set(rest, field);
    this.isDirty ||= field.isDirty;
  }

  /** For a field that has just been drawn. */
  handOn(field: Field): void {
    const { values, record } = this.#form;
    const path = values.pathIn(values.data, field);
    const [fields, rest] = this.#placeOf(path);
    const former = fields.get(rest);
    fields.delete(rest);
    if (former && !this.#form.has(former)) field.inherit(former);
    const then = this.#refused && followPath(path, values.data.root, this.#refused, record.rules.keyOf, findLikeRow);
    if (then && lookUp(this.#refused, then) !== undefined) field.markSubmitted();
  }

  noteAttempt({ isRefused }: { isRefused: boolean }): void {
    this.#refused = isRefused ? tracedSnapshot(this.#form.values.data.root) : undefined;
  }

  clear(): void {
    this.#fields = new WeakMap();
    this.#refused = undefined;
    this.isDirty = false;
  }
}
