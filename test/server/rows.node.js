import assert from 'node:assert/strict';
import { test } from 'node:test';
import { z } from 'zod';
import { check, keysOf } from '../support/server.js';

for (const [server, list, written, sent] of [
  ['PHP', 'lines', 'lines[0][#]', 'lines[k7][#]'],
  ['Rails', 'order[lines_attributes]', 'order[lines_attributes][0][#]', 'order[lines_attributes][1766224800123][#]'],
  ['Django', 'form', 'form-0-#', 'form-12-#'],
  ["Django's empty form", 'my-set', 'my-set-__prefix__-#', 'my-set-3-#'],
  ['ASP.NET', 'Lines', 'Lines[0].#', 'Lines[3f2a-41-b9].#'],
]) {
  test(`a row in the spelling of ${server} is checked whole, against its own siblings`, async () => {
    const [at, as] = [written, sent].map((name) => (part) => name.replace('#', part));
    const html = `<input name="${at('low')}" required><input name="${at('high')}" data-vf-rules="min_value:@${at('low')}"><input type="checkbox" name="${at('gift')}">
      <input name="${at('note')}" required data-vf-when="${at('gift')}">`;
    const send = (row) =>
      check(html, new URLSearchParams(Object.entries(row).map(([part, value]) => [as(part), value])), {
        repeat: [list],
      });
    assert.equal(keysOf(await send({ high: '' })), `${as('low')}:required`);
    assert.equal(
      keysOf(await send({ low: '5', high: '4', gift: 'on' })),
      `${as('high')}:min_value ${as('note')}:required`,
    );
    const { valid, values } = await send({ low: '5', high: '66' });
    assert.deepEqual([valid, JSON.stringify(values).includes('"66"')], [true, true]);
  });
}

test("Django's management form and ASP.NET's index are no rows", async () => {
  const django = await check(
    '<input type="hidden" name="form-TOTAL_FORMS" value="1"><input name="form-0-a">',
    'form-TOTAL_FORMS=2&form-0-a=x&form-1-a=y',
    { repeat: ['form'] },
  );
  assert.deepEqual(django.values, { 'form-TOTAL_FORMS': '2', 'form-0-a': 'x', 'form-1-a': 'y' });
  const aspNet = await check(
    '<input type="hidden" name="L.Index" value="p"><input name="L[p].A" required>',
    'L.Index=p&L[p].A=x&L.Index=q&L[q].A=',
    { repeat: ['L'] },
  );
  assert.deepEqual([keysOf(aspNet), aspNet.values.L.Index], ['L[q].A:required', ['p', 'q']]);
});

test('rows with no index, as Rails and PHP append them, are each checked', async () => {
  assert.equal(
    keysOf(await check('<input name="l[][a]" data-vf-rules="min:2">', 'l[][a]=xx&l[][a]=y', { repeat: ['l'] })),
    'l[][a]:min',
  );
});

test('a rule for rows[].q is for each row, whether or not they repeat', async () => {
  const html = '<input name="rows[0].q"><input name="rows[0].low"><input name="rows[1].q"><input name="rows[1].low">';
  const body = 'rows[0].q=2&rows[0].low=1&rows[1].q=2&rows[1].low=3';
  for (const repeat of [[], ['rows']]) {
    const result = await check(html, body, {
      repeat,
      rules: { 'rows[].q': 'min_value:@rows[].low' },
      messages: { 'rows[].q': { min_value: 'Low' } },
    });
    assert.deepEqual([result.errors, result.values.rows[0]], [{ 'rows[1].q': 'Low' }, { q: '2', low: '1' }]);
  }
  await assert.rejects(
    async () => check(html, '', { rules: { 'rows[].gone': 'numeric' } }),
    /no rows with such a field/,
  );
});

test('a row that is in the markup has its own choices and limits, and a new one needs no id', async () => {
  const row = (at, id) =>
    `<input type="hidden" name="r[${at}].id" value="${id}"><input type="checkbox" name="r[${at}].pick" value="${id}"><input type="number" name="r[${at}].n" max="${id}">`;
  const send = (body) =>
    check(row(0, 5) + row(1, 9) + '<template><input type="number" name="r[NEW].n" max="1"></template>', body, {
      repeat: ['r'],
    });
  assert.equal(keysOf(await send('r[0].id=5&r[0].n=5&r[1].id=9&r[1].pick=9&r[1].n=9&r[2].n=1')), '');
  assert.equal(
    keysOf(await send('r[0].id=5&r[0].pick=9&r[0].n=9&r[2].n=2')),
    'r[0].pick:unexpected r[0].n:max r[2].n:max',
  );
});

test('rows 0 and 2 are a list of two to a schema, and errors have the names as sent', async () => {
  const options = { repeat: ['r'], schema: z.object({ r: z.array(z.object({ a: z.string().min(2, 'Short') })) }) };
  assert.deepEqual((await check('<input name="r[0].a">', 'r[0].a=xx&r[2].a=y', options)).errors, { 'r[2].a': 'Short' });
  assert.deepEqual((await check('<input name="r[0].a">', 'r[0].a=xx&r[2].a=yy', options)).values, {
    r: [{ a: 'xx' }, { a: 'yy' }],
  });
});

test('a key that cannot be kept refuses the body', async () => {
  const send = async (key) => keysOf(await check('<input name="r[0].a">', `r[${key}].a=x`, { repeat: ['r'] }));
  assert.deepEqual(
    [await send('__proto__'), await send('k'.repeat(2000)), await send('constructor')],
    [':unexpected', ':too_large', ''],
  );
});
