import 'v-form-elements';
import * as valibot from 'valibot';
import * as yup from 'yup';
import { z } from 'zod';
import {
  $,
  control,
  expect,
  field,
  mountForm,
  record,
  shown,
  submit,
  takeErrors,
  tick,
  type,
} from '../support/page.js';

const withSchema = (schema, html, attributes) =>
  mountForm(html, attributes, (form) => (form.validationSchema = schema));

describe('a schema for the form', () => {
  const optional = z.object({ site: z.url().optional(), user: z.object({ age: z.number().optional() }) });
  const twoFields = field('site') + field('user.age', { input: 'type="number"' });

  it('sees no empty field under omit-empty, so that optional applies', async () => {
    const form = await withSchema(optional, twoFields, 'omit-empty');
    const submits = record(form, 'valid-submit');
    await submit();
    expect(submits[0].detail.values).to.eql({ user: {} });
    expect(form.value).to.eql({ site: '', user: { age: null } });
    await type('site', 'x');
    expect(form.errors).to.have.keys('site');
  });

  it('sees the empty fields again when omit-empty is removed', async () => {
    const form = await withSchema(optional, twoFields, 'omit-empty');
    form.removeAttribute('omit-empty');
    await tick();
    expect(form.errors).to.have.keys('site', 'user.age');
  });

  it('does not block for a disabled field that it requires', async () => {
    const schema = z.object({ a: z.string(), b: z.string().min(1), more: z.object({ c: z.string().min(1) }) });
    const form = await withSchema(
      schema,
      field('a') + field('b', { input: 'disabled' }) + field('more.c', { input: 'disabled' }),
    );
    const submits = record(form, 'valid-submit');
    await submit();
    expect(submits[0].detail.values).to.eql({ a: '' });
    control('b').disabled = false;
    await tick();
    expect(form.errors).to.have.keys('b');
  });

  it("shows a list's own issue in the messages with its name, until it is mended", async () => {
    const schema = z.object({ rows: z.array(z.object({ q: z.string() })).min(2, 'Add a second row.') });
    const form = await withSchema(schema, `${field('rows[0].q')}<v-field-messages name="rows"></v-field-messages>`);
    expect(shown('rows')).to.equal('');
    await submit();
    expect(shown('rows')).to.equal('Add a second row.');
    $('v-validate').insertAdjacentHTML('afterend', field('rows[1].q'));
    await tick();
    expect([shown('rows'), form.state.$valid]).to.eql(['', true]);
  });

  for (const [library, schema] of Object.entries({
    Zod: z.object({
      plan: z.string().default('free'),
      name: z.string().default('Ann'),
      user: z.object({ age: z.number().default(18) }),
    }),
    Valibot: valibot.object({
      plan: valibot.optional(valibot.string(), 'free'),
      name: valibot.optional(valibot.string(), 'Ann'),
      user: valibot.object({ age: valibot.optional(valibot.number(), 18) }),
    }),
    Yup: yup.object({
      plan: yup.string().default('free'),
      name: yup.string().default('Ann'),
      user: yup.object({ age: yup.number().default(18) }),
    }),
  })) {
    it(`starts an empty field with its default in ${library}, and a reset returns to it`, async () => {
      const form = await withSchema(
        schema,
        field('plan') + field('name', { input: 'value="Bo"' }) + field('user.age', { input: 'type="number"' }),
      );
      const values = { plan: 'free', name: 'Bo', user: { age: 18 } };
      expect([form.value, form.state.$modified, control('plan').value]).to.eql([values, false, 'free']);
      await type('plan', 'x');
      form.resetForm();
      expect(form.value).to.eql(values);
    });
  }

  it('that throws blocks the submit, and is asked again at the next', async () => {
    let isBroken = true;
    const validate = (value) => (isBroken ? JSON.parse('') : { value });
    const form = await withSchema({ '~standard': { version: 1, vendor: 'test', validate } }, field('x'));
    const submits = record(form, 'valid-submit');
    await submit();
    expect([submits.length, form.errors]).to.eql([0, { '': 'This form could not be checked. Try again.' }]);
    expect(takeErrors()[0]).to.include('The validationSchema could not be checked.');
    isBroken = false;
    await submit();
    expect([submits.length, form.errors]).to.eql([1, {}]);
  });
});
