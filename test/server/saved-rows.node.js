// The rows of a <v-rows> that are in the markup are judged by their own, wherever the user has moved them.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formFromHtml, renderForm } from 'v-form-elements/server';
import { z } from 'zod';
import { check, keysOf } from '../support/server.js';

const REMOVE = '<button type="button" data-vf-remove>Remove</button>';
const SPELLINGS = {
  nested: ['l', (key, part) => `l[${key}].${part}`],
  Django: ['l', (key, part) => `l-${key}-${part}`],
  columns: ['id', (_, part) => `${part}[]`],
};

for (const [spelling, [list, nameOf]] of Object.entries(SPELLINGS)) {
  const row = (key, { id = '', max = 999, price = '' }) =>
    `<p><input type="hidden" name="${nameOf(key, 'id')}" value="${id}"><input type="number" name="${nameOf(key, 'q')}" max="${max}"><input name="${nameOf(key, 'price')}" ${price}>${REMOVE}</p>`;
  const html = `<v-rows name="${list}">${row(0, { id: 7, max: 3 })}${row(1, { id: 8, price: 'value="50" disabled' })}<template>${row(0, {})}</template></v-rows>`;
  const bodyOf = (rows) =>
    new URLSearchParams(
      rows.flatMap((each, at) => Object.entries(each).map(([part, value]) => [nameOf(at, part), value])),
    );
  const send = (...rows) => check(html, bodyOf(rows));
  const [limited, priced, added] = [
    { id: 7, q: 3, price: 'a' },
    { id: 8, q: 999 },
    { id: '', q: 999, price: 'b' },
  ];

  test(`in ${spelling} names, saved and new rows are valid in any order`, async () => {
    for (const rows of [[limited, priced], [priced, limited], [added, priced, added, limited], [added], [priced], []])
      assert.equal(keysOf(await send(...rows)), '', JSON.stringify(rows));
  });

  test(`in ${spelling} names, a saved row has its own limit at any number`, async () => {
    assert.equal(keysOf(await send({ ...limited, q: 999 })), `${nameOf(0, 'q')}:max`);
    assert.equal(keysOf(await send(added, priced, { ...limited, q: 4 })), `${nameOf(2, 'q')}:max`);
  });

  test(`in ${spelling} names, the price of a row that has it disabled is not taken`, async () => {
    for (const rows of [[{ ...priced, price: 'forged' }], [limited, { ...priced, price: 'forged' }]]) {
      const { valid, values } = await send(...rows);
      assert.ok(!valid || !JSON.stringify(values).includes('forged'));
    }
  });

  test(`in ${spelling} names, an id that no saved row has, or that comes twice, is refused`, async () => {
    for (const id of [9, '07', '7 '])
      assert.equal(keysOf(await send({ ...added, id })), `${nameOf(0, 'id')}:unexpected`);
    assert.equal(keysOf(await send(limited, { ...added, id: 7 })), `${nameOf(1, 'id')}:unexpected`);
  });

  test(`in ${spelling} names, each row is written back in its own markup`, async () => {
    const result = await send(priced, added, { ...limited, q: 4 });
    const rows = renderForm(`<form>${html}</form>`, result).split('<template>')[0].split('<p>').slice(1);
    const facts = (text) => [
      /value="(\d+)"/.exec(text.split('>')[0])?.[1],
      /max="(\d+)"/.exec(text)[1],
      /disabled/.test(text),
      /aria-invalid/.test(text),
    ];
    assert.deepEqual(rows.map(facts), [
      ['8', '999', true, false],
      [undefined, '999', false, false],
      ['7', '3', false, true],
    ]);
  });
}

const list = (rows, template, attributes = '') =>
  `<v-rows name="l" ${attributes}>${rows}<template>${template}</template></v-rows>`;
const id = (key, value) => `<input type="hidden" name="l[${key}].id" value="${value}">`;
const quantity = (key, attributes = '') => `<input type="number" name="l[${key}].q" ${attributes}>`;

test('a row has only the fields that its own markup has', async () => {
  const html = list(`<p>${id(0, 7)}<input name="l[0].discount"></p>`, `<p>${quantity(0)}</p>`);
  const { valid, values } = await check(html, 'l[0].id=7&l[0].discount=1&l[0].q=9&l[1].q=2&l[1].discount=99');
  assert.deepEqual([valid, values], [true, { l: [{ id: '7', discount: '1' }, { q: 2 }] }]);
});

test('a row with no id is known by its number while no button can move it', async () => {
  const html = list(`<p>${quantity(0, 'max="3"')}</p>`, `<p>${quantity(0)}${REMOVE}</p>`);
  assert.equal(keysOf(await check(html, 'l[0].q=9&l[1].q=9')), 'l[0].q:max');
});

test('a row with no id that may have moved is judged by the markup that it fits', async () => {
  const row = (key, attributes) => `<p>${quantity(key, attributes)}<input name="l[${key}].t">${REMOVE}</p>`;
  const html = list(row(0, 'disabled') + row(1, 'max="9"'), row(0, 'max="3"'));
  const { errors, values } = await check(html, 'l[0].q=9&l[0].t=a&l[1].t=b');
  assert.deepEqual([errors, values], [{}, { l: [{ q: 9, t: 'a' }, { t: 'b' }] }]);
  assert.equal(keysOf(await check(html, 'l[0].t=a&l[1].q=10&l[1].t=b')), 'l[1].q:max');
});

test("a picker may change a saved row's product, and a new row with a saved one's product loses no price in silence", async () => {
  const row = (key, product, price) =>
    `<p><input type="hidden" name="l[${key}].product_id" value="${product}"><input name="l[${key}].price" ${price}>${REMOVE}</p>`;
  const html = list(row(0, 5, 'disabled'), row(0, '', ''));
  assert.equal(keysOf(await check(html, 'l[0].product_id=6')), '');
  assert.equal(keysOf(await check(html, 'l[0].product_id=5&l[1].product_id=5&l[1].price=1')), '');
  assert.equal(keysOf(await check(html, 'l[0].product_id=5&l[0].price=1')), 'l[0].product_id:unexpected');
});

test('a list inside a saved row has its own limits, saved rows and template', async () => {
  const part = (key, at, partId, max) =>
    `<p><input type="hidden" name="l[${key}].p[${at}].id" value="${partId}"><input type="number" name="l[${key}].p[${at}].n" max="${max}"></p>`;
  const row = (key, rowId, most, saved, max) =>
    `<div>${id(key, rowId)}<v-rows name="l[${key}].p" max="${most}">${saved}<template>${part(key, 0, '', max)}</template></v-rows></div>`;
  const html = list(row(0, 7, 1, part(0, 0, 70, 3), 5) + row(1, 8, 2, '', 9), row(0, '', 3, '', 99));
  const send = async (rowId, ...parts) =>
    keysOf(
      await check(html, {
        l: [
          { id: '', p: [] },
          { id: rowId, p: parts.map(([id, n]) => ({ id, n })) },
        ],
      }),
    );
  assert.deepEqual(
    [await send(7, [70, 3]), await send(7, ['', 5]), await send(8, ['', 9], ['', 9]), await send('', ['', 99])],
    ['', '', '', ''],
  );
  assert.deepEqual(
    [await send(7, [70, 4]), await send(7, ['', 6]), await send(7, [70, 1], ['', 1]), await send(7, [71, 1])],
    ['l[1].p[0].n:max', 'l[1].p[0].n:max', 'l[1].p:max_rows', 'l[1].p[0].id:unexpected'],
  );
});

test('under repeat, a saved row is known by its id at any key', async () => {
  const html = `${id(0, 7)}${quantity(0, 'max="3"')}<template>${id('NEW', '')}${quantity('NEW')}</template>`;
  assert.equal(keysOf(await check(html, 'l[5].id=7&l[5].q=9&l[6].id=99&l[6].q=9', { repeat: ['l'] })), 'l[5].q:max');
});

test('a locked row counts toward min, cannot be filled, and is written back', async () => {
  const html = list(
    `<fieldset disabled>${id(0, 7)}${quantity(0)}</fieldset>`,
    `<p>${id(0, '')}${quantity(0)}</p>`,
    'min="1"',
  );
  for (const body of ['', 'l[0].id=7&l[0].q=9']) {
    const { errors, values } = await check(html, body);
    assert.deepEqual([errors, values], [{}, {}]);
  }
  const result = await check(html, 'l[1].id=&l[1].q=2');
  assert.deepEqual(result.values, { l: [{ id: '', q: 2 }] });
  const page = renderForm(`<form>${html}</form>`, result).split('<template>')[0];
  assert.match(page, /<fieldset disabled>.*value="7".*<\/fieldset><p>.*value="2"/);
});

test('the rows of a valid body are numbered from 0, whatever their keys', async () => {
  const html = list('', quantity(0), 'max="2"');
  for (const body of ['l[999].q=2&l[5].q=1', 'l[7].q=1&l[100001].q=2', 'l[k].q=1&l[a].q=2'])
    assert.deepEqual((await check(html, body)).values, { l: [{ q: 1 }, { q: 2 }] });
  assert.deepEqual((await check(list('', '<input name="l-0-q">'), 'l-9-q=a')).values, { 'l-0-q': 'a' });
  const indexed = list('', `<input type="hidden" name="l.Index">${quantity(0)}`);
  assert.deepEqual((await check(indexed, 'l.Index=k&l[k].q=1')).values, { l: { Index: '0', 0: { q: 1 } } });
  const nested = list('', '<div><v-rows name="l[0].p"><template><input name="l[0].p[0]"></template></v-rows></div>');
  assert.deepEqual((await check(nested, 'l[4].p[9]=a')).values, { l: [{ p: ['a'] }] });
});

test('a schema sees them numbered too, and its issues find the rows as they were sent', async () => {
  const schema = z.object({ l: z.array(z.string().min(2, 'Short').optional()) });
  const send = (body) => check(list('', '<input name="l[0]">'), body, { schema });
  assert.deepEqual((await send('l[999]=ab')).values, { l: ['ab'] });
  assert.deepEqual((await send('l[k]=ab&l[0]=a')).errors, { 'l[0]': 'Short' });
});

test('a row of unticked boxes keeps its place before a ticked one, and counts', async () => {
  const html = list('', '<input type="checkbox" name="l[0].on">', 'max="2"');
  assert.deepEqual((await check(html, 'l[1].on=on')).values, { l: [{ on: false }, { on: true }] });
  assert.equal(keysOf(await check(html, 'l[999].on=on')), 'l:max_rows');
  const byId = list('<input type="checkbox" name="l[7].on">', '<input type="checkbox" name="l[0].on">');
  assert.deepEqual((await check(byId, 'l[7].on=on')).values, { l: [{ on: true }] });
});

test("a column's locked cell is sent by its twin, which holds nothing else", async () => {
  const locked = '<p><input name="l[]" value="50" disabled><input type="hidden" name="l[]" value="50"></p>';
  const html = list(locked, '<p><input name="l[]"></p>');
  assert.deepEqual((await check(html, 'l[]=50&l[]=1')).values, { l: ['50', '1'] });
  for (const body of ['l[]=1', 'l[]=1&l[]=1']) assert.equal(keysOf(await check(html, body)), 'l[]:unexpected');
});

test('each row of a column of files takes one', async () => {
  const form = formFromHtml(`<form enctype="multipart/form-data">${list('', '<input type="file" name="l[]">')}</form>`);
  const { errors, values } = await form.validate({ 'l[]': ['a', 'b'].map((name) => new File(['x'], name)) });
  assert.deepEqual([errors, values.l.map(({ name }) => name)], [{}, ['a', 'b']]);
});
