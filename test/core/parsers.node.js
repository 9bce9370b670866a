// Seeded property tests of the parsers, through the public API. `show` needs a page, and is in model.browser.js.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { defineRule, getRule, RuleError, validate, validateObject } from 'v-form-elements/core';

const SETTINGS = { seed: 20261220, numRuns: 5000 };
const soup = (...pieces) =>
  fc
    .array(fc.oneof(fc.constantFrom(...pieces), fc.string({ maxLength: 2, unit: 'binary' })), { maxLength: 14 })
    .map((parts) => parts.join(''));
const PROTOTYPES = [Object.prototype, Array.prototype, Function.prototype, Object];
const prototypeKeys = () => PROTOTYPES.map((object) => Reflect.ownKeys(object).length);
const untouched = prototypeKeys();

async function resultOrOwnError(promise) {
  const outcome = await promise.catch((error) => error);
  assert.ok(outcome instanceof RuleError || typeof outcome.valid === 'boolean', outcome);
  assert.deepEqual(prototypeKeys(), untouched);
}

test('any list of rules, written as a string, is read back the same', async (t) => {
  let seen;
  const regex = getRule('regex');
  t.after(() => defineRule('regex', regex));
  for (const name of ['one', 'two-2', 'regex']) defineRule(name, (_, params) => !!seen.push([name, params]));

  const space = fc.constantFrom('', ' ', '\n\t');
  const text = fc
    .tuple(soup(',', '|', ':', "'", '"', '\\', '@', '/', ' '), fc.constantFrom('"', "'"), fc.boolean())
    .map(([value, quote, bare]) => ({
      value,
      written:
        bare && value === value.trim() && /^[^'"@,|][^,|]*$/.test(value)
          ? value
          : quote + value.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`) + quote,
    }));
  const expression = fc
    .tuple(
      fc.array(fc.constantFrom('a', '|', ',', ':', '\\/', '[/|\\]]', 'b{1,2}', "'", ' '), { minLength: 1 }),
      fc.constantFrom('', 'gi'),
    )
    .map(([parts, flags]) => new RegExp(parts.join(''), flags))
    .map((value) => ({ value, written: String(value) }));
  const rule = fc.oneof(
    fc.tuple(fc.constantFrom('one', 'two-2'), fc.array(text, { maxLength: 3 })),
    fc.tuple(fc.constant('regex'), fc.tuple(expression)),
  );

  await fc.assert(
    fc.asyncProperty(fc.array(rule, { maxLength: 4 }), space, async (rules, gap) => {
      seen = [];
      const around = (sign) => gap + sign + gap;
      await validate(
        'x',
        rules
          .map(
            ([name, params]) =>
              name + (params.length ? around(':') + params.map(({ written }) => written).join(around(',')) : ''),
          )
          .join(around('|')),
      );
      assert.deepEqual(
        seen,
        rules.map(([name, params]) => [name, params.map(({ value }) => value)]),
      );
    }),
    SETTINGS,
  );
});

test('any rule string gives a result or a RuleError', async (t) => {
  t.mock.method(console, 'error', () => {});
  const names = [
    'regex:',
    'min:',
    'decimal:',
    'date_format:',
    'after:',
    'is:',
    'pattern:',
    'required',
    '__proto__',
    'constructor',
  ];
  await fc.assert(
    fc.asyncProperty(soup(...names, '|', ':', ',', "'", '"', '/', '\\', '[', '@', '1', ' '), (rules) =>
      resultOrOwnError(validate('1', rules)),
    ),
    SETTINGS,
  );
});

test('any path gives a result or a RuleError', async () => {
  const path = soup('.', '[', ']', '[]', '__proto__', 'constructor', 'prototype', 'length', 'a', '0', '99999999999');
  await fc.assert(
    fc.asyncProperty(path, (name) =>
      resultOrOwnError(validateObject({ [name]: 'required', b: { is: `@${name}` } }, { a: [{}], b: 1 })),
    ),
    SETTINGS,
  );
});

test('any message template gives text, in which the label stays as written', async () => {
  const template = soup('{', '}', '{length}', '0:', '9:{x}', '{__proto__}', '{constructor}', '$&', '$1');
  await fc.assert(
    fc.asyncProperty(template, template, async (message, label) => {
      const { errors } = await validate(
        'a',
        { min: { rule: 2, message: `{field} ${message}` } },
        { label: `${label}.` },
      );
      assert.ok(errors[0].startsWith(`${label}. `) && !/\[object|native code/.test(errors[0]), errors[0]);
    }),
    SETTINGS,
  );
});
