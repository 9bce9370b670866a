import assert from 'node:assert/strict';
import { test } from 'node:test';
import { accessibilityTree, axeViolations, codeBlocks, htmlPage, serve, useBrowser } from '../support/site.js';

const open = useBrowser();
const [tidying, count, mask, total] = await codeBlocks('docs/reference/typing.md', 'html');
const HEAD = `<script type="importmap">{ "imports": { "maska": "/node_modules/maska/dist/maska.mjs" } }</script>
  <script type="module" src="/dist/browser/auto.js"></script>`;

async function openSample(html) {
  const page = await open(await serve({ '/': htmlPage(html, HEAD) }));
  await page.locator('v-form').evaluate((form) => form.settled);
  return page;
}

test('the postcode is sent tidied', async () => {
  const page = await openSample(tidying);
  await page.getByLabel('Postcode').pressSequentially('sw1a 1aa\n');
  await page.waitForURL('**/?postcode=SW1A1AA');
});

test('the count shows, and its limit is the description of the control', async () => {
  const page = await openSample(count);
  await page.getByLabel('About you').pressSequentially('Hi');
  await page.locator('v-count').getByText('You have 198 characters remaining').waitFor();
  const { description } = (await accessibilityTree(page)).find(({ role }) => role === 'textbox');
  assert.deepEqual(
    [description, await axeViolations(page), page.problems],
    ['You can enter up to 200 characters', [], []],
  );
});

test('a mask that is half filled fails, and a full one is sent', async () => {
  const page = await openSample(mask);
  await page.getByLabel('Sort code').pressSequentially('1234\n');
  await page.locator('v-form').getByText('Sort code must be in the requested format. It has six digits.').waitFor();
  await page.keyboard.type('56');
  assert.deepEqual(await page.locator('v-form').evaluate((form) => [form.value, form.errors]), [
    { code: '12-34-56' },
    {},
  ]);
  await page.keyboard.press('Enter');
  await page.waitForURL('**/?code=12-34-56');
});

test('the total follows the keys and the rows', async () => {
  const page = await openSample(total);
  const shows = (text) => page.locator('output').getByText(`${text} €`, { exact: true }).waitFor();
  await shows('0,00');
  await page.getByLabel('Betrag').pressSequentially('1.000,5');
  await page.getByRole('button', { name: 'Neue Zeile' }).click();
  await page.keyboard.type('20');
  await shows('1.020,50');
  await page.getByRole('button', { name: 'Entfernen' }).first().click();
  await shows('20,00');
  assert.deepEqual(page.problems, []);
});

test('a page fetches none of these features unless it asks for them', async () => {
  const fetched = async (html) => {
    const page = await openSample(html);
    const names = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
    return ['tidy', 'count', 'local-numbers'].filter((part) => names.some((name) => name.includes(`/${part}-`)));
  };
  assert.deepEqual(await Promise.all([tidying, count, total, mask].map(fetched)), [
    ['tidy'],
    ['count'],
    ['local-numbers'],
    [],
  ]);
});
