// Serves the demo on loopback, with the endpoints that its pages call.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { formFromHtml, renderForm } from 'v-form-elements/server';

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
};

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.txt': 'text/plain',
};
const MAX_BODY = 100_000;
const file = (path) => new URL(path, import.meta.url);

// The page's own markup is the schema. Only the server knows which addresses are taken.
const signup = formFromHtml(await readFile(file('index.html')), {
  rules: { email: { taken: (value) => value !== 'taken@example.com' || 'That address already has an account.' } },
});

const invoice = formFromHtml(await readFile(file('rows.html')), {
  rules: { 'rows[].item': { stocked: (value) => value !== 'Unicorn' || 'We have no unicorns in stock.' } },
});

/** `undefined` if it is too large. */
async function readBody(request) {
  let body = '';
  for await (const chunk of request.setEncoding('utf8')) if ((body += chunk).length > MAX_BODY) return undefined;
  return body;
}

async function postSignup(request) {
  const body = await readBody(request);
  if (body === undefined) return [413, '.txt', 'Too large'];
  const result = await signup.validate(new URLSearchParams(body));
  const { valid, errors, values } = result;
  if (request.headers.accept?.includes('text/html'))
    return valid
      ? [200, '.txt', `Welcome, ${values.email}.`]
      : [422, '.html', renderForm(await pageHtml('index'), result)];
  return valid ? [200, '.json', JSON.stringify({ email: values.email })] : [422, '.json', JSON.stringify({ errors })];
}

async function postInvoice(request) {
  const body = await readBody(request);
  if (body === undefined) return [413, '.txt', 'Too large'];
  const result = await invoice.validate(new URLSearchParams(body));
  if (!result.valid) return [422, '.html', renderForm(await pageHtml('rows'), result)];
  const sent = JSON.stringify(result.values).replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const thanks = `<article><h1>Thank you</h1><v-draft name="invoice" saved></v-draft><output>Sent ${sent}</output></article>`;
  const page = (await pageHtml('rows')).replace(/<script type="module".*\n/, '');
  return [200, '.html', page.replace(/<article>[^]*<\/article>/, () => thanks)];
}

async function bootstrapPage({ isEdited }) {
  const form = await readFile(file('bootstrap-form.html'), 'utf8');
  const edited = `<script src="/dist/v-form-elements.global.js"></script><v-form auto-messages message-class="invalid-feedback">${form}</v-form>`;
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
    invoices[id] = { ...invoices[id], ...JSON.parse(body) };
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

const bundles = new Map();

/** The script of this name with the packages that it imports, or their styles. */
async function bundled(name) {
  const entry = name.replace('.css', '.js');
  const options = {
    bundle: true,
    format: 'esm',
    write: false,
    outdir: '.',
    alias: { vue: 'vue/dist/vue.esm-browser.prod.js' },
  };
  if (!bundles.has(entry)) bundles.set(entry, build({ ...options, entryPoints: [fileURLToPath(file(entry))] }));
  return (await bundles.get(entry)).outputFiles.find(({ path }) => path.endsWith(name)).text;
}

async function answer(request, invoices) {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost');
  const page = pathname === '/' ? 'index' : /^\/(\w+)\.html$/.exec(pathname)?.[1];
  if (request.method === 'POST' && pathname === '/signup') return postSignup(request);
  if (request.method === 'POST' && pathname === '/invoice') return postInvoice(request);
  if (pathname.startsWith('/invoices/')) return answerInvoice(request, invoices, pathname.split('/')[2]);
  if (Object.hasOwn(PAGES, page)) return [200, '.html', await pageHtml(page)];
  if (pathname.startsWith('/bootstrap/'))
    return [200, '.html', await bootstrapPage({ isEdited: pathname.endsWith('after') })];
  if (pathname === '/bootstrap.css')
    return [200, '.css', await readFile(file('../node_modules/bootstrap/dist/css/bootstrap.min.css'))];
  if (pathname === '/echo') return [200, '.txt', `The server got: ${await readBody(request)}`];
  if (pathname === '/username') {
    await sleep(400);
    return [
      200,
      '.json',
      JSON.stringify({ free: !['ada', 'admin'].includes(searchParams.get('name')?.toLowerCase()) }),
    ];
  }
  if (pathname === '/vue.js')
    return [200, '.js', await readFile(file('../node_modules/vue/dist/vue.esm-browser.prod.js'))];
  if (/^\/(controls\.js|kit\.js|kit\.css)$/.test(pathname))
    return [200, extname(pathname), await bundled(pathname.slice(1))];
  if (/^\/(dist\/[\w/.-]+\.(js|css)|demo\.css|inspector\.js)$/.test(pathname)) {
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
    response.writeHead(status, { 'content-type': `${TYPES[type]}; charset=utf-8` }).end(content);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { server, address: `http://127.0.0.1:${server.address().port}` };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(`The demo is at ${(await startDemo(Number(process.env.PORT ?? 0))).address}/`);
}
