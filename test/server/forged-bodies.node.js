// The converse of whole-forms.node.js. A body that Chromium really sent is altered into ones that no use of its form
// could send. Each is refused, or gives the same values as before.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { build } from 'esbuild';
import fc from 'fast-check';
import { formFromHtml } from 'v-form-elements/server';
import { GLOBAL_SCRIPT, htmlPage, serve, useBrowser } from '../support/site.js';
import { runLength } from '../support/runs.js';

const open = useBrowser();
const pick = (...choices) => fc.constantFrom(...choices);
const KIT = ['select', 'option', 'radio', 'radio-group', 'checkbox'];

const box = (type, value, more = '') => `<input type="${type}" name="#" value="${value}" ${more}>`;
const choices = (tag) =>
  `<${tag} value="a">A</${tag}><${tag} value="b">B</${tag}><${tag} value="d" disabled>D</${tag}>`;

/** `#` is the name. Each posts one value at most, and so can be a cell of a column. */
const CELLS = [
  '<input type="number" name="#" value="1" max="3">',
  '<input type="number" name="#" value="1" max="900">',
  '<input name="#" value="a" maxlength="2">',
  '<input name="#" value="50" disabled>',
  '<input type="range" name="#" max="10" readonly>',
  `<select name="#">${choices('option')}</select>`,
  '<select name="#"><option>d</select>',
  `<input name="#" value="50" disabled>${box('hidden', 50)}`,
];
const FIELDS = [
  ...CELLS,
  `<select name="#" multiple>${choices('option')}</select>`,
  `<select name="#" disabled>${choices('option')}</select>${box('hidden', 'a')}`,
  box('radio', 'a') + box('radio', 'b') + box('radio', 'd', 'disabled'),
  box('hidden', 0) + box('checkbox', 1),
  box('checkbox', 'a', 'checked disabled') +
    box('hidden', 'a') +
    box('checkbox', 'b') +
    box('checkbox', 'd', 'disabled'),
  box('hidden', '') + box('checkbox', 'a') + box('checkbox', 'b'),
  `<sl-select name="#" value="a">${choices('sl-option')}</sl-select>`,
  `<sl-select name="#" value="a b" multiple>${choices('sl-option')}</sl-select>`,
  `<sl-radio-group name="#" value="b">${choices('sl-radio')}</sl-radio-group>`,
  '<sl-checkbox name="#" value="a" checked></sl-checkbox>',
];
const AROUND = ['@', '@', '<p data-vf-when="lead">@</p>', '<p data-vf-when="!lead">@</p>'];

const field = fc.tuple(pick(...AROUND), pick(...FIELDS)).map(([around, html]) => around.replace('@', html));
const listOf = (cell, names) => {
  const row = fc.tuple(cell, cell);
  return fc.record({ names: fc.constant(names), saved: fc.array(row, { minLength: 1, maxLength: 3 }), template: row });
};
const form = fc.record({
  fields: fc.array(field, { minLength: 1, maxLength: 3 }),
  list: fc.oneof(
    listOf(field, 'l[§].%'),
    listOf(field, 'l[§][%]'),
    listOf(field, 'l-§-%'),
    listOf(pick(...CELLS), '%[]'),
  ),
  acts: fc.array(fc.nat(1000), { maxLength: 8 }),
});

const BUTTONS = '<button type="button" data-vf-up></button><button type="button" data-vf-remove></button>';

function htmlOf({ fields, list: { names, saved, template } }) {
  const row = (cells, key, id) =>
    `<div>${[box('hidden', id), ...cells].map((html, at) => html.replaceAll('#', names.replace('§', key).replace('%', ['id', 'p', 'q'][at]))).join('')}${BUTTONS}</div>`;
  return `<v-form><form action="/post" method="post" target="frame"><input type="checkbox" name="lead">
    ${fields.map((html, at) => html.replaceAll('#', `f${at}`)).join('')}
    <v-rows name="${names.startsWith('l') ? 'l' : 'id'}" max="4">${saved.map((cells, at) => row(cells, at, 70 + at)).join('')}
    <template>${row(template, 0, '')}</template><button type="button" data-vf-add></button></v-rows>
    <button name="act" value="delete" disabled></button><button id="go" name="act" value="save"></button></form></v-form>`;
}

/** Runs in the page. Returns what the controls that are then there can never send, by the browser's own account. */
async function useAndSubmit([html, acts]) {
  const stage = document.querySelector('#stage');
  const settle = async () => {
    for (let round = 0; round < 3; round++) {
      await Promise.all([...stage.querySelectorAll('*')].map(({ updateComplete }) => updateComplete));
      await stage.firstChild.settled;
      await new Promise((resolve) => setTimeout(resolve));
    }
  };
  stage.innerHTML = html;
  await settle();
  for (const act of acts) {
    const usable = stage.querySelectorAll('[type=button], input:is([type=checkbox], [type=radio]):enabled');
    usable[act % usable.length].click();
    await stage.firstChild.settled;
  }
  await settle();
  stage.querySelector('#go').click();
  const controls = [...stage.querySelectorAll('[name]:not(v-rows, button)')];
  const never = (control) => {
    const offered = [...control.querySelectorAll('[value], option')].filter(({ disabled }) => !disabled);
    if (control.max) return [String(+control.max + 1)];
    if (control.maxLength > 0) return ['x'.repeat(control.maxLength + 1)];
    const unoffered = ['a', 'd'].filter((text) => offered.length && !offered.some(({ value }) => value === text));
    return [
      'forged',
      ...unoffered,
      ...(control.disabled && /radio|checkbox/.test(control.type) && !control.checked ? [control.value] : []),
    ];
  };
  return controls.map((control) => ({
    name: control.name,
    isSent: !control.matches(':disabled, [disabled]') && (!/radio|checkbox/.test(control.type) || control.checked),
    never: never(control),
  }));
}

/** Each alteration, as its kind and a new list of entries. */
function* alterations(entries, controls) {
  const counts = new Map();
  for (const { name, isSent, never } of controls) {
    const own = [...entries.keys()].filter((at) => entries[at][0] === name);
    const at = own[counts.get(name) ?? 0];
    if (isSent) counts.set(name, (counts.get(name) ?? 0) + 1);
    const isColumn = name.endsWith('[]');
    for (const text of never) {
      if (isSent && at !== undefined) yield ['replaced', entries.with(at, [name, text])];
      // A value beside those of a column may pass for that of a further row.
      if (!isColumn || !isSent)
        yield [isSent ? 'added' : 'unsent', entries.toSpliced(at ?? entries.length, 0, [name, text])];
    }
  }
  const ids = [...entries.keys()].filter((at) => /\bid\b/.test(entries[at][0]));
  const saved = ids.filter((at) => entries[at][1]);
  for (const at of saved) yield ['respelt id', entries.with(at, [entries[at][0], `0${entries[at][1]}`])];
  for (const at of saved.length ? ids : [])
    if (at !== saved[0]) yield ['repeated id', entries.with(at, [entries[at][0], entries[saved[0]][1]])];
  const lastRow = new RegExp(`^(l.)${ids.length - 1}\\b`);
  const moved = (key) =>
    entries.flatMap(([name, text]) => (lastRow.test(name) ? [[name.replace(lastRow, `$1${key}`), text]] : []));
  if (moved(0).length) {
    yield ['gap', [...entries.filter(([name]) => !lastRow.test(name)), ...moved(999)]];
    yield ['too many rows', [...entries, ...[5, 6, 7, 8].flatMap(moved)]];
  }
  yield ['disabled button', entries.map(([name, text]) => [name, name === 'act' ? 'delete' : text])];
  yield ['unknown name', [...entries, ['admin', '1']]];
}

test('a body that no use of its form could send is refused, or the altered part is not in the values', async () => {
  const contents = KIT.map((name) => `import '@shoelace-style/shoelace/dist/components/${name}/${name}.js';`).join('');
  const { outputFiles } = await build({ stdin: { contents, resolveDir: '.' }, bundle: true, write: false });
  let onPost;
  const page = await open(
    await serve({
      '/': htmlPage(
        '<div id="stage"></div><iframe name="frame"></iframe>',
        `<script src="/kit.js"></script>${GLOBAL_SCRIPT}`,
      ),
      '/kit.js': outputFiles[0].text,
      '/post': (body, response) => {
        response.statusCode = 204;
        onPost([...new URLSearchParams(body)]);
      },
    }),
  );
  const faults = [];
  const tried = {};
  const numRuns = runLength(50, 200);
  for (const each of fc.sample(form, { seed: Number(process.env.MODEL_SEED ?? 31), numRuns })) {
    const html = htmlOf(each);
    const posted = new Promise((resolve) => (onPost = resolve));
    const controls = await page.evaluate(useAndSubmit, [html, each.acts]);
    const errorsInPage = await page.locator('v-form').evaluate(({ errors }) => errors);
    assert.deepEqual(errorsInPage, {}, html);
    const entries = await posted;
    const server = formFromHtml(html);
    const send = (all) => server.validate(new URLSearchParams(all));
    const fault = (kind, all, found) =>
      faults.push([kind, html, JSON.stringify(entries), JSON.stringify(all), JSON.stringify(found)].join('\n'));
    const honest = await send(entries);
    if (!honest.valid) fault('honest', [], honest.errors);
    for (const [kind, altered] of alterations(entries, controls)) {
      const result = await send(altered);
      tried[kind] = (tried[kind] ?? 0) + 1;
      if (result.valid && !isDeepStrictEqual(result, honest)) fault(kind, altered, result.values);
    }
  }
  assert.equal(
    faults.length,
    0,
    faults
      .sort((a, b) => a.length - b.length)
      .slice(0, 3)
      .join('\n\n'),
  );
  assert.ok(
    Object.keys(tried).length === 9 && Object.values(tried).every((count) => count > numRuns / 10),
    JSON.stringify(tried),
  );
});
