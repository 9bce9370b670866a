// The two promises of the JSON Schema, on generated forms and values, against Ajv.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import Ajv from 'ajv-8/dist/2020.js';
import { formFromHtml } from 'v-form-elements/server';
import { runLength } from '../support/runs.js';
import { altered, findValid, generateForm, randomOf } from '../support/schema-forms.js';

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
