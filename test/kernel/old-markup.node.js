// Markup that the parser takes apart. Only a page that is really parsed shows which controls its form then has.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formFromHtml, renderForm } from 'v-form-elements/server';
import { focusedName, htmlPage, serve, useBrowser } from '../support/site.js';

const open = useBrowser();

const [HOST, FORM] = ['<v-form auto-messages>', '<form method="post" action="/sent">'];
const FIELDS = `<label>Name <input name="name" required></label>
  <v-validate rules="required"><label>Town <input name="town"></label><v-field-messages></v-field-messages></v-validate>`;
const BUTTON = '<input type="submit" value="Go">';
const ROWS = `<tr><td>${FIELDS}</td></tr><tr><td>${BUTTON}</td></tr>`;

const PAGES = {
  'in a table, with the tag around the table': `${HOST}<table>${FORM}${ROWS}</form></table></v-form>`,
  'in a table, with the tag around the form': `<table>${HOST}${FORM}${ROWS}</form></v-form></table>`,
  'in a table, with the tag in a cell': `<table>${FORM}<tr><td>${HOST}${FIELDS}${BUTTON}</v-form></td></tr></form></table>`,
  'that the end of a box has closed early': `${HOST}<div>${FORM}</div><div>${FIELDS}${BUTTON}</div></form></v-form>`,
};

for (const [where, markup] of Object.entries(PAGES)) {
  const html = htmlPage(`${markup}<input name="other" required aria-label="Not in the form">`);
  const errors = { name: 'Name is required.', town: 'Town is required.' };

  test(`a form ${where} is checked in the page, and posts what it did`, async () => {
    const posts = [];
    const page = await open(await serve({ '/': html, '/sent': (body) => (posts.push(body), 'Thanks') }));
    await page.getByRole('button').click();
    assert.deepEqual(await page.evaluate(() => document.querySelector('v-form').errors), errors);
    assert.equal(await focusedName(page), 'name');
    await page.evaluate(() => document.querySelector('v-form').setFieldError('', 'Try later.'));
    for (const text of [...Object.values(errors), 'Try later.'])
      await page.locator('v-field-messages').getByText(text).waitFor();
    await page.getByLabel('Name').fill('Ann');
    await page.getByLabel('Town').fill('Leeds');
    await page.getByRole('button').click();
    await page.getByText('Thanks').waitFor();
    assert.deepEqual([posts, page.problems], [['name=Ann&town=Leeds'], []]);
  });

  test(`a form ${where} is checked on the server`, async () => {
    const result = await formFromHtml(html).validate(new URLSearchParams('name=&town='));
    assert.deepEqual(result.errors, errors);
    const page = await open(await serve({ '/': renderForm(html, result) }), { javaScriptEnabled: false });
    for (const text of Object.values(errors)) await page.getByText(text).waitFor();
  });
}
