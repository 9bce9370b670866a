// A form with every kind of list, and seeded bodies that are made to cost it as much as they can.
import { formFromHtml } from 'v-form-elements/server';

const times = (count, make) => Array.from({ length: Math.floor(count) }, (_, at) => make(at));

export const hostileForm = (options) =>
  formFromHtml(
    `<form><input name="x" maxlength="100" pattern=".+@.+\\..+"><input name="limit"><input name="re" data-vf-rules="regex:/.+@.+\\..+/|max:50">
      <input name="tags[]" data-vf-rules="required|alpha"><select name="many" multiple>${times(200, (at) => `<option>${at}`).join('')}</select>
      ${times(8, (at) => `<input name="rows[0].f${at}" required>`).join('')}
      <input name="rows[0].n" data-vf-rules="min_value:@limit"><input name="rows[0].when" data-vf-when="limit=1 || rows[0].f0">
      <input name="rows[0].parts[0]">${times(30, (at) => `<input type="checkbox" name="form-0-boxes" value="${at}">`).join('')}</form>`,
    { repeat: ['rows', 'rows[].parts', 'tags', 'form'], ...options },
  );

const query = (count, entry) => new URLSearchParams(times(count, entry));

/** Each gives a body of about `size` bytes. */
export const SHAPES = {
  'a long key over many values': (size) => ({ x: { ['k'.repeat(size / 2)]: Array(size >> 2).fill(0) } }),
  'a long key of a row': (size) => ({ rows: { ['k'.repeat(size / 2)]: { parts: Array(size >> 2).fill(0) } } }),
  'empty rows': (size) => ({ rows: Array(Math.floor(size / 5)).fill(null) }),
  'rows with keys': (size) => query(size / 60, (at) => [`rows[k${at}][f0]`, 'a'.repeat(44)]),
  'gaps in inner lists': (size) => query(size / 24, (at) => [`rows[${at}].parts[999]`, '']),
  'rows of many boxes': (size) => query(size / 16, (at) => [`form-${at}-boxes`, '1']),
  'many boxes of one name': (size) => ({ tags: Array(Math.floor(size / 6)).fill('ab1') }),
  'many options': (size) => query(size / 8, (at) => ['many', `${at % 200}`]),
  'text that is slow to match': (size) => ({ x: '@'.repeat(size / 2), re: '@'.repeat(size / 2) }),
  'rows that refer to a long text': (size) => ({
    limit: `0.${'0'.repeat(size / 2)}`,
    rows: times(size / 200, () => ({ n: '-1' })),
  }),
  'deep lists': (size) =>
    JSON.parse(`{"rows":${'['.repeat(Math.min(size / 2, 5000))}${']'.repeat(Math.min(size / 2, 5000))}}`),
  'names of many steps': (size) => query(size / 2000, (at) => [`rows${'[0]'.repeat(660)}${at}`, '']),
};

/** A body that mixes the form's own names with lists, objects and text of very different sizes. */
export function randomBody(random) {
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const size = () => Math.floor(20_000 ** random());
  const key = () =>
    pick([
      'x',
      're',
      'limit',
      'tags',
      'many',
      'rows',
      'rows',
      'parts',
      'form',
      'boxes',
      'n',
      'f0',
      '__proto__',
      '',
      `${size()}`,
      'k'.repeat(size()),
      `rows[${size()}].parts[${size()}]`,
      `form-${size()}-boxes`,
    ]);
  let budget = 200_000;
  const value = (depth) => {
    const kind = budget < 0 || depth > 40 ? 0 : random();
    if (kind < 0.35)
      return pick([null, 0, true, '', '1', pick(['@', ' ', '0', 'é', '😀']).repeat(budget < 0 ? 1 : size())]);
    if (kind < 0.6) {
      const item = value(depth + 1);
      const count = Math.min(size(), Math.max(1, budget / JSON.stringify(item).length));
      budget -= count * JSON.stringify(item).length;
      return times(count, () => item);
    }
    budget -= 500;
    return Object.fromEntries(times(1 + random() * 3, () => [key(), value(depth + 1)]));
  };
  if (random() < 0.3) return query(size() / 4, () => [key().slice(0, 200), pick(['', '1', '@@@'])]);
  return JSON.parse(JSON.stringify(Object.fromEntries(times(4, () => [key(), value(0)]))));
}

export function seeded(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}
