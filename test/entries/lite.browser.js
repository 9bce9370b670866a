import { defineRule, getRule } from 'v-form-elements/lite';
import { min } from 'v-form-elements/rules';
import { expect, field, mountForm, shown, submit } from '../support/page.js';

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
