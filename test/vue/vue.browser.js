import 'v-form-elements';
import 'v-form-elements/fields';
import { defineElements } from 'v-form-elements/elements';
import { isCustomElement, useForm } from 'v-form-elements/vue';
import { h, reactive, ref } from 'vue';
import * as yup from 'yup';
import {
  $,
  $$,
  click,
  control,
  devtools,
  expect,
  field,
  inChromium,
  keys,
  press,
  retype,
  shown,
  submit,
  takeErrors,
  tick,
  type,
} from '../support/page.js';
import { mountApp } from '../support/vue.js';

const GO = '<button id="go">Go</button>';

describe('in a Vue app', () => {
  it(':state, @valid, @invalid, v-model on inputs, :required and v-if stay right throughout', async () => {
    const data = {
      state: reactive({}),
      model: reactive({ name: '', extra: '' }),
      needed: ref(true),
      more: ref(false),
      log: [],
    };
    await mountApp(
      `<v-form :state="state" @valid="log.push(true)" @invalid="log.push(false)"><form>
      ${field('name', { input: 'v-model="model.name" :required="needed" minlength="2" :class="{ on: more }"' })}
      ${field('extra', { wrapper: 'v-if="more" rules="required"', input: 'v-model="model.extra"' })}
      <output>{{ state.$valid }} {{ state.name?.$dirty }} {{ Object.keys(state.$error ?? {}).join() }}</output></form></v-form>`,
      data,
    );
    const steps = [
      [() => {}, 'false false name'],
      [() => (data.needed.value = false), 'true false'],
      [() => type('name', 'a'), 'false true name'],
      [() => (data.model.name = 'Ann'), 'true true'],
      [() => (data.more.value = true), 'false true extra'],
      [() => type('extra', 'x'), 'true true'],
      [() => (data.model.extra = ''), 'false true extra'],
      [() => (data.more.value = false), 'true true'],
    ];
    for (const [step, text] of steps) {
      await step();
      await tick();
      expect($('output').textContent.trim()).to.equal(text);
      expect(control('name').classList.contains('vf-valid')).to.equal(data.state.name.$valid);
    }
    expect(data.log).to.deep.equal([false, true, false, true, false, true, false, true]);
  });

  it('a render caused by the state does not undo what the user does to a bound control', async () => {
    const data = { state: reactive({}), model: reactive({ text: '', boxes: [], pick: '' }) };
    await mountApp(
      `<v-form :state="state"><form><input name="text" v-model="model.text"><input type="checkbox" name="boxes[]" value="a" v-model="model.boxes">
      <select name="pick" v-model="model.pick"><option></option><option>a</option></select>{{ JSON.stringify(state).length }}</form></v-form>`,
      data,
    );
    await type('text', 'ab');
    await click('boxes[]');
    control('pick').focus();
    await press('ArrowDown');
    expect({ ...data.model })
      .to.deep.equal({ text: 'ab', boxes: ['a'], pick: 'a' })
      .and.deep.equal($('v-form').value);
  });

  it('bindings on controls follow setValues and a reset', async () => {
    const model = reactive({ text: 'start', boxes: [], radio: null, flag: false });
    const form = await mountApp(
      `<v-form><form><input name="text" v-model="model.text"><input name="flag" type="checkbox" v-model="model.flag">
      <input v-for="n in 3" type="checkbox" name="boxes" :value="n" v-model="model.boxes"><input v-for="n in 2" type="radio" name="radio" :value="n" v-model="model.radio">
      <button type="reset" id="clear">Clear</button></form></v-form>`,
      { model },
    );
    form.setValues({ text: 'new', boxes: ['1', '3'], radio: '2', flag: true });
    await tick();
    expect({ ...model }).to.deep.equal({ text: 'new', boxes: [1, 3], radio: 2, flag: true });
    await click('#clear');
    expect({ ...model }).to.deep.equal({ text: 'start', boxes: [], radio: null, flag: false });
    expect(form.value).to.deep.equal({ ...model });
  });

  it('rules work as an attribute and as a property, and hyphenated props as objects', async () => {
    const form = await mountApp(
      `<v-form :initial-values="{ x: 'a' }" :keep-values="false"><form>${field('x', { wrapper: 'rules="min:2"' })}
      <late-form><late-validate rules="required"><input name="y" form="none"></late-validate></late-form></form></v-form>`,
      {},
    );
    expect([Object.keys(form.errors), form.keepValues, $('v-validate').hasAttribute('rules')]).to.deep.equal([
      ['x'],
      false,
      false,
    ]);
    control('y').removeAttribute('form');
    $('late-form').replaceWith($('late-validate'));
    defineElements({ prefix: 'late' });
    await tick();
    expect([Object.keys(form.errors), $('late-validate').getAttribute('rules')]).to.deep.equal([
      ['x', 'y'],
      'required',
    ]);
  });

  it('rules and schemas made anew at every render cause no loop and no repeated request', async () => {
    let requests = 0;
    let renders = 0;
    const data = { state: reactive({}), yup, ask: async () => (requests++, true), count: () => ++renders };
    const form = await mountApp(
      `<v-form :state="state" :validation-schema="yup.object({ z: yup.string().max(9) })"><form>
      ${field('x', { wrapper: ':custom="{ a: (v) => ask(v), b: (v) => true }" :rules="{ max: 9, included: [`a`] }"' })}${field('y')}${field('z', { wrapper: ':rules="yup.string().max(9)"' })}
      {{ JSON.stringify(state).length }} {{ count() }}${GO}</form></v-form>`,
      data,
    );
    await form.settled;
    await type('y', 'abc');
    await submit();
    await form.settled;
    expect([requests, data.state.$valid]).to.deep.equal([1, true]);
    const settledRenders = renders;
    await tick();
    expect(renders).to.equal(settledRenders);
  });

  it('a keystroke renders only the components that read what changed', async () => {
    const state = reactive({});
    const renders = [];
    const Reader = {
      props: ['read'],
      render: ({ read }) => (
        renders.push(read),
        h('i', String(read.split('.').reduce((value, key) => value?.[key], state)))
      ),
    };
    await mountApp(
      `<v-form :state="state"><form>${field('x', { input: 'minlength="3"' })}${field('y', { input: 'required' })}
      <Reader v-for="read in ['x.$valid', 'x.$dirty', 'y.$valid', '$valid']" :read="read" /></form></v-form>`,
      { state },
      { components: { Reader } },
    );
    await type('x', 'a');
    renders.length = 0;
    await type('x', 'bcd');
    expect(renders).to.deep.equal(['x.$valid']);
  });

  it('errors stay with their rows as v-for drops and reorders them', async () => {
    const rows = reactive(['a', 'b', 'c']);
    const form = await mountApp(
      `<v-form><form><v-validate v-for="(row, at) in rows" :key="row"><input :name="'rows[' + at + '].n'" :id="row" required><v-field-messages /></v-validate></form></v-form>`,
      { rows },
    );
    form.setValues({ rows: [{ n: '' }, { n: 'b' }, { n: 'c' }] });
    form.setFieldError('rows[2].n', 'Bad c');
    rows.shift();
    await tick();
    expect([form.errors, form.value]).to.deep.equal([{ 'rows[1].n': 'Bad c' }, { rows: [{ n: 'b' }, { n: 'c' }] }]);
    rows.reverse();
    await tick();
    expect([form.errors, form.value, $$('v-field-messages').map(shown)]).to.deep.equal([
      { 'rows[0].n': 'Bad c' },
      { rows: [{ n: 'c' }, { n: 'b' }] },
      ['Bad c', ''],
    ]);
  });

  it('v-if swaps two controls of one name, and KeepAlive brings a field back as it was', async () => {
    const first = ref(true);
    const components = { One: { template: field('k', { input: 'minlength="3"' }) }, Two: { template: '<p></p>' } };
    const form = await mountApp(
      `<v-form><form><input v-if="first" name="x" required><select v-else name="x"><option>a</option></select>
      <KeepAlive><One v-if="first" /><Two v-else /></KeepAlive></form></v-form>`,
      { first },
      { components },
    );
    await type('k', 'a');
    await press('Shift+Tab');
    first.value = false;
    await tick();
    expect([form.state.$valid, form.value]).to.deep.equal([true, { x: 'a' }]);
    first.value = true;
    await tick();
    expect([Object.keys(form.errors), shown('k')]).to.deep.equal([['x', 'k'], 'k must have at least 3 characters.']);
  });
});

describe('v-model on <v-form>', () => {
  const template = (html) =>
    `<v-form v-model="values" :state="state"><form>${html}{{ JSON.stringify([values, state]).length }}<button type="reset" id="clear">Clear</button></form></v-form>`;
  const setUp = (values, more) => ({ values: ref(values), state: reactive({}), ...more });

  it('binds both ways, and the caret stays', async () => {
    const data = setUp({ user: { name: 'ac' }, id: 1 });
    await mountApp(
      template('<input name="user.name"><input name="n" type="number"><input name="box" type="checkbox">'),
      data,
    );
    expect(data.values.value).to.deep.equal({ user: { name: 'ac' }, id: 1 });
    await type('user.name', 'd');
    await press('ArrowLeft', 'ArrowLeft');
    await keys('bb');
    await type('n', '1.05');
    await click('box');
    expect(data.values.value).to.deep.equal({ user: { name: 'abbcd' }, id: 1, n: 1.05, box: true });
    data.values.value = { user: { name: 'new' }, n: 2, box: false };
    await tick();
    data.values.value.user.name += '!';
    await tick();
    expect([control('user.name').value, control('n').value, control('box').checked]).to.deep.equal([
      'new!',
      '2',
      false,
    ]);
  });

  it('fills a model that is null', async () => {
    const data = setUp(null);
    await mountApp(template('<input name="x" value="markup">'), data);
    expect(data.values.value).to.deep.equal({ x: 'markup' });
  });

  it('follows a reset, setValues, a script and a removed field', async () => {
    const data = setUp({ x: 'start' }, { more: ref(true) });
    const form = await mountApp(template('<input name="x"><input v-if="more" name="y" value="y">'), data);
    await type('x', '!');
    await click('#clear');
    expect(data.values.value).to.deep.equal({ x: 'start', y: 'y' });
    form.setValues({ x: 'set' });
    expect(data.values.value.x).to.equal('set');
    data.more.value = false;
    control('x').value = 'script';
    await tick();
    expect([data.values.value, control('x').value]).to.deep.equal([{ x: 'script', y: 'y' }, 'script']);
  });

  for (const key of ['row.id', 'at']) {
    it(`keeps rows right that the model adds, removes and reorders, keyed by ${key}`, async () => {
      const data = setUp({
        rows: [
          { id: 1, n: 'a' },
          { id: 2, n: 'b' },
        ],
      });
      await mountApp(
        template(`<input v-for="(row, at) in values.rows" :key="${key}" :name="'rows[' + at + '].n'">`),
        data,
      );
      const typed = () => $$('input').map(({ value }) => value);
      await type('rows[1].n', '!');
      data.values.value.rows.push({ id: 3, n: 'c' });
      await tick();
      data.values.value.rows.shift();
      await tick();
      expect(typed()).to.deep.equal(['b!', 'c']);
      data.values.value.rows.reverse();
      await tick();
      expect([typed(), data.values.value]).to.deep.equal([
        ['c', 'b!'],
        {
          rows: [
            { id: 3, n: 'c' },
            { id: 2, n: 'b!' },
          ],
        },
      ]);
      data.values.value.rows = [];
      await tick();
      expect(data.values.value).to.deep.equal({ rows: [] });
    });
  }

  it('binds <v-fields>', async () => {
    const data = setUp({ a: 'x' }, { schema: [{ name: 'a' }, { name: 'b', whenEmpty: 'none' }] });
    await mountApp(template('<v-fields :schema="schema" />'), data);
    expect([control('a').value, control('b').value]).to.deep.equal(['x', '']);
    await retype('a', '');
    expect(data.values.value).to.deep.equal({ a: null, b: 'none' });
    await type('b', 'y');
    data.values.value = { a: null, b: 'none' };
    await tick();
    expect(control('b').value).to.equal('');
  });

  inChromium('composing text needs the DevTools protocol')(
    'does not overwrite text that is being composed',
    async () => {
      const data = setUp({ x: '' });
      await mountApp(template('<input name="x">'), data);
      control('x').focus();
      for (const text of ['や', 'やま'])
        await devtools('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
      await devtools('Input.insertText', { text: '山' });
      await tick();
      expect([control('x').value, data.values.value]).to.deep.equal(['山', { x: '山' }]);
    },
  );
});

describe('useForm', () => {
  it('is safe to read on the first render, and follows the form in both directions', async () => {
    let api;
    await mountApp(
      `<v-form ref="form"><form>${field('user.name', { input: 'minlength="3"' })}<input name="box" type="checkbox"></form></v-form>
      <output>{{ values.user.name }}|{{ state['user.name'].$error.minlength }}|{{ errors['user.name'] }}|{{ state.$valid }}</output>`,
      () => (api = useForm({ initialValues: { user: { name: 'Ann' } } })),
    );
    expect($('output').textContent).to.equal('Ann|||true');
    api.values.user.name = 'Al';
    await tick();
    expect([control('user.name').value, $('output').textContent]).to.deep.equal([
      'Al',
      'Al|true|user.name must have at least 3 characters.|false',
    ]);
    await type('user.name', 'ma');
    await click('box');
    expect([$('output').textContent, api.values.box]).to.deep.equal(['Alma|||true', true]);
    api.setErrors({ '': 'Down' });
    await tick();
    expect({ ...api.errors }).to.deep.equal({ '': 'Down' });
    api.resetForm();
    await tick();
    expect([$('output').textContent, (await api.validate()).valid]).to.deep.equal(['Ann|||true', true]);
  });

  it('takes a validationSchema', async () => {
    let api;
    await mountApp(
      `<v-form ref="form">${field('x')}</v-form>`,
      () => (api = useForm({ validationSchema: { x: 'required' } })),
    );
    expect({ ...api.errors }).to.deep.equal({ x: 'x is required.' });
  });

  it('says so when an action has no element', () => {
    expect(() => useForm().requestSubmit()).to.throw(/requestSubmit\(\) needs a mounted/);
  });

  it('isCustomElement knows exactly our tags', () => {
    expect(['v-form', 'v-fields', 'v-error-summary', 'v-field', 'v-btn', 'v-forms'].map(isCustomElement)).to.deep.equal(
      [true, true, true, false, false, false],
    );
  });
});

describe('v-model on a wrapper', () => {
  for (const [title, html] of [
    ['a component', '<v-validate name="a" v-model="a"><button type="button">★</button></v-validate>'],
    ['a control', '<v-validate v-model="a"><input name="a"></v-validate>'],
  ]) {
    it(`around ${title} is reported once, with the remedy`, async () => {
      const a = ref(1);
      await mountApp(`<v-form><form>${html}</form></v-form>`, { a });
      a.value = 2;
      await tick();
      expect(takeErrors()).to.deep.equal([
        '[v-form-elements] Field "a": v-model does not work on <v-validate>. ' +
          'Put it on the control or the form, or bind :value and @field-write.',
      ]);
    });
  }
});
