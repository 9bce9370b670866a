/** What each folder of src/ may import of ours, besides itself. docs/architecture.md gives the reasons. */
const LAYERS = {
  core: [],
  rules: ['core'],
  locales: ['core'],
  markup: ['core', 'rules'],
  dom: ['core'],
  kernel: ['core', 'dom'],
  elements: ['core', 'dom', 'kernel'],
  features: ['core', 'markup', 'dom', 'kernel', 'elements'],
  vue: ['core', 'dom', 'kernel', 'elements', 'features'],
  server: ['core', 'rules', 'markup'],
  cli: ['core', 'server'],
};

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    // A form and its parts name each other's types.
    forbid('no-circles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    forbid('no-unresolved', {}, { couldNotResolve: true }),
    forbid('node-only-in-cli', { pathNot: '^src/cli/' }, { dependencyTypes: ['core'] }),
    ...Object.entries(LAYERS).map(([layer, allowed]) =>
      forbid(`layer-${layer}`, { path: `^src/${layer}/` }, { path: `^src/(?!(${[layer, ...allowed].join('|')})/)` }),
    ),
    forbid(
      'kernel-insides',
      { path: '^src/(features|vue)/' },
      { path: '^src/kernel/', pathNot: '^src/kernel/index\\.ts$' },
    ),
    forbid(
      'feature-insides',
      { path: '^src/features/([^/]+)/' },
      { path: '^src/features/', pathNot: ['^src/features/$1/', '/index\\.ts$'] },
    ),
    forbid(
      'no-lit-below-elements',
      { path: '^src/(core|rules|locales|markup|dom|kernel|server)/' },
      { path: 'node_modules/@?lit', dependencyTypesNot: ['type-only'] },
    ),
  ],
  options: {
    // Type imports count too.
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
