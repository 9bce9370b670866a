// What a stack trace tells of our code, in each build.
import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { build } from 'esbuild';
import { createServer } from 'vite';
import { htmlPage, serve, useBrowser, writeFolder } from '../support/site.js';

const open = useBrowser();
const FORM = '<v-form><v-validate><input name="a" value="x"></v-validate></v-form>';

/** The frames above a rule: each function's name, and the line of our source that the map gives for it. */
async function framesOfRule(address) {
  const page = await open(address);
  const stack = await page.evaluate(async () => {
    await customElements.whenDefined('v-validate');
    Error.stackTraceLimit = 50;
    return new Promise((resolve) => {
      document.querySelector('v-validate').rules = () => !resolve(new Error().stack);
    });
  });
  const frames = [];
  for (const [, name, url, line, column] of stack.matchAll(/at (?:(\S+) \()?(http:\S+):(\d+):(\d+)/g)) {
    const code = await (await fetch(url)).text();
    const mapUrl = new URL([...code.matchAll(/sourceMappingURL=(\S+)/g)].at(-1)[1], url);
    const entry = new SourceMap(await (await fetch(mapUrl)).json()).findEntry(line - 1, column - 1);
    const file = /(src|dist\/dev)\/.*$/.exec(entry.originalSource)?.[0];
    frames.push({ name, file, text: file && readFileSync(file, 'utf8').split('\n')[entry.originalLine] });
  }
  return frames;
}

function assertFiles(frames, pathOf = (name) => `src/${name}.ts`) {
  const has = (file, text) => frames.some((frame) => frame.file === file && frame.text.includes(text));
  assert.ok(has(pathOf('core/runner'), 'rule.validate('), JSON.stringify(frames, null, 1));
  assert.ok(has(pathOf('kernel/form'), 'verdict.check()'), JSON.stringify(frames, null, 1));
}

function assertNames(frames) {
  const names = frames.map(({ name }) => name).join(' ');
  for (const name of [/FieldVerdict\.check/, /RuleRun\.run/, /Form\.update/]) assert.match(names, name);
}

test('in a Vite app, a trace names our files and members', async (t) => {
  const root = writeFolder(resolve('tmp/debugging'), [
    ['package.json', '{}'],
    ['index.html', htmlPage(FORM, '<script type="module" src="/main.js"></script>')],
    ['main.js', "import 'v-form-elements';"],
  ]);
  for (const name of ['package.json', 'dist/dev', 'src'])
    cpSync(name, `${root}/node_modules/v-form-elements/${name}`, { recursive: true });
  const server = await createServer({ root, configFile: false, logLevel: 'error', server: { host: '127.0.0.1' } });
  t.after(() => server.close());
  await server.listen();
  const frames = await framesOfRule(server.resolvedUrls.local[0]);
  // Vite's own map ends at our modules, which have their names and their comments.
  assertFiles(frames, (name) => `dist/dev/${name}.js`);
  assertNames(frames);
});

test('auto.dev.js has its names whole', async () => {
  const script = '<script type="module" src="/dist/browser/auto.dev.js"></script>';
  const frames = await framesOfRule(await serve({ '/': htmlPage(FORM, script) }));
  assertFiles(frames);
  assertNames(frames);
});

for (const [name, script] of Object.entries({
  'auto.js': '<script type="module" src="/dist/browser/auto.js"></script>',
  'the global script': undefined,
}))
  test(`the map of ${name} leads to our source`, async () =>
    assertFiles(await framesOfRule(await serve({ '/': htmlPage(FORM, script) }))));

test('the maps of the shortened modules lead to our source', async () => {
  const stdin = { contents: "import 'v-form-elements';", resolveDir: '.' };
  await build({ stdin, bundle: true, minify: true, sourcemap: true, outfile: 'tmp/debugging.js' });
  assertFiles(await framesOfRule(await serve({ '/': htmlPage(FORM, '<script src="/tmp/debugging.js"></script>') })));
});

test("a classic script's rules work in auto.dev.js, whose names differ from its own", async () => {
  const scripts =
    '<script src="/dist/phone.global.js"></script><script type="module" src="/dist/browser/auto.dev.js"></script>';
  const form = '<v-form><input name="tel" value="12" data-vf-rules="phone:GB"></v-form>';
  const page = await open(await serve({ '/': htmlPage(form, scripts) }));
  const { errors } = await page.evaluate(() => document.querySelector('v-form').validate());
  assert.match(errors.tel, /phone number/);
});
