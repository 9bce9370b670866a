import 'v-form-elements';
import { ref } from 'vue';
import { $, $$, control, expect, mountForm, press, shown, submit, tick } from '../../support/page.js';
import { mountApp } from '../../support/vue.js';

const input = (name) => `<input type="checkbox" name="${name}" required aria-hidden="true" tabindex="-1">`;
const drawn = (name, inside = '') =>
  `<span role="switch" tabindex="0" id="${name}" aria-label="${name.toUpperCase()}">${inside}</span>`;

describe('Boxes that a kit draws in one row', () => {
  for (const [place, pair] of [
    ['after', (name) => drawn(name) + input(name)],
    ['before', (name) => input(name) + drawn(name)],
    ['inside', (name) => drawn(name, input(name))],
  ]) {
    it(`each stand for their own input, which is ${place} them`, async () => {
      const form = await mountForm(['a', 'b', 'c'].map(pair).join(''));
      control('a').checked = true;
      await submit();
      expect([form.errors, document.activeElement.id, $$('[role=switch]').map((box) => box.ariaInvalid)]).to.deep.equal(
        [{ b: 'B is required.', c: 'C is required.' }, 'b', [null, 'true', 'true']],
      );
    });
  }

  it('are followed when a script ticks the input past its accessors, and fires only a click', async () => {
    const form = await mountForm(drawn('a') + input('a'));
    const tickBy = async (isTicked) => {
      Reflect.set(HTMLInputElement.prototype, 'checked', isTicked, control('a'));
      control('a').dispatchEvent(new Event('click'));
      await tick();
      return [form.state.a.$valid, form.state.a.$dirty];
    };
    expect(await tickBy(true)).to.deep.equal([true, false]);
    $('#a').focus();
    expect(await tickBy(false)).to.deep.equal([false, true]);
  });
});

describe('A select that only a stylesheet conceals', () => {
  const select = '<select name="a" aria-label="Town" required><option></option></select>';
  const combobox = '<div role="combobox" tabindex="0" id="widget">Choose</div>';
  const PLACES = {
    'beside it in a small box': `<div>${select}${combobox}</div>`,
    'inside what is beside it': `<div><span>${combobox}</span>${select}</div>`,
    'beside it in a box with many children': `<div>${'<p>Text</p>'.repeat(12)}${select}${combobox}</div>`,
    'beside it in the form itself': select + combobox,
    'around it': `<div role="combobox" tabindex="0" id="widget"><span>Choose</span>${select}</div>`,
    'around its box': `<div role="listbox" tabindex="0" id="widget"><p><span>Choose</span>${select}</p></div>`,
  };

  for (const [place, html] of Object.entries(PLACES)) {
    it(`gives the focus and the error to a widget that is ${place}`, async () => {
      await mountForm(`<style>select { display: none }</style>${html}`);
      await submit();
      expect([document.activeElement.id, $('#widget').ariaInvalid]).to.deep.equal(['widget', 'true']);
    });
  }
});

describe('A box that is drawn around its input, which a stylesheet conceals', () => {
  const box =
    '<div role="checkbox" tabindex="0" aria-label="Terms"><p><input type="checkbox" name="a" required></p></div>';

  it('takes the focus and the error', async () => {
    const form = await mountForm(`<style>p { display: none }</style>${box}`);
    await submit();
    const { role, ariaInvalid } = document.activeElement;
    expect([form.errors, role, ariaInvalid]).to.deep.equal([{ a: 'Terms is required.' }, 'checkbox', 'true']);
  });

  it('is dirty once a key has changed it through the model, and not when the app has', async () => {
    const m = ref({ a: false });
    const form = await mountApp(
      `<v-form v-model="m"><form @keydown.space="m.a = !m.a" @keydown.r="$event.currentTarget.parentNode.setValues({ a: false })">${box}</form></v-form>`,
      { m },
    );
    const seen = () => [control('a').checked, form.state.a.$dirty];
    $('[role=checkbox]').focus();
    m.value.a = true;
    await tick();
    expect(seen()).to.deep.equal([true, false]);
    await press('r');
    expect(seen()).to.deep.equal([false, false]);
    await press('Space');
    expect(seen()).to.deep.equal([true, true]);
  });
});

describe('A hidden input whose rules are in a schema', () => {
  const hidden = (name, more = '') => `<input type="hidden" name="${name}" ${more}>`;
  const box = (name, more = '') => `<div><label>${name.toUpperCase()} <input id="${name}" ${more}></label></div>`;
  const list = (name) =>
    `<label for="${name}">${name.toUpperCase()}</label><button type="button" id="${name}" aria-haspopup="listbox"></button>`;
  const radios = (name, inside = '') =>
    `<div role="radiogroup" aria-label="${name.toUpperCase()}"><i role="radio" tabindex="0" id="${name}" aria-label="Yes"></i>${inside}</div>`;
  const SHAPES = {
    'after a text box': (name) => box(name) + hidden(name),
    'after a select box': (name) => box(name, 'role="combobox"') + hidden(name),
    'before a button that opens a list': (name) => hidden(name, 'hidden') + list(name),
    'in a hidden box after such a button': (name) =>
      `<p>${list(name)}<span hidden>${hidden(name, 'hidden')}</span></p>`,
    'before drawn radios': (name) => hidden(name, 'hidden') + radios(name),
    'among drawn radios': (name) => radios(name, hidden(name)),
  };

  async function mountWithSchema(html) {
    const form = await mountForm(html, 'auto-messages');
    form.validationSchema = { a: 'required', b: 'required' };
    await form.settled;
    return form;
  }

  for (const [place, field] of Object.entries(SHAPES)) {
    it(`has its own widget ${place}, and a token before it has none`, async () => {
      const form = await mountWithSchema(hidden('token') + field('a') + field('b'));
      await submit();
      const messages = $$('v-field-messages').filter((each) => each.checkVisibility());
      expect(messages.map(shown)).to.deep.equal(['A is required.', 'B is required.']);
      expect([document.activeElement.id, $('#a').ariaInvalid]).to.deep.equal(['a', 'true']);
      $('#b').focus();
      await tick();
      expect([form.state.a.$touched, form.state.token.$touched]).to.deep.equal([true, false]);
    });
  }

  it('shows its error when its text box is left, before any submit', async () => {
    await mountWithSchema(box('a') + hidden('a') + '<input name="b" value="x">');
    $('#a').focus();
    await press('Tab');
    expect(shown($('v-field-messages'))).to.equal('A is required.');
  });

  it('takes no text box for its widget if it passes, or only the server has refused it', async () => {
    const form = await mountWithSchema(hidden('token') + box('filter'));
    form.setErrors({ token: 'The page has expired.' });
    $('#filter').focus();
    await tick();
    expect([form.state.token.$focused, $('#filter').ariaInvalid]).to.deep.equal([false, null]);
  });

  it('leaves a widget in a wrapper beside it to that wrapper', async () => {
    const form = await mountWithSchema(
      `${hidden('a')}<v-validate name="c">${box('c', 'role="combobox"')}</v-validate>`,
    );
    $('v-validate').value = 'chosen';
    await submit();
    expect([form.errors, $('#c').ariaInvalid]).to.deep.equal([{ a: 'a is required.' }, null]);
  });

  it('keeps its marks when its widget renders it anew, and not when the widget goes too', async () => {
    const field = box('a', 'role="combobox"') + hidden('a');
    const form = await mountWithSchema(`<section>${field}</section>`);
    $('#a').addEventListener('keydown', () => (control('a').outerHTML = hidden('a', 'value="x"')));
    form.setTouched({ a: true });
    $('#a').focus();
    await press('ArrowDown');
    expect([form.value, form.state.a.$touched, form.state.a.$dirty]).to.deep.equal([{ a: 'x' }, true, true]);
    $('section').innerHTML = field;
    await tick();
    expect([form.value, form.state.a.$dirty]).to.deep.equal([{ a: '' }, false]);
  });
});
