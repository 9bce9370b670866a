// A form with every kind of list, and seeded bodies that are made to cost it as much as they can.
import { formFromHtml, renderForm } from 'v-form-elements/server';

const times = (count, make) => Array.from({ length: Math.floor(count) }, (_, at) => make(at));

const line = (key, id = '', max = 9) =>
  `<div><input type="hidden" name="lines[${key}].id" value="${id}"><label>Quantity <input type="number" name="lines[${key}].q" max="${max}" required></label></div>`;
const cells = (id = '') =>
  `<p><input type="hidden" name="id[]" value="${id}"><input name="item[]" aria-label="Item" required></p>`;
const spot = (key, max) =>
  `<p><input type="number" name="spots[${key}].n" max="${max}"><button type="button" data-vf-remove>Remove</button></p>`;
const landList = (name, attributes) =>
  `<v-rows name="${name}" ${attributes}><template><select name="${name}[0].land">${times(250, (at) => `<option value="${at}">Land ${at}</option>`).join('')}</select></template></v-rows>`;

export const HOSTILE_HTML = `<v-form auto-messages><form><v-error-summary></v-error-summary>
  <input name="x" maxlength="100" pattern=".+@.+\\..+"><input name="limit"><input name="re" data-vf-rules="regex:/.+@.+\\..+/|max:50">
  <input name="site" type="url" maxlength="200"><input name="link" type="url"><textarea name="note" wrap="hard"></textarea>
  <input name="tags[]" data-vf-rules="required|alpha"><select name="many" multiple>${times(200, (at) => `<option>${at}`).join('')}</select>
  ${times(8, (at) => `<input name="rows[0].f${at}" required>`).join('')}
  <input name="rows[0].n" data-vf-rules="min_value:@limit"><input name="rows[0].when" data-vf-when="limit=1 || rows[0].f0">
  <input name="rows[0].parts[0]">${times(30, (at) => `<input type="checkbox" name="form-0-boxes" value="${at}">`).join('')}
  ${landList('few', 'max="20"')}${landList('lands', '')}
  <v-rows name="lines">${line(0, 7, 3)}${line(1, 8, 5)}<template>${line(0)}</template></v-rows>
  <v-rows name="item">${cells(7)}<template>${cells()}</template></v-rows>
  <v-rows name="spots">${times(50, (at) => spot(at, at)).join('')}<template>${spot(0, 1)}</template></v-rows>
  <v-rows name="set"><template><input type="url" name="set-__prefix__-url"></template></v-rows>
  <fieldset><v-rows name="days"><template><div><input type="radio" name="days[0].part" value="am" required><input type="radio" name="days[0].part" value="pm">
    <v-rows name="days[0].jobs" min="1"><template><input id="job" name="days[0].jobs[0].t" required></template></v-rows></div></template></v-rows></fieldset>
  </form></v-form>`;

export const hostileForm = (options) =>
  formFromHtml(HOSTILE_HTML, { repeat: ['rows', 'rows[].parts', 'tags', 'form'], ...options });

/** What a server does with a body. Returns its result, and the page that it answers with. */
export async function answer(form, body) {
  const result = await form.validate(body);
  return { result, html: renderForm(HOSTILE_HTML, result) };
}

const query = (count, entry) => new URLSearchParams(times(count, entry));

/** All different, which is what makes a host costly. */
const letters = (count) => times(count, (at) => String.fromCodePoint(0x4e00 + (at % 20_000))).join('');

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
  'rows of a long select, far over max': (size) => query(size / 16, (at) => [`few[${at}].land`, '1']),
  'rows of a long select, with no max': (size) => query(size / 18, (at) => [`lands[${at}].land`, '1']),
  'rows that each have an error': (size) => query(size / 16, (at) => [`lines[${at}].q`, '']),
  'rows with long keys': (size) => query(size / 110, (at) => [`lines[${`${at}`.padEnd(100, 'k')}].q`, '']),
  'rows in columns': (size) => query(size / 8, () => ['item[]', '']),
  'rows that fit no saved row': (size) => query(size / 18, (at) => [`spots[${at}].n`, '99']),
  'rows with a list inside': (size) => query(size / 16, (at) => [`days[${at}].part`, 'x']),
  'rows of long hosts': (size) => query(size / 3000, (at) => [`set-${at}-url`, `http://${letters(990)}`]),
  'one long host': (size) => ({ site: `http://${letters(size / 6)}`, link: `http://${letters(size / 6)}` }),
  'text that is nearly secret': (size) => ({ note: 'de00 4111\n'.repeat(size / 10) }),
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
      'few',
      'lands',
      'land',
      'lines',
      'id',
      'q',
      'item',
      'spots',
      'days',
      'jobs',
      'site',
      'link',
      'note',
      `lands[${size()}].land`,
      `lines[${size()}].id`,
      `days[${size()}].jobs[${size()}].t`,
      `set-${size()}-url`,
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
      return pick([
        null,
        0,
        true,
        '',
        '1',
        '7',
        `http://${letters(budget < 0 ? 1 : size())}`,
        pick(['@', ' ', '0', 'é', '😀']).repeat(budget < 0 ? 1 : size()),
      ]);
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
