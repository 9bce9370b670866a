import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { PAGES, startDemo } from '../../demo/server.js';
import { axeViolations, focusedName, typeInto, useBrowser } from '../support/site.js';

const open = useBrowser();
const { server, address } = await startDemo();
after(() => server.close().closeAllConnections());

/** For the pages that start valid. */
const spoil = { record: (page) => page.getByLabel('Due').clear() };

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
    return 'Sent {"callMe":true,"user":{"name":"Ann","phone":"123"}}';
  },
  async record({ page, fill, sees }) {
    const button = (name) => page.getByRole('button', { name, exact: true });
    const shown = () => page.locator('.row input').evaluateAll((inputs) => inputs.map(({ value }) => value));
    // A save in between would change what Undo goes back to.
    await page.locator('v-form').evaluate((form) => (form.autosave = false));
    await button('Lines').click();
    await button('Remove line 1').press('Enter');
    assert.deepEqual([await shown(), await focusedName(page)], [['Ink', '19.9'], 'lines[0].item']);
    await button('Details (has errors)').click();
    await fill({ Note: 'Changed' });
    await button('Undo changes').click();
    await sees('Nothing has changed.');
    assert.deepEqual(await shown(), ['Paper', '4.5', 'Ink', '19.9']);
    await button('Load invoice 42').click();
    await page.getByRole('heading', { name: 'Invoice 42' }).waitFor();
    assert.deepEqual([await shown(), await page.getByLabel('Note').inputValue()], [['Desk', '240'], '']);
    await page.getByLabel('Open').check();
    await button('Lines').click();
    await fill({ Price: '1.05' });
    return 'Sent {"paid":false,"lines":[{"id":3,"item":"Desk","price":1.05}]}';
  },
  async kit({ page, fill, press, sees }) {
    await sees('Stars for dish 1 must be 1 or more.');
    await press('Enter');
    await page.getByRole('option', { name: 'York' }).click();
    await page.getByRole('button', { name: 'Add a dish' }).click();
    await page.getByRole('button', { name: 'Rating 4 of 5' }).last().click();
    await page.getByRole('button', { name: 'Remove dish 1' }).dblclick();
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
    assert.equal(await focusedName(page), 'name');
    await fill({ Name: 'Ann', Email: 'taken@example.com' });
    await press('Tab', 'Space', 'Enter');
    await fill({ Greeting: 'Hi' });
    await press('Enter');
    await sees('UK postcode');
    await page.reload();
    await fill({ 'UK postcode': 'sw1a 1aa' });
    await press('Enter');
    await page.locator('fieldset').getByText('That address already has an account.').waitFor();
    assert.match(page.problems.pop(), /422/);
    await fill({ Email: 'ann@example.com' });
    await press('Enter');
    await page.getByLabel('Greeting').click();
    await press('Enter');
    await page.getByLabel('UK postcode').click();
    return 'Sent {"name":"Ann","email":"ann@example.com","gift":true,"greeting":"Hi","postcode":"sw1a 1aa"}';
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
      await page.keyboard.type('1,250.5');
      await press('Tab');
    }
    await press('Enter');
    await page.getByRole('button', { name: 'Remove' }).first().press('Enter');
    await fill({ Note: 'Soon ' });
    await page.reload();
    await sees('We have restored your draft.');
    await sees('You have 196 characters remaining');
    await page.getByRole('button', { name: 'Send' }).click();
    await page.getByRole('link', { name: 'Row 2: Quantity must be 1 or more.' }).click();
    await press('ArrowUp', 'Enter');
    await sees('Row 1: We have no unicorns in stock.');
    assert.match(page.problems.pop(), /422/);
    await typeInto(page.getByLabel('Item').first(), 'Ink');
    return 'Sent {"customer":"Ann","rows":[{"item":"Ink","qty":2,"price":1250.5},{"item":"Pen","qty":1,"price":1250.5}],"note":"Soon"}';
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
    await sees('Mend the rules first.');
    await page.keyboard.type(',5');
    await sees('Value must be a number.');
    await fill({ Value: '3' });
    return 'Sent {"rules":"between:1,5","value":"3","other":""}';
  },
};

for (const [at, name] of Object.keys(PAGES)
  .filter((page) => page !== 'existing' && page !== 'markup')
  .entries()) {
  test(`the ${name} page is accessible, fits a phone, logs nothing, and can be completed`, async () => {
    const page = await open(`${address}/${name}.html`, {
      colorScheme: at % 2 ? 'dark' : 'light',
      viewport: { width: 375, height: 700 },
    });
    await page.locator('#source:not(:empty)').waitFor();
    await page.locator('v-form').evaluate((form) => customElements.whenDefined('v-form').then(() => form.settled));
    assert.deepEqual(await axeViolations(page), []);
    await spoil[name]?.(page);
    assert.match(await page.locator('#fetched').textContent(), /^\d{2,3}\.\d kB, gzipped: (auto|with-vue) /);
    await page.locator('article button:is([data-vf-next], [type=submit], :not([type])):visible').press('Enter');
    await page.locator('v-form.vf-form-user-invalid').waitFor();
    await page.locator('v-form').evaluate((form) => form.settled);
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

/** What each page is typed into from its first paint on, by label, and where that must end up. */
const TYPED_EARLY = {
  index: { Email: 'email', Password: 'password' },
  wizard: { Name: 'name', 'UK postcode': 'postcode' },
  rows: { Customer: 'customer', Item: 'rows[0].item' },
};

for (const [name, fields] of Object.entries(TYPED_EARLY)) {
  test(`the ${name} page loses nothing that is typed while it loads at 400 ms and 50 kB/s`, async () => {
    const page = await open('about:blank');
    const devtools = await page.context().newCDPSession(page);
    const conditions = { offline: false, latency: 400, downloadThroughput: 50_000, uploadThroughput: 50_000 };
    await devtools.send('Network.enable');
    await devtools.send('Network.emulateNetworkConditions', conditions);
    await page.goto(`${address}/${name}.html`, { waitUntil: 'commit' });
    const [first, second] = Object.keys(fields).map((label) =>
      page.locator('article').getByLabel(label, { exact: true }),
    );
    const stage = () =>
      page.evaluate(() => {
        const state = document.querySelector('v-form').state;
        return !state ? 'no script' : state.$pending ? 'waiting' : 'ready';
      });
    await first.pressSequentially('early');
    await second.focus();
    const stages = new Set();
    let typed = '';
    // On through the coming of the script and of each part, and one key more.
    while (!stages.has('ready')) {
      stages.add(await stage());
      typed += typed.length % 10;
      await page.keyboard.type(typed.at(-1), { delay: 60 });
    }
    const held = () =>
      page.locator('v-form').evaluate(async (form, names) => {
        await customElements.whenDefined('v-form').then(() => form.settled);
        return names.map((each) => [form.form.elements[each].value, form.state[each].$modified]);
      }, Object.values(fields));
    const expected = [
      ['early', true],
      [typed, true],
    ];
    assert.deepEqual([await held(), stages.has('no script'), page.problems], [expected, true, []]);
    assert.match(await page.locator('script[src*=auto]').getAttribute('src'), /\?v=/);
    if (name === 'index') return;
    await page.reload();
    assert.deepEqual(await held(), expected);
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
  await page.locator('#fetched', { hasText: 'auto' }).waitFor();
  const bodies = [];
  for (const frame of [before, after]) {
    await frame.getByRole('button').click();
    if (frame === after) await frame.locator('.invalid-feedback').first().waitFor();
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
  assert.equal(await page.locator('article').innerText(), 'Thank you\nWelcome, ann@example.com.');
});

test('the invoice works with JavaScript off', async () => {
  const page = await open(`${address}/invoice`, { javaScriptEnabled: false });
  const send = async (values) => {
    for (const [label, value] of Object.entries(values)) await page.getByLabel(label).fill(value);
    await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Send' }).click()]);
  };
  await send({ Customer: 'Ann', Item: 'Unicorn', Quantity: '2', Price: '1,250' });
  assert.deepEqual(await page.locator('[data-vf-error]').allInnerTexts(), ['We have no unicorns in stock.']);
  await send({ Item: 'Ink' });
  assert.equal(
    await page.locator('output').innerText(),
    'Sent {"customer":"Ann","note":"","rows":[{"item":"Ink","qty":2,"price":1250}]}',
  );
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
  await page.locator('v-form.vf-form-user-invalid').waitFor();
  assert.deepEqual((await outlines('article input')).slice(1), ['double', 'none']);
});

test('with JavaScript off all steps show, and the server checks them and the username', async () => {
  const page = await open(`${address}/wizard.html`, { javaScriptEnabled: false });
  const send = async (values) => {
    for (const [name, value] of Object.entries(values)) await page.locator(`[name=${name}]`).fill(value);
    await Promise.all([page.waitForEvent('load'), page.getByRole('button').click()]);
    return page.locator('[data-vf-error], output').allInnerTexts();
  };
  assert.deepEqual(await send({ name: 'Ann', email: 'a@example.com', greeting: '', postcode: '1' }), [
    'UK postcode must be a valid postal code.',
  ]);
  assert.match((await send({ postcode: 'N1 9GU' }))[0], /^Sent /);
  await page.goto(`${address}/async.html`);
  assert.deepEqual(await send({ username: 'Ada' }), ['Ada is taken. Try another.']);
});

test('a double click removes one row, and Back from the thanks shows no half of the invoice', async () => {
  const page = await open(`${address}/rows.html`);
  await page.locator('v-rows:defined').waitFor();
  for (let row = 0; row < 3; row++) await page.getByRole('button', { name: 'Add a row' }).click();
  await page.getByRole('button', { name: 'Remove' }).first().dblclick();
  assert.equal(await page.getByLabel('Item').count(), 3);
  for (const input of await page.locator('article input').all()) await input.fill('1');
  await page.getByRole('button', { name: 'Send' }).click();
  await page.locator('v-draft:defined').waitFor({ state: 'attached' });
  await page.getByText('Thank you').waitFor();
  await page.waitForFunction(() => !sessionStorage.length);
  await page.goBack();
  await page.locator('v-rows:defined').waitFor();
  assert.match(
    await page.locator('article input').evaluateAll((all) => all.map(({ value }) => value).join()),
    /^(,,,|1(,1){9})$/,
  );
});

test('the invoice cannot be sent twice', async () => {
  const page = await open(`${address}/rows.html`);
  await page.locator('v-rows:defined').waitFor();
  for (const input of await page.locator('article input').all()) await input.fill('1');
  let posts = 0;
  const count = ({ method }) => (posts += method === 'POST');
  server.on('request', count);
  await page.getByRole('button', { name: 'Send' }).hover();
  const { x, y } = await page.getByRole('button', { name: 'Send' }).boundingBox();
  await page.mouse.click(x + 5, y + 5, { clickCount: 2, delay: 100 });
  await page.getByText('Thank you').waitFor();
  server.off('request', count);
  assert.equal(posts, 1);
});

test('a failing server is told on each page that asks it, and is never taken for an answer', async () => {
  const page = await open(address);
  const sees = (text) => page.locator('article').getByText(text).first().waitFor();
  const fails = (path, how) => page.route(`${address}${path}`, how, { times: 1 });
  const down = (route) => route.fulfill({ status: 503, body: 'Down' });
  for (const input of await page.locator('article input').all()) await input.fill('ann@example.com');
  await page.keyboard.press('Enter');
  await sees('Welcome');
  await fails('/signup', down);
  await page.getByRole('button').click();
  await sees('The form could not be sent. Try again.');
  assert.equal(await page.locator('output').textContent(), '');

  await page.goto(`${address}/async.html`);
  await fails('/free*', down);
  await page.getByLabel('Username').fill('ann');
  await sees('Username could not be checked. Try again.');
  await page.keyboard.press('Enter');
  await sees('Sent {"username":"ann"}');

  await fails('/invoices/41', (route) => route.abort());
  await page.goto(`${address}/record.html`);
  await sees('Invoice 41 could not be loaded.');
  await page.getByRole('button', { name: 'Load invoice 41' }).click();
  await page.getByLabel('Note').waitFor();
  await fails('/invoices/41', down);
  await page.getByLabel('Note').fill('Kept');
  await page.keyboard.press('Enter');
  await sees('The form could not be sent. Try again.');
  assert.equal(await page.getByLabel('Note').inputValue(), 'Kept');
});

test('the invoice saves itself, and marks the tab of a line that is refused', async () => {
  const page = await open(`${address}/record.html#42`);
  await page.getByRole('button', { name: 'Lines' }).click();
  await page.getByLabel('Item').fill('Unicorn');
  await page.getByRole('button', { name: 'Details' }).click();
  await page.getByRole('button', { name: 'Lines (has errors)' }).click();
  await page.locator('.row').getByText('We have no unicorns in stock.').waitFor();
  await page.getByLabel('Item').fill('Desk ');
  await page.locator('output').getByText('Sent').waitFor();
  assert.equal(await page.getByLabel('Item').inputValue(), 'Desk ');
});

test('during a slow save, what is typed stays, and so does the record that the user moves to', async () => {
  const page = await open(`${address}/record.html`);
  const note = page.getByLabel('Note');
  const whileSaving = async (work) => {
    const held = new Promise((resolve) => page.route(`${address}/invoices/41`, resolve, { times: 1 }));
    await note.press('Enter');
    const route = await held;
    await work();
    await Promise.all([page.waitForResponse(route.request().url()), route.continue()]);
    await page.locator('v-form:not(:state(submitting))').waitFor();
    return [await page.locator('article h2').textContent(), await note.inputValue()];
  };
  await page.locator('v-form').evaluate((form) => (form.autosave = false));
  await note.fill('One');
  assert.deepEqual(await whileSaving(() => note.fill('One two')), ['Invoice 41', 'One two']);
  await page.locator('article').getByText('There are unsaved changes.').waitFor();
  const moveOn = async () => {
    await page.getByRole('button', { name: 'Load invoice 42' }).click();
    await page.getByRole('heading', { name: 'Invoice 42' }).waitFor();
    await note.fill('Other');
  };
  assert.deepEqual([await whileSaving(moveOn), page.problems], [['Invoice 42', 'Other'], []]);
});
