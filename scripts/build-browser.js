// Builds dist/browser: `/auto` for `<script type="module">`, with its parts beside it.
// Rollup, as it keeps all that the entry needs in one file, where esbuild would cut that into many.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transform } from 'esbuild';
import { rollup } from 'rollup';
import { minify } from 'terser';

/** A request costs more than these modules weigh, so each comes with the part that nearly always needs it. */
const JOINED = {
  rules:
    /auto-rules|features\/rules\/|core\/(bind-rule|rule-(call|list|string)|runner|schema|numbers|thenables|invisible|unreadable-english)|rules\/(english|params|typed|presence|text)/,
  records: /features\/records\/|core\/merge/,
  values: /features\/convert\/|core\/(conversion|read-dates)/,
  lists: /markup\/(list-name|name-steps|management-form)|features\/back\//,
};

/** Has Chromium compile the whole file as it arrives, off the main thread, and not each function when it is first called. */
export const COMPILE_HINT = '//# allFunctionsCalledOnLoad';

const KERNEL = "globalThis[Symbol.for('v-form-elements/auto')]";
const PUBLIC = ['VFieldMessages', 'VForm', 'VValidate', 'configure', 'defineRule', 'getRule', 'localize'];

/** For a change that leaves each line where it was, so that the source map still fits. */
const inPlace = (code) => ({ code, map: null });

/** `a as b, c` in an `import` or an `export`, as `[a, b]` and `[c, c]`. */
function pairsIn(list) {
  return list.split(',').map((item) => [item.trim().split(' as ')[0], item.trim().split(' as ').at(-1)]);
}

/**
 * A browser runs a module once for each address, so a part that imported `./auto.js` would start a second kernel in a page
 * that has `auto.js?v=3`. So the first copy of the entry leaves a list of its exports on the global object, where the parts
 * and any further copy find them. They are plain values there, so the kernel may not export a variable that it changes.
 */
const oneKernel = (name) => ({
  name: 'one-kernel',
  renderChunk(code, { isEntry }, _, { chunks }) {
    const order = [...new Set([...PUBLIC, ...chunks[`${name}.js`].exports])];
    if (!isEntry) {
      const imported = new RegExp(`^import (?:\\{(.*)\\} from )?'\\.+/${name}\\.js';$`, 'm');
      const taken = (list) => pairsIn(list).map(([exported, local]) => `${order.indexOf(exported)}: ${local}`);
      return inPlace(code.replace(imported, (_, list) => (list ? `const { ${taken(list)} } = ${KERNEL};` : '')));
    }
    const [, body, list] = /^([^]*)^export \{(.*)\};\s*$/m.exec(code);
    const locals = new Map(pairsIn(list).map(([local, exported]) => [exported, local]));
    for (const local of locals.values())
      assert.ok(!body.includes(`\nlet ${local} `) && !body.includes(`\nlet ${local};`), local);
    const all = order.map((each) => locals.get(each));
    return inPlace(`export const [${PUBLIC}] = (${KERNEL} ??= (() => {${body}\nreturn [${all}];\n})());`);
  },
});

/** In a browser, an import has to be fetched before its own imports are known. This asks for them all at once. */
const sideBySide = {
  name: 'side-by-side',
  renderDynamicImport({ getTargetChunkImports }) {
    const shared = getTargetChunkImports().filter(({ chunk }) => !chunk.isEntry);
    const imports = shared.map(({ resolvedImportPath }) => `import(${resolvedImportPath})`);
    return shared.length ? { left: 'Promise.all([import(', right: `),${imports}]).then((all) => all[0])` } : null;
  },
};

/** esbuild names the `#private` members of each class from the first letter on. Terser alone would use each name once. */
const privateNames = {
  name: 'private-names',
  renderChunk: (code) => transform(code, { minifyIdentifiers: true, sourcemap: true, charset: 'utf8' }),
};

const packages = {
  name: 'packages',
  resolveId: (id) => (id.startsWith('@lit/') ? fileURLToPath(import.meta.resolve(id)).replace('/node/', '/') : null),
};

/** With the sources in the maps, as this folder is copied to servers that have no others. */
const withMaps = {
  name: 'with-maps',
  load(id) {
    if (!existsSync(`${id}.map`)) return null;
    const map = JSON.parse(readFileSync(`${id}.map`, 'utf8'));
    map.sourcesContent ??= map.sources.map((source) => readFileSync(resolve(dirname(id), source), 'utf8'));
    return { code: readFileSync(id, 'utf8'), map };
  },
};

const DOM_CONSTANTS = {
  ELEMENT_NODE: 1,
  TEXT_NODE: 3,
  DOCUMENT_FRAGMENT_NODE: 11,
  DOCUMENT_POSITION_FOLLOWING: 4,
  SHOW_ELEMENT: 1,
};

/** These files run only in a page, so what we keep for Node and for the DOMs of unit tests can go, and so can Lit's hooks for polyfills. */
const onlyInBrowsers = {
  name: 'only-in-browsers',
  transform: (code, id) =>
    inPlace(
      id.includes('@lit/')
        ? code.replace(/\b\w+\.(ShadyCSS|reactiveElementPolyfillSupport)\b(?!\.)/g, (text) =>
            'void 0'.padEnd(text.length),
          )
        : code
            .replace(/(?<!function )\b(isRealBrowser|hasPage)\(\)/g, (text) => 'true'.padEnd(text.length))
            .replace(/\bNode(?:Filter)?\.([A-Z_]+)\b/g, (text, name) =>
              String(DOM_CONSTANTS[name] ?? text).padEnd(text.length),
            ),
    ),
};

/** The module, and all that it imports before it runs. */
function importsOf(entry, modules) {
  const all = new Set([entry]);
  for (const id of all) for (const each of modules.find((module) => module.id === id).dependencies) all.add(each);
  return all;
}

/** `name` for `dist/features/name/index.js`, or `rules-name` for `dist/rules/name.js`. */
function partName({ facadeModuleId, name }) {
  const [, folder, file] = /([^/]+)\/([^/]+)\.js$/.exec(facadeModuleId ?? '') ?? [];
  return !folder ? name : file === 'index' ? folder : `${folder}-${file}`;
}

/** One for all the parts, as each fits only the entry that it was built with. */
function hashOf(modules) {
  const hash = createHash('sha256').update(readFileSync(fileURLToPath(import.meta.url)));
  for (const code of modules.map((module) => module.code).sort()) hash.update(code);
  return hash.digest('hex').slice(0, 8);
}

/** With no `compress`, nothing is minified. */
export async function buildBrowserModules(credit, compress) {
  const small = {
    name: 'small',
    // One word for all variables packs better, and nothing here assigns to a constant.
    renderChunk: (code, { isEntry }) =>
      minify(code.replace(/(?<=^\s*(?:for \()?)const /gm, 'let   '), {
        module: true,
        sourceMap: true,
        ecma: 2022,
        // These files pack better if no function is moved into its only caller.
        compress: { ...compress, reduce_funcs: false },
        format: { comments: false, preamble: isEntry ? `${COMPILE_HINT}\n${credit}` : COMPILE_HINT },
      }),
  };
  // The second has its own parts, with their names whole.
  for (const [entry, name] of [
    ['dist/entries/auto.js', 'auto'],
    ['dist/dev/entries/dev/auto.js', 'auto.dev'],
  ]) {
    const input = resolve(entry);
    const bundle = await rollup({
      input: { [name]: input },
      plugins: [packages, withMaps, onlyInBrowsers],
      // Such as a circle of imports.
      onwarn: ({ message }) => assert.fail(message),
      preserveEntrySignatures: 'allow-extension',
    });
    const { modules } = bundle.cache;
    const [isDev, inEntry, hash] = [name !== 'auto', importsOf(input, modules), hashOf(modules)];
    await bundle.write({
      dir: 'dist/browser',
      sourcemap: true,
      chunkFileNames: (chunk) => `${isDev ? 'dev/' : ''}${partName(chunk)}-${hash}.js`,
      manualChunks: (id) => (inEntry.has(id) ? name : Object.keys(JOINED).find((each) => JOINED[each].test(id))),
      onlyExplicitManualChunks: true,
      plugins: [sideBySide, oneKernel(name), ...(isDev || !compress ? [] : [privateNames, small])],
    });
  }
}
