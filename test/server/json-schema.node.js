// What the JSON Schema says of usual markup. random-json-schemas.node.js holds its two promises.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import Ajv from 'ajv-8/dist/2020.js';
import { formFromHtml } from 'v-form-elements/server';
import { z } from 'zod';

const formOf = (html, options) => formFromHtml(`<form>${html}</form>`, options);
const schemaOf = (html, options) => formOf(html, options).jsonSchema();
const passes = (schema, values) => new Ajv({ strict: false }).validate(schema, values);

test('it has titles, choices and rows', () => {
  const { properties, required } =
    schemaOf(`<label>Size <select name="size" required><option value=""><option>s<option>m</select></label>
    <v-rows name="lines" min="1" max="3" label="Lines"><template><input name="lines[0].qty" type="number" min="0" step="0.5"></template></v-rows>`);
  assert.deepEqual([properties.size, required], [{ title: 'Size', enum: ['s', 'm'] }, ['size', 'lines']]);
  assert.deepEqual(properties.lines, {
    title: 'Lines',
    type: 'array',
    items: {
      type: 'object',
      properties: { qty: { type: ['number', 'null'], minimum: 0, multipleOf: 0.5 } },
      required: ['qty'],
      additionalProperties: false,
    },
    minItems: 1,
    maxItems: 3,
  });
});

test('a condition is an if and a then, also in a row', () => {
  const schema = schemaOf(`<input type="checkbox" name="gift"><input name="note" required data-vf-when="gift">
    <v-rows name="r"><template><p><input name="r[0].kind"><input name="r[0].why" required data-vf-when="r[0].kind=other"></p></template></v-rows>`);
  const cases = [
    { gift: false, r: [{ kind: 'a' }] },
    { gift: true, note: 'x', r: [{ kind: 'other', why: 'x' }] },
    { gift: true, r: [] },
    { gift: false, r: [{ kind: 'other' }] },
  ];
  assert.deepEqual(
    [cases.map((values) => passes(schema, values)), schema['x-unchecked']],
    [[true, true, false, false], undefined],
  );
});

for (const [html, unchecked, options] of [
  [
    '<input name="a" type="email" required><input name="b" type="date"><input name="c" pattern="\\d{5}" data-vf-rules="max:5|one_of:1,2">',
  ],
  [
    '<input name="a" type="url"><input name="b" data-vf-rules="email|confirmed:a|max:9">',
    { a: ['url'], b: ['confirmed', 'email'] },
  ],
  ['<input name="a" pattern="\\p{L}+"><input name="b" data-vf-rules="regex:/a/i">', { a: ['pattern'], b: ['regex'] }],
  [
    '<input name="a" type="number" step="0.01"><input name="b" type="date" min="2030-01-01">',
    { a: ['step'], b: ['min'] },
  ],
  ['<input name="a" type="file" required accept=".pdf">', { a: ['accept', 'unexpected'] }],
  ['<input name="r[0].a" data-vf-rules="distinct">', { 'r[].a': ['distinct'] }, { repeat: ['r'] }],
  ['<input name="a">', { a: ['custom'] }, { rules: { a: () => true } }],
  ['<input name="a">', { '': ['schema'], a: ['schema'] }, { schema: z.object({}) }],
])
  test(`x-unchecked of ${html} ${options ? Object.keys(options) : ''}`, () =>
    assert.deepEqual(schemaOf(html, options)['x-unchecked'], unchecked));

test('the differences in the manual are so', async () => {
  const verdicts = async (html, a) => [(await formOf(html).validate({ a })).valid, passes(schemaOf(html), { a })];
  assert.deepEqual(await verdicts('<input name="a" maxlength="1">', '👍'), [false, true]);
  assert.deepEqual(await verdicts('<input name="a" data-vf-rules="max:1">', '👍🏽'), [true, false]);
  assert.deepEqual(await verdicts('<input name="a" type="email">', 'a@b\u2003c.de'), [false, true]);
  assert.deepEqual(await verdicts('<input name="a">', 'a'.repeat(2 ** 20 + 1)), [false, true]);
});

test('the rows of repeat may have a gap, also as JSON', async () => {
  const form = formOf('<input name="r[0].a" required>', { repeat: ['r'] });
  const json = JSON.parse(JSON.stringify((await form.validate({ 'r[0].a': 'x', 'r[2].a': 'y' })).values));
  assert.deepEqual([json.r[1], (await form.validate(json)).valid, passes(form.jsonSchema(), json)], [null, true, true]);
});

test('it is a Standard Schema, with the path of each issue', async () => {
  const { validate, version } = formOf('<input name="r[0].a" type="number" required>', { repeat: ['r'] })['~standard'];
  assert.deepEqual([version, await validate({ r: [{ a: '1' }] })], [1, { value: { r: [{ a: 1 }] } }]);
  assert.deepEqual(await validate({ r: [{ a: '' }] }), {
    issues: [{ message: 'r[0].a is required.', path: ['r', 0, 'a'] }],
  });
  assert.deepEqual((await validate(5)).issues[0].path, []);
});

test('it is a Standard JSON Schema, whose output under a schema is that of the schema', () => {
  const target = 'draft-2020-12';
  const form = formOf('<input name="a">');
  const { input, output } = form['~standard'].jsonSchema;
  assert.deepEqual([input({ target }), output({ target })], [form.jsonSchema(), form.jsonSchema()]);
  assert.throws(() => input({ target: 'draft-04' }), /draft-2020-12/);
  const withSchema = formOf('<input name="a">', { schema: z.object({ a: z.coerce.number() }) });
  assert.deepEqual(withSchema['~standard'].jsonSchema.output({ target }).properties, { a: { type: 'number' } });
});

test('a row of repeat is checked whole, also if it holds a column', async () => {
  const html =
    '<input name="r[0].a" required><v-rows name="r[0].t"><template><input name="r[0].t[]"></template></v-rows>';
  assert.deepEqual((await formOf(html, { repeat: ['r'] }).validate({ 'r[7].t[]': 'x' })).errors, {
    'r[7].a': 'r[7].a is required.',
  });
});
