// The manual's few lines for each framework, built and run with the real one.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { build } from 'esbuild';
import { compile } from 'svelte/compiler';
import { formFromHtml, renderForm } from 'v-form-elements/server';
import { recipe } from '../test/support/recipes.js';
import { GLOBAL_SCRIPT, htmlPage, serve, useBrowser } from '../test/support/site.js';

const open = useBrowser();
const code = (heading) => recipe(readFileSync('docs/reference/hosts.md', 'utf8'), heading);
const text = (heading) => JSON.stringify(code(heading));

const APPS = {
  Preact: `import { h, render } from 'preact'; import { useState } from 'preact/hooks'; ${code('Preact')} render(h(Order), app);`,
  React: `import { createElement as h, useState } from 'react'; import { createRoot } from 'react-dom/client'; ${code('Preact')} createRoot(app).render(h(Order));`,
  Svelte: `import { mount } from 'svelte'; ${compile(code('Svelte'), { name: 'Order' }).js.code} mount(Order, { target: app });`,
  Angular: `import '@angular/compiler';
    import { Component, CUSTOM_ELEMENTS_SCHEMA, provideZonelessChangeDetection } from '@angular/core';
    import { FormControl, FormGroup, ReactiveFormsModule } from '@angular/forms';
    import { bootstrapApplication } from '@angular/platform-browser';
    class Order { order = new FormGroup({ size: new FormControl(null) }); }
    Component({ selector: '#app', imports: [ReactiveFormsModule], schemas: [CUSTOM_ELEMENTS_SCHEMA], template: ${text('Angular')} })(Order);
    bootstrapApplication(Order, { providers: [provideZonelessChangeDetection()] });`,
  Alpine: `import Alpine from 'alpinejs'; app.innerHTML = ${text('Alpine')}; Alpine.start();`,
  'Vue 2.7': `import Vue from 'vue2/dist/vue.esm.js'; Vue.config.ignoredElements = [/^v-/];
    new Vue({ el: '#app', data: { order: { size: null }, valid: false }, template: ${text('Vue 2.7')} });`,
};

async function openApp(contents, serverHtml = '') {
  const { outputFiles } = await build({
    stdin: {
      contents: `import 'v-form-elements'; const app = document.querySelector('#app'); ${contents}`,
      loader: 'jsx',
      resolveDir: 'integration',
    },
    jsxFactory: 'h',
    bundle: true,
    format: 'esm',
    write: false,
    define: { 'process.env.NODE_ENV': '"production"' },
  });
  const html = htmlPage(`<div id="app">${serverHtml}</div>`, '<script type="module" src="/app.js"></script>');
  return open(await serve({ '/': html, '/app.js': outputFiles[0].text }));
}

for (const [title, contents] of Object.entries(APPS)) {
  test(`${title} blocks an empty form, and follows a choice, a reset and setValues`, async () => {
    const page = await openApp(contents);
    const [form, button] = [page.locator('v-form'), (name) => page.getByRole('button', { name, exact: true })];
    await button('Order').click();
    await page.locator('v-field-messages', { hasText: 'size is required.' }).waitFor();
    await page.getByRole('radio').check();
    await button('Order s').waitFor();
    assert.equal(await form.evaluate(({ state }) => state.$valid), true);
    await form.evaluate((host) => host.resetForm());
    await button('Order').waitFor();
    assert.deepEqual(
      [await page.getByRole('radio').isChecked(), await form.evaluate(({ state }) => state.$valid)],
      [false, false],
    );
    await form.evaluate((host) => host.setValues({ size: 's' }));
    await button('Order s').waitFor();
    assert.deepEqual(page.problems, []);
  });
}

const TEXT_RULES = `<v-form><form><v-validate rules="required"><input name="town" /><v-field-messages></v-field-messages></v-validate><button>Order</button></form></v-form>`;

const HYDRATING = {
  Preact: [`import { h, hydrate } from 'preact'; const start = () => hydrate(${TEXT_RULES}, app);`, TEXT_RULES],
  Svelte: [
    `import { hydrate } from 'svelte'; ${compile(TEXT_RULES, { name: 'Order' }).js.code} const start = () => hydrate(Order, { target: app });`,
    `<!--[-->${TEXT_RULES}<!--]-->`,
  ],
};

for (const [title, [contents, html]] of Object.entries(HYDRATING)) {
  test(`${title} hydrates a running form that has rules as text and a <form> of its own`, async () => {
    const page = await openApp(`${contents} globalThis.start = start;`, html);
    await page.getByRole('textbox').fill('Early');
    await page.evaluate('void start()');
    assert.equal(await page.getByRole('textbox').inputValue(), 'Early');
    await page.getByRole('textbox').clear();
    await page.getByRole('button').click();
    await page.locator('v-field-messages', { hasText: 'town is required.' }).waitFor();
    assert.deepEqual(page.problems, []);
  });
}

for (const order of ['before', 'after'])
  test(`rules in an object are checked where Preact hydrates ${order} our elements are defined`, async () => {
    const { outputFiles } = await build({
      stdin: {
        contents: `import { h, hydrate } from 'preact'; import { render } from 'preact-render-to-string';
          const Order = () => <v-form><form><v-validate rules={{ required: true }}><input name="town" /></v-validate></form></v-form>;
          globalThis.draw = () => void (app.innerHTML = render(<Order />));
          globalThis.start = () => hydrate(<Order />, app);`,
        loader: 'jsx',
        resolveDir: 'integration',
      },
      jsxFactory: 'h',
      bundle: true,
      write: false,
    });
    for (const url of ['/dist/v-form-elements.global.js', '/dist/browser/auto.js']) {
      const page = await open(
        await serve({ '/': htmlPage('<div id="app"></div>', `<script>${outputFiles[0].text}</script>`) }),
      );
      const steps = [() => page.evaluate('start()'), () => page.addScriptTag({ url, type: 'module' })];
      await page.evaluate('draw()');
      for (const step of order === 'before' ? steps : steps.reverse()) await step();
      const { errors } = await page.locator('v-form').evaluate((form) => form.validate());
      assert.deepEqual(errors, { town: 'town is required.' }, url);
    }
  });

test('Alpine morphs fields that each have a block, and the one in use keeps its text and the focus', async () => {
  const fields = ['Name', 'Town'].map((name) => `<div><label>${name} <input name="${name}" required></label></div>`);
  const html = `<v-form auto-messages><form>${fields.join('')}<button>Order</button></form></v-form>`;
  const page = await openApp(
    `import Alpine from 'alpinejs'; import morph from '@alpinejs/morph'; Alpine.plugin(morph); Alpine.start();
    globalThis.morph = (html) => void Alpine.morph(app.firstElementChild, html);`,
    html,
  );
  await page.getByRole('button').click();
  await page.getByLabel('Town').fill('Leeds');
  await page.evaluate((next) => globalThis.morph(next), html.replace('Order', 'Buy'));
  await page.locator('v-field-messages', { hasText: 'Name is required.' }).waitFor();
  assert.deepEqual(
    [
      await page.getByRole('button').textContent(),
      await page.evaluate(() => document.activeElement.value),
      page.problems,
    ],
    ['Buy', 'Leeds', []],
  );
});

test('an object that Alpine binds to rules fails its field, and the console says why', async () => {
  const html = TEXT_RULES.replace('rules="required"', 'x-data :rules="{ min: 2 }"');
  const page = await openApp(`import Alpine from 'alpinejs'; Alpine.start();`, html);
  await page.getByRole('textbox').fill('Leeds');
  assert.equal(await page.locator('v-form').evaluate(({ state }) => state.$valid), false);
  assert.match(page.problems.join(), /Field "town": an object was bound to an attribute/);
});

test('Vue 2.7 gives a record and a component their values as they are, and not as text', async () => {
  const template = `<div><v-form :value.prop="user" @input="user = $event.currentTarget.value">
      <input name="name"><input v-for="(pet, at) in user.pets" :key="pet.id" :name="'pets[' + at + '].name'">
    </v-form><v-validate name="tags" :value.prop="tags" rules="min:2"><i tabindex="0"></i></v-validate></div>`;
  const user = { id: 7, name: 'Ann', pets: [1, 2].map((id) => ({ id, name: `Pet ${id}` })) };
  const page = await openApp(`import Vue from 'vue2/dist/vue.esm.js'; Vue.config.ignoredElements = [/^v-/];
    globalThis.vm = new Vue({ el: '#app', data: ${JSON.stringify({ user, tags: ['one'] })}, template: ${JSON.stringify(template)} });`);
  const after = (script) =>
    page.evaluate(`(async () => {
      ${script};
      await new Promise((resolve) => setTimeout(resolve, 50));
      return [JSON.parse(JSON.stringify(vm.user)), [...document.querySelectorAll('input')].map(({ value }) => value)];
    })()`);
  assert.deepEqual(await after(''), [user, ['Ann', 'Pet 1', 'Pet 2']]);
  await page.locator('[name="pets[1].name"]').fill('Rex');
  assert.deepEqual(await after('vm.user.pets.shift()'), [{ ...user, pets: [{ id: 2, name: 'Rex' }] }, ['Ann', 'Rex']]);
  const other = { id: 8, name: 'Bo', pets: [] };
  assert.deepEqual(await after(`vm.user = ${JSON.stringify(other)}`), [other, ['Bo']]);
  const tags = await page.locator('v-validate').evaluate(({ value, state }) => [[...value], state.$valid]);
  assert.deepEqual([tags, page.problems], [[['one'], false], []]);
});

test("Turbo sends no invalid form, shows a server's errors, and restores a page that is current", async () => {
  const head = `${GLOBAL_SCRIPT}<script src="/integration/node_modules/@hotwired/turbo/dist/turbo.es2017-umd.js"></script>`;
  const html = htmlPage(
    `<v-form auto-messages><form method="post" action="/save"><label>Name <input name="name" required></label>
      <label><input type="checkbox" name="more"> More</label><p data-vf-when="more"><label>Note <input name="note"></label></p><button>Save</button></form></v-form><a href="/other">Leave</a>`,
    head,
  );
  const form = formFromHtml(html, { rules: { name: () => 'Taken.' } });
  let posts = 0;
  const save = async (body, response) => {
    posts++;
    response.statusCode = 422;
    return renderForm(html, await form.validate(new URLSearchParams(body)));
  };
  const page = await open(await serve({ '/': html, '/other': htmlPage('<p>Elsewhere</p>', head), '/save': save }));
  const said = () =>
    page.locator('v-field-messages').evaluateAll((all) => all.map(({ shadowRoot }) => shadowRoot.textContent));
  await page.getByRole('button').click();
  assert.deepEqual([await said(), posts], [['Name is required.'], 0]);
  await page.getByRole('link').click();
  await page.getByText('Elsewhere').waitFor();
  await page.goBack();

  await page.getByLabel('Name').fill('Ann');
  await page.getByLabel('More').check();
  await page.getByLabel('Note').fill('Hi');
  assert.deepEqual(
    [
      await said(),
      await page.locator('.vf-form-valid:not(.vf-form-invalid, .vf-form-submitted)').count(),
      await page.locator('[aria-invalid=true]').count(),
    ],
    [[], 1, 0],
  );
  await page.getByRole('button').click();
  await page.locator('v-field-messages:state(showing)', { hasText: 'Taken.' }).waitFor();
  assert.deepEqual([await page.getByLabel('Note').inputValue(), posts], ['Hi', 1]);
});

test('Turbo morphs a form that shows a summary of errors, and the field in use keeps the focus', async () => {
  const head = `${GLOBAL_SCRIPT}<script src="/integration/node_modules/@hotwired/turbo/dist/turbo.es2017-umd.js"></script>`;
  const form = (note) => `<v-form id="order" auto-messages><form><v-error-summary></v-error-summary>
    <p><label>Name <input name="name" required></label></p><p>${note}</p><button>Save</button></form></v-form>`;
  const page = await open(await serve({ '/': htmlPage(form('Before'), head) }));
  await page.getByRole('button').click();
  await page.getByRole('link').click();
  await page.evaluate(
    (html) => window.Turbo.renderStreamMessage(html),
    `<turbo-stream action="replace" method="morph" target="order"><template>${form('After')}</template></turbo-stream>`,
  );
  await page.getByText('After').waitFor();
  assert.deepEqual(
    await page.evaluate(() => [
      document.activeElement.name,
      document.querySelector('v-field-messages')?.shadowRoot.textContent,
    ]),
    ['name', 'Name is required.'],
  );
});
