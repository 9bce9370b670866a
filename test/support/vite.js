import { resolve } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { compilerOptions } from 'v-form-elements/vue';
import { build } from 'vite';

export const APP_SCRIPT = '<script type="module" src="/main.js"></script>';

/** npm leaves it in the workspace, as it names a peer that is for Vue 2. */
const NESTED = { '@tanstack/vue-query': resolve('tools/node_modules/@tanstack/vue-query') };

const toVapor = {
  name: 'to-vapor',
  enforce: 'pre',
  transform: (code, id) =>
    id.includes('/test/') && !id.includes('?')
      ? code.replace('<script setup', '$& vapor').replaceAll('createApp', 'createVaporApp')
      : undefined,
};

/** Builds an app in development mode, so that Vue would warn. Returns the folder that has its main.js. */
export async function bundle(input, options = {}) {
  const { isCustomElement = compilerOptions.isCustomElement, ssr = false, isNext, isVapor } = options;
  const outDir = resolve('tmp', input.replace(/\W/g, '-'));
  const compiler = await import(`${isNext ? 'vue-next' : 'vue'}/compiler-sfc`);
  process.env.NODE_ENV = 'development';
  await build({
    configFile: false,
    mode: 'development',
    logLevel: 'error',
    resolve: { alias: { ...NESTED, ...(isNext && { vue: 'vue-next' }) } },
    plugins: [
      isVapor && toVapor,
      vue({ compiler, template: { compilerOptions: { ...compilerOptions, isCustomElement } } }),
    ],
    build: { ssr, outDir, minify: false, rolldownOptions: { input, output: { entryFileNames: 'main.js' } } },
  });
  return outDir;
}
