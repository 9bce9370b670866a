// Whole generated forms, really submitted by Chromium: the server must give the page's verdict and values.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { formFromHtml } from 'v-form-elements/server';
import { htmlPage, serve, useBrowser } from '../support/site.js';
import { runLength } from '../support/runs.js';

const open = useBrowser();
const pick = (...choices) => fc.constantFrom(...choices);
const choices = (type, more = '') =>
  ['a', 'b', 'c d'].map((value) => `<input type="${type}" name="#" value="${value}" ${more}>`).join('');
const OPTIONS = '<option>a<optgroup label="g"><option> b\n c </optgroup><option disabled>d';

/** `#` is the name, and `~` the further attributes. */
const FIELDS = [
  ...['text', 'email', 'url', 'number', 'range', 'date', 'time', 'month', 'color', 'hidden', 'checkbox', 'file'].map(
    (type) => `<input type="${type}" name="#" ~>`,
  ),
  '<input name="#" dirname="dir" maxlength="6" pattern="[^x]*" ~>',
  '<input name="#" data-vf-as="number" ~>',
  '<input name="#" data-vf-rules="min:2" ~>',
  '<input name="#" readonly ~>',
  '<textarea name="#" maxlength="3" ~></textarea>',
  `<select name="#" ~><option value="">None${OPTIONS}</select>`,
  `<select name="#" ~><option disabled selected>Pick${OPTIONS}</select>`,
  `<select name="#" multiple ~>${OPTIONS}</select>`,
  `<input type="hidden" name="#" value=""><select name="#" multiple ~>${OPTIONS}</select>`,
  choices('radio', '~'),
  choices('checkbox', '~'),
  choices('checkbox') + '<input name="#">',
  '<input type="hidden" name="#" value="0"><input type="checkbox" name="#" value="1" ~>',
  '<input type="hidden" name="#" value="a"><input name="#" disabled>',
  '<input name="#" ~><input name="#" ~>',
  '<input name="#" data-vf-rules="email" ~><input name="#" data-vf-rules="required">',
  '<input name="#" data-vf-as="number" data-vf-rules="required"><input name="#" ~>',
  '<input name="#" data-vf-when="lead" ~><select name="#" data-vf-when="!lead"><option>a<option>b</select>',
  '<input name="#" data-vf-when="lead" data-vf-rules="min:2" aria-label="One"><input name="#" data-vf-when="!lead" data-vf-rules="email" aria-label="Other" ~>',
  '<input name="#" data-vf-when="lead" data-vf-as="number" data-vf-label="One"><input name="#" data-vf-when="!lead" aria-label="Other" minlength="2" ~>',
  '<b data-vf-when="lead"><v-validate rules="min:2" label="One"><input name="#"></v-validate></b><input name="#" data-vf-when="!lead" ~>',
];
const TEXTS = [
  '',
  'a',
  'ab',
  ' é ',
  'a\nb',
  'a@b.c',
  'http://a.b',
  '1.50',
  '7',
  '2027-01-15',
  '2027-01',
  '09:30',
  '#aabbcc',
];

const field = fc.record({
  html: pick(...FIELDS),
  name: pick('f§', 'f§', 'f§[]', 'u.f§', 'u[f§]', 'rows[0].f§', 'rows[1][f§]', 'form-0-f§', 'é §'),
  attributes: pick('', '', '', '', '', 'required', 'disabled'),
  around: pick(
    '@',
    '@',
    '@',
    '<v-validate>@</v-validate>',
    '<fieldset disabled>@</fieldset>',
    '<div data-vf-when="lead">@</div>',
    '<p data-vf-when="lead!=true">@</p>',
  ),
});
const form = fc.record({
  fields: fc.array(field, { minLength: 1, maxLength: 6 }),
  isMultipart: fc.boolean(),
  button: pick('', 'name="go" value="save"', 'name="f0" value="ab"', 'name="f1" value="save"'),
  edits: fc.array(fc.nat(1000), { minLength: 30, maxLength: 30 }),
});

function htmlOf({ fields, isMultipart, button }) {
  const inner = fields.map(({ html, name, attributes, around }, at) =>
    around.replace('@', html.replaceAll('#', name.replace('§', at)).replaceAll('~', attributes)),
  );
  return `<v-form auto-messages><form action="/post" method="post" target="frame" ${isMultipart ? 'enctype="multipart/form-data"' : ''}><input type="checkbox" name="lead">${inner.join('')}<button ${button} formnovalidate>Go</button></form></v-form>`;
}

/** Runs in the page. */
async function fillAndSubmit([html, edits, texts]) {
  const stage = document.querySelector('#stage');
  stage.innerHTML = html;
  const host = stage.firstChild;
  await host.settled;
  for (const control of stage.querySelectorAll('input, select, textarea')) {
    const draw = edits.pop() ?? 0;
    if (/checkbox|radio/.test(control.type)) control.checked = draw % 2 === 0;
    else if (control.options)
      for (const option of control.options) option.disabled || (draw >> option.index) & 1 || (option.selected = true);
    else if (control.type === 'file') host.setFieldValue(control.name, draw % 2 ? [new File(['x'], 'a.txt')] : []);
    else if (control.type !== 'hidden' || !control.hasAttribute('value')) control.value = texts[draw % texts.length];
  }
  const { valid, errors, values } = await host.validate();
  stage.querySelector('button').click();
  return JSON.stringify({ valid, errors, values }, (_, value) => (value instanceof File ? value.name : value));
}

test('a form that is valid in the page is valid on the server with the same values, and an invalid one has the same errors', async () => {
  let onPost;
  const address = await serve({
    '/': htmlPage('<div id="stage"></div><iframe name="frame"></iframe>'),
    '/post': (body, response) => {
      response.statusCode = 204;
      onPost(new Response(body, { headers: { 'content-type': response.req.headers['content-type'] } }).formData());
    },
  });
  const page = await open(address);
  const differences = [];
  let validCount = 0;
  const forms = fc.sample(form, {
    seed: Number(process.env.MODEL_SEED ?? 18),
    numRuns: runLength(120, 600),
  });
  for (const each of forms) {
    const html = htmlOf(each);
    const posted = new Promise((resolve) => (onPost = resolve));
    const inPage = JSON.parse(await page.evaluate(fillAndSubmit, [html, each.edits, TEXTS]));
    const body = await posted;
    const { valid, errors, values } = await formFromHtml(html).validate(body);
    const onServer = JSON.parse(
      JSON.stringify({ valid, errors, values }, (_, value) => (value instanceof File ? value.name : value)),
    );
    validCount += inPage.valid;
    try {
      assert.deepEqual(onServer, inPage);
    } catch {
      differences.push(
        [html.slice(60), JSON.stringify([...body]), JSON.stringify(inPage), JSON.stringify(onServer)].join('\n'),
      );
    }
  }
  assert.equal(
    differences
      .sort((a, b) => a.length - b.length)
      .slice(0, 6)
      .join('\n\n'),
    '',
  );
  assert.ok(validCount > forms.length / 4 && validCount < forms.length * 0.9, `${validCount} valid`);
});
