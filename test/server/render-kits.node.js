// A page that `renderForm` has written sends again what was sent, whichever kit draws its controls.
import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { build } from 'esbuild';
import { formFromHtml, renderForm } from 'v-form-elements/server';
import { GLOBAL_SCRIPT, htmlPage, serve, useBrowser } from '../support/site.js';

const open = useBrowser();

const SHARED = 'checkbox input option radio radio-group select switch textarea'.split(' ');
const MATERIAL =
  'checkbox/checkbox radio/radio select/outlined-select select/select-option slider/slider switch/switch textfield/outlined-text-field';
const MODULES = [
  ...[...SHARED, 'range'].map((name) => `@shoelace-style/shoelace/dist/components/${name}/${name}.js`),
  ...[...SHARED, 'slider'].map((name) => `@awesome.me/webawesome/dist/components/${name}/${name}.js`),
  ...MATERIAL.split(' ').map((name) => `@material/web/${name}.js`),
];

let kits;
before(async () => {
  const contents = MODULES.map((name) => `import '${name}';`).join('');
  const { outputFiles } = await build({ stdin: { contents, resolveDir: '.' }, bundle: true, write: false });
  kits = outputFiles[0].text;
});

/** The choices a, b and c. `mark` is the attribute that makes c the one to start on. */
const choices = (tag, { mark = '', attributes = '' } = {}) =>
  [...'abc']
    .map((value) => `<${tag} ${attributes} value="${value}" ${value === 'c' ? mark : ''}>${value}</${tag}>`)
    .join('');
const element = (tag, attributes = '', children = '') => `<${tag} name="x" ${attributes}>${children}</${tag}>`;

const TEXTS = ['x=new', 'x='];
const TICKS = ['x=1', ''];
const ONE = ['x=a', 'x=c'];
const MANY = ['x=a&x=b', 'x=b', 'x=b&x=c', ''];

const CASES = {
  ...Object.fromEntries(
    ['sl-input', 'sl-textarea', 'wa-input', 'wa-textarea', 'md-outlined-text-field'].map((tag) => [
      tag,
      [element(tag, 'value="old"'), TEXTS],
    ]),
  ),
  ...Object.fromEntries(
    ['sl-range', 'wa-slider', 'md-slider'].map((tag) => [tag, [element(tag, 'value="5"'), ['x=7']]]),
  ),
  ...Object.fromEntries(
    ['sl-checkbox', 'sl-switch', 'wa-checkbox', 'wa-switch', 'md-checkbox', 'md-switch'].flatMap((tag) => [
      [tag, [element(tag, 'value="1"'), TICKS]],
      [`${tag} that starts on`, [element(tag, `value="1" ${tag === 'md-switch' ? 'selected' : 'checked'}`), TICKS]],
    ]),
  ),
  'sl-radio-group': [element('sl-radio-group', 'value="c"', choices('sl-radio')), ONE],
  'wa-radio-group': [element('wa-radio-group', 'value="c"', choices('wa-radio')), ONE],
  'md-radio': [choices('md-radio', { attributes: 'name="x"', mark: 'checked' }), ONE],
  'sl-select': [element('sl-select', 'value="c"', choices('sl-option')), [...ONE, 'x=']],
  'sl-select multiple': [element('sl-select', 'multiple', choices('sl-option')), MANY],
  'sl-select multiple with a value': [element('sl-select', 'multiple value="a c"', choices('sl-option')), MANY],
  'sl-select multiple with a space in a value': [
    element('sl-select', 'multiple', `${choices('sl-option')}<sl-option value="a b">Both</sl-option>`),
    ['x=a_b', 'x=a&x=b'],
  ],
  'wa-select': [element('wa-select', '', choices('wa-option')), ONE],
  'wa-select with a value': [element('wa-select', 'value="c"', choices('wa-option')), ONE],
  'wa-select with a selected option': [element('wa-select', '', choices('wa-option', { mark: 'selected' })), ONE],
  'wa-select multiple': [element('wa-select', 'multiple', choices('wa-option', { mark: 'selected' })), MANY],
  'wa-select multiple with a value': [element('wa-select', 'multiple value="c"', choices('wa-option')), MANY],
  'wa-select multiple beside a text box of its name': [
    `${element('wa-select', 'multiple', choices('wa-option'))}<input name="x" value="old">`,
    ['x=a&x=b&x=other', 'x=other'],
  ],
  'sl-select multiple before a text box of its name, which Shoelace sends first': [
    `${element('sl-select', 'multiple', choices('sl-option'))}<input name="x" value="old">`,
    ['x=other&x=a&x=b', 'x=other'],
  ],
  'wa-input beside checkboxes of its name': [
    choices('wa-checkbox', { attributes: 'name="x"', mark: 'checked' }) + element('wa-input', 'value="old"'),
    ['x=a&x=b&x=other', 'x=other', 'x=a&x='],
  ],
  'wa-input that is the only one of a list': ['<wa-input name="x[]" value="old"></wa-input>', ['x%5B%5D=new']],
  'md-outlined-select': [element('md-outlined-select', '', choices('md-select-option')), ONE],
  'md-outlined-select with a selected option': [
    element('md-outlined-select', '', choices('md-select-option', { mark: 'selected' })),
    ONE,
  ],
};

const bodyOf = (page) =>
  page.evaluate(async () => {
    const all = [...document.querySelectorAll('*')];
    // A select renders again once its options have.
    do {
      await Promise.all(all.map(({ updateComplete }) => updateComplete));
      await new Promise(requestAnimationFrame);
    } while (all.some(({ isUpdatePending }) => isUpdatePending));
    return String(new URLSearchParams(new FormData(document.forms[0])));
  });

for (const [name, [markup, bodies]] of Object.entries(CASES))
  test(`${name} comes back as it was sent, and a reset keeps it so`, async () => {
    const head = `<script type="module" src="/kits.js"></script>${GLOBAL_SCRIPT}`;
    const html = htmlPage(`<v-form auto-messages><form>${markup}</form></v-form>`, head);
    const routes = { '/': '', '/kits.js': kits };
    const page = await open(await serve(routes));
    for (const body of bodies) {
      const result = await formFromHtml(html).validate(new URLSearchParams(body));
      assert.deepEqual(result.errors, {});
      routes['/'] = renderForm(html, result);
      await page.reload();
      assert.equal(await bodyOf(page), body);
      assert.equal(await page.locator('v-form').evaluate(({ state }) => state.$modified), false);
      await page.evaluate(() => document.forms[0].reset());
      assert.equal(await bodyOf(page), body, 'after a reset');
    }
    await page.close();
  });

test('a named custom element leaves the options of a select inside it alone', () => {
  const html = `<form><my-step name="step">${element('select', '', choices('option', { mark: 'selected' }))}</my-step></form>`;
  assert.equal(renderForm(html, { values: { step: 'a' } }), html.replace('<my-step', '<my-step value="a"'));
});
