// A real Nuxt app, built for production.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { test } from 'node:test';
import { useBrowser } from '../test/support/site.js';

const open = useBrowser();

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

test('constant rules and schemas arrive, and text typed before hydration is kept', async (context) => {
  const options = {
    cwd: 'integration/nuxt-app',
    env: { ...process.env, NUXT_TELEMETRY_DISABLED: '1', HOST: '127.0.0.1', PORT: await freePort() },
  };
  execFileSync(process.execPath, ['../node_modules/nuxt/bin/nuxt.mjs', 'build'], options);
  const server = spawn(process.execPath, ['.output/server/index.mjs'], options);
  context.after(() => server.kill());
  await once(server.stdout, 'data');

  const page = await open('about:blank');
  let hydrate;
  const typed = new Promise((resolve) => (hydrate = resolve));
  await page.route('**/*.js', (route) => typed.then(() => route.continue()));
  await page.goto(`http://127.0.0.1:${options.env.PORT}/`, { waitUntil: 'commit' });
  await page.getByLabel('Note').fill('Early');
  await page.getByLabel('Code').fill('Too');
  hydrate();
  await page.locator('body[data-hydrated]').waitFor();

  await page.getByRole('button').click();
  assert.deepEqual(
    await page.locator('v-field-messages').evaluateAll((all) => all.map(({ shadowRoot }) => shadowRoot.textContent)),
    ['Name is required.', 'Town is required.'],
  );
  await page.getByLabel('Name').fill('Ann');
  await page.getByLabel('Town').fill('Leeds');
  await page.getByRole('button').click();
  assert.deepEqual(
    [await page.locator('output').textContent(), page.problems],
    ['{"name":"Ann","town":"Leeds","note":"Early"} Too', []],
  );
});
