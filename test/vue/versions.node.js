// One app under each way to run Vue. `npm run test:variants` also runs the browser tests of this folder on the next version.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { GLOBAL_SCRIPT, htmlPage, serve, typeInto, useBrowser } from '../support/site.js';
import { APP_SCRIPT, bundle } from '../support/vite.js';

const open = useBrowser();
const BUILDS = { 3.5: {}, 3.6: { isNext: true }, '3.6 with Vapor': { isNext: true, isVapor: true } };

const openBuilt = async (app, options) =>
  open(
    await serve(
      { '/': htmlPage('<div id="app"></div>', APP_SCRIPT) },
      await bundle(`test/vue/${app}/main.js`, options),
    ),
  );

/** The same component, in the page's own markup. */
async function openWithTag(vue) {
  const [, script, template] = /<script setup>\n.*\n([^]*)<\/script>\s*<template>([^]*)<\/template>/.exec(
    readFileSync('test/vue/in-place-app/App.vue', 'utf8'),
  );
  const start = `const { createApp, reactive, ref } = Vue;
    const made = createApp({ setup() { ${script}; return { order, rules, sent }; } });
    made.config.compilerOptions.isCustomElement = (tag) => tag.startsWith('v-');
    made.mount('#app');`;
  const body = `<div id="app">${template}</div><script src="/node_modules/${vue}/dist/vue.global.prod.js"></script>
    ${GLOBAL_SCRIPT}<script>${start}</script>`;
  return open(await serve({ '/': htmlPage(body, '') }));
}

const problemsOf = ({ problems }) => problems.filter((text) => !text.startsWith('Lit is in dev mode'));
const press = (page, name) => page.getByRole('button', { name }).click();

const PAGES = [
  ...Object.entries(BUILDS).map(([name, options]) => [name, () => openBuilt('in-place-app', options)]),
  ['3.5 from a script tag', () => openWithTag('vue')],
  ['3.6 from a script tag', () => openWithTag('vue-next')],
];

for (const [name, openApp] of PAGES) {
  test(`in Vue ${name}, v-model binds a form, and changes in place count at once`, async () => {
    const page = await openApp();
    const [version, isVapor] = await page.evaluate('[app.__vue_app__.version, !!app.__vue_app__.vapor]');
    assert.deepEqual([version.slice(0, 3), isVapor], [name.slice(0, 3), name.includes('Vapor')]);
    // A script's click, as a focus or a read of the form would have it look at the model.
    for (const name of ['Empty', 'Require', 'Shift']) await page.getByRole('button', { name }).dispatchEvent('click');
    await page.locator('[name=name].vf-invalid').waitFor();
    await page.locator('[name=note].vf-invalid').waitFor();
    await typeInto(page.getByLabel('Name'), 'Bo');
    await typeInto(page.getByLabel('Note'), 'Hi');
    await press(page, 'Save');
    assert.deepEqual(JSON.parse(await page.locator('output:not(:empty)').textContent()), {
      name: 'Bo',
      note: 'Hi',
      rows: [{ text: 'b' }, { text: 'c' }],
    });
    assert.deepEqual(problemsOf(page), []);
  });
}

for (const [name, options] of Object.entries(BUILDS)) {
  test(`in Vue ${name}, useForm, useFormContext and useField work together`, async () => {
    const page = await openBuilt('context-app', options);
    await page.getByLabel('Town').focus();
    await page.getByLabel('Town').blur();
    await press(page, 'Move');
    await page.locator('p', { hasText: 'Town must have at least 3 characters.' }).waitFor();
    await typeInto(page.getByLabel('Town'), 'Pisa');
    await page.locator('output', { hasText: 'Pisa' }).waitFor();
    assert.deepEqual(problemsOf(page), []);
  });
}
