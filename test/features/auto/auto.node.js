// `/auto` from plain files under a strict policy, each time in a fresh page, and as Vite builds it.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import * as catalogue from 'v-form-elements/rules';
import { htmlPage, serve, typeInto, useBrowser, writeFolder } from '../../support/site.js';
import { APP_SCRIPT, bundle } from '../../support/vite.js';

const open = useBrowser();
const AUTO = '<script type="module" src="/dist/browser/auto.js"></script>';
const GLOBAL = '<script defer src="/dist/v-form-elements.global.js"></script>';
const POLICY = "default-src 'none'; script-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'";

/** `hold` gets the name of each part that is asked for, and may keep it waiting or return a status. */
async function openForm(html, { script = '', hold, entry = AUTO, attributes = 'auto-messages' } = {}) {
  const asked = [];
  const posts = [];
  const parts = readdirSync('dist/browser').filter((file) => /-[\w-]{8}\.js$/.test(file));
  const routes = parts.map((file) => [
    `/dist/browser/${file}`,
    async (_, response) => {
      const name = file.slice(0, -12);
      asked.push(name);
      response.statusCode = (await hold?.(name)) ?? 200;
      return readFileSync(`dist/browser/${file}`);
    },
  ]);
  const body = `<v-form ${attributes}><form method="post" action="/post">${html}<button id="go">Go</button></form></v-form>`;
  const address = await serve({
    ...Object.fromEntries(routes),
    '/': (_, response) => {
      response.setHeader('content-security-policy', POLICY);
      return htmlPage(body, `${entry}<script type="module" src="/app.js"></script>`);
    },
    '/app.js': `globalThis.form = document.querySelector('v-form'); ${script}`,
    '/post': (sent) => (posts.push(sent), 'Thanks'),
  });
  const page = await open('about:blank');
  const requested = [];
  page.on('request', (request) => request.url().includes('/dist/') && requested.push(request.url()));
  await page.goto(address, { waitUntil: 'commit' });
  await page.waitForFunction(() => globalThis.form?.state);
  return Object.assign(page, { asked, posts, requested });
}

const settled = (page) =>
  page.evaluate(async () => {
    const { form } = globalThis;
    await form.settled;
    const shown = [...form.querySelectorAll('input,select')].map((each) => [each.value, each.checked, each.disabled]);
    return { errors: form.errorBag, value: form.value, modified: form.state.$modified, shown };
  });

function gate() {
  let release;
  const opened = new Promise((resolve) => (release = resolve));
  return { hold: () => opened, release };
}

const EVERYTHING = `<v-error-summary></v-error-summary>
  <label>Email * <input name="email" data-vf-rules="required|email" value="a"></label>
  <v-validate rules="min:3|min_value:500"><label>Price <input name="price" data-vf-as="number"></label></v-validate>
  <label><input type="checkbox" name="gift"> Gift</label>
  <label data-vf-when="gift">Note <input name="note" required></label>
  <label>Day <input type="date" name="day" data-vf-rules="after:2030-01-01"></label>
  <v-validate name="stars" rules="required"><span tabindex="0">Stars</span></v-validate>
  <v-rows name="lines"><template><p><input name="lines[0].qty" aria-label="Count" data-vf-rules="one_of:1,2"></p></template></v-rows>
  <v-fields schema='[{ "name": "town", "rules": "alpha" }]'></v-fields>`;
const MODEL = `form.value = { id: 7, price: 12, day: new Date('2029-05-01'), stars: 0, town: '1', lines: [{ qty: '1' }, { qty: '3' }] };
  form.validationSchema = { note: 'digits:2' };`;

test('ten native fields under auto-messages fetch no part', async () => {
  const types = ['text', 'email', 'tel', 'number', 'date', 'password', 'checkbox'];
  const page =
    await openForm(`${types.map((type) => `<label>A ${type} <input name="${type}" type="${type}" required></label>`).join('')}
    <label for="note">Note:</label><textarea id="note" name="note"></textarea><input type="hidden" name="token" value="a">
    <label>Land <select name="land" required><option><option>Peru</select></label>
    <fieldset><legend>Size</legend><label><input type="radio" name="size" required> S</label><label><input type="radio" name="size"> M</label></fieldset>`);
  await page.locator('#go').click();
  await page.locator('v-form').getByText('Size is required.').waitFor();
  await page.keyboard.type('Ann');
  assert.deepEqual([page.asked, page.problems], [[], []]);
});

test('once it has settled, a form is as under the global script, in whatever order its parts come', async () => {
  const expected = await settled(await openForm(EVERYTHING, { script: MODEL, entry: GLOBAL }));
  assert.deepEqual(Object.keys(expected.errors).sort(), ['day', 'email', 'lines[1].qty', 'price', 'town']);
  for (let seed = 1; seed < 7; seed++) {
    const hold = (name) => sleep([...name].reduce((sum, letter) => (sum * seed + letter.charCodeAt()) % 151, seed));
    const page = await openForm(EVERYTHING, { script: MODEL, hold });
    assert.deepEqual([await settled(page), page.problems], [expected, []]);
    await page.close();
  }
});

test('all that a page needs at its start is asked for before any of it has come', async () => {
  const { hold, release } = gate();
  const page = await openForm(EVERYTHING, { script: MODEL, hold });
  // A browser keeps only six requests open to such a server, so it is the page that is asked.
  await sleep(500);
  const { requested } = page;
  const atFirst = requested.length;
  release();
  await settled(page);
  assert.ok(atFirst > 15);
  assert.deepEqual(requested.slice(atFirst), []);
});

test('while a part is on its way the form is pending, a submit waits, and nothing typed or assigned is lost', async () => {
  const { hold, release } = gate();
  const html = '<label>Email <input name="email" data-vf-rules="email"></label><label>Town <input name="town"></label>';
  const page = await openForm(html, { script: "form.value = { id: 7, email: '', town: 'Rome' };", hold });
  await typeInto(page.getByLabel('Email'), 'nope\n');
  assert.deepEqual(await page.evaluate(() => [globalThis.form.state.$pending, globalThis.form.value.id]), [true, 7]);
  release();
  await page.locator('v-form').getByText('Email must be an email address').waitFor();
  assert.deepEqual([(await settled(page)).value, page.posts], [{ id: 7, email: 'nope', town: 'Rome' }, []]);
});

test('a first model replaces what was typed before it, and not what is typed while its part is on its way', async () => {
  const { hold, release } = gate();
  const page = await openForm('<label>Name <input name="name"></label><label>Town <input name="town"></label>', {
    hold,
  });
  await typeInto(page.getByLabel('Name'), 'Ann');
  await page.evaluate(() => void (globalThis.form.value = { name: '', town: '' }));
  await typeInto(page.getByLabel('Town'), 'Rome');
  release();
  assert.deepEqual((await settled(page)).value, { name: '', town: 'Rome' });
});

test('a valid submit that has waited for a part is sent once', async () => {
  const { hold, release } = gate();
  const page = await openForm('<label>Email <input name="email" data-vf-rules="email"></label>', { hold });
  await typeInto(page.getByLabel('Email'), 'a@b.de\n');
  assert.deepEqual(page.posts, []);
  release();
  await page.getByText('Thanks').waitFor();
  assert.deepEqual(page.posts, ['email=a%40b.de']);
});

for (const [part, html, name, message] of [
  ['rules-addresses', '<label>Email <input name="a" data-vf-rules="email" value="a@b.de"></label>', 'a', 'Email'],
  ['when', '<label>A <input name="a"></label><p data-vf-when="a">Hi</p>', '', 'This form'],
]) {
  test(`if ${part} cannot be fetched that is told, and the next submit tries again`, async () => {
    let isDown = true;
    const page = await openForm(html, { hold: (asked) => (isDown && asked === part ? 503 : 200) });
    await page.locator('#go').click();
    const text = `${message} could not be checked. Try again.`;
    await page.locator('v-form').getByText(text).waitFor();
    assert.deepEqual([(await settled(page)).errors, page.posts], [{ [name]: [text] }, []]);
    assert.ok(page.problems.some((each) => each.includes('could not be fetched')));
    assert.ok(!page.problems.some((each) => each.includes('unknown rule')));
    isDown = false;
    await page.locator('#go').click();
    await page.getByText('Thanks').waitFor();
  });
}

test('every built-in rule comes with its family, and one that the page has defined stays', async () => {
  const names = Object.keys(catalogue);
  const script = `const { defineRule, getRule } = await import('/dist/browser/auto.js');
    defineRule('email', () => 'Ours.');
    Object.assign(globalThis, { getRule });`;
  const page = await openForm('<v-validate><label>A <input name="a" value="x"></label></v-validate>', { script });
  const found = await page.evaluate(async (all) => {
    const wrapper = document.querySelector('v-validate');
    wrapper.rules = Object.fromEntries(all.map((name) => [name, name === 'email']));
    await globalThis.form.settled;
    return [all.filter((name) => globalThis.getRule(name)), globalThis.form.errors];
  }, names);
  assert.deepEqual(found, [names, { a: 'Ours.' }]);
});

test('a dictionary comes by lang, and the form does not wait for it', async () => {
  const { hold, release } = gate();
  const page = await openForm('<label>Ort <input name="a" required></label>', {
    hold,
    attributes: 'auto-messages lang="de-AT"',
  });
  await page.locator('#go').click();
  await page.locator('v-form').getByText('Ort is required.').waitFor();
  release();
  await page.locator('v-form').getByText('Ort ist ein Pflichtfeld.').waitFor();
  await page.evaluate(() => (globalThis.form.lang = 'pt-BR'));
  await page.locator('v-form').getByText('obrigatório').waitFor();
  assert.deepEqual(
    page.asked.filter((name) => name.startsWith('locales')),
    ['locales-de', 'locales-pt-BR'],
  );
});

test('as Vite builds it, a Vue app fetches what it uses and no more', async () => {
  const files = ['App.vue', 'main.js'].map((file) => [
    file,
    readFileSync(`test/vue/in-place-app/${file}`, 'utf8').replace("'v-form-elements'", "'v-form-elements/auto'"),
  ]);
  const folder = await bundle(`${writeFolder('tmp/auto-app', files)}/main.js`);
  const page = await open(await serve({ '/': htmlPage('<div id="app"></div>', APP_SCRIPT) }, folder));
  for (const name of ['Require', 'Shift', 'Save']) await page.getByRole('button', { name }).click();
  await page.locator('v-form').getByText('Note is required.').waitFor();
  await typeInto(page.getByLabel('Note'), 'Hi\n');
  assert.deepEqual(JSON.parse(await page.locator('output:not(:empty)').textContent()), {
    name: 'Ann',
    note: 'Hi',
    rows: [{ text: 'b' }, { text: 'c' }],
  });
  const fetched = await page.evaluate(() =>
    performance
      .getEntriesByType('resource')
      .map(({ name }) => name)
      .join(),
  );
  assert.deepEqual([/presence/.test(fetched), /dates|addresses|rows|draft|kits/.test(fetched)], [true, false]);
});
