import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formFromHtml } from 'v-form-elements/server';
import { z } from 'zod';
import { check, keysOf } from '../support/server.js';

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

test('a disabled field that the schema requires does not block', async () => {
  const strict = z.object({ a: z.string().min(1), b: z.string() });
  const html = '<input name="a"><input name="b" disabled>';
  assert.deepEqual((await check(html, 'a=x', { schema: strict })).errors, {});
  assert.equal(keysOf(await check(html, 'a=', { schema: strict })), 'a:schema');
});
