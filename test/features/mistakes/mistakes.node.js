import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { build } from 'esbuild';
import { htmlPage, serve, useBrowser, writeFolder } from '../../support/site.js';
import { APP_SCRIPT, bundle } from '../../support/vite.js';

const open = useBrowser();
const DEV = '<script type="module" src="/dist/browser/auto.dev.js"></script>';

async function told(page) {
  await page.locator('v-form').evaluate(async (form) => {
    await customElements.whenDefined('v-form');
    for (let turn = 0; turn < 3; turn++)
      await form.settled.then(() => new Promise((resolve) => setTimeout(resolve, 20)));
  });
  return page.problems.filter((text) => text.startsWith('[v-form')).map((text) => text.replace(/^\S+ /, ''));
}

const openMarkup = async (html) => open(await serve({ '/': htmlPage(html, DEV) }));
const INPUT = '<label>Email <input name="email"></label>';

const CASES = {
  'rules on a plain input': [
    '<v-form><input name="a" rules="required"></v-form>',
    /"a"> ignores rules. Write data-vf-rules/,
  ],
  "vee-validate's attribute": [
    '<v-form><select name="a" v-validate="required"></select></v-form>',
    /ignores v-validate/,
  ],
  'schema on the form': [
    `<v-form schema="[object Object]">${INPUT}</v-form>`,
    /has no schema. Write validation-schema/,
  ],
  'a misspelt attribute': [`<v-form auto-message>${INPUT}</v-form>`, /Write auto-messages/],
  'rule on a wrapper': [`<v-form><v-validate rule="email">${INPUT}</v-validate></v-form>`, /has no rule. Write rules/],
  'a misspelt name of messages': [
    `<v-form>${INPUT}<v-field-messages name="emial"></v-field-messages></v-form>`,
    /"emial"> is for no field. Write name="email"/,
  ],
  'an input in a shadow root': [
    '<v-form><div><template shadowrootmode="open"><input name="town"></template></div></v-form>',
    /"town" is in the shadow root of <div>/,
  ],
  'a language with no dictionary': [`<v-form lang="sv">${INPUT}</v-form>`, /no dictionary for lang="sv"/],
};

for (const [title, [html, message]] of Object.entries(CASES)) {
  test(`${title} is named once`, async () => {
    const messages = await told(await openMarkup(html));
    assert.equal(messages.length, 1, messages.join('\n'));
    assert.match(messages[0], message);
  });
}

test('a form with no mistake gets no message', async () => {
  const page = await openMarkup(`<v-form lang="de-CH" id="f" class="a" auto-messages hx-boost="true">${INPUT}
    <input name="rows[0].a"><v-field-messages name="rows[1].a"></v-field-messages><v-field-messages name="later"></v-field-messages>
    <v-validate name="x" rules="required" style="color: red"><input name="x"></v-validate></v-form>`);
  assert.deepEqual(await told(page), []);
});

test('options in the place of a name are refused, with the call that was meant', async () => {
  const form = (await openMarkup(`<v-form>${INPUT}</v-form>`)).locator('v-form');
  await assert.rejects(
    form.evaluate((each) => each.validate({ mode: 'silent' })),
    /Write validate\(null, options\)/,
  );
  await assert.rejects(
    form.evaluate((each) => each.setFieldValue({ email: 'a' })),
    /Write setValues/,
  );
});

for (const [ref, expected] of [
  ['', 1],
  ['ref="form"', 0],
]) {
  test(`useForm ${ref ? 'with its ref gets no message' : 'whose ref is never bound is named'}, under the development condition`, async () => {
    const app = `<script setup>import { useForm } from 'v-form-elements/vue'; const { form } = useForm();</script>
      <template><h2>Sign up</h2><v-form ${ref}>${INPUT.replace('">', '" />')}</v-form></template>`;
    const files = [
      ['App.vue', app],
      ['main.js', readFileSync('test/vue/in-place-app/main.js')],
    ];
    const folder = await bundle(`${writeFolder('tmp/unbound-app', files)}/main.js`);
    const messages = await told(await open(await serve({ '/': htmlPage('<div id="app"></div>', APP_SCRIPT) }, folder)));
    assert.deepEqual(
      messages.map((text) => text.includes('<v-form ref="form">')),
      Array(expected).fill(true),
    );
  });
}

test('a production build has none of this', async () => {
  const filesUnder = async (conditions) => {
    const contents = ['', '/auto', '/lite', '/elements', '/vue']
      .map((entry) => `export * from 'v-form-elements${entry}';`)
      .join('');
    const { metafile } = await build({
      stdin: { contents, resolveDir: '.' },
      bundle: true,
      write: false,
      metafile: true,
      conditions,
    });
    return Object.keys(metafile.inputs).filter((file) => /mistakes|\/dev\//.test(file)).length;
  };
  assert.deepEqual([await filesUnder([]), (await filesUnder(['development'])) > 0], [0, true]);
});

test("a schema's key that never had a control is named at a failed submit", async () => {
  const page = await openMarkup(`<v-form auto-messages>${INPUT}<button>Go</button></v-form>`);
  await page.locator('v-form').evaluate((form) => {
    const issues = ['email', 'town'].map((key) => ({ path: [key], message: 'Required' }));
    form.validationSchema = { '~standard': { version: 1, vendor: 'test', validate: () => ({ issues }) } };
    return form.settled;
  });
  await page.getByRole('button').click();
  assert.match(
    (await told(page)).join('|'),
    /^[^|]*The schema refuses "town", and the form has never had a control[^|]*$/,
  );
});

test("a control whose name the schema's output drops is named", async () => {
  const page = await openMarkup(
    '<v-form><input name="kept" value="a"><input name="alergies"><input type="hidden" name="csrf" value="t"></v-form>',
  );
  await page.locator('v-form').evaluate((form) => {
    form.validationSchema = { '~standard': { validate: ({ kept }) => ({ value: { kept } }) } };
  });
  assert.deepEqual(await told(page), []);
  await page.locator('[name=alergies]').pressSequentially('nuts');
  const all = await told(page);
  assert.equal(all.length, 1);
  assert.match(all[0], /"alergies".*output lacks it/);
});

for (const [attributes, count] of [
  ['', 1],
  ['dialect="jquery-validation"', 0],
])
  test(`a form that checks nothing says so once it is used, ${attributes || 'with no dialect'}`, async () => {
    const page = await openMarkup(`<v-form auto-messages ${attributes}><input name="a" class="required"></v-form>`);
    assert.deepEqual(await told(page), []);
    await page.locator('input').pressSequentially('ab');
    assert.equal((await told(page)).filter((text) => /checks nothing.*add dialect/.test(text)).length, count);
  });
