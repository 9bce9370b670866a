// Runs the browser suite in WebKitGTK through WebDriver. Playwright's own WebKit is a download that may be out of reach.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const KEYS = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE007',
  Shift: '\uE008',
  Control: '\uE009',
  Escape: '\uE00C',
  Space: ' ',
  ArrowLeft: '\uE012',
  ArrowDown: '\uE015',
};

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  server.close();
  return port;
}

export function webkitLauncher() {
  let driver;
  let address;
  let active;

  async function send(path, body, method = 'POST') {
    const response = await fetch(address + path, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebDriver: ${value.error}: ${value.message}`);
    return value;
  }
  const keys = (actions) => send('/actions', { actions: [{ type: 'key', id: 'keys', actions }] });
  const pointer = (action) => send('/actions', { actions: [{ type: 'pointer', id: 'mouse', actions: [action] }] });
  const key = (type) => (name) => ({ type, value: KEYS[name] ?? name });

  // The part of Playwright's page that the tests drive.
  const page = {
    keyboard: {
      type: (text) =>
        keys(
          [...text]
            .map((letter) => (letter === '\n' ? 'Enter' : letter))
            .flatMap((name) => [key('keyDown')(name), key('keyUp')(name)]),
        ),
      press: (chord) =>
        keys([...chord.split('+').map(key('keyDown')), ...chord.split('+').reverse().map(key('keyUp'))]),
    },
    mouse: {
      move: (x, y) => pointer({ type: 'pointerMove', x, y }),
      down: () => pointer({ type: 'pointerDown', button: 0 }),
      up: () => pointer({ type: 'pointerUp', button: 0 }),
    },
  };

  return {
    name: 'WebKit',
    type: 'webdriver',
    concurrency: 1,
    async initialize() {
      const port = await freePort();
      // WebKit's GPU painting thread can crash on a machine with no GPU, and the run ends with it.
      const env = { ...process.env, WEBKIT_SKIA_ENABLE_CPU_RENDERING: '1' };
      driver = spawn('WebKitWebDriver', [`--port=${port}`], { stdio: 'ignore', env });
      address = `http://127.0.0.1:${port}`;
      for (let tries = 0; tries < 100 && !(await send('/status', undefined, 'GET').catch(() => false)); tries++)
        await sleep(100);
      const binary = readdirSync('/usr/lib')
        .flatMap((folder) => ['4.1', '4.0'].map((version) => `/usr/lib/${folder}/webkit2gtk-${version}/MiniBrowser`))
        .find(existsSync);
      const { sessionId } = await send('/session', {
        capabilities: { alwaysMatch: { 'webkitgtk:browserOptions': { binary, args: ['--automation'] } } },
      });
      address += `/session/${sessionId}`;
    },
    async stop() {
      await send('', undefined, 'DELETE').catch(() => undefined);
      driver?.kill();
    },
    async startSession(id, url) {
      active = id;
      await send('/url', { url });
    },
    async stopSession() {
      active = undefined;
      return {};
    },
    isActive: (id) => id === active,
    getBrowserUrl: () => send('/url', undefined, 'GET'),
    getPage: () => page,
  };
}
