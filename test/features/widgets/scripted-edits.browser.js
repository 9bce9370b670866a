// Widgets that set their control by script, and fire no event.
import 'v-form-elements';
import {
  $,
  click,
  control,
  expect,
  keys,
  mountForm,
  press,
  submit,
  takeErrors,
  tick,
  type,
} from '../../support/page.js';

describe('text that a script writes at a key', () => {
  async function mountMask() {
    const form = await mountForm('<input name="x">');
    control('x').addEventListener('keydown', (event) => {
      event.preventDefault();
      control('x').value = `[${event.key}]`;
    });
    control('x').focus();
    return form;
  }

  for (const key of ['a', 'Backspace', 'ArrowDown']) {
    it(`is the user's edit at ${key}`, async () => {
      const form = await mountMask();
      await press(key);
      expect([form.value.x, form.state.x.$dirty]).to.deep.equal([`[${key}]`, true]);
    });
  }

  for (const key of ['Enter', 'Escape']) {
    it(`is the app's doing at ${key}`, async () => {
      const form = await mountMask();
      await press(key);
      expect([form.value.x, form.state.x.$dirty]).to.deep.equal([`[${key}]`, false]);
    });
  }

  it('leaves another field that it fills pristine', async () => {
    const form = await mountForm('<input name="x"><input name="copy">');
    control('x').addEventListener('keydown', ({ key }) => (control('copy').value = key));
    await type('x', 'a');
    expect([form.value.copy, form.state.copy.$dirty]).to.deep.equal(['a', false]);
  });
});

it('a press on a slider that takes no focus is an edit, and a press elsewhere that moves it is not', async () => {
  const form = await mountForm(
    '<p><input type="hidden" name="x" required><span><b>Track</b><i tabindex="0">Handle</i></span></p><u>Preset</u>',
  );
  for (const [selector, isDirty] of [
    ['u', false],
    ['b', true],
  ]) {
    $(selector).addEventListener('click', () => (control('x').value = selector));
    await click(selector);
    expect([form.value.x, form.state.x.$dirty]).to.deep.equal([selector, isDirty]);
  }
});

it("required on a widget's own text box counts for the control behind it, for as long as it is there", async () => {
  const form = await mountForm(
    '<label for="x">Town</label><select id="x" name="x" hidden><option></option><option>Leeds</option></select><div><input required></div>',
  );
  expect(form.errors).to.deep.equal({ x: 'Town is required.' });
  form.setValues({ x: 'Leeds' });
  expect(form.errors).to.deep.equal({});
  form.setValues({ x: '' });
  $('div input').required = false;
  await tick();
  expect(form.errors).to.deep.equal({});
});

it("an editor's placeholder is not reported as text", async () => {
  const editor = '<div contenteditable><span contenteditable="false">Write here</span></div>';
  const form = await mountForm(`<textarea name="x" required hidden></textarea>${editor}`, 'auto-messages');
  await submit();
  expect([form.errors, takeErrors()]).to.deep.equal([{ x: 'x is required.' }, []]);
});

for (const summary of ['', '<v-error-summary></v-error-summary>']) {
  it(`an editor whose text is not in its control is reported at a submit${summary && ', with a summary'}`, async () => {
    await mountForm(
      `${summary}<textarea name="x" required hidden></textarea><div contenteditable>&#8203;</div>`,
      'auto-messages',
    );
    await submit();
    expect(takeErrors()).to.deep.equal([]);
    $('[contenteditable]').focus();
    await keys('Once');
    await submit();
    expect(takeErrors().join()).to.match(/Field "x": its editor has text, but its control is empty/);
  });
}
