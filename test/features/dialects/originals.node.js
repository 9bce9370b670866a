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

const boxes = (name, first = '', more = '') =>
  [1, 2, 3]
    .map(
      (at) => `<input type="checkbox" name="${name(at)}" id="b${at}" value="v${at}" ${more} ${at === 1 ? first : ''}>`,
    )
    .join('');
const number = (written) => `<input type="number" name="M.x" data-val="true" ${written}>`;
const text = (written) => `<input name="M.x" data-val="true" ${written}>`;
const file = (written) => `<input type="file" name="M.x" data-val="true" ${written}>`;
const typing = (...values) => values.map((value) => ({ 'M.x': value }));
const DIGITS = typing('', '01234', '1234', '123456', '1.0');
const TICKS = [[], ['b1'], ['b2'], ['b2', 'b3'], ['b1', 'b2', 'b3']].map((ticked) => ({ ticked }));
const FILES = ['a.doc', 'a.DOCX', 'a.pdf', 'a.png', 'adoc'].map((name) => ({ chosen: name }));
const withText = (entries) => entries.flatMap((entry) => [entry, { ...entry, 'M.x': 'a' }]);

/** By library: the fields, what is entered in turn, and the attributes of the form. */
const FORMS = {
  'jQuery Validation': [
    ...['minlength="5"', 'rangelength="[4,5]"', 'digits="true"', 'pattern="0\\d+"'].map((each) => [
      number(`data-rule-${each}`),
      DIGITS,
    ]),
    [boxes(() => 'g', 'data-rule-rangelength="[2,2]"'), TICKS],
    [file('data-rule-extension="docx?|pdf"'), FILES],
    ...['#b2:checked', '#b1:unchecked', '[name=g]:checked', "[name=g][value='v3']:checked"].map((condition) => [
      boxes(() => 'g') + text(`data-rule-required="${condition}"`),
      withText(TICKS),
    ]),
    ...['filled', 'blank'].map((state) => [
      `<input name="o" id="o">${text(`data-rule-required="#o:${state}"`)}`,
      withText([{}, { o: 'a' }]),
    ]),
    ...[
      'class="required"',
      'class="big email"',
      'class="digits required"',
      'class="dateISO"',
      'email="true"',
      'range="[2,5]"',
      'min="2"',
      'equalTo="#o"',
    ].map((each) => [
      `${text(each)}<input name="o" id="o" value="3">`,
      typing('', '1', '3', 'a@example.com', '2024-02-29').slice(0, /range|min/.test(each) ? 4 : 5),
    ]),
    [number('minlength="5"'), DIGITS],
  ],
  Parsley: [
    ...['minlength="5"', 'length="[4,5]"', 'type="digits"'].map((each) => [
      number(`data-parsley-${each}`),
      DIGITS.slice(0, 4),
    ]),
    [text('data-parsley-required="required"'), typing('', 'a')],
    [text('data-parsley-euvatin'), typing('DE123', 'de123')],
    ...['whitespace="trim"', 'whitespace="squish"', 'trim-value="true"'].map((each) => [
      text(`data-parsley-${each} data-parsley-length="[3,4]"`),
      typing(' ab ', ' abcd ', 'a    b', '  '),
    ]),
    ['<input type="checkbox" name="g" id="b1" value="long" data-parsley-maxcheck="1">', TICKS.slice(0, 2)],
    ...['mincheck="2"', 'maxcheck="2"', 'check="[2,2]"', 'required'].flatMap((each) => [
      [boxes(() => 'g', `data-parsley-${each}`), TICKS],
      [boxes((at) => `g${at}`, `data-parsley-${each}`, 'data-parsley-multiple="m"'), TICKS],
    ]),
    [text('data-parsley-required class="off"'), typing('', 'a'), 'data-parsley-excluded="[type=hidden], .off"'],
    [text('data-parsley-required'), typing('', 'a'), 'data-parsley-excluded=".off"'],
    [text('data-parsley-required'), typing('', 'a'), 'data-parsley-inputs="select"'],
    [text(''), typing('a', 'abc'), 'data-parsley-minlength="3"'],
  ],
  'the unobtrusive adapter': [
    [number(asp('length', { min: 5, max: 5 })), DIGITS],
    [number(asp('regex', { pattern: '\\d{5}' })), DIGITS],
    [file(asp('accept', { mimtype: 'image/*' })), FILES],
    [file(asp('fileextensions', { extensions: 'doc,pdf' })), FILES],
    [text(asp('password', { min: 3, nonalphamin: 2, regex: 'a.*' })), typing('a!', 'a!?', 'b!?', 'ab!')],
  ],
};

/** Runs in the page. Draws the form, enters into it, and gives the element around it. */
function drawn(html, { ticked = [], chosen, ...texts }) {
  const stage = document.querySelector('div');
  stage.innerHTML = html;
  for (const id of ticked) document.getElementById(id).checked = true;
  for (const [name, value] of Object.entries(texts)) document.getElementsByName(name)[0].value = value;
  if (chosen) {
    const files = new DataTransfer();
    files.items.add(new File(['x'], chosen, { type: chosen.endsWith('png') ? 'image/png' : 'application/msword' }));
    stage.querySelector('input').files = files.files;
  }
  return stage.firstChild;
}

async function openWith({ head, judge }, routes) {
  const page = await open(await serve({ '/': htmlPage('<div></div>', head + GLOBAL_SCRIPT), ...routes }));
  await page.evaluate(`window.judge = ${judge}; window.drawn = ${drawn}`);
  return page;
}

for (const [name, forms] of Object.entries(FORMS))
  test(`number inputs, groups, files and settings are judged as by ${name}`, async () => {
    const page = await openWith(DIALECTS[name]);
    const [differing, seen] = [[], new Set()];
    for (const [fields, entries, settings = ''] of forms) {
      const form = `<form method="post" enctype="multipart/form-data" ${settings}>${fields}</form>`;
      const html = `<v-form auto-messages ${name.startsWith('jQuery') ? 'dialect="jquery-validation"' : ''}>${form}</v-form>`;
      for (const entry of entries) {
        const [theirs, ours, sent] = await page.evaluate(
          ([plain, wrapped, entered]) => [
            window.judge(window.drawn(plain, entered)),
            window.drawn(wrapped, entered).checkValidity(),
            [...new FormData(document.forms[0])].map(([key, value]) => [key, value.name ?? value, value.type]),
          ],
          [form, html, entry],
        );
        const body = new FormData();
        for (const [key, value, type] of sent) body.append(key, type ? new File(['x'], value, { type }) : value);
        const { valid } = await formFromHtml(html).validate(body);
        if (ours !== theirs || valid !== theirs)
          differing.push(`${form} ${JSON.stringify(entry)}: ${[theirs, ours, valid]}`);
        seen.add(theirs);
      }
    }
    assert.deepEqual([differing, page.problems.filter((text) => !text.includes('deprecated')), seen.size], [[], [], 2]);
  });

const REMOTE = {
  'jQuery Validation': [
    'data-rule-remote="/check"',
    `data-rule-remote='{"url":"/check","type":"post","data":{"kind":"user"}}'`,
  ],
  Parsley: [
    'data-parsley-remote="/check?v={value}"',
    `data-parsley-remote="/check" data-parsley-remote-reverse data-parsley-remote-options='{"type":"POST","data":{"token":"t"}}'`,
  ],
  'the unobtrusive adapter': [asp('remote', { url: '/check', additionalfields: '*.x,*.other,*.absent' })],
};

for (const [name, attributes] of Object.entries(REMOTE))
  test(`remote requests are sent as by ${name}`, async () => {
    const asked = [];
    const page = await openWith(DIALECTS[name], {
      '/check': (body, { req }) => {
        const params = new URLSearchParams(req.method === 'GET' ? req.url.split('?')[1] : body);
        asked.push([req.method, ...[...params].map(String).sort()]);
        return 'false';
      },
    });
    for (const written of attributes) {
      const form = `<form>${text(`${written} data-msg-remote="{0} is taken."`)}<input name="M.other" value="b"></form>`;
      await Promise.all([
        page.waitForResponse(/check/),
        page.evaluate((html) => void window.judge(window.drawn(html, { 'M.x': 'a b' })), form),
      ]);
      const { errors } = await page.evaluate(
        (html) => window.drawn(html, { 'M.x': 'a b' }).validate(),
        `<v-form auto-messages>${form}</v-form>`,
      );
      const [theirs, ours] = asked.splice(0);
      assert.deepEqual(ours, theirs);
      if (name === 'Parsley') assert.equal('M.x' in errors, written.includes('reverse'));
      else assert.deepEqual(errors, { 'M.x': name.startsWith('jQuery') ? 'a b is taken.' : 'No.' });
    }
  });

test('the manual lists each difference', () => {
  const manual = readFileSync('docs/reference/dialects.md', 'utf8');
  for (const row of Object.keys(DIFFERENCES)) assert.ok(manual.includes(`| ${row}`), row);
});
