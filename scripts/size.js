// Minified and gzipped sizes in kB, Lit included. Fails above a ceiling, so that growth is a decision.
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { launchChromium } from '../test/support/browsers.js';
import { htmlPage, serve } from '../test/support/site.js';
import { TEN_FIELDS } from '../test/support/ten-fields.js';

const gzipped = (code) => gzipSync(code, { level: 9 }).length / 1000;

async function sizeOf(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'esm',
    legalComments: 'none',
    external: ['vue'],
    write: false,
  });
  return gzipped(outputFiles[0].contents);
}

const LITE = "export * from 'v-form-elements/lite';";
const lite = await sizeOf(LITE);

const BUNDLES = [
  ['/lite', lite, 63],
  ['dist/browser/auto.js', gzipped(readFileSync('dist/browser/auto.js')), 58],
  ['/lite and useForm', await sizeOf(`${LITE} export { useForm } from 'v-form-elements/vue';`), 75],
  ['v-form-elements', await sizeOf("export * from 'v-form-elements';"), 118],
  ['the global script', gzipped(readFileSync('dist/v-form-elements.global.js')), 132.5],
];

/** The files that Chromium fetches for a page under `/auto`, up to the messages of a failed submit. */
async function filesFor(form) {
  const script = '<script type="module" src="/dist/browser/auto.js"></script>';
  const page = await browser.newPage();
  const files = [];
  page.on('request', (request) => request.resourceType() === 'script' && files.push(new URL(request.url()).pathname));
  await page.goto(await serve({ '/': htmlPage(`<v-form auto-messages>${form}</v-form>`, script) }));
  await page.locator('button').click();
  await page.locator('v-form').evaluate((element) => element.settled);
  return files;
}

const browser = await launchChromium();
for (const [name, ceiling, mostFiles] of [
  ['native', 58, 1],
  ['with rules', 71, 6],
  ['with aria-required', 74, 7],
]) {
  const files = await filesFor(TEN_FIELDS[name]);
  const size = files.reduce((sum, file) => sum + gzipped(readFileSync(`.${file}`)), 0);
  BUNDLES.push([`ten fields ${name}`, size, ceiling], [`ten fields ${name}`, files.length, mostFiles, 'files']);
}
await browser.close();

/** What each may add to `/lite`, with the features that it needs. */
const FEATURES = {
  'features/autosave': 0.8,
  'features/convert': 2.1,
  'features/count': 1.5,
  'features/dialects': 16,
  'features/htmx': 0.7,
  'features/jquery': 0.4,
  'features/responses': 1.9,
  'features/held': 5.7,
  'features/kits': 3,
  'features/labels': 3.5,
  'features/local-numbers': 3.3,
  'features/model': 4.5,
  'features/placement': 1.6,
  'features/react': 6,
  'features/reader-quirks': 1.4,
  'features/rendered-errors': 0.7,
  'features/schema': 2.9,
  'features/summary': 1.5,
  'features/tidy': 1.5,
  'features/vue': 2.6,
  'features/when': 2.7,
  'features/widgets': 4.1,
  fields: 4.8,
  rows: 11.5,
  steps: 2.6,
  phone: 33,
  draft: 12.1,
};

const entries = readdirSync('src/entries/features').map((file) => `features/${file.replace('.ts', '')}`);
for (const entry of new Set([...entries, ...Object.keys(FEATURES)]))
  BUNDLES.push([
    `+ /${entry}`,
    (await sizeOf(`${LITE} import 'v-form-elements/${entry}';`)) - lite,
    FEATURES[entry] ?? 0,
  ]);

for (const [name, size, ceiling, unit = 'kB'] of BUNDLES) {
  console.log(
    `${name.padEnd(30)} ${size.toFixed(unit === 'kB' ? 1 : 0).padStart(6)} ${unit}, ${size > ceiling ? 'OVER' : 'at most'} ${ceiling}`,
  );
  if (size > ceiling) process.exitCode = 1;
}
