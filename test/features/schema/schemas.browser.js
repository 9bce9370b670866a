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
} from '../../support/page.js';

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

  const MATCHING = z
    .object({ p: z.string().trim(), q: z.string(), plan: z.string().min(1), more: z.object({ c: z.string() }) })
    .refine(({ p, q }) => p === q, { path: ['q'], message: 'They differ.' });
  const passwords = (plan) =>
    field('p', { input: 'value=" a "' }) + field('q') + plan + field('more.c', { input: 'disabled' });

  for (const [how, plan] of Object.entries({
    disabled: field('plan', { input: 'value="free" disabled' }),
    hidden: `<p data-vf-when="p=z">${field('plan', { input: 'value="free"' })}</p>`,
  }))
    it(`makes all its checks beside a ${how} field that it requires, which is not submitted`, async () => {
      const form = await withSchema(MATCHING, passwords(plan));
      const submits = record(form, 'valid-submit');
      await submit();
      expect([submits.length, shown('q')]).to.eql([0, 'They differ.']);
      await type('q', 'a');
      await submit();
      expect(submits[0].detail.values).to.eql({ p: 'a', q: 'a' });
    });

  it('sees a disabled field beside the others in an instance of a class', async () => {
    const user = new (class {
      name = 'Ann';
      plan = 'free';
    })();
    const schema = z.object({ user: z.object({ name: z.string(), plan: z.string() }) });
    const form = await withSchema(schema, field('user.name') + field('user.plan', { input: 'disabled' }));
    form.value = { user };
    const { errors, values } = await form.validate();
    expect([errors, values, user.plan]).to.eql([{}, { user: { name: 'Ann' } }, 'free']);
  });

  it('fails the form where it refuses what a disabled field holds, and the console names that field', async () => {
    const form = await withSchema(MATCHING, passwords(field('plan', { input: 'disabled' })));
    const submits = record(form, 'valid-submit');
    await type('q', 'a');
    await submit();
    expect([submits.length, Object.keys(form.errors)]).to.eql([0, ['']]);
    expect(shown($('[data-vf-auto]'))).to.equal(form.errors['']);
    expect(takeErrors()).to.eql([
      '[v-form-elements] Field "plan": it is disabled, and fails the schema. Make it optional there.',
    ]);
    control('plan').disabled = false;
    await tick();
    expect(form.errors).to.have.keys('plan');
  });

  for (const [kind, answer] of Object.entries({ plain: (passes) => passes, async: async (passes) => passes }))
    it(`is asked anew by a submit and by validate(), as a ${kind} check may read more than the values`, async () => {
      let isOpen = true;
      const form = await withSchema(z.object({ x: z.string().refine(() => answer(isOpen), 'Closed.') }), field('x'));
      const submits = record(form, 'valid-submit');
      await form.settled;
      isOpen = false;
      await submit();
      await form.settled;
      expect([submits.length, form.errors]).to.eql([0, { x: 'Closed.' }]);
      isOpen = true;
      expect((await form.validate()).valid).to.equal(true);
    });

  for (const [where, use] of Object.entries({
    form: (form, check) => (form.validationSchema = z.object({ x: check })),
    field: (_, check) => ($('v-validate').rules = check),
  }))
    it(`runs an async Zod check of the ${where} once an edit, and handles its rejection`, async () => {
      const asked = [];
      const unhandled = record(window, 'unhandledrejection');
      const check = z.string().refine((text) => {
        asked.push(text);
        return text === 'ab' ? Promise.reject(new Error('Down')) : Promise.resolve(false);
      }, 'Taken.');
      const form = await mountForm(field('x'), '', (element) => use(element, check));
      await type('x', 'a');
      await form.settled;
      expect(form.errors).to.eql({ x: 'Taken.' });
      await type('x', 'b');
      await form.settled;
      await tick();
      expect([asked, unhandled, takeErrors().length]).to.eql([['', 'a', 'ab'], [], 1]);
      expect(Object.values(form.errors)[0]).to.include('could not be checked');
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
