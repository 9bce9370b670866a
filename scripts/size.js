// Minified and gzipped sizes, Lit included. Fails above a ceiling, so that growth is a decision.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const { outputFiles } = await build({
  entryPoints: ['dist/entries/lite.js'],
  bundle: true,
  minify: true,
  format: 'esm',
  legalComments: 'none',
  write: false,
});

const BUNDLES = [
  { name: '/lite', code: outputFiles[0].contents, ceiling: 84 },
  { name: 'global script', code: readFileSync('dist/v-form-elements.global.js'), ceiling: 114 },
];

for (const { name, code, ceiling } of BUNDLES) {
  const size = gzipSync(code, { level: 9 }).length / 1000;
  console.log(`${name}: ${size.toFixed(1)} kB. Ceiling ${ceiling} kB.`);
  if (size > ceiling) process.exitCode = 1;
}
