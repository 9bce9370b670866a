import 'v-form-elements';
import {
  $,
  $$,
  blur,
  click,
  control,
  errorKeys,
  expect,
  field,
  getStage,
  inChromium,
  keys,
  mount,
  mountForm,
  press,
  record,
  retype,
  shown,
  submit,
  takeErrors,
  tick,
  type,
} from '../support/page.js';

const boxes = (name, attributes = '', type = 'checkbox') =>
  ['a', 'b', 'c']
    .map(
      (value, at) =>
        `<label><input type="${type}" name="${name}" value="${value}" id="${name}-${value}" ${at ? '' : attributes}>${value}</label>`,
    )
    .join('');

describe('the value of a field', () => {
  const table = [
    ['<input name="x">', ''],
    ['<textarea name="x">a\nb</textarea>', 'a\nb'],
    ['<input name="x" type="date" value="2024-02-29">', '2024-02-29'],
    ['<input name="x" type="number">', null],
    ['<input name="x" type="number" value="1.5">', 1.5],
    ['<input name="x" type="range" value="7">', 7],
    ['<input name="x" type="checkbox">', false],
    ['<input name="x" type="checkbox" checked>', true],
    ['<input name="x" type="checkbox" value="y">', null],
    ['<input name="x" type="checkbox" value="y" checked>', 'y'],
    ['<input name="x[]" type="checkbox" value="y">', []],
    ['<input name="x[]" value="a"><input name="x[]" value="b">', ['a', 'b']],
    [boxes('x', 'checked'), ['a']],
    [boxes('x', '', 'radio'), null],
    [boxes('x', 'checked', 'radio'), 'a'],
    ['<select name="x"><option>a<option selected>b</select>', 'b'],
    ['<select name="x" multiple><option selected>a<option>b<option selected>c</select>', ['a', 'c']],
    ['<input name="x" type="file">', []],
    ['<input name="x" type="hidden" value="0"><input name="x" type="checkbox" value="1">', '0'],
    ['<input name="x" type="checkbox" value="true" checked><input name="x" type="hidden" value="false">', 'true'],
    [`<input name="x[]" type="hidden" value="">${boxes('x[]', 'checked')}`, ['a']],
  ];
  for (const [html, value] of table) {
    it(`is ${JSON.stringify(value)} for ${html.slice(0, 90)}`, async () =>
      expect((await mountForm(html)).value).to.deep.equal({ x: value }));
  }

  it('nests by name, while state is keyed by the name as written', async () => {
    const form = await mountForm(
      '<input name="user.name" value="a"><input name="user[age]" type="number" value="3"><input name="items[0].qty" value="q">',
    );
    expect(form.value).to.deep.equal({ user: { name: 'a', age: 3 }, items: [{ qty: 'q' }] });
    expect(form.state['user[age]'].$name).to.equal('user[age]');
  });

  it('leaves out buttons, outputs, disabled controls and controls with no name', async () => {
    const form = await mountForm(
      '<input name="b" type="submit"><button name="c"></button><output name="o"></output><input name="d" disabled required><fieldset disabled><input name="e" required></fieldset><input value="z">',
    );
    expect(form.value).to.deep.equal({});
    expect(form.state.$valid).to.equal(true);
  });
});

describe('native constraints', () => {
  const table = [
    ['required', '', 'required', 'x is required.'],
    ['type="email"', 'nope', 'email', 'x must be an email address, like name@example.com.'],
    ['type="url"', 'nope', 'url', 'x must be a web address, like https://example.com.'],
    ['minlength="3"', 'ab', 'minlength', 'x must have at least 3 characters.'],
    ['maxlength="1"', 'ab', 'maxlength', 'x must have at most 1 character.'],
    ['pattern="[0-9]+"', 'ab', 'pattern', 'x must be in the requested format.'],
    ['type="number" min="5"', '4', 'min', 'x must be 5 or more.'],
    ['type="number" max="5"', '6', 'max', 'x must be 5 or less.'],
    ['type="number" min="0" step="5"', '6', 'step', 'x must be in steps of 5.'],
    ['type="date" min="2024-01-02"', '2024-01-01', 'min', 'x must be 2024-01-02 or later.'],
  ];
  for (const [input, value, key, message] of table) {
    it(`${input} fails "${value}" as ${key}, wrapped or bare, also when the value comes from markup`, async () => {
      const form = await mountForm(
        `${field('x', { input: `${input} value="${value}"` })}<label>x <input name="bare" ${input} value="${value}"></label>`,
      );
      for (const name of ['x', 'bare']) {
        expect(form.state[name].$messages).to.deep.equal({ [key]: message });
        expect(control(name).validationMessage).to.equal(message);
      }
      expect(form.form.checkValidity()).to.equal(false);
    });
  }

  it('a message that the page sets is the error "custom", and does not wipe out ours', async () => {
    const form = await mountForm(field('x', { wrapper: 'rules="min:3"', input: 'value="abc"' }));
    control('x').setCustomValidity('Taken {field}');
    expect(form.state.x.$messages).to.deep.equal({ custom: 'Taken {field}' });
    control('x').value = 'a';
    control('x').setCustomValidity('');
    expect(control('x').validationMessage).to.equal('x must have at least 3 characters.');
    expect(errorKeys(form, 'x')).to.deep.equal(['min']);
  });

  it('a read-only control is exempt, but its rules still block', async () => {
    const form = await mountForm(
      field('a', { input: 'readonly required' }) + field('b', { wrapper: 'rules="required"', input: 'readonly' }),
    );
    expect(Object.keys(form.errors)).to.deep.equal(['b']);
    expect(form.form.checkValidity()).to.equal(false);
  });

  it('"1e" in a number input is "number", not "required" and not valid', async () => {
    const form = await mountForm(
      field('a', { wrapper: 'rules="required"', input: 'type="number" required' }) +
        field('b', { input: 'type="number"' }),
    );
    for (const name of ['a', 'b']) {
      await type(name, '1e');
      expect(errorKeys(form, name)).to.deep.equal(['number']);
    }
    form.resetForm();
    expect(control('b').validity.badInput).to.equal(false);
  });

  inChromium('other engines do not take typed parts of a date here')(
    'half a date is "date", though it fires no input',
    async () => {
      const form = await mountForm(field('x', { input: 'type="date"' }));
      await type('x', '12');
      expect(errorKeys(form, 'x')).to.deep.equal(['date']);
    },
  );

  it('a pattern that the browser ignores is ignored, and reported once with the name', async () => {
    const form = await mountForm(field('slug', { input: 'pattern="[a-z-]+"' }));
    await type('slug', '12');
    expect(form.state.slug.$valid).to.equal(true);
    expect(takeErrors().filter((text) => text.includes('"slug"') && text.includes('[a-z-]+'))).to.have.length(1);
  });

  it('a checkbox group counts ticked boxes, and the browser agrees', async () => {
    const form = await mountForm(
      `<fieldset><legend>Toppings</legend>${boxes('x', 'required minlength="2" maxlength="2"')}</fieldset>`,
    );
    expect(form.errors).to.deep.equal({ x: 'Toppings is required.' });
    await click('#x-b');
    expect(form.errors).to.deep.equal({ x: 'Choose at least 2 for Toppings.' });
    await click('#x-c');
    expect([form.state.$valid, form.form.checkValidity()]).to.deep.equal([true, true]);
    await click('#x-a');
    expect(errorKeys(form, 'x')).to.deep.equal(['maxlength']);
    form.setValues({ x: [] });
    expect([errorKeys(form, 'x'), $('#x-a').required]).to.deep.equal([['required'], true]);
  });

  it('a box with a hidden twin is one field, and required means ticked', async () => {
    const form = await mountForm(
      '<v-validate rules="required"><input type="hidden" name="ok" value="0"><input type="checkbox" name="ok" value="1" id="ok"></v-validate>',
    );
    expect(errorKeys(form, 'ok')).to.deep.equal(['required']);
    await click('#ok');
    expect([form.value, form.state.$valid]).to.deep.equal([{ ok: '1' }, true]);
    form.setValues({ ok: '0' });
    expect($('#ok').checked).to.equal(false);
  });

  it('a control with no name blocks, under its id or a made-up key', async () => {
    const form = await mountForm('<input id="pin" required><input required><input id="x" required><input name="x">');
    expect(Object.keys(form.errors)).to.have.length(3).and.include('pin').and.not.include('x');
    expect(form.value).to.deep.equal({ x: '' });
  });
});

describe('fields follow the DOM', () => {
  it('as controls come, are renamed, disabled and removed', async () => {
    const form = await mountForm('<fieldset></fieldset>');
    $('fieldset').innerHTML = field('a', { input: 'required' });
    await tick();
    expect(Object.keys(form.state.$error)).to.deep.equal(['a']);
    await type('a', 'x');
    control('a').name = 'b';
    await tick();
    expect([form.state.a, form.state.b.$dirty, form.value]).to.deep.equal([undefined, true, { b: 'x' }]);
    control('b').value = '';
    $('fieldset').disabled = true;
    await tick();
    expect([form.state.$valid, form.value]).to.deep.equal([true, {}]);
    $('fieldset').disabled = false;
    await tick();
    expect(form.state.$invalid).to.equal(true);
    $('v-validate').remove();
    await tick();
    expect([form.state.b, form.state.$valid, form.state.$error]).to.deep.equal([undefined, true, {}]);
  });

  it('as constraints, rules, labels and types change', async () => {
    const form = await mountForm(field('x', { input: 'value="ab"', label: '<b>Old</b>' }));
    control('x').minLength = 3;
    await tick();
    $('b').firstChild.data = 'New *';
    await tick();
    expect(form.errors.x).to.equal('New must have at least 3 characters.');
    control('x').removeAttribute('minlength');
    $('v-validate').rules = 'max:1';
    expect(errorKeys(form, 'x')).to.deep.equal(['max']);
    $('v-validate').rules = '';
    control('x').type = 'email';
    expect(errorKeys(form, 'x')).to.deep.equal(['email']);
  });

  it('as a select loses its chosen option', async () => {
    const state = {};
    await mountForm(
      '<select name="x" required><option value="">None<option selected>a</select>',
      '',
      (element) => (element.state = state),
    );
    control('x').options[1].remove();
    await tick();
    expect(state.x.$error).to.deep.equal({ required: true });
  });

  it('as a lone box becomes a group', async () => {
    const form = await mountForm('<input type="checkbox" name="x" value="a" checked>');
    form.form.insertAdjacentHTML('afterbegin', '<input type="checkbox" name="x" value="b" checked>');
    await tick();
    expect([form.value.x, form.state.x.$modified]).to.deep.equal([['b', 'a'], false]);
  });

  it('as a control moves from one form to another', async () => {
    await mount(
      `<v-form id="a"><form>${field('x', { input: 'required' })}</form></v-form><v-form id="b"><form></form></v-form>`,
    );
    $('#b form').append($('v-validate'));
    await tick();
    expect([$('#a').state.$valid, $('#b').state.$invalid, $('v-validate').state.$invalid]).to.deep.equal([
      true,
      true,
      true,
    ]);
  });

  it('a row copied with cloneNode starts clean', async () => {
    const form = await mountForm(field('a', { input: 'required class="mine"' }));
    await submit();
    const copy = $('v-validate').cloneNode(true);
    Object.assign(copy.querySelector('input'), { name: 'b', value: 'x' });
    form.form.append(copy);
    await tick();
    expect([...control('b').classList]).to.have.members(['mine', 'vf-pristine', 'vf-valid', 'vf-untouched']);
    expect(control('b').getAttribute('aria-invalid')).to.equal(null);
    expect(control('b').getAttribute('aria-describedby'))
      .to.equal($$('v-field-messages')[1].id)
      .and.not.equal($$('v-field-messages')[0].id);
  });

  it('controls outside the form belong to the one that they name', async () => {
    await mount(`<v-form id="a"><form id="one"><input name="x" value="1"><input name="y" form="two" required></form></v-form>
      <v-form id="b"><form id="two"><input name="x" value="2"></form></v-form>${field('z', { wrapper: 'rules="min:2"', input: 'form="one"' })}`);
    await type('z', 'q');
    expect([$('#a').value, $('#b').value]).to.deep.equal([
      { x: '1', z: 'q' },
      { x: '2', y: '' },
    ]);
    expect([Object.keys($('#a').errors), $('v-validate').form.id]).to.deep.equal([['z'], 'one']);
    $('v-validate').remove();
    getStage().insertAdjacentHTML('beforeend', '<p><input name="late" form="one" required></p>');
    await tick();
    expect(Object.keys($('#a').errors)).to.deep.equal(['late']);
    control('late').required = false;
    await tick();
    expect($('#a').state.$valid).to.equal(true);
  });

  it('a form works in a shadow root and in a dialog', async () => {
    await mount(
      `<div></div><dialog><v-form><form method="dialog">${field('x', { input: 'required' })}<button id="go">Go</button></form></v-form></dialog>`,
    );
    const root = $('div').attachShadow({ mode: 'open' });
    root.innerHTML = `<v-form><form>${field('x', { input: 'required' })}</form></v-form>`;
    await type(root.querySelector('input'), 'a');
    expect([root.firstChild.state.x.$dirty, $('v-form').state.x.$dirty]).to.deep.equal([true, false]);
    $('dialog').showModal();
    await submit();
    expect([$('dialog').open, shown('x')]).to.deep.equal([true, 'x is required.']);
  });
});

describe('a value set by script', () => {
  const table = [
    ['<input name="x">', (x) => (x.value = 'a'), 'a'],
    ['<textarea name="x"></textarea>', (x) => x.setRangeText('a'), 'a'],
    ['<input name="x" type="number">', (x) => (x.valueAsNumber = 2), 2],
    ['<input name="x" type="number" value="1">', (x) => x.stepUp(), 2],
    ['<input name="x" type="date">', (x) => (x.valueAsDate = new Date(0)), '1970-01-01'],
    ['<input name="x" type="checkbox">', (x) => (x.checked = true), true],
    [boxes('x', 'checked', 'radio'), () => ($('#x-c').checked = true), 'c'],
    ['<select name="x"><option>a<option>b</select>', (x) => (x.selectedIndex = 1), 'b'],
    ['<select name="x"><option>a<option>b</select>', (x) => (x.options[1].selected = true), 'b'],
    ['<input name="x" type="hidden">', (x) => (x.value = 'a'), 'a'],
  ];
  for (const [html, set, value] of table) {
    it(`is noticed with no call from the page: ${set}`, async () => {
      const state = {};
      const form = await mountForm(html, '', (element) => (element.state = state));
      set(control('x'));
      await tick();
      expect([state.x.$modified, state.x.$dirty]).to.deep.equal([true, false]);
      expect(form.value.x).to.deep.equal(value);
    });
  }

  it('is noticed on an option that was added later', async () => {
    const state = {};
    await mountForm('<select name="x"><option>a</select>', '', (element) => (element.state = state));
    control('x').append(new Option('b'));
    await tick();
    control('x').options[1].selected = true;
    await tick();
    expect(state.x.$modified).to.equal(true);
  });

  it('has its native validity right on the next line', async () => {
    const form = await mountForm(field('x', { wrapper: 'rules="min:3"' }));
    const native = form.form;
    control('x').value = 'a';
    expect(native.checkValidity()).to.equal(false);
    control('x').value = 'abc';
    expect(native.checkValidity()).to.equal(true);
  });

  it('that bypasses even the setter, as autofill may, is read on pageshow and on submit', async () => {
    const form = await mountForm(field('x', { input: 'required' }));
    const fill = (text) => Reflect.set(HTMLInputElement.prototype, 'value', text, control('x'));
    fill('a');
    dispatchEvent(new PageTransitionEvent('pageshow'));
    await tick();
    expect(form.state.$valid).to.equal(true);
    fill('');
    const events = record(form, 'invalid-submit');
    await submit();
    expect(events).to.have.length(1);
  });
});

describe('awkward names', () => {
  it('may hide the members of the form', async () => {
    const names =
      'elements reset requestSubmit addEventListener submit id getAttribute setAttribute querySelectorAll closest contains parentElement parentNode children getRootNode isConnected matches localName lang noValidate'.split(
        ' ',
      );
    const form = await mountForm(
      `${names.map((name) => `<input name="${name}" id="i-${name}" required>`).join('')}<v-validate><input name="w"></v-validate>`,
    );
    const events = record(form, 'valid-submit', 'invalid-submit');
    form.requestSubmit();
    expect(Object.keys(form.errors)).to.deep.equal(names);
    form.setValues(Object.fromEntries(names.map((name) => [name, 'x'])));
    form.requestSubmit();
    expect(events.map(({ type }) => type)).to.deep.equal(['invalid-submit', 'valid-submit']);
    form.resetForm();
    expect(form.value.reset).to.equal('');
  });

  it('touch no prototype, and leave the flags right', async () => {
    const form = await mountForm(
      ['__proto__.x', '__proto__', 'constructor.prototype.y', 'toString', '$valid']
        .map((name) => `<input name="${name}" value="v" minlength="2">`)
        .join(''),
    );
    expect([{}.x, {}.y, form.state.$valid, form.state.$invalid]).to.deep.equal([undefined, undefined, false, true]);
    expect(form.value.constructor).to.deep.equal({ prototype: { y: 'v' } });
    expect(form.state.toString.$invalid).to.equal(true);
    expect(Object.keys(form.errors)).to.have.length(5);
    form.setValues(JSON.parse('{"__proto__": {"z": 1}, "a": {"__proto__": {"z": 1}}}'));
    expect({}.z).to.equal(undefined);
    expect(takeErrors().join()).to.include('"$valid"').and.include('"__proto__"').and.include('"__proto__.x"');
  });

  it('with a huge number take it for an id, and make no giant array', async () => {
    const form = await mountForm('<input name="rows.123456789" value="a"><input name="cols[123456789]" value="b">');
    expect(form.value).to.deep.equal({ rows: { 123456789: 'a' }, cols: { 123456789: 'b' } });
  });

  it('that claim the same place are reported', async () => {
    const form = await mountForm(
      '<input name="a.b" value="1"><input name="a" value="2"><input name="c" value="3"><input name="c.d" value="4">',
    );
    expect(form.value).to.deep.equal({ a: { b: '1' }, c: '3' });
    expect(takeErrors()).to.have.length(2);
  });
});

describe('marks', () => {
  it('$dirty, $modified, $touched and $focused each keep their own meaning', async () => {
    const form = await mountForm(field('x', { input: 'value="a"' }) + field('y'));
    const flags = ({ $dirty, $modified, $touched, $focused }) => [$dirty, $modified, $touched, $focused];
    await type('x', 'b');
    expect(flags(form.state.x)).to.deep.equal([true, true, false, true]);
    await retype('x', 'a');
    await press('Tab');
    expect(flags(form.state.x)).to.deep.equal([true, false, true, false]);
    expect(flags(form.state)).to.deep.equal([true, false, true, true]);
  });

  it('moving within a group does not touch it', async () => {
    const form = await mountForm(`${boxes('x')}<input name="y">`);
    await click('#x-a');
    await click($('#x-b').parentElement);
    $('#x-c').focus();
    await keys(' ');
    expect([form.state.x.$touched, form.value.x]).to.deep.equal([false, ['a', 'b', 'c']]);
    await blur();
    expect(form.state.x.$touched).to.equal(true);
  });

  it('an edit counts even if the page stops the event', async () => {
    const state = {};
    await mountForm(field('x'), '', (element) => (element.state = state));
    control('x').addEventListener('input', (event) => event.stopPropagation());
    await type('x', 'a');
    expect(state.x.$dirty).to.equal(true);
  });
});

describe('a control and its form', () => {
  it('part when its form attribute names another, whichever form is asked first', async () => {
    await mount('<v-form><form><input name="a" value="x"></form></v-form><v-form><form id="other"></form></v-form>');
    const [first, second] = $$('v-form');
    control('a').setAttribute('form', 'other');
    expect([second.value, first.value]).to.eql([{ a: 'x' }, {}]);
  });

  it("follow a change of the form's id", async () => {
    const form = await mount(
      '<v-form><form id="one"></form></v-form><input name="a" form="one"><input name="b" form="two">',
    );
    $('form').id = 'two';
    await tick();
    expect(form.value).to.eql({ b: '' });
  });

  it('keep the verdict of a nameless control when a name takes its id', async () => {
    const form = await mountForm('<v-validate rules="required"><input id="x"></v-validate>');
    $('form').insertAdjacentHTML('afterbegin', '<input name="x" value="named">');
    await tick();
    expect([form.value, form.state.x.$valid, form.state.$valid]).to.eql([{ x: 'named' }, true, false]);
  });

  it('keep a custom error that was set before they met', async () => {
    const form = await mountForm('');
    const input = Object.assign(document.createElement('input'), { name: 'a' });
    input.setCustomValidity('Early.');
    $('form').append(input);
    await tick();
    expect(form.errors).to.eql({ a: 'Early.' });
  });
});
