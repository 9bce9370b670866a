import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { axeViolations, codeBlocks, htmlPage, serve, typeInto, useBrowser, writeFolder } from '../support/site.js';
import { typeCheck } from '../support/type-check.js';
import { APP_SCRIPT, bundle } from '../support/vite.js';

const open = useBrowser();
const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];

test("the manual's TypeScript and Vue samples type-check", async () => {
  const samples = [];
  for (const page of PAGES) {
    for (const language of ['ts', 'tsx', 'vue']) {
      for (const [at, code] of (await codeBlocks(page, language)).entries())
        samples.push([`${page.replace(/\W/g, '-')}-${at}.${language}`, code]);
    }
  }
  assert.ok(samples.length > 10);
  typeCheck(
    writeFolder('tmp/samples', [
      ...samples,
      ['tsconfig.json', '{ "extends": "../../test/tsconfig.json", "files": [], "include": ["*"] }'],
    ]),
  );
});

test("the README's Vue example runs", async () => {
  const [component] = await codeBlocks('README.md', 'vue');
  const main = "import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount('#app');";
  const folder = await bundle(
    `${writeFolder('tmp/readme', [
      ['App.vue', component],
      ['main.js', main],
    ])}/main.js`,
  );
  const page = await open(await serve({ '/': htmlPage('<div id="app"></div>', APP_SCRIPT) }, folder));
  await page.getByRole('button').click();
  await page.getByText('Email is required.').waitFor();
  await typeInto(page.getByLabel('Email'), 'ann@example.com');
  const [logged] = await Promise.all([page.waitForEvent('console'), page.locator('button.ready').click()]);
  assert.equal(logged.text(), 'ann@example.com');
});

test('every link in the manual leads somewhere', () => {
  for (const page of PAGES) {
    for (const [link, file, anchor] of readFileSync(page, 'utf8').matchAll(/\]\(([\w./-]+)(?:#([\w-]+))?\)/g)) {
      const target = join(dirname(page), file);
      assert.ok(existsSync(target), `${page}: ${link}`);
      const anchors = () =>
        readFileSync(target, 'utf8')
          .match(/(?<=^#+ ).*/gm)
          .map((title) =>
            title
              .toLowerCase()
              .replace(/[^\w -]/g, '')
              .replaceAll(' ', '-'),
          );
      assert.ok(!anchor || anchors().includes(anchor), `${page}: ${link}`);
    }
  }
});

for (const [name, message] of Object.entries({
  rules: 'Username is required.',
  state: 'Name is required.',
  submitting: 'Name is required.',
  messages: 'Choose a name.',
  styling: 'Name is required.',
  accessibility: 'Delivery is required.',
})) {
  test(`the example that opens ${name}.md runs`, async () => {
    const page = await open(await serve({ '/': htmlPage((await codeBlocks(`docs/${name}.md`, 'html'))[0]) }));
    await page.getByRole('button').click();
    await page.locator('v-field-messages').getByText(message).first().waitFor();
    assert.deepEqual([await axeViolations(page), page.problems], [[], []]);
  });
}
