import { flattenErrors } from '../core/errors.js';
import { NONE, toList } from '../core/objects.js';
import { keyOfName } from '../core/paths.js';
import type { Failure } from '../core/types.js';
import type { Fields } from './fields.js';
import type { FieldErrors } from './types.js';

function toFailures(fields: Fields, name: string, messages: FieldErrors[string]): Failure[] {
  const about = name && fields.errorOwner(name) === fields.root ? keyOfName(name) : undefined;
  return toList(messages).flatMap((message) => (message ? { key: 'server', literal: String(message), about } : NONE));
}

export function setFieldError(fields: Fields, name: string, messages: FieldErrors[string]): void {
  const owner = fields.errorOwner(name);
  // The form holds the errors of every name that has no field. Clearing its own clears them all.
  const isOthers = ({ about }: Failure): boolean => (name ? about !== keyOfName(name) : !!about && !!messages);
  const kept = owner === fields.root ? owner.serverErrors.filter(isOthers) : NONE;
  owner.setServerErrors([...kept, ...toFailures(fields, name, messages)]);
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
    owner.setServerErrors([...owner.serverErrors, ...toFailures(fields, name, messages)]);
  }
}
