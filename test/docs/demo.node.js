import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { PAGES, startDemo } from '../../demo/server.js';
import { axeViolations, focusedName, typeInto, useBrowser } from '../support/site.js';

const open = useBrowser();
const { server, address } = await startDemo();
after(() => server.close().closeAllConnections());

/** For the pages that start valid. */
const spoil = { record: (page) => page.getByLabel('Item').first().clear() };

/** Each completes its page with keys, and returns what the page should then say. */
const journeys = {
  async index({ page, fill, press, sees }) {
    await fill({ Email: 'taken@example.com', Password: 'long enough', 'Password again': 'long enough' });
    await press('Enter');
    await sees('That address already has an account.');
    assert.match(page.problems.pop(), /422/);
    await fill({ Email: 'ann@example.com' });
    assert.match(await page.locator('#log li').first().textContent(), /^valid form$/);
    assert.match(await page.locator('#state').textContent(), /^form\n {2}\$valid/);
    return 'Welcome, ann@example.com.';
  },
  async vue({ page, fill, press }) {
    await fill({ Name: 'Ann' });
    await press('Tab', 'Space', 'Enter');
    assert.equal(await focusedName(page), 'user.phone');
    await fill({ Phone: '123' });
    return 'Thanks, Ann.';
  },
  async record({ page, fill, sees }) {
    const button = (name) => page.getByRole('button', { name, exact: true });
    const shown = () => page.locator('.row input').evaluateAll((inputs) => inputs.map(({ value }) => value));
    await button('Remove line 1').click();
    await fill({ Note: 'Changed' });
    await button('Undo changes').click();
    await sees('Nothing has changed.');
    assert.deepEqual(await shown(), ['Paper', '4.5', 'Ink', '19.9']);
    await button('Invoice 42').click();
    await page.getByRole('heading', { name: 'Invoice 42' }).waitFor();
    assert.deepEqual([await shown(), await page.getByLabel('Note').inputValue()], [['Desk', '240'], '']);
    await page.getByLabel('Open').check();
    await fill({ Price: '1.05' });
    return 'Sent {"paid":false,"lines":[{"id":3,"item":"Desk","price":1.05}]}';
  },
  async kit({ page, fill, press, sees }) {
    await sees('Stars for dish 1 must be 1 or more.');
    await press('Enter');
    await page.getByRole('option', { name: 'York' }).click();
    await page.getByRole('button', { name: 'Add a dish' }).click();
    await page.getByRole('button', { name: 'Rating 4 of 5' }).last().click();
    await page.getByRole('button', { name: 'Remove dish 1' }).click();
    await fill({ 'Dish 1': 'Soup' });
    return 'Sent {"town":"York","dishes":[{"dish":"Soup","stars":4}]}';
  },
  async async({ fill, sees }) {
    await fill({ Username: 'ada' });
    await sees('ada is taken. Try another.');
    await fill({ Username: 'ann' });
    return 'Sent {"username":"ann"}';
  },
  async wizard({ page, fill, press, sees }) {
    assert.equal(await focusedName(page), 'v-error-summary');
    await press('Tab', 'Enter');
    await page.keyboard.type('Ann');
    await fill({ Email: 'ann@example.com' });
    await press('Enter');
    await sees('2. Delivery');
    await press('Tab', 'ArrowDown', 'Tab', 'Enter');
    await sees('1. You');
    assert.equal(await page.locator('[name=name]').inputValue(), 'Ann');
    await press('Tab', 'Enter');
    await page.locator('[value=express]:checked').press('Enter');
    await sees('3. Confirm');
    await press('Tab', 'Space');
    return 'Sent {"name":"Ann","email":"ann@example.com","speed":"express","terms":true}';
  },
  async rows({ page, fill, press, sees }) {
    await fill({ Customer: 'Ann' });
    for (const [item, quantity] of [
      ['Pen', '0'],
      ['Unicorn', '2'],
    ]) {
      await page.getByRole('button', { name: 'Add a row' }).press('Enter');
      await page.keyboard.type(item);
      await press('Tab', quantity, 'Tab');
    }
    await press('Enter');
    await page.getByRole('button', { name: 'Remove' }).first().press('Enter');
    await page.reload();
    await sees('We have restored your draft.');
    await page.getByRole('button', { name: 'Send' }).click();
    await page.getByRole('link', { name: 'Row 2: Quantity must be 1 or more.' }).click();
    await press('ArrowUp', 'Enter');
    await sees('Row 1: We have no unicorns in stock.');
    assert.match(page.problems.pop(), /422/);
    await typeInto(page.getByLabel('Item').first(), 'Ink');
    return 'Sent {"customer":"Ann","rows":[{"item":"Ink","qty":2},{"item":"Pen","qty":1}]}';
  },
  async schema({ fill, press }) {
    await fill({ Title: 'Forms' });
    await press('Tab', 'ArrowDown', 'Tab', 'Space');
    return 'Sent {"title":"Forms","kind":"Talk","topics":["CSS"],"abstract":null}';
  },
  async controls({ page, press }) {
    await page.keyboard.type('Ann');
    await press('Tab', 'ArrowRight', 'Tab', 'Space', 'Tab');
    return 'Sent {"name":"Ann","stars":"1","publish":true}';
  },
  async languages({ page, fill, sees }) {
    await page.locator('#language').selectOption('pl');
    await sees('Imię: wpisz co najmniej 3 znaki.');
    await page.locator('#language').selectOption('ar');
    await sees('يجب ملء العمر.');
    await fill({ الاسم: 'Ann', العمر: '30' });
    return 'Sent {"name":"Ann","age":30}';
  },
  async playground({ page, fill, sees }) {
    await fill({ Rules: 'between:1' });
    await sees('Field "value": rule "between" needs the parameter "max".');
    await page.keyboard.type(',5');
    await sees('Value must be a number.');
    await fill({ Value: '3' });
    return 'Sent {"rules":"between:1,5","value":"3","other":""}';
  },
};

for (const [at, name] of Object.keys(PAGES)
  .filter((page) => page !== 'existing')
  .entries()) {
  test(`the ${name} page is accessible, fits a phone, logs nothing, and can be completed`, async () => {
    const page = await open(`${address}/${name}.html`, {
      colorScheme: at % 2 ? 'dark' : 'light',
      viewport: { width: 375, height: 700 },
    });
    await page.locator('#source:not(:empty)').waitFor();
    assert.deepEqual(await axeViolations(page), []);
    await spoil[name]?.(page);
    await page.locator('article button:not([type=button], [type=reset])').press('Enter');
    await page.locator('#log .invalid', { hasText: 'invalid-submit' }).waitFor();
    assert.deepEqual(await axeViolations(page), []);

    const article = page.locator('article');
    const outcome = await journeys[name]({
      page,
      fill: async (values) => {
        for (const [label, value] of Object.entries(values))
          await typeInto(article.getByLabel(label, { exact: true }), value);
      },
      press: async (...keys) => {
        for (const key of keys) await page.keyboard.press(key);
      },
      sees: (text) => article.getByText(text).first().waitFor(),
    });
    await page.keyboard.press('Enter');
    const read = (text) => (text.startsWith('Sent ') ? JSON.parse(text.slice(5)) : text);
    assert.deepEqual(read(await page.locator('output:not(:empty)').textContent()), read(outcome));
    await page.waitForFunction(() => !sessionStorage.length);
    assert.deepEqual(
      [page.problems, await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)],
      [[], true],
    );
  });
}

test('the sign-up endpoint refuses a body that bypassed the page', async () => {
  const response = await fetch(`${address}/signup`, {
    method: 'POST',
    body: 'email=&password=short&again=other&admin=1',
  });
  assert.deepEqual(
    [response.status, await response.json()],
    [
      422,
      {
        errors: {
          email: 'We need your email to reply.',
          password: 'Password must have at least 8 characters.',
          again: 'Password again must match Password.',
        },
      },
    ],
  );
});

test('the existing form shows its messages only after the two edits, and both post the same', async () => {
  const page = await open(`${address}/existing.html`, { viewport: { width: 360, height: 700 } });
  const [before, after] = ['before', 'after'].map((which) => page.frameLocator(`[src$=${which}]`));
  assert.deepEqual(
    [await axeViolations(page), await page.evaluate(() => document.documentElement.scrollWidth)],
    [[], 360],
  );
  const bodies = [];
  for (const frame of [before, after]) {
    await frame.getByRole('button').click();
    assert.equal(await frame.locator('.invalid-feedback').count(), frame === after ? 6 : 0);
    for (const label of ['First name', 'Last name', 'Username']) await frame.getByLabel(label).fill('ann');
    await frame.getByLabel('Email').fill('ann@example.com');
    for (const label of ['A friend', 'I accept']) await frame.getByLabel(label).check();
    await frame.getByRole('button').click();
    bodies.push(await frame.getByText('The server got').textContent());
  }
  assert.deepEqual([bodies[1], page.problems], [bodies[0], []]);
});

test('the sign-up works with JavaScript off', async () => {
  const page = await open(address, { javaScriptEnabled: false });
  const send = async (values) => {
    for (const [name, value] of Object.entries(values)) await page.locator(`[name=${name}]`).fill(value);
    await Promise.all([page.waitForEvent('load'), page.getByRole('button').click()]);
  };
  await send({ email: 'taken@example.com', password: 'short', again: 'short' });
  assert.deepEqual(
    [
      await page.locator('v-field-messages').allInnerTexts(),
      await page.locator('input').evaluateAll((all) => all.map(({ value }) => value)),
    ],
    [
      ['That address already has an account.', 'Password must have at least 8 characters.', ''],
      ['taken@example.com', '', ''],
    ],
  );
  await send({ email: 'ann@example.com', password: 'long enough', again: 'long enough' });
  assert.equal(await page.locator('body').innerText(), 'Welcome, ann@example.com.');
});

test('the invoice works with JavaScript off', async () => {
  const page = await open(`${address}/rows.html`, { javaScriptEnabled: false });
  const send = async (values) => {
    for (const [label, value] of Object.entries(values)) await page.getByLabel(label).fill(value);
    await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Send' }).click()]);
  };
  await send({ Customer: 'Ann' });
  await send({ Item: 'Unicorn', Quantity: '2' });
  assert.deepEqual(await page.locator('[data-vf-error]').allInnerTexts(), ['We have no unicorns in stock.']);
  await send({ Item: 'Ink' });
  assert.equal(await page.locator('output').innerText(), 'Sent {"customer":"Ann","rows":[{"item":"Ink","qty":2}]}');
});

test('in forced colours on a phone, every page is in reach, and the current one and an error stand out', async () => {
  const page = await open(address, { forcedColors: 'active', viewport: { width: 320, height: 700 } });
  const outlines = (selector) =>
    page.locator(selector).evaluateAll((all) => all.map((each) => getComputedStyle(each).outlineStyle));
  const rights = await page
    .locator('nav a')
    .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().right));
  assert.deepEqual([rights.length, rights.filter((right) => right > 320)], [Object.keys(PAGES).length, []]);
  assert.deepEqual((await outlines('nav a')).slice(0, 2), ['solid', 'none']);
  await page.locator('article button').click();
  assert.deepEqual((await outlines('article input')).slice(1), ['double', 'none']);
});
