import { defineRule, localize } from 'v-form-elements';
import 'v-form-elements/locales/de';
import 'v-form-elements/locales/pt-BR';
import {
  $,
  $$,
  blur,
  click,
  control,
  devtools,
  errorKeys,
  expect,
  field,
  getStage,
  inChromium,
  mount,
  mountForm,
  record,
  retype,
  shown,
  slowRule,
  submit,
  takeErrors,
  tick,
  type,
} from '../support/page.js';

describe('<v-field-messages>', () => {
  it('waits until the field is touched or submitted', async () => {
    await mountForm(field('x', { input: 'minlength="3"' }) + field('y', { input: 'required' }));
    await type('x', 'a');
    expect(shown('x')).to.equal('');
    await blur();
    expect([shown('x'), shown('y')]).to.deep.equal(['x must have at least 3 characters.', '']);
    await submit();
    expect(shown('y')).to.equal('y is required.');
  });

  it('shows the first error, or all, each from its slot if there is one', async () => {
    const options = { wrapper: 'rules="min:3|numeric"', input: 'value="a"', slots: '<b slot="numeric">Digits!</b>' };
    const form = await mountForm(field('x', options) + field('y', { ...options, messages: 'all' }), 'show="always"');
    expect([shown('x'), shown('y')]).to.deep.equal([
      'x must have at least 3 characters.',
      'y must have at least 3 characters. Digits!',
    ]);
    expect(form.state.x.$messages.numeric).to.equal('Digits!');
    expect($$('v-field-messages')[1].shadowRoot.querySelectorAll('[part=error]')).to.have.length(2);
  });

  for (const place of ['its wrapper', 'no form']) {
    it(`follows a slot that comes, changes and goes while the error shows, in ${place}`, async () => {
      await mount(
        `<v-form id="f" show="always"><form>${field('x', { input: 'required' })}</form></v-form><v-field-messages for="f" name="x"></v-field-messages>`,
      );
      const messages = $$('v-field-messages')[place === 'no form' ? 1 : 0];
      const child = Object.assign(document.createElement('b'), { slot: 'required', textContent: 'Mine' });
      const seen = [];
      for (const change of [
        () => messages.append(child),
        () => (child.slot = 'other'),
        () => (child.slot = 'required'),
        () => child.remove(),
      ]) {
        change();
        await tick();
        seen.push(shown(messages));
      }
      expect(seen).to.deep.equal(['Mine', 'x is required.', 'Mine', 'x is required.']);
    });
  }

  it('shows the pending slot, then warnings and the unslotted children', async () => {
    const { rule, answer } = slowRule();
    const form = await mountForm(
      field('x', { wrapper: 'warn="min:5"', slots: 'Good <i slot="pending">Wait</i>', messages: 'show="$dirty"' }),
    );
    $('v-validate').rules = rule;
    await type('x', 'abcde');
    expect(shown('x')).to.equal('Wait');
    await retype('x', 'a');
    await answer(true);
    expect(shown('x')).to.equal('x must have at least 5 characters. Good');
    expect([form.state.$valid, Object.keys(form.state.x.$warnings), form.form.checkValidity()]).to.deep.equal([
      true,
      ['min'],
      true,
    ]);
    expect($('v-field-messages').shadowRoot.querySelectorAll('[part=warning]')).to.have.length(1);
  });

  it('finds its field by name, from inside the form and from outside', async () => {
    await mount(
      '<v-field-messages id="out" for="f" name="x"></v-field-messages><v-form id="f" show="always"><form><v-field-messages id="in" name="x"></v-field-messages></form></v-form>',
    );
    $('form').insertAdjacentHTML('beforeend', '<input name="x" required>');
    await tick();
    expect([shown($('#in')), shown($('#out'))]).to.deep.equal(['x is required.', 'x is required.']);
    expect(control('x').getAttribute('aria-describedby').split(' ')).to.have.members(['in', 'out']);
    control('x').remove();
    await tick();
    expect(shown($('#out'))).to.equal('');
  });

  const expressions = [
    ['$dirty && !$focused', false],
    ['$dirty && $focused', true],
    ['!($touched || $pristine)', true],
    ['$touched || $dirty && $valid', false],
    ['$dirty || $touched && $valid', true],
  ];
  for (const [show, visible] of expressions) {
    it(`show="${show}" ${visible ? 'shows' : 'hides'} an error while it is typed`, async () => {
      await mountForm(field('x', { input: 'minlength="3"', messages: `show="${show}"` }));
      await type('x', 'a');
      expect(!!shown('x')).to.equal(visible);
    });
  }

  for (const show of ['$dirty &&', 'alert(1)', '($dirty', '$nope', '('.repeat(600)]) {
    it(`reports show="${show.slice(0, 12)}" once, and acts as always`, async () => {
      await mountForm(field('x', { input: 'required minlength="3"', messages: `show="${show}"` }));
      expect(shown('x')).to.equal('x is required.');
      await type('x', 'a');
      expect(takeErrors().map((text) => /"x".*show/.test(text))).to.deep.equal([true]);
    });
  }

  it('does not take a click away by appearing on blur', async () => {
    await mountForm(
      `${field('x', { input: 'required', slots: '<p slot="required" style="height: 200px">Tall</p>' })}<button type="button" id="other">Other</button>`,
    );
    const clicks = record($('#other'), 'click');
    control('x').focus();
    await click('#other');
    expect([clicks.length, shown('x')]).to.deep.equal([1, 'Tall']);
  });

  it('shows markup, placeholders and $& as typed', async () => {
    const text = '<img src=x> {field} $& {length}';
    const form = await mountForm(
      field('x', { wrapper: 'rules="required"' }) + field('y') + field('z'),
      'show="always"',
    );
    $$('v-validate')[0].label = text;
    $$('v-validate')[2].rules = (value) => `{field}: ${value} is taken`;
    form.setValues({ z: text });
    form.setFieldError('y', text);
    expect([shown('x'), shown('y'), shown('z')]).to.deep.equal([`${text} is required.`, text, `z: ${text} is taken`]);
  });

  it('settles when a slot is a template of the message itself', async () => {
    const form = await mountForm(
      field('x', { input: 'required', slots: '<b slot="required">!</b>' }),
      'show="always"',
      (element) => {
        element.addEventListener(
          'state-change',
          ({ detail }) => ($('b').textContent = `! ${detail.state.x.$messages.required}`),
        );
      },
    );
    await form.settled;
    expect(shown('x')).to.equal('! x is required.');
  });

  inChromium('composing text needs the DevTools protocol')(
    'adds no error while text is composed, but does on blur',
    async () => {
      const form = await mountForm(field('x', { wrapper: 'rules="required|min:3"' }), 'show="always"');
      control('x').focus();
      await devtools('Input.imeSetComposition', { text: 'や', selectionStart: 1, selectionEnd: 1 });
      await tick();
      expect([shown('x'), errorKeys(form, 'x'), form.state.$valid, form.value.x]).to.deep.equal(['', [], false, 'や']);
      await blur();
      expect(errorKeys(form, 'x')).to.deep.equal(['min']);
    },
  );
});

describe('validate-on', () => {
  for (const moment of ['change', 'blur', 'submit']) {
    it(`"${moment}" holds what is shown, but not the verdict`, async () => {
      const form = await mountForm(field('x', { input: 'required minlength="3"' }), `validate-on="${moment}"`);
      await submit();
      await type('x', 'a');
      expect([shown('x'), errorKeys(form, 'x')]).to.deep.equal(['x is required.', ['minlength']]);
      await blur();
      expect(shown('x')).to.equal(moment === 'submit' ? 'x is required.' : 'x must have at least 3 characters.');
      await submit();
      expect(shown('x')).to.equal('x must have at least 3 characters.');
    });
  }
});

describe('the source of a message', () => {
  it('is the slot, own messages, returned text, field entry, rule entry, default, in that order', async () => {
    let returned = 'returned {field}';
    defineRule('picky', { validate: () => returned, params: ['level'], message: 'default {level}' });
    const form = await mountForm(
      field('x', {
        wrapper: `lang="tlh" rules="picky:3" messages='{"picky":"own"}'`,
        input: 'value="a"',
        slots: '<b slot="picky">slot</b>',
      }),
    );
    const seen = [];
    const steps = [
      () => {},
      () => $('b').remove(),
      () => ($('v-validate').messages = undefined),
      () => (
        (returned = false),
        localize('tlh', {
          fields: { x: { picky: 'field entry' } },
          messages: { picky: ({ params }) => `rule entry ${params.level}` },
        })
      ),
      () => (control('x').name = 'y'),
      () => ($('v-validate').lang = 'en'),
    ];
    for (const step of steps) {
      step();
      await tick();
      seen.push(Object.values(form.errors)[0]);
    }
    expect(seen).to.deep.equal(['slot', 'own', 'returned x', 'field entry', 'rule entry 3', 'default 3']);
  });

  it('follows the nearest lang, live, out through a shadow root', async () => {
    await mount('<div></div>');
    const root = $('div').attachShadow({ mode: 'open' });
    root.innerHTML = `<v-form show="always" validate-on="submit"><form>${field('x', { input: 'required' })}</form></v-form>`;
    const seen = [];
    for (const lang of ['de-AT', 'pt-BR', 'xx']) {
      getStage().lang = lang;
      await tick();
      seen.push(shown(root.querySelector('v-field-messages')));
    }
    expect(seen).to.deep.equal(['x ist ein Pflichtfeld.', 'x é de preenchimento obrigatório.', 'x is required.']);
  });
});
