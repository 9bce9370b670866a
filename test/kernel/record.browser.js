import 'v-form-elements';
import { $, $$, control, expect, mountForm, retype, shown, submit, takeErrors, tick, type } from '../support/page.js';

const rowInputs = (count) => Array.from({ length: count }, (_, at) => `<input name="rows[${at}].n">`).join('');
const rowsOf = (text, key = 'id') => [...text].map((n) => ({ ...(key && { [key]: n.toUpperCase() }), n }));
const TWO = '<input name="a"><input name="b">';

async function load(html, initialValues, attributes) {
  return mountForm(html, attributes, (form) => (form.initialValues = initialValues));
}

/** Submits, and returns what ends the save, after `work` if that is given. */
async function saveSlowly(form) {
  let settle;
  const detail = {};
  form.addEventListener(
    'valid-submit',
    (event) => Object.assign(detail, event.detail).waitUntil(new Promise((...both) => (settle = both))),
    { once: true },
  );
  await submit();
  const end = async (work) => {
    try {
      settle[0](work?.());
    } catch (error) {
      settle[1](error);
    }
    await tick();
  };
  return Object.assign(end, { detail });
}

describe('a record that is given again', () => {
  it('keeps what was changed, by the user or by a script, and all else follows', async () => {
    const form = await load(`${TWO}<input name="c">`, { id: 1, version: 1, a: 'a', b: 'b', c: 'c' });
    await type('a', '!');
    form.setValues({ b: 'set' });
    form.initialValues = { id: 1, version: 2, a: 'A', b: 'B', c: 'C' };
    expect([form.value, form.changedValues]).to.deep.equal([
      { id: 1, version: 2, a: 'a!', b: 'set', c: 'C' },
      { a: 'a!', b: 'set' },
    ]);
  });

  it('follows in a field that was typed back, or that only has the default of its markup', async () => {
    const form = await load('<input name="a"><input name="b" value="own"><input type="checkbox" name="c">', { a: 5 });
    await retype('a', '5');
    form.initialValues = { a: 6, b: 'given', c: true };
    expect([form.value, form.state.$modified]).to.deep.equal([{ a: 6, b: 'given', c: true }, false]);
  });

  for (const [title, next, expected] of [
    ['drops a row before it', 'bc', ['b!', 'c']],
    ['reorders the rows', 'cab', ['c', 'a', 'b!']],
    ['drops that very row', 'ac', ['a', 'b!', 'c']],
  ]) {
    it(`keeps an edit with its row when it ${title}`, async () => {
      const form = await load(rowInputs(3), { rows: rowsOf('abc', 'sku') }, 'record-key="sku"');
      await type('rows[1].n', '!');
      form.initialValues = { rows: rowsOf(next, 'sku') };
      expect(form.value.rows).to.deep.equal(expected.map((n) => ({ sku: n[0].toUpperCase(), n })));
    });
  }

  it('leaves a changed list whole if its rows have no key', async () => {
    const form = await load(rowInputs(3), { rows: rowsOf('abc', '') });
    await retype('rows[1].n', '50');
    form.initialValues = { rows: rowsOf('bc', '') };
    expect(form.value.rows).to.deep.equal([{ n: 'a' }, { n: '50' }, { n: 'c' }]);
  });

  it('keeps a row that was added and leaves out one that was removed', async () => {
    const form = await load(rowInputs(3), { version: 1, rows: rowsOf('ab') });
    form.setValues({ rows: [...rowsOf('b'), { n: 'new' }] });
    form.initialValues = { version: 2, rows: rowsOf('xab') };
    expect([form.value, form.state.$modified]).to.deep.equal([
      { version: 2, rows: [...rowsOf('xb'), { n: 'new' }] },
      true,
    ]);
  });

  for (const [way, give] of Object.entries({
    initialValues: (form, values) => (form.initialValues = values),
    resetForm: (form, values) => form.resetForm({ values }),
  })) {
    it(`with another key brings nothing along, by ${way}`, async () => {
      const form = await load(TWO, { id: 1, a: 'one', b: 'b', extra: true });
      await type('b', '!');
      form.setErrors({ a: 'No.' });
      give(form, { id: 2, a: 'one' });
      expect([form.value, form.errors, form.state.$dirty]).to.deep.equal([{ id: 2, a: 'one', b: '' }, {}, false]);
    });
  }

  it('is the same record when it gains its first key, and another when it loses that', async () => {
    const form = await load(TWO, { id: null, a: '' });
    await type('b', 'typed');
    form.initialValues = { id: 9, a: 'a' };
    expect(form.value).to.deep.equal({ id: 9, a: 'a', b: 'typed' });
    form.initialValues = { a: '' };
    expect(form.value).to.deep.equal({ a: '', b: '' });
  });
});

describe('a slow save', () => {
  const answer = { id: 1, version: 2, a: 'a1', b: 'b' };
  for (const [way, finish] of Object.entries({
    'markSaved and the answer': (form) => (form.markSaved(), (form.initialValues = answer)),
    'markSaved with the answer': (form) => form.markSaved(answer),
    'the answer alone': (form) => (form.initialValues = answer),
    'a reset to the answer': (form) => form.resetForm({ values: answer }),
  })) {
    it(`that ends in ${way} keeps what was typed meanwhile`, async () => {
      const form = await load(TWO, { id: 1, version: 1, a: 'a', b: 'b' });
      await type('a', '1');
      const end = await saveSlowly(form);
      await type('b', '2');
      await retype('a', 'a');
      await end(() => finish(form));
      expect([end.detail.changedValues, form.value, form.changedValues]).to.deep.equal([
        { a: 'a1' },
        { id: 1, version: 2, a: 'a', b: 'b2' },
        { a: 'a', b: 'b2' },
      ]);
    });
  }

  it("gives a new row its id, and the server's spelling to what has not been changed since", async () => {
    const form = await load(`<input name="a">${rowInputs(1)}`, { id: 1, a: 'a', rows: [] });
    await type('rows[0].n', 'new');
    const end = await saveSlowly(form);
    await type('rows[0].n', 'er');
    await end(() => form.markSaved({ id: 1, a: 'A', rows: [{ id: 7, n: 'new' }] }));
    expect(form.value).to.deep.equal({ id: 1, a: 'A', rows: [{ id: 7, n: 'newer' }] });
  });

  it('leaves the record that was opened meanwhile as it is', async () => {
    const form = await load(TWO, { id: 41, a: 'a' });
    const end = await saveSlowly(form);
    form.initialValues = { id: 42, a: 'a' };
    await type('b', 'typed');
    await end(() => (form.markSaved(), form.markSaved({ id: 41, a: 'saved' }), form.setErrors({ a: 'No.' })));
    expect([form.value, form.changedValues, form.errors]).to.deep.equal([
      { id: 42, a: 'a', b: 'typed' },
      { b: 'typed' },
      {},
    ]);
  });

  it('changes no value by disabling the controls, and they are disabled ones afterwards', async () => {
    const form = await load(`<fieldset>${TWO}</fieldset>`, { a: 'a', b: 'b' });
    await type('a', '!');
    const end = await saveSlowly(form);
    $('fieldset').disabled = true;
    await tick();
    expect([form.value, form.changedValues]).to.deep.equal([{ a: 'a!', b: 'b' }, { a: 'a!' }]);
    await end();
    expect(form.value).to.deep.equal({});
  });

  it('drops an error about what the user has mended since, and shows the others', async () => {
    const form = await load(TWO, { a: 'taken', b: 'b' });
    const end = await saveSlowly(form);
    await retype('a', 'free');
    await end(() => form.setErrors({ a: 'Taken.', b: 'No.' }));
    expect(form.errors).to.deep.equal({ b: 'No.' });
    form.setErrors({ a: 'Later.' });
    expect(form.errors).to.deep.equal({ a: 'Later.' });
  });

  it('that fails says so in our own words, unless the app has set errors', async () => {
    const form = await load(TWO, {});
    const fail = () => {
      throw new Error('SQLSTATE 42');
    };
    await (
      await saveSlowly(form)
    )(fail);
    expect(shown($('v-field-messages'))).to.equal('The form could not be sent. Try again.');
    await (
      await saveSlowly(form)
    )(() => (form.setErrors({ a: 'No.' }), fail()));
    expect([form.errors, takeErrors().length]).to.deep.equal([{ a: 'No.' }, 2]);
  });
});

it('a server error for a field that is not drawn waits for it under its name', async () => {
  const form = await load('<input name="a">', { a: 'a', user: { town: 'Ys' } }, 'auto-messages');
  form.setErrors({ 'user.town': 'No such town.' });
  expect(form.errors).to.deep.equal({ 'user.town': 'No such town.' });
  control('a').insertAdjacentHTML('afterend', '<input name="user[town]">');
  await tick();
  expect([form.errors, $$('v-field-messages').map(shown)]).to.deep.equal([
    { 'user[town]': 'No such town.' },
    ['No such town.'],
  ]);
});
