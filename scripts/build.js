// Builds dist/: a module for each source file, with types, the classic scripts, and the modules for a browser.
// dist/dev has the same modules with their names whole. With `--quick`, nothing is checked, shortened or minified.
import assert from 'node:assert/strict';
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { minify } from 'terser';
import { buildBrowserModules, COMPILE_HINT } from './build-browser.js';

const isQuick = process.argv.includes('--quick');
const inlined = ['@lit/reactive-element', 'validator', 'libphonenumber-js'];

async function compile() {
  const [{ default: ts }, { shortenNames }] = await Promise.all([import('typescript'), import('./short-names.js')]);
  const overrides = { outDir: 'dist/dev', declarationDir: 'dist', sourceMap: true };
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile('tsconfig.json', overrides, ts.sys);
  const program = ts.createProgram(fileNames, options);
  const faults = [...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics];
  assert.ok(!faults.length, ts.formatDiagnostics(faults, ts.createCompilerHost(options)));
  await shortenNames(program, 'dist/dev', 'dist');
}

async function transpile() {
  for (const outdir of ['dist', 'dist/dev'])
    await build({ entryPoints: ['src/**/*.ts'], outdir, target: 'es2022', sourcemap: true, logLevel: 'error' });
}

rmSync(isQuick ? 'dist/browser' : 'dist', { recursive: true, force: true });
await (isQuick ? transpile() : compile());
copyFileSync('src/style.css', 'dist/style.css');
chmodSync('dist/entries/cli.js', 0o755);

const credit = '/*! v-form-elements, MIT. See also THIRD-PARTY-LICENSES.txt. */';
const common = { bundle: true, target: 'es2022', legalComments: 'none', charset: 'ascii', logLevel: 'warning' };
const classic = { ...common, minify: !isQuick, format: 'iife', sourcemap: true };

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
for (const folder of ['dist', 'dist/dev'])
  for (const file of ['validators', 'code-validators', 'phone-numbers']) {
    rmSync(`${folder}/rules/${file}.js.map`);
    await build({
      ...common,
      entryPoints: [`src/rules/${file}.ts`],
      format: 'esm',
      outdir: `${folder}/rules`,
      plugins: [withoutBabel],
      banner: { js: credit },
    });
  }

const GLOBAL = 'v-form-elements.global.js';
await build({ ...classic, entryPoints: ['dist/entries/global.js'], outfile: `dist/${GLOBAL}` });
// No bundler of the page's follows, and terser takes 2 kB more off the gzipped size.
const compress = !isQuick && {
  passes: 5,
  inline: 1,
  hoist_funs: true,
  unsafe_arrows: true,
  unsafe_methods: true,
  keep_fargs: false,
};
if (compress) {
  const { code, map } = await minify(readFileSync(`dist/${GLOBAL}`, 'utf8'), {
    ecma: 2022,
    compress,
    format: { ascii_only: true, preamble: `${COMPILE_HINT}\n${credit}` },
    sourceMap: { content: readFileSync(`dist/${GLOBAL}.map`, 'utf8'), url: `${GLOBAL}.map`, includeSources: true },
  });
  writeFileSync(`dist/${GLOBAL}`, code);
  writeFileSync(`dist/${GLOBAL}.map`, map);
}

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
await buildBrowserModules(credit, compress);

// No export leads to these.
for (const file of readdirSync('dist', { recursive: true }))
  if (
    /^(dev\/)?entries\/(global|codes)\.|^(entries\/dev|features\/(mistakes|inspector))$/.test(
      file.replaceAll('\\', '/'),
    )
  )
    rmSync(`dist/${file}`, { recursive: true });

const licences = inlined.map((name) => {
  const files = readdirSync(`node_modules/${name}`).filter((entry) => /^(licen[sc]e|notice)/i.test(entry));
  const texts = files.map((file) => readFileSync(`node_modules/${name}/${file}`, 'utf8').trim());
  return `${name}\n\n${texts.join('\n\n')}\n`;
});
// The second folder is copied alone.
for (const folder of ['dist', 'dist/browser']) {
  writeFileSync(`${folder}/THIRD-PARTY-LICENSES.txt`, licences.join('\n\n'));
  writeFileSync(`${folder}/LICENSE.txt`, readFileSync('LICENSE'));
}
