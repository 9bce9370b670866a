// Numbers and dates as people write them in each of our languages. The platform's own formats supply the spellings.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { validate } from 'v-form-elements/core';
import { check, logged } from '../support/server.js';

const LANGUAGES = readdirSync('src/entries/locales').map((file) => file.replace('.ts', ''));

for (const locale of LANGUAGES) {
  const { messages } = (await import(`v-form-elements/locales/${locale}`)).default;
  const say = (key) => messages[key].replace('{field}', 'X');
  const judge = (text, rules) => validate(text, rules, { locale, label: 'X' });
  const tags = { ar: ['ar', 'ar-EG'], de: ['de', 'de-CH'], ja: ['ja', 'ja-u-nu-fullwide'] }[locale] ?? [locale];

  test(`${locale}: a number is read as what it means, or the message names the mark`, async () => {
    for (const tag of tags) {
      for (const number of [12, -3, 1.5, 19.99, 1000, 12345, 1234.5, 1234567]) {
        const text = new Intl.NumberFormat(tag).format(number);
        const { valid, errors } = await judge(text, `between:${number},${number}`);
        if (!valid) assert.deepEqual(errors, [say('decimal_point')], text);
        assert.equal((await judge(text, `max_value:${number - 0.01}`)).valid, false, text);

        const html = `<input name="n" aria-label="X" lang="${locale}" data-vf-as="number">`;
        const result = await check(html, { n: text });
        if (result.valid) assert.equal(result.values.n, number, text);
        else assert.equal(result.errors.n, say('decimal_point'), text);
      }
      assert.deepEqual((await judge(new Intl.NumberFormat(tag).format(12345), 'integer')).errors, [
        say('no_separator'),
      ]);
    }
  });

  test(`${locale}: a date is read in its format, and without one the message names the cause`, async () => {
    for (const tag of tags) {
      const formatter = new Intl.DateTimeFormat(tag, {
        year: 'numeric',
        month: 'numeric',
        day: 'numeric',
        timeZone: 'UTC',
      });
      const parts = formatter.formatToParts(new Date('2024-02-03'));
      const text = parts.map(({ value }) => value).join('');
      const format = parts.map(({ type, value }) => ({ year: 'yyyy', month: 'M', day: 'd' })[type] ?? value).join('');
      const bare = format.replaceAll('\u200f', '');
      const rules = { date_format: bare, after: '2024-02-02', before: '2024-02-04' };
      assert.deepEqual((await judge(text, rules)).errors, [], text);
      assert.match((await judge(text, 'after:2020-01-01')).errors[0], /yyyy-MM-dd/, text);
      assert.match(
        (await check(`<input name="d" lang="${locale}" data-vf-as="date">`, { d: text })).errors.d,
        /yyyy-MM-dd/,
        text,
      );
    }
  });
}

test('a value that is given as a parameter is never logged', async () => {
  const lines = await logged(async () => {
    await assert.rejects(validate('a', { confirmed: '@hunter2' }), ({ message }) => !message.includes('hunter2'));
    assert.equal((await validate('a', { is: '@hunter2' })).valid, false);
  });
  assert.deepEqual(lines, []);
});
