// Runs each "after" of docs/guide/moving.md, in the order of that page.
import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { codeBlocks, htmlPage, serve, typeInto, useBrowser, writeFolder } from '../support/site.js';
import { typeCheck } from '../support/type-check.js';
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
  // The last is vee-validate's own, which has its test below.
  components.pop();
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

/** The guide's steps, and nothing else. */
const moved = (code) =>
  code
    .replace('<script setup lang="ts">', "$&\nimport 'v-form-elements/auto';")
    .replace("from 'vee-validate'", "from 'v-form-elements/vue'")
    .replace(/const \{(?=.*useForm\()/, '$& form,')
    .replace(/<form[^]*<\/form>/, '<v-form ref="form">$&</v-form>');

for (const [when, change] of Object.entries({ before: (code) => code, after: moved }))
  test(`the guide's form of vee-validate 4 works ${when} its steps`, async () => {
    const files = [
      ['App.vue', change((await codeBlocks('docs/guide/moving.md', 'vue')).at(-1))],
      ['main.js', "import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount('#app');"],
      ['tsconfig.json', '{ "extends": "../../test/tsconfig.json", "files": ["App.vue"] }'],
    ];
    const source = writeFolder(`tmp/moving-${when}`, files);
    typeCheck(source);
    const posts = [];
    const invitations = (body, response) => {
      response.statusCode = posts.push(JSON.parse(body)) === 1 ? 409 : 200;
      return '{}';
    };
    const routes = { '/': htmlPage('<div id="app"></div>', APP_SCRIPT), '/invitations': invitations };
    const page = await open(await serve(routes, await bundle(`${source}/main.js`)));
    const [email, guests] = [page.getByLabel('Email'), page.getByLabel('Guest')];
    const press = (name) => page.getByRole('button', { name }).first().click();
    const says = (text) => page.waitForFunction((all) => document.querySelector('output').value === all, text);

    await email.waitFor();
    await says('');
    await press('Invite');
    await says('Give an address.');
    await typeInto(email, 'ann');
    await says('That is no address.');
    await email.pressSequentially('@example.com');
    await says('');
    assert.match(await email.getAttribute('class'), /changed/);
    await press('Add');
    await guests.last().pressSequentially('Bob');
    await press('Remove');
    await press('Invite');
    await says('That address is taken.');
    await typeInto(email, 'bob@example.com');
    await says('');
    await press('Invite');
    await page.waitForFunction(
      () => [...document.querySelectorAll('input')].map(({ value }) => value).join() === ',Ann',
    );
    await says('');
    assert.deepEqual(
      posts,
      ['ann', 'bob'].map((name) => ({ email: `${name}@example.com`, guests: ['Bob'] })),
    );
    assert.deepEqual(
      page.problems.filter((text) => !/^Lit is in dev mode|409/.test(text)),
      [],
    );
  });
