// The inspector, through the hook and the back end that Vue Devtools itself puts in a page.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { build } from 'esbuild';
import { htmlPage, serve, useBrowser } from '../support/site.js';

const open = useBrowser();
const APP = `import 'v-form-elements'; import { useForm } from 'v-form-elements/vue'; import { createApp, h } from 'vue';
  createApp({ setup() {
    const { form } = useForm({ initialValues: { user: { name: '' }, id: 7 } });
    return () => h('v-form', { ref: form, id: 'profile' }, [h('input', { name: 'user.name', required: true, title: 'Name' })]);
  } }).mount('#app');`;
const DEVTOOLS = `import { devtools, toggleHighPerfMode } from '@vue/devtools-kit';
  devtools.init(); toggleHighPerfMode(false); window.devtools = devtools;`;

async function bundled(contents, mode) {
  const define = {
    'process.env.NODE_ENV': `"${mode}"`,
    __VUE_OPTIONS_API__: 'true',
    __VUE_PROD_DEVTOOLS__: 'false',
    __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
  };
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    write: false,
    conditions: [mode],
    define,
  });
  return outputFiles[0].text;
}

test("Vue Devtools shows each form's fields, values, marks and errors", async () => {
  const page = await open(
    await serve({
      '/': htmlPage('<div id="app"></div><script src="/tools.js"></script><script src="/app.js"></script>', ''),
      '/tools.js': await bundled(DEVTOOLS, 'development'),
      '/app.js': await bundled(APP, 'development'),
    }),
  );
  const inspect = () =>
    page.evaluate(async () => {
      const { api } = window.devtools.ctx;
      const inspectorId = 'v-form-elements';
      await document.querySelector('v-form').settled;
      const [form] = await api.getInspectorTree({ inspectorId, filter: '' });
      const stateOf = async ({ id }) => {
        const groups = Object.entries(await api.getInspectorState({ inspectorId, nodeId: id }));
        return Object.fromEntries(
          groups.map(([name, rows]) => [name, Object.fromEntries(rows.map(({ key, value }) => [key, value]))]),
        );
      };
      return { tree: form, form: await stateOf(form), field: await stateOf(form.children[0]) };
    });
  await page.waitForFunction(
    () =>
      globalThis.__VUE_DEVTOOLS_KIT_INSPECTOR__?.length || globalThis.__VUE_DEVTOOLS_KIT_PLUGIN_BUFFER__?.length > 1,
  );
  const before = await inspect();
  assert.deepEqual(
    [before.tree.label, before.tree.children[0].label, before.tree.children[0].tags[0].label],
    ['profile', 'user.name', 'invalid'],
  );
  assert.deepEqual(Object.keys(before.form.errors['user.name']), ['required']);
  await page.locator('input').fill('Ann');
  const { tree, form, field } = await inspect();
  assert.deepEqual([tree.tags, form.values, form.errors], [[], { user: { name: 'Ann' }, id: 7 }, {}]);
  assert.deepEqual(
    [field.values, field.marks.$dirty, field.marks.$required],
    [{ value: 'Ann', initial: '' }, true, true],
  );
});

test('a production bundle has none of it', async () => {
  const SIGNS = /addInspector|devtools-(api|kit)|fact_check/;
  assert.match(await bundled(APP, 'development'), SIGNS);
  assert.doesNotMatch(await bundled(APP, 'production'), SIGNS);
});
