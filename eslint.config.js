import js from '@eslint/js';
import { configs as lit } from 'eslint-plugin-lit';
import { configs as wc } from 'eslint-plugin-wc';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** What each folder of src/ may import, of ours and of Lit's. */
const LAYERS = {
  core: [],
  rules: ['core'],
  locales: ['core'],
  form: ['core'],
  dom: ['core'],
  elements: ['core', 'form', 'dom', 'lit'],
  server: ['core'],
  vue: ['core', 'form', 'elements'],
};

const layers = Object.entries(LAYERS).map(([layer, allowed]) => {
  const others = [...Object.keys(LAYERS), 'entries']
    .filter((other) => other !== layer && !allowed.includes(other))
    .map((other) => `../**/${other}/*`);
  const group = allowed.includes('lit') ? others : [...others, 'lit', '@lit/*'];
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ group, message: 'Imports run one way: see docs/architecture.md.' }] },
      ],
    },
  };
});

export default typescript.config(
  { ignores: ['dist', 'tmp'] },
  js.configs.recommended,
  { files: ['**/*.js', '**/*.mjs'], languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ['test/**/*.browser.js', 'test/support/page.js'], languageOptions: { globals: globals.mocha } },
  { files: ['test/**/*.ts', 'test/**/*.tsx'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked, lit['flat/recommended'], wc['flat/recommended']],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      // Values and parameters are `unknown` by design, and are turned into text on purpose.
      '@typescript-eslint/no-base-to-string': 'off',
    },
  },
  layers,
  {
    files: ['src/{core,rules,form,server}/**/*.ts'],
    rules: { 'no-restricted-globals': ['error', 'document', 'window', 'customElements'] },
  },
);
