import 'v-form-elements';
import { $, expect, mountForm, shown, submit, tick } from '../../support/page.js';
import { LABELS, nameIn, UNTIED_LABELS } from '../../support/labels.js';

describe('a real label', () => {
  for (const [html, message] of LABELS)
    it(`${html} says: ${message}`, async () => expect((await mountForm(html)).errors.x).to.equal(message));
});

describe('with auto-messages, a label that is not tied to its control', () => {
  for (const [html, names] of UNTIED_LABELS)
    it(`${html} names: ${names}`, async () => {
      const form = await mountForm(html, 'auto-messages');
      expect(Object.values(form.errors).map(nameIn)).to.deep.equal(names);
    });

  it('is followed when its text changes', async () => {
    await mountForm('<label>Town</label><input name="x" required>', 'auto-messages');
    await submit();
    $('label').textContent = 'City';
    await tick();
    expect(shown($('v-field-messages'))).to.equal('City is required.');
  });

  it('is followed in bare text and in a placeholder, and only while the form has auto-messages', async () => {
    const form = await mountForm(
      '<p>Town:<br><input name="a" required></p><input name="b" placeholder="Street" required>',
      'auto-messages',
    );
    const names = () => Object.values(form.errors).map(nameIn);
    expect(names()).to.deep.equal(['Town', 'Street']);
    $('p').firstChild.data = 'City:';
    $('[name=b]').placeholder = 'Road';
    await tick();
    expect(names()).to.deep.equal(['City', 'Road']);
    form.removeAttribute('auto-messages');
    await tick();
    expect(names()).to.deep.equal(['a', 'b']);
  });
});
