/** Asking a form for its verdict. */
import { quote, refuse } from '../core/errors.js';
import type { Field } from './field.js';
import { errorsOf, firstMessage } from './fields.js';
import type { FormModel } from './form-model.js';
import type { FieldResult, FormResult, ValidationMode } from './types.js';

/** Starts a lazy form. */
export function activate(form: FormModel): void {
  if (form.isActive) return;
  form.save();
  form.setActive(true);
  form.values.markInitial();
  for (const field of form.fields.all()) {
    form.schema.invalidate(field);
    field.reread();
  }
}

/** Has `fields` read and checked again, the rules that wait to be asked included. */
export function requestVerdicts(form: FormModel, fields: readonly Field[]): void {
  activate(form);
  for (const field of fields) field.verdictRequested();
}

/** Has the checks that gave no answer made again, and the schema asked anew, as it may read more than the values. */
export function retryChecks({ schema }: Pick<FormModel, 'schema'>, fields: readonly Field[]): void {
  schema.invalidate();
  for (const field of fields) field.verdict.retry();
}

/** Checks `fields` as they are now, and starts every check that waits. Returns whether all have answered. */
export function decide(form: FormModel, fields: readonly Field[]): boolean {
  form.save({ thorough: true });
  form.publish({ isWanted: true });
  for (const field of fields) field.verdict.startAll();
  // Asked from a listener that our own write set off, the verdicts are not in yet.
  return !form.batch.isRunning && !form.schema.isRunning && !fields.some((field) => field.verdict.isUndecided);
}

export function resultOf(form: FormModel, fields: readonly Field[]): Omit<FormResult, 'results'> {
  form.values.saveAndRepair();
  return {
    valid: fields.every(({ failures, isPending }) => !failures.length && !isPending),
    errors: errorsOf(fields, firstMessage),
    values: form.schema.output ?? form.values.outgoing.submitted(),
  };
}

function fieldResultOf({ failures, isPending, messages }: Field): FieldResult {
  return { valid: !failures.length && !isPending, errors: messages };
}

/** `read` runs in the turn in which the last verdict is in, before anything can change again. */
async function whenDecided<T>(
  form: FormModel,
  fields: readonly Field[],
  mode: ValidationMode,
  read: () => T,
): Promise<T> {
  if (!['force', 'silent', 'validated-only'].includes(mode))
    refuse(`There is no mode ${quote(mode)}: use force, silent or validated-only.`);
  requestVerdicts(form, fields);
  retryChecks(form, fields);
  if (mode === 'force') for (const field of fields) field.revealed();
  if (mode === 'validated-only') for (const field of fields) field.revealedIfUsed();
  while (!decide(form, fields)) await form.batch.nextFlush();
  for (const { verdict } of fields) if (verdict.mistake) refuse(verdict.mistake);
  return read();
}

export function validate(
  form: FormModel,
  fields: readonly Field[],
  mode: ValidationMode = 'force',
): Promise<FormResult> {
  return whenDecided(form, fields, mode, () => {
    const value = Object.fromEntries(
      fields.flatMap((field) => (field.name || field.failures.length ? [[field.name, fieldResultOf(field)]] : [])),
    );
    return Object.defineProperty(resultOf(form, fields), 'results', { value }) as FormResult;
  });
}

export function validateField(form: FormModel, field: Field): Promise<FieldResult> {
  return whenDecided(form, [field], 'force', () => fieldResultOf(field));
}
