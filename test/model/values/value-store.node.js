import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { restore, snapshot } from '../../../dist/model/values/copies.js';
import { ABSENT } from '../../../dist/model/values/tree.js';
import { ValueStore } from '../../../dist/model/values/value-store.js';

const path = fc.constantFrom(['a'], ['u', 'x'], ['u', 'y'], ['rows', 0, 'n'], ['rows', 1, 'n'], ['rows', 1]);
const write = fc.tuple(path, fc.constantFrom(1, 'x', null, ABSENT));

test('values that were handed out, or bookmarked, stay as they were whatever is written later', () => {
  fc.assert(
    fc.property(fc.array(write), fc.array(write), fc.boolean(), (earlier, later, shares) => {
      const store = new ValueStore();
      for (const each of earlier) store.set(...each);
      const expected = structuredClone(store.root);
      const shared = shares && store.share();
      const read = shares ? () => shared : store.bookmark();
      for (const each of later) store.set(...each);
      assert.deepEqual(read(), expected);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test('a write copies its own path and no more', () => {
  const given = { a: { x: 1 }, rows: [{ n: 1 }, { n: 2 }] };
  const store = new ValueStore(given);
  store.set(['rows', 1, 'n'], 3);
  const { a, rows } = store.root;
  assert.deepEqual(
    [a === given.a, rows[0] === given.rows[0], rows[1], given.rows[1]],
    [true, true, { n: 3 }, { n: 2 }],
  );
});

test('a snapshot gives back the objects that are unchanged, and copies of the rest, cycles included', () => {
  const [kept, changed] = [{ n: 1 }, { n: 2 }];
  changed.self = changed;
  const saved = snapshot({ rows: [kept, changed] });
  changed.n = 3;
  const { rows } = restore(saved);
  assert.deepEqual([rows[0] === kept, rows[1].n, rows[1].self === rows[1], changed.n], [true, 2, true, 3]);
});
