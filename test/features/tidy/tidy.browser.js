import 'v-form-elements';
import 'v-form-elements/draft';
import '@material/web/textfield/outlined-text-field.js';
import { useForm } from 'v-form-elements/vue';
import { ref } from 'vue';
import {
  $,
  blur,
  control,
  devtools,
  errorKeys,
  expect,
  inChromium,
  keys,
  mount,
  mountForm,
  onCleanup,
  press,
  record,
  retype,
  submit,
  takeErrors,
  tick,
  type,
} from '../../support/page.js';
import { mountApp } from '../../support/vue.js';

const input = (tidy, more = '') => `<input name="a" data-vf-tidy="${tidy}" ${more}>`;
const caret = () => [control('a').value, control('a').selectionStart];

describe('data-vf-tidy', () => {
  for (const [tidy, text, tidied] of [
    ['trim', ' Ro bin ', 'Ro bin'],
    ['', ' Robin ', 'Robin'],
    ['trim lower', ' RoBin ', 'robin'],
    ['upper no-spaces', 'sw1a 1aa', 'SW1A1AA'],
  ])
    it(`"${tidy}" counts at once, and shows when the control is left`, async () => {
      const form = await mountForm(input(tidy));
      await type('a', text);
      expect([form.value, control('a').value]).to.deep.equal([{ a: tidied }, text]);
      await blur();
      expect([form.value, control('a').value]).to.deep.equal([{ a: tidied }, tidied]);
    });

  it('comes before rules, constraints and a conversion', async () => {
    const form = await mountForm(
      `${input('trim upper', 'pattern="[A-Z]+" minlength="3" data-vf-rules="alpha_dash"')}
      <input name="n" data-vf-tidy="no-spaces" data-vf-as="number">`,
    );
    await type('a', 'ro ');
    expect(errorKeys(form, 'a')).to.deep.equal(['minlength']);
    await retype('a', 'robin ');
    await type('n', '1 000');
    expect([form.errors, form.value]).to.deep.equal([{}, { a: 'ROBIN', n: 1000 }]);
  });

  it('Enter sends and shows the tidied text, and the caret stays after its character', async () => {
    const form = await mountForm(input('trim upper'));
    const sent = record(form, 'valid-submit');
    await type('a', '  abcd');
    await press('ArrowLeft', 'Enter');
    expect([sent[0].detail.values, sent[0].detail.formData.get('a'), caret()]).to.deep.equal([
      { a: 'ABCD' },
      'ABCD',
      ['ABCD', 3],
    ]);
  });

  it('Enter passes the check that the browser makes of a plain form', async () => {
    await mount(`<form><v-validate>${input('upper', 'pattern="[A-Z]+"')}</v-validate><button>Go</button></form>`);
    const sent = record($('form'), 'submit');
    await type('a', 'ab\n');
    expect([sent.length, control('a').value]).to.deep.equal([1, 'AB']);
  });

  it('what is sent while the user types is tidied, in its order, and the control is not', async () => {
    await mountForm(
      '<input name="t[]" value="A"><input name="u" value="B"><input name="t[]" id="last">',
      'tidy="lower"',
    );
    await type('#last', 'C');
    expect([[...new FormData($('form'))].join(' '), $('#last').value]).to.deep.equal(['t[],a u,b t[],c', 'C']);
  });

  it('a text that nobody edited is tidied at the submit, and is not dirty for that', async () => {
    const form = await mountForm(`${input('upper')}<input name="b" value=" x " data-vf-tidy>`, '', (host) => {
      host.value = { a: 'ab' };
    });
    const sent = record(form, 'valid-submit');
    await submit();
    expect([sent[0].detail.values, control('a').value, control('b').value, form.state.$dirty]).to.deep.equal([
      { a: 'AB', b: 'x' },
      'AB',
      'x',
      false,
    ]);
  });

  inChromium('only it can be made to compose')('leaves a composition alone, also at a submit', async () => {
    const form = await mountForm(input('upper'));
    const ends = record(control('a'), 'compositionend');
    control('a').focus();
    await devtools('Input.imeSetComposition', { text: 'ka', selectionStart: 2, selectionEnd: 2 });
    await tick();
    form.form.requestSubmit();
    await tick();
    expect([control('a').value, ends.length]).to.deep.equal(['ka', 0]);
    await devtools('Input.insertText', { text: 'kan' });
    await blur();
    expect([control('a').value, form.value]).to.deep.equal(['KAN', { a: 'KAN' }]);
  });

  it('an unknown word fails the field, and is named', async () => {
    const form = await mountForm(input('capitals'));
    expect(form.state.a.$invalid).to.equal(true);
    expect(takeErrors().join()).to.contain('not by "capitals"');
  });

  it("tidies a kit's text field", async () => {
    const form = await mountForm(
      '<md-outlined-text-field name="a" pattern="[A-Z]+"></md-outlined-text-field>',
      'tidy="upper"',
    );
    await form.settled;
    await type('a', 'ab');
    await form.settled;
    expect([form.value, form.errors]).to.deep.equal([{ a: 'AB' }, {}]);
    await blur();
    expect(control('a').value).to.equal('AB');
  });

  it('a draft gives back the tidied text', async () => {
    onCleanup(() => sessionStorage.clear());
    const html = `<v-draft name="tidy"></v-draft>${input('upper')}`;
    await (
      await mountForm(html)
    ).settled;
    await type('a', 'ab');
    await mount('<p></p>');
    await (
      await mountForm(html)
    ).settled;
    expect(control('a').value).to.equal('AB');
  });
});

describe('tidy on the form', () => {
  it('holds for all text, but not for passwords, choices, hidden inputs or a control that says none', async () => {
    const form = await mountForm(
      `<input name="a" value=" A "><textarea name="b"> B </textarea><input name="c" value=" c " data-vf-tidy="upper">
      <input name="d" value=" D " data-vf-tidy="none"><input name="p" type="password" value=" P ">
      <input name="h" type="hidden" value=" H "><select name="s"><option value=" S "></select>`,
      'tidy="trim lower"',
    );
    const expected = { a: 'a', b: 'b', c: 'C', d: ' D ', p: ' P ', h: ' H ', s: ' S ' };
    expect(form.value).to.deep.equal(expected);
    control('p').type = 'text';
    await tick();
    expect(form.value).to.deep.equal(expected);
  });
});

describe('under a bound model, the caret stays where the user types', () => {
  for (const own of ['', 'v-model="m.a"'])
    it(`with v-model on the form ${own && 'and on the control'}`, async () => {
      const m = ref({ a: 'XZ' });
      const form = await mountApp(`<v-form v-model="m"><form>${input('upper', own)}</form></v-form>`, { m });
      await form.settled;
      await type('a', '');
      await press('ArrowLeft');
      await keys('ab');
      expect([caret(), (await form.validate()).values]).to.deep.equal([['XabZ', 3], { a: 'XABZ' }]);
      await blur();
      expect([control('a').value, m.value]).to.deep.equal(['XABZ', { a: 'XABZ' }]);
    });

  it('also when the app itself sets the text in capitals', async () => {
    await mountApp('<v-form ref="form"><form><input name="a" value="XZ" @input="shout"></form></v-form>', () => {
      const { form, setFieldValue } = useForm();
      return { form, shout: ({ target }) => setFieldValue('a', target.value.toUpperCase()) };
    });
    await type('a', '');
    await press('ArrowLeft');
    await keys('ab');
    expect(caret()).to.deep.equal(['XABZ', 3]);
  });
});
