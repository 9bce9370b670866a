// The server against real Chromium: its ValidityState, and the page's own keys, messages and values.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { formFromHtml } from 'v-form-elements/server';
import { htmlPage, serve, useBrowser } from '../support/site.js';
import { runLength } from '../support/runs.js';

const open = useBrowser();
const pick = (...choices) => fc.constantFrom(...choices);
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));
const soup = (...pieces) => fc.array(pick(...pieces), { maxLength: 6 }).map((parts) => parts.join(''));
const two = (max) => fc.integer({ min: 0, max }).map((number) => String(number).padStart(2, '0'));

const year = pick('2020', '2023', '2024', '2026', '1969', '0001', '0000', '12024', '24');
const date = joined(year, '-', two(13), '-', pick('01', '15', '28', '29', '30', '31', '00', '1'));
const time = joined(
  two(24),
  ':',
  pick('00', '15', '30', '07', '60'),
  pick('', '', ':00', ':30', ':30.5', ':01.250', ':61'),
);
const number = fc.oneof(
  fc.integer({ min: -20, max: 120 }).map(String),
  fc.integer({ min: -300, max: 3000 }).map((hundredths) => String(hundredths / 100)),
  pick('1e2', '1E-1', '.5', '-0', '+1', '0x10', '1,5', 'abc', '1e999', ' 1', '１'),
);
const text = soup('a', 'B', '1', ' ', '-', 'é', '😀');
const email = fc.oneof(soup('a', '@', '.', ',', ' ', '-', '+', 'b.c', '"'), soup('a@b.c', 'x+y@z', ',', ' ', 'a@-b'));
const url = joined(
  pick('http://', 'https://', 'ftp:', 'mailto:', 'x-y:', '//', '', '1:'),
  pick('example.com', 'a', '[::1]', '[::', 'a:99999', 'a:80', '1.2.3.4', '1.2.3.999', 'é.com', ''),
  pick('', '/a b', '?q#f', ' '),
);
const lengths = { minlength: pick('2', '4', 'x', '-1', ' 3'), maxlength: pick('0', '3', '5') };
const textual = {
  ...lengths,
  pattern: pick('[a-z]+', '\\d*', 'a|B', '[\\p{L}--[a]]+', '.{2}', '[a-z-]+', 'a)(b', '', '[^,]+@b\\.c'),
};
const stepped = (value, ...steps) => [
  value,
  { min: value, max: value, value, step: pick('any', 'ANY', '0', '-1', 'x', ...steps) },
];

const KINDS = {
  text: [text, textual],
  password: [text, textual],
  textarea: [soup('a', '\n', '\r\n', '😀'), lengths],
  email: [email, { ...textual, multiple: pick('') }],
  url: [url, textual],
  number: stepped(number, '0.1', '0.01', '0.25', '3', '7', '1e1'),
  range: stepped(number, '0.1', '0.25', '3'),
  date: stepped(date, '2', '7', '1.5'),
  month: stepped(joined(year, '-', two(13)), '2', '12'),
  week: stepped(joined(year, '-W', pick('00', '01', '02', '30', '52', '53', '54')), '2', '3'),
  time: stepped(time, '1', '900', '0.25', '3600'),
  'datetime-local': stepped(joined(date, pick('T', ' '), time), '1', '900', '86400'),
  color: [pick('#00ff00', '#ABCDEF'), {}],
};

const pair = fc.oneof(
  ...Object.entries(KINDS).map(([type, [value, attributes]]) =>
    fc
      .record({
        value: fc.oneof({ weight: 9, arbitrary: value }, { weight: 1, arbitrary: fc.constant('') }),
        attributes: fc.record({ ...attributes, required: pick('') }, { requiredKeys: [] }),
        barred: pick('', '', '', '', '', '', '', '', 'readonly', 'disabled'),
      })
      .map(({ value, attributes, barred }) => {
        const written = Object.entries(attributes)
          .map(([name, text]) => `${name}="${text}"`)
          .join(' ');
        const tag =
          type === 'textarea'
            ? `<textarea name="x" ${written} ${barred}></textarea>`
            : `<input name="x" type="${type}" ${written} ${barred}>`;
        return { type, value, barred, html: `<form><label>Field ${tag}</label></form>` };
      }),
  ),
);

const FLAGS = {
  valueMissing: ['required'],
  typeMismatch: ['email', 'url'],
  patternMismatch: ['pattern'],
  rangeUnderflow: ['min'],
  rangeOverflow: ['max'],
  stepMismatch: ['step'],
};

/** Where Chromium departs from the standard. docs/reference/server.md lists them. */
function isKnownDifference({ type, value, html }) {
  const spaceInHost = type === 'url' && /^\w+:\/+a b/.test(value);
  const farStep = type === 'datetime-local' && /12024-\S+[T ][\d:]+\./.test(html + value);
  return spaceInHost || farStep;
}

test('agrees with Chromium on generated pairs of control and value', async (t) => {
  t.mock.method(console, 'error', () => {});
  const pairs = fc.sample(pair, { seed: 8, numRuns: runLength(1500, 12_000) });
  const page = await open(await serve({ '/': htmlPage('<div id="bare"></div><div id="stage"></div>') }));
  const inPage = await page.evaluate(
    ([all, flags]) =>
      all.map(({ html, value }) => {
        console.error = () => {};
        const [bare, stage] = [document.querySelector('#bare'), document.querySelector('#stage')];
        bare.innerHTML = html;
        stage.innerHTML = `<v-form>${html}</v-form>`;
        const [control] = [bare, stage].map((root) => Object.assign(root.querySelector('[name=x]'), { value }));
        const { state, value: values } = stage.firstChild;
        return {
          held: control.value,
          flags: flags.filter((flag) => control.willValidate && control.validity[flag]),
          messages: state.$messages,
          values,
        };
      }),
    [pairs, Object.keys(FLAGS)],
  );

  const differences = [];
  let invalid = 0;
  for (const [at, { type, html, value, barred }] of pairs.entries()) {
    const { held, messages, values } = inPage[at];
    // Ours is the stricter `required`, in the page too.
    const isOnlySpace = /^\s+$/.test(held) && html.includes('required') && !barred && type !== 'password';
    const flags = isOnlySpace ? ['valueMissing'] : inPage[at].flags;
    const form = formFromHtml(html);
    const result = await form.validate(
      new URLSearchParams(barred === 'disabled' ? {} : { x: held.replaceAll('\n', '\r\n') }),
    );
    const keys = Object.keys(result.messages.x ?? {});
    const ownFlags = Object.keys(FLAGS).filter((flag) => FLAGS[flag].some((key) => keys.includes(key)));
    // What the browser would not even hold must not pass.
    const discarded = value.trim() && !held && barred !== 'disabled' && !/^(text|password|email|url)$/.test(type);
    try {
      assert.deepEqual([ownFlags, result.messages, result.values], [flags, messages, values]);
      if (discarded) assert.equal((await form.validate({ x: value })).valid, false);
    } catch {
      if (!isKnownDifference(pairs[at]))
        differences.push(`${html} ${JSON.stringify([value, held])}: Chromium ${flags}, server ${keys}`);
    }
    invalid += !result.valid;
  }
  assert.deepEqual(differences.slice(0, 20), []);
  assert.ok(invalid > pairs.length / 6 && invalid < (pairs.length * 5) / 6, `${invalid} invalid`);
});

test('is exact where Chromium lets a number a hair off its step pass', async () => {
  const html = '<form><input name="x" type="number" step="0.1" min="0" value="0.30000000000000004"></form>';
  const page = await open(await serve({ '/': htmlPage(html) }));
  assert.equal(await page.locator('form:valid').count(), 1);
  assert.deepEqual(Object.keys((await formFromHtml(html).validate({ x: '0.30000000000000004' })).messages.x), ['step']);
});

test('gives the keys, messages and values of the page for a whole form', async () => {
  const html = `<v-form><form>
    <v-validate rules="required|min:3" label="Given" messages='{"min":"{field} is short"}'><input name="a" value="x"></v-validate>
    <v-validate rules="confirmed:a"><label>Again * <input name="b"><v-field-messages>Fine</v-field-messages></label></v-validate>
    <v-validate auto-label><label>Loose</label><input name="c" required></v-validate>
    <label for="d">Far</label><select id="d" name="d" required><option value="">None<option>a</select><v-field-messages name="d"><b slot="required">Pick  one</b></v-field-messages>
    <fieldset><legend>Pets</legend><label><input type="checkbox" name="e[]" value="cat" checked minlength="2">Cat</label><input type="checkbox" name="e[]" value="dog"></fieldset>
    <div role="radiogroup" aria-label="Size"><input type="radio" name="f.g" required><input type="radio" name="f.g"></div>
    <v-validate rules="required"><input type="hidden" name="h"><button type="button" aria-label="Colour"></button></v-validate>
    <input type="hidden" name="i" value="0"><input type="checkbox" name="i" value="1" aria-labelledby="d" checked><input name="j[0]" type="number" value="4" max="3">
  </form></v-form>`;
  const page = await open(await serve({ '/': htmlPage(html) }));
  const { body, ...expected } = await page.evaluate(() => {
    const { form, errors, state, value } = document.querySelector('v-form');
    return { body: [...new FormData(form)], valid: state.$valid, errors, messages: state.$messages, values: value };
  });
  assert.equal(Object.keys(expected.errors).length, 8);
  assert.deepEqual(await formFromHtml(html).validate(new URLSearchParams(body)), { ...expected, submitter: null });
});
