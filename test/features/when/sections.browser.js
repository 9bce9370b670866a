import 'v-form-elements';
import {
  $,
  $$,
  click,
  control,
  expect,
  mountForm,
  record,
  retype,
  submit,
  takeErrors,
  tick,
  type,
} from '../../support/page.js';

const visible = () => $$('[data-vf-when]').map((section) => section.checkVisibility());

describe('data-vf-when', () => {
  it('stays hidden when a script rewrites its attributes, and then shows with the new style', async () => {
    await mountForm('<input type="checkbox" name="gift"><div data-vf-when="gift" style="display: flex">Note</div>');
    $('div').removeAttribute('hidden');
    $('div').setAttribute('style', 'display: grid');
    await tick();
    expect([visible(), $('div').hidden]).to.deep.equal([[false], true]);
    await click('gift');
    expect([visible(), $('div').style.cssText]).to.deep.equal([[true], 'display: grid;']);
  });

  it('hides a section and disables its controls, and gives back what was typed', async () => {
    const form = await mountForm(
      '<input type="checkbox" name="gift"><div data-vf-when="gift" style="display: flex"><input name="note" required><input name="off" disabled></div>',
    );
    const posted = () => [...new FormData(form.form).keys()];
    expect([visible(), form.value, form.state.$valid, posted()]).to.deep.equal([[false], { gift: false }, true, []]);
    await click('gift');
    expect([$('div').style.display, form.state.$valid, control('off').disabled]).to.deep.equal(['flex', false, true]);
    await type('note', 'Hi');
    await click('gift');
    expect([form.value, posted()]).to.deep.equal([{ gift: false }, []]);
    await click('gift');
    expect(form.value).to.deep.equal({ gift: true, note: 'Hi' });
  });

  for (const [markup, holds, fails] of [
    ['<input name="x" type="checkbox" checked>', 'x=on && x=true', 'x=off'],
    ['<select name="x" data-vf-as="boolean"><option>no<option>yes</select>', 'x=no && x=false', 'x=yes'],
    ['<input name="x" type="number" step="any" value="1.50">', 'x=1.50 && x=1.5', 'x=15 || x=on'],
    ['<input name="x" type="number">', 'x!=a', 'x=0 || x=a'],
    ['<input name="x" type="date" data-vf-as="date" value="2030-01-31">', 'x=2030-01-31', 'x=2030-02-01'],
    ['<input name="x" value="1.50">', 'x=1.50', 'x=1.5'],
  ])
    it(`compares with what the control has in ${markup}`, async () => {
      await mountForm(`${markup}<p data-vf-when="${holds}">Yes</p><p data-vf-when="${fails}">No</p>`);
      expect(visible()).to.deep.equal([true, false]);
    });

  for (const [condition, holds] of [
    ['a', true],
    ['empty', false],
    ['spaces', false],
    ['!empty', true],
    ['a=x', true],
    ['a = y, x', true],
    ['a!=x', false],
    ['empty!=x', true],
    ['n=2', true],
    ['tags=q', true],
    ['tags[]!=p,r', true],
    ['land=New Zealand', true],
    ['land=\'a|b\',"New Zealand"', true],
    ['a=y || (n && !(empty))', true],
    ['a && empty', false],
    ['user.ok', false],
  ]) {
    it(`${condition} ${holds ? 'holds' : 'does not hold'}`, async () => {
      await mountForm(
        `<input name="a" value="x"><input name="empty"><input name="spaces" value=" "><input name="n" type="number" value="2"><input name="land" value="New Zealand">
        <input type="checkbox" name="tags[]" value="p"><input type="checkbox" name="tags[]" value="q" checked>
        <input type="hidden" name="user[ok]" value="0"><input type="checkbox" name="user[ok]" value="1"><p data-vf-when="${condition.replaceAll('"', '&quot;')}">Shown</p>`,
      );
      expect(visible()).to.deep.equal([holds]);
    });
  }

  for (const [condition, words] of [
    ['a==x', 'unexpected'],
    ['a=x &', 'unexpected "&"'],
    ['a=', 'unexpected "a="'],
    ['', 'unexpected end'],
    ['gone', '"gone", which does not exist'],
    ['!x', 'contradicts itself'],
  ]) {
    it(`"${condition}" is reported once, and hides nothing and passes nothing`, async () => {
      const form = await mountForm(
        `<input name="a"><p data-vf-when="${condition}"><input name="x" value="1" minlength="2"></p>`,
      );
      await type('a', 'bc');
      const errors = takeErrors();
      expect([visible(), form.state.$valid, errors.length, errors[0]?.includes(words)]).to.deep.equal([
        [true],
        false,
        1,
        true,
      ]);
    });
  }

  it('takes a hidden field for one with no answer, in any order', async () => {
    const form = await mountForm(
      '<p data-vf-when="b"><input name="c" required></p><p data-vf-when="a"><input name="b" value="1"></p><input name="a">',
    );
    expect(visible()).to.deep.equal([false, false]);
    form.setValues({ a: '1' });
    expect([visible(), form.errors]).to.deep.equal([[true, true], { c: 'c is required.' }]);
  });

  it('lets two fields hide each other', async () => {
    const form = await mountForm('<p data-vf-when="!b"><input name="a"></p><p data-vf-when="!a"><input name="b"></p>');
    await type('a', 'x');
    expect(visible()).to.deep.equal([true, false]);
    await retype('a', '');
    expect(visible()).to.deep.equal([true, true]);
    form.setValues({ a: 'x', b: 'y' });
    expect(visible().filter(Boolean)).to.have.length(1);
  });

  it('lets controls of one name stand in for each other', async () => {
    const form = await mountForm(
      '<input name="land"><label data-vf-when="land=US">State <select name="area" required><option></option><option>Ohio</option></select></label><label data-vf-when="land!=US">Region <input name="area" value="Kent"></label>',
    );
    expect(form.value).to.deep.equal({ land: '', area: 'Kent' });
    await type('land', 'US');
    expect([form.value, form.errors]).to.deep.equal([{ land: 'US', area: '' }, { area: 'State is required.' }]);
  });

  const byLand = (zip, postcode) =>
    `<input name="land"><div data-vf-when="land=US">${zip}</div><div data-vf-when="land!=US">${postcode}</div>`;
  const code = (label, attributes = '') => `<label>${label} <input name="code" value="AB1" ${attributes}></label>`;
  const wrapped = (rules, html) => `<v-validate rules="${rules}">${html}</v-validate>`;

  for (const [where, html] of Object.entries({
    wrappers: byLand(wrapped('digits:5', code('ZIP')), wrapped('min:5', code('Postcode'))),
    attributes: byLand(
      code('Code', 'data-vf-rules="digits:5" data-vf-label="ZIP"'),
      code('Postcode', 'data-vf-rules="min:5"'),
    ),
    'one wrapper': byLand(wrapped('digits:5', code('ZIP')), code('Postcode', 'minlength="5"')),
  })) {
    it(`judges an alternative by its own rules and label, given in ${where}`, async () => {
      const form = await mountForm(html, 'auto-messages show="always"');
      const seen = () =>
        $$('v-field-messages')
          .filter((each) => !each.closest('[hidden]'))
          .map(({ shadowRoot }) => shadowRoot.textContent)
          .filter(Boolean);
      expect(seen()).to.deep.equal(['Postcode must have at least 5 characters.']);
      await type('land', 'US');
      expect([seen(), Object.keys(form.state.code.$error)]).to.deep.equal([[form.errors.code], ['digits']]);
      expect(form.errors.code).to.match(/^ZIP /);
    });
  }

  it('converts by the alternative that shows', async () => {
    const form = await mountForm(byLand('<input name="code" value="1" data-vf-as="number">', code('Postcode')));
    expect([form.value.code, form.state.$valid]).to.deep.equal(['AB1', true]);
    await type('land', 'US');
    expect(form.value.code).to.equal(1);
  });

  it('keeps the rules of one wrapper around both alternatives', async () => {
    const form = await mountForm(
      `<input name="land">${wrapped('min:5', `<p data-vf-when="land">${code('ZIP')}</p><p data-vf-when="!land">${code('Postcode')}</p>`)}`,
    );
    expect(form.errors.code).to.equal('Postcode must have at least 5 characters.');
    await type('land', 'US');
    expect(form.errors.code).to.equal('ZIP must have at least 5 characters.');
  });

  const AREA = byLand('<select name="area"><option>Iowa<option>Ohio</select>', '<input name="area" value="Kent">');
  const RECORDS = [
    { land: 'US', area: 'Ohio' },
    { area: 'Fife', land: 'UK' },
  ];
  const inUse = () => $('[name=area]:enabled').value;

  for (const [way, give] of Object.entries({
    setValues: (form, values) => form.setValues(values),
    resetForm: (form, values) => form.resetForm({ values }),
    initialValues: (form, values) => (form.initialValues = values),
    value: (form, values) => (form.value = { ...values }),
  })) {
    it(`gives a record's value to the alternative that the record shows, by ${way}`, async () => {
      const form = await mountForm(AREA);
      for (const values of RECORDS) {
        give(form, values);
        await form.settled;
        expect([form.value, inUse()]).to.deep.equal([values, values.area]);
      }
    });
  }

  it('starts an alternative from the initial values, unmodified', async () => {
    for (const values of [...RECORDS, { land: 'US' }, {}]) {
      const form = await mountForm(AREA, '', (element) => (element.initialValues = values));
      const area = values.area ?? (values.land ? 'Iowa' : 'Kent');
      expect([form.value.area, inUse(), form.state.$modified]).to.deep.equal([area, area, false]);
    }
  });

  it('resets each alternative to its own default', async () => {
    const form = await mountForm(AREA);
    await type('land', 'US');
    form.resetForm();
    expect([form.value.area, form.state.$modified]).to.deep.equal(['Kent', false]);
    form.resetForm({ values: { land: 'US' } });
    expect([form.value.area, form.state.$modified]).to.deep.equal(['Iowa', false]);
  });

  it('takes an alternative that comes later', async () => {
    const form = await mountForm(byLand(code('ZIP'), ''));
    $$('div[data-vf-when]')[1].innerHTML = '<input name="code" value="late">';
    expect(form.value.code).to.equal('late');
  });

  it('gives an alternative the error that a server has for its place', async () => {
    const form = await mountForm(byLand(code('ZIP'), code('Postcode')));
    form.setErrors({ 'code.1': 'Unknown.' });
    expect(form.errors).to.deep.equal({ code: 'Unknown.' });
  });

  it('does not let the wrapper of a hidden box block for an old error', async () => {
    const box = (rules) => wrapped(rules, '<input name="x">');
    const form = await mountForm(
      `<input name="a" value="1"><p data-vf-when="a">${box('required')}</p>${box('')}${box('')}`,
    );
    expect($('form').checkValidity()).to.equal(false);
    control('a').value = '';
    await form.settled;
    expect([form.state.$valid, $('form').checkValidity()]).to.deep.equal([true, true]);
  });

  it('works on an option, and on a control that comes later or that a script disables meanwhile', async () => {
    const form = await mountForm(
      '<input name="a"><select name="s" required><option></option><option data-vf-when="a" selected>x</option></select><p data-vf-when="a"><input name="locked"></p>',
    );
    $('p').insertAdjacentHTML('beforeend', '<input name="late" required>');
    control('locked').disabled = true;
    expect(Object.keys(form.errors)).to.deep.equal(['s']);
    await type('a', 'x');
    expect([Object.keys(form.errors), control('locked').disabled]).to.deep.equal([['late'], true]);
  });

  it('keeps a hidden value in a bound model and out of a submit, and follows a reset', async () => {
    const model = { a: 'x', b: 2 };
    const form = await mountForm(
      '<input name="a"><p data-vf-when="a"><input name="b"></p>',
      '',
      (host) => (host.value = model),
    );
    const events = record(form, 'valid-submit');
    await retype('a', '');
    await submit();
    expect([form.value, events[0].detail.values]).to.deep.equal([{ a: '', b: 2 }, { a: '' }]);
    form.resetForm();
    await tick();
    expect([visible(), control('b').value]).to.deep.equal([[true], '2']);
  });

  it('leaves an element as it was when the attribute goes', async () => {
    await mountForm('<input name="a"><p data-vf-when="a"><input name="b"></p>');
    $('p').removeAttribute('data-vf-when');
    await tick();
    expect([$('p').getAttributeNames(), control('b').disabled]).to.deep.equal([[], false]);
  });

  it('may ask about a value that has no control', async () => {
    const sections = ['admin', 'role=x,y', 'tags=a'].map(
      (when, at) => `<p data-vf-when="${when}"><input name="f${at}"></p>`,
    );
    const form = await mountForm(
      sections.join(''),
      '',
      (host) => (host.initialValues = { admin: false, role: 'x', tags: [] }),
    );
    expect(visible()).to.eql([false, true, false]);
    form.setValues({ admin: true, role: 'z', tags: ['a'] });
    expect(visible()).to.eql([true, false, true]);
  });
});
