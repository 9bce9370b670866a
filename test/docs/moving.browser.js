// What docs/guide/moving.md says of code that was written for another library.
import { defineRule, localize, validate, validateObject } from 'v-form-elements';
// It is needed at once, which is too soon for `/auto`.
import 'v-form-elements/core';
import 'v-form-elements/fields';
import { reactive } from 'vue';
import {
  $,
  blur,
  control,
  errorKeys,
  expect,
  field,
  mountForm,
  record,
  shown,
  sleep,
  submit,
  takeErrors,
  tick,
  type,
} from '../support/page.js';
import { mountApp } from '../support/vue.js';

const passes = async (...args) => (await validate(...args)).valid;

describe('moving from vue-form', () => {
  it('has its classes for the focus and for a key in camel case', async () => {
    await mountForm(field('a'), '', () => ($('v-validate').custom = { tooPlain: () => false }));
    await type('a', 'x');
    expect([...control('a').classList]).to.include.members([
      'vf-focused',
      'vf-invalid-too-plain',
      'vf-invalid-tooPlain',
    ]);
    expect([...$('v-validate').classList]).to.include('vf-field-focused');
    await blur();
    expect([...control('a').classList]).to.not.include('vf-focused');
  });

  it('gives an attribute to a rule as a list, with any bar in it, and only if the name has a hyphen', async () => {
    const calls = [];
    for (const name of ['same-text', 'matches']) defineRule(name, (value, params) => !!calls.push([name, ...params]));
    await mountForm(
      field('a', { input: 'value="v" same-text="x|y, z" matches="m"' }) +
        field('b', { input: 'value="v" data-vf-rules="matches:n"' }),
    );
    expect([...new Set(calls.map(String))]).to.eql(['same-text,x|y,z', 'matches,n']);
  });
});

describe('moving from vue-validator', () => {
  it('takes min as a length, and min_value as a value', async () => {
    expect([await passes('30', { min: { rule: 18 } }), await passes('30', { min_value: { rule: 18 } })]).to.eql([
      false,
      true,
    ]);
    expect([await passes('300', { max: { rule: 99 } }), await passes('300', { max_value: { rule: 99 } })]).to.eql([
      true,
      false,
    ]);
  });

  it('takes the slashes of a pattern as text, and those of regex as an expression', async () => {
    expect([await passes('12', { pattern: '/^\\d+$/' }), await passes('12', 'regex:/^\\d+$/')]).to.eql([false, true]);
  });

  it('renders a state that is still empty, if it is read with a question mark', async () => {
    await mountApp(
      `<v-form :state="state"><input name="user-name" required><p>{{ state['user-name']?.$error.required }}</p></v-form>`,
      { state: reactive({}) },
    );
    expect($('p').textContent).to.equal('true');
  });
});

describe('moving from vue-stateful-form', () => {
  it("gives a custom tag its options, and renders the entries beside one with a component's name", async () => {
    const schema = [
      { name: 'a', type: 'IconPicker' },
      { name: 'b', type: 'icon-picker', options: ['x'] },
      { name: 'c' },
    ];
    await mountForm('<v-fields></v-fields>', '', () => ($('v-fields').schema = schema));
    expect(takeErrors()).to.have.length(1);
    expect([$('icon-picker').options, control('c').type]).to.eql([['x'], 'text']);
  });

  it('debounces value-change, and not the model', async () => {
    const model = reactive({ data: { a: '' } });
    const form = await mountApp('<v-form v-model="model.data" debounce="60000"><input name="a"></v-form>', { model });
    const changes = record(form, 'value-change');
    await type('a', 'x');
    await sleep(30);
    expect([model.data.a, changes.length]).to.eql(['x', 0]);
  });
});

describe('moving from vee-validate', () => {
  it('gives an object from validate(), with a result for each field', async () => {
    const form = await mountForm(field('a', { input: 'required' }) + field('b'));
    const { valid, results } = await form.validate();
    expect([valid, results]).to.eql([
      false,
      { a: { valid: false, errors: ['a is required.'] }, b: { valid: true, errors: [] } },
    ]);
  });

  it('finds a field by its group and name', async () => {
    const form = await mountForm(
      field('a', { wrapper: 'group="one" rules="required"' }) + field('b', { input: 'required' }),
    );
    expect((await form.validate('one.a')).errors).to.have.keys('a');
    expect(await form.validate('one.b').catch(String)).to.include('no such field');
  });

  it('resets the flags alone', async () => {
    const form = await mountForm(field('a', { wrapper: 'rules="min:3"' }));
    await type('a', 'x');
    await submit();
    form.resetForm({}, { keepValues: true });
    await tick();
    expect(form.state.a).to.include({ $dirty: false, $touched: false, $submitted: false, $modified: true });
    expect([control('a').value, shown('a'), form.state.$submitCount]).to.eql(['x', '', 0]);
  });

  it("takes version 2's getMessage and dictionary functions", async () => {
    defineRule('old_style', { validate: () => false, getMessage: (name, [limit]) => `${name} over ${limit}` });
    localize('en-x-old', { messages: { min: (name, [length]) => `${name} under ${length}` } });
    expect((await validate('a', 'old_style:5', { label: 'X' })).errors).to.eql(['X over 5']);
    expect((await validate('a', 'min:5', { label: 'X', locale: 'en-x-old' })).errors).to.eql(['X under 5']);
  });

  it('reports a target that is a ref and no name', async () => {
    const form = await mountForm(field('a', { wrapper: 'rules="confirmed:someRef"' }));
    expect(errorKeys(form, 'a')).to.eql(['rules']);
    expect(takeErrors()[0]).to.include('"someRef"');
  });

  it('has errors before anything is shown, and shows them at once if told to', async () => {
    const form = await mountForm(
      field('a', { input: 'required' }) + field('b', { input: 'required', messages: 'show="always"' }),
    );
    expect([form.errors, shown('a'), shown('b')]).to.eql([
      { a: 'a is required.', b: 'b is required.' },
      '',
      'b is required.',
    ]);
  });

  it('replaces the errors in setErrors, and adds to them in setFieldError, also for unknown names', async () => {
    const form = await mountForm(field('a') + field('b'));
    form.setErrors({ a: 'A' });
    form.setErrors({ b: 'B' });
    form.setFieldError('x', 'X');
    form.setFieldError('y', 'Y');
    expect(form.errorBag).to.eql({ b: ['B'], x: ['X'], y: ['Y'] });
    form.setFieldError('x', undefined);
    expect(form.errorBag).to.eql({ b: ['B'], y: ['Y'] });
  });

  it('gives a rule the other fields as values, and takes bailsMap', async () => {
    const seen = await validate('a', (value, { values, form }) => `${values.b} ${form}`, { values: { b: 'B' } });
    expect(seen.errors).to.eql(['B undefined']);
    const count = async (options) =>
      (await validateObject({ a: 'min:3|numeric' }, { a: 'x' }, options)).results.a.errors.length;
    expect([await count({ bailsMap: { a: false } }), await count({ bailsMap: { b: false } })]).to.eql([2, 1]);
  });

  it('passes false under required, but not an unticked box, and not under required:true', async () => {
    const form = await mountForm(field('a', { wrapper: 'rules="required"', input: 'type="checkbox"' }));
    expect([await passes(false, 'required'), await passes(false, 'required:true'), form.state.a.$valid]).to.eql([
      true,
      false,
      false,
    ]);
  });

  it('skips an empty field under is, but not under confirmed', async () => {
    const options = { values: { b: 'x' } };
    expect([await passes('', 'is:@b', options), await passes('', 'confirmed:b', options)]).to.eql([true, false]);
  });

  it('says only the first message of a list of functions that count on each other', async () => {
    const rules = [(value) => !!value || 'Pick', (value) => value.length < 9];
    const form = await mountForm(
      field('a', { input: 'type="radio" value="s"', messages: 'all' }),
      '',
      () => ($('v-validate').rules = rules),
    );
    expect(form.errorBag).to.eql({ a: ['Pick'] });
  });
});
