import { report } from '../core/errors.js';
import { runFormSchema, type SchemaForm } from '../core/form-schema.js';
import { ensure, isThenable, NONE } from '../core/objects.js';
import { keyOfName, type Path, pathKey } from '../core/paths.js';
import { inTime, unchecked } from '../core/runner.js';
import { defaultIn } from '../core/schema-defaults.js';
import { isSchema, type SchemaOutcome } from '../core/schema.js';
import type { Failure, Rules, Schema, ValidationSchema, Values } from '../core/types.js';
import type { Batch } from './batch.js';
import type { Field } from './field.js';

export interface SchemaFields {
  readonly root: Field;
  all(): Field[];
  ownerOf(path: Path): Field | undefined;
}

/** Applies a form's `validationSchema`, and hands each issue to its field. */
export class SchemaCheck {
  readonly #fields: SchemaFields;
  readonly #batch: Pick<Batch, 'schedule' | 'start' | 'finish'>;
  readonly #form: SchemaForm;
  #source?: ValidationSchema;
  #schema?: Schema;
  #rules?: Map<string, Rules>;
  #output?: Values;
  /** Set while the schema has not answered. */
  #run?: object;
  #isStale = false;
  #withIssues: Iterable<Field> = NONE;
  readonly #waiting = new Set<Field>();

  constructor(fields: SchemaFields, batch: Pick<Batch, 'schedule' | 'start' | 'finish'>, readValues: () => Values) {
    this.#fields = fields;
    this.#batch = batch;
    this.#form = {
      values: readValues,
      fields: () =>
        fields
          .all()
          .flatMap(({ name, isDisabled, value }) =>
            value.path ? { name, path: value.path, held: isDisabled ? () => value.held : undefined } : [],
          ),
      report: (message) => fields.root.reportOnce(message),
    };
  }

  /** What the schema made of the values, if it passed them. */
  get output(): Values | undefined {
    return this.#output;
  }

  get isRunning(): boolean {
    return !!this.#run;
  }

  use(source: ValidationSchema | undefined): void {
    const isReplacement = this.#schema && isSchema(source);
    // Rules by path are read again, as they may have changed in place.
    if (source === this.#source && !this.#rules) return;
    this.#source = source;
    this.#schema = isSchema(source) ? source : undefined;
    this.#rules =
      source && !isSchema(source)
        ? new Map(Object.entries(source).map(([name, rules]) => [keyOfName(name), rules]))
        : undefined;
    this.#isStale = true;
    // A host may make a new schema at every render. Turning pending for it would cause the next render.
    if (isReplacement) return this.#batch.schedule();
    for (const field of this.#fields.all()) {
      this.invalidate(field);
      field.reread();
    }
  }

  get hasSchema(): boolean {
    return !!this.#schema;
  }

  defaultAt(path: Path): unknown {
    return this.#schema && defaultIn(this.#schema, path);
  }

  rulesAt(key: string): Rules {
    return this.#rules?.get(key);
  }

  /** The values have changed, at `field` if it is given. */
  invalidate(field = this.#fields.root): void {
    if (!this.#schema) return;
    this.#isStale = true;
    this.#waiting.add(field).add(this.#fields.root);
  }

  update(): void {
    if (!this.#isStale) return;
    const run = {};
    const fail = (error: unknown): void => {
      if (this.#run !== run) return;
      report('The validationSchema could not be checked.', error);
      this.#apply(undefined);
    };
    const answer = (outcome: SchemaOutcome): void =>
      this.#run === run && !this.#isStale ? this.#apply(outcome) : this.#batch.finish(run);
    this.#isStale = false;
    this.#batch.finish(this.#run);
    this.#run = run;
    try {
      const outcome = this.#schema ? runFormSchema(this.#schema, this.#form) : { issues: [], value: undefined };
      if (!isThenable(outcome)) return this.#apply(outcome);
      this.#batch.start(run);
      for (const field of this.#waiting) field.verdict.setAwaitsSchema(true);
      inTime(outcome).then(answer, fail);
    } catch (error) {
      fail(error);
    }
  }

  /** `undefined` if the schema gave no answer. */
  #apply(outcome: SchemaOutcome | undefined): void {
    const { root } = this.#fields;
    const found = new Map<Field, Failure[]>(outcome ? NONE : [[root, [unchecked('schema')]]]);
    for (const { path, message } of outcome?.issues ?? NONE) {
      const field = this.#fields.ownerOf(path);
      // A disabled field shows nothing, and an issue must never be lost.
      const owner = field?.isDisabled ? undefined : field;
      const about = owner || !path.length ? undefined : pathKey(path);
      ensure(found, owner ?? root, () => []).push({ key: 'schema', literal: message, about });
    }
    for (const field of new Set([...this.#withIssues, ...found.keys()]))
      field.verdict.setSchemaIssues(found.get(field) ?? NONE);
    this.#withIssues = [...found.keys()];
    this.#output = outcome?.issues.length ? undefined : (outcome?.value as Values | undefined);
    for (const field of this.#waiting) field.verdict.setAwaitsSchema(false);
    this.#waiting.clear();
    this.#batch.finish(this.#run);
    this.#run = undefined;
  }
}
