// Rows after Back, with no draft, where the browser has not kept the page.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { renderForm } from 'v-form-elements/server';
import { GLOBAL_SCRIPT, htmlPage, serve, useBrowser } from '../../support/site.js';

const open = useBrowser();
const FORM = `<v-form><form method="post" action="/post"><v-rows name="r"><template><p><input type="hidden" name="r[0][id]">
  <input name="r[0][x]"><button data-vf-up>Up</button></p></template><button data-vf-add>Add</button></v-rows><button>Go</button></form></v-form>`;
const values = { r: ['a', 'b'].map((x, at) => ({ id: at + 1, x })) };
const AFTER_LOAD = `<script>onload = () => setTimeout(() => import('/dist/v-form-elements.global.js'), 100)</script>`;
const AUTO = '<script type="module" src="/dist/browser/auto.js"></script>';

for (const [when, script] of Object.entries({
  first: GLOBAL_SCRIPT,
  'in late parts': AUTO,
  'after the page': AFTER_LOAD,
}))
  for (const adds of [false, true])
    test(`moved${adds ? ' and added' : ''} rows come back beside their own ids, with the code ${when}`, async () => {
      const files = { '/': renderForm(htmlPage(FORM, script), { values }), '/post': (body) => body };
      const latePart = (path) => /rows-/.test(path) && (() => sleep(200, readFileSync(`.${path}`)));
      const page = await open(
        await serve(new Proxy(files, { get: (own, path) => own[path] ?? (latePart(path) || undefined) })),
      );
      const press = (name) => page.getByRole('button', { name }).last().click();
      const post = async () => {
        await page.evaluate(() =>
          customElements.whenDefined('v-rows').then(() => document.querySelector('v-form').settled),
        );
        await Promise.all([page.waitForURL('**/post'), press('Go')]);
        return decodeURIComponent(await page.textContent('body'));
      };
      await page.evaluate(() => customElements.whenDefined('v-rows'));
      await page.locator('[name="r[1][x]"]').fill('b!');
      await press('Up');
      if (adds) await press('Add').then(() => page.keyboard.type('c'));
      const sent = await post();
      assert.equal(sent, `r[0][id]=2&r[0][x]=b!&r[1][id]=1&r[1][x]=a${adds ? '&r[2][id]=&r[2][x]=c' : ''}`);
      await page.goBack();
      assert.deepEqual([await post(), page.problems], [sent, []]);
    });

test('the history gets no secret, and gives the rest back', async () => {
  const controls = `<input name="card_number"><input name="a" type="password"><input name="b" data-vf-no-draft>
    <input name="c" data-vf-rules="credit_card"><input name="note"><input name="pin" value="hush">`;
  const form = FORM.replace('<v-rows', `${controls}<v-rows`).replace('<button>', '<button formnovalidate>');
  const page = await open(await serve({ '/': htmlPage(form), '/post': 'Thanks' }));
  await page.evaluate(() => {
    document.querySelector('v-form').initialValues = { pin: 'hush' };
    document.querySelector('[name=a]').type = 'text';
  });
  for (const name of ['card_number', 'a', 'b', 'c', 'pin']) await page.fill(`[name=${name}]`, 'hush!');
  await page.fill('[name=note]', 'Use 4111 1111 1111 1111 today');
  await page.getByRole('button', { name: 'Add' }).click();
  await page.keyboard.type('row');
  await Promise.all([page.waitForURL('**/post'), page.getByRole('button', { name: 'Go' }).click()]);
  const kept = await page.evaluate(() => JSON.stringify(globalThis.navigation.entries()[0].getState()));
  assert.match(kept, /Use +today/);
  assert.doesNotMatch(kept, /hush|4111/);
  await page.goBack();
  await page.waitForFunction(() => document.querySelector('[name="r[0][x]"]')?.value === 'row');
});
