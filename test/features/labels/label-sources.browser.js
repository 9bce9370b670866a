import 'v-form-elements';
import { $, expect, mount, mountForm, tick } from '../../support/page.js';

const RADIOS =
  '<label><input type="radio" name="x" value="a" required> A</label><label><input type="radio" name="x" value="b"> B</label>';
const POINTING = '<input name="x" aria-labelledby="p" required>';
const FOR_LABEL = '<label id="p" for="x">Old</label>';
const LABELLED = '<input id="x" name="x" required>';

customElements.define(
  'attribute-label',
  class extends HTMLElement {
    static formAssociated = true;
    value = '';
    get label() {
      return this.getAttribute('label');
    }
  },
);
customElements.define(
  'property-label',
  class extends HTMLElement {
    static formAssociated = true;
    value = '';
    label = 'Old';
  },
);
customElements.define(
  'content-label',
  class extends HTMLElement {
    static formAssociated = true;
    checked = false;
  },
);

const retext = (element) => (element.firstChild.data = 'New');
const remove = (element) => element.remove();

describe('A message that shows follows what names its field', () => {
  const cases = {
    'the text that aria-labelledby points to': [`<p id="p">Old</p>${POINTING}`, retext],
    'a part of that text': [`<p id="p"><b>Old</b></p>${POINTING}`, (p) => retext(p.firstChild)],
    'a new element with that id': [`<p id="p">Old</p>${POINTING}`, (p) => (p.outerHTML = '<h2 id="p">New</h2>')],
    'the removal of that element': [`<div><p id="p">Old</p></div>${POINTING}`, (p) => p.parentNode.remove(), 'x'],
    'the loss of that id': [`<p id="p">Old</p>${POINTING}`, (p) => (p.id = 'q'), 'x'],
    "a group's aria-label": [
      `<div id="p" role="radiogroup" aria-label="Old">${RADIOS}</div>`,
      (p) => p.setAttribute('aria-label', 'New'),
    ],
    "a group's aria-labelledby": [
      `<p id="p">Old</p><div role="radiogroup" aria-labelledby="p">${RADIOS}</div>`,
      retext,
    ],
    'the label before a group': [`<label id="p">Old</label><div>${RADIOS}</div>`, retext],
    'the removal of a legend': [`<fieldset><legend id="p">Old</legend>${RADIOS}</fieldset>`, remove, 'x'],
    'the removal of a label': [FOR_LABEL + LABELLED, remove, 'x'],
    'a label that turns to another control': [FOR_LABEL + LABELLED, (p) => (p.htmlFor = 'y'), 'x'],
    "a custom element's label attribute": [
      '<attribute-label id="p" name="x" label="Old" data-vf-rules="required"></attribute-label>',
      (p) => p.setAttribute('label', 'New'),
    ],
    "a custom element's label property": [
      '<property-label id="p" name="x" data-vf-rules="required"></property-label>',
      (p) => (p.label = 'New'),
    ],
    "a custom checkbox's content": [
      '<content-label name="x" data-vf-rules="required"><b id="p">Old</b></content-label>',
      retext,
    ],
  };
  const SAID = '<v-field-messages name="x" show="always"></v-field-messages>';
  const said = () => $('v-field-messages').shadowRoot.textContent;

  for (const [name, [html, change, label = 'New']] of Object.entries(cases)) {
    it(name, async () => {
      await mountForm(html + SAID);
      expect(said()).to.equal('Old is required.');
      change($('#p'));
      await tick();
      expect(said()).to.equal(`${label} is required.`);
    });
  }

  it('an element that comes after the control that points to it, goes and comes again', async () => {
    await mountForm(POINTING + SAID);
    for (const text of ['One', 'Two']) {
      expect(said()).to.equal('x is required.');
      $('form').insertAdjacentHTML('afterbegin', `<div><p id="p">${text}</p></div>`);
      await tick();
      expect(said()).to.equal(`${text} is required.`);
      $('#p').remove();
      await tick();
    }
  });

  it('a heading that names several fields', async () => {
    const form = await mountForm(`<p id="p">Old</p>${POINTING}${POINTING.replace('"x"', '"y"')}`);
    retext($('#p'));
    expect(form.errors).to.deep.equal({ x: 'New is required.', y: 'New is required.' });
  });

  for (const [name, outside, inside] of [
    ['a heading', '<h2 id="p">Old</h2>', POINTING],
    ['a label', FOR_LABEL, LABELLED],
  ]) {
    it(`${name} outside the form, each time that it changes`, async () => {
      await mount(`${outside}<v-form><form>${inside}${SAID}</form></v-form>`);
      for (const text of ['One', 'Two']) {
        $('#p').textContent = text;
        await tick();
        expect(said()).to.equal(`${text} is required.`);
      }
    });
  }
});
