import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { chromium } from 'playwright';
import { chromiumOptions } from '../../support/browsers.js';
import { htmlPage, serve } from '../../support/site.js';

// Playwright turns the back/forward cache off unless it is told not to.
const browser = await chromium.launch({ ...chromiumOptions(), ignoreDefaultArgs: ['--disable-back-forward-cache'] });
after(() => browser.close());

async function open(attributes, answer = () => 'Thanks') {
  const requests = [];
  const html = `<v-form><form action="/send" ${attributes}><input name="a" value="1"><button>Send</button></form></v-form>`;
  const site = await serve({
    '/': htmlPage(html, '<script type="module" src="/dist/browser/auto.js"></script>'),
    '/send': (body, response) => (requests.push(body), answer(response)),
  });
  const page = await browser.newPage();
  await page.goto(site);
  await page.locator('v-form').evaluate((form) => form.settled);
  const { x, y } = await page.getByRole('button').boundingBox();
  const click = async (count) => {
    // Not by a locator, which waits in vain for the end of a navigation that got a 204.
    await page.mouse.click(x + 5, y + 5);
    for (let tries = 0; tries < 200 && requests.length < count; tries++) await page.waitForTimeout(25);
    await page.waitForTimeout(200);
    return requests.length;
  };
  return { page, click };
}

const noContent = (response) => void (response.statusCode = 204);

test('a page that Back takes from the cache can post again', async () => {
  const { page, click } = await open('method="post"');
  await page.evaluate(() => (window.isSamePage = true));
  await click(1);
  await page.getByText('Thanks').waitFor();
  await page.evaluate(() => void setTimeout(() => history.back()));
  // Playwright does not follow a page into that cache, so it is asked directly.
  const devtools = await page.context().newCDPSession(page);
  const run = async (expression) =>
    (await devtools.send('Runtime.evaluate', { expression }).catch(() => ({}))).result?.value;
  const until = async (expression) => {
    for (let tries = 0; !(await run(expression)); tries++) {
      assert.ok(tries < 400, expression);
      await new Promise((resolve) => setTimeout(resolve, 25));
    }
  };
  await until("window.isSamePage && !document.querySelector('v-form').state.$submitting");
  await run("document.querySelector('button').click()");
  await until("document.body.textContent === 'Thanks'");
});

test('after a download, an edit lets go', async () => {
  const { page, click } = await open(
    'method="post"',
    (response) => void response.setHeader('content-disposition', 'attachment'),
  );
  await Promise.all([page.waitForEvent('download'), click(1)]);
  assert.equal(await click(1), 1);
  await page.locator('input').fill('2');
  assert.equal(await click(2), 2);
});

for (const attributes of ['method="get"', 'method="post" target="_blank"'])
  test(`a form with ${attributes} may be sent again at once`, async () => {
    const { click } = await open(attributes, noContent);
    assert.deepEqual([await click(1), await click(2)], [1, 2]);
  });
