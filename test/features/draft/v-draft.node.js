// What needs whole pages: reloads, a crash, Back, tabs, posts and a storage that refuses.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { formFromHtml, renderForm } from 'v-form-elements/server';
import { launchChromium } from '../../support/browsers.js';
import { codeBlocks, htmlPage, serve } from '../../support/site.js';

const formPage = (attributes = 'storage="local"') =>
  htmlPage(`<v-form><form method="post" action="/post"><v-draft name="d" ${attributes}>Restored</v-draft>
    <input name="a"><input name="b"><button>Go</button></form></v-form><a href="/other">Away</a>`);
const FORM = formPage();
let answer;
const address = await serve({
  '/': FORM,
  '/nested': FORM.replace(/name="([ab])"/g, 'name="user[$1]"'),
  '/usual': formPage(''),
  '/warns': formPage('warn-on-leave'),
  '/manual': htmlPage((await codeBlocks('docs/reference/drafts.md', 'html'))[0]),
  '/other': htmlPage('Other'),
  '/record': renderForm(FORM, { values: { a: 'typed' } }),
  '/post': (body, response) => answer(new URLSearchParams(body), response),
});
let browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

async function openTab(context, path = '/') {
  const page = await context.newPage();
  page.errors = [];
  page.on('console', (message) => message.text().startsWith('[v-form') && page.errors.push(message.text()));
  page.on('pageerror', (error) => page.errors.push(String(error)));
  await page.goto(address + path);
  return page;
}
const start = async (path) => openTab(await browser.newContext(), path);
const type = (page, name, text) => page.locator(`[name=${name}]`).pressSequentially(text);
const shownIn = (page) => page.locator('input').evaluateAll((all) => all.map(({ value }) => value));
const storedIn = (page) => page.evaluate(() => JSON.parse(localStorage.getItem('v-draft:d'))?.values);
const post = (page) => Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Go' }).click()]);

test("the last key survives a reload of the manual's example", async () => {
  const page = await start('/manual');
  await page.getByLabel('Note').pressSequentially('typed');
  await page.reload();
  await page.getByRole('button', { name: 'Discard' }).waitFor();
  assert.deepEqual([await page.getByLabel('Note').inputValue(), page.errors], ['typed', []]);
});

test('unless it is told otherwise, it comes back in its own tab, and the next person gets nothing', async () => {
  const page = await start('/usual');
  await type(page, 'a', 'typed');
  await page.reload();
  const next = await openTab(page.context(), '/usual');
  assert.deepEqual(
    [await shownIn(page), await shownIn(next)],
    [
      ['typed', ''],
      ['', ''],
    ],
  );
  assert.equal(await next.evaluate(() => localStorage.length), 0);
});

test('the last key survives a crash', async () => {
  const page = await start();
  const witness = await openTab(page.context(), '/other');
  await type(page, 'a', 'typed');
  await witness.waitForFunction(() => localStorage.getItem('v-draft:d')?.includes('typed'));
  const devtools = await page.context().newCDPSession(page);
  await Promise.all([page.waitForEvent('crash'), void devtools.send('Page.crash').catch(() => undefined)]);
  assert.deepEqual(await shownIn(await openTab(page.context())), ['typed', '']);
});

test('after Back it is still an unsaved edit, which can be discarded', async () => {
  const page = await start();
  await type(page, 'a', 'typed');
  await page.getByRole('link').click();
  await page.getByText('Other').waitFor();
  await page.goBack();
  await page.waitForFunction(() => document.querySelector('v-form').changedValues.a === 'typed');
  await type(page, 'b', 'more');
  assert.deepEqual(await storedIn(page), { a: 'typed', b: 'more' });
  await page.evaluate(() => document.querySelector('v-draft').discard());
  assert.deepEqual([await shownIn(page), await storedIn(page), page.errors], [['', ''], undefined, []]);
});

test('a post keeps it, whether the server breaks or renders errors', async () => {
  const page = await start();
  await type(page, 'a', 'typed');
  answer = (_, response) => ((response.statusCode = 500), 'Down');
  await post(page);
  await page.goto(address);
  await page.getByRole('button', { name: 'Restore the draft' }).click();
  answer = async (body) => renderForm(FORM, { ...(await formFromHtml(FORM).validate(body)), errors: { b: 'No.' } });
  await post(page);
  await type(page, 'b', 'more');
  await page.goto(address);
  assert.deepEqual([await shownIn(page), page.errors], [['typed', 'more'], []]);
});

test('a post drops it if the answer says it is saved, or redirects to the saved record', async () => {
  const page = await start();
  for (answer of [
    () => htmlPage('<v-draft name="d" saved></v-draft>'),
    (_, response) => void (response.setHeader('location', '/record').statusCode = 303),
  ]) {
    await page.goto(address);
    await type(page, 'a', 'typed');
    await post(page);
    await page.waitForFunction(() => !localStorage.length);
  }
  assert.deepEqual(page.errors, []);
});

test('a draft that was sent is offered on a fresh visit, and applied after a reload', async () => {
  const page = await start();
  const offer = page.locator('v-draft:state(offering)');
  await type(page, 'a', 'typed');
  answer = () => 'Thanks';
  await post(page);
  await page.goto(address);
  await offer.getByText('There is an earlier draft of this form.').waitFor();
  assert.deepEqual(await shownIn(page), ['', '']);
  await offer.evaluate((draft) => draft.restore());
  assert.deepEqual([await shownIn(page), await offer.count()], [['typed', ''], 0]);
  await post(page);
  await page.goto(address);
  await page.reload();
  assert.deepEqual([await shownIn(page), await offer.count(), page.errors], [['typed', ''], 0, []]);
});

test('the mends of a refused post come back when a reload posts it again', async () => {
  const page = await start();
  await type(page, 'a', 'typed');
  answer = async (body) => renderForm(FORM, { ...(await formFromHtml(FORM).validate(body)), errors: { a: 'No.' } });
  await post(page);
  await page.locator('[name=a]').fill('mended');
  await page.reload();
  await type(page, 'b', 'more');
  assert.deepEqual([await shownIn(page), await storedIn(page)], [['mended', 'more'], { a: 'mended', b: 'more' }]);
  assert.deepEqual(await page.locator('v-form').evaluate((form) => form.errors), {});
});

test('a save by script that is redirected keeps it, as sent', async () => {
  const page = await start();
  answer = (_, response) => void (response.setHeader('location', '/other').statusCode = 303);
  await page.evaluate(() =>
    addEventListener('valid-submit', ({ detail }) => detail.waitUntil(fetch('/post', { method: 'POST' }))),
  );
  await type(page, 'a', 'typed');
  await page.keyboard.press('Enter');
  await page.waitForFunction(() => JSON.parse(localStorage.getItem('v-draft:d')).sent);
  assert.deepEqual(await storedIn(page), { a: 'typed' });
});

test('two tabs each keep what was typed in them, and each is told once', async () => {
  const first = await start();
  const second = await openTab(first.context());
  await type(first, 'a', 'one');
  await type(first, 'b', 'only');
  await second.waitForFunction(() => localStorage.getItem('v-draft:d')?.includes('only'));
  await type(second, 'a', 'two');
  await first.waitForFunction(() => sessionStorage.length);
  assert.deepEqual(
    [first, second].map(({ errors }) => errors.map((text) => text.includes('another tab'))),
    [[true], [true]],
  );
  for (const page of [first, second]) await page.reload();
  assert.deepEqual(
    [await shownIn(first), await shownIn(second), await shownIn(await openTab(first.context()))],
    [
      ['one', 'only'],
      ['two', ''],
      ['two', 'only'],
    ],
  );
});

test('two tabs that edit two parts of one object both end up in the draft', async () => {
  const first = await start('/nested');
  const second = await openTab(first.context(), '/nested');
  await first.locator('input').first().pressSequentially('one');
  await second.waitForFunction(() => localStorage.getItem('v-draft:d')?.includes('one'));
  await second.locator('input').last().pressSequentially('two');
  assert.deepEqual(await shownIn(await openTab(second.context(), '/nested')), ['one', 'two']);
});

test('with a full storage the tab keeps its own draft, and says so once', async () => {
  const page = await start();
  await page.evaluate(() => {
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem('f', (localStorage.getItem('f') ?? '') + 'x'.repeat(size));
      } catch {
        // A smaller piece may fit.
      }
    }
  });
  await type(page, 'a', 'typed');
  assert.deepEqual(
    page.errors.map((text) => text.includes('storage is full')),
    [true],
  );
  await page.reload();
  assert.deepEqual(await shownIn(page), ['typed', '']);
});

test('with storage forbidden the form works, and says so once', async () => {
  const page = await start('/other');
  await page.setContent(`<iframe sandbox="allow-scripts allow-forms" src="${address}"></iframe>`);
  const frame = page.frameLocator('iframe');
  await frame.locator('[name=a]').pressSequentially('typed');
  answer = (body) => `Got ${body}`;
  await frame.getByRole('button').click();
  await frame.getByText('Got a=typed&b=').waitFor();
  assert.deepEqual(
    page.errors.map((text) => text.includes('storage is forbidden')),
    [true],
  );
});

test('warn-on-leave asks before a modified form is left, and not for a post or an unchanged form', async () => {
  const page = await start('/warns');
  const asked = [];
  page.on('dialog', (dialog) => (asked.push(dialog.type()), dialog.accept()));
  const leave = () => Promise.all([page.waitForEvent('load'), page.getByRole('link').click()]);
  await leave();
  await page.goto(`${address}/warns`);
  await type(page, 'a', 'typed');
  answer = () => 'Thanks';
  await post(page);
  assert.deepEqual(asked, []);
  await page.goto(`${address}/warns`);
  await type(page, 'b', 'more');
  await leave();
  assert.deepEqual(asked, ['beforeunload']);
});
