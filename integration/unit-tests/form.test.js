// More of what an app's unit tests may do.
import '@testing-library/jest-dom/vitest';
import userEvent from '@testing-library/user-event';
import { screen } from '@testing-library/vue';
import 'v-form-elements';
import 'v-form-elements/fields';
import 'v-form-elements/steps';
import { afterEach, expect, test, vi } from 'vitest';

const logged = vi.spyOn(console, 'error');
afterEach(() => expect(logged).not.toHaveBeenCalled());

async function mount(html) {
  document.body.innerHTML = `<v-form auto-messages><form>${html}<button>Go</button></form></v-form>`;
  const form = document.querySelector('v-form');
  const sent = [];
  form.addEventListener('valid-submit', (event) => (event.preventDefault(), sent.push(event.detail.values)));
  await form.settled;
  return { form, sent, submit: () => userEvent.click(screen.getByRole('button')) };
}

test('every kind of native control is checked, read and reset', async () => {
  const { form, sent, submit } = await mount(`
    <label for="n">Count</label><input id="n" name="n" type="number" min="2" required>
    <label>Town <select name="town" required><option value="">Pick</option><option>Leeds</option></select></label>
    <fieldset><legend>Size</legend><label><input type="radio" name="size" value="s" required>Small</label><label><input type="radio" name="size" value="l">Large</label></fieldset>
    <label><input type="checkbox" name="more">More</label><label data-vf-when="more">Note <textarea name="note" required></textarea></label>
    <label>Photo <input type="file" name="photo" data-vf-rules="ext:png"></label>`);
  await submit();
  for (const name of ['Count', 'Town', 'Size']) await screen.findByText(`${name} is required.`);
  expect(screen.getByLabelText('Count')).toHaveFocus();
  await userEvent.type(screen.getByLabelText('Count'), '1');
  expect(screen.getByLabelText('Count')).toHaveAccessibleDescription('Count must be 2 or more.');
  await userEvent.type(screen.getByLabelText('Count'), '0');
  await userEvent.selectOptions(screen.getByRole('combobox'), 'Leeds');
  for (const label of ['Large', 'More']) await userEvent.click(screen.getByLabelText(label));
  await userEvent.type(screen.getByLabelText('Note'), 'Hi');
  await submit();
  expect(sent).toEqual([{ n: 10, town: 'Leeds', size: 'l', more: true, note: 'Hi', photo: [] }]);
  form.resetForm();
  expect(form.value).toEqual({ n: null, town: '', size: null, more: false, photo: [] });
});

test('a slot is the description only while its error shows', async () => {
  const { submit } = await mount(
    '<v-validate rules="required|min:3"><input name="x" aria-label="X"><v-field-messages><i slot="required">Say something.</i></v-field-messages></v-validate>',
  );
  const input = screen.getByLabelText('X');
  expect(input).not.toHaveAccessibleDescription();
  await submit();
  expect(input).toHaveAccessibleDescription('Say something.');
  await userEvent.type(input, 'a');
  expect(input).toHaveAccessibleDescription('X must have at least 3 characters.');
});

test('a held value, an async rule, a summary and server errors work', async () => {
  const { form, sent, submit } = await mount(
    '<v-error-summary></v-error-summary><v-validate name="stars" label="Stars"><span tabindex="0"></span></v-validate><v-fields schema=\'[{"name":"a"}]\'></v-fields>',
  );
  Object.assign(document.querySelector('v-validate'), { value: 0, rules: async (value) => value > 0 || 'Rate it.' });
  await submit();
  await screen.findByText('Rate it.');
  document.querySelector('v-validate').value = 2;
  await submit();
  await form.settled;
  expect(sent).toEqual([{ stars: 2, a: null }]);
  form.setErrors({ a: 'Taken.' });
  expect(screen.getByLabelText('a')).toHaveAccessibleDescription('Taken.');
});

test('only the current step is visible', async () => {
  await mount(`<v-steps><section><label>Name <input name="name" required></label></section>
    <section><label>Town <input name="town"></label></section></v-steps>`);
  expect(screen.getByLabelText('Town')).not.toBeVisible();
  await userEvent.type(screen.getByLabelText('Name'), 'Ann{Enter}');
  await vi.waitFor(() => expect(screen.getByLabelText('Town')).toBeVisible());
  expect(screen.getByLabelText('Name')).not.toBeVisible();
});
