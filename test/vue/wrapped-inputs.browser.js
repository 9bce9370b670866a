// A named wrapper around an input that has no name, as a design system builds its field.
import 'v-form-elements';
import 'v-form-elements/draft';
import { useForm } from 'v-form-elements/vue';
import { $, expect, onCleanup, tick, type } from '../support/page.js';
import { mountApp } from '../support/vue.js';

const start = (inner, initialValues, around = '') =>
  mountApp(`<v-form ref="form">${around}<v-validate name="mg" label="Dose">${inner}</v-validate></v-form>`, () =>
    useForm({ initialValues }),
  );

describe('an input inside a wrapper that is the field', () => {
  for (const [attributes, text, message] of [
    ['type="number" max="10"', '500', 'Dose must be 10 or less.'],
    ['type="number"', '1e', 'Dose must be a number.'],
    ['type="email"', 'ann', 'Dose must be an email address, like name@example.com.'],
    ['pattern="a+"', 'b', 'Dose must be in the requested format.'],
    ['minlength="3"', 'ab', 'Dose must have at least 3 characters.'],
    ['required', '', 'Dose is required.'],
  ])
    it(`fails it under ${attributes}`, async () => {
      const form = await start(`<input v-model="values.mg" ${attributes}>`, { mg: '' });
      if (text) await type($('input'), text);
      expect((await form.validate()).errors).to.eql({ mg: message });
    });

  it('is judged once the host has given it a value that the app has set', async () => {
    const form = await start('<input v-model="values.mg" type="number" max="10">', { mg: 1 });
    form.setFieldValue('mg', 500);
    expect((await form.validate()).valid).to.equal(false);
    form.resetForm();
    await form.settled;
    expect(form.state.$valid).to.equal(true);
  });

  it("counts with the page's own message, and not while it is disabled", async () => {
    const form = await start('<input v-model="values.mg"><input required disabled>', { mg: 'a' });
    expect((await form.validate()).valid).to.equal(true);
    $('input').setCustomValidity('Not that.');
    expect((await form.validate()).errors).to.eql({ mg: 'Not that.' });
  });

  for (const [attribute, isStored] of [
    ['', true],
    ['data-vf-no-draft', false],
    ['autocomplete="off"', false],
    ['autocomplete="off" role="combobox"', true],
  ])
    it(`is ${isStored ? 'in' : 'kept out of'} a draft with [${attribute}]`, async () => {
      onCleanup(() => sessionStorage.clear());
      await start(`<input v-model="values.mg" ${attribute}>`, { mg: '' }, '<v-draft name="dose" />');
      await type($('input'), 'hush');
      await tick();
      expect(!!sessionStorage.getItem('v-draft:dose')?.includes('hush')).to.equal(isStored);
    });

  it('takes its wrapper to the form that it names', async () => {
    const form = await mountApp(
      `<v-form ref="form"><form id="f"></form></v-form>
      <v-validate name="mg" rules="required"><input v-model="values.mg" form="f"></v-validate>`,
      () => useForm({ initialValues: { mg: '' } }),
    );
    expect(Object.keys((await form.validate()).errors)).to.eql(['mg']);
  });
});

describe('an input with no name that is bound to the model', () => {
  it('shows the model after a reset, and is not modified', async () => {
    const form = await mountApp('<v-form ref="form"><form><input v-model="values.a"></form></v-form>', () =>
      useForm({ initialValues: { a: 'one' } }),
    );
    await type($('input'), '!');
    expect(form.state.$modified).to.equal(true);
    form.resetForm({ values: { a: 'two' } });
    await tick();
    expect([$('input').value, form.value, form.state.$modified]).to.eql(['two', { a: 'two' }, false]);
  });
});

describe('Field', () => {
  it('gives its slot the name, the error and the state, and leaves a named control to itself', async () => {
    const form = await mountApp(
      `<v-form ref="form"><component :is="Field" v-slot="{ name, value, error, state }" name="a" rules="min:3">
        <input :name="name"><p>{{ value }}|{{ error }}|{{ state.$dirty }}</p></component></v-form>`,
      () => useForm({ initialValues: { a: 'x' } }),
    );
    expect($('p').textContent).to.equal('x||false');
    await type('a', 'y');
    await form.validate();
    await tick();
    expect($('p').textContent).to.match(/^x?y\|a must have at least 3 characters.\|true$/);
  });
});
