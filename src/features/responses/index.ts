/** A `Response` that is not `ok`, given to `waitUntil`, becomes the form's errors. */
import { ensure } from '../../core/objects.js';
import { isIndex } from '../../core/paths.js';
import type { Feature, Form } from '../../kernel/index.js';
import { nameSteps } from '../../markup/name-steps.js';
import { readErrors } from './formats.js';

/** What back ends call the object itself, as against its fields. */
const WHOLE = /^(__all__|non_field_errors|base|\$)$/;

/** Without letter case, and without what Rails adds to the name of an association. */
const loosely = (steps: readonly string[]): string =>
  steps
    .join('.')
    .toLowerCase()
    .replace(/_attributes\b|_ids?$/g, '');

/** Returns a function that gives the name of the only field that these steps can mean, or else their own. */
function namesIn(form: Form): (steps: string[]) => string {
  const [whole, inModel] = [new Map<string, string[]>(), new Map<string, string[]>()];
  for (const name of form.fields.keys()) {
    const steps = nameSteps(name);
    ensure(whole, loosely(steps), () => []).push(name);
    // The server leaves out the model's name, as in `user[email]`, or the formset's.
    if (steps.length > 1) ensure(inModel, loosely(steps.slice(1)), () => []).push(name);
  }
  return (given) => {
    const exact = form.find(given.join('.'));
    const steps = given.filter((step) => !WHOLE.test(step));
    // An item of a list is an error of the list's field.
    const keys = [steps, ...(isIndex(steps.at(-1) ?? '') ? [steps.slice(0, -1)] : [])].map(loosely);
    const [names] = keys.flatMap((key) => [whole.get(key), inModel.get(key)]).filter(Boolean);
    const name = steps.join('.');
    return exact?.name ?? (names?.length === 1 && !form.ownerOf(steps) ? names[0]! : name);
  };
}

async function takeErrors(form: Form, response: Response, isCurrent: () => boolean): Promise<void> {
  // What a broken server says is not meant for the user.
  if (response.status >= 500) return;
  const found = readErrors(await response.clone().json());
  const nameOf = namesIn(form);
  const errors = new Map<string, string[]>();
  for (const { steps, text } of found) if (text) ensure(errors, nameOf(steps), () => []).push(text);
  form.update();
  if (form.saves.answer === 'due' && isCurrent()) form.serverErrors.set(Object.fromEntries(errors));
}

export const responses: Feature = {
  name: 'responses',
  // For a body that cannot be read, the form has words of its own.
  refused: (...args) => takeErrors(...args).catch(() => undefined),
};
