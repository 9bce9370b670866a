// What renderForm gives back of secrets and of hidden inputs.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { formFromHtml, renderForm } from 'v-form-elements/server';
import { MISTYPED_CARDS, NO_SECRETS, SECRETS, WITH_SECRETS } from '../support/secrets.js';

async function roundTrip(controls, body) {
  const html = `<form>${controls}</form>`;
  return renderForm(html, await formFromHtml(html).validate(new URLSearchParams(body))).slice(6, -7);
}

const comesBack = async ([html, text]) =>
  (await roundTrip(html, { [/name="(.*?)"/.exec(html)[1]]: text })).includes(text);

async function thoseThatComeBack(cases) {
  const verdicts = await Promise.all(cases.map(comesBack));
  return cases.filter((_, at) => verdicts[at]);
}

test('a secret is never written, whether it is known by its name, its label, its autocomplete or its shape', async () => {
  const ofKits = ['<sl-input name="a" type="password"></sl-input>', '<x-box name="a"><input type="password"></x-box>'];
  assert.deepEqual(await thoseThatComeBack([...SECRETS, ...ofKits.map((html) => [html, 'hunter2'])]), []);
  assert.doesNotMatch(renderForm('<form><input name="pin"></form>', { values: { pin: 1234 } }), /1234/);
});

test('what is only like a secret comes back', async () => {
  assert.deepEqual(await thoseThatComeBack(NO_SECRETS), NO_SECRETS);
});

test('a secret number costs a text only that number, and a mistyped one comes back to be mended', async () => {
  for (const [text, rest] of [...WITH_SECRETS, ...MISTYPED_CARDS.map((number) => [number, number])])
    assert.equal(await roundTrip('<input name="a">', { a: text }), `<input value="${rest}" name="a">`);
});

for (const [what, controls, body, expected] of [
  ['a secret that was changed is emptied', '<input name="iban" value="old">', 'iban=new', '<input name="iban" value>'],
  ["the markup's own secret stays", '<input name="iban" value="old">', 'iban=old'],
  [
    'a choice comes back whatever it is called',
    '<input name="pin" type="checkbox" autocomplete="off">',
    'pin=on',
    '<input checked name="pin" type="checkbox" autocomplete="off">',
  ],
  ["a card's expiry is not chosen", '<select name="m" autocomplete="cc-exp-month"><option>1<option>2</select>', 'm=2'],
  [
    "a picker's id comes back with its name",
    '<input name="payee" value="Al"><input type="hidden" name="payee_id" value="1" autocomplete="off">',
    'payee=Bo&payee_id=4111111111111111',
    '<input name="payee" value="Bo"><input type="hidden" name="payee_id" value="4111111111111111" autocomplete="off">',
  ],
  [
    "an editor's text comes back in its hidden input",
    '<input type="hidden" name="body"><trix-editor></trix-editor>',
    'body=<b>Hi</b>',
    '<input value="&lt;b&gt;Hi&lt;/b&gt;" type="hidden" name="body"><trix-editor></trix-editor>',
  ],
  [
    'each hidden item of a list comes back in its place',
    '<input type="hidden" name="k[]" value="1"><input name="k[]" value="a"><input type="hidden" name="k[]" value="2">',
    'k[]=3&k[]=b&k[]=4',
    '<input type="hidden" name="k[]" value="3"><input name="k[]" value="b"><input type="hidden" name="k[]" value="4">',
  ],
  ['a hidden card number is not written', '<input type="hidden" name="n">', 'n=4111111111111111'],
  ...'_token _csrf csrfmiddlewaretoken authenticity_token __RequestVerificationToken _wpnonce form_key user[_token]'
    .split(' ')
    .map((name) => [
      `the token ${name} stays the page's`,
      `<input type="hidden" name="${name}" value="new">`,
      { [name]: 'old' },
    ]),
])
  test(what, async () => assert.equal(await roundTrip(controls, body), expected ?? controls));

test('a hidden input that was not sent keeps its value', async () => {
  assert.match(
    await roundTrip('<input type="hidden" name="v" value="3">', ''),
    /^<input type="hidden" name="v" value="3">/,
  );
});
