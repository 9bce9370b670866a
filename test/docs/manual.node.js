import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import {
  axeViolations,
  codeBlocks,
  fileNameOf,
  htmlPage,
  serve,
  typeInto,
  useBrowser,
  writeFolder,
} from '../support/site.js';
import { typeCheck } from '../support/type-check.js';
import { APP_SCRIPT, bundle } from '../support/vite.js';

const open = useBrowser();
const PAGES = [
  'README.md',
  ...readdirSync('docs', { recursive: true })
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];

test("the manual's TypeScript and Vue samples type-check", async () => {
  const samples = [];
  for (const page of PAGES) {
    for (const language of ['ts', 'tsx', 'vue']) {
      for (const [at, code] of (await codeBlocks(page, language)).entries())
        samples.push([fileNameOf(code) ?? `${page.replace(/\W/g, '-')}-${at}.${language}`, code]);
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
  for (const page of [...PAGES, 'CHANGELOG.md']) {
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

const AUTO = '<script type="module" src="/dist/browser/auto.js"></script>';

for (const [name, at, message] of [
  ['plain-html', 0, 'Username is required.'],
  ['plain-html', 2, 'Name is required.'],
  ['steps', 0, 'Name is required.'],
  ...[0, 1, 2].map((at) => ['moving', at, 'Use 3 or more.']),
]) {
  test(`the HTML example ${at + 1} of ${name}.md runs`, async () => {
    const example = (await codeBlocks(`docs/guide/${name}.md`, 'html'))[at];
    const page = await open(await serve({ '/': htmlPage(example, AUTO) }));
    await page.locator('v-form').evaluate((form) => form.settled);
    if (name === 'moving') await page.getByLabel('Name').fill('Al');
    await page.getByRole('button').click();
    await page.locator('v-field-messages').getByText(message).first().waitFor();
    assert.deepEqual([await axeViolations(page), page.problems], [[], []]);
  });
}

test('an error that any template has written becomes a server error', async () => {
  const page = await open(
    await serve({ '/': htmlPage((await codeBlocks('docs/guide/back-ends.md', 'html'))[1], AUTO) }),
  );
  await page.locator('v-field-messages').getByText('That address has an account.').waitFor();
  await page.getByLabel('Email').fill('bob@example.com');
  assert.deepEqual(
    [await page.locator('form').getByText('account').count(), await page.locator('[aria-invalid]').count()],
    [0, 0],
  );
});

test('the sizes in the reference are those of the build', () => {
  const manual = readFileSync('docs/reference/entries.md', 'utf8').split('\n');
  const report = execFileSync(process.execPath, ['scripts/size.js'], { encoding: 'utf8' });
  const sizes = [...report.matchAll(/^(?:\+ )?(\S+) +([\d.]+) kB/gm)].filter(([, entry]) => entry !== '/phone');
  assert.ok(sizes.length > 20);
  for (const [, entry, size] of sizes) {
    const cells = manual.find((line) => line.split('|')[1]?.includes(`\`${entry}\``)).split('|');
    const isNear = (text) => Math.abs(text - size) <= (size > 20 ? 1 : 0.25);
    assert.ok(cells.at(-2).split(',').some(isNear), `${entry} is ${size} kB`);
  }
});
