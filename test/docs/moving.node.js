// Runs each "after" of docs/guide/moving.md, in the order of that page.
import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { codeBlocks, htmlPage, serve, typeInto, useBrowser, writeFolder } from '../support/site.js';
import { APP_SCRIPT, bundle } from '../support/vite.js';

const open = useBrowser();
const FORMS = [
  ['vue-form', 'Name', '', 'We need your name.', 'Ann', { name: 'Ann' }],
  ['vue-validator', 'Age', '17', 'You must be 18.', '30', { age: '30' }],
  [
    'vue-stateful-form',
    'Email',
    'ann',
    'Email must be an email address',
    'ann@example.com',
    { email: 'ann@example.com' },
  ],
  ['vee-validate', 'Email', 'ann', 'That is no address.', 'ann@example.com', { email: 'ann@example.com' }],
];
let address;

before(async () => {
  const components = (await codeBlocks('docs/guide/moving.md', 'vue')).map((code, at) => [`Form${at}.vue`, code]);
  assert.equal(components.length, FORMS.length);
  const main = `import { createApp } from 'vue';
    ${components.map(([name], at) => `import Form${at} from './${name}';`).join('')}
    createApp([Form0, Form1, Form2, Form3][location.search.slice(1)]).mount('#app');`;
  const folder = await bundle(`${writeFolder('tmp/moving', [...components, ['main.js', main]])}/main.js`);
  address = await serve({ '/': htmlPage('<div id="app"></div>', APP_SCRIPT) }, folder);
});

for (const [at, [library, label, wrong, message, right, saved]] of FORMS.entries()) {
  test(`the form that was moved from ${library} blocks, says why, and saves`, async () => {
    const page = await open(`${address}/?${at}`);
    await typeInto(page.getByLabel(label), wrong);
    await page.getByRole('button').click();
    await page.locator('v-field-messages').getByText(message).first().waitFor();
    await typeInto(page.getByLabel(label), right);
    const [logged] = await Promise.all([page.waitForEvent('console'), page.getByRole('button').click()]);
    assert.deepEqual(await logged.args()[0].jsonValue(), saved);
    assert.deepEqual(
      page.problems.filter((text) => !text.startsWith('Lit is in dev mode')),
      [],
    );
  });
}
