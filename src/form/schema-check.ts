import { report } from '../core/errors.js';
import { clone, ensure, isThenable, NONE, same } from '../core/objects.js';
import { keyOfName, pathKey } from '../core/paths.js';
import { inTime, unchecked } from '../core/runner.js';
import { isSchema, ownerOf, runSchema, type SchemaOutcome } from '../core/schema.js';
import type { Failure, Rules, Schema, ValidationSchema, Values } from '../core/types.js';
import type { Field } from './field.js';
import type { FormModel } from './form-model.js';

/** Applies a form's `validationSchema`, and hands each issue to its field. */
export class SchemaCheck {
  source?: ValidationSchema;
  /** What the schema made of the values, if it passed them. */
  output?: Values;
  /** Set while the schema has not answered. */
  running?: object;
  readonly #form: FormModel;
  #schema?: Schema;
  #rules?: Map<string, Rules>;
  #stale = false;
  #broke = false;
  #withIssues: Iterable<Field> = NONE;
  readonly #waiting = new Set<Field>();

  constructor(form: FormModel) {
    this.#form = form;
  }

  use(source: ValidationSchema | undefined): void {
    const isReplacement = this.#schema && isSchema(source);
    if (source === this.source) return;
    this.source = source;
    this.#schema = isSchema(source) ? source : undefined;
    this.#rules =
      source && !isSchema(source)
        ? new Map(Object.entries(source).map(([name, rules]) => [keyOfName(name), rules]))
        : undefined;
    this.#stale = true;
    // A host may make a new schema at every render. Turning pending for it would cause the next render.
    if (isReplacement) this.#form.schedule();
    else for (const field of this.#form.all()) this.#form.reread(field, true);
  }

  rulesFor({ path }: Field): Rules {
    return this.#rules && path && this.#rules.get(pathKey(path));
  }

  /** The values have changed, at `field` if it is given. */
  invalidate(field = this.#form.root): void {
    if (!this.#schema) return;
    this.#stale = true;
    this.#waiting.add(field).add(this.#form.root);
  }

  retry(): void {
    if (this.#broke) this.invalidate();
  }

  update(): void {
    if (!this.#stale) return;
    const form = this.#form;
    const run = {};
    const isCurrent = (): boolean => this.running === run;
    const fail = (error: unknown): void => {
      if (!isCurrent()) return;
      report('The validationSchema could not be checked.', error);
      this.#apply(undefined);
    };
    this.#stale = false;
    form.finish(this.running);
    this.running = run;
    try {
      const outcome = this.#schema
        ? runSchema(this.#schema, clone(form.values.store.tree))
        : { issues: [], value: undefined };
      if (!isThenable(outcome)) return this.#apply(outcome);
      form.work.add(run);
      this.#setWaiting(true);
      inTime(outcome).then((answer) => (isCurrent() && !this.#stale ? this.#apply(answer) : form.finish(run)), fail);
    } catch (error) {
      fail(error);
    }
  }

  #setWaiting(waiting: boolean): void {
    for (const field of this.#waiting) {
      if (field.awaitsSchema !== waiting) this.#form.recheck(field);
      field.awaitsSchema = waiting;
    }
  }

  #apply(outcome: SchemaOutcome | undefined): void {
    const form = this.#form;
    const found = new Map<Field, Failure[]>(outcome ? NONE : [[form.root, [unchecked('schema')]]]);
    for (const { path, message } of outcome?.issues ?? NONE) {
      const owner = ownerOf(path, (above) => form.values.fieldAt(above));
      ensure(found, owner && !owner.disabled ? owner : form.root, () => []).push({ key: 'schema', literal: message });
    }
    for (const field of new Set([...this.#withIssues, ...found.keys()])) {
      const issues = found.get(field) ?? NONE;
      const [before, after] = [field.schemaIssues, issues].map((list) => list.map(({ literal }) => literal));
      if (same(before, after)) continue;
      field.schemaIssues = issues;
      form.recheck(field);
    }
    this.#withIssues = [...found.keys()];
    this.#broke = !outcome;
    this.output = found.size ? undefined : (outcome?.value as Values | undefined);
    this.#setWaiting(false);
    this.#waiting.clear();
    form.finish(this.running);
    this.running = undefined;
  }
}
