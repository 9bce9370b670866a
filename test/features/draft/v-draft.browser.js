// Mounting the markup again stands for a reload here. v-draft.node.js has real reloads, crashes and tabs.
import 'v-form-elements';
import 'v-form-elements/draft';
import 'v-form-elements/rows';
import { useFieldArray, useForm } from 'v-form-elements/vue';
import { reactive, ref } from 'vue';
import stored from '../../support/draft-version-1.json';
import {
  $,
  $$,
  click,
  control,
  expect,
  mount,
  mountForm,
  onCleanup,
  press,
  retype,
  sleep,
  submit,
  takeErrors,
  tick,
  type,
} from '../../support/page.js';
import { MISTYPED_CARDS, NO_SECRETS, SECRETS, WITH_SECRETS } from '../../support/secrets.js';
import { heard } from '../../support/speech.js';
import { startApp } from '../../support/vue.js';

const KEY = 'v-draft:d';
const notice = (attributes = '') =>
  `<v-draft name="d" ${attributes}>Restored. <button data-vf-discard>Discard</button></v-draft>`;
const saved = (storage = sessionStorage) => JSON.parse(storage.getItem(KEY))?.values;
const store = (values, more) =>
  sessionStorage.setItem(KEY, JSON.stringify({ version: 1, savedAt: Date.now(), values, ...more }));
const showsNotice = () => $('[data-vf-discard]').checkVisibility();
const posted = () => decodeURIComponent(new URLSearchParams(new FormData($('form'))).toString());

async function open(html, { draft, form = '', prepare } = {}) {
  const element = await mountForm(notice(draft) + html, form, prepare);
  await element.settled;
  await tick();
  return element;
}

const TWO = '<input name="a" value="x"><input name="b">';

describe('<v-draft>', () => {
  beforeEach(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()));

  it('stores only what the user changed, and brings it back as unsaved edits', async () => {
    let form = await open(`${TWO}<input name="c">`);
    form.setValues({ c: 'by the app' });
    await tick();
    expect([sessionStorage.length, showsNotice()]).to.eql([0, false]);
    await type('b', 'y');
    expect(JSON.parse(sessionStorage.getItem(KEY))).to.have.keys('version', 'savedAt', 'values', 'former');
    expect(saved()).to.eql({ b: 'y' });
    await heard();
    form = await open(`${TWO}<input name="c">`);
    expect([form.changedValues, form.state.b.$dirty, form.state.b.$touched, showsNotice()]).to.eql([
      { b: 'y' },
      true,
      false,
      true,
    ]);
    expect(await heard()).to.eql(['Restored.']);
    await retype('a', '');
    expect(saved()).to.eql({ a: '', b: 'y' });
    await type('a', 'x');
    await retype('b', '');
    expect(sessionStorage.length).to.equal(0);
  });

  it('opens the stored sample of version 1, from where its release left it', async () => {
    localStorage.setItem(KEY, JSON.stringify({ ...stored, savedAt: Date.now() }));
    const form =
      await open(`<input name="user.name"><input name="due" type="date" data-vf-as="date"><input name="paid" type="checkbox">
      <v-rows name="lines"><p><input type="hidden" name="lines[0].id" value="41"><input name="lines[0].qty" type="number"></p>
      <p><input type="hidden" name="lines[1].id" value="42"><input name="lines[1].qty" type="number"></p>
      <template><p><input name="lines[0].qty" type="number"></p></template></v-rows>`);
    expect(form.value).to.eql({
      user: { name: 'Zoë' },
      due: new Date('2027-01-15'),
      paid: true,
      lines: [{ id: '42', qty: 2 }, { qty: 1.5 }],
    });
    await type('user.name', '!');
    const { former, ...rest } = JSON.parse(sessionStorage.getItem(KEY));
    expect(former.values.user).to.eql({ name: '' });
    expect({ ...rest, savedAt: stored.savedAt }).to.eql({
      ...stored,
      version: 2,
      values: { ...stored.values, user: { name: 'Zoë!' } },
    });
  });

  it('never stores a secret, a file or a hidden input, also once it is revealed or gone', async () => {
    const form = await open(
      `<input name="a"><input name="p" type="password"><input name="c" autocomplete="billing cc-number">
      <input name="o" autocomplete="one-time-code"><input name="n" data-vf-rules="credit_card"><input name="cvv"><input name="h" type="hidden"><input name="f" type="file">
      <p data-vf-no-draft><input name="q"></p><v-rows name="r" min="1"><template><input name="r[0].x"><input name="r[0].pin" type="password"></template></v-rows>`,
      { form: 'keep-values' },
    );
    control('p').type = 'text';
    for (const name of ['p', 'c', 'o', 'n', 'cvv', 'q', 'r[0].pin', 'r[0].x']) await type(name, '7');
    form.setValues({ h: 'token', f: [new File([], 'a')] });
    control('p').remove();
    await type('a', 'x');
    expect([form.value.p, saved()]).to.eql(['7', { a: 'x', r: [{ x: '7' }] }]);
  });

  const enter = async (cases) => {
    await open(cases.map(([html]) => `<div class="case">${html}</div>`).join('') + '<input name="last">');
    $$('.case :is(input, textarea)').forEach((element, at) => {
      element.focus();
      document.execCommand('insertText', false, cases[at][1]);
    });
    await type('last', 'x');
    return Object.keys(saved());
  };

  it('knows a secret by its name, its label, its autocomplete or its shape', async () => {
    expect(await enter(SECRETS)).to.eql(['last']);
  });

  it('leaves a secret number out of a text, and keeps the text around it', async () => {
    await enter(WITH_SECRETS.map(([text], at) => [`<textarea name="t${at}"></textarea>`, text]));
    expect(Object.values(saved())).to.eql([...WITH_SECRETS.map(([, rest]) => rest), 'x']);
  });

  it('leaves out a card number that is mistyped or not finished', async () => {
    expect(await enter(MISTYPED_CARDS.map((text, at) => [`<input name="t${at}">`, text]))).to.eql(['last']);
  });

  it('stores what is only like a secret', async () => {
    expect(await enter(NO_SECRETS)).to.have.length(NO_SECRETS.length + 1);
  });

  it('takes a card number out again that was stored while it was being typed, also if it is then edited', async () => {
    await open('<input name="n"><input name="a">');
    await type('a', 'x');
    await type('n', '4111 1111');
    expect(saved()).to.eql({ a: 'x', n: '4111 1111' });
    await type('n', ' 1111 1111');
    expect(saved()).to.eql({ a: 'x' });
    await press('Backspace');
    expect(saved()).to.eql({ a: 'x' });
  });

  it('stores a choice whatever it is called, but not one with autocomplete off', async () => {
    await open('<input type="checkbox" name="showPassword"><input type="checkbox" name="b" autocomplete="off">');
    for (const name of ['showPassword', 'b']) await click(name);
    expect(saved()).to.eql({ showPassword: true });
  });

  it('opens all of a stored draft, though it would not store it all again', async () => {
    const values = { pin: '1234', town: 'Leeds', rows: [{ iban: 'GB82WEST12345698765432', n: 'a' }] };
    localStorage.setItem(KEY, JSON.stringify({ version: 1, savedAt: Date.now(), values }));
    const form = await open(
      '<input name="pin"><input name="town" autocomplete="off"><input name="rows[0].iban"><input name="rows[0].n">',
    );
    expect([form.value, form.state.pin.$dirty, localStorage.length]).to.eql([values, true, 0]);
    await type('rows[0].n', 'b');
    expect(saved()).to.eql({ rows: [{ n: 'ab' }] });
  });

  it("joins a draft that was left in the local storage with the tab's own", async () => {
    localStorage.setItem(KEY, JSON.stringify({ version: 1, savedAt: Date.now(), values: { a: 'left', b: 'left' } }));
    store({ b: 'own' });
    expect([(await open(TWO)).value, localStorage.length]).to.eql([{ a: 'left', b: 'own' }, 0]);
  });

  it('removes the expired drafts of other names, each by its own max-age, and nothing else', async () => {
    const aged = (draft, hours) => JSON.stringify({ ...draft, savedAt: Date.now() - hours * 3_600_000 });
    await open(TWO, { draft: 'max-age="1000"' });
    await type('b', 'y');
    const lasting = JSON.parse(sessionStorage.getItem(KEY));
    const usual = { version: 1, values: { a: 1 } };
    const [kept, expired] = [
      {
        'v-draft:fresh': aged(usual, 167),
        'v-draft:lasting': aged(lasting, 999),
        'v-draft:later': aged({ version: 3 }, 9600),
        other: aged(usual, 9600),
      },
      {
        'v-draft:old': aged(usual, 169),
        'v-draft:ancient': aged(usual, 9600),
        'v-draft:outlasted': aged(lasting, 1001),
      },
    ];
    sessionStorage.clear();
    for (const storage of [localStorage, sessionStorage])
      for (const entry of Object.entries({ ...kept, ...expired })) storage.setItem(...entry);
    await open(TWO, { draft: 'max-age="1"' });
    expect([{ ...localStorage }, { ...sessionStorage }]).to.eql([kept, kept]);
  });

  it('never stores a password that only v-model has put in the model', async () => {
    const model = ref({ user: '', key: '', password: '' });
    const app = startApp(
      `<v-form v-model="model"><v-draft name="d" /><input name="user"><input id="key" type="password" v-model="model.key"></v-form>`,
      { model },
    );
    onCleanup(() => app.unmount());
    await tick();
    await type('#key', 'abc');
    expect([model.value.key, saved()]).to.eql(['abc', undefined]);
    model.value.password = 'set by the app';
    await type('user', 'x');
    expect(saved()).to.eql({ user: 'x' });
  });

  for (const [how, prepare] of [
    ['with no model', undefined],
    ['with a model', (form) => (form.value = { day: null, rows: [{ n: 1 }] })],
  ]) {
    it(`restores text that does not convert yet, ${how}`, async () => {
      const html = '<input name="day" data-vf-as="date"><input name="rows[0].n" data-vf-as="number" value="1">';
      await open(html, { prepare });
      await type('day', '2024-0');
      await type('rows[0].n', ',5');
      for (let reloads = 0; reloads < 2; reloads++) {
        const form = await open(html, { prepare });
        expect([control('day').value, control('rows[0].n').value]).to.eql(['2024-0', '1,5']);
        expect([form.value, Object.keys(form.errors)]).to.eql([
          { day: null, rows: [{ n: null }] },
          ['day', 'rows[0].n'],
        ]);
      }
      await type('day', '5-03');
      expect((await open(html, { prepare })).value.day).to.eql(new Date('2024-05-03'));
      await click('[data-vf-discard]');
      expect([control('day').value, control('rows[0].n').value, saved()]).to.eql(['', '1', undefined]);
    });
  }

  it('restores rows, a hidden section and a step that is not in the page', async () => {
    const html = `<input name="more" type="checkbox"><input name="why" data-vf-when="more"><input name="step">
      <v-rows name="form" min="1"><template><p><input name="form-0-q"></p></template><button data-vf-add>Add</button></v-rows>`;
    await open(html, { form: 'keep-values' });
    await click('more');
    await type('why', 'w');
    await click('more');
    await type('step', 's');
    control('step').remove();
    await click('[data-vf-add]');
    await click('[data-vf-add]');
    await type('form-1-q', 'b');
    const form = await open(html.replace('<input name="step">', ''), { form: 'keep-values' });
    expect([posted(), form.value.step, control('why').value]).to.eql(['form-0-q=&form-1-q=b&form-2-q=', 's', 'w']);
    await click('[data-vf-discard]');
    expect([posted(), form.state.$modified, sessionStorage.length, showsNotice()]).to.eql([
      'form-0-q=',
      false,
      0,
      false,
    ]);
    expect(document.activeElement.name).to.equal('more');
  });

  it('restores a Vue model with its types, its rows and its chosen objects', async () => {
    const towns = [{ id: 1 }, { id: 2 }];
    const start = async () => {
      const model = ref({
        id: 7,
        n: 1,
        ok: false,
        town: towns[0],
        due: new Date('2027-01-01'),
        lines: [
          { id: 1, t: 'a' },
          { id: 2, t: 'b' },
        ],
      });
      const app = startApp(
        `<v-form v-model="model"><v-draft name="d" /><input name="n" type="number"><input name="ok" type="radio" :value="true"><input name="ok" type="radio" :value="false">
        <select name="town"><option v-for="town in towns" :value="town">{{ town.id }}</option></select><input name="due" type="date" data-vf-as="date">
        <p v-for="(line, at) in model.lines" :key="line.id"><input :name="'lines[' + at + '].t'"><button type="button" @click="model.lines.splice(at, 1)">x</button></p></v-form>`,
        { model, towns },
      );
      await tick();
      await $('v-form').settled;
      return { app, model };
    };
    const first = await start();
    await click('p button');
    await type('n', '5');
    await click('ok');
    await type('lines[0].t', 'c');
    $('v-form').setValues({ town: towns[1], due: new Date('2027-02-03') });
    await tick();
    const { n } = first.model.value;
    first.app.unmount();
    const { app, model } = await start();
    onCleanup(() => app.unmount());
    await tick();
    expect(model.value).to.eql({
      id: 7,
      n,
      ok: true,
      town: towns[1],
      due: new Date('2027-02-03'),
      lines: [{ id: 2, t: 'bc' }],
    });
    expect([
      model.value.town === reactive(towns[1]),
      $$('p input').map(({ value }) => value),
      $('v-form').state.$modified,
    ]).to.eql([true, ['bc'], true]);
  });

  for (const [how, load] of Object.entries({
    resetForm: (form, values) => form.resetForm({ values }, { force: true }),
    initialValues: (form, values) => (form.initialValues = values),
    value: (form, values) => (form.value = values),
  })) {
    it(`goes on top of a record that comes later by ${how}`, async () => {
      store({ b: 'typed' });
      const form = await open(TWO);
      load(form, { a: 'A', b: 'B' });
      await tick();
      expect(form.value).to.eql({ a: 'A', b: 'typed' });
      await type('b', '!');
      expect(saved()).to.eql({ b: 'typed!' });
      $('v-draft').discard();
      expect([form.value, sessionStorage.length]).to.eql([{ a: 'A', b: 'B' }, 0]);
    });
  }

  it('leaves what was typed before it came', async () => {
    store({ a: 'old', b: 'old' });
    await mountForm(TWO);
    await type('b', 'new');
    $('form').insertAdjacentHTML('afterbegin', notice());
    await tick();
    expect([posted(), saved()]).to.eql(['a=old&b=new', { a: 'old', b: 'new' }]);
  });

  const LOADS = {
    'a new model': (form, model, record) => (model.value = record),
    'a reset': (form, model, values) => form.resetForm({ values }, { force: true }),
  };
  for (const [how, load] of Object.entries(LOADS)) {
    for (const isLate of [false, true]) {
      it(`keeps each record's draft apart when ${how} comes ${isLate ? 'after' : 'with'} the new name`, async () => {
        const [id, model] = [ref(1), ref({ id: 1, a: 'one' })];
        const app = startApp(`<v-form v-model="model"><v-draft :name="'r' + id" /><input name="a"></v-form>`, {
          id,
          model,
        });
        onCleanup(() => app.unmount());
        const show = async (record) => {
          id.value = record.id;
          if (isLate) await tick();
          load($('v-form'), model, record);
          await tick();
          return model.value;
        };
        const storedFor = (name) => JSON.parse(sessionStorage.getItem(`v-draft:${name}`))?.values;
        await tick();
        await type('a', '!');
        expect([await show({ id: 2, a: 'two' }), storedFor('r2')]).to.eql([{ id: 2, a: 'two' }, undefined]);
        await type('a', '?');
        expect(await show({ id: 1, a: 'one' })).to.eql({ id: 1, a: 'one!' });
        expect([storedFor('r1'), storedFor('r2')]).to.eql([{ a: 'one!' }, { a: 'two?' }]);
      });
    }
  }

  it('keeps a draft for each name, under useForm with its rows', async () => {
    const id = ref('d');
    const records = { d: { lines: [{ t: 'a' }] }, e: { lines: [] } };
    let order;
    const app = startApp(
      `<v-form ref="form"><v-draft :name="id" /><input v-for="row in rows" :key="row.key" :name="row.name + '.t'"><button type="button" @click="push({ t: '' })">+</button></v-form>`,
      () => {
        order = useForm({ initialValues: records.d });
        return { id, form: order.form, ...useFieldArray('lines', order) };
      },
    );
    onCleanup(() => app.unmount());
    const load = async (name) => {
      id.value = name;
      await tick();
      order.resetForm({ values: records[name] }, { force: true });
      await tick();
      return $$('input').map(({ value }) => value);
    };
    await tick();
    await click('button');
    await type('lines[1].t', 'b');
    expect([await load('e'), await load('d'), sessionStorage.length]).to.eql([[], ['a', 'b'], 1]);
    expect([order.values, order.state.$modified]).to.eql([{ lines: [{ t: 'a' }, { t: 'b' }] }, true]);
  });

  it('goes on a reset', async () => {
    for (const reset of [
      (form) => form.resetForm(),
      (form) => form.form.reset(),
      (form) => form.resetForm({ values: { b: 'z' } }),
    ]) {
      const form = await open(TWO);
      await type('b', 'y');
      reset(form);
      await tick();
      expect(sessionStorage.length).to.equal(0);
    }
  });

  it('stays after a save that failed, and goes after one that did not, but for what was typed meanwhile', async () => {
    const form = await open(TWO);
    let save;
    form.addEventListener('valid-submit', ({ detail }) => detail.waitUntil(save()));
    await type('b', 'y');
    for (save of [
      () => Promise.reject(new Error('Down')),
      async () => form.setErrors({ b: 'No.' }),
      async () => new Response('', { status: 500 }),
    ]) {
      await submit();
      expect(saved()).to.eql({ b: 'y' });
    }
    expect(takeErrors()).to.have.length(1);
    let finish;
    save = () => new Promise((resolve) => (finish = resolve));
    await submit();
    await type('a', '2');
    finish();
    await tick();
    expect(saved()).to.eql({ a: 'x2' });
    save = async () => {};
    await submit();
    expect(sessionStorage.length).to.equal(0);
  });

  it('uses the local storage only if told to, and drops a draft that is too old', async () => {
    await open(TWO, { draft: 'storage="local"' });
    await type('b', 'y');
    expect([saved(), saved(localStorage)]).to.eql([undefined, { b: 'y' }]);
    localStorage.clear();
    for (const [hours, draft, value] of [
      [167, '', 'y'],
      [169, '', ''],
      [2, 'max-age="1.5"', ''],
    ]) {
      store({ b: 'y' }, { savedAt: Date.now() - hours * 3_600_000 });
      await open(TWO, { draft });
      expect([control('b').value, sessionStorage.length]).to.eql([value, value.length]);
    }
  });

  for (const [text, cause] of [
    ['{"version":1,', 'is damaged'],
    ['null', 'is damaged'],
    ['{"version":1,"savedAt":1,"values":[]}', 'is damaged'],
    ['{"version":1,"savedAt":1,"values":{"a":1},"types":[[["a"],"constructor"]]}', 'is damaged'],
    ['{"version":3,"savedAt":1}', 'is from a later version'],
  ]) {
    for (const draft of ['', 'storage="local"'])
      it(`reports ${text} once, leaves it, and still keeps what is typed ${draft}`, async () => {
        localStorage.setItem(KEY, text);
        await open(TWO, { draft });
        await type('b', 'yz');
        expect(takeErrors().map((line) => line.includes(cause))).to.eql([true]);
        await open(TWO, { draft });
        expect([control('b').value, localStorage.getItem(KEY), takeErrors().length]).to.eql(['yz', text, 1]);
      });
  }

  it('restores what fits a form that has changed, names the rest once, and keeps it until it fits', async () => {
    store({ a: 'A', gone: 'G', size: 'xl', now: 'secret', b: { x: 1 } });
    const form = await open(`${TWO}<select name="size"><option>s</option></select><input name="now" type="password">`);
    await sleep(20);
    const errors = takeErrors();
    expect([errors.length, /"gone", "b", "size"/.test(errors[0])]).to.eql([1, true]);
    expect([control('a').value, control('now').value, 'gone' in form.value]).to.eql(['A', '', false]);
    await type('a', '!');
    expect(saved()).to.eql({ a: 'A!', gone: 'G', size: 'xl', b: { x: 1 } });
    control('a').insertAdjacentHTML('afterend', '<input name="gone">');
    await tick();
    expect(control('gone').value).to.equal('G');
  });

  it('writes the draft of a large form when the typing pauses, or the page is left', async () => {
    await open(Array.from({ length: 501 }, (_, at) => `<input name="f${at}">`).join(''));
    await type('f0', 'a');
    dispatchEvent(new Event('pagehide'));
    expect(saved()).to.eql({ f0: 'a' });
    await type('f0', 'b');
    await sleep(400);
    expect(saved()).to.eql({ f0: 'ab' });
  });

  it('reports that it has no name', async () => {
    await mountForm('<v-draft></v-draft>');
    expect(takeErrors()).to.eql(['[v-form-elements] <v-draft>: it needs a name.']);
  });

  it('never stores a card number, however its rule is given', async () => {
    const ways = [['required', ['credit_card']], { credit_card: true }, 'required|credit_card'];
    const wrapped = ways.map((_, at) => `<v-validate><input name="n${at}"></v-validate>`).join('');
    await open(`${wrapped}<input name="w" data-vf-warn="credit_card"><input name="s"><input name="a">`, {
      prepare(form) {
        $$('v-validate').forEach((wrapper, at) => (wrapper.rules = ways[at]));
        form.validationSchema = { s: 'credit_card' };
      },
    });
    for (const input of $$('input')) await type(input, '4');
    expect(saved()).to.eql({ a: '4' });
  });

  it('leaves the hidden items of a list to the page, and keeps text that equals one', async () => {
    const list = (id) =>
      `<input name="ids[]" data-vf-as="number"><input type="hidden" name="ids[]" value="${id}"><input name="ids[]">`;
    await open(list(1));
    await type($$('input')[0], '2');
    await type($$('input')[2], '1');
    expect(saved()).to.eql({ ids: [2, 1] });
    await open(list(9));
    expect(posted()).to.equal('ids[]=2&ids[]=9&ids[]=1');
  });

  it('brings back a Set and a bigint, and leaves out what contains itself', async () => {
    const held = ['set', 'big', 'loop'].map((name) => `<v-validate name="${name}"><div></div></v-validate>`).join('');
    const prepare = (form) => (form.initialValues = { set: new Set(), big: 1n, loop: null });
    let form = await open(`${held}<input name="a">`, { prepare });
    await type('a', 'x');
    const values = { set: new Set([new Date(0), 'k']), big: 5n, loop: { n: 1 } };
    const loop = { n: 1 };
    form.setValues({ ...values, loop: Object.assign(loop, { self: loop }) });
    await tick();
    form = await open(`${held}<input name="a">`, { prepare });
    expect(form.value).to.eql({ ...values, a: 'x' });
  });

  it('in a large form, writes what waits for a pause when the page is hidden or the form is removed', async () => {
    await open(Array.from({ length: 501 }, (_, at) => `<input name="f${at}">`).join(''));
    await type('f1', 'x');
    document.dispatchEvent(new Event('visibilitychange'));
    expect(saved()).to.eql({ f1: 'x' });
    await type('f1', 'y');
    await mount('<p></p>');
    expect(saved()).to.eql({ f1: 'xy' });
  });

  it('reports attributes that it cannot read, and then stores for the session', async () => {
    await open(TWO, { draft: 'storage="cookie" max-age="soon"' });
    await type('b', 'y');
    expect([saved(localStorage), saved()]).to.eql([undefined, { b: 'y' }]);
    expect(takeErrors().join()).to.match(
      /storage must be "local" or "session", not "cookie".*max-age must be a number/,
    );
  });

  it('outside a form says that it saves nothing, and can still discard', async () => {
    store({ a: 'y' });
    await mount(notice());
    await tick();
    $('v-draft').discard();
    expect([takeErrors().join(), saved()]).to.eql([
      '[v-form-elements] <v-draft name="d">: it is in no <v-form>, so nothing is saved.',
      undefined,
    ]);
  });
});
