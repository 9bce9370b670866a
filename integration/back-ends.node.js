// The manual's page for back ends, with its code for each in the real framework.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { onPath } from '../test/support/browsers.js';
import { recipe } from '../test/support/recipes.js';
import { codeBlocks, htmlPage, serve, useBrowser } from '../test/support/site.js';
import { djangoSignup, railsSignup, serveAspNet } from './backends/run.js';

const open = useBrowser();
const manual = readFileSync('docs/guide/back-ends.md', 'utf8');
const [example] = await codeBlocks('docs/guide/back-ends.md', 'html');
const AUTO = '<script type="module" src="/dist/browser/auto.js"></script>';

/** `ask` gives the status and the body with which the framework answers. */
async function signUp(html, ask, messages) {
  const route = (action) => async (body, response) => {
    const [status, text] = await ask(action, response.req.method, response.req.url, body);
    response.statusCode = status;
    return text;
  };
  const routes = { '/free': route('free'), '/signup': route('signup'), '/welcome': 'Welcome' };
  const page = await open(await serve({ '/': htmlPage(html, AUTO), ...routes }));
  const sees = (text) => page.locator('v-form').getByText(text).waitFor();
  await page.getByLabel('Name').fill('ada');
  await page.getByLabel('Email').fill('ann@example');
  await sees('Name cannot be used. Try another.');
  await page.getByLabel('Name').fill('ann');
  await page.keyboard.press('Enter');
  for (const message of messages) await sees(message);
  assert.equal(await page.locator('[aria-invalid=true]').getAttribute('type'), 'email');
  await page.getByLabel('Email').fill('ann@example.com');
  await page.keyboard.press('Enter');
  await page.getByText('Welcome').waitFor();
}

test('Django answers for a field, and its errors show', () =>
  signUp(example, (...request) => JSON.parse(djangoSignup(recipe(manual, 'Django'), ...request)), [
    'Enter a valid email address.',
    'Nothing was saved.',
  ]));

test('Rails answers for a field, and its errors show', () =>
  signUp(
    example.replace(/name="(\w+)"/g, 'name="member[$1]"'),
    (...request) => JSON.parse(railsSignup(recipe(manual, 'Rails'), ...request)),
    ['is invalid', 'Nothing was saved.'],
  ));

test('ASP.NET Core', { skip: !onPath('dotnet') && 'needs the .NET SDK' }, async (t) => {
  const address = await serveAspNet(t, `using Microsoft.AspNetCore.Mvc;\n${recipe(manual, 'ASP.NET')}`);

  await t.test('answers for a field, and its errors show', () => {
    const ask = async (_, method, path, text) => {
      const response = await fetch(address + path, { method, body: text ? new URLSearchParams(text) : undefined });
      return [response.status, await response.text()];
    };
    return signUp(example, ask, ['Add a domain.']);
  });

  await t.test("and the page give the same errors for a model's attributes", async () => {
    const page = await open('about:blank');
    await page.route('**/*.global.js', (route) => route.fulfill({ path: 'dist/v-form-elements.global.js' }));
    await page.goto(`${address}/Apply`);
    const errorsFor = (Input) =>
      page.locator('v-form').evaluate(async (form, values) => {
        form.setValues({ Input: values });
        const { errors } = await form.validate();
        const response = await fetch('', { method: 'POST', body: new URLSearchParams(new FormData(form.form)) });
        return [errors, await response.json()];
      }, Input);
    const right = {
      Name: 'ann',
      Again: 'ann',
      Age: 18,
      Email: 'a@example.com',
      Phone: '+1 (555) 010 x12',
      Terms: 'true',
    };
    const [inPage, onServer] = await errorsFor({
      Name: 'a',
      Again: 'b',
      Age: 17,
      Email: 'a',
      Phone: 'call',
      Terms: 'false',
    });
    assert.deepEqual([inPage, Object.keys(inPage).length], [onServer, 6]);
    assert.deepEqual(await errorsFor(right), [{}, {}]);
    assert.deepEqual((await errorsFor({ ...right, Name: 'ada', Again: 'ada' }))[0], { 'Input.Name': 'Taken.' });
    assert.deepEqual(page.problems, []);
  });
});
