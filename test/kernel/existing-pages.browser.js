import 'v-form-elements';
import {
  blur,
  control,
  expect,
  field,
  itWithFeatures,
  keys,
  mountForm,
  press,
  record,
  shown,
  submit,
  tick,
  type,
} from '../support/page.js';

it("the page's own message comes first, as in a browser", async () => {
  const form = await mountForm(field('a', { input: 'type="email" value="x"' }) + field('b', { input: 'required' }));
  for (const name of 'ab') control(name).setCustomValidity('Use your work address.');
  await submit();
  expect([shown('a'), shown('b'), form.errorBag.a.length]).to.deep.equal([
    'Use your work address.',
    'Use your work address.',
    2,
  ]);
});

it('an aria-invalid that the server has rendered goes with the first edit', async () => {
  await mountForm(
    field('a', { input: 'aria-invalid="true" minlength="2"' }) + field('b', { input: 'aria-invalid="true" required' }),
  );
  expect(control('a').ariaInvalid).to.equal('true');
  await type('a', 'xy');
  await type('b', 'x');
  await blur();
  expect([control('a').ariaInvalid, control('b').ariaInvalid]).to.deep.equal([null, null]);
});

it('under validate-on="eager" a message comes when the field is left, and goes as soon as it is mended', async () => {
  await mountForm(field('a', { input: 'minlength="2"' }), 'validate-on="eager"');
  const seen = [];
  for (const step of [() => type('a', 'x'), blur, () => type('a', 'y'), () => press('Backspace'), blur]) {
    await step();
    seen.push(!!shown('a'));
  }
  expect(seen).to.deep.equal([false, true, false, false, true]);
});

it('$required follows an attribute, a rule, and being disabled', async () => {
  const form = await mountForm(
    field('a', { input: 'required' }) + field('b', { wrapper: 'rules="required_if:c"' }) + field('c'),
  );
  const flags = () => ['a', 'b', 'c'].map((name) => form.state[name].$required);
  expect(flags()).to.deep.equal([true, false, false]);
  control('a').disabled = true;
  await type('c', 'x');
  expect(flags()).to.deep.equal([false, true, false]);
});

itWithFeatures(
  'text that an editor copies in a submit listener is what valid-submit gets, and is checked',
  async () => {
    const form = await mountForm(
      '<input type="hidden" name="a" value="old" data-vf-rules="max:6"><div contenteditable>old</div>',
    );
    const editor = form.querySelector('[contenteditable]');
    form.form.addEventListener('submit', () => (control('a').value = editor.textContent));
    const events = record(form, 'valid-submit', 'invalid-submit');
    for (const text of ['new', 'more']) {
      getSelection().selectAllChildren(editor);
      getSelection().collapseToEnd();
      editor.focus();
      await keys(text);
      await submit();
      await tick();
    }
    expect(events.map(({ type: kind, detail }) => [kind, detail.values.a])).to.deep.equal([
      ['valid-submit', 'oldnew'],
      ['invalid-submit', 'oldnewmore'],
    ]);
    expect(form.state.$submitCount).to.equal(2);
  },
);
