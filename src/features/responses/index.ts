/** A `Response` that is not `ok`, given to `waitUntil`, becomes the form's errors. */
import { resolveMessage } from '../../core/messages.js';
import { ensure } from '../../core/objects.js';
import type { Feature, Form } from '../../kernel/index.js';
import { readErrors } from './formats.js';
import { deletedRowsIn, FieldNames, withDeletedRows } from './names.js';

/** ASP.NET passes on the words of its JSON parser, which are for the programmer. */
const isOfParser = (text: string): boolean => /Path: \$.*\| LineNumber: \d|Path '.*', line \d+, position \d/.test(text);

function errorsIn(body: unknown, form: Form): Map<string, string[]> {
  const names = new FieldNames(form);
  const sent = new FormData(form.owner.element as HTMLFormElement);
  const entered = new Set<unknown>(sent.values());
  const found = readErrors(body, { isField: (steps) => names.isField(steps), wasEntered: (text) => entered.has(text) });
  // For a body that it could not parse, ASP.NET also reports the action's parameter as missing. That is no field.
  const wasUnparsed = found.some(({ text }) => isOfParser(text));
  const deleted = deletedRowsIn(sent);
  const errors = new Map<string, string[]>();
  for (const { steps, text } of found) {
    const name = names.nameOf(withDeletedRows(steps, deleted));
    const field = form.fields.get(name);
    if (!text || (wasUnparsed && !field)) continue;
    ensure(errors, name, () => []).push(isOfParser(text) ? resolveMessage({ key: '_default' }, field!.subject) : text);
  }
  return errors;
}

async function takeErrors(form: Form, response: Response, isCurrent: () => boolean): Promise<void> {
  // What a broken server says is not meant for the user.
  if (response.status >= 500) return;
  const body: unknown = await response.clone().json();
  form.update();
  const errors = errorsIn(body, form);
  if (errors.size && form.saves.answer === 'due' && isCurrent()) form.serverErrors.set(Object.fromEntries(errors));
}

export const responses: Feature = {
  name: 'responses',
  // For a body that cannot be read, the form has words of its own.
  refused: (...args) => takeErrors(...args).catch(() => undefined),
};
