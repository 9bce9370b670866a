// Installs what is missing and builds, so that a fresh clone needs one command. Further folders may be named.
import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';

for (const folder of ['.', ...process.argv.slice(2)]) {
  const installed = `${folder}/node_modules/.package-lock.json`;
  if (existsSync(installed) && statSync(installed).mtimeMs >= statSync(`${folder}/package-lock.json`).mtimeMs) continue;
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { cwd: folder, stdio: 'inherit' });
}
await import('./build.js');
