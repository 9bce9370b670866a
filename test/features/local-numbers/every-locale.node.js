import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formFromHtml, renderForm } from 'v-form-elements/server';
import { runLength } from '../../support/runs.js';

const html = (lang) => `<form ${lang ? `lang="${lang}"` : ''}><input name="n" data-vf-as="local-number"></form>`;
const read = async (lang, n, options) => {
  const { valid, values, errors } = await formFromHtml(html(lang)).validate({ n }, options);
  return valid ? values.n : errors.n;
};
const shown = (lang, content) => /value="(.*?)"/.exec(renderForm(html(lang), content))[1];

/** `Intl` has no list of its locales, so it is asked for every language, and then for each with every region. */
function everyLocale() {
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  const pairs = letters.flatMap((first) => letters.map((second) => first + second));
  const codes = [...pairs, ...pairs.flatMap((pair) => letters.map((last) => pair + last))];
  // An old code may stand for a language with its region or script.
  const languages = Intl.NumberFormat.supportedLocalesOf(codes).filter((tag) => !tag.includes('-'));
  const names = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
  const regions = [...pairs.map((pair) => pair.toUpperCase()), '001', '150', '419'].filter((region) =>
    names.of(region),
  );
  const tags = languages.flatMap((language) => [language, ...regions.map((region) => `${language}-${region}`)]);
  const systems = Intl.supportedValuesOf('numberingSystem').map((system) => `en-u-nu-${system}`);
  // Most regions change nothing, so one locale stands for each way to write a number in a language.
  const scripts = languages.flatMap((language) =>
    ['Latn', 'Arab', 'Cyrl', 'Deva', 'Adlm'].map((script) => `${language}-${script}`),
  );
  const byWay = new Map(
    [...tags, ...scripts, ...systems].map((tag) => [tag.split('-')[0] + (-1234567.5).toLocaleString(tag), tag]),
  );
  return [...byWay.values()];
}

test('a number that Intl writes, in any of its locales, is read back, and no other text is read as another number', async () => {
  let seed = Number(process.env.MODEL_SEED ?? 1);
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  const locales = everyLocale();
  assert.ok(locales.length > 250, `${locales.length} locales`);
  for (const locale of locales) {
    const form = formFromHtml(html(locale));
    const valueOf = async (n) => (await form.validate({ n })).values.n;
    for (let run = runLength(6, 60); run--;) {
      const number = Number(`${random(4) ? '' : '-'}${1 + random(10 ** (1 + random(9)))}e-${random(5)}`);
      const write = (options) => number.toLocaleString(locale, { maximumFractionDigits: 4, ...options });
      const asTyped = write({ numberingSystem: 'latn' }).replace(/\s/g, ' ').replace('’', "'").replace('−', '-');
      for (const text of [
        write(),
        write({ useGrouping: false }),
        ` ${asTyped} `,
        shown(locale, { values: { n: number } }).replaceAll('&#39;', "'"),
        number,
      ])
        assert.equal(await valueOf(text), number, `${locale}: ${text}`);
      // Only three digits after a lone mark can belong to either way of writing.
      for (const foreign of ['en', 'de', 'fr'].map((other) =>
        number.toLocaleString(other, { maximumFractionDigits: 4 }),
      ))
        if (!/^-?\d{1,3}[.,]\d{3}$/.test(foreign))
          assert.ok([number, null].includes(await valueOf(foreign)), `${locale}: ${foreign}`);
    }
  }
});

const UNCLEAR = (example) => `n could mean more than one number. Write it like ${example}.`;
const NO_NUMBER = 'n must be a number, written like 12,345.67.';

for (const [lang, text, expected] of [
  ['en', '', null],
  ['en', '１２，５００．５', 12500.5],
  ['en', '\u202a12 500\u202c', 12500],
  ['en', '+.5', 0.5],
  ['en_US', '007', 7],
  ['en', '1,5', UNCLEAR('12,345.67')],
  ['en', '0,500', UNCLEAR('12,345.67')],
  ['en', '1.000,00', UNCLEAR('12,345.67')],
  ['en', '1,25,000', UNCLEAR('12,345.67')],
  ['en-IN', '125,000', 125000],
  ['fr', '1.500', UNCLEAR('12\u202f345,67')],
  ['de', '1.500', 1500],
  ['de', '1,500', 1.5],
  ['de-CH', "1'500.5", 1500.5],
  ['ar-EG', '1,500.5', 1500.5],
  ...['$5', '5 kg', '1e3', '(5)', '5-', '1 2', '1,000 000', '-', '.', '1_000', '9007199254740993'].map((text) => [
    'en',
    text,
    text === '1,000 000' ? UNCLEAR('12,345.67') : NO_NUMBER,
  ]),
  ['x-unknown', '1500.5', 1500.5],
  ['x-unknown', '1.500', UNCLEAR('12345.67')],
])
  test(`${JSON.stringify(text)} in ${lang}`, async () => assert.equal(await read(lang, text), expected));

test('the language of the markup reads the number, and that of the call only where the markup has none', async () => {
  assert.deepEqual(
    [await read('de', '1.500', { locale: 'en' }), await read('', '1.500', { locale: 'de' })],
    [1500, 1500],
  );
});

test('a number input is refused, as its 1.500 is not German', () => {
  assert.throws(() => formFromHtml(html('de').replace('name=', 'type="number" name=')), /is for a text input/);
});

test('renderForm gives back what was typed, valid or not', async () => {
  for (const n of ['1500,50', '1.5']) assert.equal(shown('de', await formFromHtml(html('de')).validate({ n })), n);
});
