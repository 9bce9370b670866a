import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright';

export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** Playwright's download is the last resort, as it may be out of reach. */
async function findChromium() {
  const found =
    process.env.CHROME_PATH || onPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable');
  if (found) return found;
  if (existsSync(chromium.executablePath())) return chromium.executablePath();
  if (process.platform === 'linux' && process.arch === 'x64')
    return (await import('@sparticuz/chromium')).default.executablePath();
  execSync('npx playwright install chromium', { stdio: 'inherit' });
  return chromium.executablePath();
}

export async function chromiumOptions(...args) {
  return {
    executablePath: await findChromium(),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--js-flags=--expose-gc',
      ...args,
    ],
  };
}

export async function launchChromium(...args) {
  return chromium.launch(await chromiumOptions(...args));
}
