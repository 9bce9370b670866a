// Minified and gzipped sizes, Lit included. Fails above a ceiling, which keeps a missed target from growing further.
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
  { name: '/lite', code: outputFiles[0].contents, target: 18, ceiling: 34 },
  { name: 'global script', code: readFileSync('dist/v-form-elements.global.js'), target: 38, ceiling: 51 },
];

for (const { name, code, target, ceiling } of BUNDLES) {
  const size = gzipSync(code, { level: 9 }).length / 1000;
  console.log(
    `${name}: ${size.toFixed(1)} kB. Target ${target} kB: ${size <= target ? 'met' : 'MISSED'}. Ceiling ${ceiling} kB.`,
  );
  if (size > ceiling) process.exitCode = 1;
}
