// Vitest and Testing Library themselves, on the manual's test and on unit-tests/.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { codeBlocks } from '../test/support/site.js';

const folder = 'integration/unit-tests';
mkdirSync(`${folder}/tmp`, { recursive: true });
writeFileSync(`${folder}/tmp/Signup.vue`, (await codeBlocks('README.md', 'vue'))[0]);
writeFileSync(`${folder}/tmp/manual.test.js`, (await codeBlocks('docs/guide/vue.md', 'js'))[0]);

for (const environment of ['jsdom', 'happy-dom']) {
  test(`an app's tests pass under ${environment}`, () => {
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      ['../node_modules/vitest/vitest.mjs', 'run', '--environment', environment],
      { cwd: folder, encoding: 'utf8', env: { ...process.env, NO_COLOR: '1' } },
    );
    assert.equal(status, 0, stdout + stderr);
    assert.match(stdout, /Tests +11 passed/);
  });
}
