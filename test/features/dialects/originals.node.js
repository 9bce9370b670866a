// Each attribute is tried with each value, in the real validator, in the page and on the server.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { formFromHtml } from 'v-form-elements/server';
import { runLength } from '../../support/runs.js';
import { GLOBAL_SCRIPT, htmlPage, serve, useBrowser } from '../../support/site.js';

const open = useBrowser();
const scripts = (...files) =>
  ['jquery/dist/jquery.js', ...files].map((file) => `<script src="/node_modules/${file}"></script>`).join('');
const JQUERY = ['jquery-validation/dist/jquery.validate.js', 'jquery-validation/dist/additional-methods.js'];
const asp = (key, params = {}) =>
  [`data-val-${key}="No."`, ...Object.entries(params).map(([name, text]) => `data-val-${key}-${name}="${text}"`)].join(
    ' ',
  );

const DIALECTS = {
  'jQuery Validation': {
    head: scripts(...JQUERY),
    attributes: [
      ...'required email url date dateISO number digits integer creditcard alphanumeric lettersonly'
        .split(' ')
        .map((key) => `${key}="true"`),
      ...['minlength="3"', 'maxlength="4"', 'rangelength="[2, 5]"', 'min="2"', 'max="10.5"', 'range="[-1,12]"'],
      ...['equalTo="#other"', 'pattern="a|ab|\\d+"', 'email="false"'],
    ].map((text) => `data-rule-${text}`),
    judge: (form) => window.jQuery(form).validate().form(),
  },
  Parsley: {
    head: scripts('parsleyjs/dist/parsley.js'),
    attributes: [
      ...['email', 'url', 'number', 'integer', 'digits', 'alphanum', 'date'].map((type) => `type="${type}"`),
      ...['required', 'required="false"', 'notblank', 'minlength="3"', 'maxlength="4"', 'length="[2, 5]"'],
      ...['min="2"', 'max="10.5"', 'range="[-1, 12]"', 'equalto="#other"', 'pattern="a|ab|\\d+"', 'pattern="/^A/i"'],
    ].map((text) => `data-parsley-${text}`),
    judge: (form) => window.jQuery(form).parsley().isValid(),
  },
  'the unobtrusive adapter': {
    head: scripts(...JQUERY, 'jquery-validation-unobtrusive/dist/jquery.validate.unobtrusive.js'),
    attributes: [
      ...['required', 'email', 'url', 'number', 'digits', 'creditcard', 'date'].map((key) => asp(key)),
      asp('length', { min: 2, max: 5 }),
      asp('length', { max: 4 }),
      asp('minlength', { min: 3 }),
      asp('maxlength', { max: 4 }),
      asp('range', { min: -1, max: 12 }),
      asp('range', { min: 2, max: '1.79769313486232E+308' }),
      asp('regex', { pattern: 'a|ab|\\d+' }),
      asp('equalto', { other: '*.other' }),
    ],
    judge: (form) => (window.jQuery.validator.unobtrusive.parse(form), window.jQuery(form).valid()),
  },
};

const VALUES = [
  ...['', ' ', 'a', 'ab', 'abc', 'Abcde', 'abcdef', 'a_1', 'a b', 'é', '😀😀', 'same', 'same '],
  ...[
    '0',
    '1',
    '2',
    '-1',
    '-2',
    '007',
    '12',
    '13',
    '10.5',
    '10.6',
    '.5',
    '5.',
    '+3',
    '1e1',
    '0x5',
    ' 5 ',
    '５',
    '1,234',
    '1,5',
    '5 kg',
  ],
  ...['a@example.com', ' a@example.com', 'a@b', 'a@', 'é@example.com', 'a..b@example.com'],
  ...[
    'https://example.com/a?b',
    'example.com',
    'ftp://example.com',
    'http://localhost',
    '//example.com',
    'http://10.0.0.1',
  ],
  ...[
    '2024-02-29',
    '2023-02-30',
    '2024/2/9',
    '2024-2-9',
    '29.02.2024',
    '4111 1111 1111 1111',
    '4111111111111112',
    '0000000000000000',
  ],
];

/** Each is a row of the manual's table, by how that begins. */
const DIFFERENCES = {
  'Space around': ({ value }) => value !== value.trim(),
  'Digits and letters': ({ value, written }) =>
    /[５é]/.test(value) && !/length|pattern|regex|alpha|letters/.test(written),
  'A number is': ({ value, written }) =>
    /^(5\.|\+3|1e1|0x5|1,234|1,5|5 kg|007|[\d-/. ]{8,}|4\d+|0+)$/.test(value) &&
    /number|integer|min=|max=|range/.test(written),
  'An address': ({ value, written }) =>
    /email|url/.test(written) &&
    /^(a@b|a\.\.b@.*|\/\/.*|http:\/\/(localhost|10.*)|a@example.com|10\.\d|.*\.2024)$/.test(value),
  'A card number': ({ value, written }) => /creditcard/.test(written) && /^0+$/.test(value),
  'A day must': ({ value, written }) => /date/.test(written) && /^2023-02-30$|^2024.2.9$/.test(value),
  'An empty field': ({ value, written }) => /parsley-equalto/.test(written) && !value,
};

for (const [name, { head, attributes, judge }] of Object.entries(DIALECTS)) {
  test(`verdicts are those of ${name}, but for the differences in the manual`, async () => {
    const single = attributes.flatMap((written) => VALUES.map((value) => ({ parts: [written], value })));
    const keyOf = (written) => /^[\w-]+/.exec(written)[0];
    const several = fc.uniqueArray(fc.constantFrom(...attributes), { selector: keyOf, minLength: 2, maxLength: 3 });
    const mixed = fc.record({ parts: several, value: fc.constantFrom(...VALUES) });
    const cases = [...single, ...fc.sample(mixed, { seed: 1, numRuns: runLength(200, 2000) })].map((each) => ({
      ...each,
      written: each.parts.join(' '),
      html: `<form><input name="M.x" data-val="true" ${each.parts.join(' ')}><input name="M.other" id="other" value="same"></form>`,
    }));
    const page = await open(await serve({ '/': htmlPage('<div></div>', head + GLOBAL_SCRIPT) }));
    await page.evaluate(`window.judge = ${judge}`);
    const verdicts = await page.evaluate((all) => {
      const stage = document.querySelector('div');
      const draw = (html, value) => {
        stage.innerHTML = html;
        stage.querySelector('input').value = value;
        return stage.firstChild;
      };
      // Parsley throws for a number as the limit of a date, and so has no verdict.
      const theirs = (form) =>
        form.querySelector('[data-parsley-type=date]:is([data-parsley-min],[data-parsley-max],[data-parsley-range])')
          ? null
          : window.judge(form);
      return all.map(({ html, value }) => [
        theirs(draw(html, value)),
        draw(`<v-form auto-messages>${html}</v-form>`, value).checkValidity(),
      ]);
    }, cases);
    const [unlisted, forms] = [[], new Map()];
    for (const [at, each] of cases.entries()) {
      const [theirs, ours] = verdicts[at];
      if (!forms.has(each.html)) forms.set(each.html, formFromHtml(`<v-form auto-messages>${each.html}</v-form>`));
      const { valid } = await forms.get(each.html).validate({ 'M.x': each.value, 'M.other': 'same' });
      assert.equal(valid, ours, `The server differs from the page: ${each.written} "${each.value}"`);
      const isListed = (written) => Object.values(DIFFERENCES).some((explains) => explains({ ...each, written }));
      if (theirs === !ours && !each.parts.some(isListed))
        unlisted.push(`${each.written} "${each.value}": ${ours ? 'passes' : 'fails'} here`);
    }
    assert.deepEqual([unlisted, page.problems], [[], []]);
    assert.ok(
      verdicts.filter(([theirs]) => theirs).length > 200 && verdicts.filter(([theirs]) => !theirs).length > 200,
    );
  });
}

test('the manual lists each difference', () => {
  const manual = readFileSync('docs/reference/dialects.md', 'utf8');
  for (const row of Object.keys(DIFFERENCES)) assert.ok(manual.includes(`| ${row}`), row);
});
