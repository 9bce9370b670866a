// Minified and gzipped sizes in kB, Lit included. Fails above a ceiling, so that growth is a decision.
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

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
  ['/lite', lite, 55],
  ['dist/browser/auto.js', gzipped(readFileSync('dist/browser/auto.js')), 57],
  ['/lite and useForm', await sizeOf(`${LITE} export { useForm } from 'v-form-elements/vue';`), 64.5],
  ['v-form-elements', await sizeOf("export * from 'v-form-elements';"), 100],
  ['the global script', gzipped(readFileSync('dist/v-form-elements.global.js')), 112],
];

/** What each may add to `/lite`, with the features that it needs. */
const FEATURES = {
  'features/convert': 1.6,
  'features/dialects': 13,
  'features/htmx': 0.5,
  'features/jquery': 0.4,
  'features/responses': 1,
  'features/held': 5.5,
  'features/kits': 3,
  'features/labels': 3.3,
  'features/model': 4.5,
  'features/placement': 1.6,
  'features/react': 6,
  'features/reader-quirks': 1.4,
  'features/rendered-errors': 0.5,
  'features/schema': 2.1,
  'features/summary': 1.3,
  'features/vue': 2,
  'features/when': 2.7,
  'features/widgets': 4.1,
  fields: 2.3,
  rows: 9.6,
  steps: 2.5,
  phone: 33,
  draft: 10.6,
};

const entries = readdirSync('src/entries/features').map((file) => `features/${file.replace('.ts', '')}`);
for (const entry of new Set([...entries, ...Object.keys(FEATURES)]))
  BUNDLES.push([
    `+ /${entry}`,
    (await sizeOf(`${LITE} import 'v-form-elements/${entry}';`)) - lite,
    FEATURES[entry] ?? 0,
  ]);

for (const [name, size, ceiling] of BUNDLES) {
  console.log(
    `${name.padEnd(28)} ${size.toFixed(1).padStart(6)} kB, ${size > ceiling ? 'OVER' : 'at most'} ${ceiling}`,
  );
  if (size > ceiling) process.exitCode = 1;
}
