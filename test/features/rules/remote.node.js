import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { formFromHtml } from 'v-form-elements/server';
import { htmlPage, serve, useBrowser } from '../../support/site.js';

const open = useBrowser();
const UNCHECKED = 'User could not be checked. Try again.';
const REFUSED = 'User cannot be used. Try another.';
const markup = (attributes) => `<v-form auto-messages><form><label>User <input name="user" ${attributes}></label>
  <input name="country" value="G B"><input type="checkbox" name="tags[]" value="a" checked></form></v-form>`;

/** The server answers by the value: `status body`, or not at all for `slow`. */
async function start(attributes, routes) {
  const requests = [];
  const answer = async (body, response) => {
    const { url, method } = response.req;
    const request = { text: `${method} ${url} ${body}`.trim() };
    requests.push(request);
    const value = new URLSearchParams(body || url.split('?')[1]).get('user') ?? '200';
    if (value === 'slow') return new Promise(() => response.on('close', () => (request.isAborted = true)));
    const [, status = 200, text] = /^(?:(\d{3}) ?)?(.*)/.exec(value);
    response.writeHead(+status, +status === 302 ? { location: text } : {});
    return text;
  };
  const page = await open(
    await serve({ '/': htmlPage(markup(attributes)), '/free': answer, '/free/a%2Fb': answer, ...routes }),
  );
  const errorFor = (user) =>
    page.locator('v-form').evaluate(async (form, value) => {
      form.setValues({ user: value });
      return (await form.validate()).errors.user ?? null;
    }, user);
  const errorsFor = async (values) => {
    const errors = [];
    for (const value of values) errors.push(await errorFor(value));
    return errors;
  };
  return { page, requests, errorsFor };
}

test('remote asks once, when the typing pauses, with the other fields, and again when one of those changes', async () => {
  const { page, requests } = await start('data-vf-rules="remote:/free?v=1,country,tags[]"');
  await page.getByLabel('User').pressSequentially('true');
  await page.keyboard.press('Tab');
  await page.locator('v-form').evaluate(async (form) => (await form.settled, form.validate()));
  assert.deepEqual(requests, [{ text: 'GET /free?v=1&user=true&country=G+B&tags%5B%5D=a' }]);
  await page.locator('[name=country]').fill('FR');
  await page.locator('v-form').evaluate((form) => form.settled);
  assert.match(requests[1].text, /country=FR/);
});

test('remote passes only for true, keeps a text as it is, and takes nothing else for a verdict', async () => {
  const { errorsFor } = await start('data-vf-rules="remote:/free"');
  assert.deepEqual(await errorsFor(['true', 'false', '"<b>{field}</b>"']), [null, REFUSED, '<b>{field}</b>']);
  for (const error of await errorsFor(['503 true', '404 false', '200 1', 'null', '{"valid":true}', '<html>', '204']))
    assert.equal(error, UNCHECKED);
});

test('remote aborts what is stale, and gives up on a slow answer', async () => {
  const { page, requests, errorsFor } = await start('data-vf-rules="remote:/free"');
  await page.getByLabel('User').fill('slow');
  while (!requests.length) await sleep(10);
  assert.deepEqual(await errorsFor(['true']), [null]);
  while (!requests[0].isAborted) await sleep(10);
  await page.evaluate(() => globalThis.VFormElements.configure({ timeout: 50 }));
  assert.deepEqual(await errorsFor(['slow']), [UNCHECKED]);
});

test('remote sends nothing to another origin, also by a redirect', async () => {
  let asked = 0;
  const other = await serve({
    '/': (_, response) => (asked++, response.setHeader('access-control-allow-origin', '*'), 'true'),
  });
  const direct = await start(`data-vf-rules="remote:${other}/"`);
  const redirected = await start('data-vf-rules="remote:/free"');
  const errors = [await direct.errorsFor(['a']), await redirected.errorsFor([`302 ${other}/`])];
  assert.deepEqual([errors.flat(), asked], [[UNCHECKED, UNCHECKED], 0]);
});

test("jQuery Validation's and ASP.NET's remote checks take their kind of answer", async () => {
  const jQuery = await start('data-rule-remote="/free" data-msg-remote="Taken."');
  assert.deepEqual(await jQuery.errorsFor(['"true"', 'false', '"Gone."', '500']), [null, 'Taken.', 'Gone.', UNCHECKED]);
  const asp = await start(
    'data-val="true" data-val-remote="Taken." data-val-remote-url="/free" data-val-remote-type="Post" data-val-remote-additionalfields="*.user,*.country"',
  );
  assert.deepEqual(await asp.errorsFor(['false']), ['Taken.']);
  assert.deepEqual(asp.requests, [{ text: 'POST /free user=false&country=G+B' }]);
});

test("Parsley's remote check goes by the status, but not by one that speaks of the server or leads elsewhere", async () => {
  const values = ['200', '404', '503', '401', '302 /login'];
  const plain = await start('data-parsley-remote="/free"', { '/login': 'Sign in' });
  const reverse = await start('data-parsley-remote="/free" data-parsley-remote-reverse="true"', {
    '/login': 'Sign in',
  });
  assert.deepEqual(await plain.errorsFor(values), [null, REFUSED, UNCHECKED, UNCHECKED, UNCHECKED]);
  assert.deepEqual(await reverse.errorsFor(values), [REFUSED, null, UNCHECKED, UNCHECKED, UNCHECKED]);
  const inPath = await start('data-parsley-remote="/free/{value}"');
  assert.deepEqual([await inPath.errorsFor(['a/b']), inPath.requests], [[null], [{ text: 'GET /free/a%2Fb' }]]);
});

test('the server never fetches: it calls the function for the address, and throws without one', async () => {
  for (const attributes of ['data-vf-rules="remote:/free,country"', 'data-parsley-remote="/free"']) {
    assert.throws(() => formFromHtml(markup(attributes)), /"user".*"remote" needs a function for "\/free"/);
    const remote = { '/free': async (user, { values }) => user !== 'ann' || `{field} is taken in ${values.country}.` };
    const form = formFromHtml(markup(attributes), { remote });
    assert.equal((await form.validate({ user: 'bob', country: 'GB' })).valid, true);
    assert.deepEqual((await form.validate({ user: 'ann', country: 'GB' })).errors, { user: '{field} is taken in GB.' });
  }
});
