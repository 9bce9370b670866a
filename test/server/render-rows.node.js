import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formFromHtml, renderForm } from 'v-form-elements/server';
import { ASP_NET_LIST } from '../support/aspnet.js';
import { keysOf } from '../support/server.js';
import { codeBlocks, htmlPage, serve, useBrowser } from '../support/site.js';

const open = useBrowser();
const page = (rows) =>
  htmlPage(`<v-form auto-messages><form><v-error-summary></v-error-summary>${rows}</form></v-form>`);
const validate = (html, body) => formFromHtml(html).validate(new URLSearchParams(body));
const postedBy = (tab) => tab.evaluate(() => decodeURIComponent(new URLSearchParams(new FormData(document.forms[0]))));

async function roundTrip(html, body, options) {
  const result = await validate(html, body);
  return open(await serve({ '/': renderForm(html, result) }), options);
}

const LINES = page(`<v-rows name="lines" min="1" max="2" label="Lines"><template>
  <p><label for="qty">Qty</label><input id="qty" name="lines[0].qty" required data-vf-rules="numeric"></p></template></v-rows>`);

test('the server checks each row with no repeat, and enforces min and max', async () => {
  assert.equal(keysOf(await validate(LINES, 'lines[0].qty=1&lines[1].qty=x')), 'lines[1].qty:numeric');
  const none = await validate(LINES, '');
  assert.deepEqual([none.errors, none.values], [{ lines: 'Lines must have at least 1 row.' }, { lines: [] }]);
  assert.equal(keysOf(await validate(LINES, 'lines[0].qty=1&lines[1].qty=1&lines[2].qty=1')), 'lines:max_rows');
  const tags = page('<v-rows name="tags" min="1" max="2"><template><input name="tags[]"></template></v-rows>');
  const verdicts = await Promise.all(
    ['', 'tags[]=a', 'tags[]=a&tags[]=b&tags[]=c'].map((body) => validate(tags, body)),
  );
  assert.deepEqual(verdicts.map(keysOf), ['tags:min_rows', '', 'tags:max_rows']);
  assert.equal(await postedBy(await roundTrip(tags, 'tags[]=a&tags[]=b&tags[]=c')), 'tags[]=a&tags[]=b&tags[]=c');
});

test('a list that is hidden or disabled needs no rows', async () => {
  const list = (name) =>
    `<v-rows name="${name}" min="1"><template><input name="${name}[0].x" required></template></v-rows>`;
  const html = page(
    `<input name="on" type="checkbox"><div data-vf-when="on">${list('a')}</div><fieldset disabled>${list('b')}</fieldset>`,
  );
  assert.deepEqual([keysOf(await validate(html, '')), keysOf(await validate(html, 'on=on'))], ['', 'a:min_rows']);
});

test('renderForm stamps min rows, or those that were sent, with their errors', async () => {
  assert.equal(renderForm(LINES).match(/<input/g).length, 2);
  const tab = await roundTrip(LINES, 'lines[3].qty=1&lines[k].qty=x', { javaScriptEnabled: false });
  assert.deepEqual(await tab.getByLabel('Qty').evaluateAll((all) => all.map(({ name, value }) => `${name}=${value}`)), [
    'lines[3].qty=1',
    'lines[k].qty=x',
  ]);
  assert.match(await tab.getByRole('link').textContent(), /^Lines – Row 2: Qty must/);
});

test('the page adopts those rows, and each error stays with its own', async () => {
  const tab = await roundTrip(LINES, 'lines[3].qty=1&lines[k].qty=x');
  assert.equal(await postedBy(tab), 'lines[0].qty=1&lines[1].qty=x');
  assert.deepEqual(
    await tab.evaluate(() => Object.keys(document.querySelector('v-form').state['lines[1].qty'].$error)),
    ['server', 'numeric'],
  );
  assert.deepEqual(tab.problems, []);
});

test('a list inside a list is stamped too', async () => {
  const html = page(`<v-rows name="a"><template><div><input name="a[0][x]" required>
    <v-rows name="a[0][b]"><template><input id="y" name="a[0][b][0][y]"></template></v-rows></div></template></v-rows>`);
  const body = 'a[0][x]=&a[0][b][0][y]=1&a[0][b][1][y]=2&a[1][x]=x&a[1][b][0][y]=3';
  const tab = await roundTrip(html, body);
  assert.equal(await postedBy(tab), body);
  assert.deepEqual(await tab.locator('[id^=y]').evaluateAll((all) => all.map(({ id }) => id)), [
    'y-0-0',
    'y-0-1',
    'y-1-0',
  ]);
});

test("a written row stays with its hidden id, and Django's counts follow", async () => {
  const row = (key, id) =>
    `<tr><td><input type="hidden" name="f-${key}-id" value="${id}"><input name="f-${key}-q" required></td></tr>`;
  const html =
    page(`<input type="hidden" name="f-TOTAL_FORMS" value="2"><input type="hidden" name="f-INITIAL_FORMS" value="2">
    <table><tbody id="rows">${row(0, 5)}${row(1, 6)}</tbody></table><v-rows name="f" for="rows"><template>${row('__prefix__', '')}</template></v-rows>`);
  const body = 'f-TOTAL_FORMS=3&f-INITIAL_FORMS=1&f-0-id=6&f-0-q=b&f-1-id=&f-1-q=&f-2-id=&f-2-q=c';
  for (const javaScriptEnabled of [false, true])
    assert.equal(await postedBy(await roundTrip(html, body, { javaScriptEnabled })), body);
});

test("a row's key never becomes markup", async () => {
  const html = renderForm(LINES, {
    values: { lines: { '"><b>': { qty: 1 }, '$&': { qty: 2 }, ok: { qty: '"><b>' } } },
  });
  assert.deepEqual(
    [html.includes('<b>'), html.match(/name="lines\[.*?\]/g)],
    [false, ['name="lines[ok]', 'name="lines[0]']],
  );
});

test("the manual's example adds a row, and the server reads it", async () => {
  const html = htmlPage((await codeBlocks('docs/reference/rows.md', 'html'))[0]);
  const tab = await open(await serve({ '/': html }));
  await tab.getByLabel('Guest').fill('Ann');
  await tab.getByRole('button', { name: 'Add' }).click();
  await tab.keyboard.type('Bo');
  assert.deepEqual((await validate(html, await postedBy(tab))).values, { guests: [{ name: 'Ann' }, { name: 'Bo' }] });
});

test("the hidden inputs of ASP.NET's tag helpers are checked and written with their rows", async () => {
  const html = page(ASP_NET_LIST);
  const row = (at) => `L[${at}].Price=${at}.5&__Invariant=L[${at}].Price&L[${at}].Wrap=true&L[${at}].Wrap=false`;
  for (const rows of [[0], [0, 1, 2]]) {
    const body = `${rows.map(row).join('&')}&Gift=false`;
    assert.deepEqual((await validate(html, body)).errors, {});
    assert.equal(await postedBy(await roundTrip(html, body, { javaScriptEnabled: false })), body);
  }
});

test('a row is written back with its own LineId, and a new one with none', async () => {
  const row = (key, id) =>
    `<p><input type="hidden" name="L[${key}].LineId" value="${id}"><input name="L[${key}].Item"></p>`;
  const html = page(`<v-rows name="L">${row(0, 11)}${row(1, 12)}<template>${row(0, '')}</template></v-rows>`);
  const body = 'L[0].LineId=12&L[0].Item=b&L[1].LineId=&L[1].Item=c';
  assert.equal(await postedBy(await roundTrip(html, body, { javaScriptEnabled: false })), body);
});
