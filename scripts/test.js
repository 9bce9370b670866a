// Runs the browser suite in Chromium and the Node suite, or else the set of tests that the argument names.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { findChromium, onPath } from '../test/support/browsers.js';

const totals = { pass: 0, fail: 0, skipped: 0 };

/** With `isQuiet`, the output is held back to the end, as another suite is running beside it. */
async function run(title, [command, ...args], env, { isQuiet = false } = {}) {
  let output = `\n== ${title}\n`;
  if (!isQuiet) process.stdout.write(output);
  const child = spawn(command, args, { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'inherit'] });
  child.stdout.setEncoding('utf8').on('data', (text) => {
    output += text;
    if (!isQuiet) process.stdout.write(text);
  });
  const [code] = await once(child, 'close');
  if (isQuiet) process.stdout.write(output);
  const count = (word) => Number([...output.matchAll(new RegExp(`[#ℹ] ${word} (\\d+)`, 'g'))].at(-1)?.[1] ?? 0);
  totals.pass += count('pass');
  totals.skipped += count('skipped');
  // A suite that crashed, or ran nothing, has failed too.
  totals.fail += count('fail') || (code === 0 && count('pass') ? 0 : 1);
}

const browser = (...patterns) => [
  process.execPath,
  'node_modules/@web/test-runner/dist/bin.js',
  ...patterns.flatMap((pattern) => ['--files', pattern]),
];

function node(folder, isWanted = () => true) {
  const files = readdirSync(folder, { recursive: folder === 'test' }).map((file) => `${folder}/${file}`);
  const tests = files.filter((file) => file.endsWith('.node.js') && isWanted(file));
  return [process.execPath, '--test', '--test-reporter=spec', ...tests];
}

function sideBySide(inChromium, inNode, env) {
  // If it is missing, both suites would install it at once, and one would fail.
  findChromium();
  return Promise.all([run('Chromium', inChromium, env, { isQuiet: true }), run('Node', inNode, env)]);
}

/** These take minutes each, and are left to `test:long`. */
const isSlow = (file) => /random-(arrival|saves|posts)/.test(file);

const SETS = {
  usual: () =>
    sideBySide(
      browser(),
      node('test', (file) => !isSlow(file)),
    ),

  /** The tests whose paths have these words, such as `rows` or `kernel/submit`, but for the slow ones. */
  async feature(...words) {
    const files = readdirSync('test', { recursive: true }).map((file) => `test/${file}`);
    const isWanted = (file) => words.some((word) => file.includes(word)) && !isSlow(file) && !file.includes('random-');
    const [inChromium, inNode] = ['.browser.js', '.node.js'].map((end) =>
      files.filter((file) => file.endsWith(end) && isWanted(file)),
    );
    if (!inChromium.length && !inNode.length)
      throw new Error('Name a folder or a file of test/, as in: npm run test:feature rows');
    findChromium();
    await Promise.all([
      inChromium.length && run('Chromium', browser(...inChromium), {}, { isQuiet: true }),
      inNode.length && run('Node', node('test', isWanted)),
    ]);
  },

  long() {
    const isRandom = (file) => isSlow(file) || readFileSync(file, 'utf8').includes('runLength');
    return sideBySide(browser('test/**/random-*.browser.js'), node('test', isRandom), { LONG: '1' });
  },

  async variants() {
    await run('/lite', browser('test/{kernel,features/rules}/*.browser.js'), { ENTRY: 'lite' });
    await run('/auto', browser('test/{kernel,features,vue,docs}/**/*.browser.js'), { ENTRY: 'auto' });
    await run('The next Vue', browser('test/vue/*.browser.js'), { VUE: 'vue-next' });
  },

  async engines() {
    if (!onPath('firefox-esr', 'firefox') || !onPath('WebKitWebDriver') || !onPath('xvfb-run'))
      throw new Error(
        'This needs Firefox and WebKitGTK. On Debian: apt-get install firefox-esr webkit2gtk-driver xvfb xauth',
      );
    await run('Firefox', browser(), { ENGINE: 'firefox' });
    await run('WebKit', ['xvfb-run', '-a', ...browser()], { ENGINE: 'webkit' });
  },

  async integration() {
    await run('Chromium', browser('integration/*.browser.js'));
    await run('Node', node('integration'));
  },
};

await SETS[process.argv[2] ?? 'usual'](...process.argv.slice(3));

console.log(`\n${totals.pass} passed, ${totals.fail} failed${totals.skipped ? `, ${totals.skipped} skipped` : ''}`);
process.exitCode = totals.fail ? 1 : 0;
