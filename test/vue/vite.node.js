// Real single-file-component apps, built by Vite.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { htmlPage, serve, typeInto, useBrowser } from '../support/site.js';
import { typeCheck } from '../support/type-check.js';
import { APP_SCRIPT, bundle } from '../support/vite.js';

const open = useBrowser();

// Lit announces its development build, and Vuetify cannot animate without its stylesheet.
const problemsOf = ({ problems }) => problems.filter((text) => !/^(Lit is in dev mode|Invalid keyframe)/.test(text));

for (const project of ['test/vue/vite-app', 'test/vue/beside-vuetify', 'test/vue/recursive', 'test']) {
  test(`${project} type-checks, and its deliberate mistakes are errors`, () => typeCheck(project));
}

for (const [query, title] of [
  ['', 'at once'],
  ['?late', 'after the elements have started'],
]) {
  test(`a server-rendered app hydrates ${title} with no warning, and works`, async () => {
    const { html } = await import(
      pathToFileURL(`${await bundle('test/vue/vite-app/server.ts', { ssr: true })}/main.js`)
    );
    assert.match(html, /rules="required\|min:3"/);
    const address = await serve(
      { '/': htmlPage(`<div id="app">${html}</div>`, APP_SCRIPT) },
      await bundle('test/vue/vite-app/client.ts'),
    );
    const page = await open(`${address}/${query}`);
    await page.locator('body[data-hydrated]').waitFor();
    await page.getByRole('button', { name: 'Shorten' }).click();
    await page.locator('#error', { hasText: 'Name must have at least 3 characters.' }).waitFor();
    await page.getByRole('button', { name: 'Two' }).click();
    await page.getByLabel('Name').press('End');
    await page.keyboard.type('ma\n');
    assert.deepEqual(JSON.parse(await page.locator('output:not(:empty)').textContent()), {
      user: { name: 'Alma' },
      rows: [{ qty: 2 }],
      note: null,
    });
    assert.deepEqual(problemsOf(page), []);
  });
}

test('under a prefix it works beside Vuetify, which keeps <v-form>', async () => {
  const folder = await bundle('test/vue/beside-vuetify/main.ts', {
    isCustomElement: (tag) => tag.startsWith('acme-'),
  });
  const page = await open(await serve({ '/': htmlPage('<div id="app"></div>', APP_SCRIPT) }, folder));
  await page.getByRole('button').click();
  await page.getByText('Name is required.').waitFor();
  await typeInto(page.locator('[name=name]'), 'Ann\n');
  assert.equal(await page.locator('output:not(:empty)').textContent(), 'Ann');
  assert.deepEqual(
    [await page.evaluate("[theirs.localName, !!customElements.get('v-form')]"), problemsOf(page)],
    [['form', false], []],
  );
});
