import 'v-form-elements';
import {
  $,
  click,
  control,
  expect,
  field,
  itWithFeatures,
  mount,
  mountForm,
  press,
  record,
  shown,
  slowRule,
  submit,
  takeErrors,
  tick,
  type,
} from '../support/page.js';

const plainForm = (html) => mount(`<form>${html}<button id="go" name="go" value="1">Go</button></form>`);

describe('<v-validate> as a form-associated element', () => {
  it('has the validity of its field, and adds nothing to FormData', async () => {
    const form = await plainForm(field('x', { wrapper: 'rules="min:3"', input: 'required' }));
    const wrapper = $('v-validate');
    expect([wrapper.form === form, wrapper.willValidate, wrapper.validity.valueMissing]).to.deep.equal([
      true,
      true,
      true,
    ]);
    await type('x', 'a');
    expect([wrapper.validity.customError, wrapper.validity.valueMissing, wrapper.matches(':invalid')]).to.deep.equal([
      true,
      false,
      true,
    ]);
    expect(wrapper.validationMessage)
      .to.equal('x must have at least 3 characters.')
      .and.equal(control('x').validationMessage);
    expect([...new FormData(form)]).to.deep.equal([['x', 'a']]);
  });

  it("gives the browser's own invalid event the state", async () => {
    await plainForm(field('x', { input: 'required' }));
    const events = record($('v-validate'), 'invalid');
    expect($('v-validate').checkValidity()).to.equal(false);
    expect(events[0].detail.state.$error).to.deep.equal({ required: true });
    expect(shown('x')).to.equal('');
  });

  it('focuses its control on reportValidity', async () => {
    await plainForm(field('x', { wrapper: 'rules="required"' }));
    expect([$('v-validate').reportValidity(), document.activeElement.name]).to.deep.equal([false, 'x']);
  });

  it('takes setCustomValidity', async () => {
    const form = await plainForm(field('x'));
    $('v-validate').setCustomValidity('No.');
    expect([form.checkValidity(), $('v-validate').state.$messages]).to.deep.equal([false, { custom: 'No.' }]);
    $('v-validate').setCustomValidity('');
    expect(form.checkValidity()).to.equal(true);
  });

  it('blocks a plain form, shows its message, and reads the other fields', async () => {
    const form = await plainForm(
      `<input name="password" value="a">${field('again', { wrapper: 'rules="confirmed:password"' })}`,
    );
    const events = record(form, 'submit');
    await submit();
    expect([events.length, shown('again'), form.noValidate, control('password').className]).to.deep.equal([
      0,
      'again must match password.',
      false,
      '',
    ]);
    await type('again', 'a');
    await press('Enter');
    expect(events).to.have.length(1);
  });

  it('holds a plain form until a pending check answers, then submits it once', async () => {
    const { rule, answer } = slowRule();
    const form = await plainForm(field('x', { input: 'value="a"' }));
    $('v-validate').rules = rule;
    await tick();
    expect(form.checkValidity()).to.equal(false);
    const events = record(form, 'submit');
    await submit();
    expect(events).to.have.length(0);
    await answer(true);
    expect(events.map(({ submitter }) => submitter.id)).to.deep.equal(['go']);
  });

  it('leaves the other controls of a plain form to the browser', async () => {
    const form = await plainForm(`<input name="bare" minlength="5" value="a">${field('x')}`);
    const events = record(form, 'submit');
    await submit();
    expect(events).to.have.length(1);
  });

  it('works with no form at all', async () => {
    const wrapper = await mount(field('x', { wrapper: 'rules="required"' }));
    expect(await wrapper.validate()).to.deep.equal({ valid: false, errors: ['x is required.'] });
    expect(shown('x')).to.equal('x is required.');
    await type('x', 'a');
    expect(wrapper.state.$valid).to.equal(true);
  });

  it('goes on working when a <v-form> takes over its form, and when that leaves', async () => {
    const form = await plainForm(field('x', { input: 'required' }));
    const host = form.appendChild(document.createElement('v-form'));
    await tick();
    expect([host.state.x.$invalid, form.noValidate]).to.deep.equal([true, true]);
    host.remove();
    await tick();
    expect([$('v-validate').state.$invalid, form.noValidate]).to.deep.equal([true, false]);
  });

  for (const [title, make] of [
    ['a plain form', plainForm],
    ['a <v-form>', mountForm],
  ]) {
    itWithFeatures(`validates a hidden input in ${title}, and sends the focus to the widget beside it`, async () => {
      await make(
        '<v-validate><input type="hidden" name="x" required><button type="button" id="widget">Pick</button><v-field-messages></v-field-messages></v-validate>',
      );
      const events = record($('form'), 'submit');
      $('#widget').onclick = () => (control('x').value = 'picked');
      await submit();
      expect([events.length, document.activeElement.id, shown('x')]).to.deep.equal([0, 'widget', 'x is required.']);
      await press('Enter');
      expect($('v-validate').state.$dirty).to.equal(true);
      await submit();
      expect(events).to.have.length(1);
    });
  }

  itWithFeatures('lets a text box in front of a hidden input speak for it', async () => {
    await mountForm(
      '<v-validate><input type="hidden" name="x" required><label>Town <input id="search"></label><v-field-messages></v-field-messages></v-validate>',
    );
    await submit();
    await type('#search', 'a');
    expect([$('#search').ariaInvalid, $('#search').ariaRequired, shown('x')]).to.deep.equal([
      'true',
      'true',
      'Town is required.',
    ]);
  });

  it('takes messages as JSON, and reports JSON that is broken', async () => {
    const form = await mountForm(field('x', { input: 'required' }));
    $('v-validate').messages = '{"required":"Mine"}';
    expect(form.errors.x).to.equal('Mine');
    $('v-validate').setAttribute('messages', '{required');
    expect(form.errors.x).to.equal('x is required.');
    expect(takeErrors()[0]).to.match(/"x": messages must be/);
  });

  it('inside a label leaves the label to the input', async () => {
    await mountForm('<label><span>Name</span> <v-validate><input name="x" required></v-validate></label>');
    await click('span');
    expect([document.activeElement.name, control('x').labels.length, $('v-form').errors.x]).to.deep.equal([
      'x',
      1,
      'Name is required.',
    ]);
  });

  it('with a name attribute leaves form.elements.x the control', async () => {
    const form = await plainForm(
      '<v-validate name="x" rules="required"><input name="search" value="a"><input name="x"></v-validate>',
    );
    expect(form.elements.x instanceof HTMLInputElement).to.equal(true);
    expect($('v-validate').state.$name).to.equal('x');
  });

  it('ties a loose label with auto-label', async () => {
    await mountForm('<v-validate auto-label><label>Town</label><input name="x" required></v-validate>');
    await click('label');
    expect([document.activeElement.name, $('v-form').errors.x]).to.deep.equal(['x', 'Town is required.']);
  });

  const names = [
    ['<v-validate label="Given"><label>Other <input name="x" required></label></v-validate>', 'Given'],
    ['<label for="i">Far away:</label><div><div><div><input id="i" name="x" required></div></div></div>', 'Far away'],
    [
      '<label>Pick <span aria-hidden="true">(*)</span><select name="x" required><option value="">None</select></label>',
      'Pick',
    ],
    ['<input name="x" aria-label="Spoken" required>', 'Spoken'],
    ['<p id="p">Pointed</p><input name="x" aria-labelledby="p" required>', 'Pointed'],
    [
      '<fieldset><legend>Size</legend><label><input type="radio" name="x" required>S</label><label><input type="radio" name="x">M</label></fieldset>',
      'Size',
    ],
    ['<input name="x" required>', 'x'],
  ];
  for (const [html, name] of names) {
    it(`calls a field "${name}" in its messages`, async () =>
      expect((await mountForm(html)).errors.x).to.equal(`${name} is required.`));
  }

  it('gives its verdict by validate(), and reveals its message', async () => {
    await mountForm(field('x', { wrapper: 'rules="required"' }));
    expect([await $('v-validate').validate(), shown('x')]).to.eql([
      { valid: false, errors: ['x is required.'] },
      'x is required.',
    ]);
  });

  describe('with a custom error and no field', () => {
    async function mountFailing() {
      const form = await mountForm('<fieldset><v-validate><canvas></canvas></v-validate></fieldset><input name="a">');
      $('v-validate').setCustomValidity('Sign here.');
      return form;
    }

    it('blocks a <v-form> as it does a plain one, which shows the error as its own', async () => {
      const form = await mountFailing();
      const submits = record(form, 'valid-submit');
      await submit();
      expect([submits.length, form.errors, shown($('v-field-messages'))]).to.eql([
        0,
        { '': 'Sign here.' },
        'Sign here.',
      ]);
      expect(await $('v-validate').validate()).to.eql({ valid: false, errors: ['Sign here.'] });
    });

    for (const [how, end] of Object.entries({
      cleared: () => $('v-validate').setCustomValidity(''),
      removed: () => $('v-validate').remove(),
      disabled: () => ($('fieldset').disabled = true),
    })) {
      it(`no longer blocks once it is ${how}`, async () => {
        const submits = record(await mountFailing(), 'valid-submit');
        await submit();
        end();
        await tick();
        await submit();
        expect(submits.length).to.equal(1);
      });
    }

    it('hands the error to a control that comes later', async () => {
      const form = await mountFailing();
      $('canvas').outerHTML = '<input name="b">';
      await tick();
      expect(form.errors).to.eql({ b: 'Sign here.' });
    });
  });
});
