// Rules about several fields, and about space, give the same errors and values on both sides.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formFromHtml } from 'v-form-elements/server';
import { GLOBAL_SCRIPT, htmlPage, serve, useBrowser } from '../../support/site.js';

const open = useBrowser();
const HEAD = `${GLOBAL_SCRIPT}<script src="/dist/codes.global.js"></script><script src="/dist/phone.global.js"></script>`;
const input = (name, value, more = '') => `<input name="${name}" value="${value}" ${more}>`;
const ruled = (rules) => (name, value) => input(name, value, `data-vf-rules="${rules}"`);
const box = (name, more = '') =>
  `<input type="hidden" name="${name}" value="0"><input type="checkbox" name="${name}" value="1" ${more}>`;
const column = (names, values) => names.map((name, at) => ruled('distinct')(name, values[at])).join('');
const DIFFERENT = (name) => `${name} must be different in each row.`;

const CASES = [
  [
    'one_required with no answer',
    ruled('one_required:b,c')('a', '') + input('b', ' ') + box('c'),
    { a: 'At least one of these is required: a, b, c.' },
  ],
  ['one_required with a tick', ruled('one_required:b,c')('a', '') + input('b', '') + box('c', 'checked'), {}],
  [
    'required around boxes of several names',
    `<v-validate rules="required">${box('a')}${box('b')}</v-validate>`,
    { a: 'At least one of these is required: a, b.' },
  ],
  [
    'required around such boxes with a later one ticked',
    `<v-validate rules="required">${box('a')}${box('b', 'checked')}</v-validate>`,
    {},
  ],
  ...[
    ['r[0].m', 'r[1].m', 'r[2].m'],
    ['r[k7][m]', 'r[k8][m]', 'r[k9][m]'],
    ['r-0-m', 'r-1-m', 'r-2-m'],
  ].map((names) => [
    `distinct in ${names[0]}`,
    column(names, ['Ann', 'Bob', 'ann ']),
    { [names[0]]: DIFFERENT(names[0]), [names[2]]: DIFFERENT(names[2]) },
  ]),
  ['distinct in boxes', column(['g[]', 'g[]', 'g[]'], ['a', '', 'A']), { 'g[]': DIFFERENT('g[]') }],
  ['distinct in blank rows', column(['r[0].m', 'r[1].m'], ['', '']), {}],
  ['a wrapper around blank boxes', `<v-validate rules="email">${input('m[]', '')}${input('m[]', '')}</v-validate>`, {}],
  [
    'required and only space',
    input('a', ' \u00a0', 'required') + input('p', '  ', 'type="password" required'),
    { a: 'a is required.' },
  ],
  [
    'space that a rule overlooks',
    ruled('email')('u.mail', ' a@example.com ') +
      ruled('integer')('n[]', ' 5') +
      ruled('min:1')('note', ' a ') +
      ruled('iban')('iban', ' DE89 3704 0044 0532 0130 00 '),
    {},
    { u: { mail: 'a@example.com' }, n: ['5'], note: ' a ', iban: 'DE89 3704 0044 0532 0130 00' },
  ],
  [
    'invisible marks in pasted text',
    ruled('email')('mail', '\u202aa\u200b@example.com\u202c') +
      ruled('numeric')('n', '\u202a12\u200d3') +
      ruled('iban')('iban', '\u2066DE89\u00ad370400440532013000\u2069') +
      input('as', '\u200e5\u2060', 'data-vf-as="number"') +
      input('trimmed', '\u202b a\u200fb \u202c', 'data-vf-tidy="trim"'),
    {},
    { mail: 'a@example.com', n: '123', iban: 'DE89370400440532013000', as: 5, trimmed: 'a\u200fb' },
  ],
  [
    'required and only invisible marks',
    input('a', '\u200b', 'required') + ruled('required')('b', '\u3164 \u202a'),
    { a: 'a is required.', b: 'b is required.' },
  ],
  [
    'required and a mask that is not full',
    input('a', '(555) 12_-____', 'required type="tel"') +
      ruled('required')('b', '12/3_') +
      input('c', '__/__', 'required') +
      input('d', 'ann_', 'required') +
      input('p', '1234_', 'type="password" required data-vf-rules="required"'),
    { a: 'a is not complete.', b: 'b is not complete.', c: 'c is required.' },
  ],
  [
    'a fraction in a number input',
    ['', 'step="1" min="1"', 'step="2" min="0"']
      .map((more, at) => input(`n${at}`, '1.5', `type="number" ${more || 'min="0"'}`))
      .join('') + input('half', '1', 'type="number" min="0.5"'),
    {
      n0: 'n0 must be a whole number.',
      n1: 'n1 must be a whole number.',
      n2: 'n2 must be in steps of 2.',
      half: 'half must be in steps of 1.',
    },
  ],
  [
    'tidied text',
    input('a', 'robin ', 'data-vf-tidy="trim" data-vf-rules="alpha_dash"') +
      input('b', 'sw1a 1aa', 'data-vf-tidy="upper no-spaces" pattern="[A-Z0-9]+" maxlength="7"') +
      input('c', ' ', 'data-vf-tidy="trim" data-vf-rules="min:3"'),
    {},
    { a: 'robin', b: 'SW1A1AA', c: '' },
  ],
  [
    'local numbers, and a count',
    `${input('a', '12,500', 'data-vf-as="local-number" maxlength="9"')}<v-count name="a"></v-count>
    <p lang="de">${input('b', '1.000,00', 'data-vf-as="local-number" data-vf-rules="between:999,1001"')}</p>`,
    {},
    { a: 12500, b: 1000 },
  ],
  [
    'other rules beside one that trims',
    ruled('numeric|length:5')('a', ' 123 ') +
      ruled('numeric|max:2|regex:/^1/')('b', ' 12 ') +
      ruled('numeric|not_one_of:7')('c', ' 7') +
      ruled('numeric|confirmed:b')('d', ' 12 '),
    { a: 'a must have exactly 5 characters.', c: 'c must not be one of these: 7.' },
  ],
  [
    'a condition on a number that is only space',
    input('n', ' ', 'data-vf-as="number"') + input('b', '', 'required data-vf-when="n"'),
    {},
    { n: null },
  ],
  ['a code of an unknown country', input('land', 'AQ') + ruled('postal_code:@land')('zip', 'C1425DKF'), {}],
  [
    'a day and a time in short forms',
    ruled('date_format:Pp')('a', '04/29/2024, 1:05 PM') +
      ruled('date_format:PPPpp')('b', 'April 29th, 2024 at 1:05:00 PM'),
    {},
  ],
  ...[
    ['checked', ['mo']],
    ['', []],
  ].map(([checked, days]) => [
    `PHP's empty hidden input before ${days.length} ticked boxes`,
    `<input type="hidden" name="days" value=""><input type="checkbox" name="days[]" value="mo" ${checked}><input type="checkbox" name="days[]" value="tu">`,
    {},
    { days },
  ]),
  ['a read-only input under auto-messages', input('a', '', 'required readonly'), { a: 'a is required.' }],
  [
    'names under auto-messages',
    `<label for="pc">Postcode</label><div><input id="pc" name="pc" required><label for="pc">AB1 2CD</label></div>
    <div><label for="sc1">Sort code</label> <input id="sc1" name="sc1" value="1"> - <input name="sc2" required> - <input name="sc3" required></div>
    <label>Line 2<span>0/200</span><input name="line" required></label>
    <label>Note <span><b>0</b> / 500 characters</span><input name="note" required></label>
    <p><label>First <input name="r[0].n" value="1"></label></p><p><input name="r[1].n" required></p>
    <label>Open 24/7 <input name="open" required></label>`,
    {
      pc: 'Postcode is required.',
      sc2: 'Sort code (2) is required.',
      sc3: 'Sort code (3) is required.',
      line: 'Line 2 is required.',
      note: 'Note is required.',
      'r[1].n': 'r[1].n is required.',
      open: 'Open 24/7 is required.',
    },
  ],
  [
    'codes by the country in another field',
    input('land', 'DE') + ruled('postal_code:@land')('zip', 'SW1A 1AA') + ruled('phone:@land')('tel', '030 901820'),
    { zip: 'zip must be a valid postal code.' },
  ],
];

for (const [title, fields, errors, values] of CASES)
  test(title, async () => {
    const html = `<v-form ${title.endsWith('auto-messages') ? 'auto-messages' : ''}><form>${fields}</form></v-form>`;
    const page = await open(await serve({ '/': htmlPage(html, HEAD) }));
    const [inPage, body] = await page
      .locator('v-form')
      .evaluate(async (form) => [await form.validate(), [...new FormData(form.form)]]);
    const onServer = await formFromHtml(html).validate(new URLSearchParams(body));
    assert.deepEqual([inPage.errors, onServer.errors, page.problems], [errors, errors, []]);
    if (values) assert.deepEqual([inPage.values, onServer.values], [values, values]);
    await page.close();
  });

test('remote works in a page whose address has a user and a password', async () => {
  const html = `<v-form><form>${ruled('remote:free')('a', 'ann')}</form></v-form>`;
  const site = await serve({ '/': htmlPage(html, HEAD), '/free': '"Taken."' });
  const page = await open(site.replace('//', '//ann:secret@'));
  assert.deepEqual((await page.locator('v-form').evaluate((form) => form.validate())).errors, { a: 'Taken.' });
});
