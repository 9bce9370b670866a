// Custom controls in the shapes that some kits give them.
import 'v-form-elements';
import 'v-form-elements/fields';
import { $, expect, mount, mountForm, record, sleep, submit, type } from '../../support/page.js';

/** Not form-associated, with no `validity`, and it does not pass the focus on. */
class PlainBox extends HTMLElement {
  constructor() {
    super();
    this.attachShadow({ mode: 'open' }).innerHTML = '<input><slot></slot>';
  }
  get value() {
    return this.shadowRoot.firstChild.value;
  }
  set value(text) {
    this.shadowRoot.firstChild.value = text;
  }
}
customElements.define('plain-box', PlainBox);

/** After each change it has a blank error, until it has worked out its validity. */
customElements.define(
  'late-box',
  class extends PlainBox {
    static formAssociated = true;
    #internals = this.attachInternals();
    definePromise = sleep(40);
    connectedCallback() {
      this.addEventListener('input', () => this.#check());
      this.#check();
    }
    async #check() {
      this.#internals.setValidity({ customError: true }, ' ');
      await this.definePromise;
      for (let step = 0; step < 20; step++) await undefined;
      if (this.value !== 'stuck') this.#internals.setValidity({ patternMismatch: /\d/.test(this.value) }, 'No digits');
    }
    get validity() {
      return this.#internals.validity;
    }
    get validationMessage() {
      return this.#internals.validationMessage;
    }
    focus() {
      this.shadowRoot.firstChild.focus();
    }
  },
);

customElements.define(
  'kit-radio-button',
  class extends HTMLElement {
    checked = false;
    value = this.getAttribute('value');
    constructor() {
      super();
      this.attachShadow({ mode: 'open' }).innerHTML =
        '<b tabindex="-1">Hint</b><span role="radio" tabindex="0">Dot</span>';
    }
  },
);

it('an element that has a blank error until it knows its validity is judged by what it says then', async () => {
  const form = await mountForm('<late-box name="x"></late-box>');
  const errorsAfter = async (text) => {
    $('late-box').shadowRoot.firstChild.value = '';
    if (text) await type('x', text);
    await form.settled;
    return Object.keys(form.state.x.$error);
  };
  expect([
    await errorsAfter(''),
    await errorsAfter('a1'),
    await errorsAfter('stuck'),
    await errorsAfter('a'),
  ]).to.deep.equal([[], ['pattern'], ['custom'], []]);
});

describe('an element with only a name and a value', () => {
  for (const [when, attribute, formAttribute] of [
    ['it has data-vf-rules', 'data-vf-rules="required"', ''],
    ['the form has auto-messages', 'required', 'auto-messages'],
  ]) {
    it(`is a field if ${when}`, async () => {
      const form = await mountForm(`<plain-box name="x" ${attribute}></plain-box>`, formAttribute);
      const events = record(form, 'valid-submit');
      await submit();
      expect([events.length, form.errors, document.activeElement.localName]).to.deep.equal([
        0,
        { x: 'x is required.' },
        'plain-box',
      ]);
    });
  }

  it('is a field in a wrapper and in <v-fields>, where <v-form> supplies the <form>', async () => {
    const form = await mount(
      '<v-form><v-validate rules="required"><plain-box name="x"></plain-box></v-validate><v-fields></v-fields></v-form>',
    );
    $('v-fields').schema = [{ name: 'y', type: 'plain-box', rules: 'required' }];
    await form.settled;
    expect(Object.keys(form.errors)).to.deep.equal(['x', 'y']);
  });

  it('is none otherwise, nor around named controls', async () => {
    expect((await mountForm('<plain-box name="x"></plain-box>')).value).to.deep.equal({});
    const form = await mountForm('<plain-box name="home"><input name="home.town"></plain-box>', 'auto-messages');
    expect(form.value).to.deep.equal({ home: { town: '' } });
  });
});

it('a radio-button is a radio, and the part of it that is in the tab order takes the focus', async () => {
  const radios = ['a', 'b'].map((value) => `<kit-radio-button name="x" value="${value}" required></kit-radio-button>`);
  const form = await mountForm(radios.join(''), 'auto-messages');
  await submit();
  expect([form.errors, $('kit-radio-button').shadowRoot.activeElement?.textContent]).to.deep.equal([
    { x: 'x is required.' },
    'Dot',
  ]);
  form.setValues({ x: 'b' });
  await form.settled;
  expect([form.errors, $('[value=b]').checked]).to.deep.equal([{}, true]);
});
