// Builds dist/browser: `/auto` for `<script type="module">`, with its parts beside it.
// Rollup, as it keeps all that the entry needs in one file, where esbuild would cut that into many.
import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { rollup } from 'rollup';
import { minify } from 'terser';

/** In a browser, an import has to be fetched before its own imports are known. This asks for them all at once. */
const sideBySide = {
  name: 'side-by-side',
  renderDynamicImport({ getTargetChunkImports }) {
    const shared = getTargetChunkImports().filter(({ chunk }) => !chunk.isEntry);
    const imports = shared.map(({ resolvedImportPath }) => `import(${resolvedImportPath})`);
    return shared.length ? { left: 'Promise.all([import(', right: `),${imports}]).then((all) => all[0])` } : null;
  },
};

const packages = {
  name: 'packages',
  resolveId: (id) => (id.startsWith('@lit/') ? fileURLToPath(import.meta.resolve(id)).replace('/node/', '/') : null),
};

/** `Name` in `dist/features/name/index.js`, or `rules-name` for `dist/rules/name.js`. */
function partName({ facadeModuleId, name }) {
  const [, folder, file] = /([^/]+)\/([^/]+)\.js$/.exec(facadeModuleId ?? '') ?? [];
  return `${!folder ? `shared-${name}` : file === 'index' ? folder : `${folder}-${file}`}-[hash].js`;
}

export async function buildBrowserModules(notice) {
  const small = {
    name: 'small',
    renderChunk: (code, { isEntry }) =>
      minify(code, {
        module: true,
        ecma: 2022,
        compress: { passes: 2 },
        format: { comments: false, preamble: isEntry ? notice : '' },
      }),
  };
  // The second has its own parts, as each part imports its entry.
  for (const [entry, name] of [
    ['auto', 'auto'],
    ['dev/auto', 'auto.dev'],
  ]) {
    const bundle = await rollup({
      input: { [name]: `dist/entries/${entry}.js` },
      plugins: [packages],
      // Such as a circle of imports.
      onwarn: ({ message }) => assert.fail(message),
      preserveEntrySignatures: 'allow-extension',
    });
    const isDev = entry !== name;
    const chunkFileNames = (chunk) => (isDev ? 'dev/' : '') + partName(chunk);
    await bundle.write({ dir: 'dist/browser', chunkFileNames, plugins: isDev ? [sideBySide] : [sideBySide, small] });
  }
}
