import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { defineRule, RuleError } from 'v-form-elements/core';
import 'v-form-elements/locales/de';
import { formFromHtml } from 'v-form-elements/server';
import { z } from 'zod';
import { FILES } from '../support/files.js';

const check = (html, body, options) =>
  formFromHtml(`<form>${html}</form>`, options).validate(typeof body === 'string' ? new URLSearchParams(body) : body);
const keysOf = ({ messages }) =>
  Object.entries(messages)
    .map(([name, byKey]) => `${name}:${Object.keys(byKey)}`)
    .join(' ');
const toggles = (type, attributes = '') =>
  ['a', 'b'].map((value) => `<input type="${type}" name="x" value="${value}" ${attributes}>`).join('');
const SELECT = '<select name="x"><option>a<option disabled>b<optgroup disabled><option>c</optgroup></select>';
const LOCKED = `<input type="checkbox" name="x" value="a" checked disabled><input type="hidden" name="x" value="a"><input type="checkbox" name="x" value="b">`;
const kitChoices = (tag) =>
  `<${tag} value="a b"></${tag}><${tag} value="c"></${tag}><${tag} value="d" disabled></${tag}>`;
const KIT_SELECT = `<sl-select name="x">${kitChoices('sl-option')}</sl-select>`;

/** Markup, a body, and the value of x or else its error key. */
const TABLE = [
  ['<input name="x" data-vf-as="number">', 'x=1.50', 1.5],
  ['<input name="x" data-vf-as="number">', 'x=', null],
  ['<input name="x" data-vf-as="number">', 'x=1,5', { error: 'number' }],
  ['<input name="x" type="date" data-vf-as="date">', 'x=2024-05-03', new Date('2024-05-03')],
  ['<input name="x" type="date" data-vf-as="date">', { x: '2024-05-03T00:00:00.000Z' }, new Date('2024-05-03')],
  ['<input name="x" type="radio" value="0" data-vf-as="boolean">', 'x=0', false],
  ['<input name="x" type="radio" value="0" data-vf-as="boolean">', { x: false }, false],
  ['<select name="x" data-vf-as="number"><option>1.0</select>', { x: 1 }, 1],
  ['<input name="x[4711]"><input name="x[new]">', 'x[4711]=a&x[new]=b', { 4711: 'a', new: 'b' }],
  ['<input name="x[4711]">', 'x[4711]=a', { 4711: 'a' }],
  ['<input name="x[]" type="hidden" value="1"><input name="x[]">', 'x[]=1&x[]=2', ['1', '2']],
  ['<select name="x" disabled><option>a</select><input type="hidden" name="x" value="a">', 'x=a', 'a'],
  ['<input name="x" type="number" step="any">', 'x=1.5', 1.5],
  ['<input name="x" type="number">', 'x=', null],
  ['<input name="x" type="number" step="0.1">', 'x=0.3', 0.3],
  ['<input name="x" type="checkbox">', 'x=on', true],
  ['<input name="x" type="checkbox">', '', false],
  [toggles('checkbox'), 'x=b&x=a', ['a', 'b']],
  [toggles('radio'), '', null],
  ['<input name="x[]"><input name="x[]">', 'x[]=a&x[]=', ['a', '']],
  ['<input type="hidden" name="x" value="0"><input type="checkbox" name="x" value="1">', 'x=0&x=1', '1'],
  ['<input type="checkbox" name="x" value="true"><input type="hidden" name="x" value="false">', 'x=false', 'false'],
  ['<select name="x" multiple><option>a<option> b  c </select>', 'x=b c', ['b c']],
  ['<select name="x"><option value="" disabled selected>Pick<option>a</select>', '', ''],
  ['<textarea name="x" maxlength="3"></textarea>', 'x=a%0D%0Ab', 'a\nb'],
  ['<input name="x" required minlength="5" readonly>', 'x=', ''],
  ['<input name="x" required disabled><input name="y" type="checkbox">', 'x=1', undefined],
  ['<fieldset disabled><legend><input name="x"></legend><input name="y" required></fieldset>', 'x=1', '1'],
  ['<input name="x" type="time" min="22:00" max="02:00">', 'x=01:00', '01:00'],
  ['<sl-input name="x"></sl-input>', '', ''],
  ['<sl-select name="x" multiple></sl-select>', 'x=a&x=b', ['a', 'b']],
  ['<sl-checkbox name="x"></sl-checkbox>', 'x=on', true],
  [KIT_SELECT, 'x=a_b', 'a_b'],
  ['<sl-select name="x"><sl-option v-for="each in all" :value="each"></sl-option></sl-select>', 'x=z', 'z'],
  ['<wa-combobox name="x"><wa-option value="a"></wa-option></wa-combobox>', 'x=typed', 'typed'],
  [`<ion-select name="x" multiple>${kitChoices('ion-select-option')}</ion-select>`, 'x=a b,c', ['a b,c']],
  ['<sl-range name="x" max="200"></sl-range>', 'x=150', '150'],
  ['<sl-textarea name="x" maxlength="3"></sl-textarea>', 'x=a%0D%0Ab', 'a\nb'],
  ['<input name="x" type="range" readonly>', 'x=99', 99],
  ['<input name="x" type="color" alpha>', 'x=color(srgb 1 0 0.25 / 0.5)', 'color(srgb 1 0 0.25 / 0.5)'],
  ['<input name="x" disabled><input type="hidden" name="x">', 'x=picked', 'picked'],
  ['<input name="x"><button name="go" value="a"></button><button name="go" disabled></button>', 'x=1&go=a', '1'],
  ['<sl-input name="x" type="email"></sl-input>', 'x=a', { error: 'email' }],

  [toggles('checkbox', 'required'), '', { error: 'required' }],
  [toggles('checkbox', 'minlength="2"'), 'x=a', { error: 'minlength' }],
  [
    '<input type="hidden" name="x" value="0"><input type="checkbox" name="x" value="1" required>',
    'x=0',
    { error: 'required' },
  ],
  ['<v-validate><input type="hidden" name="x" required></v-validate>', 'x=', { error: 'required' }],
  ['<v-validate rules="min:3|numeric"><input name="x" readonly></v-validate>', 'x=a', { error: 'min,numeric' }],
  ['<input name="x" required>', '', { error: 'required' }],
  ['<input name="x" type="number" readonly>', 'x=abc', { error: 'number' }],
  ['<input name="x" type="date">', 'x=2023-02-29', { error: 'date' }],
  ['<input name="x" type="range">', 'x=101', { error: 'max' }],
  ...[
    ['<input name="x">', ''],
    ['<input name="x">', 'x=a&x=b'],
    ['<input name="x">', 'x=a%0Ab'],
    ['<input name="x">', { x: { $ne: 1 } }],
    ['<input name="x">', { x: [['a']] }],
    [SELECT, 'x=z'],
    [SELECT, 'x=b'],
    [SELECT, 'x=c'],
    [SELECT, ''],
    [SELECT, 'x=a&x=a'],
    ['<select name="x" multiple><option>a</select>', 'x=z'],
    [toggles('radio'), 'x=z'],
    [toggles('radio'), 'x=a&x=b'],
    [toggles('checkbox'), 'x=a&x=a'],
    ['<input name="x" type="checkbox">', 'x=yes'],
    ['<input type="radio" name="x" value="a"><input type="radio" name="x" value="b" disabled>', 'x=b'],
    ['<input name="x" type="color">', 'x=red'],
    ['<input name="x" type="color">', 'x=color(srgb 1 0 0)'],
    ['<input name="x" type="range" readonly>', 'x=999'],
    ['<input name="x" type="range" readonly>', 'x=1.5'],
    [LOCKED, 'x=admin'],
    [LOCKED, 'x=admin&x=b'],
    [LOCKED, 'x=b'],
    ['<input name="x" value="9" disabled><input type="hidden" name="x" value="9">', ''],
    ['<input type="hidden" name="x" value="user"><select name="x" multiple><option>a</select>', 'x=admin&x=a'],
    ['<input name="x" value="9" disabled><input type="hidden" name="x" value="9">', 'x=1'],
    ['<select name="x" disabled><option><option>a</select><input type="hidden" name="x">', 'x=admin'],
    [KIT_SELECT, 'x=admin'],
    [KIT_SELECT, 'x=d'],
    [KIT_SELECT.replace('name="x"', 'name="x" multiple'), 'x=c&x=admin'],
    [`<wa-radio-group name="x">${kitChoices('wa-radio')}</wa-radio-group>`, 'x=admin'],
    [`<ion-select name="x" multiple>${kitChoices('ion-select-option')}</ion-select>`, 'x=c,admin'],
    ['<sl-range name="x"></sl-range>', 'x=999'],
    ['<md-slider name="x"></md-slider>', 'x=high'],
    ['<input name="x"><button name="x" value="go" disabled></button>', 'x=a&x=go'],
    ['<input name="x" type="range">', 'x='],
    ['<input name="x">', { x: new File([], 'a') }],
  ].map((row) => [...row, { error: 'unexpected' }]),
];

for (const [html, body, expected] of TABLE) {
  test(`${html.slice(0, 70)} with ${JSON.stringify(body)} gives ${JSON.stringify(expected)}`, async () => {
    const result = await check(html, body);
    if (expected?.error) assert.deepEqual([result.valid, keysOf(result)], [false, `x:${expected.error}`]);
    else assert.deepEqual([result.errors, result.values.x], [{}, expected]);
  });
}

test("takes flat objects, nested ones and a page's own values, and leaves out unknown names", async () => {
  const html = `<input name="user[age]" type="number"><input name="ok" type="checkbox"><input name="off" type="checkbox"><input name="list[0]">${toggles('checkbox').replaceAll('"x"', '"tags[]"')}`;
  const values = { user: { age: 3 }, ok: true, off: false, list: ['q'], tags: ['b'] };
  for (const body of [
    { 'user[age]': '3', ok: 'on', 'list[0]': 'q', 'tags[]': 'b', admin: '1' },
    { user: { age: '3', admin: '1' }, ok: 'on', list: ['q'], tags: ['b'] },
    values,
  ]) {
    assert.deepEqual(await check(html, body), { valid: true, errors: {}, messages: {}, values, submitter: null });
  }
  assert.equal((await check(html, undefined)).valid, false);
  await assert.rejects(
    formFromHtml(`<form>${html}</form>`).validate(new Request('http://localhost')),
    /must be FormData/,
  );
  for (const body of [5, 'text', true, []])
    assert.deepEqual((await formFromHtml('<form><input type=checkbox name=x>').validate(body)).errors, {
      '': 'This form is not valid.',
    });
});

test('checks files', async () => {
  const form = formFromHtml(
    '<form enctype="multipart/form-data"><v-validate rules="ext:png|size:1"><input type="file" name="x" required></v-validate></form>',
  );
  const send = async (...parts) => {
    const body = new FormData();
    for (const part of parts) body.append('x', part);
    return form.validate(body);
  };
  const png = new File(['x'], 'a.png');
  assert.equal((await send(png)).values.x[0].name, 'a.png');
  const outcomes = await Promise.all(
    [[new File([], '')], [new File(['x'.repeat(2000)], 'a.exe')], ['a.png'], [png, png]].map((parts) => send(...parts)),
  );
  assert.deepEqual(outcomes.map(keysOf), ['x:required', 'x:ext,size', 'x:unexpected', 'x:unexpected']);
});

test("a disabled button's name fails the form", async () => {
  for (const [button, body] of [
    ['<button name="go" disabled></button>', 'go='],
    ['<button name="go" value="save"></button><button name="go" value="delete" disabled></button>', 'go=delete'],
    ['<button name="a"></button><fieldset disabled><input type="submit" name="go"></fieldset>', 'a=&go=Go'],
    ['<input type="image" name="go" disabled>', 'go.x=1&go.y=1'],
  ]) {
    const result = await check(`<input name="x">${button}`, `x=1&${body}`);
    assert.deepEqual([keysOf(result), result.submitter?.name === 'go'], [':unexpected', false]);
  }
});

for (const [accept, file, isTaken] of FILES)
  test(`accept="${accept}" ${isTaken ? 'takes' : 'refuses'} ${file.name} of type "${file.type}"`, async () => {
    const form = formFromHtml(
      `<form enctype="multipart/form-data"><input type="file" name="x" accept="${accept}"></form>`,
    );
    assert.equal(keysOf(await form.validate({ x: file })), isTaken ? '' : 'x:accept');
  });

test('runs async, attribute and given rules, and a schema', async () => {
  defineRule('not-taken', async (value, [taken]) => value !== taken);
  const html = '<input name="a" not-taken="ann"><v-validate :rules="x"><input name="b"></v-validate>';
  const options = { rules: { b: 'confirmed:a', made: 'required' }, messages: { b: { confirmed: 'Differs' } } };
  const result = await check(html, 'a=ann&b=bob', options);
  assert.deepEqual([keysOf(result), result.errors.b], ['a:not-taken b:confirmed made:required', 'Differs']);
  const schema = z.object({ a: z.string().trim().min(2, 'Short') }).refine(({ a }) => a !== 'no', 'Whole');
  const outcomes = await Promise.all(
    ['a=x', 'a=no', 'a= ok '].map((body) => check('<input name="a">', body, { schema })),
  );
  assert.deepEqual(
    [outcomes[0].errors, outcomes[1].errors, outcomes[2].values],
    [{ a: 'Short' }, { '': 'Whole' }, { a: 'ok' }],
  );
});

test('speaks the language of the markup, or the one asked for', async () => {
  const form = formFromHtml('<html lang="de"><form><label>Ort: <input name="x" required></label></form>');
  assert.equal((await form.validate({})).errors.x, 'Ort ist ein Pflichtfeld.');
  assert.equal((await form.validate({}, { locale: 'en' })).errors.x, 'Ort is required.');
});

test('one row stands for any, also in a template and in another list', async () => {
  const html = `<input name="rows[0].low" type="number"><v-validate rules="min_value:@rows[0].low"><input name="rows[0].qty" type="number" required></v-validate>
    <template><input name="rows[0].parts[0]" maxlength="1"></template>`;
  const options = { repeat: ['rows', 'rows[].parts'] };
  const result = await check(
    html,
    'rows[0].low=1&rows[0].qty=2&rows[1].low=5&rows[1].qty=2&rows[1].parts[3]=ab&rows[2].low=',
    options,
  );
  assert.equal(keysOf(result), 'rows[1].qty:min_value rows[1].parts[3]:maxlength rows[2].qty:required');
  assert.deepEqual((await check(html, { rows: [{ low: 1, qty: 2, parts: ['a'] }] }, options)).values, {
    rows: [{ low: 1, qty: 2, parts: ['a'] }],
  });
  assert.equal((await check(html, '', options)).valid, true);
});

test('one control named with [] stands for as many as are sent', async () => {
  const send = (body) => check('<input name="tags[]" maxlength="1">', body, { repeat: ['tags'] });
  assert.deepEqual(
    [(await send('tags[]=a&tags[]=b')).values, keysOf(await send('tags[]=a&tags[]=bc'))],
    [{ tags: ['a', 'b'] }, 'tags[]:maxlength'],
  );
  assert.equal(keysOf(await send({ tags: Array(9000).fill('a') })), '');
});

test('refuses too many values, and too long a one', async () => {
  assert.deepEqual((await check('<input name="x">', `x=a${'&y=1'.repeat(20_000)}`)).errors, {
    '': 'This form has more data than can be accepted.',
  });
  assert.equal(keysOf(await check('<input name="x">', { x: 'a', y: Array(20_000).fill(1) })), ':too_large');
  assert.equal(keysOf(await check('<input name="x">', { x: 'a'.repeat(2 ** 20 + 1) })), 'x:maxlength');
  assert.equal(keysOf(await check('<input name="x">', 'x=abc', { maxValueLength: 2 })), 'x:maxlength');
});

test('reads HTML as people write and save it', async () => {
  const page =
    '\ufeff<!DOCTYPE html>\r\n<BODY><FORM ID=f><LABEL FOR=e>Émail</LABEL><INPUT ID=e NAME=x TYPE=EMAIL REQUIRED></FORM><INPUT FORM=f NAME=y>';
  const inputs = [
    page,
    Buffer.from(page),
    Buffer.from(page, 'utf16le'),
    '<acme-form><label>Émail<input name=x required></label><input name=y></acme-form>',
  ];
  for (const html of inputs)
    assert.deepEqual((await formFromHtml(html, { prefix: 'acme' }).validate({ y: '' })).errors, {
      x: 'Émail is required.',
    });
});

test('a selector picks among forms', async () => {
  const html =
    '<v-form id="a"><form><input name="a"></form></v-form><form class="b"><v-form id="c"><input name="b"></v-form></form>';
  for (const [selector, name] of [
    ['#a', 'a'],
    ['form.b', 'b'],
    ['#c', 'b'],
  ])
    assert.deepEqual(Object.keys((await formFromHtml(html, { selector }).validate({})).errors), [name]);
});

test('a control belongs to its nearest form, and the outer one needs no selector', async () => {
  const inner = '<v-form id="inner"><input name="b" required></v-form>';
  for (const outer of [`<v-form>#</v-form>`, `<v-form><form>#</form></v-form>`]) {
    const html = outer.replace('#', `<input name="a" required>${inner}`);
    const missing = async (selector) => Object.keys((await formFromHtml(html, { selector }).validate({})).errors);
    assert.deepEqual([await missing(), await missing('#inner')], [['a'], ['b']]);
  }
});

test("a form in a shadow root or a <noscript> is no rival of the page's own, and a kit's shadow root holds no field", async () => {
  const html = `<x-search id="s"><template shadowrootmode="open"><form><input name="q" required></form></template></x-search>
    <noscript><form><input name="n" required></form></noscript>
    <form><sl-input name="a" required><template shadowrootmode="open"><input name="inner" required></template></sl-input></form>`;
  const missing = async (selector) => Object.keys((await formFromHtml(html, { selector }).validate({})).errors);
  assert.deepEqual([await missing(), await missing('#s'), await missing('noscript')], [['a'], ['q'], ['n']]);
});

for (const [html, options, words] of [
  ['<p>Hello', {}, /no form/],
  ['<form></form><form></form>', {}, /2 forms.*selector/],
  ['<form></form>', { selector: '#x' }, /no form matching "#x"/],
  ['<form></form>', { selector: '[' }, /not a selector/],
  ['<form></form>', {}, /no named control/],
  [Buffer.from('<form>é', 'latin1'), {}, /not UTF-8/],
  ['<form><v-validate rules="nope"><input name="x"></v-validate></form>', {}, /"x": unknown rule "nope"/],
  ['<form><v-validate rules="confirmed:y"><input name="x"></v-validate></form>', {}, /"y", which does not exist/],
  ['<form><v-validate :rules="r"><input name="x"></v-validate></form>', {}, /"x".*cannot see/],
  ['<form><input name="__proto__.x"></form>', {}, /__proto__/],
  ['<form><input name="a"><input name="a.b"></form>', {}, /"a.b".*no place/],
  ['<form><input name="x"></form>', { repeat: ['rows'] }, /rows\[0\]/],
]) {
  test(`throws at once: ${words}`, () =>
    assert.throws(
      () => formFromHtml(html, options),
      (error) => error instanceof RuleError && words.test(error.message),
    ));
}

test('no body makes it throw or touches a prototype', async () => {
  const form = formFromHtml(
    `<form><input name="rows[0].a" type="number"><input name="constructor">${SELECT}<input name="f" type="file"></form>`,
    { repeat: ['rows'] },
  );
  const key = fc.constantFrom(
    'rows',
    '0',
    'a',
    'x',
    'f',
    '__proto__',
    'constructor',
    'length',
    'rows[1].a',
    'rows.__proto__.a',
    'rows[01].a',
    '',
  );
  const body = fc.dictionary(key, fc.anything({ key, maxDepth: 3 }));
  await fc.assert(
    fc.asyncProperty(body, async (sent) => {
      const { values } = await form.validate(sent);
      assert.ok(Object.keys(values).every((name) => ['rows', 'constructor', 'x', 'f'].includes(name)) && !('a' in []));
    }),
    { seed: 8, numRuns: 2000 },
  );
});
