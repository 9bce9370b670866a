import assert from 'node:assert/strict';
import { test } from 'node:test';
import { build } from 'esbuild';
import { configure, defineRule, getRule, localize, RuleError, validate, validateObject } from 'v-form-elements/core';
import { z } from 'zod';

test('validate bails by default, and otherwise lists every failure', async () => {
  const min = 'Code must have at least 3 characters.';
  assert.deepEqual(await validate('ab', 'min:3|numeric', { label: 'Code' }), {
    valid: false,
    errors: [min],
    failedRules: { min },
    value: 'ab',
  });
  assert.deepEqual(Object.keys((await validate('ab', ' min : 3 | numeric |', { bails: false })).failedRules), [
    'min',
    'numeric',
  ]);
  assert.deepEqual((await validate(' ', 'min:3|required')).errors, ['This field is required.']);
});

test('only a plain yes passes', async () => {
  for (const result of [true, { valid: true }, []]) assert.equal((await validate('a', () => result)).valid, true);
  for (const result of [false, undefined, '', 1, {}, { valid: false }])
    assert.equal((await validate('a', () => result)).valid, false);
});

test('registered rules skip empty values unless they run on them, and can be copied', async () => {
  defineRule('never', () => false);
  defineRule('never_even_empty', { validate: () => false, runsOnEmpty: true, message: '{field}: no {0}' });
  defineRule('at_least', getRule('min'));
  assert.equal((await validate('', 'never')).valid, true);
  assert.deepEqual((await validate('', 'never_even_empty:way', { name: 'x' })).errors, ['x: no way']);
  assert.deepEqual((await validate('a', 'at_least:2', { name: 'x' })).errors, ['x must have at least 2 characters.']);
});

test('an async rule runs only if the others pass', async (t) => {
  const rule = t.mock.fn(async () => 'Taken');
  assert.equal((await validate('a', [async (value) => rule(value), 'min:2'], { bails: false })).errors.length, 1);
  assert.equal(rule.mock.callCount(), 0);
  assert.deepEqual((await validate('ab', [async (value) => rule(value), 'min:2'])).errors, ['Taken']);
});

test('a rule that throws, rejects or hangs fails, and is reported', async (t) => {
  const reports = t.mock.method(console, 'error', () => {});
  configure({ timeout: 10 });
  t.after(() => configure({ timeout: 30_000 }));
  for (const rule of [() => JSON.parse('{'), () => Promise.reject(new Error('down')), () => new Promise(() => {})]) {
    assert.deepEqual((await validate('a', rule, { name: 'x' })).errors, ['x could not be checked. Try again.']);
  }
  assert.equal(reports.mock.callCount(), 3);
});

for (const [rules, cause] of [
  ['nope', 'unknown rule "nope"'],
  ['toString', 'unknown rule'],
  ['between:1', 'needs the parameter "max"'],
  ['min:', 'needs the parameter'],
  [{ min: undefined }, 'needs the parameter'],
  [{ min: true }, 'needs the parameter'],
  ['min:two', 'not "two"'],
  ['size:1kb', 'needs a number'],
  ['regex:/a', 'unclosed regular expression'],
  ['regex:/(/', 'invalid regular expression'],
  ['is:"a', 'unclosed quote'],
  ['min 3', 'unexpected "3"'],
  ['confirmed:gone', '"gone", which does not exist'],
  ['min_value:@gone', 'does not exist'],
  ['after:gone', 'a date or a field that exists'],
  ['date_format:DD/MM/YYYY', 'a date-fns format'],
  ['date_format:MMM d, yyyy', 'quotes'],
  ['ip:5', 'one of 4 6'],
  [5, 'rules must be'],
  ['required|'.repeat(2000), 'at most 10000 characters'],
]) {
  test(`${JSON.stringify(rules).slice(0, 30)} is refused even for an empty value: ${cause}`, async () => {
    await assert.rejects(
      validate('', rules, { name: 'x' }),
      (error) => error instanceof RuleError && error.message.startsWith('Field "x": ') && error.message.includes(cause),
    );
  });
}

test('validateObject takes nested paths, labels and cross-field rules', async () => {
  const data = { user: { name: '' }, items: [{ qty: 0 }], again: 'a' };
  const schema = { 'user.name': 'required', 'items[0].qty': 'min_value:1', password: '', again: 'confirmed:password' };
  const { valid, errors, results, values } = await validateObject(schema, data, {
    names: { 'user.name': 'Name', password: 'Password' },
  });
  assert.deepEqual([valid, values, results.password.valid], [false, data, true]);
  assert.deepEqual(errors, {
    'user.name': 'Name is required.',
    'items[0].qty': 'items[0].qty must be 1 or more.',
    again: 'again must match Password.',
  });
});

test('a number in a path may be an id, and a path that nests too deep is refused', async () => {
  assert.equal((await validateObject({ 'a[100001]': 'required' }, { a: { 100001: 'x' } })).valid, true);
  await assert.rejects(validateObject({ [`${'a.'.repeat(32)}a`]: 'required' }, {}), /at most 32 deep/);
});

test('a Standard Schema is accepted wherever rules are, and gives its output', async () => {
  assert.equal((await validate(' a ', ['required', z.string().trim()])).value, 'a');
  const schema = z.object({ rows: z.array(z.coerce.number('Number')) });
  assert.deepEqual((await validateObject(schema, { rows: ['1', 'x'] })).errors, { 'rows[1]': 'Number' });
  assert.deepEqual((await validateObject(schema, { rows: ['1'] })).values, { rows: [1] });
  assert.deepEqual((await validateObject({ a: z.string('Text') }, {})).errors, { a: 'Text' });
});

test('localize extends a dictionary, and a region falls back to its language', async () => {
  localize('xx', { messages: { required: '{field}?', min: 'short' }, names: { a: 'Ay' } });
  localize('xx_YY', { messages: { min: 'brief' } });
  localize('xx', { fields: { b: { required: 'Bee!' } } });
  const { errors } = await validateObject(
    { a: 'required', b: 'required', c: 'min:2', d: 'alpha' },
    { c: 'a', d: '1' },
    { locale: 'xx-YY' },
  );
  assert.deepEqual(errors, { a: 'Ay?', b: 'Bee!', c: 'brief', d: 'd must have only letters.' });
  assert.throws(() => localize('xx', { required: 'flat' }), /"messages"/);
});

test('the configured locale is used where none is asked for, or the one asked for is missing', async (t) => {
  localize('zz', { messages: { required: 'Zz' } });
  configure({ locale: 'zz' });
  t.after(() => configure({ locale: 'en' }));
  for (const locale of [undefined, 'qq']) assert.deepEqual((await validate('', 'required', { locale })).errors, ['Zz']);
});

test('/lite carries neither validator.js nor the reader of dates, and /core no Lit', async () => {
  const sourcesOf = async (entry) => {
    const { metafile } = await build({
      entryPoints: [`dist/entries/${entry}.js`],
      bundle: true,
      write: false,
      metafile: true,
    });
    return Object.keys(metafile.inputs).join();
  };
  const [lite, core] = [await sourcesOf('lite'), await sourcesOf('core')];
  const found = (sources) => [/validators\.js/, /date-format/, /@lit/].map((pattern) => pattern.test(sources));
  assert.deepEqual(
    [found(lite), found(core)],
    [
      [false, false, true],
      [true, true, false],
    ],
  );
});

test('every entry loads without a DOM, and exports only its public names', async () => {
  const core = ['RuleError', 'configure', 'defineRule', 'getRule', 'localize', 'validate', 'validateObject'];
  const three = ['VFieldMessages', 'VForm', 'VValidate'];
  const entries = {
    '': [...core, ...three, 'VCount', 'VErrorSummary'],
    '/core': core,
    '/lite': [...three, 'configure', 'defineRule', 'getRule', 'localize'],
    '/elements': [...three, 'VCount', 'VDraft', 'VErrorSummary', 'VFields', 'VRows', 'VSteps', 'defineElements'],
    '/fields': ['VFields'],
    '/rows': ['VRows'],
    '/draft': ['VDraft'],
    '/steps': ['VSteps'],
    '/phone': ['phone'],
    '/vue': ['compilerOptions', 'isCustomElement', 'useField', 'useFieldArray', 'useForm', 'useFormContext'],
    '/jsx': [],
    '/server': ['formFromHtml', 'renderForm'],
  };
  for (const [entry, names] of Object.entries(entries))
    assert.deepEqual(Object.keys(await import(`v-form-elements${entry}`)), names.toSorted(), entry);
  assert.equal((await import('v-form-elements/lite')).getRule('never'), getRule('never'));
});

test('a rule or a setting that cannot work is refused, with the cause', () => {
  assert.throws(() => defineRule('two words', () => true), /"two words" cannot be a rule's name/);
  assert.throws(() => defineRule('idle', {}), /Rule "idle" needs a validate function/);
  assert.throws(() => configure({ timeout: 0 }), /The timeout must be above 0/);
});
