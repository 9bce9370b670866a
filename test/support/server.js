import { mock } from 'node:test';
import { formFromHtml } from 'v-form-elements/server';

/** Checks a body, which may be a query string, against a form with these children. */
export const check = (html, body, options) =>
  formFromHtml(`<form>${html}</form>`, options).validate(typeof body === 'string' ? new URLSearchParams(body) : body);

export const keysOf = ({ messages }) =>
  Object.entries(messages)
    .map(([name, byKey]) => `${name}:${Object.keys(byKey)}`)
    .join(' ');

/** What `work` writes to the console's errors. */
export async function logged(work) {
  const error = mock.method(console, 'error', () => undefined);
  try {
    await work();
    return error.mock.calls.map((call) => call.arguments[0]);
  } finally {
    error.mock.restore();
  }
}
