import 'v-form-elements';
import {
  $,
  blur,
  click,
  control,
  expect,
  field,
  itWithFeatures,
  mountForm,
  record,
  retype,
  shown,
  submit,
  takeErrors,
  tick,
  type,
  typesOf,
} from '../support/page.js';

const EVERY_KIND = `<input name="text"><input name="n" type="number"><input name="box" type="checkbox"><input name="yes" type="checkbox" value="y">
  <input name="r" type="radio" value="1"><input name="r" type="radio" value="2"><input name="t[]" type="checkbox" value="a"><input name="t[]" type="checkbox" value="b">
  <select name="s"><option><option>a</select><select name="m" multiple><option>a<option>b</select><input name="l[]"><input name="l[]"><input name="f" type="file">`;
const EMPTY = { text: '', n: null, box: false, yes: null, r: null, t: [], s: '', m: [], l: ['', ''], f: [] };

describe('values', () => {
  it('are the same object until something changes', async () => {
    const form = await mountForm(field('x'));
    const first = form.value;
    await submit();
    expect(form.value).to.equal(first);
    await type('x', 'a');
    expect([first, form.value]).to.deep.equal([{ x: '' }, { x: 'a' }]);
  });

  it('are written to every kind of control without making it dirty, and reset again', async () => {
    const form = await mountForm(EVERY_KIND);
    const values = {
      text: 'a',
      n: 0,
      box: true,
      yes: 'y',
      r: '2',
      t: ['b'],
      s: 'a',
      m: ['a', 'b'],
      l: ['x', 'y'],
      f: [new File([''], 'a.txt')],
    };
    const events = record(control('text'), 'input', 'change');
    form.setValues(values);
    expect({ ...form.value, f: form.value.f[0].name }).to.deep.equal({ ...values, f: 'a.txt' });
    expect([form.state.$dirty, form.state.$modified, typesOf(events)]).to.deep.equal([
      false,
      true,
      ['input', 'change'],
    ]);
    form.resetForm();
    expect([form.value, form.state.$modified]).to.deep.equal([EMPTY, false]);
  });

  itWithFeatures('assigned as a whole replace the old ones', async () => {
    const form = await mountForm(
      field('a', { input: 'value="markup"' }) + field('b'),
      '',
      (element) => (element.value = { b: '1', id: 7 }),
    );
    expect([form.value, form.state.$modified]).to.deep.equal([{ a: 'markup', b: '1', id: 7 }, false]);
    const saved = form.value;
    form.value = { b: '2' };
    await tick();
    expect([control('a').value, form.value]).to.deep.equal(['', { b: '2' }]);
    form.value = saved;
    expect(form.value).to.deep.equal(saved);
  });

  it('with no control are kept, and fill the control or the option when it appears', async () => {
    const form = await mountForm('<select name="s"></select>');
    form.setValues({ user: { name: 'Ann' }, 'tags[]': ['b'], s: 'late' });
    form.form.insertAdjacentHTML(
      'beforeend',
      '<input name="user.name"><input type="checkbox" name="tags[]" value="a"><input type="checkbox" name="tags[]" value="b">',
    );
    control('s').append(new Option('first'), new Option('late'));
    await tick();
    expect([control('user.name').value, $('[value=b]').checked, control('s').value]).to.deep.equal([
      'Ann',
      true,
      'late',
    ]);
  });

  it('start from initial values, errors and touched', async () => {
    const form = await mountForm(field('a') + field('b'), '', (element) =>
      Object.assign(element, { initialValues: { a: 5 }, initialErrors: { a: 'Bad' }, initialTouched: { b: true } }),
    );
    expect([control('a').value, shown('a'), form.state.b.$touched, form.state.$modified]).to.deep.equal([
      '5',
      'Bad',
      true,
      false,
    ]);
    await type('a', '6');
    form.initialValues = { a: 5 };
    form.initialErrors = { a: 'Bad' };
    expect([form.value.a, form.errors]).to.deep.equal(['56', {}]);
  });
});

describe('resetting', () => {
  it('does not bring back a list for the one box that is left of it', async () => {
    const form = await mountForm('<input name="a">'.repeat(3));
    control('a').value = 'x';
    control('a').remove();
    form.resetForm();
    control('a').remove();
    expect([form.value, takeErrors()]).to.deep.equal([{ a: '' }, []]);
  });

  it('leaves out a disabled field only until it is enabled, also if an event comes with no change', async () => {
    const form = await mountForm('<input name="a" disabled>');
    form.resetForm();
    await tick();
    control('a').disabled = false;
    control('a').dispatchEvent(new Event('input', { bubbles: true }));
    expect(form.value).to.deep.equal({ a: '' });
  });

  it('takes in an empty row that a script adds on the next line', async () => {
    const form = await mountForm('<input name="rows[0]">');
    form.resetForm();
    $('form').insertAdjacentHTML('beforeend', '<input name="rows[1]">');
    await form.settled;
    expect(form.value).to.deep.equal({ rows: ['', ''] });
  });

  it('by a click restores the initial values and clears the marks', async () => {
    const form = await mountForm(
      `${field('a', { input: 'value="markup" minlength="7"' })}${field('b')}<button type="reset" id="clear">Clear</button>`,
      '',
      (element) => (element.initialValues = { b: 'given' }),
    );
    await type('a', 'x');
    await submit();
    await type('b', 'x');
    await click('#clear');
    const { $dirty, $touched, $submitted, $submitCount, $modified, $invalid } = form.state;
    expect([form.value, $dirty, $touched, $submitted, $submitCount, $modified, $invalid, shown('a')]).to.deep.equal([
      { a: 'markup', b: 'given' },
      false,
      false,
      false,
      0,
      false,
      true,
      '',
    ]);
  });

  it('that is cancelled changes nothing', async () => {
    const form = await mountForm(`${field('a')}<button type="reset" id="clear">Clear</button>`);
    form.form.onreset = (event) => event.preventDefault();
    await type('a', 'x');
    await click('#clear');
    expect([form.value.a, form.state.$dirty]).to.deep.equal(['x', true]);
  });

  it('keeps a value that a script sets right after it, and follows a new default', async () => {
    const form = await mountForm(field('a') + field('b'));
    await type('b', 'typed');
    control('b').defaultValue = 'new default';
    form.form.reset();
    control('a').value = 'after';
    expect(form.value).to.deep.equal({ a: 'after', b: 'new default' });
  });

  it('with options makes them the new start', async () => {
    const form = await mountForm(field('a') + field('b'));
    form.resetForm({ values: { a: 'new' }, errors: { a: 'Bad' }, touched: { b: true }, submitCount: 2 });
    expect([
      form.value.a,
      form.state.$modified,
      form.errors,
      form.state.b.$touched,
      form.state.$submitCount,
    ]).to.deep.equal(['new', false, { a: 'Bad' }, true, 2]);
    await type('a', 'x');
    form.form.reset();
    expect(form.value.a).to.equal('new');
  });

  it('also restores the values that keep-values holds for removed fields', async () => {
    const form = await mountForm(field('a', { input: 'value="start"' }), 'keep-values');
    const wrapper = $('v-validate');
    await type('a', '!');
    wrapper.remove();
    expect(form.value).to.deep.equal({ a: 'start!' });
    form.resetForm();
    form.form.append(wrapper);
    expect([form.value, control('a').value, form.state.$dirty]).to.deep.equal([{ a: 'start' }, 'start', false]);
  });

  it('one field leaves the others', async () => {
    const form = await mountForm(field('a') + field('b'));
    await type('a', 'x');
    await type('b', 'y');
    form.resetField('a');
    expect([form.value, form.state.a.$touched, form.state.b.$dirty]).to.deep.equal([{ a: '', b: 'y' }, false, true]);
  });
});

describe('validate()', () => {
  const required = (name, wrapper) => field(name, { wrapper, input: 'required' });
  const html = required('a', 'group="one"') + required('two.b') + required('c');

  for (const [which, names] of [
    [undefined, ['a', 'two.b', 'c']],
    ['c', ['c']],
    [
      ['a', 'c'],
      ['a', 'c'],
    ],
    ['one.*', ['a']],
    ['two.*', ['two.b']],
    ['*', ['two.b', 'c']],
  ]) {
    it(`${JSON.stringify(which)} checks and reveals ${names}`, async () => {
      const form = await mountForm(html);
      const { valid, errors, values } = await form.validate(which);
      expect([valid, Object.keys(errors), values.c]).to.deep.equal([false, names, '']);
      expect(['a', 'two.b', 'c'].filter(shown)).to.deep.equal(names);
    });
  }

  it('reveals nothing when silent, and only used fields when validated-only', async () => {
    const form = await mountForm(html);
    await type('a', 'x');
    await retype('a', '');
    expect([(await form.validate(null, { mode: 'silent' })).valid, shown('a')]).to.deep.equal([false, '']);
    await form.validate(null, { mode: 'validated-only' });
    expect([shown('a'), shown('c')]).to.deep.equal(['a is required.', '']);
  });

  it('rejects for a name that the form does not have', async () => {
    const form = await mountForm(html);
    expect(await form.validateField('c')).to.deep.equal({ valid: false, errors: ['c is required.'] });
    expect(await form.validate('typo').catch(String)).to.include('"typo"');
  });

  it('has companions that answer at once', async () => {
    const form = await mountForm(html);
    expect([form.checkValidity(), shown('a')]).to.deep.equal([false, '']);
    form.setFieldTouched('c');
    expect(shown('c')).to.equal('c is required.');
    form.setTouched(false);
    expect([form.reportValidity(), shown('a'), document.activeElement.name]).to.deep.equal([
      false,
      'a is required.',
      'a',
    ]);
  });
});

describe('lazy and pause', () => {
  for (const [title, start] of [
    ['activate()', (form) => form.activate()],
    ['removing lazy', (form) => form.removeAttribute('lazy')],
  ]) {
    it(`nothing is validated or fired before ${title}, when the values become the initial ones`, async () => {
      let events;
      const form = await mountForm(
        field('x', { input: 'required minlength="3"' }),
        'lazy',
        (element) => (events = record(element, 'valid', 'invalid', 'state-change')),
      );
      form.setValues({ x: 'ab' });
      await tick();
      expect([events.length, form.state.$invalid]).to.deep.equal([0, false]);
      start(form);
      await tick();
      expect([typesOf(events), form.state.$modified]).to.deep.equal([['invalid', 'state-change'], false]);
    });
  }

  it('a lazy or paused form still submits nothing invalid', async () => {
    const form = await mountForm(field('x', { input: 'minlength="3" value="a"' }), 'lazy');
    const events = record(form, 'valid-submit', 'invalid-submit');
    await submit();
    await type('x', 'bc');
    form.pause();
    await retype('x', 'a');
    expect(form.state.$valid).to.equal(true);
    await submit();
    expect(typesOf(events)).to.deep.equal(['invalid-submit', 'invalid-submit']);
    await type('x', 'bc');
    await blur();
    form.resume();
    expect(form.state.$valid).to.equal(true);
  });
});
