/** In a bound form a value's marks outlast its control, as when the user leaves a tab and returns. */
import { childOf, isRecord, lookUp, same, traceLineage } from '../../core/data.js';
import { findLikeRow } from '../../core/likeness.js';
import { ensure } from '../../core/objects.js';
import { type Path, pathKey } from '../../core/paths.js';
import { followPath } from '../../core/row-identity.js';
import { tracedSnapshot } from '../../core/tree.js';
import type { Values } from '../../core/types.js';
import type { Field, Form } from '../../kernel/index.js';

export class KeptMarks {
  /** One of the fields that have left had been edited, so the form stays `$dirty`. */
  isDirty = false;
  readonly #form: Form;
  /**
   * The fields that have left. The outer key is the row that a field was in, or `this` outside any row. The inner key
   * is the rest of the field's path.
   */
  #fields = new WeakMap<object, Map<string, Field>>();
  /** The values at the last attempt to submit, if that failed. */
  #refused: Values | undefined;

  constructor(form: Form) {
    this.#form = form;
  }

  #placeOf(path: Path): [fields: Map<string, Field>, rest: string] {
    const depth = path.findLastIndex((step) => typeof step === 'number') + 1;
    const list = lookUp(this.#form.values.stored.root, path.slice(0, depth - 1));
    const row = depth ? childOf(list, path[depth - 1]!) : undefined;
    const [owner, rest] = isRecord(row) ? [traceLineage(row), path.slice(depth)] : [this, path];
    return [ensure(this.#fields, owner, () => new Map<string, Field>()), pathKey(rest)];
  }

  keep(field: Field): void {
    const { values } = this.#form;
    // The field's row has gone or moved, and its path is another row's now.
    if (!same(values.storedFor(field), field.value.stored)) return;
    const [fields, rest] = this.#placeOf(values.pathIn(values.stored, field));
    fields.set(rest, field);
    this.isDirty ||= field.marks.isDirty;
  }

  /** Gives a field that has just been drawn the marks that its value had. */
  handOn(field: Field): void {
    const { values, record } = this.#form;
    const path = values.pathIn(values.stored, field);
    const [fields, rest] = this.#placeOf(path);
    const former = fields.get(rest);
    fields.delete(rest);
    if (former && !this.#form.has(former)) field.inherit(former);
    // If the value was there at the failed submit, its error shows at once.
    const then = this.#refused && followPath(path, values.stored.root, this.#refused, record.rules.keyOf, findLikeRow);
    if (then && lookUp(this.#refused, then) !== undefined) field.marks.markSubmitted();
  }

  noteAttempt({ isRefused }: { isRefused: boolean }): void {
    this.#refused = isRefused ? tracedSnapshot(this.#form.values.stored.root) : undefined;
  }

  clear(): void {
    this.#fields = new WeakMap();
    this.#refused = undefined;
    this.isDirty = false;
  }
}
