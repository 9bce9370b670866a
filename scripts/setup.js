// Installs what is missing and builds, so that a fresh clone needs one command. Further folders may be named.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, rmSync, statSync } from 'node:fs';

for (const folder of ['.', ...process.argv.slice(2).filter((word) => word !== '--quick')]) {
  const isRoot = folder === '.';
  const installed = `${folder}/node_modules/.package-lock.json`;
  const isCurrent =
    existsSync(installed) && statSync(installed).mtimeMs >= statSync(`${folder}/package-lock.json`).mtimeMs;
  // A plain `npm install` leaves out tools/.
  if (isCurrent && (!isRoot || existsSync('node_modules/v-form-elements-tools'))) continue;
  console.error(`Installing the packages of ${isRoot ? 'the project' : `${folder}/`}. This is needed only once.`);
  const tools = isRoot ? '--workspaces --include-workspace-root' : '';
  execSync(`npm ci --include=dev --ignore-scripts --no-audit --no-fund ${tools}`, { cwd: folder, stdio: 'inherit' });
}
console.error('Building the library.');
await import('./build.js');

// A copy and not a link, so that the library finds the same Vue as the app that is tested with it.
if (process.argv.includes('integration')) {
  const copy = 'integration/node_modules/v-form-elements';
  rmSync(copy, { recursive: true, force: true });
  for (const name of ['package.json', 'dist']) cpSync(name, `${copy}/${name}`, { recursive: true });
}
