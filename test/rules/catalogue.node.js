import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { inspect } from 'node:util';
import { getRule, validate } from 'v-form-elements/core';
import 'v-form-elements/phone';
import * as catalogue from 'v-form-elements/rules';

const file = (name, type = '', content = '') => new File([content], name, { type });
const image = (hex) => file('a', '', Buffer.from(hex.replaceAll(' ', '').padEnd(80, '0'), 'hex'));
// The headers of images of 3 by 2 pixels.
const IMAGES = [
  image('89504e470d0a1a0a 0000000d49484452 00000003 00000002'),
  image('474946383961 0300 0200'),
  image('ffd8 ffe0 0004 0000 ffc0 0011 08 0002 0003'),
  image('52494646 00000000 57454250 56503858 0a000000 00000000 020000 010000'),
  image('52494646 00000000 57454250 5650384c 00000000 2f 02400000'),
  file('a.svg', '', '<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg" width="3px" height="2"/>'),
  file('a.svg', '', '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 3 2"/>'),
  image('52494646 00000000 57454250 56503820 00000000 000000 9d012a 0300 0200'),
];
const padded = (text) => [text, ` ${text}\t`, `\u00a0${text}\u00a0`];
const values = {
  other: 'A',
  blank: '',
  start: '2024-06-15',
  day: '15/06/2024',
  five: 5,
  land: 'fr',
  farLand: 'AQ',
  set: new Set(['C']),
  list: ['A', 'C'],
};

/** Rules, values that pass, values that fail. */
const TABLE = [
  ['required', ['a', 0, false, ['a'], new Date(0)], ['', ' \t\u00a0', null, undefined, [], NaN, new Date(NaN)]],
  ['required:true', [true, 0], [false]],
  ['required_if:other,A,B', ['x'], ['', ' ', false]],
  ['required_if:list,C', ['x'], ['']],
  ['required_if:set,C', ['x'], ['']],
  ['required_if:other,B', ['', 'x'], []],
  ['required_if:other', ['x'], ['']],
  ['required_if:blank', [''], []],
  ['confirmed:other', ['A'], ['a', 'A ', '']],
  ['confirmed:@blank', [''], ['x']],
  ['is:5', ['5', 5], ['05', 6]],
  [{ is: 5 }, [5], ['5']],
  [{ is: true }, [true], [false, 'true']],
  ["is:'@other'", ['@other'], ['A']],
  ['is_not:@other', ['B'], ['A']],
  ['included:1,b', [1, '1', ['b', 1]], ['c', ['b', 'c']]],
  [{ one_of: [1, 2] }, ['1'], ['3']],
  ['excluded:1,b', ['c', ['c', 'd']], [1, ['c', 'b']]],
  ['not_one_of:@list', ['B'], ['C']],
  [{ included: new Set(['a', 'b']) }, ['a', new Set(['b'])], ['c', new Set(['a', 'c'])]],
  [{ excluded: new Set(['a']) }, ['c'], ['a']],
  [{ is: '@secret' }, ['@secret'], ['secret']],
  ['alpha', ['abc', 'é', 'e\u0301', 'Ωμέγα', '山田', 'हिन्दी', 'می\u200cروم'], ['a b', 'a1', 'a-', '\u0301', '😀', {}]],
  ['alpha:en', ['abc'], ['é', 'я']],
  ['alpha:ru', ['Ёж'], ['abc']],
  ['alpha_num', ['a1', '山１'], ['a_', 'a b']],
  ['alpha_dash', ['a-1_é'], ['a b', 'a.']],
  ['alpha_spaces', ['José María', '山田\u3000太郎'], ['a1']],
  ['min:3', ['abc', 123, [1, 2, 3], '😀😀😀'], ['ab', '😀😀', 'e\u0301e\u0301', ['abc'], {}]],
  ['max:2', ['ab', '👨‍👩‍👧‍👦🇳🇴', ['abc']], ['abc', [1, 2, 3]]],
  ['length:1', ['é', 'e\u0301', [0], `e${'\u0301'.repeat(999)}`], ['ab']],
  ['length:300', ['👍🏽'.repeat(300), `a${'🇳🇴'.repeat(299)}`], ['👍🏽'.repeat(299), '👍🏽'.repeat(301)]],
  ['length:2,3', ['ab', 'abc', new Set([1, 2])], ['a', 'abcd', new Set([1])]],
  ['minlength:2', ['ab', '😀'], ['a']],
  ['maxlength:1', ['a'], ['😀']],
  ['pattern:\\d{1,2}', ['1', '12'], ['123', 'a1']],
  ['regex:/^(a|b){1,2}:[/]$/i', ['Ab:/'], ['c:/']],
  ['regex:^\\d{2,}$', ['12'], ['1']],
  [{ regex: /a/g }, ['a', 'a', 'a'], ['b']],
  [{ regex: { expression: /^a/ } }, ['ab'], ['ba']],
  ['numeric', [...padded('012'), 12, '１２', '١٢', '१२'], ['-1', '1.5', '1 2', '²', ' ']],
  ['digits:2', [...padded('01'), '１２'], ['1', '123', '-1', ' ']],
  ['integer', [...padded('-12'), '−１２', 0], ['+1', '1.0', '1e3', '-']],
  ['decimal', [...padded('1.5'), '-.5', '12', '１．５', '١٫٥', 1e-7], ['1,5', '1.', '.', '0x5', 'Infinity', '1.2.3']],
  ['decimal:2', ['1.25', 1.5], ['1.255', '1e-3']],
  ['decimal:0', ['1'], ['1.0']],
  ["decimal:2,','", ['1,25', '1', 1.25], ['1.25', '1,255', '1,2,3']],
  [{ decimal: { decimals: 1 } }, ['1.5'], ['1.55']],
  ["decimal:2,','|min_value:0|max_value:20", ['19,99', '0'], ['19.99', '20,01', '-0,5']],
  ['decimal:*', ['1.23456'], ['a']],
  ['between:1,15', [...padded('1'), 15, '1.5', '１２', '١٢', [1, 2]], ['0', '15.1', '1,5', '0x5', ' ', true]],
  [{ between: { min: -1, max: 1 } }, [0], [2]],
  ['min_value:@five', [5, '5e1'], [4.9, 'a']],
  ['max_value:0', [0, '-1'], ['0.1']],
  [
    'email',
    [...padded('a@example.com'), 'ü@example.com'],
    ['a@b', 'a b@example.com', 'a@example.com,b@example.com', '\ud800@example.com'],
  ],
  [{ email: { multiple: true, require_tld: false } }, ['a@b, c@d'], ['a@b,c']],
  [
    'url',
    [...padded('example.com'), 'https://example.com/a?b'],
    ['example', 'javascript:alert(1)', 'http://a b.com', 'ü.ftp://1'],
  ],
  ['url:^https://shop', ['https://shop.example.com'], ['https://example.com', 'https://shop']],
  [{ url: { require_protocol: true } }, ['https://example.com'], ['example.com']],
  ['ip', padded('192.0.2.1'), ['256.0.0.1', '::1']],
  ['ip:6', ['2001:db8::1'], ['192.0.2.1']],
  ['ip_or_fqdn', ['192.0.2.1', '::1', ...padded('a.example.com')], ['localhost', 'a..com']],
  [
    'credit_card',
    [...padded('4111111111111111'), '4111 1111-1111\u00a01111', '４１１１１１１１１１１１１１１１'],
    ['4111111111111112', '1'],
  ],
  [
    'date_format:dd/MM/yyyy',
    [...padded('29/02/2024'), '０１／０２／２０２４'],
    ['29/02/2023', '01/02/24', '1/2/2024', '31-12-2024', '01/02/2024x'],
  ],
  ['date_format:d.M.yy HH:mm', ['1.12.24 23:59', '01.02.24 23:59'], ['001.12.24 23:59', '1.12.24 24:00']],
  [`date_format:"MMM do, yyyy 'at' h a"`, ['Feb 1st, 2024 at 3 PM'], ['Feb 30th, 2024 at 3 PM']],
  ['after:start', padded('2024-06-16'), ['2024-06-15', '16/06/2024', '2024-06-31']],
  ['after:2024-06-15,true', ['2024-06-15', '2024-06-15T00:01', new Date('2025-01-01')], ['2024-06-14']],
  ['after:blank', [''], ['2024-06-15']],
  ['after:09:00', ['09:01'], ['09:00']],
  ['date_format:dd/MM/yyyy|before:day', ['14/06/2024'], ['15/06/2024', '01/07/2024']],
  ['date_format:dd/MM/yyyy|before:@start,inclusive', ['15/06/2024'], ['16/06/2024']],
  ['date_between:2024-01-01,2024-01-03', ['2024-01-02'], ['2024-01-01', '2024-01-03']],
  ['date_between:2024-01-01,2024-01-03,[)', ['2024-01-01'], ['2024-01-03']],
  ['date_between:2024-01-01,2024-01-03,(]', ['2024-01-03'], ['2024-01-01']],
  ['date_between:2024-01-01,2024-01-03,true', ['2024-01-01', '2024-01-03'], ['2024-01-04']],
  [
    'ext:jpg,pub,tar.gz',
    [file('PHOTO.JPG'), [file('a.pub'), file('a.tar.gz')]],
    [file('book.epub'), file('jpg'), [file('a.jpg'), file('a.png')], 'a.jpg'],
  ],
  [
    'mimes:image/svg+xml,text/*',
    [file('a', 'image/svg+xml'), file('a', 'text/csv')],
    [file('a', 'image/png'), file('a', 'context/x'), file('a')],
  ],
  ['image', [file('a', 'image/avif'), file('a.PNG')], [file('a.png', 'text/html'), file('a')]],
  ['size:1', [file('a', '', 'x'.repeat(1024))], [file('a', '', 'x'.repeat(1025)), 'a']],
  ['dimensions:3,2', IMAGES, [file('a.png', 'image/png', 'not an image'), image('ffd8')]],
  ['dimensions:2,3', [], IMAGES],
  ['min_dimensions:2,2', IMAGES, [image('ffd8')]],
  ['max_dimensions:2,2', [], IMAGES],
  [{ regex: '/^[0-9]+$/' }, ['2'], ['a', '/2/']],
  ['one_required:blank', ['a', 0], ['', ' ', false, []]],
  ['one_required:blank,other', ['', 'a'], []],
  [
    'distinct',
    [['a', 'b'], ['', ''], 'a'],
    [
      ['a', 'b', 'a'],
      ['Ann', ' ann'],
      [1, '1'],
      ['é', 'e\u0301'],
    ],
  ],
  [
    'iban',
    [
      ...padded('DE89370400440532013000'),
      'de89 3704 0044 0532 0130 00',
      'DE89\u00a03704-0044 0532013000',
      'DE８９370400440532013000',
    ],
    ['DE89370400440532013001', 'DE8937040044053201300', 'XX89370400440532013000'],
  ],
  ['postal_code:GB', [...padded('SW1A 1AA'), 'sw1a1aa', 'SW1A\u00a0 1AA'], ['12345', 'SW1A 1']],
  ['postal_code:de', ['10115', '１０１１５', 10115], ['1011', 'SW1A 1AA']],
  ['postal_code:@land', ['75001'], ['SW1A 1AA']],
  ['postal_code:@farLand', ['75001'], ['?']],
  [
    'phone:GB',
    [
      ...padded('020 7946 0958'),
      '(020) 7946-0958',
      '+44 (0)20 7946 0958',
      '\u202a+44\u00a020 7946 0958\u202c',
      '０２０７９４６０９５８',
      '+1 213 373 4253',
    ],
    ['020 7946', 'call 020 7946 0958', '+999 1'],
  ],
  ['phone', ['+33 1 42 68 53 00'], ['01 42 68 53 00']],
  ['phone:@land', ['01 42 68 53 00'], ['020 7946 0958 1']],
  [
    'after:2027-01-01',
    [Date.UTC(2027, 5, 1), { toJSON: () => '2027-06-01T12:00:00.000Z' }],
    [Date.UTC(2026, 5, 1), {}, 20270601],
  ],
  ['after:start,yes', ['2024-06-15'], ['2024-06-14']],
  [{ after: null, min_value: null, max: '' }, ['a'], []],
  [{ between: [null, 5] }, [-9, 5], [6]],
  [{ date_between: ['2024-01-01', null] }, ['2099-01-01'], ['2023-01-01']],
  [{ is_not: null, confirmed: null }, [''], ['a']],
  [
    'email',
    [
      ['', ''],
      ['a@example.com', ''],
    ],
    [['a', '']],
  ],
];

for (const [rules, passing, failing] of TABLE) {
  test(`${inspect(rules)} passes and fails the right values`, async (t) => {
    const reports = t.mock.method(console, 'error', () => {});
    for (const value of [...passing, ...failing]) {
      const { valid, errors } = await validate(value, rules, { values });
      assert.equal(valid, passing.includes(value), inspect(value));
      assert.doesNotMatch(errors.join(), /\{\w+\}|undefined|is not valid/);
    }
    assert.equal(reports.mock.callCount(), 0);
  });
}

test('every rule is registered, and has a row in the table', () => {
  const covered = TABLE.flatMap(([rules]) =>
    typeof rules === 'string' ? rules.match(/(?<=^|\|)\w+/g) : Object.keys(rules),
  );
  for (const [name, rule] of Object.entries(catalogue))
    // `remote` needs a page, and has a file of its own.
    assert.ok(getRule(name) === rule && [...covered, 'remote'].includes(name), name);
});

for (const [value, rules, message] of [
  ['1,5', 'between:1,20', 'X must use a point (.) as its decimal mark, and no thousands separator.'],
  ['1,5', 'decimal', 'X must use a point (.) as its decimal mark, and no thousands separator.'],
  ['1.5', "decimal:1,','", 'X must use "," as its decimal mark, and no thousands separator.'],
  ['1.55', 'decimal:1', 'X must be a number with at most 1 decimal place.'],
  ['1/2/2024', 'date_format:dd/MM/yyyy', 'X must be a real date in the format dd/MM/yyyy.'],
  [['a'], 'min:2', 'Choose at least 2 for X.'],
  ['c', 'included:a,b', 'X must be one of these: a, b.'],
  ['A', 'is_not:@other', 'X must not be other.'],
]) {
  test(`${rules} says of ${value}: ${message}`, async () =>
    assert.deepEqual((await validate(value, rules, { label: 'X', values })).errors, [message]));
}

test('a message calls each object of a list by its label or its name', async () => {
  const say = async (list) => (await validate({ id: 0 }, { one_of: list }, { label: 'X' })).errors[0];
  assert.equal(await say([{ id: 1, label: 'Oslo' }, { name: 'Rome' }]), 'X must be one of these: Oslo, Rome.');
  assert.equal(await say(new Set([{ title: 'Oslo' }, { id: 2 }])), 'X must be one of these: Oslo, ….');
});

test('dates are judged the same in every time zone, and in a skipped hour', () => {
  const script = `import { validate } from 'v-form-elements/core';
    const cases = [['2024-03-10T02:30', 'before:2024-03-10T03:15'], ['2011-12-30', 'date_format:yyyy-MM-dd|before:2011-12-31'], ['2018-11-04', 'after:2018-11-04,true|before:2018-11-04T00:30']];
    for (const [value, rules] of cases) console.log((await validate(value, rules)).valid);`;
  for (const TZ of ['America/New_York', 'Pacific/Apia', 'America/Sao_Paulo', 'Asia/Tokyo']) {
    assert.equal(
      execFileSync(process.execPath, ['--input-type=module', '-e', script], {
        env: { ...process.env, TZ },
        encoding: 'utf8',
      }),
      'true\ntrue\ntrue\n',
      TZ,
    );
  }
});

// Not timed: at this size, anything worse than linear would not end.
test('a pasted megabyte gets an answer from every rule', async (t) => {
  const reports = t.mock.method(console, 'error', () => {});
  const texts = ['a', '1', ' ', 'é', '\u0301', '🇳🇴', '١', 'a.', '1,', '@', ':'].map(
    (unit) => `${unit.repeat(2 ** 20 / unit.length)}!`,
  );
  for (const rules of [...TABLE.map(([each]) => each).filter((each) => !/^regex/.test(each)), 'max:2000000']) {
    for (const text of texts) assert.equal(typeof (await validate(text, rules, { values })).valid, 'boolean');
  }
  assert.equal(reports.mock.callCount(), 0);
});

test('today is the local day, and a month on from the 31st is the last of the next', async (t) => {
  t.mock.timers.enable({ apis: ['Date'], now: new Date(2028, 0, 31, 23, 30) });
  const limitOf = async (limit) => (await validate('1900-01-01', `after:${limit}`)).errors[0].slice(-11, -1);
  assert.deepEqual(await Promise.all(['today', 'today+3d', 'Today - 18Y', 'today+1m', 'today-2m'].map(limitOf)), [
    '2028-01-31',
    '2028-02-03',
    '2010-01-31',
    '2028-02-29',
    '2027-11-30',
  ]);
  t.mock.timers.tick(3_600_000);
  assert.equal(await limitOf('today'), '2028-02-01');
  assert.equal((await validate('01/02/2028', 'date_format:dd/MM/yyyy|date_between:today,today+1d,[]')).valid, true);
  await assert.rejects(validate('2030-01-01', 'after:today+3w'), /a date or a field that exists/);
});

test('a country that a rule does not know is a mistake', async () => {
  for (const rules of ['postal_code:XX', 'phone:Britain']) await assert.rejects(validate('1', rules), /like GB/);
});

test('limits are written as the language does, and a year is not grouped', async () => {
  await import('v-form-elements/locales/de');
  const say = async (value, rules, locale) => (await validate(value, rules, { label: 'X', locale })).errors[0];
  assert.deepEqual(
    [
      await say(1, 'min_value:1500.5', 'de'),
      await say(1, 'between:1900,25000', 'de'),
      await say('2020-01-01', 'after:2030-02-01', 'de'),
      await say('2020-01-01', 'after:2030-02-01', 'en-GB'),
      await say(file('a', '', 'x'.repeat(6e6)), 'size:5000'),
      await say('a', 'is:25000', 'de'),
    ],
    [
      'X muss mindestens 1.500,5 sein.',
      'X muss zwischen 1900 und 25.000 liegen.',
      'X muss nach 1. Februar 2030 liegen.',
      'X must be after 1 February 2030.',
      'X must be at most 5,000 KB.',
      'X muss 25000 sein.',
    ],
  );
});
