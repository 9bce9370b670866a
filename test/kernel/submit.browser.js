import 'v-form-elements';
import {
  $,
  blur,
  click,
  control,
  errorKeys,
  expect,
  field,
  getStage,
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
  typesOf,
} from '../support/page.js';

const required = (name) => field(name, { input: 'required' });

function deferred() {
  const result = {};
  result.promise = new Promise((resolve, reject) => Object.assign(result, { resolve, reject }));
  return result;
}

describe('submitting', () => {
  it('reveals what is hidden until found around the first error, and tells the page', async () => {
    const form = await mountForm(`<div hidden="until-found"><p hidden="until-found">${required('a')}</p></div>`);
    const events = record(form, 'beforematch');
    await submit();
    expect([document.activeElement.name, events.length]).to.deep.equal(['a', 2]);
  });

  it("an invalid form runs none of the page's listeners, and focuses the first error in document order", async () => {
    const form = await mountForm(`${required('b')}<p hidden><input name="hidden" required></p>`);
    form.form.insertAdjacentHTML(
      'afterbegin',
      `<p hidden><input name="unseen" required></p><details>${required('a')}</details>`,
    );
    const events = record(form, 'submit', 'valid-submit', 'invalid-submit');
    form.form.addEventListener('submit', (event) => events.push(event), true);
    await submit();
    expect([
      typesOf(events),
      document.activeElement.name,
      form.state.$submitCount,
      form.state.a.$submitted,
    ]).to.deep.equal([['invalid-submit'], 'a', 1, true]);
    expect(events[0].detail.errors.b).to.equal('b is required.');
    expect(events[0].detail.values.b).to.equal('');
  });

  it('a valid form fires valid-submit, then the native submit once', async () => {
    const form = await mountForm(
      `${field('n', { input: 'type="number" value="2"' })}<button id="save" name="act" value="save">Save</button>`,
    );
    const events = record(getStage(), 'submit', 'valid-submit');
    await click('#save');
    expect(typesOf(events)).to.deep.equal(['valid-submit', 'submit']);
    const { values, formData, submitter } = events[0].detail;
    expect([values, [...formData], submitter.id, form.form.noValidate]).to.deep.equal([
      { n: 2 },
      [
        ['n', '2'],
        ['act', 'save'],
      ],
      'save',
      true,
    ]);
  });

  it('requestSubmit passes its submitter on', async () => {
    const form = await mountForm(field('x'));
    const events = record(form, 'valid-submit');
    form.requestSubmit($('#go'));
    expect(events.map(({ detail }) => detail.submitter.id)).to.deep.equal(['go']);
  });

  it('cancelling valid-submit stops the native submit', async () => {
    const form = await mountForm(field('x'));
    form.addEventListener('valid-submit', (event) => event.preventDefault());
    const events = record(form, 'submit');
    await submit();
    expect(events).to.have.length(0);
  });

  it('a rule that resolves at once still submits, once, with the submitter', async () => {
    const form = await mountForm(
      `${field('x', { wrapper: 'validate-on="submit"' })}<button id="save" name="act" value="save">Save</button>`,
    );
    $('v-validate').rules = async () => true;
    const events = record(form, 'submit');
    await click('#save');
    await form.settled;
    expect([events.map(({ submitter }) => submitter.value), form.state.$submitCount]).to.deep.equal([['save'], 1]);
  });

  it('a check that fails while a submit waits ends in invalid-submit, and a reset ends the wait', async () => {
    const { rule, answer } = slowRule();
    const form = await mountForm(field('x'));
    $('v-validate').rules = rule;
    const events = record(form, 'valid-submit', 'invalid-submit');
    await submit();
    await answer('No');
    expect([typesOf(events), document.activeElement.name]).to.deep.equal([['invalid-submit'], 'x']);
    await type('x', 'a');
    await submit();
    form.resetForm();
    await answer(true);
    expect(events).to.have.length(1);
  });

  it('waitUntil holds $submitting and ignores further submits', async () => {
    const form = await mountForm(field('x'));
    const save = deferred();
    const events = record(form, 'submit', 'valid-submit');
    form.addEventListener('valid-submit', ({ detail }) => detail.waitUntil(save.promise));
    await submit();
    await submit();
    expect([
      typesOf(events),
      form.state.$submitting,
      form.state.$submitCount,
      form.matches(':state(submitting)'),
    ]).to.deep.equal([['valid-submit'], true, 1, true]);
    expect($('v-validate').matches(':state(submitting)')).to.equal(true);
    save.resolve();
    await tick();
    expect([form.state.$submitting, form.matches(':state(submitting)')]).to.deep.equal([false, false]);
  });

  it('a rejected waitUntil frees the form, is reported, and loses nothing', async () => {
    const form = await mountForm(field('x'));
    form.addEventListener('valid-submit', ({ detail }) => detail.waitUntil(Promise.reject(new Error('offline'))));
    await type('x', 'kept');
    await submit();
    expect([form.state.$submitting, control('x').value]).to.deep.equal([false, 'kept']);
    expect(takeErrors()[0]).to.include('offline');
  });

  it('$submitting does not stick on a page that Back brings back', async () => {
    const form = await mountForm(field('x'));
    form.addEventListener('valid-submit', ({ detail }) => detail.waitUntil(deferred().promise));
    await submit();
    dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }));
    expect(form.state.$submitting).to.equal(false);
  });

  it('a submit that our own write sets off waits for the new verdict', async () => {
    const form = await mountForm(
      field('x', { wrapper: 'rules="max:1"', input: 'onchange="this.form.requestSubmit()"' }),
    );
    const events = record(form, 'valid-submit', 'invalid-submit');
    form.setValues({ x: 'long' });
    await form.settled;
    expect(typesOf(events)).to.deep.equal(['invalid-submit']);
  });

  it('formnovalidate skips all checks', async () => {
    const form = await mountForm(`${required('x')}<button id="draft" formnovalidate>Draft</button>`);
    const events = record(form, 'submit', 'valid-submit', 'invalid-submit');
    await click('#draft');
    expect([typesOf(events), shown('x')]).to.deep.equal([['submit'], '']);
  });

  it('$submittedState is a copy made at the attempt', async () => {
    const form = await mountForm(required('x'));
    await submit();
    await type('x', 'a');
    const { $submittedState } = form.state;
    expect([
      $submittedState.$invalid,
      $submittedState.x.$error,
      $submittedState.$submitCount,
      form.state.$valid,
    ]).to.deep.equal([true, { required: true }, 1, true]);
  });

  for (const [attribute, html, bubbles] of [
    ['', '<input name="x" required>', 1],
    ['novalidate', '<input name="x" required>', 0],
    ['', required('x'), 0],
  ]) {
    it(`the browser's bubble ${bubbles ? 'shows' : 'does not show'} for <form ${attribute}>${html.slice(0, 12)}`, async () => {
      await mount(`<v-form><form ${attribute}>${html}<button id="go">Go</button></form></v-form>`);
      const reports = record(control('x'), 'invalid');
      await submit();
      expect([reports.length, document.activeElement.name]).to.deep.equal([bubbles, 'x']);
    });
  }
});

describe('which form it uses', () => {
  it('the one around it', async () => {
    const form = await mount(
      `<form><input name="before" value="1"><v-form>${required('x')}</v-form><button id="go">Go</button></form>`,
    );
    await submit();
    expect([form.form === $('form'), shown('x'), form.value.before]).to.deep.equal([true, 'x is required.', '1']);
  });

  it('one of its own, with Enter, buttons and FormData, moving no node', async () => {
    const form = await mount(
      `<v-form>${required('x')}<button id="go" name="go" value="1">Go</button><button type="reset" id="clear">Clear</button></v-form>`,
    );
    const events = record(form, 'valid-submit', 'invalid-submit');
    expect([$('v-validate').parentNode === form, $('v-validate').form === form.form]).to.deep.equal([true, true]);
    await submit();
    await type('x', 'a');
    await press('Enter');
    expect(typesOf(events)).to.deep.equal(['invalid-submit', 'valid-submit']);
    expect([...events[1].detail.formData]).to.deep.equal([
      ['x', 'a'],
      ['go', '1'],
    ]);
    form.insertAdjacentHTML('afterbegin', '<input name="late" value="b">');
    await click('#clear');
    expect(form.value).to.deep.equal({ x: '', late: 'b' });
    const late = control('late');
    late.remove();
    await tick();
    expect(late.outerHTML).to.equal('<input name="late" value="b">');
  });

  it('not one that has a <v-form> already', async () => {
    const form = await mount(`<v-form><form>${required('x')}<v-form id="second"></v-form></form></v-form>`);
    expect([form.state.x.$invalid, $('#second').form]).to.deep.equal([true, null]);
    form.remove();
    await tick();
    expect(takeErrors().map((text) => text.includes('only one <v-form>'))).to.deep.equal([true]);
  });

  it('not a second one inside it, and it names the rules that go unchecked there', async () => {
    const ruled = (name) => `<input name="${name}" data-vf-rules="required">`;
    const form = await mount(`<v-form><form>${ruled('a')}</form><form method="dialog"><input name="b"></form>
      <v-form><form>${ruled('c')}</form></v-form></v-form>`);
    expect(takeErrors()).to.deep.equal([]);
    form.insertAdjacentHTML('beforeend', `<form>${ruled('d')}</form>`);
    await tick();
    expect(takeErrors().map((text) => /"d".*second <form>/.test(text))).to.deep.equal([true]);
    expect(form.value).to.deep.equal({ a: '' });
  });

  it('one that arrives later', async () => {
    const form = await mount('<v-form></v-form>');
    form.innerHTML = `<form id="real">${required('x')}</form>`;
    await tick();
    expect([
      form.form.id,
      form.querySelectorAll('form').length,
      form.state.$invalid,
      $('v-validate').form.id,
    ]).to.deep.equal(['real', 1, true, 'real']);
  });
});

describe('validate() of a group', () => {
  const outcome = (promise) => promise.then(({ valid }) => valid, String);

  it('rejects for one that the form lacks, but not for a list with no rows', async () => {
    const form = await mountForm('<input name="a">', '', (element) => (element.initialValues = { rows: [] }));
    expect(await outcome(form.validate('nope.*'))).to.equal('RuleError: Field "nope.*": the form has no such field.');
    expect(await outcome(form.validate('rows.*'))).to.equal(true);
  });

  for (const [how, group] of Object.entries({
    fieldsets: (name, input) => `<fieldset name="${name}">${input}</fieldset>`,
    wrappers: (name, input) => `<v-validate group="${name}">${input}</v-validate>`,
  }))
    it(`checks a name that is in two ${how}`, async () => {
      const form = await mountForm(
        group('one', '<input name="e" value="a">') + group('two', '<input name="e" required>'),
      );
      expect([await outcome(form.validate('two.*')), await outcome(form.validate('two.e'))]).to.eql([false, false]);
      await type($('[required]'), 'b');
      expect(await outcome(form.validate('two.*'))).to.equal(true);
    });
});

describe('server errors', () => {
  it('show at once, survive a blur, and go with an edit', async () => {
    const form = await mountForm(field('rows[0].a') + field('b'), 'validate-on="submit"');
    form.setErrors({ 'rows.0.a': 'Taken', b: ['One', 'Two'] });
    expect([shown('rows[0].a'), errorKeys(form, 'b'), form.errorBag.b, form.form.checkValidity()]).to.deep.equal([
      'Taken',
      ['server'],
      ['One', 'Two'],
      false,
    ]);
    control('b').focus();
    await blur();
    expect(shown('b')).to.equal('One');
    await type('b', 'x');
    expect(form.errors).to.deep.equal({ 'rows[0].a': 'Taken' });
    form.setErrors({});
    expect([form.state.$valid, shown('rows[0].a')]).to.deep.equal([true, '']);
  });

  it('may be nested, or name an item of a list', async () => {
    const form = await mountForm(field('rows[0].a') + field('tags[]'));
    form.setErrors({ rows: [{ a: ['Nested'] }], 'tags.1': 'Item' });
    expect(form.errors).to.deep.equal({ 'rows[0].a': 'Nested', 'tags[]': 'Item' });
    form.setFieldError('tags.0', 'One');
    expect(form.errors).to.deep.equal({ 'rows[0].a': 'Nested', 'tags[]': 'One' });
  });

  it("with no field show with the form's, under their names, until the next attempt", async () => {
    const form = await mountForm(`<v-field-messages name="" all></v-field-messages>${field('x')}`);
    form.setErrors({ '': 'Down', unknown: 'Odd', x: 'Bad' });
    expect([form.errorBag[''], shown(''), form.state.$messages[''].server]).to.deep.equal([
      ['Down'],
      'Down unknown: Odd',
      'Down',
    ]);
    await type('x', 'a');
    expect(form.state.$invalid).to.equal(true);
    const events = record(form, 'valid-submit');
    await submit();
    expect([events.length, form.errors]).to.deep.equal([1, {}]);
  });

  it('outlast controls that were disabled for the request, and take the focus', async () => {
    const form = await mountForm(`<fieldset>${field('x', { input: 'value="a"' })}</fieldset>`);
    form.addEventListener('state-change', ({ detail }) => ($('fieldset').disabled = detail.state.$submitting));
    form.addEventListener('valid-submit', ({ detail }) =>
      detail.waitUntil(tick().then(() => form.setFieldError('x', 'Taken'))),
    );
    await submit();
    await tick();
    expect([shown('x'), document.activeElement.name]).to.deep.equal(['Taken', 'x']);
  });
});
