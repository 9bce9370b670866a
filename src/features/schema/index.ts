/** A form's `validationSchema`: a schema whose issues go to their fields, or rules by path. */
import { report } from '../../core/errors.js';
import { unchecked } from '../../core/failures.js';
import { omitEmpty, runFormSchema, type SchemaField } from '../../core/form-schema.js';
import { ensure, NONE } from '../../core/objects.js';
import { keyOfName, nameOfPath } from '../../core/paths.js';
import { inTime } from '../../core/runner.js';
import { isSchema, type SchemaOutcome } from '../../core/schema.js';
import { isThenable } from '../../core/thenables.js';
import type { Failure, Rules, Schema, ValidationSchema, Values } from '../../core/types.js';
import type { Field, Form } from '../../kernel/index.js';
import { rules, type RuleSource } from '../rules/index.js';
import { defaultIn, isRequiredIn } from './descriptions.js';
import { runZod } from './zod.js';

const checks = new WeakMap<Form, SchemaCheck>();

class SchemaCheck {
  rules: Map<string, Rules> | undefined;
  /** What the schema made of the values, if it passed them. */
  output: Values | undefined;
  issues = new Map<Field, Failure[]>();
  /** The fields that have changed since the schema last answered. */
  readonly waiting = new Set<Field>();
  /** Set while the schema has not answered. */
  run: object | undefined;
  readonly #form: Form;
  #source: ValidationSchema | undefined;
  #schema: Schema | undefined;
  #isStale = false;
  /** The schema has answered with a promise before, so it waits for the moment that `validate-on` names. */
  #isSlow = false;
  /** By key: whether the schema requires that field. */
  readonly #required = new Map<string, boolean>();
  /** Those that have yet to be offered the schema's default. */
  readonly #fresh = new Set<Field>();

  constructor(form: Form) {
    this.#form = form;
  }

  /** With `again`, rules by path are read anew, as they may have changed in place. */
  use(source: ValidationSchema | undefined, again = false): void {
    if (again) this.#required.clear();
    if (source === this.#source && !(again && this.rules)) return;
    const isReplacement = this.#schema && isSchema(source);
    this.#source = source;
    const wasRequired = new Map(this.#required);
    this.#required.clear();
    this.#schema = isSchema(source) ? source : undefined;
    const byPath = source && !isSchema(source) && Object.entries(source);
    this.rules = byPath ? new Map(byPath.map(([name, each]) => [keyOfName(name), each])) : undefined;
    this.#isStale = true;
    for (const field of isReplacement ? this.#form.all : NONE)
      if (this.requires(field) !== !!wasRequired.get(field.key)) field.recheck();
    // A host may make a new schema at every render. Turning pending for it would cause the next render.
    for (const field of isReplacement ? NONE : this.#form.all) {
      this.noteNew(field);
      field.reread();
    }
  }

  noteNew(field: Field): void {
    if (this.#schema) this.#fresh.add(field);
    this.invalidate(field);
  }

  /** The values have changed, at `field` if it is given. */
  invalidate(field = this.#form.root): void {
    if (!this.#schema) return;
    this.#isStale = true;
    this.waiting.add(field).add(this.#form.root);
  }

  /** A field that starts with nothing starts with the schema's default. */
  offerDefaults(): void {
    const { values } = this.#form;
    for (const field of this.#fresh) {
      if (field.path && !field.value.isRead) continue;
      this.#fresh.delete(field);
      const isUnset = field.path && field.reading.blank && !field.value.isGiven && !field.marks.isDirty;
      const offered =
        isUnset && this.#schema && values.initial.givenFor(field) === undefined
          ? defaultIn(this.#schema, field.path!)
          : undefined;
      if (offered == null) continue;
      values.give([[values.pathIn(values.stored, field), offered]]);
      this.#form.afterLoad(() => field.value.setDefault(field.value.storedOrRead));
    }
  }

  #ask(schema: Schema): SchemaOutcome | PromiseLike<SchemaOutcome> {
    const { values, host, root } = this.#form;
    const fields = [...values.places.values()];
    const input = (): Values => {
      const copy = values.copy();
      return host!.omitEmpty
        ? omitEmpty(
            copy,
            fields.map((field) => values.pathIn(values.toSubmit, field)),
          )
        : copy;
    };
    const described = (field: Field): SchemaField => ({
      name: field.name,
      path: field.path!,
      held: field.reading.disabled ? () => field.value.storedOrRead : undefined,
    });
    const form = {
      values: input,
      fields: () => [...values.places.values()].map(described),
      report: (text: string) => root.report(text),
    };
    return runFormSchema(schema, form, { runStandard: runZod });
  }

  requires({ path, key, form }: Field): boolean {
    const schema = this.#schema;
    const omitsEmpty = form.host!.omitEmpty;
    return !!schema && !!path && ensure(this.#required, key, () => isRequiredIn(schema, path, { omitsEmpty }));
  }

  /** The field has changed, and the schema has yet to answer for that. */
  isWaitingFor(field: Field): boolean {
    return (this.#isStale || !!this.run) && this.waiting.has(field);
  }

  /** All that has changed is in fields whose moment has not come. */
  get #isDeferred(): boolean {
    const changed = [...this.waiting].filter((field) => field.path && this.#form.has(field));
    const isDeferred = ({ marks, boxes }: Field): boolean =>
      boxes.length ? boxes.some(isDeferred) : marks.isDeferred && marks.isDirty;
    return this.#isSlow && changed.length > 0 && changed.every(isDeferred);
  }

  #showPending(): void {
    for (const field of this.waiting) if (!field.verdict.isWaiting) field.recheck();
  }

  /** With `isWanted`, someone waits for the verdicts. */
  update(isWanted: boolean): void {
    if (!this.#isStale) return;
    if (!isWanted && this.#isDeferred) return this.#showPending();
    const form = this.#form;
    const run = {};
    const fail = (error: unknown): void => {
      if (this.run !== run) return;
      report('The validationSchema could not be checked.', error);
      this.#apply(undefined);
    };
    const answer = (outcome: SchemaOutcome): void =>
      this.run === run && !this.#isStale ? this.#apply(outcome) : form.finish(run);
    this.#isStale = false;
    form.finish(this.run);
    this.run = run;
    try {
      const outcome = this.#schema ? this.#ask(this.#schema) : { issues: [], value: undefined };
      if (!isThenable(outcome)) return this.#apply(outcome);
      this.#isSlow = true;
      form.start(run);
      this.#showPending();
      inTime(outcome).then(answer, fail);
    } catch (error) {
      fail(error);
    }
  }

  /** `undefined` if the schema gave no answer. */
  #apply(outcome: SchemaOutcome | undefined): void {
    const form = this.#form;
    const { root } = form;
    const found = new Map<Field, Failure[]>(outcome ? NONE : [[root, [unchecked('schema')]]]);
    for (const { path, message } of outcome?.issues ?? NONE) {
      const field = form.ownerOf(path);
      // A disabled field shows nothing, and an issue must never be lost.
      const owner = field?.reading.disabled ? undefined : field;
      const name = owner || !path.length ? undefined : (field?.name ?? nameOfPath(path));
      const about = name && keyOfName(name);
      ensure(found, owner ?? root, () => []).push({ key: 'schema', literal: message, about, name });
    }
    const textsOf = (issues: readonly Failure[] = NONE): string =>
      issues.map(({ about, literal }) => `${about}:${literal}`).join();
    for (const field of new Set([...this.issues.keys(), ...found.keys(), ...this.waiting]))
      if (field.verdict.isWaiting || textsOf(this.issues.get(field)) !== textsOf(found.get(field))) field.recheck();
    this.issues = found;
    this.output = outcome?.issues.length ? undefined : (outcome?.value as Values | undefined);
    this.waiting.clear();
    form.finish(this.run);
    this.run = undefined;
  }
}

export interface SchemaFeature extends RuleSource {
  name: 'schema';
  /** Runs a Standard Schema in a better way than by its standard method, if it knows of one. */
  runStandard: typeof runZod;
}

export const schema: SchemaFeature = {
  name: 'schema',
  needs: [rules],
  runStandard: runZod,

  refresh(field) {
    const { form } = field;
    const check = checks.get(form);
    if (field === form.root) {
      check?.use(form.host!.validationSchema ?? undefined, true);
      check?.invalidate();
    } else if (!field.value.isRead && !field.whole) check?.noteNew(field);
  },

  update(form, keys) {
    const source = form.host?.validationSchema ?? undefined;
    const check = source ? ensure(checks, form, () => new SchemaCheck(form)) : checks.get(form);
    if (!check) return;
    check.use(source);
    for (const key of keys) check.invalidate(form.values.places.get(key));
    check.offerDefaults();
  },

  willCheck(form, isAsked, isWanted) {
    // It may read more than the values.
    if (isAsked) checks.get(form)?.invalidate();
    checks.get(form)?.update(isAsked || isWanted);
  },

  check(field, failures) {
    const check = checks.get(field.form);
    failures.push(...(check?.issues.get(field) ?? NONE));
    if (check?.isWaitingFor(field)) field.verdict.waitForAnswer();
    if (check?.requires(field)) field.verdict.require();
  },

  rulesFor: ({ form, path, key }) => path && checks.get(form)?.rules?.get(key),

  output: (form) => checks.get(form)?.output,
};
