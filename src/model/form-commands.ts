/** What a page can ask of a form, apart from verdicts and submits. */
import type { Values } from '../core/types.js';
import type { Field } from './field.js';
import type { FormModel } from './form-model.js';
import { setErrors } from './server-errors.js';
import type { FieldsTouched, ResetMode, ResetOptions } from './types.js';

/** Applies `work` to up-to-date fields, and makes its effect readable before returning. */
export function change(form: FormModel, work: () => void): void {
  const isNested = form.batch.isRunning;
  form.save();
  form.batch.run(work);
  form.batch.schedule();
  form.save();
  form.publish();
  if (!isNested) form.announceValue();
}

/** The values for `value`. `thorough` is as for `sync`. */
export function takeValues(form: FormModel, { thorough }: { thorough: boolean }): Values {
  const { binding } = form.values;
  if (!form.isStarted) return binding.waiting ?? form.values.take();
  // Each control that we write to fires `input`. Values taken for each would be half done.
  if (form.batch.isRunning) return binding.lastExchanged ?? form.values.take();
  // Vue reads `value` before it renders a change of its model, when the rows still have their old names.
  if (!(binding.isAheadOfRender && !form.values.hasUnsaved && !form.hasUnread)) form.save({ thorough });
  return form.values.take();
}

export function setFieldValue(form: FormModel, name: string, value: unknown): void {
  const field = form.fields.get(name);
  // A field with no place in the values is only its controls.
  if (field && !field.value.path) form.values.command((commands) => commands.showOnly(field.value, value));
  else form.values.command((commands) => commands.setValue(name, value));
}

export function setTouched({ fields }: Pick<FormModel, 'fields'>, touched: FieldsTouched | undefined): void {
  if (typeof touched === 'boolean') {
    for (const field of fields.all()) if (field !== fields.root) field.setTouched(touched);
  } else {
    for (const [name, isTouched] of Object.entries(touched ?? {})) fields.find(name)?.setTouched(!!isTouched);
  }
}

export function resetFields(form: FormModel, fields: readonly Field[]): void {
  form.values.command((commands) => {
    for (const field of fields) {
      commands.resetField(field.value);
      field.clearMarks();
    }
  });
}

/** `spared` fields were set by script after a native reset, and keep that value. */
export function resetForm(
  form: FormModel,
  options: ResetOptions,
  { force, spared }: ResetMode & { spared: ReadonlySet<Field> },
): void {
  const { values } = options;
  const sparedValues = new Set([...spared].map(({ value }) => value));
  for (const value of sparedValues) form.values.read(value, { isByUser: false });
  form.values.command((commands) => {
    commands.reset({ values, force, spared: sparedValues });
    for (const field of form.fields.all())
      if (!field.value.path && !spared.has(field)) commands.resetField(field.value);
  });
  // Now, since the errors and marks may be for rows that are not there yet.
  form.updateRows();
  resetMarks(form, options);
}

export function resetMarks(form: FormModel, { errors, touched, submitCount = 0 }: ResetOptions): void {
  for (const field of form.fields.all()) field.clearMarks();
  // Now, since a new value would clear the errors below.
  form.readFields();
  form.submits.resetTo(submitCount);
  setErrors(form.fields, errors);
  setTouched(form, touched);
}
