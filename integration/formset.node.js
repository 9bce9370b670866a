import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { formFromHtml } from 'v-form-elements/server';
import { htmlPage, serve, useBrowser } from '../test/support/site.js';

const open = useBrowser();
const django = (...args) =>
  execFileSync('/usr/bin/python3', ['-B', 'integration/django-formset.py', ...args], { encoding: 'utf8' });

test('Django reads its own formset after rows were removed and added, and the page was reloaded', async () => {
  const html = htmlPage(
    `<v-form auto-messages><form method="post" action="/post"><v-draft name="d"></v-draft>${django()}<button>Save</button></form></v-form>`,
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
  assert.deepEqual(JSON.parse(django(body)), {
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
