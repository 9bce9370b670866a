import { defineRule, getRule } from 'v-form-elements/lite';
import { min } from 'v-form-elements/rules';
import { $, expect, field, mountForm, shown, submit, takeErrors, tick } from '../support/page.js';

describe('/lite', () => {
  it('has three elements and no catalogue', () => {
    const tags = ['v-form', 'v-validate', 'v-field-messages', 'v-error-summary'];
    expect([tags.map((tag) => !!customElements.get(tag)), getRule('email')]).to.deep.equal([
      [true, true, true, false],
      undefined,
    ]);
  });

  it('validates native constraints, and a rule that it is given, with its message', async () => {
    defineRule('min', min);
    await mountForm(field('a', { input: 'required' }) + field('b', { wrapper: 'rules="min:2"', input: 'value="x"' }));
    await submit();
    expect([shown('a'), shown('b')]).to.deep.equal(['a is required.', 'b must have at least 2 characters.']);
  });
});

describe('/lite, in a form that asks for a feature', () => {
  const CASES = {
    'features/when': ['<input name="a"><p data-vf-when="a"></p>'],
    'features/convert': ['<input name="a" data-vf-as="number">'],
    'features/kits': ['<late-box name="a"></late-box>'],
    'features/held': ['<v-validate name="a"></v-validate>', () => ($('v-validate').value = 1)],
    'features/model': ['<input name="a">', (form) => (form.value = { a: 'x' })],
    'features/schema': ['<input name="a">', (form) => (form.validationSchema = { a: 'min:2' })],
    rows: ['<v-rows name="a"><template><input name="a[]"></template></v-rows>'],
  };
  for (const [entry, [html, prepare]] of Object.entries(CASES)) {
    it(`fails and names /${entry}`, async () => {
      const form = await mountForm(html, '', prepare);
      await tick();
      expect([(await form.validate()).valid, takeErrors().map((text) => text.split('Add: ')[1])]).to.deep.equal([
        false,
        [`import 'v-form-elements/${entry}';`],
      ]);
    });
  }

  it('carries on once it is imported, with what was assigned meanwhile', async () => {
    const model = { a: 'x', id: 7 };
    const form = await mountForm('<input name="a">', '', (element) => (element.value = model));
    expect([form.value === model, form.state.$valid]).to.deep.equal([true, false]);
    await import('v-form-elements/features/model');
    const { valid, values } = await form.validate();
    expect([valid, values, $('input').value]).to.deep.equal([true, model, 'x']);
    takeErrors();
  });
});
