import 'v-form-elements';
import { useField, useFieldArray, useForm, useFormContext } from 'v-form-elements/vue';
import { ref } from 'vue';
import { $, $$, click, control, expect, submit, tick, type } from '../support/page.js';
import { mountApp } from '../support/vue.js';

const texts = () => $$('input').map(({ name, value }) => `${name}=${value}`);

describe('useField and useFormContext', () => {
  const TextField = {
    props: ['name'],
    setup: () => ({ ...useField(), context: useFormContext() }),
    template: `<v-validate ref="field" rules="required"><input :name="name"><p>{{ error }}|{{ state.$dirty }}|{{ context.values[name] }}</p></v-validate>`,
  };

  it("give a component its own state, the error that is due to show, and the form's values", async () => {
    const form = await mountApp(
      '<v-form ref="form"><form novalidate><TextField name="a" /><button id="go">Go</button></form></v-form>',
      () => useForm({ initialValues: { a: '' } }),
      { components: { TextField } },
    );
    expect($('p').textContent).to.equal('|false|');
    await form.validate();
    await tick();
    expect($('p').textContent).to.equal('a is required.|false|');
    await type('a', 'x');
    expect($('p').textContent).to.equal('|true|x');
  });

  it('say what is missing outside a form', () => expect(useFormContext).to.throw(/needs useForm\(\)/));
});

describe('useFieldArray', () => {
  for (const [kind, make, suffix] of [
    ['objects', (text) => ({ text }), '.text'],
    ['plain values', (text) => text, ''],
  ]) {
    it(`keeps text, errors and elements with their rows of ${kind}`, async () => {
      let list;
      const form = await mountApp(
        `<v-form ref="form"><form><p v-for="row in rows" :key="row.key"><input :name="row.name + '${suffix}'" required></p></form></v-form>`,
        () => {
          const { form } = useForm({ initialValues: { r: ['a', 'b'].map(make) } });
          list = useFieldArray('r');
          return { form, rows: list.rows };
        },
      );
      await type($$('input')[1], 'x');
      const edited = $$('input')[1];
      form.setFieldError(edited.name, 'No');
      for (const [act, expected] of [
        [() => list.push(make('c')), 'a bx c'],
        [() => list.insert(0, make('d')), 'd a bx c'],
        [() => list.swap(2, 0), 'bx a d c'],
        [() => list.move(0, 3), 'a d c bx'],
        [() => list.remove(0), 'd c bx'],
      ]) {
        act();
        await form.settled;
        const values = expected.split(' ');
        expect([texts(), form.value.r]).to.deep.equal([
          values.map((text, at) => `r[${at}]${suffix}=${text}`),
          values.map(make),
        ]);
        expect([$$('input').indexOf(edited), form.errors, form.state[edited.name].$dirty]).to.deep.equal([
          values.indexOf('bx'),
          { [edited.name]: 'No' },
          true,
        ]);
      }
      list.replace([make('z')]);
      await form.settled;
      list.rows.value[0].value = make('y');
      await form.settled;
      expect(texts()).to.deep.equal([`r[0]${suffix}=y`]);
      form.resetForm();
      await form.settled;
      expect([texts(), form.state.$modified]).to.deep.equal([[`r[0]${suffix}=a`, `r[1]${suffix}=b`], false]);
      expect(() => list.remove(5)).to.throw(/"r": it has no row 5/);
    });
  }

  it('makes a list that the values lack', async () => {
    const form = await mountApp(
      '<v-form ref="form"><input v-for="row in rows" :key="row.key" :name="row.name"><button type="button" id="add" @click="push(\'a\')">Add</button></v-form>',
      () => {
        const context = useForm();
        return { form: context.form, ...useFieldArray('order.tags', context) };
      },
    );
    await click('#add');
    expect([texts(), form.value]).to.deep.equal([['order.tags[0]=a'], { order: { tags: ['a'] } }]);
  });
});

it("a wrapper's bound value can become null", async () => {
  const value = ref(3);
  const form = await mountApp('<v-form><v-validate name="x" :value="value" rules="required" /></v-form>', { value });
  for (const next of [null, 0, null, 'a', null, '']) {
    value.value = next;
    await tick();
    expect(form.value).to.deep.equal({ x: next });
  }
});

it('a teleported field joins by the id of the form', async () => {
  const form = await mountApp(
    `<div id="far"></div><v-form auto-messages><form id="order"><button id="go">Go</button>
      <Teleport defer to="#far"><v-validate rules="required"><input name="x" form="order"><v-field-messages /></v-validate></Teleport></form></v-form>`,
    {},
  );
  await submit();
  expect([
    form.errors,
    document.activeElement === control('x'),
    $$('#far v-field-messages:state(showing)').length,
  ]).to.deep.equal([{ x: 'x is required.' }, true, 1]);
});
