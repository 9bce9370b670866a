// Builds dist/: one module for each source file, with types, the classic scripts, and the modules for a browser.
import assert from 'node:assert/strict';
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { minify } from 'terser';
import ts from 'typescript';
import { buildBrowserModules } from './build-browser.js';
import { shortenNames } from './short-names.js';

const inlined = ['@lit/reactive-element', 'validator', 'libphonenumber-js'];

rmSync('dist', { recursive: true, force: true });
const { fileNames, options } = ts.getParsedCommandLineOfConfigFile('tsconfig.json', {}, ts.sys);
const program = ts.createProgram(fileNames, options);
const faults = [...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics];
assert.ok(!faults.length, ts.formatDiagnostics(faults, ts.createCompilerHost(options)));
await shortenNames(program, 'dist');
copyFileSync('src/style.css', 'dist/style.css');

/** Has Chromium compile the whole file as it arrives, off the main thread, and not each function when it is first called. */
const COMPILE_HINT = '//# allFunctionsCalledOnLoad';
const credit = '/*! v-form-elements, MIT. Code of others in this file: see THIRD-PARTY-LICENSES.txt. */';
const notice = `${COMPILE_HINT}\n${credit}`;
const common = { bundle: true, target: 'es2022', legalComments: 'none', charset: 'ascii', logLevel: 'warning' };
const classic = { ...common, minify: true, format: 'iife' };

/** validator.js is published with Babel's stand-ins for what every browser of ours has. */
const withoutBabel = {
  name: 'without-babel',
  setup({ onLoad }) {
    onLoad({ filter: /validator.es.lib/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8')
        .replace(/^function _typeof\(.*/m, 'const _typeof = (value) => typeof value;')
        .replace(/^function _slicedToArray\(.*/m, 'const _slicedToArray = (list) => list;'),
    }));
  },
};
for (const file of ['validators', 'code-validators', 'phone-numbers'])
  await build({
    ...common,
    entryPoints: [`src/rules/${file}.ts`],
    format: 'esm',
    outdir: 'dist/rules',
    plugins: [withoutBabel],
    banner: { js: credit },
  });

const { outputFiles } = await build({ ...classic, entryPoints: ['dist/entries/global.js'], write: false });
// No bundler of the page's follows, and terser takes 2 kB more off the gzipped size.
const compress = {
  passes: 5,
  inline: 1,
  hoist_funs: true,
  unsafe_arrows: true,
  keep_fargs: false,
};
const { code } = await minify(outputFiles[0].text, {
  ecma: 2022,
  compress,
  format: { ascii_only: true, preamble: notice },
});
writeFileSync('dist/v-form-elements.global.js', code);

await build({
  ...classic,
  entryPoints: ['dist/entries/locales/*.js'],
  outdir: 'dist/locales',
  entryNames: '[name].global',
});
await build({
  ...classic,
  entryPoints: ['dist/entries/phone.js', 'dist/entries/codes.js'],
  outdir: 'dist',
  entryNames: '[name].global',
  banner: { js: credit },
});
await buildBrowserModules(notice, compress);
for (const file of ['global.js', 'global.d.ts', 'codes.js', 'codes.d.ts']) rmSync(`dist/entries/${file}`);

const licences = inlined.map((name) => {
  const file = readdirSync(`node_modules/${name}`).find((entry) => /^licen[sc]e/i.test(entry));
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8').trim()}\n`;
});
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licences.join('\n\n'));
