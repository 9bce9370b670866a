import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formFromHtml } from 'v-form-elements/server';
import { z } from 'zod';
import { check, keysOf, logged } from '../support/server.js';

const schema = z.object({ site: z.url().optional(), age: z.number().optional() });
const FIELDS = '<input name="site"><input name="age" type="number">';

test('omitEmpty, or omit-empty in the markup, leaves empty fields out of what the schema sees', async () => {
  assert.equal(keysOf(await check(FIELDS, 'site=&age=', { schema })), 'site:schema age:schema');
  const { valid, values } = await check(FIELDS, 'site=&age=0', { schema, omitEmpty: true });
  assert.deepEqual([valid, values], [true, { age: 0 }]);
  const form = formFromHtml(`<v-form omit-empty><form>${FIELDS}</form></v-form>`, { schema });
  assert.equal((await form.validate({ site: '', age: '' })).valid, true);
  assert.equal(keysOf(await form.validate({ site: 'x', age: '' })), 'site:schema');
});

const MATCHING = z
  .object({ p: z.string().trim(), q: z.string(), plan: z.literal(['free', 5, true]) })
  .refine(({ p, q }) => p === q, { path: ['q'], message: 'They differ.' });
const PASSWORDS = '<input name="p"><input name="q">';

for (const plan of [
  '<input name="plan" value="free" disabled>',
  '<input name="plan" type="number" value="5" data-vf-when="p=z">',
  '<fieldset disabled><textarea name="plan">free</textarea></fieldset>',
  '<select name="plan" disabled><option>pro<option selected>free</select>',
  '<input type="checkbox" name="plan" checked disabled>',
  '<input type="radio" name="plan" value="pro" disabled><input type="radio" name="plan" value="free" checked disabled>',
])
  test(`a schema makes all its checks with what the markup gives to ${plan}, which is not in the values`, async () => {
    const send = (body) => check(PASSWORDS + plan, body, { schema: MATCHING });
    assert.deepEqual((await send('p=a&q=b')).errors, { q: 'They differ.' });
    const { valid, values } = await send('p=a+&q=a&plan=pro');
    assert.deepEqual([valid, values], [true, { p: 'a', q: 'a' }]);
  });

test('a schema that refuses what a disabled field holds fails the form, and the console names that field once', async () => {
  const form = formFromHtml(`<form>${PASSWORDS}<input name="plan" disabled></form>`, { schema: MATCHING });
  const messages = await logged(async () => {
    for (const q of 'ab') assert.equal(keysOf(await form.validate({ p: 'a', q, plan: 'free' })), ':schema');
  });
  assert.deepEqual(messages, [
    '[v-form-elements] Field "plan": it is disabled, and fails the schema. Make it optional there.',
  ]);
});

test('a disabled field is taken out of its own row of the output', async () => {
  const html = '<input name="r[0].a"><input name="r[0].b" value="x" disabled>';
  const schema = z.object({ r: z.array(z.object({ a: z.string(), b: z.string() })) });
  const { values } = await check(html, 'r[1].a=1&r[3].a=2', { schema, repeat: ['r'] });
  assert.deepEqual(values, { r: [{ a: '1' }, { a: '2' }] });
});

for (const [html, repeat] of [
  ['<input name="r[0].a">', ['r']],
  ['<input name="r[]">', ['r']],
  ['<v-rows name="r"><template><input name="r[]"></template></v-rows>', []],
])
  test(`${html} with no rows is an empty list to a schema`, async () => {
    const schema = z.object({ r: z.array(z.any()).min(1, 'Add a row.') });
    assert.deepEqual((await check(html, '', { schema, repeat })).errors, { r: 'Add a row.' });
  });

test('a list that is hidden or disabled is not in the values as an empty one', async () => {
  const html = `<input type="checkbox" name="on"><p data-vf-when="on"><input name="a[0].x"></p>
    <fieldset disabled><input name="b[0].x"><v-rows name="c"><template><input name="c[0].x"></template></v-rows></fieldset>`;
  const send = async (body) => (await check(html, body, { repeat: ['a', 'b'] })).values;
  assert.deepEqual([await send(''), await send('on=on')], [{ on: false }, { on: true, a: [] }]);
});
