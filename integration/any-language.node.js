// The markup outside Node: the JSON Schema in Python, the command in Django and PHP. And the Standard Schema in Hono.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { test } from 'node:test';
import { sValidator } from '@hono/standard-validator';
import Ajv from 'ajv-8/dist/2020.js';
import { Hono } from 'hono';
import { formFromHtml } from 'v-form-elements/server';
import { recipe, runRecipe } from '../test/support/recipes.js';
import { altered, findValid, generateForm, randomOf, TEXTS } from '../test/support/schema-forms.js';
import { codeBlocks, htmlPage, serve, useBrowser, writeFolder } from '../test/support/site.js';

const open = useBrowser();
const [ORDER] = await codeBlocks('docs/reference/any-language.md', 'html');
const [guide, reference] = ['guide/back-ends', 'reference/any-language'].map((page) =>
  readFileSync(`docs/${page}.md`, 'utf8'),
);
const python = (script, args, options) =>
  execFileSync('/usr/bin/python3', ['-B', '-W', 'error::FutureWarning', script, ...args], {
    encoding: 'utf8',
    maxBuffer: 1e8,
    ...options,
  });
const inPython = (cases) =>
  JSON.parse(python('integration/backends/json-schema.py', [], { input: JSON.stringify(cases) }));

/** A project that has installed the package. */
const cwd = writeFolder('tmp/any-language', [
  ['order.html', ORDER],
  ['order.php', recipe(guide, 'In PHP')],
]);
mkdirSync(`${cwd}/node_modules/.bin`, { recursive: true });
symlinkSync(resolve('dist/entries/cli.js'), `${cwd}/node_modules/.bin/v-form-elements`);

test("Python's jsonschema gives Ajv's verdicts on generated forms", async (t) => {
  t.mock.method(console, 'error', () => undefined);
  const cases = [];
  for (let seed = 1; seed <= 150; seed++) {
    const random = randomOf(seed);
    const { html, options, senders } = generateForm(random);
    const form = formFromHtml(html, options);
    const { values } = (await findValid(form, senders)) ?? {};
    if (values)
      cases.push([form.jsonSchema(), [values, ...Array.from({ length: 60 }, () => altered(values, values, random))]]);
  }
  const byAjv = cases.map(([schema, samples]) => {
    const passes = new Ajv({ strict: false }).compile(schema);
    return samples.map((values) => passes(values));
  });
  assert.ok(cases.length > 60 && byAjv.flat().includes(false));
  assert.deepEqual(inPython(cases), byAjv);
});

test('a pattern is read by Python as by the server, on the texts where the two languages differ', async () => {
  const texts = [...TEXTS, '٣', 'é1', '\u00a0', '\x1c', 'a\u2028', '12\n', '_', '{', '$', 'a{,2}'];
  const patterns = [
    '^\\d+$',
    '^\\w+$',
    '\\s',
    '^\\S+$',
    '^.+$',
    '^[^\\s@]+$',
    '^[\\d\\-]{1,3}$',
    '^a{,2}$',
    '\\$|\\x7b',
    '^(?!a)\\D',
    '^[\\s\\S]{2}$',
  ];
  const forms = patterns.map((pattern) =>
    formFromHtml('<form><textarea name="a"></textarea></form>', { rules: { a: { regex: new RegExp(pattern) } } }),
  );
  const samples = texts.map((a) => ({ a }));
  const byServer = await Promise.all(
    forms.map((form) => Promise.all(samples.map(async (values) => (await form.validate(values)).valid))),
  );
  assert.deepEqual(
    forms.flatMap((form) => form.jsonSchema()['x-unchecked'] ?? []),
    [],
  );
  assert.deepEqual(inPython(forms.map((form) => [form.jsonSchema(), samples])), byServer);
});

test("the manual's Python sample holds values to the schema", () => {
  execFileSync('sh', ['-c', 'node_modules/.bin/v-form-elements schema order.html > order.schema.json'], { cwd });
  const values = { name: 'Ann', gift: true, comment: '', lines: [{ qty: 0 }] };
  writeFileSync(
    `${cwd}/sample.py`,
    `import json\nvalues = json.loads('${JSON.stringify(values)}')\n${recipe(reference, 'In Python')}\nprint(json.dumps(sorted(problems)))`,
  );
  assert.deepEqual(JSON.parse(python('sample.py', [], { cwd })), [
    "'greeting' is a required property",
    '0 is less than the minimum of 1',
  ]);
});

/** `post` gives the status and the JSON with which a back end answers a body. */
async function enforcesMarkup(post) {
  const AUTO = '<script type="module" src="/dist/browser/auto.js"></script>';
  const page = await open(await serve({ '/': htmlPage(ORDER, AUTO) }));
  await page.getByLabel('Name').fill('Zoë');
  await page.getByLabel('It is a gift').check();
  await page.getByLabel('Greeting').fill('Hi & bye');
  await page.getByRole('button', { name: 'Add a line' }).click();
  for (const at of [0, 1])
    await page
      .getByLabel('Quantity')
      .nth(at)
      .fill(`${at + 1}`);
  const [body, values] = await page
    .locator('v-form')
    .evaluate((form) => [String(new URLSearchParams(new FormData(form.form))), form.value]);
  assert.deepEqual(await post(body), [200, values]);
  const errors = { greeting: 'Greeting is required.', 'lines[1].qty': 'Quantity must be 1 or more.' };
  assert.deepEqual(await post(body.replace(/greeting=[^&]*/, 'greeting=').replace(/=2$/, '=0')), [422, { errors }]);
  assert.deepEqual(await post('name=Ann&comment='), [422, { errors: { lines: 'lines must have at least 1 row.' } }]);
}

test('Django enforces the markup, with its rows and its condition', () =>
  enforcesMarkup((body) => {
    const script = resolve('integration/backends/django-order.py');
    const [status, text] = JSON.parse(python(script, [recipe(guide, 'In Django'), body], { cwd }));
    return [status, JSON.parse(text)];
  }));

test('PHP enforces the markup, with its rows and its condition', async (t) => {
  const server = spawn('php', ['-S', '127.0.0.1:0'], { cwd });
  t.after(() => server.kill());
  const { value: line } = await createInterface(server.stderr)[Symbol.asyncIterator]().next();
  const address = /http:\/\/[\d.:]+/.exec(line)[0];
  await enforcesMarkup(async (body) => {
    const response = await fetch(`${address}/order.php`, { method: 'POST', body: new URLSearchParams(body) });
    return [response.status, await response.json()];
  });
});

test("Hono's validator takes the form, for a post and for JSON", async () => {
  const app = new Hono();
  const form = formFromHtml(ORDER);
  runRecipe(reference, 'A Standard Schema', { app, form, sValidator });
  app.post('/json', sValidator('json', form), (context) => context.json(context.req.valid('json')));
  const values = { name: 'Ann', gift: false, comment: '', lines: [{ qty: 2 }] };
  const post = (body) => app.request('/order', { method: 'POST', body: new URLSearchParams(body) });
  const asJson = await app.request('/json', {
    method: 'POST',
    body: JSON.stringify(values),
    headers: { 'content-type': 'application/json' },
  });
  assert.deepEqual(
    [await (await post('name=Ann&comment=&lines[0].qty=2')).json(), await asJson.json()],
    [values, values],
  );
  const refused = await post('name=Ann&comment=&lines[0].qty=0');
  assert.deepEqual(
    [refused.status, (await refused.json()).error],
    [400, [{ message: 'Quantity must be 1 or more.', path: ['lines', 0, 'qty'] }]],
  );
});
