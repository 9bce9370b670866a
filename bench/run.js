// Prints the page's tables of docs/performance.md. ROUNDS, SIZES and ONLY (comma-separated) narrow a run.
// A contender like `ours@other` uses the build in the checkout that OTHER names, to compare two commits side by side.
import assert from 'node:assert/strict';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { launchChromium } from '../test/support/browsers.js';
import { measure } from './measure.js';
import { figure, medianOf, printHead, printRow } from './table.js';

const ROUNDS = Number(process.env.ROUNDS ?? 7);
const SIZES = (process.env.SIZES ?? '100,1000,10000').split(',').map(Number);
const CONTENDERS = (
  process.env.ONLY ??
  'floor,same-effects,ours,ours-auto,ours-vue,ours-v-model,ours-use-form,ours-zod,vee-validate,vee-validate-zod,react-hook-form,regle'
).split(',');
const COLUMNS = { script: 'Keystroke: script', rendering: 'Keystroke: rendering', mount: 'Mount', submit: 'Submit' };
const OPERATIONS = { setValues: '`setValues`', removeAll: 'Remove all', addRow: 'Add one row' };

const otherBuild = {
  name: 'other-build',
  setup: (tools) =>
    tools.onResolve({ filter: /^\.\.\/\.\.\/dist\// }, ({ path }) => ({
      path: resolve(process.env.OTHER, path.slice(6)),
    })),
};

async function bundle(contender) {
  const [name, isOther] = contender.split('@');
  const flags = ['__VUE_OPTIONS_API__', '__VUE_PROD_DEVTOOLS__', '__VUE_PROD_HYDRATION_MISMATCH_DETAILS__'].map(
    (flag) => [flag, 'false'],
  );
  const { outputFiles } = await build({
    entryPoints: [`bench/contenders/${name}.js`],
    plugins: isOther ? [otherBuild] : [],
    bundle: true,
    minify: true,
    write: false,
    globalName: 'contender',
    define: { 'process.env.NODE_ENV': '"production"', ...Object.fromEntries(flags) },
    footer: { js: 'void (globalThis.contender = contender);' },
  });
  return outputFiles[0].text;
}

const code = Object.fromEntries(await Promise.all(CONTENDERS.map(async (name) => [name, await bundle(name)])));
const browser = await launchChromium();
console.log(
  `Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}. Medians of ${ROUNDS} rounds, in ms, with multiples of the floor.`,
);

const ours = new Map();
for (const size of SIZES) {
  const results = new Map(
    CONTENDERS.filter(
      (name) =>
        size <= 1000 || ['floor', 'same-effects', 'ours', 'ours-auto', 'ours-use-form'].includes(name.split('@')[0]),
    ).map((name) => [name, []]),
  );
  // Interleaved, so that a slow spell of the machine falls on all alike.
  for (let round = 0; round < ROUNDS; round++)
    for (const [name, rounds] of results) rounds.push(await measure(browser, code[name], size));

  if (results.has('ours') && results.has('same-effects'))
    assert.deepEqual(results.get('same-effects')[0].effects, results.get('ours')[0].effects);

  printHead(`${size.toLocaleString('en')} fields`, ...Object.values(COLUMNS), 'Heap a field');
  for (const [name, rounds] of results) {
    const ratio = (key) =>
      name !== 'floor' && results.has('floor')
        ? ` (${figure(medianOf(rounds, key) / medianOf(results.get('floor'), key))}×)`
        : '';
    printRow(
      name,
      ...Object.keys(COLUMNS).map((key) => figure(medianOf(rounds, key)) + ratio(key)),
      `${figure(medianOf(rounds, 'heap'))} kB`,
    );
  }
  if (results.has('ours')) ours.set(size, results.get('ours'));
}

printHead('Fields', ...Object.values(OPERATIONS));
for (const [size, rounds] of ours)
  printRow(size.toLocaleString('en'), ...Object.keys(OPERATIONS).map((key) => figure(medianOf(rounds, key))));
await browser.close();
