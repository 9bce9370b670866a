/** What a page can ask of a form, apart from submitting it. */
import { aboutField, quote, refuse } from '../core/errors.js';
import { isArray, isContainer, isPlain, NONE, toList } from '../core/objects.js';
import { pathOf } from '../core/paths.js';
import { ownerOf } from '../core/schema.js';
import type { Failure } from '../core/types.js';
import type { Field } from './field.js';
import type { FormModel } from './form-model.js';
import type {
  FieldErrors,
  FieldResult,
  FieldSelector,
  FieldsTouched,
  FormResult,
  ResetOptions,
  ValidationMode,
} from './types.js';

/** Applies `work` to up-to-date fields, and makes its effect readable before returning. */
export function change(form: FormModel, work: () => void): void {
  form.sync();
  form.batch(work);
  form.schedule();
  form.publish();
  if (!form.writing) form.binding.announce();
}

export function fieldNamed(form: FormModel, name: string): Field {
  return form.values.fieldNamed(name) ?? refuse(aboutField(name, 'the form has no such field.'));
}

export function select(form: FormModel, which: FieldSelector | undefined): Field[] {
  form.sync();
  if (which === undefined) return form.all();
  const where = (test: (field: Field) => boolean): Field[] => [...form.fields.values()].filter(test);
  return toList(which).flatMap((selector) => {
    if (selector === '*') return where(({ groups }) => !groups.length);
    if (!selector.endsWith('.*')) return fieldNamed(form, selector);
    const group = selector.slice(0, -2);
    return where(
      ({ groups, name }) => groups.includes(group) || name.startsWith(`${group}.`) || name.startsWith(`${group}[`),
    );
  });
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

export function resultOf(form: FormModel, fields: readonly Field[]): FormResult {
  return {
    valid: fields.every(({ failures, pending }) => !failures.length && !pending),
    errors: errorsOf(fields, firstMessage),
    values: form.schema.output ?? form.binding.current,
  };
}

export function activate(form: FormModel): void {
  if (form.active) return;
  form.sync();
  form.active = true;
  for (const field of form.all()) {
    field.initial = undefined;
    form.reread(field, true);
  }
}

/** Checks `fields` as they are now, and starts every check that waits. Returns whether all have answered. */
export function decide(form: FormModel, fields: readonly Field[]): boolean {
  form.waiters++;
  form.publish();
  form.waiters--;
  for (const field of fields) field.startChecks(true);
  // Asked from a listener that our own write set off, the verdicts are not in yet.
  return !form.busy && !form.schema.running && !fields.some((field) => field.undecided);
}

/** With `retries`, checks that gave no answer are made again. */
export function insist(form: FormModel, fields: readonly Field[], retries = true): void {
  activate(form);
  if (retries) form.schema.retry();
  for (const field of fields) field.insist(retries);
}

export function reveal(field: Field): void {
  field.revealed = true;
  field.release('submit');
}

export async function validate(
  form: FormModel,
  fields: readonly Field[],
  mode: ValidationMode = 'force',
): Promise<FormResult> {
  if (!['force', 'silent', 'validated-only'].includes(mode))
    refuse(`There is no mode ${quote(mode)}: use force, silent or validated-only.`);
  insist(form, fields);
  for (const field of fields) {
    const wasValidated = field.dirty || field.touched || field.submitted || field.revealed;
    if (mode === 'force' || (mode === 'validated-only' && wasValidated)) reveal(field);
  }
  while (!decide(form, fields)) await form.nextFlush();
  for (const { fault } of fields) if (fault) refuse(fault);
  return resultOf(form, fields);
}

export async function validateField(field: Field): Promise<FieldResult> {
  const { valid } = await validate(field.form, [field]);
  return { valid, errors: field.messages };
}

/** The field of that name, or the nearest above it, or else the form. */
export function errorOwner(form: FormModel, name: string): Field {
  return form.fields.get(name) ?? ownerOf(pathOf(name), (path) => form.values.fieldAt(path)) ?? form.root;
}

export function setServerErrors(
  form: FormModel,
  field: Field,
  messages: FieldErrors[string],
  kept: readonly Failure[] = NONE,
): void {
  const failures = toList(messages).flatMap((message) =>
    message ? { key: 'server', literal: String(message) } : NONE,
  );
  field.serverErrors = [...kept, ...failures];
  form.recheck(field);
}

/** Replaces all server errors. One with no field is the form's. */
export function setErrors(form: FormModel, errors: FieldErrors | undefined): void {
  for (const field of form.all()) if (field.serverErrors.length) setServerErrors(form, field, undefined);
  const add = (name: string, messages: unknown): void => {
    // Some servers nest their errors as the values are nested.
    if (isPlain(messages) || (isArray(messages) && messages.some(isContainer))) {
      return Object.entries(messages).forEach(([step, inner]) => add(`${name}.${step}`, inner));
    }
    const owner = errorOwner(form, name);
    setServerErrors(form, owner, messages as FieldErrors[string], owner.serverErrors);
  };
  for (const [name, messages] of Object.entries(errors ?? {})) add(name, messages);
}

export function setTouched(form: FormModel, touched: FieldsTouched | undefined): void {
  const entries =
    typeof touched === 'boolean'
      ? [...form.fields.values()].map((field) => [field, touched] as const)
      : Object.entries(touched ?? {}).map(([name, flag]) => [form.values.fieldNamed(name), flag] as const);
  for (const [field, flag] of entries) {
    if (!field) continue;
    field.touched = !!flag;
    field.release('blur');
  }
}

export function resetFields(form: FormModel, fields: readonly Field[]): void {
  for (const field of fields) {
    form.values.restore(field);
    field.clearMarks();
  }
}

/** `spared` fields were set by script after a native reset, and keep that value. */
export function resetForm(form: FormModel, options: ResetOptions = {}, spared?: ReadonlySet<Field>): void {
  if (options.values) form.values.setInitial(options.values, false);
  for (const field of form.all()) {
    if (!spared?.has(field)) form.values.restore(field);
    field.clearMarks();
  }
  form.values.restoreKept();
  // Now, since a new value would clear the errors below.
  form.readFields();
  form.submitCount = options.submitCount ?? 0;
  form.submitted = form.submitCount > 0;
  setErrors(form, options.errors);
  setTouched(form, options.touched);
}
