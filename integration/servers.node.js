// The manual's recipes, each against the real server on loopback.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { after, test } from 'node:test';
import formbody from '@fastify/formbody';
import multipart from '@fastify/multipart';
import { serve } from '@hono/node-server';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import multer from 'multer';
import { formFromHtml } from 'v-form-elements/server';
import { runRecipe } from '../test/support/recipes.js';
import { logged } from '../test/support/server.js';

const form = formFromHtml(
  `<form enctype="multipart/form-data"><input name="user[name]" required>
    ${[0, 1, 2].map((at) => `<input type="checkbox" name="may[${at}]">`).join('')}
    <input type="checkbox" name="tags" value="a"><input type="checkbox" name="tags" value="b"><input type="number" name="lines[0][qty]" min="1">
    <input type="file" name="photos" multiple data-vf-rules="ext:png|size:1|dimensions:3,2"><input type="file" name="other"></form>`,
  { repeat: ['lines'] },
);
const save = (values) => ({
  ...values,
  photos: values.photos.map((file) => [file instanceof File, file.name, file.size]),
});
const setUp = (heading, app, more) =>
  runRecipe(readFileSync('docs/guide/node.md', 'utf8'), heading, {
    app,
    form,
    save,
    express,
    multer,
    formbody,
    multipart,
    bodyLimit,
    ...more,
  });
const folder = mkdtempSync(`${tmpdir()}/uploads-`);
after(() => rmSync(folder, { recursive: true }));

async function listening(server) {
  if (!server.listening) await once(server, 'listening');
  after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

const withExpress = (more) => {
  const app = express();
  setUp('Express', app, more);
  return listening(app.listen(0, '127.0.0.1'));
};
const withFetch = (heading, app) => {
  setUp(heading, app);
  return listening(serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' }));
};

const SERVERS = {
  Express: withExpress,
  'Express with uploads on the disk': () => withExpress({ multer: (options) => multer({ ...options, dest: folder }) }),
  async Fastify() {
    const app = Fastify();
    setUp('Fastify', app);
    await app.listen({ port: 0, host: '127.0.0.1' });
    return listening(app.server);
  },
  Hono: () => withFetch('Hono', new Hono()),
  'A Fetch handler': () => withFetch('A Fetch handler', {}),
};

const TEXT = [
  ['user[name]', 'Zoë'],
  ['may[2]', 'on'],
  ['tags', 'a'],
  ['tags', 'b'],
  ['lines[k7][qty]', '2'],
];
const VALUES = {
  user: { name: 'Zoë' },
  may: [false, false, true],
  tags: ['a', 'b'],
  lines: { k7: { qty: 2 } },
  photos: [],
  other: [],
};
const png = (name, padding = 0) =>
  new File([Buffer.from('89504e470d0a1a0a0000000d494844520000000300000002', 'hex'), Buffer.alloc(padding)], name, {
    type: 'image/png',
  });

function withFiles(...files) {
  const body = new FormData();
  for (const entry of [...TEXT, ...files.map((file) => ['photos', file]), ['other', new File([], '')]])
    body.append(...entry);
  return body;
}

for (const [title, start] of Object.entries(SERVERS)) {
  test(`${title} checks text, lists, rows and uploads`, async () => {
    const address = await start();
    const post = async (body) => (await fetch(address, { method: 'POST', body })).json();
    assert.deepEqual(await post(new URLSearchParams(TEXT)), VALUES);
    assert.deepEqual(await post(withFiles(png('a.png'), png('résumé 写真.png'))), {
      ...VALUES,
      photos: [
        [true, 'a.png', 24],
        [true, 'résumé 写真.png', 24],
      ],
    });
    assert.deepEqual(await post(withFiles(png('a.png', 2000))), { errors: { photos: 'photos must be at most 1 KB.' } });
    assert.deepEqual(await post(withFiles(png('a.exe'))), {
      errors: { photos: 'photos must be a file that ends in: png.' },
    });
    assert.deepEqual(Object.keys((await post(new URLSearchParams('user[name]=&lines[5][qty]=0'))).errors), [
      'user[name]',
      'lines[5][qty]',
    ]);
  });
}

const withLongName = (length) => {
  const body = withFiles();
  body.set('user[name]', 'ж'.repeat(length));
  return body;
};

for (const [title, start] of Object.entries(SERVERS))
  test(`${title} takes 600,000 Cyrillic letters whole`, async () => {
    const response = await fetch(await start(), { method: 'POST', body: withLongName(600_000) });
    assert.equal((await response.json()).user.name.length, 600_000);
  });

test('a text or a file that Fastify has cut is refused', async () => {
  const app = Fastify();
  const register = (plugin, options) =>
    app.register(plugin, options && { attachFieldsToBody: true, throwFileSizeLimit: false, limits: { fileSize: 100 } });
  setUp('Fastify', { register, post: (...args) => app.post(...args) });
  await app.listen({ port: 0, host: '127.0.0.1' });
  const address = await listening(app.server);
  for (const body of [withLongName(600_000), withFiles(png('a.png', 200))])
    assert.deepEqual(await (await fetch(address, { method: 'POST', body })).json(), {
      errors: { '': 'This form has more data than can be accepted.' },
    });
});

test("Express's extended parser cannot move a tick to another box", async () => {
  const address = await withExpress({
    express: { ...express, urlencoded: () => express.urlencoded({ extended: true }) },
  });
  await logged(async () => {
    const response = await fetch(address, { method: 'POST', body: new URLSearchParams(TEXT) });
    assert.deepEqual(
      [response.status, Object.keys((await response.json()).errors)],
      [422, ['may[0]', 'may[1]', 'may[2]']],
    );
  });
});
