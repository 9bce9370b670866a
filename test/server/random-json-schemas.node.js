// The two promises of the JSON Schema, on generated forms and values, against Ajv.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import Ajv from 'ajv-8/dist/2020.js';
import { formFromHtml } from 'v-form-elements/server';
import { runLength } from '../support/runs.js';
import { generateForm, randomOf, TEXTS } from '../support/schema-forms.js';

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
async function findValid(form, senders) {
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
function altered(values, other, { pick, below }) {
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

/** `lines[2].qty` and `lines-2-qty` are listed as `lines[].qty`. */
const listedName = (name) => name.replace(/\[[^\]]+\]/g, '[]').replace(/-\d+-/, '[].');

test('the schema refuses no valid values, and passes no invalid ones but for what it lists', async (t) => {
  t.mock.method(console, 'error', () => undefined);
  const first = Number(process.env.MODEL_SEED ?? 1);
  const seen = { valid: 0, passed: 0, refused: 0, whole: 0, conditions: 0 };
  const forms = runLength(400, 4000);
  for (let seed = first; seed < first + forms; seed++) {
    const random = randomOf(seed);
    const { html, options, senders } = generateForm(random);
    const form = formFromHtml(html, options);
    const schema = form.jsonSchema();
    const unchecked = schema['x-unchecked'] ?? {};
    const passes = new Ajv({ strict: false }).compile(schema);
    const about = (values, detail) =>
      `seed ${seed}\n${html}\n${JSON.stringify(values)}\n${JSON.stringify([detail, unchecked])}`;
    const samples = [];
    for (let run = 0; run < 8; run++) {
      const found = await findValid(form, senders);
      if (!found) break;
      assert.ok(passes(found.values), about(found.values, [passes.errors?.at(-1), String(found.body)]));
      samples.push(found.values);
    }
    const sentCount = samples.length;
    for (let run = 0; sentCount && run < 150; run++) {
      const values = run < sentCount ? samples[run] : altered(random.pick(samples), random.pick(samples), random);
      const isPassed = passes(values);
      seen[isPassed ? 'passed' : 'refused']++;
      if (!isPassed) continue;
      const { valid, messages } = await form.validate(values);
      if (valid) samples.push(values);
      for (const [name, byKey] of Object.entries(messages)) {
        const listed =
          unchecked[name] ?? unchecked[listedName(name)] ?? unchecked[listedName(name).replace(/\[\]$/, '')] ?? [];
        assert.ok(
          Object.keys(byKey).every((key) => listed.includes(key)),
          about(values, messages),
        );
      }
    }
    seen.valid += samples.length > 0;
    seen.whole += !schema['x-unchecked'];
    seen.conditions += JSON.stringify(schema).includes('"if"');
  }
  // A schema that listed everything, or a run that found no valid body, would hold the promises too.
  t.diagnostic(JSON.stringify(seen));
  assert.ok(seen.valid > forms / 3 && seen.whole > forms / 10 && seen.conditions > forms / 10, JSON.stringify(seen));
  assert.ok(seen.refused > seen.passed / 2 && seen.passed > forms * 5, JSON.stringify(seen));
});
