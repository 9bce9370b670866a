import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright';

export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** As in a container, where Playwright's download may be out of reach. */
const isRootOnDebian = () =>
  process.getuid?.() === 0 &&
  existsSync('/etc/os-release') &&
  /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));

export function findChromium() {
  const found =
    process.env.CHROME_PATH || onPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable');
  if (found) return found;
  if (existsSync(chromium.executablePath())) return chromium.executablePath();
  if (isRootOnDebian()) {
    console.error("Installing Debian's Chromium. This is needed only once.");
    execSync('apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium', {
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    return onPath('chromium');
  }
  execSync('npx playwright install chromium', { stdio: 'inherit' });
  return chromium.executablePath();
}

export function chromiumOptions(...args) {
  return {
    executablePath: findChromium(),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--js-flags=--expose-gc',
      ...args,
    ],
  };
}

export function launchChromium(...args) {
  return chromium.launch(chromiumOptions(...args));
}
