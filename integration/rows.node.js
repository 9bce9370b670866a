// Each framework renders a list, the user changes its rows, and the framework reads what is posted.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formFromHtml } from 'v-form-elements/server';
import { onPath } from '../test/support/browsers.js';
import { htmlPage, serve, useBrowser } from '../test/support/site.js';
import { djangoFormset, rails, serveAspNet } from './backends/run.js';

const open = useBrowser();

test('Django reads its own formset after rows were removed and added, and the page was reloaded', async () => {
  const html = htmlPage(
    `<v-form auto-messages><form method="post" action="/post"><v-draft name="d"></v-draft>${djangoFormset()}<button>Save</button></form></v-form>`,
  );
  const page = await open(
    await serve({ '/': html, '/post': (body) => `<output>${body.replaceAll('&', '&amp;')}</output>` }),
  );
  await page.getByRole('button', { name: 'Remove' }).first().click();
  for (const item of ['Paper', 'Glue']) {
    await page.getByRole('button', { name: 'Add' }).click();
    await page.keyboard.type(item);
  }
  await page.reload();
  await page.getByLabel('Item').nth(2).press('Enter');
  const body = await page.locator('output').textContent();
  assert.deepEqual(JSON.parse(djangoFormset(body)), {
    valid: true,
    saved: 1,
    rows: [
      { id: 6, item: 'Ink', count: 2 },
      { id: null, item: 'Paper', count: 1 },
      { id: null, item: 'Glue', count: 1 },
    ],
    recounted: [false, false, false],
  });
  assert.deepEqual([(await formFromHtml(html).validate(new URLSearchParams(body))).errors, page.problems], [{}, []]);
});

test('Rails saves its nested records after rows were added, moved and marked for deletion', async () => {
  const html = htmlPage(`<v-form auto-messages>${rails('lines')}</v-form>`);
  const page = await open(
    await serve({ '/': html, '/echo': (body) => `<output>${body.replaceAll('&', '&amp;')}</output>` }),
  );
  await page.getByRole('button', { name: 'Add' }).click();
  await page.keyboard.type('Glue');
  for (const at of [2, 1]) await page.getByRole('button', { name: 'Up' }).nth(at).click();
  await page.getByLabel('Wrap').nth(0).check();
  await page.getByLabel('Destroy').nth(1).check();
  await page.getByRole('button', { name: 'Send' }).click();
  const body = await page.locator('output').textContent();
  assert.deepEqual(JSON.parse(rails(body)), [
    [2, 'Ink', false],
    [3, 'Glue', true],
  ]);
  assert.deepEqual([(await formFromHtml(html).validate(new URLSearchParams(body))).errors, page.problems], [{}, []]);
});

test(
  'ASP.NET Core binds the rows that are left, with their numbers',
  { skip: !onPath('dotnet') && 'needs the .NET SDK' },
  async (t) => {
    const address = await serveAspNet(t);
    const page = await open('about:blank');
    await page.route('**/*.global.js', (route) => route.fulfill({ path: 'dist/v-form-elements.global.js' }));
    const boundAfter = async (edit) => {
      await page.goto(address);
      await edit();
      const answer = page.waitForResponse((response) => response.request().method() === 'POST');
      await page.getByRole('button', { name: 'Save' }).click();
      return (await answer).json();
    };
    const second = { id: 6, price: 2.5, wrap: false };
    assert.deepEqual(await boundAfter(() => page.getByRole('button', { name: 'Remove' }).first().click()), [second]);
    const added = await boundAfter(async () => {
      await page.getByRole('button', { name: 'Add' }).click();
      await page.keyboard.type('3.5');
      await page.getByLabel('Wrap').last().check();
    });
    assert.deepEqual(added, [{ id: 5, price: 1.5, wrap: true }, second, { id: null, price: 3.5, wrap: true }]);
  },
);
