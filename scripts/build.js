// Builds dist/: one module for each source file, with types, the classic scripts, and the modules for a browser.
import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { minify } from 'terser';
import { buildBrowserModules } from './build-browser.js';

const require = createRequire(import.meta.url);
const inlined = ['@lit/reactive-element', 'validator', 'date-fns', '@date-fns/utc'];

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc')], { stdio: 'inherit' });
copyFileSync('src/style.css', 'dist/style.css');

/** Has Chromium compile the whole file as it arrives, off the main thread, and not each function when it is first called. */
const COMPILE_HINT = '//# allFunctionsCalledOnLoad';
const credit = '/*! v-form-elements, MIT. Code of others in this file: see THIRD-PARTY-LICENSES.txt. */';
const notice = `${COMPILE_HINT}\n${credit}`;
const common = { bundle: true, target: 'es2022', legalComments: 'none', charset: 'ascii', logLevel: 'warning' };
const classic = { ...common, minify: true, format: 'iife' };

/** Leaves out what `parse` imports and never comes to use here. */
const onlyDateReading = {
  name: 'only-date-reading',
  setup({ onLoad }) {
    // Its locale also holds all that is needed to write dates.
    onLoad({ filter: /date-fns.locale.en-US._lib.(formatDistance|formatRelative|localize)\.js$/ }, () => ({
      contents: 'export let formatDistance, formatRelative, localize;',
    }));
    // Its warnings are about the tokens Y and D, which the rules refuse first.
    onLoad({ filter: /date-fns._lib.protectedTokens\.js$/ }, () => ({
      contents: `export const isProtectedDayOfYearToken = () => false, isProtectedWeekYearToken = () => false,
        warnOrThrowProtectedError = () => {};`,
    }));
  },
};
await build({
  ...common,
  entryPoints: ['src/rules/validators.ts', 'src/rules/date-fns.ts'],
  format: 'esm',
  outdir: 'dist/rules',
  plugins: [onlyDateReading],
  banner: { js: credit },
});

const { outputFiles } = await build({ ...classic, entryPoints: ['dist/entries/global.js'], write: false });
// No bundler of the page's follows, and terser takes 2 kB more off the gzipped size.
const { code } = await minify(outputFiles[0].text, {
  ecma: 2022,
  compress: { passes: 3 },
  format: { ascii_only: true, preamble: notice },
});
writeFileSync('dist/v-form-elements.global.js', code);

await build({
  ...classic,
  entryPoints: readdirSync('src/entries/locales').map((file) => `src/entries/locales/${file}`),
  outdir: 'dist/locales',
  entryNames: '[name].global',
});
await buildBrowserModules(notice);
for (const file of ['global.js', 'global.d.ts']) rmSync(`dist/entries/${file}`);

const licences = inlined.map((name) => {
  const file = readdirSync(`node_modules/${name}`).find((entry) => /^licen[sc]e/i.test(entry));
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8').trim()}\n`;
});
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licences.join('\n\n'));
