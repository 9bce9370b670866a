// Serves the demo on loopback, with the endpoints that its pages call.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { basename, extname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { formFromHtml, renderForm } from 'v-form-elements/server';
import { build } from 'vite';

export const PAGES = {
  index: 'Sign-up',
  existing: 'An existing form',
  vue: 'Vue',
  record: 'Edit a record',
  kit: 'Components',
  async: 'Async check',
  wizard: 'Wizard',
  rows: 'Rows and drafts',
  schema: 'Schema',
  controls: 'Other controls',
  languages: 'Languages',
  playground: 'Playground',
  markup: 'Markup as a schema',
};

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.txt': 'text/plain',
};
const MAX_BODY = 100_000;
/** Long enough to see a check or a save under way. */
const PAUSE = 400;
const file = (path) => new URL(path, import.meta.url);

const isFree = (name) => !['ada', 'admin'].includes(name.toLowerCase()) || `${name} is taken. Try another.`;
const email = { taken: (value) => value !== 'taken@example.com' || 'That address already has an account.' };
const item = { stocked: (value) => value !== 'Unicorn' || 'We have no unicorns in stock.' };

/** The page's own markup is the schema. The options have what only the server knows. */
const formOf = async (page, options) => ({ page, form: formFromHtml(await readFile(file(`${page}.html`)), options) });

/** By the address that each posts to. */
const FORMS = {
  '/signup': await formOf('index', { rules: { email } }),
  '/claim': await formOf('async', { remote: { '/free': isFree } }),
  '/order': await formOf('wizard', { rules: { email } }),
  '/invoice': await formOf('rows', { rules: { 'rows[].item': item } }),
};

/** `undefined` if it is too large. */
async function readBody(request) {
  let body = '';
  for await (const chunk of request.setEncoding('utf8')) if ((body += chunk).length > MAX_BODY) return undefined;
  return body;
}

/** The page, with thanks in place of its example. */
async function thanksPage(page, { password, again, ...values }) {
  const html = await pageHtml(page);
  const text = password && again ? `Welcome, ${values.email}.` : `Sent ${JSON.stringify(values)}`;
  const draft = /<v-draft name="\w+"/.exec(html)?.[0].concat(' saved></v-draft>') ?? '';
  const output = `<output>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</output>`;
  return html
    .replace(/<script type="module" src="\/inspector.*\n/, '')
    .replace(/<article>[^]*<\/article>/, () => `<article><h1>Thank you</h1>${draft}${output}</article>`);
}

/** A browser's own post gets a page, and a script's gets JSON. */
async function answerPost(request, { page, form }) {
  const body = await readBody(request);
  if (body === undefined) return [413, '.txt', 'Too large'];
  const result = await form.validate(new URLSearchParams(body));
  const { valid, errors, values } = result;
  if (page === 'rows') await sleep(PAUSE * 2);
  if (!request.headers.accept?.includes('text/html')) return [valid ? 200 : 422, '.json', JSON.stringify({ errors })];
  return valid
    ? [200, '.html', await thanksPage(page, values)]
    : [422, '.html', renderForm(await pageHtml(page), result)];
}

async function bootstrapPage({ isEdited }) {
  const form = await readFile(file('bootstrap-form.html'), 'utf8');
  const edited = `<script type="module" src="/dist/browser/auto.js"></script><v-form auto-messages message-class="invalid-feedback">${form}</v-form>`;
  const head = '<meta charset="utf-8"><title>Join</title><link rel="stylesheet" href="/bootstrap.css">';
  return `<!doctype html><html lang="en">${head}<div class="container-fluid py-3">${isEdited ? edited : form}</div></html>`;
}

const INVOICES = {
  41: {
    id: 41,
    customerId: 1,
    due: '2027-01-15T00:00:00.000Z',
    paid: false,
    note: 'Leave it at the front desk.',
    lines: [
      { id: 1, item: 'Paper', price: 4.5 },
      { id: 2, item: 'Ink', price: 19.9 },
    ],
  },
  42: {
    id: 42,
    customerId: 2,
    due: '2027-02-01T00:00:00.000Z',
    paid: true,
    lines: [{ id: 3, item: 'Desk', price: 240 }],
  },
};

/** A PATCH holds only what has changed. The answer is the whole invoice. */
async function answerInvoice(request, invoices, id) {
  if (!Object.hasOwn(invoices, id)) return [404, '.txt', 'Not found'];
  if (request.method === 'PATCH') {
    const body = await readBody(request);
    if (body === undefined) return [413, '.txt', 'Too large'];
    const { lines, ...rest } = { ...invoices[id], ...JSON.parse(body) };
    const refused = lines.findIndex((line) => item.stocked(line.item) !== true);
    const errors = { [`lines.${refused}.item`]: item.stocked(lines[refused]?.item) };
    if (refused >= 0) return sleep(PAUSE, [422, '.json', JSON.stringify({ errors })]);
    const stored = lines.map((line) => ({ ...line, id: line.id ?? randomUUID(), item: line.item.trim() }));
    invoices[id] = { ...rest, note: rest.note?.trim(), lines: stored.sort((a, b) => a.price - b.price) };
    await sleep(PAUSE);
  }
  return [200, '.json', JSON.stringify(invoices[id])];
}

async function pageHtml(name) {
  const links = Object.entries(PAGES).map(
    ([page, title]) => `<a href="/${page}.html"${page === name ? ' aria-current="page"' : ''}>${title}</a>`,
  );
  const header = `<header><strong>v-form-elements</strong><nav aria-label="Examples">${links.join('')}</nav></header>`;
  return (await readFile(file(`${name}.html`), 'utf8')).replace('<main', `${header}\n<main`);
}

/** One of the scripts that import packages, with its parts and styles. It leaves Vue to the one copy that the pages import. */
async function bundle(entry) {
  const output = {
    paths: { vue: '/vue.js' },
    entryFileNames: entry,
    chunkFileNames: '[name]-[hash].js',
    assetFileNames: '[name][extname]',
  };
  const input = fileURLToPath(file(entry));
  const rolldownOptions = { input, external: ['vue'], preserveEntrySignatures: 'allow-extension', output };
  const built = await build({
    configFile: false,
    base: '/bundles/',
    logLevel: 'error',
    build: { write: false, rolldownOptions },
  });
  return built.output.map(({ fileName, code, source }) => [fileName, code ?? source]);
}

async function bundleAll() {
  return new Map(
    (await Promise.all(['controls.js', 'core.js', 'describe.js', 'kit.js', 'with-vue.js'].map(bundle))).flat(),
  );
}

let bundles;

async function answer(request, invoices) {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost');
  const posted = Object.hasOwn(FORMS, pathname) ? FORMS[pathname] : undefined;
  const page = pathname === '/' ? 'index' : (posted?.page ?? /^\/(\w+)\.html$/.exec(pathname)?.[1]);
  if (request.method === 'POST' && posted) return answerPost(request, posted);
  // With its first row, which a browser with no scripts could not make.
  if (page === 'rows') return [200, '.html', renderForm(await pageHtml(page), {})];
  if (pathname.startsWith('/invoices/')) return answerInvoice(request, invoices, pathname.split('/')[2]);
  if (Object.hasOwn(PAGES, page)) return [200, '.html', await pageHtml(page)];
  if (pathname.startsWith('/bootstrap/'))
    return [200, '.html', await bootstrapPage({ isEdited: pathname.endsWith('after') })];
  if (pathname === '/bootstrap.css')
    return [200, '.css', await readFile(file('../node_modules/bootstrap/dist/css/bootstrap.min.css'))];
  if (pathname === '/echo') return [200, '.txt', `The server got: ${await readBody(request)}`];
  if (pathname === '/free')
    return sleep(PAUSE, [200, '.json', JSON.stringify(isFree(searchParams.get('username') ?? ''))]);
  if (pathname === '/vue.js')
    return [200, '.js', await readFile(file('../node_modules/vue/dist/vue.esm-browser.prod.js'))];
  const bundled = pathname.startsWith('/bundles/') && (await (bundles ??= bundleAll())).get(basename(pathname));
  if (bundled) return [200, extname(pathname), bundled];
  if (/^\/(dist\/[\w/.-]+\.(js|css)|demo\.css|inspector\.js|show-sent\.js)$/.test(pathname)) {
    const content = await readFile(file(pathname.startsWith('/dist') ? `..${pathname}` : `.${pathname}`)).catch(
      () => undefined,
    );
    if (content) return [200, extname(pathname), content];
  }
  return pathname === '/favicon.ico' ? [204, '.txt', ''] : [404, '.txt', 'Not found'];
}

export async function startDemo(port = 0) {
  const invoices = structuredClone(INVOICES);
  const server = createServer(async (request, response) => {
    const [status, type, content] = await answer(request, invoices).catch(
      (error) => (console.error(error), [500, '.txt', 'Failed']),
    );
    const headers = { 'content-type': `${TYPES[type]}; charset=utf-8` };
    // So that the pages can show what a visitor would really fetch.
    if (type === '.js') response.writeHead(status, { ...headers, 'content-encoding': 'gzip' }).end(gzipSync(content));
    else response.writeHead(status, headers).end(content);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { server, address: `http://127.0.0.1:${server.address().port}` };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(`The demo is at ${(await startDemo(Number(process.env.PORT ?? 0))).address}/`);
}
