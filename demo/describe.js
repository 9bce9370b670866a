// A worker that reads markup as `npx v-form-elements` does. It runs in the visitor's browser, as a server must never take a client's HTML.
import '../dist/dev/entries/server.js';
import { toJson } from '../dist/dev/cli/json.js';
import { fieldsInWords, listFields } from '../dist/dev/server/field-list.js';
import { findForm, planToDescribe } from '../dist/dev/server/form-from-html.js';
import { jsonSchemaOf } from '../dist/dev/server/json-schema/index.js';

function describe(html) {
  const form = findForm(html, {});
  const list = listFields(form, {});
  const schema = () => toJson(jsonSchemaOf(planToDescribe(form, {}), { hasSchema: false }), 2);
  return { fields: fieldsInWords(list), schema: list.mistakes.length ? 'Mend the mistakes first.' : schema() };
}

addEventListener('message', ({ data }) => {
  try {
    postMessage(describe(data));
  } catch (error) {
    postMessage({ fields: error.message, schema: '' });
  }
});
