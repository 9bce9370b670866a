// Runs the browser suite in Chromium and the Node suite. With --engines, the browser suite in Firefox and WebKit.
// With --integration, the tests of that folder.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { onPath } from '../test/support/browsers.js';

const totals = { pass: 0, fail: 0, skipped: 0 };

async function run(title, [command, ...args], env) {
  console.log(`\n== ${title}`);
  const child = spawn(command, args, { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'inherit'] });
  let output = '';
  child.stdout.setEncoding('utf8').on('data', (text) => {
    output += text;
    process.stdout.write(text);
  });
  const [code] = await once(child, 'close');
  const count = (word) => Number([...output.matchAll(new RegExp(`[#ℹ] ${word} (\\d+)`, 'g'))].at(-1)?.[1] ?? 0);
  totals.pass += count('pass');
  totals.skipped += count('skipped');
  // A suite that crashed, or ran nothing, has failed too.
  totals.fail += count('fail') || (code === 0 && count('pass') ? 0 : 1);
}

const runner = [process.execPath, 'node_modules/@web/test-runner/dist/bin.js'];

if (process.argv.includes('--engines')) {
  if (!onPath('firefox-esr', 'firefox') || !onPath('WebKitWebDriver') || !onPath('xvfb-run')) {
    console.error(
      'This needs Firefox and WebKitGTK. On Debian: apt-get install firefox-esr webkit2gtk-driver xvfb xauth',
    );
    process.exit(1);
  }
  await run('Firefox', runner, { ENGINE: 'firefox' });
  await run('WebKit', ['xvfb-run', '-a', ...runner], { ENGINE: 'webkit' });
} else {
  const isIntegration = process.argv.includes('--integration');
  const folder = isIntegration ? 'integration' : 'test';
  const files = readdirSync(folder, { recursive: !isIntegration }).filter((file) => file.endsWith('.node.js'));
  await run('Chromium', runner, { ENGINE: 'chromium', INTEGRATION: isIntegration ? '1' : '' });
  await run('Node', [process.execPath, '--test', '--test-reporter=spec', ...files.map((file) => `${folder}/${file}`)]);
}

console.log(`\n${totals.pass} passed, ${totals.fail} failed${totals.skipped ? `, ${totals.skipped} skipped` : ''}`);
process.exitCode = totals.fail ? 1 : 0;
