// Records in a page with no framework.
import 'v-form-elements';
import {
  $,
  $$,
  click,
  control,
  errorKeys,
  expect,
  mountForm,
  record,
  retype,
  takeErrors,
  tick,
  type,
} from '../../support/page.js';

const texts = () => $$('input').map(({ value }) => value);
const rowsOf = (...letters) => letters.map((n, at) => ({ id: at + 1, n }));
const rowInputs = (count) => Array.from({ length: count }, (_, at) => `<p><input name="rows[${at}].n"></p>`).join('');

function renumber() {
  $$('p').forEach((row, at) => {
    for (const input of row.children) input.name = input.name.replace(/\d+/, at);
  });
}

function submitted(form) {
  const events = record(form, 'valid-submit');
  form.requestSubmit();
  return events[0]?.detail.values;
}

describe('a model that a script assigns', () => {
  const mountModel = (html, model) => mountForm(html, '', (form) => (form.value = model));

  it('is never changed, and an edit shares all but its own path with it', async () => {
    const model = { a: { x: '' }, b: { y: 5 }, rows: rowsOf('p', 'q') };
    const form = await mountModel(`<input name="a.x"><input name="b.y">${rowInputs(2)}`, model);
    expect(form.value).to.equal(model);
    await type('a.x', '1');
    await type('rows[1].n', '!');
    expect([model, form.value]).to.deep.equal([
      { a: { x: '' }, b: { y: 5 }, rows: rowsOf('p', 'q') },
      { a: { x: '1' }, b: { y: 5 }, rows: rowsOf('p', 'q!') },
    ]);
    expect([form.value.b === model.b, form.value.rows[0] === model.rows[0]]).to.deep.equal([true, true]);
  });

  it('is read again on focus, on a read and on submit, also once edits have replaced it', async () => {
    const model = { a: 'old', b: '', rows: rowsOf('p', 'q') };
    const form = await mountModel(`<input name="a"><input name="b">${rowInputs(2)}`, model);
    model.a = 'one';
    await type('b', 'x');
    await type('rows[1].n', '!');
    expect(texts()).to.deep.equal(['one', 'x', 'p', 'q!']);
    model.rows.reverse();
    expect(form.value.rows).to.deep.equal(rowsOf('p', 'q!').reverse());
    model.a = 'two';
    form.value.b = 'y';
    expect([submitted(form), texts()]).to.deep.equal([
      { a: 'two', b: 'y', rows: rowsOf('p', 'q!').reverse() },
      ['two', 'y', 'q!', 'p'],
    ]);
  });
});

describe('values that a script only reads', () => {
  it('can be changed with no effect on the form', async () => {
    const form = await mountForm('<input name="user.password" value="secret">');
    delete form.value.user.password;
    expect([submitted(form), texts()]).to.deep.equal([{ user: { password: 'secret' } }, ['secret']]);
  });
});

describe('rows that a script removes and moves', () => {
  for (const [way, give] of Object.entries({
    setValues: (form, values) => form.setValues(values),
    initialValues: (form, values) => (form.initialValues = values),
  })) {
    it(`take their ids along, when given by ${way}`, async () => {
      const form = await mountForm(rowInputs(3));
      give(form, { rows: rowsOf('a', 'b', 'c') });
      await form.settled;
      await type('rows[2].n', '!');
      const [, b, c] = rowsOf('a', 'b', 'c!');
      $('p').remove();
      renumber();
      expect(form.value.rows).to.deep.equal([b, c]);
      $('p').before($$('p')[1]);
      renumber();
      expect([form.value.rows, texts()]).to.deep.equal([
        [c, b],
        ['c!', 'b'],
      ]);
      $$('p')[1].remove();
      expect(form.value.rows).to.deep.equal([c]);
    });
  }

  it('keep their radios, which the browser unchecks when two groups pass through one name', async () => {
    const row = (at, checked) =>
      `<p>${['x', 'y'].map((value) => `<input type="radio" name="rows[${at}].k" value="${value}" ${value === checked ? 'checked' : ''}>`).join('')}</p>`;
    const form = await mountForm(row(0, 'x') + row(1, 'y'));
    $('p').before($$('p')[1]);
    renumber();
    expect([form.value.rows, $$(':checked').map(({ value }) => value)]).to.deep.equal([
      [{ k: 'y' }, { k: 'x' }],
      ['y', 'x'],
    ]);
  });

  it('make a form modified that has only its markup for initial values', async () => {
    const form = await mountForm('<p><input name="rows[0].n" value="a"></p><p><input name="rows[1].n" value="b"></p>');
    const last = $$('p')[1];
    last.remove();
    expect([form.state.$modified, form.changedValues]).to.deep.equal([true, { rows: [{ n: 'a' }] }]);
    $('p').after(last);
    expect([form.state.$modified, form.changedValues]).to.deep.equal([false, {}]);
    $$('p').forEach((row) => row.remove());
    expect(form.changedValues).to.deep.equal({ rows: [] });
  });

  it('past the end of a given list are emptied, and join it when they are edited', async () => {
    const form = await mountForm(rowInputs(3));
    form.setValues({ rows: rowsOf('a', 'b', 'c') });
    form.setValues({ rows: rowsOf('z') });
    expect([form.value.rows, texts()]).to.deep.equal([rowsOf('z'), ['z', '', '']]);
    await type('rows[2].n', 'x');
    expect(form.value.rows).to.deep.equal([...rowsOf('z'), { n: '' }, { n: 'x' }]);
  });
});

describe('initial values', () => {
  it('are all that is left after a reset', async () => {
    const form = await mountForm('<input name="title">');
    form.setValues({ id: 7, title: 'Old' });
    expect(form.changedValues).to.deep.equal({ id: 7, title: 'Old' });
    form.resetForm();
    expect([submitted(form), form.state.$modified]).to.deep.equal([{ title: '' }, false]);
  });

  it('that are assigned replace the former ones', async () => {
    const form = await mountForm('<input name="title"><input name="note"><input name="mine">');
    form.initialValues = { id: 1, title: 'A', note: 'n', '@odata.etag': 'e' };
    expect(form.value['@odata.etag']).to.equal('e');
    await type('mine', 'typed');
    form.initialValues = { id: 1, title: null };
    expect([form.value, texts()]).to.deep.equal([{ id: 1, title: null, note: '', mine: 'typed' }, ['', '', 'typed']]);
    form.resetForm();
    expect(form.value).to.deep.equal({ id: 1, title: null, note: '', mine: '' });
  });

  it('keep an edit in its own row', async () => {
    const form = await mountForm(rowInputs(1));
    form.initialValues = { rows: [{ id: 1, n: 'a' }] };
    await type('rows[0].n', '!');
    form.initialValues = { rows: [{ id: 1, n: 'b' }] };
    expect(form.value.rows).to.deep.equal([{ id: 1, n: 'a!' }]);
    form.initialValues = { rows: [{ id: 2, n: 'c' }] };
    expect(form.value.rows).to.deep.equal([
      { id: 1, n: 'a!' },
      { id: 2, n: 'c' },
    ]);
  });

  it('given to resetForm merge by key, or with force replace', async () => {
    const form = await mountForm('<input name="user.a"><input name="user.b">');
    form.resetForm({ values: { id: 1, user: { a: 'a', b: 'b' } } });
    form.resetForm({ values: { 'user.a': 'x' } });
    expect(form.value).to.deep.equal({ id: 1, user: { a: 'x', b: 'b' } });
    form.resetForm({ values: { user: { a: 'y' } } }, { force: true });
    expect([form.value, form.state.$modified]).to.deep.equal([{ user: { a: 'y', b: '' } }, false]);
  });

  it('are what changedValues compares with, key by key', async () => {
    const form = await mountForm('<input name="user.a"><input name="user.b"><input name="n">');
    form.value = { id: 1, gone: 2, user: { a: 'a', b: 'b' }, n: 5 };
    form.initialValues = { id: 1, gone: 2, user: { a: 'a', b: 'b' }, n: 5 };
    await type('user.b', '!');
    await retype('n', '5');
    expect(form.changedValues).to.deep.equal({ user: { b: 'b!' } });
    const { gone, ...rest } = form.value;
    form.value = { ...rest, id: gone };
    expect(form.changedValues).to.deep.equal({ id: 2, gone: null, user: { b: 'b!' } });
  });
});

describe('data-vf-as', () => {
  it('on one box of a list refuses what it cannot convert in another', async () => {
    const form = await mountForm(
      '<input name="n[]" data-vf-as="number" value="1"><input name="n[]" value="x">',
      'auto-messages',
    );
    expect(form.state['n[]'].$error).to.deep.equal({ number: true });
    $$('input')[1].value = '2';
    expect([form.state.$valid, form.value]).to.deep.equal([true, { n: [1, 2] }]);
  });

  for (const [attributes, typed, value, key] of [
    ['data-vf-as="number"', ' 1.50', 1.5],
    ['data-vf-as="number"', '1,5', null, 'number'],
    ['data-vf-as="boolean"', 'False', false],
    ['data-vf-as="boolean"', 'maybe', null, 'boolean'],
    ['data-vf-as="date"', '2024-02-29', new Date('2024-02-29')],
    ['data-vf-as="date"', '2023-02-29', null, 'date'],
  ]) {
    it(`${attributes} makes ${JSON.stringify(value)} of "${typed}"${key ? ', and fails' : ''}`, async () => {
      const form = await mountForm(`<input name="x" ${attributes}>`);
      expect([form.value.x, form.state.$valid]).to.deep.equal([null, true]);
      await type('x', typed);
      expect([form.value.x, errorKeys(form, 'x'), control('x').value]).to.deep.equal([value, key ? [key] : [], typed]);
    });
  }

  it('converts choices in both directions', async () => {
    const form =
      await mountForm(`<input type="radio" name="ok" value="yes" data-vf-as="boolean"><input type="radio" name="ok" value="no" id="no">
      <select name="n" data-vf-as="number"><option value="">None<option>1.0</select><input type="checkbox" name="ids[]" value="7" data-vf-as="number">
      <input type="hidden" name="box" value="0"><input type="checkbox" name="box" value="1" data-vf-as="boolean">`);
    expect(form.value).to.deep.equal({ ok: null, n: null, ids: [], box: false });
    form.setValues({ ok: true, n: 1, ids: [7], box: true });
    expect([...new FormData(form.form).values()]).to.deep.equal(['yes', '1.0', '7', '0', '1']);
    await click('#no');
    expect(form.value).to.deep.equal({ ok: false, n: 1, ids: [7], box: true });
  });

  it('that names no type is reported, and passes nothing', async () => {
    const form = await mountForm('<input name="x" data-vf-as="int" value="1">');
    expect([form.state.$invalid, takeErrors().map((text) => /"x".*"int"/.test(text))]).to.deep.equal([true, [true]]);
    control('x').dataset.vfAs = 'number';
    await tick();
    expect([form.state.$valid, form.value.x]).to.deep.equal([true, 1]);
  });
});

describe('names', () => {
  for (const [names, value] of [
    [['q[4711]', 'q[new]'], { 4711: 'v', new: 'v' }],
    [['q[new]', 'q[2]'], { 2: 'v', new: 'v' }],
    [['q[4711]', 'q[3]'], { 3: 'v', 4711: 'v' }],
    [
      ['q[1]', 'q[0]'],
      ['v', 'v'],
    ],
  ]) {
    it(`${names} give ${JSON.stringify(value)}`, async () => {
      const form = await mountForm(names.map((name) => `<input name="${name}" value="v">`).join(''));
      expect(form.value.q).to.deep.equal(value);
    });
  }

  it('of a long list give a list, whatever their order', async () => {
    const form = await mountForm(Array.from({ length: 1200 }, (_, at) => `<input name="q[${1199 - at}]">`).join(''));
    expect(form.value.q).to.deep.equal(Array(1200).fill(''));
  });

  it('that hidden inputs share with a list add their values to it', async () => {
    const hidden = '<input type="hidden" name="ids[]" value="1"><input type="hidden" name="ids[]" value="2">';
    const form = await mountForm(`${hidden}<input name="ids[]" value="3">`);
    expect(form.value.ids).to.deep.equal(['1', '2', '3']);
    form.setValues({ ids: ['4'] });
    form.resetForm();
    expect([form.value.ids, texts()]).to.deep.equal(Array(2).fill(['1', '2', '3']));
  });

  it('of a list fill a disabled box in its turn, though only a read-only one is submitted', async () => {
    const form = await mountForm('<input name="g[]" disabled><input name="g[]" readonly><input name="g[]">');
    form.setValues({ g: ['a', 'b', 'c'] });
    expect([texts(), submitted(form).g]).to.deep.equal([
      ['a', 'b', 'c'],
      ['b', 'c'],
    ]);
  });

  it('of a locked select take the value of its hidden twin', async () => {
    const form = await mountForm(
      '<select name="x" disabled required><option>a</select><input type="hidden" name="x" value="a">',
    );
    expect(submitted(form)).to.deep.equal({ x: 'a' });
  });

  it('of a select on a disabled option have no answer', async () => {
    const form = await mountForm('<select name="x" required><option disabled selected>Pick<option>a</select>');
    expect([form.value.x, errorKeys(form, 'x')]).to.deep.equal(['', ['required']]);
    form.setValues({ x: 'a' });
    form.resetField('x');
    expect(control('x').selectedIndex).to.equal(0);
  });
});

describe('a hidden input among the choices of a list', () => {
  const hidden = '<input type="hidden" name="k[]" value="7">';
  const box = (value, more = '') => `<input type="checkbox" name="k[]" value="${value}" ${more}>`;
  const select = '<select name="k[]" multiple><option>a</option><option>b</option></select>';
  const posted = () => new FormData($('form')).getAll('k[]').filter(Boolean).sort();

  for (const [shape, html] of Object.entries({
    'as the twin of a locked box': box(7, 'checked disabled') + hidden + box('a'),
    'beside a box of its value': hidden + box(7) + box('a'),
    'before a multiple select': hidden + select,
    'after a multiple select': select + hidden,
  })) {
    it(`${shape}, keeps its item, loses it and gets it back`, async () => {
      const form = await mountForm(html);
      for (const k of [['a', '7'], ['a'], [], ['7']]) {
        form.setValues({ k });
        expect([posted(), form.value.k.toSorted(), $('[type=hidden]').value]).to.eql([
          k.toSorted(),
          k.toSorted(),
          k.includes('7') ? '7' : '',
        ]);
      }
    });
  }

  it('is one item with its locked box in a bound model', async () => {
    const form = await mountForm(
      box(7, 'checked disabled') + hidden + box('a'),
      '',
      (host) => (host.value = { k: ['7'] }),
    );
    await click('[value=a]');
    expect([form.value.k, posted(), $(':disabled').checked]).to.eql([['7', 'a'], ['7', 'a'], true]);
  });
});

describe('one value among several', () => {
  it('is reset to the initial value that was given for it, and the others stay', async () => {
    const initial = { a: 'given', rows: [{ id: 1, qty: '5' }], b: '' };
    const form = await mountForm(
      '<input name="a" value="markup"><input name="rows[0].qty"><input name="b">',
      '',
      (host) => (host.initialValues = initial),
    );
    for (const name of ['a', 'rows[0].qty', 'b']) await type(name, 'x');
    form.resetField(['a', 'rows[0].qty']);
    expect([form.value, form.changedValues, texts()]).to.eql([{ ...initial, b: 'x' }, { b: 'x' }, ['given', '5', 'x']]);
  });

  it('is set in a list by an object with its index', async () => {
    const form = await mountForm('<input name="r[0].q" value="a"><input name="r[1].q" value="b">');
    form.setValues({ r: { 1: { q: 'z' } } });
    expect(form.value).to.eql({ r: [{ q: 'a' }, { q: 'z' }] });
  });

  it('is set in a control with no name by its id, and stays out of the values', async () => {
    const form = await mountForm('<v-validate rules="required"><input id="x"></v-validate>');
    form.setFieldValue('x', 'hi');
    expect([$('#x').value, form.value, form.state.x.$valid]).to.eql(['hi', {}, true]);
  });
});
