// The demo where it is easy to get wrong: before its scripts, without them, after Back, and on a phone.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { startDemo } from '../../demo/server.js';
import { axeViolations, useBrowser } from '../support/site.js';

const open = useBrowser();
const { server, address } = await startDemo();
after(() => server.close().closeAllConnections());

const settled = (page) =>
  page.locator('v-form').evaluate((form) => customElements.whenDefined('v-form').then(() => form.settled));

test('before its scripts, no page shows a template or a verdict', async () => {
  const page = await open('about:blank');
  await page.route('**/*.js*', (route) => route.abort());
  for (const name of ['vue', 'record', 'kit', 'playground']) {
    await page.goto(`${address}/${name}.html`);
    assert.doesNotMatch(await page.locator('article').innerText(), /\{\{|It passes/, name);
    if (name !== 'playground') assert.equal(await page.locator('article input:visible').count(), 0, name);
  }
});

test('after Back, the form is in the language that is chosen', async () => {
  const page = await open(`${address}/languages.html`);
  await page.locator('#language').focus();
  await page.keyboard.press('ArrowDown');
  await page.getByRole('link', { name: 'Playground' }).click();
  await page.waitForURL('**/playground.html');
  await page.goBack();
  await page.locator('v-form').getByText('Alter ist ein Pflichtfeld.').waitFor();
  assert.equal(await page.locator('#language').inputValue(), 'de');
});

test('an invoice cannot be typed into while another loads, and its unsaved edits come back with it', async () => {
  const page = await open(`${address}/record.html`);
  // With no date it cannot be saved.
  await page.getByLabel('Due').clear();
  await page.getByLabel('Note').fill('Unsaved');
  const held = new Promise((resolve) => page.route(`${address}/invoices/42`, resolve, { times: 1 }));
  await page.getByRole('button', { name: 'Load invoice 42' }).click();
  const route = await held;
  await page.locator('[name=note]').evaluate((note) => note.focus());
  await page.keyboard.type('x');
  assert.equal(await page.locator('[name=note]').inputValue(), 'Unsaved');
  await route.continue();
  await page.getByRole('heading', { name: 'Invoice 42' }).waitFor();
  await page.getByRole('button', { name: 'Load invoice 41' }).click();
  await page.locator('article').getByText('Your unsaved changes are back.').waitFor();
  assert.equal(await page.getByLabel('Note').inputValue(), 'Unsaved');
});

test('a slow reload of an invoice does not undo a save', async () => {
  const page = await open(`${address}/record.html#42`);
  await page.getByLabel('Note').waitFor();
  const before = await (await fetch(`${address}/invoices/42`)).json();
  const held = new Promise((resolve) => page.route(`${address}/invoices/42`, resolve, { times: 1 }));
  await page.getByRole('button', { name: 'Load invoice 42' }).click();
  const route = await held;
  await page.getByLabel('Note').fill('Saved');
  await page.keyboard.press('Enter');
  await page.locator('output').getByText('Sent').waitFor();
  await route.fulfill({ json: before });
  await settled(page);
  assert.equal(await page.getByLabel('Note').inputValue(), 'Saved');
});

test('the Vue page does not send a phone number that is hidden', async () => {
  const page = await open(`${address}/vue.html`);
  await page.getByLabel('Name').fill('Ann');
  await page.getByLabel('Call me back').check();
  await page.getByLabel('Phone').fill('abc');
  await page.getByLabel('Call me back').uncheck();
  await page.keyboard.press('Enter');
  const sent = await page.locator('output:not(:empty)').textContent();
  assert.deepEqual(JSON.parse(sent.slice(5)), { callMe: false, user: { name: 'Ann' } });
});

test("Enter submits from a kit's text field, and what was sent goes at the next change", async () => {
  const page = await open(`${address}/controls.html`);
  await page.getByRole('slider').press('End');
  await page.locator('md-switch').click();
  await page.getByRole('textbox', { name: 'Name' }).pressSequentially('Ann\n');
  await page.locator('output').getByText('Sent').waitFor();
  await page.getByRole('slider').press('ArrowLeft');
  await page.locator('output:empty').waitFor({ state: 'attached' });
});

test("the components' page takes back what was sent when a component changes", async () => {
  const page = await open(`${address}/kit.html`);
  await page.locator('.v-select').click();
  await page.getByRole('option', { name: 'York' }).click();
  await page.getByRole('button', { name: 'Rating 4 of 5' }).click();
  await page.getByLabel('Dish 1', { exact: true }).pressSequentially('Soup\n');
  await page.locator('output').getByText('Sent').waitFor();
  await page.getByRole('button', { name: 'Rating 2 of 5' }).click();
  await page.locator('output:empty').waitFor({ state: 'attached' });
});

test('with scripts off, no button is dead, the summary has its frame, and the greeting says when it counts', async () => {
  const page = await open(`${address}/invoice`, { javaScriptEnabled: false });
  assert.deepEqual(await page.locator('article button:visible').allInnerTexts(), ['Send']);
  for (const [label, text] of Object.entries({ Customer: 'Ann', Item: 'Unicorn', Quantity: '1' }))
    await page.getByLabel(label).fill(text);
  await Promise.all([page.waitForEvent('load'), page.getByRole('button').click()]);
  assert.equal(
    await page.locator('v-error-summary > *').evaluate((box) => getComputedStyle(box).borderTopWidth),
    '4px',
  );
  await page.goto(`${address}/wizard.html`);
  assert.match(await page.locator('article').innerText(), /The greeting is sent only if you tick/);
});

test('no gap stays where the summary was, once Enter has sent the mended form', async () => {
  const page = await open(address);
  await settled(page);
  for (const label of ['Password', 'Password again']) await page.getByLabel(label, { exact: true }).fill('long enough');
  await page.keyboard.press('Enter');
  await page.locator('v-error-summary').getByRole('link').click();
  await page.keyboard.type('ann@example.com\n');
  await page.locator('output').getByText('Welcome').waitFor();
  assert.equal(await page.locator('v-error-summary').evaluate(({ offsetHeight }) => offsetHeight), 0);
});

test("at 360 px, a row's error has room for several words in a line", async () => {
  const page = await open(`${address}/rows.html`, { viewport: { width: 360, height: 700 } });
  await settled(page);
  await page.getByRole('button', { name: 'Send' }).click();
  await page.locator('.row').getByText('Quantity is required.').waitFor();
  const widths = await page.locator('.row v-validate').evaluateAll((all) => all.map(({ offsetWidth }) => offsetWidth));
  assert.ok(Math.min(...widths) >= 250, String(widths));
});

test('the markup page shows the fields and the schema of what is typed', async () => {
  const page = await open(`${address}/markup.html`, { viewport: { width: 360, height: 700 } });
  await page.locator('#fields', { hasText: 'the class digits is not read' }).waitFor();
  assert.deepEqual(
    [await axeViolations(page), await page.evaluate(() => document.documentElement.scrollWidth)],
    [[], 360],
  );
  await page
    .getByLabel('HTML')
    .fill('<form><label>Age <input name="age" type="number" min="18" required></label></form>');
  await page.locator('#fields', { hasText: 'min="18"' }).waitFor();
  const { properties } = JSON.parse(await page.locator('#schema').textContent());
  assert.deepEqual(properties, { age: { title: 'Age', type: 'integer', minimum: 18 } });
  await page.getByLabel('HTML').fill('<p>');
  await page.locator('#fields', { hasText: 'The HTML has no form.' }).waitFor();
  assert.deepEqual(page.problems, []);
});
