// What the server makes of a page that already exists, and of what real browsers and parsers send.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { defineRule, validate, validateObject } from 'v-form-elements/core';
import { formFromHtml, renderForm } from 'v-form-elements/server';
import { z } from 'zod';
import { check, keysOf, logged } from '../support/server.js';

test("reads a control's own rules, label and messages", async () => {
  const { errors } = await check(
    `<input name="x" data-vf-rules="min:3" data-vf-label="Code" data-vf-messages='{"min":"{field}: more"}'>`,
    'x=a',
  );
  assert.deepEqual(errors, { x: 'Code: more' });
});

test('judges boxes one by one', async () => {
  const box = (at) => `<v-validate rules="required|min:3"><label>Guest ${at} <input name="g[]"></label></v-validate>`;
  const send = async (body) => (await check(box(1) + box(2), body)).errors;
  assert.deepEqual(
    [await send('g[]=abc&g[]='), await send('g[]=abc&g[]=def')],
    [{ 'g[]': 'Guest 2 is required.' }, {}],
  );
});

test('requires a hidden input that has a widget, and no other', async () => {
  const keys = async (more, attributes = '') =>
    keysOf(await check(`<input type="hidden" name="x" required ${attributes}>${more}`, 'x='));
  assert.deepEqual(
    [
      await keys('<trix-editor></trix-editor>'),
      await keys('<div></div>', 'data-vf-widget=".ql-editor"'),
      await keys('<button>Go</button>'),
    ],
    ['x:required', 'x:required', ''],
  );
});

test("names a hidden input by its widget's label, and not by the next field's", async () => {
  const hidden = (name, more = '') => `<input type="hidden" name="${name}" data-vf-rules="required" ${more}>`;
  const list = (name) =>
    `<label for="${name}">${name.toUpperCase()}</label><button type="button" id="${name}" aria-haspopup="listbox"></button>`;
  const radios = (name, inside = '') =>
    `<div role="radiogroup" aria-label="${name.toUpperCase()}"><i role="radio" tabindex="0" aria-label="Yes"></i>${inside}</div>`;
  for (const field of [
    (name) => list(name) + hidden(name),
    (name) => hidden(name, 'hidden') + list(name),
    (name) => `<p>${list(name)}<span hidden>${hidden(name, 'hidden')}</span></p>`,
    (name) => radios(name, hidden(name)),
  ]) {
    const { errors } = await check(field('a') + field('b'), 'a=&b=');
    assert.deepEqual(errors, { a: 'A is required.', b: 'B is required.' }, field('a'));
  }
});

test('leaves out a hidden section, also when a browser with no script sends it', async () => {
  const html =
    '<input type="checkbox" name="gift"><p data-vf-when="gift"><input name="note" required></p><input name="tag" required data-vf-when="note=x">';
  for (const body of ['', 'note=x&tag='])
    assert.deepEqual([(await check(html, body)).values, keysOf(await check(html, body))], [{ gift: false }, '']);
  assert.deepEqual(
    [keysOf(await check(html, 'gift=on')), keysOf(await check(html, 'gift=on&note=x'))],
    ['note:required', 'tag:required'],
  );
});

test('a condition compares with what was posted, whatever its type in the values', async () => {
  for (const [control, value] of [
    ['type="checkbox"', 'on'],
    ['data-vf-as="boolean"', 'yes'],
    ['type="number" step="any"', '1.50'],
    ['type="date" data-vf-as="date"', '2030-01-31'],
  ]) {
    const html = `<input name="x" ${control}><input name="note" required data-vf-when="x=${value}">`;
    const [answered, blank] = [await check(html, `x=${value}`), await check(html, value === 'on' ? '' : 'x=')];
    assert.deepEqual([keysOf(answered), keysOf(blank)], ['note:required', '']);
  }
});

for (const [what, html, body, message] of [
  [
    'an alternative',
    '<input name="land"><p data-vf-when="land=US"><v-validate rules="digits:5" label="ZIP"><input name="code"></v-validate></p><p data-vf-when="land!=US"><input id="blamed" name="code" minlength="5" aria-label="Postcode"></p>',
    'land=UK&code=AB1',
    'Postcode must have at least 5 characters.',
  ],
  [
    'a box after a disabled one',
    '<input name="g[]" disabled><input id="blamed" name="g[]" data-vf-rules="required" aria-label="Guest">',
    'g[]=',
    'Guest is required.',
  ],
]) {
  test(`judges ${what} by its own markup, and marks it alone`, async () => {
    const page = `<v-form><form>${html}</form></v-form>`;
    const result = await formFromHtml(page).validate(new URLSearchParams(body));
    const marked = renderForm(page, result).match(/<input[^>]*aria-invalid[^>]*>/g);
    assert.deepEqual([Object.values(result.errors), marked.map((tag) => tag.includes('blamed'))], [[message], [true]]);
  });
}

test('tells a button from the alternatives that have its name', async () => {
  const html =
    '<input name="a"><input name="x" data-vf-when="a"><input name="x" data-vf-when="!a"><button name="x" value="go"></button>';
  const { values, submitter } = await check(html, 'a=&x=typed&x=go');
  assert.deepEqual([values.x, submitter], ['typed', { name: 'x', value: 'go' }]);
});

test('renders a value into whichever alternative may show', () => {
  const html =
    '<form><input name="a"><select name="x" data-vf-when="a"><option>Iowa<option>Ohio</select><input name="x" data-vf-when="!a"></form>';
  assert.match(renderForm(html, { values: { a: '', x: 'Fife' } }), /<input [^>]*value="Fife"/);
  assert.match(renderForm(html, { values: { a: '1', x: 'Ohio' } }), /<option selected[^>]*>Ohio/);
});

test('takes the control that shows among those of one name, and refuses a hidden option', async () => {
  const html = `<input name="land"><select name="area" data-vf-when="land=US"><option>Ohio<option data-vf-when="old">Dakota</select><input name="area" data-vf-when="land!=US"><input type="checkbox" name="old">`;
  const area = async (body) => keysOf(await check(html, body)) || (await check(html, body)).values.area;
  assert.deepEqual(
    await Promise.all(
      [
        'land=UK&area=Kent',
        'land=US&area=Ohio',
        'land=UK&area=Ohio&area=Kent',
        'land=US&area=Kent',
        'land=US&area=Dakota',
        'land=US&area=Dakota&old=on',
      ].map(area),
    ),
    ['Kent', 'Ohio', 'Kent', 'area:unexpected', 'area:unexpected', 'Dakota'],
  );
});

for (const [attribute, words] of [
  ['data-vf-when="a=="', /unexpected/],
  ['data-vf-when="gone"', /"gone", which does not exist/],
  ['data-vf-widget="["', /"x".*not a selector/],
  ['data-vf-rules="nope"', /"x": unknown rule/],
  [':data-vf-rules="rules"', /"x".*cannot see/],
])
  test(`throws at once for ${attribute}`, () =>
    assert.throws(() => formFromHtml(`<form><input name="x" ${attribute}></form>`), words));

test('names in one message all that a script decides', async () => {
  const html =
    '<form><input name="a" :max="5"><template v-if="on"><input name="b" required></template><p v-if="on"><input name="c"></p><input :name="d"><input name="e" :class="x"></form>';
  const messages = await logged(() => formFromHtml(html));
  assert.equal(messages.length, 1);
  assert.match(messages[0], /"a" \(:max\); "b" \(v-if\); "c" \(v-if\); "<input>" \(:name\); "b" \(in a <template>/);
  assert.match(
    (
      await logged(() =>
        formFromHtml('<form><table><tr><v-validate rules="required"><td><input name="x"></td></v-validate></table>'),
      )
    )[0],
    /out of its table/,
  );
});

test("takes Firefox's spelling of an international address", async () => {
  assert.deepEqual(
    [
      keysOf(await check('<input type="email" name="x">', { x: 'a@bücher.example' })),
      keysOf(await check('<input type="email" name="x">', { x: 'a@bü cher.example' })),
    ],
    ['', 'x:email'],
  );
});

test('tells which button was pressed, also if a field has its name', async () => {
  const html =
    '<input name="x"><button name="x" value="save">Save</button><input type="submit" name="go"><input type="image" name="map"><button>Plain</button>';
  const send = async (body) => {
    const { valid, values, submitter } = await check(html, body);
    return [valid, values.x, submitter];
  };
  assert.deepEqual(
    await Promise.all(
      ['x=a&x=save', 'x=save', 'x=save&x=save', 'x=a&go=Senden', 'x=a&map.x=1&map.y=2', 'x=a&x=forged'].map(send),
    ),
    [
      [true, 'a', { name: 'x', value: 'save' }],
      [true, 'save', null],
      [true, 'save', { name: 'x', value: 'save' }],
      [true, 'a', { name: 'go', value: 'Senden' }],
      [true, 'a', { name: 'map', value: '' }],
      [false, 'a', null],
    ],
  );
});

test('refuses a list whose gaps a parser has closed, and says why once', async () => {
  const form = formFromHtml(
    `<form>${[0, 1, 2].map((at) => `<input type="checkbox" name="may[${at}]">`).join('')}</form>`,
  );
  const messages = await logged(async () => {
    for (let count = 0; count < 2; count++) assert.equal((await form.validate({ may: ['on'] })).valid, false);
  });
  assert.deepEqual([messages.length, /extended: false/.test(messages[0])], [1, true]);
  assert.deepEqual((await form.validate({ may: [false, false, true] })).values, { may: [false, false, true] });
});

test("JSON cannot pass for one of a parser's files or fields", async () => {
  const html = '<input type="file" name="f"><input name="t">';
  const made = {
    originalname: 'a.png',
    mimetype: 'image/png',
    size: 1,
    path: 'package.json',
    buffer: [],
    _buf: [],
    toBuffer: 1,
  };
  assert.equal(
    keysOf(await check(html, { f: made, t: { type: 'field', fieldname: 't', value: 'a', fields: { t: {} } } })),
    'f:unexpected t:unexpected',
  );
});

test('an async Zod check that rejects fails, and leaves no rejection behind', async () => {
  const leaks = [];
  const note = (reason) => leaks.push(reason);
  process.on('unhandledRejection', note);
  const broken = z.string().refine(() => Promise.reject(new Error('Down')));
  await logged(async () => {
    const results = [
      (await check('<input name="x">', 'x=a', { schema: z.object({ x: broken }) })).errors[''],
      (await check('<input name="x">', 'x=a', { rules: { x: broken } })).errors.x,
      (await validate('a', broken)).errors[0],
      (await validateObject(z.object({ x: broken }), { x: 'a' })).errors[''],
    ];
    for (const message of results) assert.match(message, /could not be checked/);
  });
  await new Promise((resolve) => setTimeout(resolve, 20));
  process.off('unhandledRejection', note);
  assert.deepEqual(leaks, []);
});

test('a rule that is defined again, or later, counts', async () => {
  defineRule('house_rule', () => true);
  const form = formFromHtml('<form><input name="x" data-vf-rules="house_rule" late-rule></form>');
  assert.equal(keysOf(await form.validate({ x: 'a' })), '');
  defineRule('house_rule', () => false);
  assert.equal(keysOf(await form.validate({ x: 'a' })), 'x:house_rule');
  defineRule('late-rule', () => false);
  assert.equal(keysOf(await form.validate({ x: 'a' })), 'x:house_rule,late-rule');
});

test('a custom radio-button is a radio, and no submit button', async () => {
  const radios = ['a', 'b'].map((value) => `<kit-radio-button name="x" value="${value}" required></kit-radio-button>`);
  const form = formFromHtml(`<form>${radios.join('')}</form>`);
  const { values, submitter } = await form.validate({ x: 'b' });
  assert.deepEqual([values, submitter, (await form.validate({})).errors], [{ x: 'b' }, null, { x: 'x is required.' }]);
});

test('mistakes that only the markup can have are refused at load', () => {
  assert.throws(
    () => check('<input name="a" data-vf-as="money">'),
    /Field "a": data-vf-as must be number, boolean or date/,
  );
  assert.throws(
    () => check('<input name="a.b"><input name="a[b]">'),
    /Field "a\[b\]": its value has no place beside that of "a.b"/,
  );
  assert.throws(() => formFromHtml(5), /The HTML must be text or bytes/);
});

test("a kit's element and the input that it has rendered are one control", async () => {
  const html =
    '<x-a name="a"><input name="a" required></x-a><x-b name="b" required><input type="hidden" name="b"></x-b>';
  const result = await check(html, 'a=&b=');
  assert.deepEqual([keysOf(result), result.values], ['a:required b:required', { a: '', b: '' }]);
});

test('a text box may come before a multiple select of its name', async () => {
  const { errors, values } = await check(
    '<input name="k[]"><select name="k[]" multiple><option>a</select>',
    'k[]=other&k[]=a',
  );
  assert.deepEqual([errors, values], [{}, { k: ['other', 'a'] }]);
});
