// Generated forms, and texts to send to them, for the test of the JSON Schema's two promises.

/** None has a character that is counted otherwise by JSON Schema, as the manual names that difference. */
// prettier-ignore
export const TEXTS = [
  '', '', ' ', '\u200b', 'a', 'b', 'c', 'ab', 'AB', 'abc', 'abcdef', ' ab ', 'a b', 'a\nb', 'ab\n', 'é', 'on', 'true', 'false',
  '0', '1', '2', '3', '7', '-3', '12', '123', ' 12 ', '１２', '1.5', '0.25', '0.07', '1.234', '1,5', '1e3', '101', '12/3_', '1\u202a2',
  'a@b.co', 'a@b', 'a@münchen.de', 'a@b.co,c@d.co', 'a@@b', 'https://example.com', '#00ff00', '#0f0',
  '2024-02-29', '2023-02-29', '1900-02-29', '2000-02-29', '0000-01-01', '12024-01-31', '2024-04-31', '2024-05', '2020-W53', '2021-W53',
  '09:30', '09:30:00', '09:30:15', '24:00', '2024-05-03T09:30', '2024-05-03 09:30:01',
];

// prettier-ignore
const TEXT_RULES = [
  'required', 'min:2', 'max:3', 'length:2', 'length:1,3', 'minlength:2', 'maxlength:2', 'numeric', 'integer', 'digits:2', 'alpha', 'email',
  'one_of:a,ab,1', 'not_one_of:a,12', 'is:ab', 'is_not:a', 'regex:/^a.?$/', 'regex:/b$/', 'regex:/^A/i', 'regex:/\\d\\s?/', 'pattern:\\w+',
  'between:1,5', 'min_value:2', 'max_value:7', 'decimal', 'decimal:1', 'decimal:0', 'after:2024-01-01',
];
const PATTERNS = ['[a-c]+', '\\d{1,2}', '\\S+', '[^\\s@]+', '\\p{L}+', 'a|1\\.5', '(?=a)..', '[\\w\\-]*', '(a'];
const TYPES =
  'text text text tel search password email url number number range date month week time datetime-local color hidden'.split(
    ' ',
  );

export function randomOf(seed) {
  let state = seed * 7919 + 1;
  const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
  return { below, pick: (list) => list[below(list.length)], chance: (percent) => below(100) < percent };
}

/** Returns the markup, its options, and for each name that can be sent a function that gives some values for it. */
export function generateForm({ below, pick, chance }) {
  const maybe = (percent, text) => (chance(percent) ? text : '');
  const rules = (list = TEXT_RULES) => maybe(45, ` data-vf-rules="${pick(list)}${maybe(35, `|${pick(list)}`)}"`);
  const common = () => maybe(35, ' required') + maybe(4, ' disabled') + maybe(5, ' readonly');
  const lengths = () => maybe(20, ' minlength="2"') + maybe(20, ' maxlength="3"');
  const oneText = () => [pick(TEXTS)];
  const some = (choices) => () => choices.filter(() => chance(50));
  const choices = () =>
    pick([
      ['a', 'b', 'c'],
      ['', 'a', 'b'],
      ['1', '2', '3'],
      ['true', 'false'],
    ]);
  const conversion = (percent) =>
    maybe(percent, ` data-vf-as="${pick(['number', 'number', 'boolean', 'date', 'local-number'])}"`);
  const options = (list) => list.map((value) => `<option value="${value}"${maybe(8, ' disabled')}>x</option>`).join('');

  function input(name) {
    const type = pick(TYPES);
    const limits = /number|range/.test(type)
      ? maybe(40, ` min="${pick([0, 1, 0.5])}"`) +
        maybe(30, ' max="7"') +
        maybe(40, ` step="${pick(['any', 2, 0.25, 0.01])}"`)
      : maybe(10, ' min="2024-01-01"') + maybe(15, ` step="${pick(['any', 1, 2, 60])}"`);
    const ofText =
      lengths() +
      maybe(20, ` pattern="${pick(PATTERNS)}"`) +
      maybe(15, ` data-vf-tidy="${pick(['trim', 'upper', 'trim lower', 'no-spaces'])}"`);
    return [
      `<input name="${name}" type="${type}"${common()}${limits}${ofText}${maybe(8, ' multiple')}${conversion(15).replace(/number|range/.test(type) && 'local-', '')}${rules()}>`,
      oneText,
    ];
  }

  function toggles(type, name, list = choices()) {
    const more =
      common() +
      conversion(10) +
      rules(type === 'radio' ? TEXT_RULES : ['required', 'min:2', 'max:1', 'length:2', 'not_one_of:a']);
    const html = list.map(
      (value, at) => `<input type="${type}" name="${name}" value="${value}"${at ? '' : more + lengths()}>`,
    );
    return [html.join(''), type === 'radio' ? () => (chance(80) ? [pick(list)] : []) : some(list)];
  }

  const kinds = [
    input,
    input,
    input,
    input,
    input,
    (name) => [`<textarea name="${name}"${common()}${lengths()}${rules()}></textarea>`, oneText],
    (name) => [`<x-input name="${name}"${common()}${lengths()}${rules()}></x-input>`, oneText],
    (name) => [`<input type="checkbox" name="${name}"${common()}${rules(['required'])}>`, some(['on'])],
    (name) => [
      `<input type="hidden" name="${name}" value="0"><input type="checkbox" name="${name}" value="1"${common()}${conversion(20)}>`,
      () => (chance(50) ? ['0', '1'] : ['0']),
    ],
    (name) => toggles('radio', name),
    (name) => toggles('checkbox', name),
    (name, list = choices()) => [
      `<select name="${name}"${common()}${conversion(15)}${rules()}>${options(list)}</select>`,
      () => [pick(list)],
    ],
    (name, list = choices()) => [
      `<select name="${name}" multiple${common()}${rules(['min:2', 'max:2'])}>${options(list)}</select>`,
      some(list),
    ],
    (name) => [(input(name)[0] + input(name)[0]).replaceAll('local-', ''), () => [pick(TEXTS), pick(TEXTS)]],
  ];

  const senders = new Map();
  const repeat = [];
  let count = 0;

  function condition(names) {
    const operand = () =>
      `${maybe(20, '!')}${pick(names)}${maybe(60, `${pick(['=', '=', '!='])}${pick(['a', 'a,b', '1', 'on', 'true', "''"])}`)}`;
    return chance(60)
      ? operand()
      : `${operand()} ${pick(['&&', '||'])} ${chance(70) ? operand() : `(${operand()} || ${operand()})`}`;
  }

  const section = (percent, names, html) =>
    names.length && chance(percent) ? `<div data-vf-when="${condition(names)}">${html}</div>` : html;

  /** `nameOf` gives a name in the markup, and `sentAs` the names under which it may be sent. */
  function fields(nameOf, sentAs, outer, depth) {
    const names = [];
    return Array.from({ length: 1 + below(depth ? 3 : 4) }, () => {
      const step = `${maybe(15, 'o.')}f${count++}`;
      const known = [...names, ...(chance(30) ? outer : [])];
      if (depth < 2 && chance(depth ? 8 : 20)) return section(20, known, rows(step, nameOf, sentAs, known, depth));
      const [html, send] = pick(kinds)(nameOf(step));
      for (const name of sentAs(step)) senders.set(name, send);
      // Now and then a condition reads its own field.
      const readable = chance(3) ? [nameOf(step)] : known;
      names.push(nameOf(step));
      return section(35, readable, `<label>Label ${html}</label>`);
    }).join('');
  }

  function rows(step, nameOf, sentAs, outer, depth) {
    const isRepeated = !depth && chance(25);
    const keys = isRepeated
      ? pick([
          [0, 1],
          [0, 2],
          ['k1', 'k2'],
        ])
      : [0, 1, 2].slice(0, 1 + below(3));
    const limits = `${maybe(50, ' min="1"')}${maybe(50, ' max="2"')}`;
    if (!isRepeated && chance(15)) {
      const column = (name) => {
        for (const each of sentAs(name)) senders.set(`${each}[]`, () => keys.map(() => pick(TEXTS)));
        return input(`${nameOf(name)}[]`)[0];
      };
      return `<v-rows name="${nameOf(step)}"${limits}><template><p>${column(step)}${chance(40) ? column(`f${count++}`) : ''}</p></template></v-rows>`;
    }
    const isFlat = !depth && !isRepeated && !step.includes('.') && chance(12);
    const inRow = (list, key, inner) =>
      isFlat ? `${list}-${key}-${inner.replace('.', '')}` : `${list}[${key}].${inner}`;
    const sentInRows = (inner) => sentAs(step).flatMap((list) => keys.map((key) => inRow(list, key, inner)));
    const row =
      `<p>${fields((inner) => inRow(nameOf(step), 0, inner), sentInRows, outer, isFlat ? 2 : depth + 1)}</p>`.replace(
        /p>/g,
        'section>',
      );
    if (isRepeated) repeat.push(step);
    const saved = maybe(20, chance(50) ? row : row.replace(' required', ''));
    return isRepeated ? row : `<v-rows name="${nameOf(step)}"${limits}>${saved}<template>${row}</template></v-rows>`;
  }

  const html = `<form lang="${pick(['en', 'en', 'de'])}">${fields(String, (step) => [step], [], 0)}</form>`;
  return { html, options: { repeat }, senders };
}

const VALUES = [
  ...TEXTS,
  null,
  true,
  false,
  0,
  1,
  2,
  3,
  7,
  8,
  -3,
  1.5,
  0.25,
  0.07,
  1.234,
  101,
  [],
  ['a'],
  ['a', 'b'],
  ['a', 'a'],
  ['a', 'b', 'c'],
  [1],
  {},
];
const asJson = (values) => JSON.parse(JSON.stringify(values));

/** Sends again what was refused, until the body is valid. */
export async function findValid(form, senders) {
  const sent = new Map([...senders].map(([name, send]) => [name, send()]));
  for (let tries = 0; tries < 150; tries++) {
    const body = new URLSearchParams([...sent].flatMap(([name, values]) => values.map((value) => [name, value])));
    const { valid, values, errors } = await form.validate(body);
    if (valid) return { body, values: asJson(values) };
    if (Object.keys(errors).some((name) => !senders.has(name))) return undefined;
    for (const name of Object.keys(errors)) sent.set(name, senders.get(name)());
  }
  return undefined;
}

const placesIn = (value) =>
  value && typeof value === 'object'
    ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
    : [];

/** Changes one thing: a value, a key or a row. `other` are further valid values to take from. */
export function altered(values, other, { pick, below }) {
  const copy = structuredClone({ ...values });
  const [parent, key] = pick(placesIn(copy)) ?? [copy, 'x'];
  const [, otherKey] = pick(placesIn(other)) ?? [];
  const way = below(10);
  if (way < 6) parent[key] = structuredClone(pick(VALUES));
  else if (way === 6 && Array.isArray(parent)) parent.splice(key, 1);
  else if (way === 6) delete parent[key];
  else if (way === 7 && Array.isArray(parent)) parent.push(structuredClone(parent[key]));
  else
    parent[otherKey ?? key] = structuredClone(
      placesIn(other).find(([, each]) => each === otherKey)?.[0][otherKey] ?? '',
    );
  return asJson(copy);
}
