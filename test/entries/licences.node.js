import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';

for (const folder of ['dist', 'dist/browser'])
  test(`${folder} has the notices of the code in it`, () => {
    const notices = readFileSync(`${folder}/THIRD-PARTY-LICENSES.txt`, 'utf8');
    for (const text of ['Google LLC', "Chris O'Hara", 'libphonenumber-js', 'Apache License'])
      assert.ok(notices.includes(text), text);
    assert.equal(readFileSync(`${folder}/LICENSE.txt`, 'utf8'), readFileSync('LICENSE', 'utf8'));
  });
