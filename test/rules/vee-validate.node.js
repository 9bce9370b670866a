// Compares verdicts with vee-validate 2.2.15 and 4, in each spelling of a rule. Each difference must be one that the manual lists.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { test } from 'node:test';
import { all as rulesOf4 } from '@vee-validate/rules';
import fc from 'fast-check';
import { validate } from 'v-form-elements/core';
import { defineRule, validate as validate4 } from 'vee-validate';
import VeeValidate from 'vee-validate-2';

for (const [name, rule] of Object.entries(rulesOf4)) defineRule(name, rule);
const version2 = new VeeValidate.Validator();

/** The given values, and more that are joined at random from these pieces. */
const values = (given, pieces) => [
  ...given,
  ...fc
    .sample(fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 5 }), { seed: 19, numRuns: 150 })
    .map((parts) => parts.join('')),
];

const WORDS = values(
  ['', null, false, true, 0, 12, '12', [], ['a'], ['abc'], ['a', 'b', 'c'], new Set(['a', 'b', 'c'])],
  ['a', 'b', 'Z', 'ß', 'ñ', 'я', '山', 'e\u0301', '😀', '1', '٥', ' ', '-', '_', '.'],
);
const NUMBERS = values(
  ['', 5, 1.5, -3, '0x5', '1e-3', ['5', '11'], true],
  ['0', '1', '5', '5', '9', '-', '+', '.', ',', ' ', '５', '٥', 'e'],
);
const DATES = [
  '',
  ...['01', '1', '15', '29', '31'].flatMap((day) =>
    ['02', '2', '06', '13'].flatMap((month) => ['2023', '2024', '24'].map((year) => `${day}/${month}/${year}`)),
  ),
  '2024-06-15',
  ' 15/06/2024',
];
const ADDRESSES = values(
  [
    '',
    'a@example.com',
    ' a@example.com',
    'é@example.com',
    'a!b@example.com',
    'https://shop.example.com/a?b=c',
    'https://example.com',
    'http://localhost',
    'mailto:a@example.com',
    '192.0.2.1',
    '256.1.1.1',
    '01.1.1.1',
    '::1',
    '4111111111111111',
    '4111 1111 1111 1111',
    '4111111111111112',
  ],
  ['a', 'a@', 'example', 'example.com', '.com', '.', '@', 'https://', 'ftp://', '/', ':', '1', '-', '_', 'ü'],
);
const FILES = [
  ['a.jpg', 'image/jpeg', 10],
  ['A.JPG', 'image/jpeg', 2048],
  ['a.epub', 'application/epub+zip', 10],
  ['a.svg', 'image/svg+xml', 1024],
  ['a.webp', 'image/webp', 1025],
  ['a.avif', 'image/avif', 1],
  ['a.png', 'text/plain', 1],
].map(([name, type, size]) => [{ name, type, size }]);
const DAY = ['date_format', 'dd/MM/yyyy'];

/** Each is the values, the versions that have the rule, the rule, its parameters by name, and a rule that goes before it. */
const CASES = [
  ...['required', 'alpha', 'alpha_num', 'alpha_dash', 'alpha_spaces'].map((rule) => [WORDS, '24', rule]),
  ...['en', 'de', 'ru'].flatMap((locale) => ['alpha', 'alpha_num'].map((rule) => [WORDS, '24', rule, { locale }])),
  ...['min', 'max', 'length'].map((rule) => [WORDS, '24', rule, { length: 3 }]),
  [WORDS, '2', 'length', [1, 3]],
  [WORDS, '2', 'required', [true]],
  ...['included', 'excluded'].map((rule) => [WORDS, '2', rule, ['a', 12]]),
  ...['one_of', 'not_one_of'].map((rule) => [WORDS, '4', rule, ['a', 12]]),
  ...['is', 'is_not'].map((rule) => [WORDS, '24', rule, { other: '12' }]),
  [WORDS, '2', 'regex', { expression: '^a' }],
  [WORDS, '4', 'regex', { regex: '^a' }],
  ...['numeric', 'integer'].map((rule) => [NUMBERS, '24', rule]),
  [NUMBERS, '24', 'digits', { length: 2 }],
  [NUMBERS, '2', 'decimal'],
  ...[0, 2].map((decimals) => [NUMBERS, '2', 'decimal', { decimals }]),
  [NUMBERS, '2', 'decimal', { decimals: 2, separator: ',' }],
  [NUMBERS, '24', 'between', { min: 1, max: 10 }],
  [NUMBERS, '24', 'min_value', { min: 5 }],
  [NUMBERS, '24', 'max_value', { max: 5 }],
  ...['dd/MM/yyyy', 'd/M/yyyy'].map((format) => [DATES, '2', 'date_format', { format }]),
  [DATES, '2', 'after', ['15/06/2024'], DAY],
  [DATES, '2', 'before', { targetValue: '15/06/2024', inclusion: true }, DAY],
  [DATES, '2', 'date_between', { min: '01/02/2024', max: '15/06/2024', inclusivity: '[]' }, DAY],
  ...['email', 'url'].map((rule) => [ADDRESSES, '24', rule]),
  [ADDRESSES, '4', 'url', { pattern: '^https://shop' }],
  ...['ip', 'ip_or_fqdn', 'credit_card'].map((rule) => [ADDRESSES, '2', rule]),
  [ADDRESSES, '2', 'ip', { version: 6 }],
  [FILES, '24', 'ext', ['jpg', 'pub']],
  ...['image/*', 'image/svg+xml'].map((type) => [FILES, '24', 'mimes', [type]]),
  [FILES, '24', 'image'],
  [FILES, '24', 'size', { size: 1 }],
];

/** As a string, with a list, and with named parameters, as far as that version takes each. */
function spellings(version, rule, params, [lead, leadParam] = []) {
  const list = Object.values(params ?? {});
  const before = lead ? { [lead]: leadParam } : {};
  const text = `${lead ? `${lead}:${leadParam}|` : ''}${rule}${list.length ? `:${list}` : ''}`;
  const takesNames = params && !Array.isArray(params) && (version === '4' || VeeValidate.Rules[rule].paramNames);
  return [
    ...(list.includes(',') ? [] : [text]),
    { ...before, [rule]: list.length ? list : true },
    ...(takesNames ? [{ ...before, [rule]: params }] : []),
  ];
}

const isText = (value) => typeof value === 'string';
const isList = (value) => Array.isArray(value) || value instanceof Set;
const IS_NUMBER_RULE = /^(numeric|integer|digits|decimal|between|m.._value)$/;

/** By the words that open its row in docs/guide/moving.md. Each gets the case, and whether it passes here. */
const DIFFERENCES = {
  'Space around': ({ rule, value, passes }) =>
    passes &&
    isText(value) &&
    value !== value.trim() &&
    /^(email|url|ip|date|after|before|numeric|integer|digits|decimal)/.test(rule),
  'Letters of any script': ({ rule, value, params, passes }) =>
    passes && rule.startsWith('alpha') && params?.locale !== 'en' && /[^ -~]/.test(value),
  'A locale also holds': ({ rule, value, passes, version }) =>
    !passes && version === '2' && rule.startsWith('alpha') && isList(value),
  'Digits of any script': ({ rule, value, passes }) => passes && IS_NUMBER_RULE.test(rule) && /[５٥]/.test(value),
  'Characters as a reader counts them': ({ rule, value }) =>
    /^(min|max|length)$/.test(rule) && /\u0301|😀/u.test(value),
  'Lists are counted': ({ rule, value }) => /^(min|max)$/.test(rule) && isList(value),
  'A `Set` is a list': ({ rule, value }) => value instanceof Set && rule !== 'length',
  'Every chosen value': ({ rule, value, passes }) => !passes && /^(excluded|not_one_of)$/.test(rule) && isList(value),
  'Text against text': ({ rule, value, rules }) => rule.startsWith('is') && isText(rules) && value === 12,
  'Only decimal numbers': ({ rule, value, passes }) =>
    !passes && IS_NUMBER_RULE.test(rule) && !/^[-+]?\d+$/.test(value),
  'A number may have': ({ rule, value, passes }) => passes && rule === 'decimal' && /^[+,]|e/.test(value),
  'A value that is a number': ({ rule, value, passes }) => passes && rule === 'decimal' && typeof value === 'number',
  '`d` and `M` take': ({ params, value, passes }) => passes && params?.format === 'd/M/yyyy' && /(^|\/)0/.test(value),
  'No leading zero': ({ rule, value, passes }) => !passes && /^(url|ip)/.test(rule) && /^(0\d|@)/.test(value),
  '`false` is an answer': ({ rule, value, passes, version }) =>
    passes && version === '4' && rule === 'required' && value === false,
  'An empty field skips': ({ rule, value, passes, version }) =>
    passes && version === '4' && rule === 'is' && (value === '' || value === null || value?.length === 0),
  'An address needs no protocol': ({ rule, value, passes, version }) =>
    passes && version === '4' && rule === 'url' && !URL.canParse(value),
  'An address needs a domain': ({ rule, passes, version }) => !passes && version === '4' && rule === 'url',
  'Email addresses are': ({ rule, value, version }) => version === '4' && rule === 'email' && /[!üé/]/.test(value),
  'Whole extensions and types': ({ rule, value }) =>
    /^(ext|mimes|image)/.test(rule) && /epub|svg|webp|avif|png/.test(value[0].name),
};

test('verdicts equal those of vee-validate 2 and 4, but for the documented differences', async () => {
  const met = new Set();
  const unexplained = new Map();
  let count = 0;
  for (const [list, versions, rule, params, lead] of CASES) {
    for (const version of versions) {
      for (const rules of spellings(version, rule, params, lead)) {
        for (const value of list) {
          // A copy, as version 2 adds to the parameters. It throws for some values that are not text.
          const ask = async () =>
            version === '2' ? version2.verify(value, structuredClone(rules)) : validate4(value, rules);
          const theirs = await ask().catch(() => undefined);
          const { valid: passes } = await validate(value, rules);
          if (theirs) count++;
          if (!theirs || passes === theirs.valid) continue;
          const reason = Object.keys(DIFFERENCES).find((key) =>
            DIFFERENCES[key]({ rule, rules, params, value, passes, version }),
          );
          const key = `${version} ${JSON.stringify(rules)} ${passes ? 'passes' : 'fails'}`;
          if (reason) met.add(reason);
          else unexplained.set(key, [...(unexplained.get(key) ?? []), value]);
        }
      }
    }
  }
  assert.deepEqual(
    [...unexplained].map(([key, found]) => `${key} ${JSON.stringify(found.slice(0, 6))}`),
    [],
  );
  assert.deepEqual([...met].sort(), Object.keys(DIFFERENCES).sort());
  assert.ok(count > 20_000, `${count}`);
  const manual = await readFile('docs/guide/moving.md', 'utf8');
  for (const reason of met) assert.ok(manual.includes(`| ${reason}`), reason);
});
