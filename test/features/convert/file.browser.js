import 'v-form-elements';
import { z } from 'zod';
import { control, expect, mountForm, takeErrors, tick } from '../../support/page.js';

const file = new File(['abc'], 'a.txt', { type: 'text/plain' });

async function choose(...files) {
  const transfer = new DataTransfer();
  for (const each of files) transfer.items.add(each);
  control('f').files = transfer.files;
  control('f').dispatchEvent(new Event('change', { bubbles: true }));
  await tick();
}

describe('data-vf-as="file"', () => {
  for (const isBound of [false, true])
    it(`is one File or null, which passes z.file()${isBound ? ', in a bound model' : ''}`, async () => {
      const form = await mountForm(
        '<input type="file" name="f" data-vf-as="file" accept=".txt" data-vf-rules="size:1">',
        '',
        (host) => {
          host.validationSchema = z.object({ f: z.file() });
          if (isBound) host.value = { f: null };
        },
      );
      await form.settled;
      expect([form.value, form.state.$valid]).to.deep.equal([{ f: null }, false]);
      await choose(file);
      const { valid, values } = await form.validate();
      expect([valid, values.f.name, form.value.f instanceof File]).to.deep.equal([true, 'a.txt', true]);
      form.setValues({ f: null });
      expect([control('f').files.length, form.state.$modified]).to.deep.equal([0, false]);
    });

  it('fails an input of several files, of which it would drop all but one', async () => {
    const form = await mountForm('<input type="file" name="f" data-vf-as="file" multiple>');
    expect([form.state.$valid, takeErrors().join()]).to.deep.equal([
      false,
      '[v-form-elements] Field "f": data-vf-as="file" is for one input of one file.',
    ]);
  });
});
