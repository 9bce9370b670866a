// The corners of the HTML standard's entry list. Chromium really sends each form, with its own checks on.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formFromHtml, renderForm } from 'v-form-elements/server';
import { keysOf } from '../support/server.js';
import { htmlPage, serve, useBrowser } from '../support/site.js';

const open = useBrowser();
const inForm = (controls) => `<form method="post" action="/post">${controls}<button class="go">Go</button></form>`;

async function sentBy(markup, { typed, javaScriptEnabled = true } = {}) {
  let body;
  const html = htmlPage(markup, '');
  const page = await open(await serve({ '/': html, '/post': (text) => ((body = text), 'Sent') }), {
    javaScriptEnabled,
  });
  if (typed) await page.locator('textarea').pressSequentially(typed);
  await page
    .locator('.go')
    .first()
    .click({ position: { x: 3, y: 3 } });
  await page.getByText('Sent').waitFor();
  await page.close();
  return { html, body, ...(await formFromHtml(html).validate(new URLSearchParams(body))) };
}

const IMAGE = '<input type="image" class="go" alt="Go">';
const NOSCRIPT = '<input type="hidden" name="a" value="1"><noscript><input name="n" value="2" required></noscript>';
const FALLBACK = '<input type="hidden" name="x" value="set"><noscript><select name="x"><option>a</select></noscript>';

for (const [what, controls, values, options] of [
  [
    "line breaks in a choice's value",
    '<input type="radio" name="r" value="a\nb" checked><input type="checkbox" name="c" value="a&#13;b" checked><select name="s"><option value="a\nb">x</select>',
    { r: 'a\nb', c: 'a\nb', s: 'a\nb' },
  ],
  ['a line break in a name', '<input name="a\nb" value="1">', { 'a\nb': '1' }],
  [
    'two options of one value',
    '<select name="s" multiple><option selected>a<option selected>a</select>',
    { s: ['a', 'a'] },
  ],
  [
    'a required group whose checked radio is disabled',
    '<input type="radio" name="r" value="a" checked disabled><input type="radio" name="r" value="b" required>',
    { r: null },
  ],
  ['a <noscript> with scripts on', NOSCRIPT, { a: '1' }],
  ['a <noscript> with scripts off', NOSCRIPT, { a: '1', n: '2' }, { javaScriptEnabled: false }],
  ["a script's hidden input with a fallback, and scripts on", FALLBACK, { x: 'set' }],
  ["a script's hidden input with a fallback, and scripts off", FALLBACK, { x: 'a' }, { javaScriptEnabled: false }],
  [
    'an image with no name between the fields x and y',
    `<input name="x" value="100">${IMAGE}<input name="y" value="200">`,
    { x: '100', y: '200' },
  ],
  ['a direction', '<input name="t" value="a" dirname="t.dir">', { t: 'a' }],
  ['a charset', '<input type="hidden" name="_charset_">', { _charset_: 'UTF-8' }],
])
  test(`${what} is valid`, async () => {
    const sent = await sentBy(inForm(controls), options);
    assert.deepEqual([sent.errors, sent.values], [{}, values]);
  });

test('a control in a <datalist> may be sent or not', async () => {
  const html = inForm(
    '<input name="a"><datalist><select name="s" required><option value=""><option>b</select></datalist>',
  );
  assert.deepEqual([(await sentBy(html)).errors, (await formFromHtml(html).validate({ a: '' })).errors], [{}, {}]);
});

test('a button that sends only the names of files is heeded', async () => {
  const html = `<form enctype="multipart/form-data"><input type="file" name="f"><button formenctype="application/x-www-form-urlencoded"></button></form>`;
  assert.equal((await formFromHtml(html).validate({ f: 'a.txt' })).values.f[0].name, 'a.txt');
});

test('the line breaks that wrap="hard" adds count for no limit, but a text that is too long is still refused', async () => {
  const typed = 'one two three four five';
  const area = `<textarea name="t" wrap="hard" cols="5" maxlength="${typed.length}" data-vf-rules="max:${typed.length}"></textarea>`;
  const { html, errors, values } = await sentBy(inForm(area), { typed });
  assert.deepEqual([errors, values.t.length > typed.length], [{}, true]);
  for (const t of [`${values.t}s`, '\n'.repeat(50)])
    assert.equal(keysOf(await formFromHtml(html).validate({ t })), 't:maxlength,max');
});

test('a form in a declarative shadow root is found, and written into', async () => {
  const { html, errors, values } = await sentBy(
    `<div lang="en"><template shadowrootmode="open">${inForm('<label for="a">Town</label><input id="a" name="a" value="1" required>')}</template></div>`,
  );
  assert.deepEqual([errors, values], [{}, { a: '1' }]);
  const page = await open(await serve({ '/': renderForm(html, await formFromHtml(html).validate({ a: '' })) }));
  await page.getByText('Town is required.').waitFor();
  assert.equal(await page.getByLabel('Town').inputValue(), '');
});
