// Installs the package as users do, from a tarball and from a git URL, into empty folders outside the checkout.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { launchChromium } from '../test/support/browsers.js';

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const scratch = mkdtempSync(join(tmpdir(), 'v-form-elements-'));
const tarball = join(scratch, run('.', 'npm', 'pack', '--silent', '--pack-destination', scratch).trim());

execFileSync('npx', ['publint', 'run', tarball, '--strict'], { stdio: 'inherit' });
const typed = [
  '.',
  'auto',
  'lite',
  'elements',
  'core',
  'rules',
  'fields',
  'steps',
  'vue',
  'jsx',
  'server',
  'locales/de',
];
execFileSync('npx', ['attw', tarball, '--profile', 'esm-only', '--format', 'ascii', '--entrypoints', ...typed], {
  stdio: 'inherit',
});

const IN_NODE = `import { validate } from 'v-form-elements/core';
  import { formFromHtml } from 'v-form-elements/server';
  import 'v-form-elements';
  console.log((await validate('a', 'email')).valid, (await formFromHtml('<form><input name=a required></form>').validate({ a: 'x' })).valid);`;
const FORM =
  '<v-form lang="de"><form><v-validate rules="email"><label>Mail <input name="a"></label><v-field-messages></v-field-messages></v-validate></form></v-form>';
const DIST = 'node_modules/v-form-elements/dist';

/** Older versions of the optional peers, which an app may have for its own ends. */
const BESIDE = { '@types/react': '18', vue: '3.4' };

// What npm installs in a clone of the repository before it builds.
const clone = join(scratch, 'clone');
run('.', 'git', 'clone', '--quiet', '.', clone);
const { added } = JSON.parse(
  run(clone, 'npm', 'install', '--include=dev', '--ignore-scripts', '--dry-run', '--json').replace(/^[^{]*/, ''),
);
assert.ok(added > 10 && added < 100, `A build installs ${added} packages.`);

const browser = await launchChromium();
try {
  for (const [name, source] of Object.entries({ tarball, git: `git+${pathToFileURL('.').href}` })) {
    const folder = join(scratch, name);
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies: BESIDE }));
    run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--loglevel=error', source);
    assert.equal(run(folder, process.execPath, '--input-type=module', '-e', IN_NODE), 'false true\n');
    assert.ok(!existsSync(join(folder, 'node_modules/date-fns')));
    writeFileSync(join(folder, 'page.html'), FORM);
    assert.match(run(folder, 'npx', '--no', 'v-form-elements', 'fields', 'page.html'), /a +Mail +email/);

    // Bare imports, which a wrong `sideEffects` would drop.
    const stdin = { contents: "import 'v-form-elements'; import 'v-form-elements/locales/de';", resolveDir: folder };
    const { metafile } = await build({
      stdin,
      bundle: true,
      minify: true,
      metafile: true,
      outfile: join(folder, 'app.js'),
    });
    assert.ok(!Object.keys(metafile.inputs).some((file) => file.includes('parse5')));

    for (const scripts of [['app.js'], [`${DIST}/v-form-elements.global.js`, `${DIST}/locales/de.global.js`]]) {
      writeFileSync(join(folder, 'index.html'), scripts.map((src) => `<script src="${src}"></script>`).join('') + FORM);
      const page = await browser.newPage();
      await page.goto(pathToFileURL(join(folder, 'index.html')).href);
      await page.getByLabel('Mail').pressSequentially('a\n');
      await page.getByText('Mail muss eine E-Mail-Adresse sein').waitFor();
    }
    console.log(`Installed from ${name}: works in Node, as a command and in a browser.`);
  }
} finally {
  await browser.close();
  rmSync(scratch, { recursive: true });
}
