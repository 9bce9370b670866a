// The app's data under `v-model` and `useForm`, case by case. random-records.browser.js mixes them.
import 'v-form-elements';
import { useForm } from 'v-form-elements/vue';
import { computed, reactive, ref, shallowRef, toRaw, watch } from 'vue';
import { z } from 'zod';
import {
  $,
  $$,
  blur,
  click,
  control,
  errorKeys,
  expect,
  field,
  keys,
  onCleanup,
  press,
  record,
  retype,
  sleep,
  submit,
  takeErrors,
  tick,
  type,
  until,
} from '../support/page.js';
import { mountApp } from '../support/vue.js';

const GO = '<button id="go">Go</button>';
const bound = (html, more = '') => `<v-form v-model="m" ${more}><form>${html}${GO}</form></v-form>`;
const texts = () => $$('input').map(({ value }) => value);
const rowsOf = (...letters) => letters.map((n, at) => ({ id: at + 1, n }));
const rowInputs = (list, key, more = '') =>
  `<input v-for="(row, at) in ${list}" :key="${key}" :name="'rows[' + at + '].n'" ${more}>`;

async function mountModel(html, model, more) {
  const m = ref(model);
  return { m, form: await mountApp(bound(html), { m, ...more }) };
}

async function mountUseForm(html, options, more) {
  let api;
  await mountApp(`<v-form ref="form"><form>${html}${GO}</form></v-form>`, () => ({
    ...(api = useForm(options)),
    ...more,
  }));
  return api;
}

function submitted(form) {
  const events = record(form, 'valid-submit');
  form.requestSubmit();
  return events[0]?.detail.values;
}

describe('what nobody edited', () => {
  it('keeps its type, its spelling and its identity, while its neighbour is edited', async () => {
    const given = {
      text: 5,
      none: null,
      when: new Date(0),
      'user.name': 'flat',
      '@odata.etag': 'W/1',
      address: null,
      extra: { list: [1] },
      other: '',
    };
    const before = structuredClone(given);
    const { m, form } = await mountModel(
      '<input name="text"><input name="none"><input name="when" type="date"><input name="user.name"><input name="address.street"><input name="other">',
      given,
    );
    expect([toRaw(m.value) === given, texts(), form.state.$modified]).to.deep.equal([
      true,
      ['5', '', '1970-01-01', 'flat', '', ''],
      false,
    ]);
    await type('other', 'x');
    await type('user.name', '!');
    expect([m.value, given]).to.deep.equal([{ ...before, other: 'x', 'user.name': 'flat!' }, before]);
    expect(toRaw(m.value).extra).to.equal(given.extra);
    await type('address.street', 'A');
    expect(m.value.address).to.deep.equal({ street: 'A' });
  });

  it('stays in the model while its control is disabled, and is neither checked nor submitted', async () => {
    const off = ref(true);
    const { m, form } = await mountModel(
      `<fieldset :disabled="off">${field('a', { wrapper: 'rules="min:5"' })}${rowInputs('m.rows', 'row.id')}</fieldset><input name="b">`,
      { a: 'x', rows: rowsOf('r'), b: '' },
      { off },
    );
    await type('b', 'y');
    expect([m.value, submitted(form)]).to.deep.equal([
      { a: 'x', rows: rowsOf('r'), b: 'y' },
      { rows: [{ id: 1 }], b: 'y' },
    ]);
    off.value = false;
    await tick();
    expect(errorKeys(form, 'a')).to.deep.equal(['min']);
  });

  it('stays in a list though no box stands for it, or its box is disabled', async () => {
    const { m, form } = await mountModel(
      '<input v-for="n in 3" type="checkbox" name="ids" :id="\'b\' + n" :value="n" :disabled="n === 1">',
      { ids: [1, 9] },
    );
    await click('#b2');
    expect([m.value.ids, submitted(form).ids]).to.deep.equal([[1, 2, 9], [2]]);
  });

  it('is kept when it cannot be shown, with one message that names the field', async () => {
    const node = { name: 'a' };
    node.parent = { children: [node] };
    const { m, form } = await mountModel('<input name="x"><input name="n" type="number"><input name="y">', {
      x: node,
      n: 'many',
      loose: node,
      y: '',
    });
    await type('y', 'ab');
    form.resetForm();
    await tick();
    expect([toRaw(m.value.x) === node, toRaw(m.value.loose) === node, m.value.n, texts()]).to.deep.equal([
      true,
      true,
      'many',
      ['', '', ''],
    ]);
    expect([submitted(form).x === node, form.state.$modified]).to.deep.equal([true, false]);
    expect(takeErrors().map((text) => /Field "(\w)".*cannot show/.exec(text)[1])).to.deep.equal(['x', 'n']);
  });

  for (const own of ['', 'v-model="m.pick"']) {
    it(`waits for its option to be loaded ${own && 'beside a v-model on the select'}`, async () => {
      const options = reactive([]);
      const { m } = await mountModel(
        `<select name="pick" ${own}><option v-for="n in options" :value="n">{{ n }}</option></select>`,
        { pick: 2 },
        { options },
      );
      options.push(1);
      await tick();
      expect([m.value.pick, control('pick').selectedIndex]).to.deep.equal([2, -1]);
      options.push(2);
      await tick();
      expect([m.value.pick, control('pick').value]).to.deep.equal([2, '2']);
    });
  }

  it('is a Date still, though the input has a v-model of its own that cannot show it', async () => {
    const when = new Date('2024-05-03');
    const { m } = await mountModel('<input name="when" type="date" v-model="m.when"><input name="x">', { when, x: '' });
    await type('x', 'a');
    expect([m.value.when === when, control('when').value]).to.deep.equal([true, '2024-05-03']);
  });

  it('may be an instance of a class, or frozen', async () => {
    class Line {
      n = 'a';
    }
    const m = shallowRef(Object.freeze({ rows: Object.freeze([Object.freeze(new Line())]) }));
    await mountApp(bound(rowInputs('m.rows', 'at')), { m });
    await type('rows[0].n', 'b');
    expect([m.value.rows[0] instanceof Line, m.value.rows[0].n]).to.deep.equal([true, 'ab']);
  });

  describe('as a class with accessors', () => {
    class Person {
      name = 'Ann';
      _age = 3;
      get age() {
        return this._age;
      }
      set age(years) {
        this._age = years;
      }
      get title() {
        return `Dr ${this.name}`;
      }
    }
    class Sealed {
      name = 'Ann';
      #age = 3;
      get age() {
        return this.#age;
      }
      set age(years) {
        this.#age = years;
      }
    }
    const inputs = (prefix) => `<input name="${prefix}name"><input name="${prefix}age" type="number">`;
    const PLACES = {
      'at the root': ['', (person) => person, (model) => model],
      nested: ['p.', (p) => ({ p }), ({ p }) => p],
      'in a row': ['r[0].', (person) => ({ r: [person] }), ({ r }) => r[0]],
    };
    const KINDS = [
      [Person, ref],
      [class Heir extends Person {}, ref],
      [Sealed, shallowRef],
    ];

    for (const [where, [prefix, wrap, find]] of Object.entries(PLACES)) {
      for (const [Kind, hold] of KINDS) {
        it(`shows, edits and resets a ${Kind.name} ${where}`, async () => {
          const m = hold(wrap(new Kind()));
          const form = await mountApp(bound(inputs(prefix)), { m });
          const now = () => [control(`${prefix}age`).value, find(m.value).age, form.state.$modified];
          expect(now()).to.eql(['3', 3, false]);
          await type(`${prefix}name`, 'e');
          expect(now()).to.eql(['3', 3, true]);
          await retype(`${prefix}age`, '7');
          expect(now()).to.eql(['7', 7, true]);
          expect([find(form.changedValues).age, find((await form.validate()).values).age]).to.eql([7, 7]);
          expect(find(m.value) instanceof Kind).to.equal(Kind !== Sealed);
          form.resetForm();
          await tick();
          expect(now()).to.eql(['3', 3, false]);
          find(m.value).age = 9;
          await (hold === ref ? tick() : form.settled);
          expect(now()).to.eql(['9', 9, true]);
        });
      }
    }

    it('leaves one alone that has no field, even if it cannot be read', async () => {
      class Client {
        #options = { retries: 1 };
        get options() {
          return this.#options;
        }
        set options(options) {
          this.#options = options;
        }
        get token() {
          throw new Error('Not signed in');
        }
        set token(_) {}
      }
      const client = new Client();
      const m = ref({ a: '', client });
      const form = await mountApp(bound('<input name="a">'), { m });
      await type('a', 'x');
      expect([form.changedValues, toRaw(m.value).client === client]).to.eql([{ a: 'x' }, true]);
    });

    it('shows a getter that has no setter', async () => {
      const m = ref(new Person());
      await mountApp(bound('<input name="title" :value="m.title" readonly><input name="name">'), { m });
      expect(control('title').value).to.equal('Dr Ann');
      await type('name', 'e');
      expect([m.value.title, control('title').value]).to.eql(['Dr Anne', 'Dr Anne']);
    });

    for (const Kind of [Person, Sealed]) {
      it(`takes a ${Kind.name} as initial values, and leaves it as it was`, async () => {
        const given = new Kind();
        const form = await mountApp(`<v-form :initial-values="given"><form>${inputs('')}</form></v-form>`, { given });
        expect(control('age').value).to.equal('3');
        await retype('age', '7');
        expect([form.value.age, given.age]).to.eql([7, 3]);
      });
    }
  });

  const DERIVED = {
    'a getter': () =>
      ref({
        n: 1,
        get twice() {
          return this.n * 2;
        },
      }),
    'a computed': () => {
      const m = ref({ n: 1, twice: computed(() => m.value.n * 2) });
      return m;
    },
  };
  for (const [kind, create] of Object.entries(DERIVED)) {
    it(`keeps ${kind} working through edits and resets`, async () => {
      const m = create();
      const form = await mountApp(bound('<input name="n" type="number"><input name="twice" readonly>'), { m });
      const now = () => [m.value.n, m.value.twice, control('twice').value];
      await retype('n', '5');
      expect(now()).to.eql([5, 10, '10']);
      form.resetForm();
      await tick();
      expect(now()).to.eql([1, 2, '2']);
      await retype('n', '6');
      expect(now()).to.eql([6, 12, '12']);
    });
  }

  it('keeps the getter of a row under useForm, also through a reset', async () => {
    const row = {
      n: 1,
      get twice() {
        return this.n * 2;
      },
    };
    let api;
    await mountApp(
      '<v-form ref="form"><form><input name="rows[0].n" type="number"></form></v-form>',
      () => (api = useForm({ initialValues: { rows: [row] } })),
    );
    for (const n of [5, 6]) {
      await retype('rows[0].n', String(n));
      expect(api.values.rows[0].twice).to.equal(n * 2);
      api.resetForm();
      await tick();
    }
  });

  it('keeps an edit that the app answers at once with a change of its own', async () => {
    const m = ref({ n: 1, sums: { twice: 2 } });
    onCleanup(watch(m, ({ n, sums }) => (sums.twice = n * 2), { flush: 'sync' }));
    await mountApp(bound('<input name="n" type="number"><input name="sums.twice" type="number">'), { m });
    await type('n', '5');
    expect([m.value, control('sums.twice').value]).to.eql([{ n: 15, sums: { twice: 30 } }, '30']);
  });

  it('follows changes in place when the app merges each edit into one object of its own', async () => {
    const m = reactive({ a: '', b: '' });
    await mountApp(
      '<v-form :value="m" @input="Object.assign(m, $event.currentTarget.value)"><input name="a"><input name="b"></v-form>',
      { m },
    );
    for (const text of ['x', 'y']) {
      await type('a', text);
      m.b = text;
      await tick();
      expect([m.b, control('b').value]).to.eql([text, text]);
    }
    expect(m.a).to.equal('xy');
  });

  it('goes back to an older model that the app assigns again', async () => {
    const m = ref({ a: '' });
    await mountApp(bound('<input name="a">'), { m });
    await type('a', 'x');
    const older = m.value;
    await type('a', 'y');
    m.value = older;
    await tick();
    expect([m.value, control('a').value]).to.eql([{ a: 'x' }, 'x']);
  });

  it('follows a set that is changed in place, and a reset undoes that', async () => {
    const m = ref({ tags: new Set(['a']) });
    const boxes = [...'abc'].map((value) => `<input name="tags" type="checkbox" value="${value}">`).join('');
    const form = await mountApp(bound(boxes), { m });
    const now = () => [
      [...m.value.tags].join(''),
      $$('input:checked')
        .map(({ value }) => value)
        .join(''),
    ];
    m.value.tags.add('b');
    await tick();
    expect([now(), form.state.$modified]).to.eql([['ab', 'ab'], true]);
    await click('[value=c]');
    m.value.tags.delete('a');
    await tick();
    expect(now()).to.eql(['bc', 'bc']);
    form.resetForm();
    await tick();
    expect([now(), form.state.$modified]).to.eql([['a', 'a'], false]);
  });

  it('finds a date that is changed in place when the form is read, and a reset undoes that', async () => {
    const m = ref({ day: new Date('2024-01-05') });
    const form = await mountApp(bound('<input name="day" type="date">'), { m });
    m.value.day.setUTCDate(9);
    expect([form.changedValues, control('day').value]).to.eql([{ day: new Date('2024-01-09') }, '2024-01-09']);
    form.resetForm();
    await tick();
    expect([m.value.day, control('day').value]).to.eql([new Date('2024-01-05'), '2024-01-05']);
  });

  it('shows an edit in each row that is the same object', async () => {
    const m = ref({ rows: Array(2).fill({ n: '' }) });
    const form = await mountApp(bound(rowInputs('m.rows', 'at')), { m });
    await type('rows[0].n', 'ab');
    expect([control('rows[1].n').value, (await form.validate()).values]).to.eql([
      'ab',
      { rows: [{ n: 'ab' }, { n: 'ab' }] },
    ]);
  });

  for (const nothing of [null, undefined]) {
    it(`is gone, id and all, once the app sets it to ${nothing}`, async () => {
      const m = ref({ id: 7, a: 'Old' });
      const form = await mountApp(bound('<input name="a">'), { m });
      m.value = nothing;
      await tick();
      expect([control('a').value, (await form.validate()).values]).to.eql(['', { a: '' }]);
      await type('a', 'New');
      expect(m.value).to.eql({ a: 'New' });
    });
  }

  for (const unfit of [[{ a: 'x' }], '{"a":"x"}']) {
    it(`is left alone, with one message, if it is ${JSON.stringify(unfit)} and no object`, async () => {
      const m = shallowRef(unfit);
      await mountApp(bound('<input name="a">'), { m });
      await type('a', 'y');
      expect(m.value).to.equal(unfit);
      expect(takeErrors().join()).to.match(/^[^,]*value must be an object, not a (list|string)[^,]*$/);
    });
  }

  it('reaches a schema with its own type', async () => {
    const schema = z.object({ n: z.number(), when: z.date() });
    const form = await mountApp(
      bound('<input name="n"><input name="when" type="date">', ':validation-schema="schema"'),
      {
        m: ref({ n: 1, when: new Date(0) }),
        schema,
      },
    );
    expect(form.errors).to.deep.equal({});
  });
});

describe('typing', () => {
  for (const [html, typed, value] of [
    ['<input name="n" v-model.number="m.n">', '1.05', 1.05],
    ['<input name="n" v-model.number="m.n">', '1.0', 1],
    ['<input name="n" v-model.trim="m.n">', 'a b ', 'a b'],
    ['<input name="n" type="number" step="any" v-model="m.n">', '1.05', 1.05],
    ['<input name="n" data-vf-as="number">', '-1.50', -1.5],
  ]) {
    it(`"${typed}" into ${html} is not disturbed, and gives ${JSON.stringify(value)}`, async () => {
      const { m } = await mountModel(`${html}{{ m.n }}`, { n: null });
      await type('n', typed);
      expect([control('n').value, m.value.n]).to.deep.equal([typed, value]);
      await blur();
      expect(m.value.n).to.equal(value);
    });
  }

  it('is not disturbed by a host that turns the text into a number', async () => {
    const m = ref({ n: 0 });
    const onInput = ({ currentTarget }) => (m.value = { n: Number(currentTarget.value.n) });
    await mountApp('<v-form :value="m" @input="onInput"><form><input name="n"></form></v-form>', { m, onInput });
    await retype('n', '');
    await press('Control+a');
    await keys('1.05');
    expect([control('n').value, m.value.n]).to.deep.equal(['1.05', 1.05]);
  });

  it('gives v-model a new object for each key, so that a plain watch hears it', async () => {
    const { m } = await mountModel('<input name="a"><input name="b" v-model="m.b">', { a: '', b: '' });
    const seen = [];
    watch(m, ({ a, b }) => seen.push(a + b));
    await type('a', 'xy');
    await type('b', 'z');
    expect(seen).to.deep.equal(['x', 'xy', 'xyz']);
  });

  it("keeps what the control's own listener writes to the model", async () => {
    const { m } = await mountModel('<input name="a" @input="m.b = $event.target.value + \'!\'"><input name="b">', {
      a: '',
      b: '',
    });
    await type('a', 'xy');
    expect([m.value, texts()]).to.deep.equal([{ a: 'xy', b: 'xy!' }, ['xy', 'xy!']]);
  });

  it("lands in its own row when the control's listener moves the rows", async () => {
    const { m } = await mountModel(rowInputs('m.rows', 'row.id', '@input="m.rows.reverse()"'), {
      rows: rowsOf('', ''),
    });
    await type('rows[0].n', 'x');
    expect([m.value.rows, texts()]).to.deep.equal([rowsOf('x', '').reverse(), ['', 'x']]);
  });

  it('reads only its own row of a large model', async () => {
    let reads = 0;
    const counted = (id) => Object.defineProperty({ n: '' }, 'id', { enumerable: true, get: () => (reads++, id) });
    const rows = Array.from({ length: 200 }, (_, id) => counted(id));
    await mountModel('<input v-for="n in 200" :name="\'rows[\' + (n - 1) + \'].n\'">', { rows });
    await type('rows[7].n', 'a');
    reads = 0;
    await keys('bcd');
    expect([rows[7].n, reads < 20]).to.deep.equal(['abcd', true]);
  });
});

describe('a choice', () => {
  const cities = [{ id: 1 }, { id: 2 }];
  const citySelect = `<v-validate :rules="(city) => seen.push(city) > 0"><select name="city">
    <option disabled :value="null">Pick</option><option v-for="city in cities" :value="city">{{ city.id }}</option></select></v-validate>`;

  it('is worth what is bound to it, on mount and when it is picked', async () => {
    const { m } = await mountModel(
      `<input v-for="ok in [true, false]" type="radio" name="ok" :id="'ok-' + ok" :value="ok">
      <select name="n"><option v-for="n in 3" :value="n">{{ n }}</option></select>
      <input type="checkbox" name="mode" :true-value="1" :false-value="0">`,
      { ok: false, n: 2, mode: 0 },
    );
    expect([m.value, $('#ok-false').checked, control('n').value]).to.deep.equal([
      { ok: false, n: 2, mode: 0 },
      true,
      '2',
    ]);
    await click('#ok-true');
    await click('mode');
    control('n').focus();
    await press('ArrowDown');
    expect(m.value).to.deep.equal({ ok: true, n: 3, mode: 1 });
  });

  it('may be an object, which rules see and a reset brings back', async () => {
    const seen = [];
    const { values, resetForm } = await mountUseForm(
      citySelect,
      { initialValues: { city: cities[0] } },
      { cities, seen },
    );
    expect(toRaw(values.city)).to.equal(cities[0]);
    control('city').focus();
    await press('ArrowDown');
    expect([toRaw(values.city) === cities[1], seen.at(-1) === cities[1]]).to.deep.equal([true, true]);
    resetForm();
    expect([toRaw(values.city) === cities[0], cities]).to.deep.equal([true, [{ id: 1 }, { id: 2 }]]);
  });

  it('is found for an equal object, which stays as it was given', async () => {
    const city = { id: 2 };
    const { m } = await mountModel(citySelect, { city }, { cities, seen: [] });
    expect([control('city').selectedIndex, toRaw(m.value.city) === city]).to.deep.equal([2, true]);
  });

  it('stays chosen when its options are reordered in place', async () => {
    const list = reactive([...cities]);
    const { m } = await mountModel(
      '<input v-for="city in list" type="radio" name="city" :value="city">',
      { city: cities[0] },
      { list },
    );
    list.reverse();
    await tick();
    expect([m.value.city.id, $$('input').map(({ checked }) => checked)]).to.deep.equal([1, [false, true]]);
  });

  for (const [wrapper, select] of [
    ['rules="required"', ''],
    ['', 'required'],
  ]) {
    it(`that is disabled is no answer to ${wrapper || select}`, async () => {
      const { m, form } = await mountModel(
        `<v-validate ${wrapper}><select name="x" ${select}><option disabled :value="null">Pick</option><option>a</option></select></v-validate>`,
        { x: null },
      );
      expect([m.value.x, control('x').selectedIndex, errorKeys(form, 'x')]).to.deep.equal([null, 0, ['required']]);
    });
  }

  it('that is the only box of a list keeps it a list', async () => {
    const { m } = await mountModel('<input type="checkbox" name="ids" :value="1">', { ids: [] });
    await click('ids');
    expect(m.value.ids).to.deep.equal([1]);
    await click('ids');
    expect(m.value.ids).to.deep.equal([]);
  });
});

describe('a change in place', () => {
  for (const [place, wrap] of [
    ['in the app', (html) => html],
    ['teleported out of it', (html) => `<Teleport to="body">${html}</Teleport>`],
  ]) {
    it(`is shown and kept though no template reads it, in a form ${place}`, async () => {
      const m = ref({ a: 'old', b: '' });
      await mountApp(wrap(bound('<input name="a" id="a"><input name="b" id="b">')), { m });
      const [a, b] = ['a', 'b'].map((id) => document.getElementById(id));
      await type(b, 'x');
      m.value.a = 'new';
      await tick();
      expect(a.value).to.equal('new');
      await keys('y');
      expect(m.value).to.deep.equal({ a: 'new', b: 'xy' });
    });
  }

  it('is in a submit on the very next line', async () => {
    const { m, form } = await mountModel('<input name="a" required>', { a: '', id: 1 });
    Object.assign(m.value, { a: 'new', id: 2 });
    expect(submitted(form)).to.deep.equal({ a: 'new', id: 2 });
  });

  it('made while the form was kept alive out of the page is shown when it returns', async () => {
    const [m, isOn] = [ref({ a: 'old' }), ref(true)];
    const components = { Edit: { template: bound('<input name="a">'), setup: () => ({ m }) } };
    await mountApp('<KeepAlive><Edit v-if="isOn" /></KeepAlive>', { isOn }, { components });
    isOn.value = false;
    await tick();
    m.value.a = 'new';
    isOn.value = true;
    await tick();
    expect(control('a').value).to.equal('new');
    m.value.a = 'newer';
    await tick();
    expect(control('a').value).to.equal('newer');
  });
});

describe('rows', () => {
  for (const key of ['row.id', 'at', 'row']) {
    it(`keyed by ${key} come back as given after one is deleted and the form is reset`, async () => {
      const initialValues = { rows: rowsOf('a', 'b', 'c') };
      const { values, state, resetForm } = await mountUseForm(rowInputs('values.rows', key), { initialValues });
      const rows = [...values.rows];
      await type('rows[2].n', '!?');
      values.rows.shift();
      await tick();
      expect(texts()).to.deep.equal(['b', 'c!?']);
      resetForm();
      await tick();
      expect([values.rows, texts(), state.$modified]).to.deep.equal([rowsOf('a', 'b', 'c'), ['a', 'b', 'c'], false]);
      expect([values.rows[0] === rows[0], initialValues.rows]).to.deep.equal([true, rowsOf('a', 'b', 'c')]);
    });
  }

  for (const [way, shorten] of Object.entries({
    resetForm: (api, rows) => api.resetForm({ values: { rows } }),
    setFieldValue: (api, rows) => api.setFieldValue('rows', rows),
    setValues: (api, rows) => api.setValues({ rows }),
  })) {
    it(`given to ${way} replace a longer list`, async () => {
      const api = await mountUseForm(rowInputs('values.rows', 'row.id'), { initialValues: { rows: rowsOf('a', 'b') } });
      shorten(api, [{ id: 9, n: 'z' }]);
      await tick();
      expect([api.values.rows, texts()]).to.deep.equal([[{ id: 9, n: 'z' }], ['z']]);
    });
  }

  for (const [kind, transition] of [
    ['classes', ':duration="80"'],
    ['script', ':css="false" @leave="(element, done) => later(done)"'],
  ]) {
    for (const at of [0, 2]) {
      it(`stay removed while a transition by ${kind} keeps row ${at} in the page`, async () => {
        const { values, form } = await mountUseForm(
          `<TransitionGroup ${transition}><p v-for="(row, at) in values.rows" :key="row.id"><input :name="'rows[' + at + '].n'"></p></TransitionGroup>`,
          { initialValues: { rows: rowsOf('a', 'b', 'c') } },
          { later: (done) => setTimeout(done, 80) },
        );
        const rest = rowsOf('a', 'b', 'c').toSpliced(at, 1);
        values.rows.splice(at, 1);
        await tick();
        expect([$$('input').length, values.rows, submitted(form.value).rows]).to.deep.equal([3, rest, rest]);
        while ($$('input').length > 2) await sleep(20);
        await tick();
        expect([values.rows, texts()]).to.deep.equal([rest, rest.map(({ n }) => n)]);
      });
    }
  }

  it('make the form modified when the last is deleted, and are in changedValues whole', async () => {
    const { values, state, changedValues } = await mountUseForm(
      `<input name="title">${rowInputs('values.rows', 'row.id')}`,
      {
        initialValues: { title: 't', rows: rowsOf('a', 'b') },
      },
    );
    expect(changedValues.value).to.deep.equal({});
    values.rows.pop();
    await tick();
    expect([state.$modified, changedValues.value]).to.deep.equal([true, { rows: rowsOf('a') }]);
    await type('title', '!');
    expect(changedValues.value.title).to.equal('t!');
  });

  it('that the initial values lack are gone after a reset', async () => {
    const { values, resetForm } = await mountUseForm(rowInputs('values.rows', 'row.id'), {});
    values.rows = rowsOf('a');
    await tick();
    resetForm();
    await tick();
    expect([{ ...values }, texts()]).to.deep.equal([{}, []]);
  });

  it('with one spare at the end grow by one when it is typed in', async () => {
    const { m } = await mountModel('<input v-for="n in m.rows.length + 1" :name="\'rows[\' + (n - 1) + \'].n\'">', {
      rows: [],
    });
    await type('rows[0].n', 'ab');
    expect([m.value.rows, texts()]).to.deep.equal([[{ n: 'ab' }], ['ab', '']]);
  });

  it('with v-model on the controls alone keep their own text through a reset', async () => {
    const rows = reactive(rowsOf('a', 'b', 'c'));
    const form = await mountApp(`<v-form><form>${rowInputs('rows', 'row.id', 'v-model="row.n"')}</form></v-form>`, {
      rows,
    });
    await type('rows[1].n', '!');
    rows.shift();
    await tick();
    expect(form.state.$modified).to.equal(true);
    form.resetForm();
    await tick();
    expect([rows, form.state.$modified]).to.deep.equal([rowsOf('a', 'b', 'c').slice(1), false]);
  });
});

describe('loading and resetting', () => {
  it('a form that mounts later resets to its first model', async () => {
    const data = { m: ref({ email: 'a@b.c', id: 1 }), state: reactive({}), isOpen: ref(false) };
    await mountApp(bound('<input name="email">{{ state.$valid }}', 'v-if="isOpen" :state="state"'), data);
    data.isOpen.value = true;
    await tick();
    await type('email', 'x');
    $('v-form').resetForm();
    await tick();
    expect([data.m.value, control('email').value]).to.deep.equal([{ email: 'a@b.c', id: 1 }, 'a@b.c']);
  });

  it('a model that arrives together with its fields is the initial one', async () => {
    const { m, form } = await mountModel('<input v-if="m.id" name="name">', {});
    m.value = { id: 7, name: 'Ann' };
    await tick();
    await type('name', 'a');
    form.resetForm();
    expect([m.value, form.state.$modified]).to.deep.equal([{ id: 7, name: 'Ann' }, false]);
  });

  for (const own of ['', 'v-model="m.note"']) {
    it(`a record with no note empties the note of the one before ${own}`, async () => {
      const { m, form } = await mountModel(`<input name="note" ${own}>`, { id: 1, note: 'A' });
      form.resetForm({ values: { id: 2 } }, { force: true });
      await tick();
      expect([m.value, texts(), form.state.$modified]).to.deep.equal([{ id: 2 }, [''], false]);
      m.value = { id: 3, note: 'C' };
      await tick();
      m.value = { id: 4 };
      await tick();
      expect([m.value, texts(), submitted(form)]).to.deep.equal([{ id: 4 }, [''], { id: 4, note: '' }]);
    });
  }

  it("a reset does not set off a control's own change handler", async () => {
    const { m, form } = await mountModel(
      '<select name="land" v-model="m.land" @change="m.town = \'\'"><option>a</option><option>b</option></select><input name="town" v-model="m.town">',
      { land: 'a', town: 'Oslo' },
    );
    control('land').focus();
    await press('ArrowDown');
    await until(() => m.value.land === 'b');
    expect(m.value).to.deep.equal({ land: 'b', town: '' });
    form.resetForm();
    await tick();
    expect([m.value, control('town').value]).to.deep.equal([{ land: 'a', town: 'Oslo' }, 'Oslo']);
  });

  it('a control that is bound to some other variable follows too', async () => {
    const other = ref('a');
    const { form } = await mountModel('<input name="x" v-model="other">', { x: 'a' }, { other });
    form.setValues({ x: 'b' });
    await tick();
    expect([other.value, control('x').value, form.value.x]).to.deep.equal(['b', 'b', 'b']);
  });

  it('a field that the reset hides leaves nothing behind', async () => {
    const { m, form } = await mountModel('<input type="checkbox" name="more"><input v-if="m.more" name="phone">', {
      more: false,
    });
    await click('more');
    await type('phone', '1');
    form.resetForm();
    await tick();
    expect([m.value, form.state.$modified]).to.deep.equal([{ more: false }, false]);
  });

  it('a model stays whole when its form is unmounted', async () => {
    const data = { m: ref({ a: 'x', b: 'y' }), isOpen: ref(true) };
    await mountApp(
      '<v-form v-if="isOpen" v-model="m"><form id="f"><input name="a"><Teleport to="body"><input name="b" form="f"></Teleport></form></v-form>',
      data,
    );
    data.isOpen.value = false;
    await tick();
    expect(data.m.value).to.deep.equal({ a: 'x', b: 'y' });
  });

  it('what a submit handler does to its values does not reach the model', async () => {
    const { m, form } = await mountModel(rowInputs('m.rows', 'at'), { rows: rowsOf('a') });
    form.addEventListener('valid-submit', ({ detail }) => delete detail.values.rows[0].n);
    await submit();
    expect([m.value.rows, texts()]).to.deep.equal([rowsOf('a'), ['a']]);
  });
});
