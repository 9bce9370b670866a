// Serves the demo on loopback, with the two endpoints that its pages call.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { formFromHtml } from 'v-form-elements/server';

export const PAGES = {
  index: 'Sign-up',
  vue: 'Vue',
  async: 'Async check',
  wizard: 'Wizard',
  rows: 'Rows',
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

async function postSignup(request) {
  let body = '';
  for await (const chunk of request.setEncoding('utf8'))
    if ((body += chunk).length > MAX_BODY) return [413, '.txt', 'Too large'];
  const { valid, errors, values } = await signup.validate(new URLSearchParams(body));
  return valid ? [200, '.json', JSON.stringify({ email: values.email })] : [422, '.json', JSON.stringify({ errors })];
}

async function getPage(name) {
  const links = Object.entries(PAGES).map(
    ([page, title]) => `<a href="/${page}.html"${page === name ? ' aria-current="page"' : ''}>${title}</a>`,
  );
  const header = `<header><strong>v-form-elements</strong><nav aria-label="Examples">${links.join('')}</nav></header>`;
  return [200, '.html', (await readFile(file(`${name}.html`), 'utf8')).replace('<main>', `${header}\n<main>`)];
}

let controlsBundle;

async function answer(request) {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost');
  const page = pathname === '/' ? 'index' : /^\/(\w+)\.html$/.exec(pathname)?.[1];
  if (request.method === 'POST' && pathname === '/signup') return postSignup(request);
  if (Object.hasOwn(PAGES, page)) return getPage(page);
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
  if (pathname === '/controls.js') {
    controlsBundle ??= build({
      entryPoints: [fileURLToPath(file('controls.js'))],
      bundle: true,
      format: 'esm',
      write: false,
    });
    return [200, '.js', (await controlsBundle).outputFiles[0].text];
  }
  if (/^\/(dist\/[\w/.-]+\.(js|css)|demo\.css|inspector\.js)$/.test(pathname)) {
    const content = await readFile(file(pathname.startsWith('/dist') ? `..${pathname}` : `.${pathname}`)).catch(
      () => undefined,
    );
    if (content) return [200, extname(pathname), content];
  }
  return pathname === '/favicon.ico' ? [204, '.txt', ''] : [404, '.txt', 'Not found'];
}

export async function startDemo(port = 0) {
  const server = createServer(async (request, response) => {
    const [status, type, content] = await answer(request).catch(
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
