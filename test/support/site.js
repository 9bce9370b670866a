// For the tests that need whole pages: a local server, and a real Chromium.
import { once } from 'node:events';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { extname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { after, before } from 'node:test';
import { launchChromium } from './browsers.js';

const TYPES = { '.js': 'text/javascript', '.mjs': 'text/javascript', '.css': 'text/css' };

/** Serves `routes`, each text or a function of the body and the response, and otherwise the files in `folder`. */
export async function serve(routes, folder = '.') {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const route = routes[pathname] ?? (await readFile(join(folder, pathname)).catch(() => undefined));
    response.statusCode = route !== undefined || pathname === '/favicon.ico' ? 200 : 404;
    response.setHeader('content-type', `${TYPES[extname(pathname)] ?? 'text/html'}; charset=utf-8`);
    response.end(typeof route === 'function' ? await route(await text(request), response) : route);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/** Returns a function that opens a page, with its console's errors and warnings in `page.problems`. */
export function useBrowser() {
  let browser;
  before(async () => (browser = await launchChromium()));
  after(() => browser.close());
  return async (address, options) => {
    const page = await browser.newPage(options);
    page.setDefaultTimeout(20_000);
    page.problems = [];
    page.on('console', (message) => /error|warning/.test(message.type()) && page.problems.push(message.text()));
    page.on('pageerror', (error) => page.problems.push(String(error)));
    page.on(
      'request',
      (request) =>
        /^https?:\/\/(?!127\.0\.0\.1)/.test(request.url()) && page.problems.push(`Outside request: ${request.url()}`),
    );
    await page.goto(address);
    return page;
  };
}

export const GLOBAL_SCRIPT = '<script src="/dist/v-form-elements.global.js"></script>';

export function htmlPage(body, head = GLOBAL_SCRIPT) {
  return `<!doctype html><html lang="en"><title>Test</title>${head}<main><h1>Test</h1>${body}</main></html>`;
}

export async function axeViolations(page) {
  await page.evaluate(await readFile(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate(() => globalThis.axe.run());
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

export const focusedName = (page) =>
  page.evaluate(() => document.activeElement.name ?? document.activeElement.localName);

/** Clears a control and types into it with real keys. */
export async function typeInto(locator, value) {
  await locator.clear();
  await locator.pressSequentially(value);
}

/** The nodes of Chromium's accessibility tree. */
export async function accessibilityTree(page) {
  const { nodes } = await (await page.context().newCDPSession(page)).send('Accessibility.getFullAXTree');
  return nodes
    .filter(({ ignored }) => !ignored)
    .map(({ role, name, description, properties = [] }) => ({
      role: role.value,
      name: name?.value.trim(),
      description: description?.value.trim() ?? '',
      ...Object.fromEntries(properties.map((property) => [property.name, property.value.value])),
    }));
}

/** The fenced code blocks of one language in a Markdown file. */
export async function codeBlocks(file, language) {
  return [...(await readFile(file, 'utf8')).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, code]) => code,
  );
}

export function writeFolder(folder, files) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of files) writeFileSync(join(folder, name), text);
  return folder;
}

/** The name that a sample gives itself in its first line, so that others can import it. */
export const fileNameOf = (code) => /^<!-- (\S+) -->/.exec(code)?.[1];
