import 'v-form-elements';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';
import { $, expect, field, mountForm, submit } from '../../support/page.js';

const mountWith = (html, schema) => mountForm(html, '', (form) => (form.validationSchema = schema));

for (const [version, zod] of Object.entries({ 3: z3, 4: z }))
  it(`an issue inside a union of Zod ${version} goes to its field`, async () => {
    const card = zod.object({ kind: zod.literal('card'), number: zod.number() });
    const bank = zod.object({ kind: zod.literal('bank'), iban: zod.number({ message: 'No number.' }) });
    const html = field('pay.kind', { input: 'value="bank"' }) + field('pay.iban') + field('pay.number');
    const form = await mountWith(html, zod.object({ pay: zod.union([card, zod.string(), bank]) }));
    expect(form.errors).to.deep.equal({ 'pay.iban': 'No number.' });
  });

it('a default of Zod Mini fills its field', async () => {
  const schema = mini.object({ user: mini.object({ plan: mini._default(mini.string(), 'free') }) });
  expect((await mountWith(field('user.plan'), schema)).value).to.deep.equal({ user: { plan: 'free' } });
});

it("the summary names the field of a schema's message, and of a text that several fields have", async () => {
  const html = `<v-error-summary></v-error-summary>${['Town', 'Land', 'Zip'].map((name) => field(name)).join('')}`;
  const form = await mountWith(
    html,
    z.object({ Town: z.string().min(1, 'Required'), Land: z.string().min(1, 'Name a land.') }),
  );
  const links = () => [...$('v-error-summary').shadowRoot.querySelectorAll('a')].map((link) => link.textContent);
  await submit();
  expect(links()).to.deep.equal(['Town: Required', 'Name a land.']);
  form.setErrors({ Land: 'No.', Zip: 'No.' });
  expect(links()).to.deep.equal(['Town: Required', 'Land: No.', 'Zip: No.']);
});
