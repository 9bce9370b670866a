import { configure, VForm } from 'v-form-elements';
import {
  $,
  blur,
  control,
  expect,
  field,
  getStage,
  itWithFeatures,
  mount,
  mountForm,
  onCleanup,
  record,
  retype,
  shown,
  sleep,
  submit,
  tick,
  type,
  typesOf,
  until,
} from '../support/page.js';

const FLAGS = {
  $valid: false,
  $invalid: true,
  $pending: false,
  $dirty: false,
  $pristine: true,
  $modified: false,
  $touched: false,
  $untouched: true,
  $focused: false,
  $submitted: false,
};

describe('state', () => {
  it('is a plain object with every flag, that JSON accepts', async () => {
    const form = await mountForm(field('email', { label: 'Email', input: 'required', wrapper: 'group="login"' }));
    const email = {
      $name: 'email',
      ...FLAGS,
      $required: true,
      $error: { required: true },
      $messages: { required: 'Email is required.' },
      $warnings: {},
    };
    expect(JSON.parse(JSON.stringify(form.state))).to.deep.equal({
      ...FLAGS,
      $submitting: false,
      $submitCount: 0,
      $submittedState: {},
      $groups: { login: FLAGS },
      $error: { email },
      $messages: { email: email.$messages },
      email,
    });
    expect(form.state.email).to.equal($('v-validate').state).and.equal(form.state.$error.email);
  });

  it('lists every failing rule, but only "required" for an empty required field', async () => {
    const form = await mountForm(
      field('x', { wrapper: 'rules="min:3|numeric|confirmed:y"', input: 'required' }) +
        field('y', { input: 'value="1"' }),
    );
    expect(form.state.x.$error).to.deep.equal({ required: true });
    await type('x', 'a');
    expect(Object.keys(form.state.x.$error)).to.deep.equal(['min', 'numeric', 'confirmed']);
    expect(form.errorBag.x).to.have.length(3);
  });

  it("is written into the host's object, and only what changed", async () => {
    const writes = [];
    const watched = (target, path) =>
      new Proxy(target, {
        get: (object, key) =>
          typeof object[key] === 'object' ? watched(object[key], `${path}${String(key)}.`) : object[key],
        set: (object, key, value) => (writes.push(path + key), Reflect.set(object, key, value)),
      });
    const state = { mine: 1 };
    await mountForm(
      field('x', { input: 'minlength="3"' }) + field('y'),
      '',
      (form) => (form.state = watched(state, '')),
    );
    await type('x', 'a');
    writes.length = 0;
    await type('x', 'b');
    expect(writes).to.deep.equal([]);
    await type('x', 'c');
    expect(writes).to.have.members(['x.$valid', 'x.$invalid', '$valid', '$invalid']);
    expect([state.mine, state.$valid]).to.deep.equal([1, true]);
  });

  it('moves whole into an object that is assigned later', async () => {
    const form = await mountForm(field('x', { input: 'required', wrapper: 'group="g"' }));
    await submit();
    const before = JSON.parse(JSON.stringify(form.state));
    const state = (form.state = { gone: { $name: 'gone' } });
    await tick();
    expect(state).to.deep.equal(before);
  });

  it('has the flags of groups, from the attribute and from named fieldsets', async () => {
    const form = await mountForm(
      `<fieldset name="address">${field('a', { input: 'required', wrapper: 'group="one two"' })}<input name="b"></fieldset>`,
    );
    expect(Object.keys(form.state.$groups)).to.have.members(['one', 'two', 'address']);
    await type('b', 'x');
    expect([
      form.state.$groups.address.$dirty,
      form.state.$groups.one.$dirty,
      form.state.$groups.one.$invalid,
    ]).to.deep.equal([true, false, true]);
    $('v-validate').remove();
    expect([Object.keys(form.state.$groups), form.state.$groups.address.$valid]).to.deep.equal([['address'], true]);
  });

  itWithFeatures('takes properties that were set before the upgrade', async () => {
    const template = document.createElement('template');
    template.innerHTML = `<v-form><form>${field('x')}</form></v-form>`;
    const form = template.content.firstChild;
    const state = {};
    Object.assign(form, { state, value: { x: 'a' }, initialTouched: true });
    form.querySelector('v-validate').rules = { min: 2 };
    const events = record(form, 'valid', 'invalid');
    expect(form instanceof VForm).to.equal(false);
    getStage().append(form);
    await tick();
    expect([state.x.$error, state.x.$touched, state.x.$modified, typesOf(events)]).to.deep.equal([
      { min: true },
      true,
      false,
      ['invalid'],
    ]);
  });

  it('is drawn by the time that updateComplete resolves', async () => {
    await mountForm(field('x', { input: 'required' }));
    $('v-field-messages').show = 'always';
    await $('v-field-messages').updateComplete;
    expect(control('x').ariaInvalid).to.equal('true');
  });

  it("keeps Lit's update cycle, for a controller that is added before the element is connected", async () => {
    const element = document.createElement('v-validate');
    const log = [];
    element.addController({ hostUpdated: () => log.push(element.label) === 1 && element.requestUpdate() });
    element.label = 'first';
    void element.updateComplete.then(() => log.push('complete'));
    await tick();
    expect(log).to.deep.equal([]);

    getStage().append(element);
    await tick();
    element.remove();
    getStage().append(element);
    element.label = 'second';
    await element.updateComplete;
    expect(log).to.deep.equal(['first', 'first', 'complete', 'second']);
  });

  it('knows of a control that had the focus before it was a field', async () => {
    const form = await mountForm(field('x'));
    form.form.appendChild(Object.assign(document.createElement('input'), { name: 'y' })).focus();
    expect(form.state.y.$focused).to.equal(true);
  });

  it('gives a verdict on a form that was never in the document', async () => {
    const form = Object.assign(document.createElement('v-form'), {
      innerHTML: `<form>${field('x', { wrapper: 'rules="required"' })}</form>`,
    });
    expect((await form.validate()).errors).to.deep.equal({ x: 'x is required.' });
  });

  it('survives leaving the document and coming back', async () => {
    const form = await mountForm(field('x', { input: 'minlength="2"' }));
    await type('x', 'a');
    form.remove();
    await tick();
    getStage().append(form);
    await tick();
    expect([form.state.x.$dirty, form.state.x.$invalid]).to.deep.equal([true, true]);
    await type('x', 'b');
    expect(form.state.$valid).to.equal(true);
  });
});

describe('events', () => {
  it('valid and invalid tell the first verdict and each flip, and do not bubble', async () => {
    let ofForm, ofField;
    const form = await mountForm(
      field('x', { input: 'required' }) + field('y', { input: 'required' }),
      '',
      (element) => {
        ofForm = record(element, 'valid', 'invalid');
        ofField = record($('v-validate'), 'valid', 'invalid');
      },
    );
    await type('x', 'ab');
    expect([typesOf(ofField), typesOf(ofForm)]).to.deep.equal([['invalid', 'valid'], ['invalid']]);
    await type('y', 'a');
    await retype('x', '');
    expect([typesOf(ofField), typesOf(ofForm)]).to.deep.equal([
      ['invalid', 'valid', 'invalid'],
      ['invalid', 'valid', 'invalid'],
    ]);
    expect(ofForm[0].detail.state).to.equal(form.state);
    expect(ofField[0].detail.state).to.equal(form.state.x);
  });

  it('state-change comes once a batch with the changed names, and bubbles', async () => {
    await mountForm(field('x') + field('y') + field('z'));
    const events = record(getStage(), 'state-change');
    control('x').value = control('y').value = 'a';
    await tick();
    expect(events.map(({ detail, composed }) => [detail.changed.sort(), composed])).to.deep.equal([[['x', 'y'], true]]);
  });

  it('value-change waits for the debounce, and has the latest values', async () => {
    const form = await mountForm(field('x'), 'debounce="60"');
    const events = record(getStage(), 'value-change');
    for (const text of ['a', 'ab']) {
      control('x').value = text;
      await form.settled;
    }
    expect(events).to.have.length(0);
    await sleep(150);
    expect(events.map(({ detail }) => detail.values)).to.deep.equal([{ x: 'ab' }]);
  });
});

describe('an event that is read later', () => {
  it('has the values of its own moment', async () => {
    const form = await mountForm('<input name="a"><input name="rows[0].b" value="b">', 'debounce="0"');
    const events = record(form, 'value-change');
    const steps = [
      () => form.setValues({ a: '1' }),
      () => form.form.insertAdjacentHTML('beforeend', '<input name="rows[1].b"><input name="c.d">'),
      () => form.form.replaceChildren(),
      () => form.setValues({ a: '2' }),
    ];
    const expected = [];
    for (const step of steps) {
      step();
      expected.push(form.value);
      await until(() => events.length === expected.length);
    }
    expect(events.map(({ detail }) => detail.values)).to.deep.equal(expected);
  });
});

describe('styling', () => {
  it('sets classes and custom states on the form, the wrapper and the control', async () => {
    const form = await mountForm(field('x', { input: 'class="mine" minlength="2"' }));
    expect(control('x').className).to.equal('mine vf-pristine vf-valid vf-untouched');
    await type('x', 'a');
    expect($('v-validate').matches(':state(invalid):state(dirty):not(:state(user-invalid), :state(valid))')).to.equal(
      true,
    );
    await submit();
    await blur();
    const states = ['dirty', 'invalid', 'touched', 'submitted', 'user-invalid'];
    expect([...control('x').classList]).to.have.members([
      'mine',
      ...states.map((name) => `vf-${name}`),
      'vf-invalid-minlength',
    ]);
    expect([...$('v-validate').classList]).to.include.members(states.map((name) => `vf-field-${name}`));
    expect([...form.classList]).to.have.members(states.map((name) => `vf-form-${name}`));
    for (const element of [form, $('v-validate')])
      expect(element.matches(states.map((name) => `:state(${name})`).join(''))).to.equal(true);
  });

  it('brings its classes back when the host rewrites className', async () => {
    const form = await mountForm(field('x'));
    for (const element of [form, $('v-validate'), control('x')]) element.className = 'theirs';
    await tick();
    expect(control('x').className).to.equal('theirs vf-pristine vf-valid vf-untouched');
    expect([form.matches('.theirs.vf-form-valid'), $('v-validate').matches('.theirs.vf-field-valid')]).to.deep.equal([
      true,
      true,
    ]);
  });

  it('keeps its marks in a large form, whether the host rewrites them during a batch or after it', async () => {
    const rows = Array.from({ length: 50 }, (_, at) => field(`f${at}`, { input: 'required' }));
    const form = await mountForm(rows.join(''));
    // A host that renders at once when the state is written, as signals do.
    const render = (state, key, value) => {
      if (key === '$submitted' && value) control('f0').className = 'during';
      return Reflect.set(state, key, value);
    };
    form.state = new Proxy({}, { set: render });
    await submit();
    expect(control('f0').matches('.during.vf-submitted')).to.equal(true);

    form.setTouched(true);
    control('f1').className = 'after';
    control('f2').removeAttribute('aria-invalid');
    control('f3').closest('v-validate').lastChild.id = 'theirs';
    await tick();
    const described = document.getElementById(control('f3').getAttribute('aria-describedby'));
    expect([control('f1').matches('.after.vf-touched'), control('f2').ariaInvalid, shown(described)]).to.deep.equal([
      true,
      'true',
      'f3 is required.',
    ]);
  });

  it('renames classes through configure, in forms that are already there', async () => {
    const form = await mount(`<v-form><form>${field('x')}</form></v-form>`);
    onCleanup(() => configure({ classes: { form: undefined, input: undefined } }));
    configure({ classes: { form: 'f-', input: { valid: 'is-valid good', pristine: '' } } });
    await tick();
    expect([form.className, control('x').className]).to.deep.equal([
      'f-pristine f-valid f-untouched',
      'is-valid good vf-untouched',
    ]);
  });
});
