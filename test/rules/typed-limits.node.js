import assert from 'node:assert/strict';
import { mock, test } from 'node:test';
import { validate } from 'v-form-elements/core';

const passes = async (value, rules) => (await validate(value, rules)).valid;
const say = async (value, rules) => (await validate(value, rules, { label: 'X' })).errors[0];

test('a limit in days or months means that whole day or month', async (context) => {
  mock.timers.enable({ apis: ['Date'], now: new Date(2030, 4, 15, 12) });
  context.after(() => mock.timers.reset());
  for (const [value, rules, expected] of [
    ['2030-05-15T09:00', 'before:today,true', true],
    ['2030-05-15T09:00', 'before:today', false],
    ['2030-05-15T09:00', 'after:today', false],
    ['2030-05-16T00:00', 'after:today', true],
    ['2030-05-16T00:00', 'before:today,true', false],
    [new Date(2030, 4, 15, 23, 59), 'before:today,true', true],
    ['05/30', 'date_format:MM/yy|after:today,true', true],
    ['04/30', 'date_format:MM/yy|after:today,true', false],
    ['05/30', 'date_format:MM/yy|after:today', false],
    ['2030-05-31T23:00', 'date_between:2030-04,2030-05,true', true],
    ['2030-06-01', 'date_between:2030-04,2030-05,true', false],
    ['2030-W20', 'after:today,true', true],
    ['2030-W19', 'after:today,true', false],
    ['2030', 'date_format:yyyy|after:today,true', true],
    ['2030-05-15T09:01', 'before:2030-05-15T09:00,true', false],
  ])
    assert.equal(await passes(value, rules), expected, `${value} ${rules}`);
});

test('a size is told in megabytes where that is exact', async () => {
  const messages = await Promise.all([5120, 1536, 5000, 512].map((size) => say({ size: 1e9 }, `size:${size}`)));
  assert.deepEqual(
    messages.map((text) => text.slice(18)),
    ['5 MB.', '1.5 MB.', '5,000 KB.', '512 KB.'],
  );
});

test('min_dimensions and max_dimensions hold both sides', async () => {
  const image = new File(['<svg width="40" height="30"></svg>'], 'a.svg');
  const verdicts = async (rule) =>
    Promise.all(['40,30', '41,29', '39,31', '39,29', '41,31'].map((size) => passes(image, `${rule}:${size}`)));
  assert.deepEqual(await verdicts('min_dimensions'), [true, false, false, true, false]);
  assert.deepEqual(await verdicts('max_dimensions'), [true, false, false, false, true]);
  assert.equal(
    await say(new File(['x'], 'a.txt'), 'max_dimensions:4,3'),
    'X must be an image of at most 4 by 3 pixels.',
  );
});
