/** What each folder of src/ may import of ours, besides itself. docs/architecture.md gives the reasons. */
const LAYERS = {
  core: [],
  rules: ['core'],
  locales: ['core'],
  model: ['core'],
  controls: ['core'],
  page: ['core', 'model', 'controls'],
  elements: ['core', 'model', 'controls', 'page'],
  vue: ['core', 'model', 'elements'],
  server: ['core'],
};

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    forbid('no-circles', {}, { circular: true }),
    forbid('no-unresolved', {}, { couldNotResolve: true }),
    ...Object.entries(LAYERS).map(([layer, allowed]) =>
      forbid(`layer-${layer}`, { path: `^src/${layer}/` }, { path: `^src/(?!(${[layer, ...allowed].join('|')})/)` }),
    ),
    forbid('input-not-view', { path: '^src/page/input/' }, { path: '^src/page/view/' }),
    forbid('view-not-input', { path: '^src/page/view/' }, { path: '^src/page/input/' }),
    forbid('lit-only-in-elements', { path: '^src/(?!elements/|page/controllers/)' }, { path: 'node_modules/@?lit' }),
  ],
  options: {
    // Type imports count too.
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
