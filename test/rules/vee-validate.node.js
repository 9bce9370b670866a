// Compares verdicts with vee-validate 2.2.15. Each difference must be one that the manual lists.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { test } from 'node:test';
import { validate } from 'v-form-elements/core';
import VeeValidate from 'vee-validate-2';

const WORDS = [
  '',
  ' ',
  'a',
  'abc',
  'abcdef',
  'a b',
  'a-b_c',
  'a1',
  'Ωμέγα',
  '山田',
  'e\u0301e\u0301',
  '😀😀',
  '1',
  12,
  ['a'],
  ['a', 'b', 'c'],
];
const NUMBERS = [
  '',
  '0',
  '5',
  '05',
  '10',
  '11',
  '-3',
  '+3',
  '1.5',
  '1.555',
  '.5',
  '1,5',
  '0x5',
  '1e-3',
  ' 5 ',
  '５',
  '٥',
  'abc',
  '-',
  5,
  1.5,
];
const DATES = [
  '',
  '01/02/2024',
  '15/06/2024',
  '16/06/2024',
  '29/02/2023',
  '29/02/2024',
  '1/2/2024',
  '01/02/24',
  '2024-06-15',
  ' 15/06/2024',
  '31/12/2024',
];
const ADDRESSES = [
  '',
  'a@example.com',
  ' a@example.com',
  'a@b',
  'a@@b.com',
  'example.com',
  'https://example.com/a?b=c',
  'http://',
  'localhost',
  '192.0.2.1',
  '256.1.1.1',
  '::1',
  '4111111111111111',
  '4111 1111 1111 1111',
  '4111111111111112',
];
const FILES = [
  ['a.jpg', 'image/jpeg', 10],
  ['A.JPG', 'image/jpeg', 2048],
  ['a.epub', 'application/epub+zip', 10],
  ['a.svg', 'image/svg+xml', 1024],
  ['a.webp', 'image/webp', 1025],
].map(([name, type, size]) => [{ name, type, size }]);

const GRID = [
  [
    WORDS,
    'required alpha alpha_num alpha_dash alpha_spaces min:3 max:3 length:3 length:1,3 included:a,12 excluded:a,12 is:12 is_not:a regex:^a required|min:2|alpha',
  ],
  [NUMBERS, 'numeric integer digits:2 decimal decimal:2 decimal:0 between:1,10 min_value:5 max_value:5'],
  [
    DATES,
    [
      '',
      '|after:15/06/2024',
      '|before:15/06/2024,true',
      '|date_between:01/02/2024,31/12/2024',
      '|date_between:01/02/2024,31/12/2024,[]',
    ]
      .map((more) => `date_format:dd/MM/yyyy${more}`)
      .join(' '),
  ],
  [ADDRESSES, 'email url ip ip:6 ip_or_fqdn credit_card'],
  [FILES, 'ext:jpg,pub mimes:image/* mimes:image/svg+xml image size:1'],
];

/** By the words that open its row in docs/moving.md. */
const DIFFERENCES = {
  'Space around': (rules, value) => typeof value === 'string' && value.trim() && value !== value.trim(),
  'Letters of any script': (rules, value) => rules.includes('alpha') && /山|έ|\u0301/u.test(value),
  'Characters as a reader counts them': (rules, value) => /^(min|max|length)/.test(rules) && /\u0301|😀/u.test(value),
  'Lists are counted': (rules, value) => /\b(min|max):/.test(rules) && Array.isArray(value),
  'Every chosen value': (rules, value) => rules.startsWith('excluded') && Array.isArray(value),
  'Text against text': (rules, value) => rules.startsWith('is') && typeof value !== 'string',
  'Digits of any script': (rules, value) => /[５٥]/.test(value),
  'Only decimal numbers': (rules, value) =>
    ['0x5', '-'].includes(value) || (/^decimal:[20]/.test(rules) && ['1e-3', '+3'].includes(value)),
  'Whole extensions and types': (rules, value) =>
    /^(ext|mimes|image)/.test(rules) && /epub|svg|webp/.test(value[0].name),
};

test('verdicts equal those of vee-validate 2, but for the documented differences', async () => {
  const theirs = new VeeValidate.Validator();
  const met = new Set();
  const unexplained = [];
  let count = 0;
  for (const [values, strings] of GRID) {
    for (const rules of strings.split(' ')) {
      for (const value of values) {
        count++;
        const { valid } = await validate(value, rules);
        if (valid === (await theirs.verify(value, rules)).valid) continue;
        const reason = Object.keys(DIFFERENCES).find((key) => DIFFERENCES[key](rules, value));
        if (reason) met.add(reason);
        else unexplained.push(`${rules} ${JSON.stringify(value)}: ours says ${valid}`);
      }
    }
  }
  assert.deepEqual(unexplained, []);
  assert.deepEqual([...met].sort(), Object.keys(DIFFERENCES).sort());
  assert.ok(count > 500);
  const manual = await readFile('docs/moving.md', 'utf8');
  for (const reason of met) assert.ok(manual.includes(`| ${reason}`), reason);
});
