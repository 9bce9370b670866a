// Each framework really refuses what the page sends, and its messages must reach their fields.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { body as check, validationResult } from 'express-validator';
import { z } from 'zod';
import { onPath } from '../test/support/browsers.js';
import { GLOBAL_SCRIPT, htmlPage, serve, useBrowser } from '../test/support/site.js';
import { pythonErrors, railsErrors, serveAspNet } from './backends/run.js';

const open = useBrowser();

/** `refuse` is given the query string that the page sends, and gives the JSON of the answer. */
async function errorsFrom(values, refuse) {
  const inputs = Object.entries(values).map(([name, value]) => `<input name="${name}" value="${value}">`);
  const html = htmlPage(`<v-form auto-messages><form>${inputs.join('')}</form></v-form>`, GLOBAL_SCRIPT);
  const save = (body, response) => ((response.statusCode = 422), refuse(body));
  const page = await open(await serve({ '/': html, '/save': save }));
  await page.locator('v-form').evaluate((form) => {
    form.addEventListener('valid-submit', ({ detail }) =>
      detail.waitUntil(fetch('/save', { method: 'POST', body: new URLSearchParams(detail.formData) })),
    );
    form.form.requestSubmit();
  });
  await page.waitForFunction(() => !document.querySelector('v-form').state.$valid);
  return page.locator('v-form').evaluate((form) => form.errorBag);
}

const objectIn = (body) => Object.fromEntries(new URLSearchParams(body));
const python = (name) => (body) => pythonErrors(name, body);

const expressValidator = (shape) => async (body) => {
  const request = { body: objectIn(body) };
  await check('password').isLength({ min: 12 }).withMessage('Too short.').run(request);
  return JSON.stringify({ errors: validationResult(request)[shape]() });
};

const CASES = [
  [
    'a Django formset with a deleted row',
    {
      'form-TOTAL_FORMS': 3,
      'form-INITIAL_FORMS': 3,
      'form-0-qty': 1,
      'form-0-DELETE': 'on',
      'form-1-qty': 1,
      'form-1-DELETE': '',
      'form-2-qty': 'x',
    },
    python('formset'),
    { 'form-2-qty': ['Enter a whole number.'] },
  ],
  [
    'a Django form with a prefix',
    { 'billing-qty': 'x' },
    python('prefix'),
    { 'billing-qty': ['Enter a whole number.'] },
  ],
  ['Django REST framework', { email: 'a@example.com' }, python('rest_framework'), { email: ['Taken.'] }],
  [
    'Rails',
    { 'post[tag_ids][]': '', 'post[category_ids][]': '' },
    () => railsErrors(),
    { 'post[tag_ids][]': ["can't be blank"], 'post[category_ids][]': ["can't be blank"] },
  ],
  ['express-validator, as a list', { password: 'hunter2' }, expressValidator('array'), { password: ['Too short.'] }],
  ['express-validator, as a map', { password: 'hunter2' }, expressValidator('mapped'), { password: ['Too short.'] }],
  [
    'Zod',
    { password: 'hunter2' },
    (body) => {
      const { error } = z
        .object({ password: z.string().min(12, 'Too short.') })
        .safeParse(objectIn(body), { reportInput: true });
      return JSON.stringify({ issues: error.issues });
    },
    { password: ['Too short.'] },
  ],
];

for (const [title, values, refuse, errors] of CASES)
  test(title, async () => assert.deepEqual(await errorsFrom(values, refuse), errors));

test('FastAPI', async () => {
  assert.match(
    JSON.stringify(await errorsFrom({ age: 'x' }, python('fastapi'))),
    /^{"age":\["[^"]*valid integer[^"]*"]}$/,
  );
});

test(
  "the words of ASP.NET's JSON parser are not shown",
  { skip: !onPath('dotnet') && 'needs the .NET SDK' },
  async (t) => {
    const address = await serveAspNet(
      t,
      `using Microsoft.AspNetCore.Mvc;
    public record Guest(int Age);
    [ApiController] public class GuestsController : ControllerBase { [HttpPost("/guests")] public void Add(Guest guest) {} }`,
    );
    const refuse = async (body) => {
      const request = {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(objectIn(body)),
      };
      return (await fetch(`${address}/guests`, request)).text();
    };
    assert.deepEqual(await errorsFrom({ age: 'x' }, refuse), { age: ['age is not valid.'] });
  },
);
