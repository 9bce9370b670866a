import 'v-form-elements';
// It has the guard against an element that is never at rest.
import 'v-form-elements/features/kits';
import {
  $,
  $$,
  blur,
  control,
  expect,
  mountForm,
  retype,
  shown,
  submit,
  takeErrors,
  tick,
  type,
} from '../../support/page.js';

const said = () => $$('v-field-messages').map(shown);
const mountAuto = (html, attributes = '') => mountForm(html, `auto-messages ${attributes}`);

describe('auto-messages', () => {
  it('puts a message back that a script has taken out, but does not fight one for ever', async () => {
    await mountAuto('<label>Name <input name="x" required></label>');
    await submit();
    $('v-field-messages').remove();
    await tick();
    expect(said()).to.deep.equal(['Name is required.']);
    const sweep = () => $('v-field-messages')?.remove();
    const observer = new MutationObserver(sweep);
    observer.observe($('form'), { childList: true });
    sweep();
    await tick();
    observer.disconnect();
    expect(said()).to.deep.equal([]);
  });

  it('adds nothing until a field has something to say, and then ties it to the control', async () => {
    await mountAuto('<label>Name <input name="x" required></label><input name="y" required>');
    expect(said()).to.deep.equal([]);
    control('x').focus();
    await blur();
    expect([said(), control('x').getAttribute('aria-describedby')]).to.deep.equal([
      ['Name is required.'],
      $('v-field-messages').id,
    ]);
    await type('x', 'a');
    expect(said()).to.deep.equal(['']);
  });

  const input = '<input name="x" id="x" required>';
  const radio = (value) => `<label><input type="radio" name="x" value="${value}" required> ${value}</label>`;
  for (const [what, html] of Object.entries({
    'its control': `<label for="x">X</label><input name="x" class="last" required>`,
    'the label around it': `<label class="last">X ${input}</label>`,
    'the label after it': `<div><input type="checkbox" name="x" id="x" required><label class="last" for="x">X</label></div>`,
    'the label after it, where each has a box': `<div><div><input type="checkbox" name="x" id="x" required></div><div class="last"><label for="x">X</label></div></div>`,
    'the last part of its date': `<input name="born_day" required>/<input name="born_year" class="last"><input name="year">`,
    'the list of its choices': `<ul class="last"><li>${radio('a')}</li><li>${radio('b')}</li></ul>`,
    'its group': `<fieldset class="last"><legend>X</legend>${radio('a')}${radio('b')}</fieldset>`,
    'the last choice of a group with no fieldset': `<div><p>${radio('a')}</p><p class="last">${radio('b')}</p><input name="y"></div>`,
    'its unit': `<p>${input} <span class="last">kg</span></p>`,
    'the row that it is laid out in': `<div class="last" style="display: flex">${input}<button type="button">Find</button></div>`,
    'a row that is drawn as a table': `<div class="last" style="display: table">${input}<b style="display: table-cell">€</b></div>`,
    'a switch that is drawn over its checkbox': `<div class="last" style="position: relative; height: 2em"><input type="checkbox" name="x" required style="position: absolute"></div>`,
    'its buttons, inside a floated column': `<div style="float: left"><div class="last" style="display: inline-block">${radio('a')}${radio('b')}</div></div>`,
    'its control, inside a floated column with an icon': `<div style="float: left; position: relative"><i style="position: absolute"></i><input name="x" class="last" required></div>`,
    'a box with an icon floating in it': `<div class="last" style="position: relative">${input}<i style="position: absolute"></i></div>`,
  })) {
    it(`puts a message after ${what}`, async () => {
      await mountAuto(html);
      await submit();
      expect([said().length, $('.last').nextElementSibling.localName]).to.deep.equal([1, 'v-field-messages']);
    });
  }

  it('keeps the messages of one row in the order of their controls', async () => {
    await mountAuto(
      '<div style="display: flex"><input name="a" required><input name="b" required><input name="c" required></div>',
    );
    for (const name of ['c', 'a', 'b']) (control(name).focus(), await blur());
    expect(said()).to.deep.equal(['a is required.', 'b is required.', 'c is required.']);
  });

  it('with a selector puts it at the end of the closest match, and reports one that is none', async () => {
    const form = await mountForm(
      `<div class="row">${input}<p>Hint</p></div><input name="y" required>`,
      'auto-messages=".row"',
    );
    await submit();
    expect([shown($('.row').lastChild), shown(control('y').nextSibling)]).to.deep.equal([
      'x is required.',
      'y is required.',
    ]);
    form.autoMessages = '[';
    await tick();
    expect([
      shown(control('x').nextSibling),
      takeErrors().map((text) => /"\[" is not a selector/.test(text)),
    ]).to.deep.equal(['x is required.', [true]]);
  });

  it("gives way to the author's own, and goes with its control, with the attribute, and from a copy", async () => {
    const form = await mountAuto(`<p>${input}</p><input name="y" required><input name="z" required>`);
    await submit();
    const copy = $('p').cloneNode(true);
    copy.firstChild.name = 'copy';
    $('p').after(copy);
    $('form').insertAdjacentHTML('beforeend', '<v-field-messages name="x"></v-field-messages>');
    control('y').remove();
    await tick();
    expect([said(), copy.firstChild.getAttribute('aria-describedby')]).to.deep.equal([
      ['z is required.', 'x is required.'],
      null,
    ]);
    form.autoMessages = false;
    await tick();
    expect(said()).to.deep.equal(['x is required.']);
  });
});

describe('message-class and :state(showing)', () => {
  it('are there only while an error shows, and while anything does', async () => {
    await mountAuto(
      '<style>.bad { display: none } .own { min-height: 30px }</style><input name="x" required data-vf-warn="min:3"><v-field-messages name="x" class="own"></v-field-messages><v-error-summary></v-error-summary>',
      'message-class="bad very"',
    );
    const messages = $('v-field-messages');
    const looks = () => [
      messages.className,
      ...[messages, $('v-error-summary')].map((each) => each.matches(':state(showing)')),
      messages.offsetHeight,
    ];
    expect(looks()).to.deep.equal(['own', false, false, 30]);
    await submit();
    expect(looks()).to.deep.equal(['own bad very', true, true, 30]);
    await type('x', 'a');
    expect(looks()).to.deep.equal(['own', true, false, 30]);
    await retype('x', 'abc');
    expect(looks()).to.deep.equal(['own', false, false, 30]);
  });
});
