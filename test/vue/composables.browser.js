import 'v-form-elements';
import { useField, useFieldArray, useForm, useFormContext } from 'v-form-elements/vue';
import { computed, ref, watch } from 'vue';
import { z } from 'zod';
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

describe('useForm', () => {
  async function mountUseForm(options, { isShown = true, html = '<input name="a">' } = {}) {
    const shows = ref(isShown);
    let api;
    await mountApp(`<v-form v-if="shows" ref="form"><form>${html}</form></v-form>`, () => ({
      ...(api = useForm(options)),
      shows,
    }));
    const show = async (isOn) => {
      shows.value = isOn;
      await tick();
    };
    return { ...api, show };
  }

  it('follows a computed schema', async () => {
    const least = ref(3);
    const validationSchema = computed(() => z.object({ a: z.string().min(least.value, 'Short') }));
    const { errors } = await mountUseForm({ initialValues: { a: 'x' }, validationSchema });
    expect(errors).to.eql({ a: 'Short' });
    least.value = 1;
    await tick();
    expect(errors).to.eql({});
  });

  for (const isShown of [true, false]) {
    it(`follows a ref to a record that loads ${isShown ? 'after' : 'before'} the form is shown`, async () => {
      const record = ref(null);
      const { values, state, show } = await mountUseForm({ initialValues: record }, { isShown });
      record.value = { id: 7, a: 'x' };
      await tick();
      await show(true);
      expect([values, control('a').value, state.$modified]).to.eql([{ id: 7, a: 'x' }, 'x', false]);
      await type('a', 'y');
      expect([values.a, record.value.a]).to.eql(['xy', 'x']);
    });
  }

  it('keeps the record that a reset has loaded while its form is away', async () => {
    const { values, changedValues, resetForm, show } = await mountUseForm({ initialValues: { id: 1, a: 'A' } });
    resetForm({ values: { id: 2, a: 'B' } });
    await type('a', '!');
    await show(false);
    await show(true);
    expect([values, changedValues.value]).to.eql([{ id: 2, a: 'B!' }, { a: 'B!' }]);
    resetForm();
    expect(values).to.eql({ id: 2, a: 'B' });
  });

  it('judges an object again that a component has changed in place', async () => {
    const { values, errors, state } = await mountUseForm(
      { initialValues: { stay: { from: 1, to: 2, rooms: [] } } },
      {
        html: `<v-validate name="stay" :rules="(v) => (v.from < v.to && !v.rooms.length) || 'Wrong'"><i tabindex="0" /></v-validate>`,
      },
    );
    const after = async (change) => {
      change(values.stay);
      await tick();
      return [errors.stay, state.stay.$modified];
    };
    expect(await after((stay) => (stay.from = 5))).to.eql(['Wrong', true]);
    expect(await after((stay) => (stay.from = 1))).to.eql([undefined, false]);
    expect(await after((stay) => stay.rooms.push(1))).to.eql(['Wrong', true]);
  });
});

describe('useForm, with a record that comes before its element', () => {
  const FORM =
    '<v-form v-if="isShown" ref="form"><form><input name="user.name"><input name="user.city"></form></v-form>';
  const START = { user: { name: '', city: 'Rome' }, tags: ['a', 'b'] };

  async function mountLate(load, options = { initialValues: START }) {
    let api;
    const isShown = ref(false);
    await mountApp(FORM, () => {
      api = useForm(options);
      load(api);
      return { ...api, isShown };
    });
    const early = JSON.parse(JSON.stringify(api.values));
    isShown.value = true;
    await tick();
    return { api, early };
  }

  it('resets to it, merged into the initial values', async () => {
    const record = ref({ user: { name: 'Ann' }, tags: ['c'] });
    const { api, early } = await mountLate(({ resetForm }) =>
      watch(record, (values) => resetForm({ values }), { immediate: true }),
    );
    expect(early).to.deep.equal({ user: { name: 'Ann', city: 'Rome' }, tags: ['c'] });
    expect([texts(), api.state.$modified]).to.deep.equal([['user.name=Ann', 'user.city=Rome'], false]);
    await type('user.name', 'a');
    expect([record.value.user.name, START.user.name]).to.deep.equal(['Ann', '']);
    api.resetForm();
    expect(api.values.user.name).to.equal('Ann');
  });

  it('replaces the initial values by it, with `force`', async () => {
    const { early } = await mountLate(({ resetForm }) =>
      resetForm({ values: { user: { name: 'Ann' } } }, { force: true }),
    );
    expect([early, texts()]).to.deep.equal([{ user: { name: 'Ann' } }, ['user.name=Ann', 'user.city=']]);
  });

  it('sets values as changes, also by the name of a field', async () => {
    const given = JSON.parse('{ "user.name": "Ann", "__proto__": { "isAdmin": true } }');
    const { api, early } = await mountLate(({ setValues }) => setValues(given));
    expect([early, api.values.isAdmin]).to.deep.equal([{ ...START, user: { name: 'Ann', city: 'Rome' } }, undefined]);
    expect([texts(), api.changedValues.value]).to.deep.equal([
      ['user.name=Ann', 'user.city=Rome'],
      { user: { name: 'Ann' } },
    ]);
  });

  it('refuses marks, which would have no field to go on', () => {
    expect(() => useForm().checkValidity()).to.throw(/needs a mounted/);
  });
});

describe('useForm, with getters for its options', () => {
  it('follows both', async () => {
    const [user, least] = [ref({ name: 'Al' }), ref(3)];
    const form = await mountApp('<v-form ref="form"><form><input name="name"></form></v-form>', () =>
      useForm({
        initialValues: () => user.value,
        validationSchema: () => z.object({ name: z.string().min(least.value) }),
      }),
    );
    expect([texts(), form.state.$valid]).to.deep.equal([['name=Al'], false]);
    user.value = { name: 'Bo' };
    least.value = 2;
    await tick();
    expect([texts(), form.state.$valid]).to.deep.equal([['name=Bo'], true]);
  });

  it('does not take a schema that is callable for one', async () => {
    const validationSchema = Object.assign(() => undefined, {
      '~standard': z.object({ name: z.literal('Al') })['~standard'],
    });
    const form = await mountApp('<v-form ref="form"><form><input name="name"></form></v-form>', () =>
      useForm({ validationSchema }),
    );
    expect(form.errors).to.have.keys('name');
  });
});

describe("useForm, with a watcher of the app's that answers an edit", () => {
  for (const flush of ['sync', 'pre', 'post']) {
    it(`shows and checks what it writes, with flush: ${flush}`, async () => {
      const form = await mountApp(
        '<v-form ref="form"><form><input name="code"><input name="slug" required></form></v-form>',
        () => {
          const api = useForm({ initialValues: { code: '', slug: '' } });
          const { values } = api;
          const answer = (code) => Object.assign(values, { code: code.toUpperCase(), slug: code.toLowerCase() });
          watch(() => values.code, answer, { flush });
          return api;
        },
      );
      await type('code', 'ab');
      expect([texts(), form.errors]).to.deep.equal([['code=AB', 'slug=ab'], {}]);
    });
  }
});

it("a record that is assigned to the value of useForm's element becomes its values, until a reset", async () => {
  let made;
  const initialValues = { id: 1, a: 'first' };
  const form = await mountApp(
    '<v-form ref="form"><input name="a"></v-form>',
    () => (made = useForm({ initialValues })),
  );
  form.value = { a: 'second', note: 'new' };
  await tick();
  expect([made.values, texts()]).to.eql([{ a: 'second', note: 'new' }, ['a=second']]);
  form.resetForm();
  await tick();
  expect([made.values, texts()]).to.eql([initialValues, ['a=first']]);
});
