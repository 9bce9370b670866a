// Runs the recipes of docs/guide/vue.md, and the reference's component in <v-fields>.
import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import {
  axeViolations,
  codeBlocks,
  fileNameOf,
  focusedName,
  htmlPage,
  serve,
  typeInto,
  useBrowser,
  writeFolder,
} from '../support/site.js';
import { APP_SCRIPT, bundle } from '../support/vite.js';

const open = useBrowser();
const TABLE = `<script setup>import PriceRow from './PriceRow.vue';
  const products = [{ id: 1, name: 'Ink', price: 2 }, { id: 2, name: 'Pen', price: 3 }];</script>
  <template><table><tbody><PriceRow v-for="product in products" :product /></tbody></table></template>`;
const saves = [];
let address;

before(async () => {
  const samples = await codeBlocks('docs/guide/vue.md', 'vue');
  const [, Stars, Dose, Tabs] = samples.filter((code) => !fileNameOf(code));
  const [Entry] = await codeBlocks('docs/reference/hosts.md', 'vue');
  const apps = Object.entries({ Stars, Dose, Tabs, Entry, Table: TABLE });
  const main = `import 'v-form-elements/auto'; import { createApp } from 'vue';
    ${apps.map(([name]) => `import ${name} from './${name}.vue';`).join('')}
    const name = location.search.slice(1);
    createApp({ ${apps.map(([name]) => name)} }[name], name === 'Entry' ? { onSave: console.log } : {}).mount('#app');`;
  const files = [
    ...samples.filter(fileNameOf).map((code) => [fileNameOf(code), code]),
    ...apps.map(([name, code]) => [`${name}.vue`, code]),
    ['main.js', main],
  ];
  const routes = {
    '/': htmlPage('<div id="app"></div>', APP_SCRIPT),
    '/products/2': (body) => String(saves.push(JSON.parse(body))),
  };
  address = await serve(routes, await bundle(`${writeFolder('tmp/recipes', files)}/main.js`));
});

function recipe(name, title, run) {
  test(title, async () => {
    const page = await open(`${address}/?${name}`);
    await page
      .locator('v-form')
      .first()
      .evaluate((form) => form.settled);
    const press = (text) => page.getByRole('button', { name: text, exact: true }).click();
    const logged = async (act) => (await Promise.all([page.waitForEvent('console'), act()]))[0].args()[0].jsonValue();
    await run(page, { press, logged, shows: (text) => page.locator('v-field-messages').getByText(text).waitFor() });
    assert.deepEqual([await axeViolations(page), page.problems.filter((text) => !text.startsWith('Lit is'))], [[], []]);
  });
}

recipe('Stars', 'a component in a Field has its value, and makes edits', async (page) => {
  await page.getByRole('button').nth(1).click();
  await page.getByText('★').nth(1).waitFor();
  const seen = await page.locator('v-form').evaluate(({ value, state }) => [value, state.stars.$dirty, state.$valid]);
  assert.deepEqual(seen, [{ stars: 2 }, true, true]);
});

recipe('Dose', "a design system's field is labelled, described and checked", async (page, { press, logged, shows }) => {
  const dose = page.getByLabel('Dose');
  await press('Save');
  await shows('Give a dose.');
  await typeInto(dose, '500\n');
  await shows('Dose must be 10 or less.');
  const aria = await dose.evaluate((input) => [
    input.ariaInvalid,
    input.ariaRequired,
    input.ariaDescribedByElements[0].className,
  ]);
  assert.deepEqual(aria, ['true', 'true', 'message']);
  await page.screenshot({ path: 'tmp/recipes/dose.png' });
  await typeInto(dose, '5');
  assert.deepEqual(await logged(() => press('Save')), { mg: 5 });
});

recipe(
  'Tabs',
  'a tab with an error gets a badge, and a failed submit opens it',
  async (page, { press, logged, shows }) => {
    await page.getByLabel('Name').fill('Ann');
    await press('Save');
    await page.getByRole('button', { name: 'address (has errors)' }).waitFor();
    await page.locator('[name="address.town"]:focus').waitFor();
    await shows('Fill this in.');
    assert.equal(await page.getByText('has errors').count(), 1);
    await page.keyboard.type('York');
    assert.deepEqual(await logged(() => press('Save')), { person: { name: 'Ann' }, address: { town: 'York' } });
  },
);

recipe('Table', 'each row of a table is a form of its own', async (page, { press, shows }) => {
  await typeInto(page.getByLabel('Price of Ink'), '-1\n');
  await shows('Price of Ink must be 0 or more.');
  assert.equal(await focusedName(page), 'price');
  await typeInto(page.getByLabel('Price of Pen'), '4\n');
  await page.getByRole('button', { name: 'Saved' }).waitFor();
  await press('Save');
  assert.deepEqual(saves, [{ id: 2, name: 'Pen', price: 4 }]);
});

recipe('Entry', 'a Vue component is the type of an entry', async (page, { press, logged, shows }) => {
  await press('Submit');
  await shows('stars is required.');
  await page.getByText('☆').nth(1).click();
  assert.deepEqual(await logged(() => press('Submit')), { stars: 2 });
});
