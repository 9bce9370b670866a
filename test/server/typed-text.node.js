// What people type, on the server and through renderForm. page-and-server.node.js compares the verdicts with the page's.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formFromHtml, renderForm } from 'v-form-elements/server';
import { z } from 'zod';
import { check } from '../support/server.js';

test('renderForm writes the tidied text, and leaves a count as it is', async () => {
  const html =
    '<v-form tidy="trim upper"><form><input name="a" minlength="5"><v-count name="a">Up to 9</v-count></form></v-form>';
  const result = await formFromHtml(html).validate({ a: ' ab ' });
  assert.deepEqual(result.values, { a: 'AB' });
  assert.match(renderForm(html, result), /value="AB".*<v-count name="a">Up to 9<\/v-count>/);
});

test('an unknown way to tidy is refused when the form is read', () => {
  assert.throws(() => check('<input name="a" data-vf-tidy="trimm">', ''), /Field "a": .* not by "trimm"/);
});

test('data-vf-as="file" gives one File or null', async () => {
  const html = '<form enctype="multipart/form-data"><input type="file" name="f" data-vf-as="file"></form>';
  const form = formFromHtml(html, { schema: z.object({ f: z.file().nullable() }) });
  const sent = async (file) => (await form.validate({ f: file })).values.f;
  assert.deepEqual([(await sent(new File(['a'], 'a.txt'))).name, await sent(new File([], ''))], ['a.txt', null]);
  assert.throws(() => formFromHtml(html.replace('name=', 'multiple name=')), /one input of one file/);
});
