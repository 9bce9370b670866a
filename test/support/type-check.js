import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';

/** Fails with the compiler's own words. */
export function typeCheck(project) {
  const { status, stdout } = spawnSync(process.execPath, ['node_modules/vue-tsc/bin/vue-tsc.js', '-p', project], {
    encoding: 'utf8',
  });
  assert.equal(status, 0, stdout);
}
