import 'v-form-elements/lite';
import { FILES } from '../support/files.js';
import { control, errorKeys, expect, field, mountForm, record, shown, submit, tick } from '../support/page.js';

describe('accept', () => {
  const mountWith = (accept) =>
    mountForm(field('x', { input: `type="file" multiple accept="${accept}"`, label: 'Scan' }));

  for (const [accept, file, isTaken] of FILES)
    it(`"${accept}" ${isTaken ? 'takes' : 'refuses'} ${file.name} of type "${file.type}"`, async () => {
      const form = await mountWith(accept);
      form.setFieldValue('x', [file]);
      expect([errorKeys(form, 'x'), control('x').validity.valid]).to.eql([isTaken ? [] : ['accept'], isTaken]);
    });

  it('blocks for any one file, says what it takes, and is followed when it changes', async () => {
    const form = await mountWith('.pdf,.png');
    const submits = record(form, 'valid-submit');
    form.setFieldValue(
      'x',
      ['a.pdf', 'tool.exe'].map((name) => new File(['x'], name)),
    );
    await submit();
    expect([submits.length, shown('x')]).to.eql([0, 'Scan must be a file of type: .pdf, .png.']);
    control('x').accept = '.pdf,.exe';
    await tick();
    expect(form.state.$valid).to.equal(true);
  });
});
