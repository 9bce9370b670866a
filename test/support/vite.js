import { resolve } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { compilerOptions } from 'v-form-elements/vue';
import { build } from 'vite';

export const APP_SCRIPT = '<script type="module" src="/main.js"></script>';

/** Builds an app in development mode, so that Vue would warn. Returns the folder that has its main.js. */
export async function bundle(input, { isCustomElement = compilerOptions.isCustomElement, ssr = false } = {}) {
  const outDir = resolve('tmp', input.replace(/\W/g, '-'));
  process.env.NODE_ENV = 'development';
  await build({
    configFile: false,
    mode: 'development',
    logLevel: 'error',
    plugins: [vue({ template: { compilerOptions: { ...compilerOptions, isCustomElement } } })],
    build: { ssr, outDir, minify: false, rolldownOptions: { input, output: { entryFileNames: 'main.js' } } },
  });
  return outDir;
}
