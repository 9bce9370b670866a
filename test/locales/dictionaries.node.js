import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { localize, validate } from 'v-form-elements/core';
import english from 'v-form-elements/locales/en';

const forms = (message) => (typeof message === 'string' ? [message] : Object.values(message));
const placeholders = (text) => [...new Set(text.match(/\{\w+\}/g))].sort();
const say = async (value, rules, locale) =>
  (await validate(value, rules, { label: 'X', locale, values: { y: 'other' } })).errors[0];

for (const tag of ['de', 'fr', 'es', 'pt-BR', 'it', 'nl', 'pl', 'ru', 'ja', 'ko', 'zh-CN', 'ar']) {
  test(`${tag} has every message, with the placeholders of English and the plurals of its language`, async () => {
    const { messages } = (await import(`v-form-elements/locales/${tag}`)).default;
    const plurals = new Intl.PluralRules(tag);
    assert.deepEqual(Object.keys(messages).sort(), Object.keys(english.messages).sort());
    for (const [key, message] of Object.entries(messages)) {
      const [original] = forms(english.messages[key]);
      for (const text of forms(message))
        assert.deepEqual([placeholders(text), text === original], [placeholders(original), false], key);
      if (typeof message === 'object')
        for (let count = 0; count < 200; count++) assert.ok(message[plurals.select(count)], `${key} for ${count}`);
    }
    assert.equal(await say('', 'required', tag), messages.required.replace('{field}', 'X'));
  });
}

test('plurals follow the parameter', async () => {
  await import('v-form-elements/locales/ru');
  const endings = await Promise.all(
    [21, 22, 25].map(async (count) => (await say('a', `min:${count}`, 'ru')).split(' ').at(-1)),
  );
  assert.deepEqual(endings, ['символ.', 'символа.', 'символов.']);
});

test('the dictionaries of @vee-validate/i18n load as they are', async () => {
  const folder = 'node_modules/@vee-validate/i18n/dist/locale';
  const cases = [
    ['', 'required'],
    ['a', 'min:3'],
    ['9', 'between:1,5'],
    ['9', 'max_value:5'],
    ['a', 'digits:4'],
    ['a', 'confirmed:y'],
    ['a', 'included:b,c'],
    ['a', 'length:2'],
  ];
  // Somali has {max} in its message for `min`.
  for (const file of readdirSync(folder).filter((name) => name !== 'so.json')) {
    const dictionary = JSON.parse(readFileSync(`${folder}/${file}`, 'utf8'));
    localize(`x-${dictionary.code}`, dictionary);
    for (const [value, rules] of cases)
      assert.doesNotMatch(await say(value, rules, `x-${dictionary.code}`), /\{\w+\}|\d:\d/, `${file} ${rules}`);
  }
  assert.equal(await say('9', 'between:1,5', 'x-en'), 'The X field must be between 1 and 5');
  assert.equal(await say('a', 'included:b', 'x-en'), 'The X field is not a valid value');
});
