import assert from 'node:assert/strict';
import { mkdtemp, readFile, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import {
  accessibilityTree,
  axeViolations,
  codeBlocks,
  focusedName,
  GLOBAL_SCRIPT,
  htmlPage,
  serve,
  typeInto,
  useBrowser,
} from '../support/site.js';

const open = useBrowser();
const FIELD =
  '<v-validate rules="required"><label>Name <input name="name"></label><v-field-messages></v-field-messages></v-validate>';
const FORM = `<v-form><form>${FIELD}<button>Go</button></form></v-form>`;
const openHtml = async (html, routes) => open(await serve({ '/': html, ...routes }));
const errorsOf = (page) => page.evaluate(() => document.querySelector('v-form').errors);

for (const [at, name, label, message, text] of [
  [0, 'email', 'Email', 'Email is required.', 'ann@example.com'],
  [1, 'password', 'Password', 'Choose a password.', 'long enough'],
]) {
  test(`the manual's ${name} example blocks an empty submit, says why, and then posts`, async () => {
    const example = (await codeBlocks(at ? 'docs/guide/plain-html.md' : 'README.md', 'html'))[at];
    const posts = [];
    const page = await openHtml(htmlPage(example, at ? GLOBAL_SCRIPT : ''), {
      '/v-form-elements/auto.js': await readFile('dist/browser/auto.js'),
      '/signup': (body) => (posts.push(body), 'Thanks'),
    });
    assert.deepEqual(await axeViolations(page), []);
    await page.getByRole('button').click();
    const tree = await accessibilityTree(page);
    const { name: spoken, description, invalid, required } = tree.find(({ role }) => role === 'textbox');
    assert.deepEqual([spoken, description, invalid, required], [label, message, 'true', true]);
    assert.equal(tree.filter(({ live }) => live === 'polite').length, 1);
    assert.deepEqual([await focusedName(page), posts, await axeViolations(page)], [name, [], []]);

    await page.keyboard.type(text);
    await page.keyboard.press('Enter');
    await page.getByText('Thanks').waitFor();
    assert.deepEqual([posts, page.problems], [[String(new URLSearchParams({ [name]: text }))], []]);
  });
}

test('a name is the label alone, and a group in error is described on each choice', async () => {
  const page = await openHtml(
    htmlPage(`<v-form show="always"><form>
    <v-validate><label>Inside <input name="a" required><v-field-messages></v-field-messages></label></v-validate>
    <label>Around <v-validate><input name="b" required><v-field-messages></v-field-messages></v-validate></label>
    <v-validate><label>Auto <input name="c" required></label><v-field-messages auto-label><label slot="required">Needed</label></v-field-messages></v-validate>
    <v-validate><fieldset><legend>Size</legend><label><input type="radio" name="r" required>S</label><label><input type="radio" name="r">M</label></fieldset><v-field-messages></v-field-messages></v-validate>
    <v-validate label="Pets"><label><input type="checkbox" name="p" required>Cat</label><label><input type="checkbox" name="p">Dog</label><v-field-messages></v-field-messages></v-validate>
  </form></v-form>`),
  );
  const tree = (await accessibilityTree(page)).filter(({ role }) => /^(textbox|radio|checkbox|group)$/.test(role));
  assert.deepEqual(tree.map(({ name, description }) => `${name}: ${description}`).sort(), [
    'Around: Around is required.',
    'Auto: Needed',
    'Cat: Pets is required.',
    'Dog: Pets is required.',
    'Inside: Inside is required.',
    'M: Size is required.',
    'S: Size is required.',
    'Size: Size is required.',
  ]);
});

const LISTEN =
  "(window.heard ??= []); for (const element of document.querySelectorAll('v-form, v-validate')) element.addEventListener('invalid', () => heard.push(element.localName));";
const orders = {
  'the script in <head>, a listener after the markup': [`${FORM}<script>${LISTEN}</script>`, GLOBAL_SCRIPT],
  'the script after the markup, a listener after that': [`${FORM}${GLOBAL_SCRIPT}<script>${LISTEN}</script>`, ''],
  'a deferred script, a listener in a slow module': [
    `${FORM}<script type="module" src="/slow.js"></script>`,
    GLOBAL_SCRIPT.replace('<script', '<script defer'),
  ],
  'the script twice, and the state read early': [
    `${FORM}<script>document.querySelector('v-form').state.name.$name</script><script>${LISTEN}</script>`,
    GLOBAL_SCRIPT + GLOBAL_SCRIPT,
  ],
};
for (const [title, [body, head]] of Object.entries(orders)) {
  test(`the first verdict is heard with ${title}`, async () => {
    const page = await openHtml(htmlPage(body, head), { '/slow.js': () => sleep(100, LISTEN) });
    assert.deepEqual([await page.evaluate('heard'), page.problems], [['v-validate', 'v-form'], []]);
  });
}

test('markup that streams in gives the same form', async () => {
  const html = htmlPage(
    '<v-form><form><select name="s"><option>a|<option selected>b</select><textarea name="t">one| two</textarea></form></v-form>',
  );
  const page = await open(
    await serve({
      '/': async (_, response) => {
        for (const part of html.split('|'))
          await sleep(80, response.write(part + ' '.repeat(part.includes('<title>') ? 1024 : 0)));
        return '';
      },
    }),
  );
  assert.deepEqual(
    await page.evaluate(() => [
      document.querySelector('v-form').value,
      document.querySelector('v-form').state.$modified,
    ]),
    [{ s: 'b', t: 'one two' }, false],
  );
});

test('a rule that a later script defines is not reported, and one that none does is, once', async () => {
  const body =
    '<v-form><form><v-validate rules="later"><input name="a"></v-validate><v-validate rules="never"><input name="b"></v-validate></form></v-form>';
  const page = await openHtml(htmlPage(`${body}<script type="module" src="/slow.js"></script>`), {
    '/slow.js': () => sleep(100, "VFormElements.defineRule('later', () => true)"),
  });
  assert.deepEqual(
    [Object.keys(await errorsOf(page)), page.problems],
    [['b'], ['[v-form-elements] Field "b": unknown rule "never".']],
  );
});

test('it works from file://, with a dictionary loaded before it', async () => {
  const file = join(await mkdtemp(join(tmpdir(), 'v-form-')), 'page.html');
  const scripts = ['dist/locales/de.global.js', 'dist/v-form-elements.global.js'].map(
    (path) => `<script src="${pathToFileURL(path)}"></script>`,
  );
  await writeFile(file, htmlPage(`<div lang="de">${FORM}</div>`, scripts.join('')));
  assert.deepEqual(await errorsOf(await open(pathToFileURL(file).href)), { name: 'Name ist ein Pflichtfeld.' });
});

test('the global script reads the dates whose formats come from a locale', async () => {
  const page = await openHtml(htmlPage('', GLOBAL_SCRIPT));
  const isValid = (text, format) =>
    page.evaluate(
      async (given) => (await window.VFormElements.validate(...given)).valid,
      [text, { date_format: format }],
    );
  for (const [format, real, unreal] of [
    ['PPP', 'February 29th, 2024', 'February 29th, 2023'],
    ['EEE do MMM yyyy', 'Thu 29th Feb 2024', 'Thu 29th Fib 2024'],
    ['h:mm a', '9:05 PM', '13:05 PM'],
  ])
    assert.deepEqual([await isValid(real, format), await isValid(unreal, format)], [true, false], format);
});

test('it works under a strict Content-Security-Policy with Trusted Types', async () => {
  const policy = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'self'; img-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'">`;
  const page = await openHtml(
    htmlPage(
      `<v-form><v-error-summary></v-error-summary>${FIELD}<v-fields schema='[{"name":"b","required":true},{"type":"submit"}]'></v-fields></v-form>`,
      policy + GLOBAL_SCRIPT,
    ),
  );
  await page.getByRole('button').click();
  assert.deepEqual(
    [await page.getByRole('link').allTextContents(), page.problems],
    [['Name is required.', 'b is required.'], []],
  );
});

test('without JavaScript the browser validates', async () => {
  const page = await open(
    await serve({
      '/': htmlPage(
        '<v-form><form action="/sent"><v-validate><input name="a" required></v-validate><button>Go</button></form></v-form>',
      ),
    }),
    { javaScriptEnabled: false },
  );
  await page.getByRole('button').click();
  assert.equal(await page.locator('input:focus').count(), 1);
});

test('values that Back restores are validated', async () => {
  const page = await openHtml(htmlPage(`${FORM}<a href="/away">Away</a>`), { '/away': 'Gone' });
  await typeInto(page.getByLabel('Name'), 'Ann');
  await page.getByRole('link').click();
  await page.getByText('Gone').waitFor();
  await page.goBack();
  await page.locator('v-form.vf-form-valid').waitFor();
  assert.equal(await page.getByLabel('Name').inputValue(), 'Ann');
});

test('Back restores what was typed in a conditional section, and one that stays hidden is not posted', async () => {
  const page = await openHtml(
    htmlPage(`<v-form><form><label><input name="gift" type="checkbox"> Gift</label>
      <label data-vf-when="gift">Note <input name="note"></label>
      <label data-vf-when="!gift">Other <input name="other" required></label></form></v-form><a href="/away">Away</a>`),
    { '/away': 'Gone' },
  );
  await page.getByLabel('Gift').check();
  await typeInto(page.getByLabel('Note'), 'Hello');
  await page.getByRole('link').click();
  await page.getByText('Gone').waitFor();
  await page.goBack();
  await page.locator('v-form.vf-form-valid').waitFor();
  assert.deepEqual(await page.evaluate(() => [...new FormData(document.forms[0])].flat()), [
    'gift',
    'on',
    'note',
    'Hello',
  ]);
});

test('an edit form is filled after a slow load, keeps what was typed meanwhile, and saves after a 422', async () => {
  let finishLoading;
  const loading = new Promise((resolve) => (finishLoading = resolve));
  const saved = [];
  const page = await openHtml(
    htmlPage(`<v-form><form>${FIELD}<label>Town <input name="town"></label><button>Save</button></form></v-form><script>
    const form = document.querySelector('v-form');
    fetch('/record').then((response) => response.json()).then((record) => (form.initialValues = record));
    form.addEventListener('valid-submit', ({ detail }) => detail.waitUntil(fetch('/save', { method: 'POST', body: JSON.stringify(detail.values) })
      .then(async (response) => (response.ok ? form.resetForm({ values: detail.values }) : form.setErrors(await response.json())))));
  </script>`),
    {
      '/record': () => loading,
      '/save': (body, response) => {
        response.statusCode = saved.push(JSON.parse(body)) === 1 ? 422 : 200;
        return '{"name":["Taken"]}';
      },
    },
  );
  await typeInto(page.getByLabel('Town'), 'Oslo');
  finishLoading('{"id":7,"name":"Ann","town":"Rome"}');
  await page.locator('v-form.vf-form-valid').waitFor();
  assert.deepEqual(await page.evaluate('[form.state.name.$modified, form.state.town.$modified]'), [false, true]);
  await page.keyboard.press('Enter');
  await page.getByText('Taken').waitFor();
  await page.locator('[name=name]:focus').waitFor();
  await page.keyboard.press('End');
  await page.keyboard.type('a\n');
  await page.locator('v-form.vf-form-pristine').waitFor();
  assert.deepEqual(saved, [
    { id: 7, name: 'Ann', town: 'Oslo' },
    { id: 7, name: 'Anna', town: 'Oslo' },
  ]);
});

test('of 1,000 forms that are mounted and removed, none is still held', async () => {
  const page = await openHtml(htmlPage('<div id="stage"></div>'));
  await page.evaluate(async (field) => {
    globalThis.VFormElements.defineRule('never-answers', () => new Promise(() => {}));
    const more =
      '<v-validate rules="never-answers|confirmed:name"><input name="b" value="x"></v-validate><never-defined></never-defined><v-field-messages name="b"></v-field-messages>';
    const kinds = [
      `<v-form><form id="f">${field}${more}<v-error-summary></v-error-summary></form></v-form>`,
      `<v-form>${field}${more}</v-form>`,
      `<form>${field}${more}</form>`,
      field,
    ];
    const stage = document.querySelector('#stage');
    Object.assign(globalThis, { references: [], keptControls: [] });
    for (let count = 0; count < 1000; count++) {
      stage.innerHTML = kinds[count % kinds.length];
      const form = stage.firstElementChild;
      globalThis.references.push(new WeakRef(form));
      await (form.settled ? form.validateField('name') : Promise.resolve());
      form.setValues?.({ name: 'x' });
      await null;
      // A control that outlives its form must not keep it.
      if (count % 3 === 0)
        globalThis.keptControls.push(form.querySelector('input').parentNode.removeChild(form.querySelector('input')));
      await null;
    }
    stage.replaceChildren();
  }, FIELD);
  let held;
  for (let tries = 0; tries < 20 && held !== 0; tries++) {
    await sleep(50);
    await page.requestGC();
    held = await page.evaluate('references.filter((reference) => reference.deref()).length');
  }
  assert.equal(held, 0);
});

test('with no stylesheet, an error has a bar beside it in forced colours, and only then', async () => {
  const page = await openHtml(htmlPage(FORM));
  await page.getByRole('button').click();
  const bar = () => page.locator('[part=error]').evaluate((line) => getComputedStyle(line).borderInlineStartStyle);
  assert.equal(await bar(), 'none');
  await page.emulateMedia({ forcedColors: 'active' });
  assert.equal(await bar(), 'solid');
});
