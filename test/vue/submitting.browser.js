import 'v-form-elements';
import { useField, useForm } from 'v-form-elements/vue';
import { ref } from 'vue';
import { z } from 'zod';
import { $, $$, blur, click, control, expect, retype, submit, takeErrors, tick, type } from '../support/page.js';
import { mountApp } from '../support/vue.js';

async function mountWith(html, options, more = () => ({})) {
  const api = {};
  await mountApp(html, () => {
    const used = useForm(options);
    return Object.assign(api, used, more(used));
  });
  return api;
}

describe('handleSubmit', () => {
  const OPTIONS = {
    initialValues: { age: '' },
    validationSchema: z.object({ age: z.string().min(1, 'Say.').transform(Number) }),
  };
  const WAYS = {
    'valid-submit': ['@valid-submit="save"', '', ''],
    "the form's own submit": ['', '@submit="save"', ''],
    'a click': ['', '', 'type="button" @click="save"'],
  };

  for (const [way, [onHost, onForm, onButton]] of Object.entries(WAYS)) {
    it(`as a listener for ${way} gets the schema's output once, and holds $submitting`, async () => {
      const calls = [];
      let finish;
      const { state } = await mountWith(
        `<v-form ref="form" ${onHost}><form ${onForm}><input name="age"><button id="go" ${onButton}>Go</button></form></v-form>`,
        OPTIONS,
        ({ handleSubmit }) => ({
          save: handleSubmit(
            (values) => (calls.push(values), new Promise((resolve) => (finish = resolve))),
            ({ errors }) => calls.push(errors),
          ),
        }),
      );
      await submit();
      await type('age', '30');
      await submit();
      expect([calls, state.$submitting]).to.deep.equal([[{ age: 'Say.' }, { age: 30 }], true]);
      finish();
      await tick();
      expect(state.$submitting).to.equal(false);
    });
  }

  it('can be called, and gives what its handler does, or nothing if the form is invalid', async () => {
    const { handleSubmit, errors } = await mountWith('<v-form ref="form"><input name="age"></v-form>', OPTIONS);
    const save = handleSubmit(async ({ age }) => (age < 100 ? age + 1 : Promise.reject(new Error('Down'))));
    expect(await save()).to.equal(undefined);
    await type('age', '30');
    expect(await save()).to.equal(31);
    await type('age', '0');
    expect(await save().catch(String)).to.equal('Error: Down');
    await tick();
    expect([errors[''], takeErrors().length]).to.deep.equal(['The form could not be sent. Try again.', 1]);
  });
});

describe('useField with a name', () => {
  it('is a field by itself, whose value is set as an edit', async () => {
    const api = await mountWith(
      `<v-form ref="form" auto-messages><form><button id="star" type="button" @click="value++">★</button><output>{{ error }}</output>
      <button id="go">Go</button></form></v-form>`,
      { initialValues: { stars: 0 } },
      (used) => (({ state, ...rest }) => ({ ...rest, own: state }))(useField('stars', 'min_value:2', used)),
    );
    expect([Object.keys(api.errors), $('output').textContent]).to.deep.equal([['stars'], '']);
    await submit();
    await tick();
    expect([$('output').textContent, $$('v-field-messages').length]).to.deep.equal(['stars must be 2 or more.', 0]);
    for (let count = 0; count < 2; count++) await click('#star');
    expect([api.values, api.own.$dirty, $('output').textContent, (await api.validate()).valid]).to.deep.equal([
      { stars: 2 },
      true,
      '',
      true,
    ]);
    api.resetForm();
    await tick();
    expect([api.value.value, api.own.$dirty]).to.deep.equal([0, false]);
  });

  it('adds its rules to the control of that name, as that comes and goes, and they go with its component', async () => {
    const [hasControl, hasChild, rules] = [ref(true), ref(true), ref('min:3')];
    const Town = { template: '<output>{{ value }} {{ error }}</output>', setup: () => useField('user.town', rules) };
    let used;
    await mountApp(
      '<v-form ref="form"><input v-if="hasControl" name="user[town]" aria-label="Town"><Town v-if="hasChild" /></v-form>',
      () => ({ ...(used = useForm({ initialValues: { user: { town: 'Rome' } } })), hasControl, hasChild }),
      { components: { Town } },
    );
    const after = async (change) => (change(), await tick(), [(await used.validate()).valid, used.values.user.town]);
    await retype('user[town]', 'Ys');
    await blur();
    expect($('output').textContent).to.equal('Ys Town must have at least 3 characters.');
    expect(await after(() => (hasControl.value = false))).to.deep.equal([false, 'Ys']);
    expect(await after(() => (rules.value = 'min:2'))).to.deep.equal([true, 'Ys']);
    expect(await after(() => ((hasControl.value = true), (rules.value = 'min:3')))).to.deep.equal([false, 'Ys']);
    expect([control('user[town]').value, $$('v-validate').length]).to.deep.equal(['Ys', 0]);
    expect(await after(() => (hasChild.value = false))).to.deep.equal([true, 'Ys']);
  });
});

describe('useForm while its dialog is closed', () => {
  async function mountDialog() {
    const [isOpen, record] = [ref(true), ref({ id: 1, a: 'a', b: 'b' })];
    const html = '<v-form v-if="isOpen" ref="form"><input name="a"><input name="b"></v-form>';
    const api = await mountWith(html, { initialValues: record }, () => ({ isOpen }));
    await type('a', '!');
    const whileClosed = async (work) => {
      for (const step of [() => (isOpen.value = false), work, () => (isOpen.value = true)]) (step(), await tick());
      return $$('input').map(({ value }) => value);
    };
    return { ...api, record, whileClosed };
  }

  it('resets, sets values, and keeps errors for the next element', async () => {
    const { whileClosed, resetForm, resetField, setFieldValue, setErrors, errors } = await mountDialog();
    expect(await whileClosed(() => (setFieldValue('b', 'set'), resetField('a')))).to.deep.equal(['a', 'set']);
    expect(await whileClosed(() => (resetForm(), setErrors({ a: 'No.' })))).to.deep.equal(['a', 'b']);
    expect(errors).to.deep.equal({ a: 'No.' });
  });

  it('merges a refetch, and starts anew with another record', async () => {
    const { whileClosed, record, changedValues } = await mountDialog();
    expect(await whileClosed(() => (record.value = { id: 1, a: 'A', b: 'B' }))).to.deep.equal(['a!', 'B']);
    expect(changedValues.value).to.deep.equal({ a: 'a!' });
    expect(await whileClosed(() => (record.value = { id: 2, a: 'A', b: 'B' }))).to.deep.equal(['A', 'B']);
  });
});
