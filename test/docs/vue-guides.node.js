// Runs the manual's Vue apps with the real TanStack Query, vue-router and vue-i18n, against a server that answers when it is told to.
import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeBlocks, focusedName, htmlPage, serve, useBrowser, writeFolder } from '../support/site.js';
import { APP_SCRIPT, bundle } from '../support/vite.js';

const open = useBrowser();
const MAIN = `import { QueryClient, VueQueryPlugin } from '@tanstack/vue-query';
  import { createApp, h, KeepAlive } from 'vue';
  import { createI18n } from 'vue-i18n';
  import { createRouter, createWebHashHistory, RouterView } from 'vue-router';
  import Autosave from './Autosave.vue'; import Dialog from './Dialog.vue'; import Editor from './Editor.vue';
  import Guarded from './Guarded.vue'; import Routes from './Routes.vue'; import Typed from './Typed.vue';
  import { useOurMessages } from './i18n.js';
  const pages = { '/editor/:id': Editor, '/autosave/:id': Autosave, '/guarded/:id': Guarded, '/dialog': Dialog, '/typed': Typed,
    '/you': Routes, '/address': Routes, '/list': { render: () => 'All orders' } };
  const routes = Object.entries(pages).map(([path, component]) => ({ path, component, props: true }));
  window.router = createRouter({ history: createWebHashHistory(), routes });
  window.queryClient = new QueryClient({ defaultOptions: { queries: { retry: false } } });
  useOurMessages(createI18n({ legacy: false, messages: { de: { validation: { required: '{field}? Bitte!' } } } }).global);
  const render = () => h(RouterView, ({ Component }) => h(KeepAlive, () => Component && h(Component)));
  createApp({ render }).use(router).use(VueQueryPlugin, { queryClient }).mount('#app');`;

let folder;

before(async () => {
  const [editor, dialog] = await codeBlocks('docs/guide/records.md', 'vue');
  const [guard] = await codeBlocks('docs/guide/records.md', 'js');
  // With both tabs open, and saved only by its button.
  const byHand = editor.replace(' autosave ', ' ').replace(/ v-(if="tab.*?"|else)/g, '');
  const files = {
    'main.js': MAIN,
    'Editor.vue': byHand,
    'Autosave.vue': editor,
    'Guarded.vue': byHand.replace('</script>', `${guard}</script>`),
    'Dialog.vue': dialog,
    'Routes.vue': (await codeBlocks('docs/guide/steps.md', 'vue'))[0],
    'Typed.vue': (await codeBlocks('docs/guide/vue.md', 'vue'))[0],
    'i18n.js': (await codeBlocks('docs/reference/messages.md', 'js'))[0],
  };
  folder = await bundle(`${writeFolder('tmp/guides', Object.entries(files))}/main.js`);
});

async function start(path) {
  const lines = [1, 2, 3].map((id) => ({ id, item: 'Ink', price: id }));
  const server = { 1: { id: 1, note: 'One', lines }, 2: { id: 2, note: 'Two', lines: [] }, saves: [] };
  const answerFor = (id) => async (body, response) => {
    if (body) {
      const refusal = await new Promise((resolve) => server.saves.push(resolve));
      if (refusal) return ((response.statusCode = refusal.status), JSON.stringify(refusal));
      const order = JSON.parse(body);
      server[id] = { ...order, lines: order.lines.map((line, at) => ({ id: 10 + at, ...line })) };
    }
    return sleep(50, JSON.stringify(server[id]));
  };
  const routes = { '/api/orders/1': answerFor(1), '/api/orders/2': answerFor(2), '/orders': answerFor(3) };
  const page = await open(
    `${await serve({ '/': htmlPage('<div id="app"></div>', APP_SCRIPT), ...routes }, folder)}/#${path}`,
  );
  const settled = () => page.locator('v-form').evaluate((form) => form.settled);
  const saveArrives = async () => {
    while (!server.saves.length) await sleep(10);
  };
  return {
    page,
    server,
    saveArrives,
    note: page.getByLabel('Note'),
    go: (to) => page.evaluate((address) => void window.router.push(address), to),
    refetch: () => page.evaluate(() => window.queryClient.refetchQueries()),
    shown: () =>
      settled().then(() =>
        page.locator('input:not([name$=item])').evaluateAll((all) => all.map(({ value }) => value).join()),
      ),
    async answerSave(refusal) {
      await saveArrives();
      await Promise.all([
        page.waitForResponse((each) => each.request().method() !== 'GET'),
        server.saves.shift()(refusal),
      ]);
      await page.locator('v-form:not(:state(submitting))').waitFor();
    },
  };
}

const noWarnings = (page) =>
  assert.deepEqual(
    page.problems.filter((text) => !/Lit is in dev mode|Failed to load/.test(text)),
    [],
  );

test('the order editor keeps each edit with its row through a refetch, and while it is kept alive', async () => {
  const { page, server, go, refetch, shown } = await start('/editor/1');
  await page.getByLabel('Price').nth(1).fill('50');
  await page.getByRole('button', { name: 'Add' }).click();
  server[1] = {
    id: 1,
    note: 'Theirs',
    lines: [
      { id: 3, item: 'Ink', price: 4 },
      { id: 2, item: 'Ink', price: 2 },
    ],
  };
  await refetch();
  assert.equal(await shown(), 'Theirs,4,0,50');
  await go('/list');
  await page.getByText('All orders').waitFor();
  server[1].note = 'Later';
  await refetch();
  await go('/editor/1');
  assert.equal(await shown(), 'Later,4,0,50');
  noWarnings(page);
});

test('it keeps what is typed during a slow save, and shows a refusal or a failure', async () => {
  const { page, server, note, shown, answerSave } = await start('/editor/1');
  await page.getByRole('button', { name: 'Add' }).click();
  await page.getByLabel('Item').last().fill('Pen');
  await note.fill('Sent');
  await note.press('Enter');
  await note.fill('Sent, and more');
  await answerSave();
  assert.deepEqual(
    [await shown(), server[1].note, await page.locator('output').textContent()],
    ['Sent, and more,1,2,3,0', 'Sent', 'Not saved'],
  );
  for (const [refusal, text] of [
    [{ status: 422, errors: { 'lines.3.item': ['Out of stock.'] } }, 'Out of stock.'],
    [{ status: 500 }, 'The form could not be sent.'],
    [undefined, /^Saved$/],
  ]) {
    await note.press('Enter');
    await answerSave(refusal);
    await page.locator('v-form').getByText(text).waitFor();
  }
  assert.deepEqual(
    server[1].lines.map(({ id }) => id),
    [1, 2, 3, 13],
  );
  noWarnings(page);
});

test('it takes nothing along to the next order, also if the answer to a save comes late', async () => {
  const { page, server, note, go, shown, saveArrives, answerSave } = await start('/editor/2');
  await note.waitFor();
  await go('/editor/1');
  await page.getByLabel('Price').first().waitFor();
  await note.fill('For one');
  await note.press('Enter');
  await saveArrives();
  await go('/editor/2');
  assert.equal(await shown(), 'Two');
  await note.fill('For two');
  await answerSave();
  assert.deepEqual([await shown(), server[1].note, server[2].note], ['For two', 'For one', 'Two']);
  noWarnings(page);
});

test('autosave sends what was typed during the last save too', async () => {
  const { page, server, note, saveArrives, answerSave } = await start('/autosave/2');
  await note.fill('A');
  await saveArrives();
  await note.fill('AB');
  await answerSave();
  await answerSave();
  await page.getByText(/^Saved$/).waitFor();
  assert.deepEqual([server[2].note, server.saves], ['AB', []]);
});

test('the leave guard asks only about a modified form', async () => {
  const { page, note, go, shown } = await start('/guarded/1');
  await note.waitFor();
  await go('/guarded/2');
  await page.getByLabel('Price').first().waitFor({ state: 'detached' });
  await note.fill('Mine');
  const [dialog] = await Promise.all([
    page.waitForEvent('dialog').then((each) => each.dismiss().then(() => each)),
    go('/list'),
  ]);
  assert.deepEqual([dialog.message(), await shown()], ['Leave without saving?', 'Mine']);
});

test('the leave guard does not ask while the form waits for its parts', async () => {
  const { page, note, go } = await start('/list');
  await page.getByText('All orders').waitFor();
  await page.route('**/*.js', () => undefined);
  await go('/guarded/1');
  await note.waitFor();
  assert.equal(await page.locator('v-form').evaluate(({ state }) => state.$pending), true);
  await go('/list');
  await page.getByText('All orders').waitFor();
});

test('the dialog starts from its record each time, and has the messages of vue-i18n', async () => {
  const { page, shown } = await start('/dialog');
  await page.getByRole('button', { name: 'Ann' }).click();
  await page.evaluate(() => (document.documentElement.lang = 'de'));
  await page.getByLabel('Name').fill('');
  await page.keyboard.press('Enter');
  await page.locator('v-form').getByText('Name? Bitte!').waitFor();
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Bob' }).click();
  assert.equal(await shown(), 'Bob');
  await page.getByLabel('Name').fill('Rob');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Rob' }).waitFor();
  noWarnings(page);
});

test('steps that are routes cannot be skipped by opening the last', async () => {
  const { page } = await start('/address');
  await page.getByLabel('Town').fill('Ulm');
  await page.keyboard.press('Enter');
  await page.locator('p').getByText('Enter your name.').waitFor();
  assert.deepEqual(
    [await focusedName(page), await page.locator('v-form').getByText('Enter your name.').count()],
    ['name', 1],
  );
  await page.keyboard.type('Ann\n');
  const [logged] = await Promise.all([
    page.waitForEvent('console'),
    page.getByRole('button', { name: 'Order' }).click(),
  ]);
  assert.deepEqual(await logged.args()[0].jsonValue(), { name: 'Ann', town: 'Ulm' });
});

test('the typed form sends its rows, and keeps the focus when one is removed', async () => {
  const { page, server, answerSave } = await start('/typed');
  await page.getByLabel('Email').fill('ann@example.com');
  await page.getByRole('button', { name: 'Add' }).click();
  await page.getByRole('button', { name: 'Remove' }).last().press('Enter');
  assert.equal(await page.locator(':focus').textContent(), 'Add');
  await page.getByRole('button', { name: 'Save' }).click();
  await answerSave();
  assert.deepEqual(server[3], { email: 'ann@example.com', lines: [{ id: 10, qty: 1 }] });
});
