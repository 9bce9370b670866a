import 'v-form-elements';
// It is needed at once, which is too soon for `/auto`.
import 'v-form-elements/core';
import * as v from 'valibot';
import * as yup from 'yup';
import { z } from 'zod';
import { expect, field, mountForm, record, retype, submit, takeErrors } from '../../support/page.js';

describe('validationSchema', () => {
  const schemas = {
    Zod: z
      .object({
        name: z.string().trim().min(2, 'Short'),
        rows: z.array(z.object({ n: z.number('Number') })),
        tags: z.array(z.string().max(1, 'Long')),
      })
      .refine(({ name }) => name !== 'no', 'Whole'),
    Valibot: v.pipe(
      v.object({
        name: v.pipe(v.string(), v.trim(), v.minLength(2, 'Short')),
        rows: v.array(v.object({ n: v.number('Number') })),
        tags: v.array(v.pipe(v.string(), v.maxLength(1, 'Long'))),
      }),
      v.check(({ name }) => name !== 'no', 'Whole'),
    ),
    Yup: yup
      .object({
        name: yup.string().trim().min(2, 'Short'),
        rows: yup.array(yup.object({ n: yup.number().required('Number') })),
        tags: yup.array(yup.string().max(1, 'Long')),
      })
      .test('whole', 'Whole', ({ name }) => name !== 'no'),
  };
  const html = `${field('name')}<input name="rows[0].n" type="number" value="1"><input name="rows[1].n" type="number"><input name="tags[]" value="ab">`;

  for (const [library, schema] of Object.entries(schemas)) {
    it(`from ${library} puts issues on fields and on the form, and submits its output`, async () => {
      const form = await mountForm(html, '', (element) => (element.validationSchema = schema));
      const events = record(form, 'valid-submit');
      await form.settled;
      expect(form.errors).to.deep.equal({ name: 'Short', 'rows[1].n': 'Number', 'tags[]': 'Long' });
      form.setValues({ name: 'no', rows: [{ n: 1 }, { n: 2 }], tags: ['a'] });
      await form.settled;
      expect(form.errors).to.deep.equal({ '': 'Whole' });
      await retype('name', ' Ann ');
      await submit();
      await form.settled;
      expect(events.map(({ detail }) => detail.values)).to.deep.equal([
        { name: 'Ann', rows: [{ n: 1 }, { n: 2 }], tags: ['a'] },
      ]);
    });
  }

  it('may be rules by path, or a typed schema, and may be taken away', async () => {
    const form = await mountForm(html);
    form.validationSchema = { name: 'required', 'rows.1.n': { required: true } };
    expect(Object.keys(form.errors)).to.deep.equal(['name', 'rows[1].n']);
    form.validationSchema = {
      __type: 'VVTypedSchema',
      parse: async () => ({ errors: [{ path: 'rows[0].n', errors: ['Typed'] }] }),
    };
    expect([form.state.$valid, form.state.$pending]).to.deep.equal([false, true]);
    await form.settled;
    expect(form.errors).to.deep.equal({ 'rows[0].n': 'Typed' });
    form.validationSchema = undefined;
    expect(form.state.$valid).to.equal(true);
  });

  it('that throws fails the form', async () => {
    const form = await mountForm(html);
    form.validationSchema = z.object({}).refine(() => JSON.parse('{'));
    await form.settled;
    expect([form.errors, takeErrors().length]).to.deep.equal([{ '': 'This form could not be checked. Try again.' }, 1]);
  });
});
