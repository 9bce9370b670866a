import { flattenErrors } from '../core/errors.js';
import { NONE, toList } from '../core/objects.js';
import type { Failure } from '../core/types.js';
import type { Fields } from './fields.js';
import type { FieldErrors } from './types.js';

function toFailures(messages: FieldErrors[string]): Failure[] {
  return toList(messages).flatMap((message) => (message ? { key: 'server', literal: String(message) } : NONE));
}

export function setFieldError(fields: Fields, name: string, messages: FieldErrors[string]): void {
  fields.errorOwner(name).setServerErrors(toFailures(messages));
}

/** Replaces all server errors. One with no field is the form's. */
export function setErrors(fields: Fields, errors: FieldErrors | undefined): void {
  for (const field of fields.all()) if (field.hasServerErrors) field.setServerErrors(NONE);
  addErrors(fields, errors);
}

export function addErrors(fields: Fields, errors: FieldErrors | undefined): void {
  for (const [name, messages] of flattenErrors(errors)) {
    const field = fields.errorOwner(name);
    const owner = field.boxes[0] ?? field;
    owner.setServerErrors([...owner.serverErrors, ...toFailures(messages)]);
  }
}
