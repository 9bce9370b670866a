// What the user and the app do before the script or a part has come. random-arrival.node.js tries the mixtures.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { renderForm } from 'v-form-elements/server';
import { focusedName, GLOBAL_SCRIPT, htmlPage, serve, typeInto, useBrowser } from '../../support/site.js';

const open = useBrowser();
const AUTO = '<script type="module" src="/dist/browser/auto.js?v=3"></script>';
const GLOBAL = '<script defer src="/dist/v-form-elements.global.js"></script>';
const SCRIPT = /auto\.js|global\.js/;
const PARTS = /-\w{8}\.js/;

const formOf = (html) =>
  `<v-form auto-messages><form method="post" action="/post">${html}<button id="go">Go</button></form></v-form>`;

/** Requests that match `held` wait for `page.release()`. `page.hold(pattern)` holds others. */
async function openForm(html, { held, script = '', entry = AUTO, routes, render = (page) => page } = {}) {
  const posts = [];
  const address = await serve({
    '/': render(htmlPage(formOf(html), `${entry}<script type="module" src="/app.js"></script>`)),
    '/app.js': `globalThis.form = document.querySelector('v-form'); ${script}`,
    '/post': (sent) => (posts.push(sent), 'Thanks'),
    ...routes,
  });
  const page = await open('about:blank');
  const fetched = [];
  let waiting = [];
  await page.route('**/dist/**', async (route) => {
    const url = route.request().url();
    fetched.push(/([\w.-]+?)(-\w{8})?\.js/.exec(url)[1]);
    if (held?.test(url)) await new Promise((resolve) => waiting.push({ url, resolve }));
    await route.continue().catch(() => undefined);
  });
  /** From now on only what matches `pattern` is held. */
  const hold = (pattern) => {
    held = pattern;
    for (const { url, resolve } of waiting) if (!pattern?.test(url)) resolve();
    waiting = waiting.filter(({ url }) => pattern?.test(url));
  };
  const started = () => page.waitForFunction(() => globalThis.form);
  const release = async () => {
    hold(undefined);
    await started();
    await page.evaluate(() => globalThis.form.settled);
  };
  await page.goto(address, { waitUntil: 'commit' });
  await page.locator('#go').waitFor({ state: 'attached' });
  if (!held?.test('auto.js')) await started();
  return Object.assign(page, { posts, fetched, hold, release, started });
}

const read = (page, name) => page.evaluate((name) => globalThis.form[name], name);
const stored = (page) => page.evaluate(() => JSON.parse(sessionStorage.getItem('v-draft:d')));

async function reload(page, held) {
  page.hold(held);
  await page.reload({ waitUntil: 'commit' });
  await page.locator('#go').waitFor({ state: 'attached' });
  if (!held) await page.release();
}

const tag = (address) => `<script type="module" src="${address}"></script>`;
for (const [how, entry] of Object.entries({
  'with a query': AUTO,
  'under another name': tag('/dist/browser/auto.5f1c.js'),
  'after a redirect': tag('/latest.js'),
  twice: AUTO + tag('/dist/browser/auto.js?v=4'),
})) {
  test(`a page has one kernel, with auto.js ${how}`, async () => {
    const routes = {
      '/dist/browser/auto.5f1c.js': readFileSync('dist/browser/auto.js', 'utf8'),
      '/latest.js': (_, response) => void response.writeHead(302, { location: '/dist/browser/auto.js?v=9' }),
    };
    const html = `<label>Name <input name="name" data-val="true" data-val-required="Say who."></label>
      <p data-vf-when="name">Hello</p>`;
    const script = `globalThis.isOne = (await import('/dist/browser/auto.js')).VForm === customElements.get('v-form');`;
    const page = await openForm(html, { entry, routes, script });
    await page.locator('#go').click();
    await page.locator('v-form').getByText('Say who.').waitFor();
    assert.equal(await page.getByText('Hello').isVisible(), false);
    await page.waitForFunction(() => globalThis.isOne);
    assert.deepEqual([page.posts, page.problems], [[], []]);
  });
}

const FIELDS = `<label>Name <input name="name" value="old"></label><label>Town <input name="town"></label>
  <label>Land <select name="land"><option>Peru<option>Mali</select></label>
  <label><input type="radio" name="size" value="s" checked> S</label><label><input type="radio" name="size" value="l"> L</label>
  <label>Code <input name="code"></label>`;
const GIVEN = "{ name: 'saved', town: 'Rome', land: 'Peru', size: 's', code: 'given' }";

for (const [name, entry] of Object.entries({ '/auto': AUTO, 'the global script': GLOBAL })) {
  for (const [what, script, others] of [
    ['nothing', '', { town: '', code: 'set' }],
    ['initial values', `form.initialValues = ${GIVEN};`],
    ['a model', `form.value = ${GIVEN};`],
    ['setValues', `form.setValues(${GIVEN});`],
    ['a reset to a record', `form.resetForm({ values: ${GIVEN} });`],
  ]) {
    test(`what is entered before ${name} comes is an edit, in a page that starts with ${what}`, async () => {
      const page = await openForm(FIELDS, { held: SCRIPT, entry, script });
      await page.evaluate(() => (document.forms[0].code.value = 'set'));
      await page.getByLabel('Land').press('ArrowDown');
      await page.getByLabel('L', { exact: true }).check();
      await typeInto(page.getByLabel('Name'), 'nw');
      await page.keyboard.press('ArrowLeft');
      await page.release();
      await page.keyboard.type('e');
      const typed = { name: 'new', land: 'Mali', size: 'l' };
      assert.deepEqual(await read(page, 'value'), { town: 'Rome', code: 'given', ...others, ...typed });
      const isGivenInitial = !/setValues|value =/.test(script);
      const given = isGivenInitial ? {} : { town: 'Rome', code: 'given' };
      assert.deepEqual([await read(page, 'changedValues'), page.problems], [{ ...given, ...typed }, []]);
    });
  }
}

test('such an edit stays when a record comes later, and a reset undoes it', async () => {
  const page = await openForm(FIELDS, { held: SCRIPT });
  await typeInto(page.getByLabel('Name'), 'new');
  await page.release();
  await page.evaluate(() => (globalThis.form.initialValues = { name: 'old', town: 'Rome' }));
  await read(page, 'settled');
  assert.deepEqual(await read(page, 'changedValues'), { name: 'new' });
  await page.evaluate(() => globalThis.form.resetForm());
  assert.equal(await page.getByLabel('Name').inputValue(), 'old');
});

test('half a date and a chosen file outlast the start', async () => {
  const html = '<label>Scan <input type="file" name="scan"></label><label>Day <input type="date" name="day"></label>';
  const page = await openForm(html, { held: PARTS, script: "form.value = { day: '2020-01-01', scan: [] };" });
  await page.getByLabel('Scan').setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('a') });
  await page.getByLabel('Day').pressSequentially('0304');
  await page.release();
  await page.keyboard.type('2031');
  const value = await page.evaluate(() => [globalThis.form.value.day, globalThis.form.value.scan[0].name]);
  assert.deepEqual(value, ['2031-03-04', 'a.txt']);
});

const row = '<p><input name="lines[0].item" aria-label="Item" required><button data-vf-remove>Remove</button></p>';
const ROWS = `<v-rows name="lines" min="1"><template>${row}</template><button data-vf-add>Add</button></v-rows>`;
const DRAFT = '<v-draft name="d"></v-draft>';
const withFirstRow = (page) => renderForm(page, {});

for (const [what, held] of Object.entries({ script: SCRIPT, parts: PARTS })) {
  test(`what is typed before the ${what} is in the draft, in a row too`, async () => {
    const page = await openForm(`${DRAFT}<label>Name <input name="name"></label>${ROWS}`, {
      held,
      render: withFirstRow,
    });
    await page.getByLabel('Item').pressSequentially('Pen');
    await page.getByLabel('Name').pressSequentially('An');
    await page.release();
    await page.keyboard.type('n');
    await reload(page);
    assert.deepEqual(await read(page, 'value'), { name: 'Ann', lines: [{ item: 'Pen' }] });
  });

  test(`what is typed before the ${what} wins over a draft for that field alone`, async () => {
    const page = await openForm(DRAFT + FIELDS);
    await page.release();
    await typeInto(page.getByLabel('Name'), 'Ann');
    await typeInto(page.getByLabel('Town'), 'Rome');
    await reload(page, held);
    await typeInto(page.getByLabel('Name'), 'Bob');
    await page.release();
    const both = { name: 'Bob', town: 'Rome' };
    assert.deepEqual([await read(page, 'changedValues'), (await stored(page)).values], [both, both]);
  });
}

const step = (name, more = '') =>
  `<fieldset><legend>About ${name}</legend><label>${name} <input name="${name}" required></label>${more}
  <button type="button" data-vf-next>After ${name}</button></fieldset>`;
const STEPS = `${DRAFT}<v-steps>${step('a')}${step('b')}${step('c')}</v-steps>`;
const stepShown = (page) => page.locator('v-steps').evaluate((steps) => steps.step);

for (const [what, held] of Object.entries({ script: SCRIPT, parts: PARTS })) {
  test(`the user stays in the step that they are in when the ${what} comes`, async () => {
    const page = await openForm(STEPS, { held });
    await page.getByLabel('b', { exact: true }).pressSequentially('on');
    await page.release();
    await page.keyboard.type('e');
    assert.deepEqual([await stepShown(page), await read(page, 'changedValues')], [1, { b: 'one' }]);

    // The draft is at that step now, and the user has only clicked into another.
    await reload(page, held);
    await page.getByLabel('a', { exact: true }).click();
    await page.release();
    await page.keyboard.type('x');
    assert.deepEqual([await stepShown(page), await read(page, 'changedValues')], [0, { a: 'x', b: 'one' }]);
  });
}

test('presses of our buttons, and Enter in a step, are played when their elements work', async () => {
  const page = await openForm(`<v-steps>${step('a')}${step('b', ROWS)}</v-steps>`, { held: PARTS });
  await page.getByRole('button', { name: 'Add' }).click();
  await page.getByLabel('a', { exact: true }).pressSequentially('x\n');
  await page.release();
  assert.deepEqual([await stepShown(page), await page.getByLabel('Item').count(), page.posts], [1, 2, []]);
});

const REFUSED = `<v-error-summary></v-error-summary>${STEPS.replace('<label>a', '<v-validate><label>a').replace(
  '</label>',
  '</label><v-field-messages></v-field-messages></v-validate>',
)}`;
const refuse = (page) => renderForm(page, { values: { a: 'ada' }, errors: { a: 'Taken.', b: 'Wrong.' } });

test("the server's errors show while parts load, if one fails, and afterwards", async () => {
  const page = await openForm(REFUSED, { held: /steps/, render: refuse });
  const shown = () =>
    Promise.all(['v-validate', 'v-error-summary'].map((each) => page.locator(each).getByText('Taken.').isVisible()));
  await page.waitForFunction(() => customElements.get('v-error-summary') && customElements.get('v-draft'));
  assert.deepEqual([await shown(), await page.getByText('Wrong.').first().isVisible()], [[true, true], true]);
  await page.release();
  assert.deepEqual([await shown(), (await read(page, 'errors')).a], [[true, true], 'Taken.']);

  await page.route('**/steps-*', (route) => route.fulfill({ status: 503 }));
  await reload(page);
  assert.deepEqual([await shown(), Object.keys(await read(page, 'errors'))], [[true, true], ['']]);
});

for (const [what, held] of Object.entries({ script: SCRIPT, parts: PARTS })) {
  test(`an error that is mended before the ${what} does not come back, and Enter then goes on`, async () => {
    const page = await openForm(REFUSED, {
      held,
      render: (html) => refuse(html).replaceAll(/<div[^>]*"b">Wrong.<\/div>/g, ''),
    });
    await typeInto(page.getByLabel('a', { exact: true }), 'ann');
    page.hold(PARTS);
    await page.started();
    await page.keyboard.press('Enter');
    await page.release();
    assert.deepEqual([await stepShown(page), (await read(page, 'errors')).a], [1, undefined]);
  });
}

test('a given value goes to the control that its condition shows', async () => {
  const html = `<label>K <input name="k" value="a"></label>
    <label data-vf-when="k=a">X <input name="x"></label><label data-vf-when="k=b">X <input name="x"></label>`;
  const page = await openForm(html, { held: PARTS, script: "form.initialValues = { k: 'b', x: 'saved' };" });
  await page.locator('#go').click();
  page.hold(undefined);
  await page.getByText('Thanks').waitFor();
  assert.deepEqual(page.posts, ['k=b&x=saved']);
});

test("an app's calls are played in order, also those of an element that is not defined yet", async () => {
  const script = `form.value = { name: 'a', lines: [{ item: 'Pen' }] };
    form.setValues({ name: 'b' });
    form.querySelector('v-rows').add({ item: 'Ink' });
    form.querySelector('v-rows').add();
    form.querySelector('v-rows').remove(0);
    form.setFieldError('name', 'Taken.');
    globalThis.verdict = form.validate();`;
  const page = await openForm(`<label>Name <input name="name"></label>${ROWS}`, { held: PARTS, script });
  await page.release();
  const { valid, errors, values } = await page.evaluate(() => globalThis.verdict);
  assert.deepEqual(
    [valid, Object.keys(errors), values, page.problems],
    [false, ['name', 'lines[1].item'], { name: 'b', lines: [{ item: 'Ink' }, { item: '' }] }, []],
  );
});

test('a call that throws in its turn is reported, and costs no edit', async () => {
  const page = await openForm(DRAFT + FIELDS, { held: PARTS, script: "form.resetField('nope');" });
  await typeInto(page.getByLabel('Town'), 'Rome');
  await page.release();
  assert.deepEqual(await read(page, 'changedValues'), { town: 'Rome' });
  assert.match(page.problems.join(), /"nope": the form has no such field/);
});

test('markup that a script adds later asks for its parts as that at the start does', async () => {
  const page = await openForm('<label>Name <input name="name"></label><div id="more"></div>');
  const errors = await page.evaluate(async () => {
    await globalThis.form.settled;
    document.forms[0].elements.name.setAttribute('data-rule-required', 'true');
    document.querySelector('#more').innerHTML = '<input name="n" aria-label="N" value="x" data-vf-as="number">';
    return (await globalThis.form.validate()).errors;
  });
  assert.deepEqual(errors, { name: 'Name is required.', n: 'N must be a number.' });
});

test('getRule gives a rule that has yet to come, to copy or to wrap', async () => {
  const script = `const { defineRule, getRule } = await import('/dist/browser/auto.js');
    const [email, min] = [getRule('email'), getRule('min')];
    defineRule('mail', email);
    defineRule('needed', { ...getRule('required'), message: 'Say it.' });
    defineRule('long', (value, _, context) => min.validate(value, [3], context) && value !== 'nope');
    globalThis.verdict = form.validate();`;
  const html = ['mail', 'needed', 'long'].map(
    (name) =>
      `<label>${name} <input name="${name}" data-vf-rules="${name}" value="${name === 'needed' ? '' : 'x'}"></label>`,
  );
  const page = await openForm(html.join(''), { held: /addresses/, script });
  await page.waitForFunction(() => 'verdict' in globalThis);
  assert.equal((await read(page, 'state')).$pending, true);
  await page.release();
  assert.deepEqual((await page.evaluate(() => globalThis.verdict)).errors, {
    mail: 'mail must be an email address, like name@example.com.',
    needed: 'Say it.',
    long: 'long is not valid.',
  });
});

test('after Back a form whose first row comes with a part is filled again', async () => {
  const page = await openForm(`${ROWS}<label>Name <input name="name"></label>`);
  await page.getByLabel('Item').pressSequentially('Pen');
  await page.getByLabel('Name').pressSequentially('Ann\n');
  await page.getByText('Thanks').waitFor();
  page.hold(PARTS);
  await page.goBack({ waitUntil: 'commit' });
  await page.started();
  await page.waitForTimeout(200);
  await page.release();
  await page.waitForFunction(() => globalThis.form.value.name);
  assert.deepEqual(await read(page, 'value'), { lines: [{ item: 'Pen' }], name: 'Ann' });
});

test('after Back a wrapper that is the field posts its value once', async () => {
  const html = `<v-fields schema='[{ "name": "name", "label": "Name" }]'></v-fields>
    <v-validate name="stars"><b tabindex="0">Stars</b></v-validate>`;
  const page = await openForm(html, { entry: GLOBAL, script: 'form.initialValues = { stars: 4 };' });
  await page.getByLabel('Name').pressSequentially('Ann\n');
  await page.getByText('Thanks').waitFor();
  await page.goBack();
  await page.waitForFunction(() => globalThis.form.value.name);
  await page.locator('#go').click();
  await page.getByText('Thanks').waitFor();
  assert.deepEqual(page.posts, ['name=Ann&stars=4', 'name=Ann&stars=4']);
});

const QUICK = "(await import('/dist/browser/auto.js')).configure({ timeout: 300 });";

for (const [part, html, text] of [
  ['when', '<label>A <input name="a"></label><p data-vf-when="a">Hi</p>', 'This form'],
  ['addresses', '<label>Mail <input name="a" data-vf-rules="email"></label>', 'Mail'],
]) {
  test(`${part} that outlasts the timeout is "could not be checked", and sends nothing when it comes after all`, async () => {
    const page = await openForm(html, { held: new RegExp(part), script: QUICK });
    await page.locator('input').pressSequentially('a@b.de\n');
    await page.locator('v-form').getByText(`${text} could not be checked.`).waitFor();
    page.hold(undefined);
    await page.waitForFunction(() => globalThis.form.state.$valid);
    assert.deepEqual(page.posts, []);
    await page.locator('#go').click();
    await page.getByText('Thanks').waitFor();
    assert.deepEqual(page.posts, ['a=a%40b.de']);
  });
}

test('a part that only presents holds nothing up', async () => {
  const html = '<v-error-summary></v-error-summary><label lang="de">Ort * <input name="a" required></label>';
  const page = await openForm(html, { held: PARTS });
  await page.locator('#go').click();
  assert.equal(await focusedName(page), 'a');
  await page.keyboard.type('Rom\n');
  await page.getByText('Thanks').waitFor();
  assert.deepEqual(page.fetched.sort(), ['auto', 'dictionary', 'labels', 'locales-de', 'summary']);
});

for (const library of ['htmx.org', 'htmx-4']) {
  test(`what ${library} sends as the page loads is sent once the form has its parts`, async () => {
    const render = (page) => page.replace('<form', '<form hx-post="/post" hx-trigger="load" hx-swap="none"');
    const html = '<label>A <input name="a" data-vf-rules="min:2"></label><p data-vf-when="a">Hi</p>';
    const script = `form.initialValues = { a: 'given' }; await import('/node_modules/${library}/dist/htmx.esm.js');
      globalThis.hasHtmx = true;`;
    const page = await openForm(html, { held: PARTS, script, render });
    await page.waitForFunction(() => globalThis.hasHtmx);
    await page.waitForTimeout(100);
    const sent = page.waitForResponse('**/post');
    await page.release();
    await sent;
    assert.deepEqual(page.posts, ['a=given']);
  });
}

test('with the classic script in the head, a list gets its row, whatever starts the form while it is parsed', async () => {
  const reading = "<script>document.querySelector('v-form').value</script>";
  for (const rows of [ROWS, ROWS.replace('<template>', `${reading}<template>`)]) {
    const page = await openForm(`<v-steps>${step('a', rows)}</v-steps>`, { entry: GLOBAL_SCRIPT });
    assert.deepEqual([await page.getByLabel('Item').count(), page.problems], [1, []]);
  }
});

test("other validators' attributes fetch just the families that they stand for", async () => {
  const CASES = {
    '': ['aria-required="true"', 'data-rule-minlength="9"', 'data-val-phone="No."'],
    comparison: ['data-parsley-equalto="#b"'],
    addresses: ['data-rule-email', 'data-parsley-type="url"', 'data-val-creditcard="No."'],
    numbers: ['data-rule-digits', 'data-parsley-type="integer"', 'data-rule-min="1"', 'data-parsley-range="[1, 2]"'],
    dates: ['data-rule-dateiso', 'data-parsley-type="date"'],
    files: [
      'type="file" data-rule-accept="image/*"',
      'type="file" data-val-fileextensions data-val-fileextensions-extensions="png"',
    ],
    remote: ['data-rule-remote="/no"'],
    codes: ['data-rule-iban'],
  };
  for (const [family, attributes] of Object.entries(CASES)) {
    const inputs = attributes.map(
      (each, at) =>
        `<label>A <input name="a${at}" data-val="true" ${each} value="${/aria|file/.test(each) ? '' : 'x'}"></label>`,
    );
    const page = await openForm(`${inputs.join('')}<label>B <input id="b" name="b"></label>`, {
      routes: { '/no': 'false' },
    });
    for (const input of await page.locator('[type=file]').all())
      await input.setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('a') });
    const { errors } = await page.evaluate(() => globalThis.form.validate());
    const families = page.fetched.flatMap((name) => /^rules-(.*)/.exec(name)?.[1] ?? []);
    assert.deepEqual([families.join(), Object.keys(errors).length, page.problems], [family, attributes.length, []]);
    await page.close();
  }
});
