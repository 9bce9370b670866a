// What these bodies cost in time is measured by bench/server.js.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { defineRule } from 'v-form-elements/core';
import { formFromHtml, renderForm } from 'v-form-elements/server';
import { HOSTILE_HTML, hostileForm, randomBody, seeded, SHAPES } from '../support/hostile-bodies.js';
import { check, keysOf } from '../support/server.js';
import { isLong, runLength } from '../support/runs.js';

/** Not a measure of speed, but far more than any body needs. Work that is quadratic in a body takes minutes. */
const MOST_SECONDS = 20;

test('under a heap of 256 MB and a time cap, every hostile body gets a verdict or a refusal, and a page', () => {
  const script = `
    import { answer, hostileForm, randomBody, seeded, SHAPES } from './test/support/hostile-bodies.js';
    const form = hostileForm();
    const random = seeded(${Number(process.env.MODEL_SEED ?? 1)});
    const counts = { verdict: 0, refusal: 0, cut: 0, tooSlow: [] };
    async function send(name, body) {
      const start = process.cpuUsage();
      const { result, html } = await answer(form, body);
      counts[result.messages['']?.too_large ? 'refusal' : html.includes('more data than') ? 'cut' : 'verdict']++;
      if (process.cpuUsage(start).user > ${MOST_SECONDS}e6) counts.tooSlow.push(name);
    }
    for (const [name, make] of Object.entries(SHAPES)) for (const size of [${isLong ? [1e4, 1e5, 3e5, 1e6] : [1e5]}]) await send(name, make(size));
    for (let count = 0; count < ${runLength(30, 500)}; count++) await send(count, randomBody(random));
    console.log(JSON.stringify(counts));`;
  const { verdict, refusal, cut, tooSlow } = JSON.parse(
    execFileSync(process.execPath, ['--max-old-space-size=256', '--input-type=module', '-e', script]),
  );
  assert.deepEqual(tooSlow, []);
  const least = isLong ? 5 : 1;
  assert.ok(
    verdict > 20 * least && refusal > 4 * least && cut >= least,
    `${verdict} verdicts, ${refusal} refusals, ${cut} cut`,
  );
});

const TOO_LARGE = 'This form has more data than can be accepted.';
const rowsOf = (html, list) => html.split('<template>')[0].split(`name="${list}[`).length - 1;
const listOf = (row, attributes = '') =>
  `<form><input name="t"><v-rows name="l" ${attributes}><template>${row}</template></v-rows></form>`;
const LAND = `<select name="l[0].q">${'<option>a</option>'.repeat(250)}</select>`;
const rowsBody = (count, q) => ({ t: 'typed', l: Array(count).fill({ q }) });
const shownErrors = (html) => [...html.matchAll(/data-vf-error[^>]*>([^<]*)/g)].map(([, text]) => text);

test('rows that would make too long a page come back as far as max, with the reason and the other fields', async () => {
  const html = listOf(LAND, 'max="20" label="Lands"');
  const page = renderForm(html, await formFromHtml(html).validate(rowsBody(2000, 'z')));
  assert.deepEqual([rowsOf(page, 'l'), page.includes('value="typed"')], [20, true]);
  assert.deepEqual(shownErrors(page).slice(0, 2), [TOO_LARGE, 'Lands must have at most 20 rows.']);
  assert.equal(shownErrors(page).length, 22);
});

test('4,000 plain rows come back whole', async () => {
  const html = listOf('<p><label>Quantity <input name="l[0].q" required></label></p>');
  const page = renderForm(html, await formFromHtml(html).validate(rowsBody(4000, '')));
  assert.deepEqual([rowsOf(page, 'l'), shownErrors(page).length], [4000, 4000]);
});

test('renderForm has the limits of the validate that gave its values, or else its own', async () => {
  const html = listOf(LAND);
  const rendered = async (limits) => renderForm(html, await formFromHtml(html, limits).validate(rowsBody(30, 'a')));
  assert.deepEqual([rowsOf(await rendered({}), 'l'), rowsOf(await rendered({ maxFields: 200 }), 'l')], [30, 3]);
  const plain = listOf('<input name="l[0].q">');
  for (const [values, limits] of [
    [rowsBody(11, 'a'), { maxFields: 10 }],
    [{ t: 'eleven long' }, { maxValueLength: 10 }],
    [{ t: Array(11).fill('a') }, { maxFields: 10 }],
    [{ l: { ['k'.repeat(101)]: { q: 1 } } }, {}],
  ]) {
    const page = renderForm(plain, { values }, limits);
    assert.deepEqual([shownErrors(page), rowsOf(page, 'l') <= 10, /eleven|kkk/.test(page)], [[TOO_LARGE], true, false]);
  }
  assert.deepEqual(shownErrors(renderForm(plain, { values: rowsBody(10, 'a') }, { maxFields: 10 })), []);
});

test('renderForm takes a body that nobody has checked for its values', () => {
  const random = seeded(3);
  for (let count = 0; count < 40; count++)
    assert.match(renderForm(HOSTILE_HTML, { values: randomBody(random) }), /^<v-form/);
  assert.match(
    renderForm(HOSTILE_HTML, { values: JSON.parse('{"many":[{"toString":1}],"lines":[{"id":{"toString":1}}]}') }),
    /^<v-form/,
  );
});

test('an address with a very long host is refused for that', async () => {
  const { site, link } = SHAPES['one long host'](600_000);
  const keys = async (body) =>
    keysOf(await check('<input type="url" name="a" maxlength="200"><input type="url" name="b">', body));
  assert.equal(await keys({ a: site, b: link }), 'a:maxlength b:url');
  assert.equal(await keys({ a: '', b: link.replace('http://', 'HT\tTP:\\') }), 'b:url');
  for (const b of [`https://example.com/?${link}`, `data:,${'a'.repeat(5000)}`])
    assert.equal(await keys({ a: '', b }), '');
});

test('rows count for all their fields, before any rule runs', async () => {
  let calls = 0;
  defineRule('counted', { runsOnEmpty: true, validate: () => ++calls > 0 });
  const send = async (count) =>
    keysOf(
      await check(
        '<input type="checkbox" name="r[0].a" data-vf-rules="counted"><input type="checkbox" name="r[0].b">',
        { r: Array(count).fill(null) },
        { repeat: ['r'], maxFields: 100 },
      ),
    );
  assert.deepEqual([await send(51), calls, await send(50), calls], [':too_large', 0, '', 50]);
});

for (const shape of [
  'empty rows',
  'gaps in inner lists',
  'rows of many boxes',
  'rows that refer to a long text',
  'deep lists',
  'a long key of a row',
])
  test(`${shape} are refused at 200 kB`, async () =>
    assert.equal(keysOf(await hostileForm().validate(SHAPES[shape](200_000))), ':too_large'));

test('text that is far too long is refused for that, and no expression is run on it', async () => {
  const { messages } = await hostileForm().validate(SHAPES['text that is slow to match'](2000));
  assert.deepEqual([Object.keys(messages.x), Object.keys(messages.re)], [['maxlength'], ['max']]);
});
