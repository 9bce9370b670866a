// What these bodies cost in time is measured by bench/server.js.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { defineRule } from 'v-form-elements/core';
import { hostileForm, SHAPES } from '../support/hostile-bodies.js';
import { check, keysOf } from '../support/server.js';

test('under a heap of 256 MB, every hostile body gets a verdict or a refusal', () => {
  const script = `
    import { hostileForm, randomBody, seeded, SHAPES } from './test/support/hostile-bodies.js';
    const form = hostileForm();
    const random = seeded(${Number(process.env.MODEL_SEED ?? 1)});
    const counts = { verdict: 0, refusal: 0 };
    const send = async (body) => counts[(await form.validate(body)).messages['']?.too_large ? 'refusal' : 'verdict']++;
    for (const make of Object.values(SHAPES)) for (const size of [10_000, 100_000, 1_000_000]) await send(make(size));
    for (let count = 0; count < ${Number(process.env.MODEL_STEPS ?? 500)}; count++) await send(randomBody(random));
    console.log(JSON.stringify(counts));`;
  const { verdict, refusal } = JSON.parse(
    execFileSync(process.execPath, ['--max-old-space-size=256', '--input-type=module', '-e', script]),
  );
  assert.ok(verdict > 100 && refusal > 20, `${verdict} verdicts, ${refusal} refusals`);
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
