import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { defineRule, RuleError } from 'v-form-elements/core';
import 'v-form-elements/locales/de';
import { formFromHtml } from 'v-form-elements/server';
import { z } from 'zod';

const check = (html, body, options) =>
  formFromHtml(`<form>${html}</form>`, options).validate(typeof body === 'string' ? new URLSearchParams(body) : body);
const keysOf = ({ messages }) =>
  Object.entries(messages)
    .map(([name, byKey]) => `${name}:${Object.keys(byKey)}`)
    .join(' ');
const toggles = (type, attributes = '') =>
  ['a', 'b'].map((value) => `<input type="${type}" name="x" value="${value}" ${attributes}>`).join('');
const SELECT = '<select name="x"><option>a<option disabled>b<optgroup disabled><option>c</optgroup></select>';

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
