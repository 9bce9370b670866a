// Rows with no keys, whose saved ids are a hidden column. No text may end up under another row's id.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formFromHtml, renderForm } from 'v-form-elements/server';
import { htmlPage, serve, useBrowser } from '../../support/site.js';

const open = useBrowser();
const bodyOf = async (page) => new URLSearchParams(await page.evaluate(() => [...new FormData(document.forms[0])]));
const textsOf = async (page) => [...(await bodyOf(page)).values()].join();
const inForm = (page, work) => page.locator('v-form').evaluate(work);

for (const [list, nameOf] of [
  ['item', (column) => `${column}[]`],
  ['lines', (column) => `lines[][${column}]`],
]) {
  const row = (id, item, qty) => `<p><input type="hidden" name="${nameOf('id')}" value="${id}">
    <label>Item <input name="${nameOf('item')}" value="${item}"></label>
    <label>Qty <input name="${nameOf('qty')}" value="${qty}" required></label>
    <button type="button" data-vf-up>Up</button><button type="button" data-vf-remove>Remove</button></p>`;
  const html = htmlPage(`<v-form auto-messages><form><v-draft name="d"></v-draft>
    <v-rows name="${list}">${row(11, 'a', 1)}${row(12, 'b', 2)}${row(13, 'c', 3)}<template>${row('', '', '')}</template>
    <button type="button" data-vf-add>Add</button></v-rows></form></v-form>`);
  const EDITED = '12,b,2,,d,4,13,c,3';

  const openEdited = async () => {
    const page = await open(await serve({ '/': html }));
    await page.getByText('Remove').first().click();
    await page.getByText('Add').click();
    await page.keyboard.type('d');
    await page.getByLabel('Qty').last().fill('4');
    await page.getByText('Up').last().click();
    assert.equal(await textsOf(page), EDITED);
    return page;
  };

  test(`${nameOf('qty')} keeps its ids through a draft, and a reset brings the first rows back`, async () => {
    const page = await openEdited();
    for (let reload = 0; reload < 2; reload++) {
      await page.reload();
      assert.equal(await textsOf(page), EDITED);
    }
    await inForm(page, (form) => form.resetForm());
    assert.deepEqual(
      [await textsOf(page), await inForm(page, (form) => form.state.$modified), page.problems],
      ['11,a,1,12,b,2,13,c,3', false, []],
    );
    await inForm(page, (form) => form.querySelector('v-rows').add({ item: 'e', qty: 5 }));
    assert.equal(await textsOf(page), '11,a,1,12,b,2,13,c,3,,e,5');
  });

  test(`${nameOf('qty')} is checked on the server, also when it is left out, and is written back with its ids`, async () => {
    const body = await bodyOf(await openEdited());
    const form = formFromHtml(html);
    const result = await form.validate(body);
    const page = await open(await serve({ '/': renderForm(html, result) }), { javaScriptEnabled: false });
    assert.deepEqual([result.errors, await textsOf(page)], [{}, EDITED]);
    body.delete(nameOf('qty'));
    assert.deepEqual((await form.validate(body)).errors, { [nameOf('qty')]: 'Qty is required.' });
  });
}

test('a draft that does not note its rows fills them in their order', async () => {
  const row = (id) => `<p><input type="hidden" name="id[]" value="${id}"><input name="item[]"></p>`;
  const page = await open(
    await serve({
      '/': htmlPage(`<v-form><form><v-draft name="d"></v-draft>
        <v-rows name="item">${row(11)}${row(12)}<template>${row('')}</template></v-rows></form></v-form>`),
      '/blank': '',
    }).then((address) => `${address}/blank`),
  );
  await page.evaluate(() => {
    sessionStorage['v-draft:d'] = JSON.stringify({ version: 1, savedAt: Date.now(), values: { item: ['a', 'b'] } });
  });
  await page.goto(page.url().replace('blank', ''));
  assert.equal(await textsOf(page), '11,a,12,b');
});
