// The formats are date-fns's, so it is the judge of what they read.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { format, parse } from 'date-fns';
import fc from 'fast-check';
import { validate } from 'v-form-elements/core';

process.env.TZ = 'UTC';

const FORMATS = [
  ...['dd/MM/yyyy', 'd.M.y', 'yyyyMMdd', 'MM/yy', 'do MMMM u', 'LLL d, yyyy', 'EEE, d MMM yyyy', 'EEEE d LLLL yyyy'],
  ...["RRRR-'W'II", "yyyy 'Q'Q", 'yyyy-MM-dd hh:mm a', "yyyy-MM-dd K:m:s aaaa 'o''clock'", 'yyyy-MM-dd kk:mm:ss.SSS'],
  ...["yyyy-MM-dd'T'HH:mmXXX", 'yyyy-MM-dd HH:mm xx', 't', 'T', 'P', 'PP', 'PPP', 'PPPP', 'P pp'],
];
const passes = async (text, rules) => (await validate(text, rules)).valid;
const date = fc.date({ min: new Date('1990-01-01'), max: new Date('2060-01-01'), noInvalidDate: true });

for (const written of FORMATS)
  test(`${written} reads the moment that date-fns does, and no text that it refuses`, async () => {
    for (const [each, at, digit] of fc.sample(fc.tuple(date, fc.nat(), fc.nat(9)), { seed: 1, numRuns: 150 })) {
      const text = format(each, written);
      const moment = parse(text, written, new Date(2028, 0));
      const rules = { date_format: written, date_between: [moment, moment, '[]'] };
      assert.ok(await passes(text, rules), text);
      const altered = text.slice(0, at % text.length) + digit + text.slice((at % text.length) + 1);
      if (isNaN(parse(altered, written, new Date(2028, 0))))
        assert.ok(!(await passes(altered, { date_format: written })), altered);
    }
  });

test('a weekday must be that of the day, and a letter that is not read is a mistake', async () => {
  assert.equal(await passes('Mon 29 feb 2024', 'date_format:EEE d MMM yyyy'), false);
  assert.equal(await passes('thu 29 feb 2024', 'date_format:EEE d MMM yyyy'), true);
  for (const written of ['yyyy G', 'yyyy w', 'h B'])
    await assert.rejects(validate('1', { date_format: written }), /format/);
});
