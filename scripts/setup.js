// Installs what is missing and builds, so that a fresh clone needs one command. Further folders may be named.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, rmSync, statSync } from 'node:fs';

for (const folder of ['.', ...process.argv.slice(2)]) {
  const installed = `${folder}/node_modules/.package-lock.json`;
  if (existsSync(installed) && statSync(installed).mtimeMs >= statSync(`${folder}/package-lock.json`).mtimeMs) continue;
  console.error(
    `Installing the packages of ${folder === '.' ? 'the project' : `${folder}/`}. This is needed only once.`,
  );
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { cwd: folder, stdio: 'inherit' });
}
console.error('Building the library.');
await import('./build.js');

// A copy and not a link, so that the library finds the same Vue as the app that is tested with it.
if (process.argv.includes('integration')) {
  const copy = 'integration/node_modules/v-form-elements';
  rmSync(copy, { recursive: true, force: true });
  for (const name of ['package.json', 'dist']) cpSync(name, `${copy}/${name}`, { recursive: true });
}
