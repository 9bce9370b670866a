import 'v-form-elements';
import {
  $,
  $$,
  blur,
  click,
  control,
  errorKeys,
  expect,
  itWithFeatures,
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

describe("a control's own attributes", () => {
  it("do what the wrapper's do, and are followed as they change", async () => {
    const form = await mountForm(
      `<input name="x" value="ab" data-vf-rules="min:3" data-vf-warn="numeric" data-vf-label="Code" data-vf-messages='{"min":"{field}: more"}'>`,
    );
    expect([form.errors, form.state.x.$warnings]).to.deep.equal([
      { x: 'Code: more' },
      { numeric: 'Code must have only digits.' },
    ]);
    control('x').dataset.vfRules = 'max:1';
    expect(form.errors).to.deep.equal({ x: 'Code must have at most 1 character.' });
  });

  it("add to a wrapper's rules, and count for a whole group", async () => {
    const form = await mountForm(
      '<v-validate rules="numeric"><input name="x" value="a" data-vf-rules="min:2"></v-validate><input type="radio" name="r"><input type="radio" name="r" data-vf-rules="required">',
    );
    expect([errorKeys(form, 'x'), errorKeys(form, 'r')]).to.deep.equal([['numeric', 'min'], ['required']]);
  });

  itWithFeatures('pass nothing when they are wrong, and say so once', async () => {
    const form = await mountForm(
      '<input name="x" data-vf-rules="nope"><input type="hidden" name="y" required data-vf-widget="[">',
    );
    await type('x', 'a');
    expect([
      Object.keys(form.errors),
      takeErrors()
        .map((text) => text.replace(/.*Field/, ''))
        .sort(),
    ]).to.deep.equal([
      ['x', 'y'],
      [' "x": unknown rule "nope".', ' "y": data-vf-widget="[" is not a selector.'],
    ]);
  });

  itWithFeatures('name a widget, the nearest that matches', async () => {
    const row = (name) =>
      `<div><p><input type="hidden" name="${name}" required data-vf-widget=".stars"></p><p class="stars"><button type="button" id="${name}">★</button></p></div>`;
    const form = await mountForm(row('a') + row('b'), 'auto-messages');
    form.setValues({ a: '1' });
    await submit();
    expect([document.activeElement.id, $('#b').ariaInvalid, $('#a').ariaInvalid]).to.deep.equal(['b', 'true', null]);
  });

  it("show a pattern's title after the message", async () => {
    const form = await mountForm('<label>Code <input name="x" value="a" pattern="\\d+" title="Digits only."></label>');
    expect(form.errors.x).to.equal('Code must be in the requested format. Digits only.');
  });
});

const wrapped = (rules, at) =>
  `<v-validate rules="${rules}"><label>Guest ${at} <input name="guest[]"></label><v-field-messages></v-field-messages></v-validate>`;
const bare = (rules, at) => `<p><label>Guest ${at} <input name="guest[]" data-vf-rules="${rules}"></label></p>`;

for (const [title, box] of Object.entries({ 'a wrapper': wrapped, 'data-vf-rules': bare })) {
  describe(`boxes that share a name, each with ${title}`, () => {
    const mountBoxes = (rules) => mountForm(box(rules, 1) + box(rules, 2), 'auto-messages');
    const said = () => $$('v-field-messages').map(shown).filter(Boolean);
    const marks = () => $$('input').map((input) => [input.ariaInvalid === 'true', input.validity.valid]);

    it('blame the one that is at fault', async () => {
      const form = await mountBoxes('email');
      form.setValues({ guest: ['ann@example.com', 'bob'] });
      await submit();
      const message = 'Guest 2 must be an email address, like name@example.com.';
      expect([said(), form.errors, document.activeElement.value]).to.deep.equal([
        [message],
        { 'guest[]': message },
        'bob',
      ]);
      expect(marks()).to.deep.equal([
        [false, true],
        [true, false],
      ]);
    });

    it('are each required, counted by characters, and touched alone', async () => {
      const form = await mountBoxes('required|min:3');
      await type($$('input')[0], 'abc');
      await blur();
      expect([said(), errorKeys(form, 'guest[]'), form.state['guest[]'].$touched]).to.deep.equal([
        [],
        ['required'],
        true,
      ]);
      await type($$('input')[1], 'def');
      expect([form.state.$valid, form.value]).to.deep.equal([true, { guest: ['abc', 'def'] }]);
      form.resetForm();
      expect([said(), form.state.$touched, form.state.$dirty, form.state.$valid]).to.deep.equal([
        [],
        false,
        false,
        false,
      ]);
    });

    it('come and go, down to the last', async () => {
      const form = await mountBoxes('required|min:3');
      form.setValues({ guest: ['abc', 'def'] });
      $('#go').insertAdjacentHTML('beforebegin', box('required|min:3', 3));
      await submit();
      expect(said()).to.deep.equal(['Guest 3 is required.']);
      for (const row of $$('form > :has(input)').slice(1)) row.remove();
      expect([form.value, form.errors]).to.deep.equal([{ guest: ['abc'] }, {}]);
    });

    itWithFeatures("each get the server's and the schema's errors by their index", async () => {
      const form = await mountBoxes('max:9');
      form.setErrors({ 'guest.1': 'Taken' });
      expect([said(), marks()[0], form.errors]).to.deep.equal([['Taken'], [false, true], { 'guest[]': 'Taken' }]);
      form.setErrors({});
      form.validationSchema = {
        '~standard': {
          validate: () => ({
            issues: [
              { message: 'Few', path: ['guest'] },
              { message: 'Odd', path: ['guest', 1] },
            ],
          }),
        },
      };
      await submit();
      expect([said(), form.errorBag]).to.deep.equal([['Few', 'Odd'], { 'guest[]': ['Few', 'Odd'] }]);
    });
  });
}

it('a submit waits for the check of each box', async () => {
  const form = await mountForm(wrapped('', 1) + wrapped('', 2));
  const slow = slowRule();
  const events = record(form, 'valid-submit');
  $$('v-validate')[1].rules = slow.rule;
  await submit();
  expect([events.length, form.state.$pending, $$('v-validate').map(({ state }) => state.$pending)]).to.deep.equal([
    0,
    true,
    [false, true],
  ]);
  await slow.answer(true);
  expect(events).to.have.length(1);
});

it('one wrapper around a day, a month and a year shows the error of each', async () => {
  await mountForm(
    `<v-validate>${['Day', 'Month', 'Year'].map((name) => `<label>${name} <input name="${name}" required></label>`).join('')}<v-field-messages><i slot="required">Enter the day.</i></v-field-messages></v-validate>`,
  );
  await type('Day', '1');
  await submit();
  expect([shown('Day'), document.activeElement.name, control('Month').getAttribute('aria-describedby')]).to.deep.equal([
    'Month is required. Year is required.',
    'Month',
    $('v-field-messages').id,
  ]);
});

it('a wrapper that the parser has moved out of a table is reported', async () => {
  await mountForm('<table><tr><v-validate rules="required"><td><input name="x"></td></v-validate></tr></table>');
  expect(takeErrors().join()).to.match(/<v-validate rules="required"> has no control.*inside the cell/);
});

describe('a dialog', () => {
  for (const [order, close] of Object.entries({
    'reset and then closed': (form, dialog) => (form.resetForm(), dialog.close()),
    'closed and then reset': (form, dialog) => (dialog.close(), form.resetForm()),
    'reset and closed later': (form, dialog) => (form.resetForm(), setTimeout(() => dialog.close())),
  })) {
    it(`opens clean after it was ${order}`, async () => {
      const form = await mountForm(
        '<dialog><input name="x" required></dialog><button type="button" id="open">Open</button>',
        'auto-messages',
      );
      form.addEventListener('valid-submit', () => close(form, $('dialog')));
      $('#open').onclick = () => $('dialog').showModal();
      await click('#open');
      await type('x', 'a');
      await press('Enter');
      await tick();
      await click('#open');
      expect([$$('v-field-messages').map(shown).join(''), form.state.x.$touched]).to.deep.equal(['', false]);
    });
  }
});

describe('boxes of one name that are marked one by one', () => {
  const box = (label) =>
    `<v-validate rules="required"><label>${label} <input name="guest[]"></label><v-field-messages></v-field-messages></v-validate>`;
  const said = () => $$('v-field-messages').map(shown);

  it('are all touched by their name', async () => {
    const form = await mountForm(box('One') + box('Two'));
    form.setFieldTouched('guest[]');
    expect(said()).to.eql(['One is required.', 'Two is required.']);
  });

  it('show their errors under validated-only only where they were used', async () => {
    const form = await mountForm(box('One') + box('Two'));
    await type($$('input')[1], 'x');
    await press('Backspace');
    await form.validate(undefined, { mode: 'validated-only' });
    expect(said()).to.eql(['', 'Two is required.']);
  });
});
