import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { defaultReporter } from '@web/test-runner';
import { playwrightLauncher } from '@web/test-runner-playwright';
import { build } from 'esbuild';
import { chromiumOptions, onPath } from './test/support/browsers.js';
import { runLength } from './test/support/runs.js';
import { slowServer } from './test/support/slow-server.js';
import { webkitLauncher } from './test/support/webkit-launcher.js';

const launchers = {
  chromium: () => playwrightLauncher({ product: 'chromium', launchOptions: chromiumOptions() }),
  firefox: () =>
    playwrightLauncher({
      product: 'firefox',
      concurrency: 1,
      launchOptions: {
        channel: 'moz-firefox',
        executablePath: onPath('firefox-esr', 'firefox'),
        // A list of what earlier tests typed can open late, and then takes the arrow keys.
        firefoxUserPrefs: { 'browser.formfill.enable': false },
      },
    }),
  webkit: webkitLauncher,
};

const { ENTRY = '', VUE = 'vue' } = process.env;

/** Gives the tests another entry in place of the root one. */
const otherEntry = {
  name: 'other-entry',
  setup({ onResolve, onLoad }) {
    const filter = ENTRY === 'auto' ? /^v-form-elements(\/(rows|fields|draft|steps))?$/ : /^v-form-elements$/;
    const path = resolve(`test/support/${ENTRY}-entry.js`);
    // Without our compiler transform, Vue makes text of a schema for an element that is not defined yet.
    onResolve({ filter }, (asked) =>
      asked.path.endsWith('fields') && asked.importer.includes('/vue/') ? undefined : { path },
    );
    onLoad({ filter: /auto-parts\.js$/ }, (file) => ({
      contents: `import { late } from '../../test/support/late-parts.js';
        ${readFileSync(file.path, 'utf8').replace(/import\('.*?'\)/g, 'late(() => $&)')}`,
    }));
  },
};

/** Each test file is bundled as an app would be, so it reaches the library through the package's own exports. */
const bundle = {
  name: 'bundle',
  async serve({ path }) {
    if (!path.endsWith('.browser.js')) return undefined;
    const { outputFiles } = await build({
      entryPoints: [`.${path}`],
      bundle: true,
      format: 'esm',
      write: false,
      // The package's `sideEffects` would drop the tests' own imports.
      ignoreAnnotations: true,
      sourcemap: 'inline',
      loader: { '.md': 'text', '.css': 'empty' },
      external: ['/__web-dev-server__web-socket.js'],
      alias: { vue: `${VUE}/dist/vue.esm-browser.js` },
      plugins: ENTRY ? [otherEntry] : [],
      define: {
        'process.env.NODE_ENV': '"development"',
        MODEL_STEPS: String(runLength(600, 3000)),
        ENTRY: JSON.stringify(ENTRY),
        MODEL_SEED: process.env.MODEL_SEED ?? '1',
      },
      logLevel: 'error',
    });
    return outputFiles[0].text;
  },
};

/** Real keys and a real pointer, and for Chromium its DevTools protocol. */
const user = {
  name: 'user',
  async executeCommand({ command, payload, session }) {
    const page = session.browser.getPage(session.id);
    if (command === 'devtools') {
      page.devtools ??= await page.context().newCDPSession(page);
      return page.devtools.send(payload.method, payload.params);
    }
    if (command !== 'act') return undefined;
    for (const [device, action, ...args] of payload) await page[device][action](...args);
    return true;
  },
};

function testsIn(suite) {
  return suite ? [...suite.tests, ...suite.suites.flatMap(testsIn)] : [];
}

/** A line for scripts/test.js to add up. */
const tally = {
  stop({ sessions }) {
    const tests = sessions.flatMap(({ testResults }) => testsIn(testResults));
    const count = (test) => tests.filter(test).length;
    const broken = sessions.filter(({ errors }) => errors.length).length;
    console.log(
      `# pass ${count((test) => test.passed)}\n# fail ${count((test) => !test.passed && !test.skipped) + broken}\n# skipped ${count((test) => test.skipped)}`,
    );
  },
};

export default {
  files: 'test/**/*.browser.js',
  hostname: '127.0.0.1',
  concurrency: 1,
  browsers: [await launchers[process.env.ENGINE ?? 'chromium']()],
  plugins: [bundle, user],
  middleware: [slowServer],
  reporters: [defaultReporter({ reportTestProgress: false }), tally],
  filterBrowserLogs: ({ args }) => !/development build of Vue|Lit is in dev mode|React DevTools/.test(String(args[0])),
  testFramework: { config: { timeout: 20_000 } },
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 3_000_000,
};
