import js from '@eslint/js';
import { configs as lit } from 'eslint-plugin-lit';
import { configs as wc } from 'eslint-plugin-wc';
import globals from 'globals';
import typescript from 'typescript-eslint';
import boundary from './scripts/boundary-rule.js';

export default typescript.config(
  { ignores: ['dist', '**/tmp', '**/.nuxt', '**/.output'] },
  js.configs.recommended,
  { files: ['**/*.js', '**/*.mjs'], languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['**/*.browser.js', 'test/support/{page,contract}.js', 'integration/component-contract.js'],
    languageOptions: { globals: globals.mocha },
  },
  { files: ['test/**/*.ts', 'test/**/*.tsx'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked, lit['flat/recommended'], wc['flat/recommended']],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // Values and parameters are `unknown` by design, and are turned into text on purpose.
      '@typescript-eslint/no-base-to-string': 'off',
    },
  },
  {
    files: ['src/{features,vue}/**/*.ts'],
    plugins: { kernel: { rules: { boundary } } },
    rules: { 'kernel/boundary': 'error' },
  },
  {
    files: ['src/{core,rules,markup,server}/**/*.ts'],
    rules: { 'no-restricted-globals': ['error', 'document', 'window', 'customElements'] },
  },
  {
    files: ['src/{dom,kernel,features,elements,vue}/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'BinaryExpression[operator=instanceof][right.name=/^(HTML.*|Element|Node|Text|ShadowRoot|File|Blob)$/]',
          message: 'This is false for an object of another window. See dom/nodes.ts.',
        },
      ],
    },
  },
);
