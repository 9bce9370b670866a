// The contract, over real widgets and kits. Each `start` is the widget's usual set-up, and then its recipe from the manual.
import 'v-form-elements';
import { provideFluentDesignSystem, fluentCheckbox, fluentTextField } from '@fluentui/web-components';
import { initialize } from '@ionic/core/components';
import { defineCustomElement as defineIonCheckbox } from '@ionic/core/components/ion-checkbox.js';
import { defineCustomElement as defineIonInput } from '@ionic/core/components/ion-input.js';
import '@vaadin/checkbox';
import '@vaadin/text-field';
import Choices from 'choices.js';
import flatpickr from 'flatpickr';
import Inputmask from 'inputmask';
import jQuery from 'jquery';
import Quill from 'quill';
import select2 from 'select2';
import TomSelect from 'tom-select';
import 'trix';
import manual from '../docs/reference/widgets.md';
import { testContract, text, toggle } from '../test/support/contract.js';
import { runRecipe } from '../test/support/recipes.js';
import {
  $,
  $$,
  blur,
  click,
  control,
  expect,
  keys,
  load,
  loadStyles,
  mountForm,
  onCleanup,
  press,
  record,
  shown,
  sleep,
  submit,
  until,
} from '../test/support/page.js';

initialize();
defineIonInput();
defineIonCheckbox();
provideFluentDesignSystem().register(fluentTextField(), fluentCheckbox());
select2(window, jQuery);

const PACKAGES = '/integration/node_modules';

before(() =>
  loadStyles(
    ...[
      'tom-select/dist/css/tom-select.css',
      'choices.js/public/assets/styles/choices.css',
      'select2/dist/css/select2.css',
      'flatpickr/dist/flatpickr.css',
      'quill/dist/quill.snow.css',
      'trix/dist/trix.css',
    ].map((file) => `${PACKAGES}/${file}`),
  ),
);

const select = (more) =>
  `<label for="x">Town</label><select id="x" name="x" style="width: 200px" ${more}><option value="">Pick</option><option>Leeds</option><option>York</option></select>`;
const input = (more) => `<label for="x">Town</label><input id="x" name="x" ${more}>`;
const chosen = (selector) => () => $$(selector).some(({ textContent }) => textContent.includes('Leeds'));
const pickFrom = (opener, options) => async () => {
  if (!document.querySelector(options)?.checkVisibility({ visibilityProperty: true })) await click(opener);
  await sleep(60);
  await click([...document.querySelectorAll(options)].find(({ textContent }) => textContent === 'Leeds'));
  await sleep(60);
};
const multiple = (widget, more) => ({
  ...widget,
  html: (attributes) => select(`multiple ${attributes}`).replace('<option value="">Pick</option>', ''),
  empty: [[]],
  filled: ['Leeds'],
  ...more,
});
const closing = (widget) => async () => (await widget.fill(), await press('Escape'), await sleep(60));

const tomSelect = {
  html: select,
  empty: [''],
  filled: 'Leeds',
  start: () => runRecipe(manual, 'Tom Select', { TomSelect, select: control('x') }),
  operates: '.ts-control input',
  fill: pickFrom('.ts-control', '.ts-dropdown .option'),
  displays: chosen('.ts-control .item'),
};
const choices = {
  ...tomSelect,
  start: () => runRecipe(manual, 'Choices', { Choices, select: control('x') }),
  operates: '.choices',
  fill: pickFrom('.choices', '.choices__item--choice'),
  displays: chosen('.choices__inner .choices__item'),
};
const selectTwo = {
  ...tomSelect,
  start() {
    const box = jQuery(control('x')).select2();
    onCleanup(() => box.select2('destroy'));
  },
  operates: '.select2-selection',
  fill: pickFrom('.select2-selection', '.select2-results__option'),
  displays: chosen('.select2-selection__rendered'),
};
const calendar = (options) => ({
  html: input,
  empty: [''],
  filled: '2027-01-15',
  start() {
    const input = control('x');
    runRecipe(manual, 'flatpickr', { flatpickr, input, options: { ...options, now: '2027-01-01', animate: false } });
    onCleanup(() => input._flatpickr.destroy());
  },
  operates: 'input:not([type=hidden])',
  async fill() {
    await click('input:not([type=hidden])');
    await click(document.querySelector('[aria-label="January 15, 2027"]'));
  },
  displays: () => $('input:not([type=hidden])').value.includes('2027'),
});

const WIDGETS = {
  'Tom Select': tomSelect,
  'Tom Select with several': multiple(tomSelect, { fill: closing(tomSelect) }),
  Choices: choices,
  'Choices with several': multiple(choices, { operates: '.choices__input--cloned', fill: closing(choices) }),
  Select2: selectTwo,
  'Select2 with several': multiple(selectTwo, { operates: '.select2-search__field' }),
  flatpickr: calendar({ allowInput: true }),
  'flatpickr with a box of its own': calendar({ altInput: true, allowInput: true }),
  'flatpickr, read-only': calendar({}),
  Inputmask: {
    html: input,
    empty: [''],
    filled: '12-34',
    start: () => Inputmask('99-99').mask(control('x')),
    operates: 'input',
    fill: async () => (await sleep(30), await keys('1234')),
    displays: () => Reflect.get(HTMLInputElement.prototype, 'value', control('x')) === '12-34',
  },
  Quill: {
    html: (more) => `<label for="x">Town</label><input type="hidden" id="x" name="x" ${more}><div id="editor"></div>`,
    empty: [''],
    filled: '<p>Leeds</p>',
    start: () => runRecipe(manual, 'Quill', { Quill, input: control('x'), editor: $('#editor') }),
    operates: '.ql-editor',
    fill: () => keys('Leeds'),
    displays: chosen('.ql-editor'),
  },
  Trix: {
    html: (more) =>
      `<label for="editor">Town</label><input type="hidden" id="x" name="x" ${more}><trix-editor id="editor" input="x"></trix-editor>`,
    empty: [''],
    filled: '<div>Leeds</div>',
    start: () => undefined,
    operates: 'trix-editor',
    fill: async () => (await keys('Leeds'), await sleep(60)),
    displays: chosen('trix-editor'),
  },
};
for (const [title, widget] of Object.entries(WIDGETS)) testContract(title, widget);

const rendered = (control) => ({ ...control, start: () => undefined });
for (const tag of ['vaadin-text-field', 'ion-input', 'fluent-text-field'])
  testContract(tag, rendered({ ...text(tag), filled: 'Leeds', fill: () => keys('Leeds') }));
for (const tag of ['vaadin-checkbox', 'ion-checkbox', 'fluent-checkbox'])
  testContract(
    tag,
    rendered({ ...toggle(tag), html: (more) => `<${tag} name="x" ${more}></${tag}>`, fill: () => press('Space') }),
  );

async function mountWidget({ html, start }, { isLate } = {}) {
  const form = await mountForm(
    `<div>${html('required')}</div><input name="next" style="margin-top: 400px">`,
    'auto-messages',
    isLate ? undefined : start,
  );
  if (isLate) start();
  await sleep(60);
  return form;
}

const accessibleName = (element) =>
  element.ariaLabelledByElements?.map(({ textContent }) => textContent).join(' ') ?? element.labels[0].textContent;

for (const [title, widget] of Object.entries(WIDGETS)) {
  it(`${title} is called by its label, also when it starts after the form`, async () => {
    await mountWidget(widget, { isLate: true });
    await submit();
    expect([$$('v-field-messages').map(shown), document.activeElement === $(widget.operates)]).to.deep.equal([
      ['Town is required.'],
      true,
    ]);
    expect(accessibleName(document.activeElement)).to.match(/^Town/);
  });
}

describe("a field's popup is a part of it", () => {
  const popups = {
    Select2: async () => (
      await click('.select2-selection'),
      await click(document.querySelector('.select2-search__field'))
    ),
    'Tom Select': () => click('.ts-control'),
    Choices: async () => (await click('.choices'), await sleep(60), await click('.choices__input--cloned')),
    flatpickr: async () => {
      await click('x');
      for (const part of ['.flatpickr-next-month', '.flatpickr-prev-month', '.cur-year'])
        await click(document.querySelector(part));
    },
  };
  for (const [title, use] of Object.entries(popups)) {
    it(`${title} shows no error while its popup is in use, and shows it once the user goes elsewhere`, async () => {
      const form = await mountWidget(WIDGETS[title]);
      await use();
      expect([$$('v-field-messages').length, form.state.x.$touched]).to.deep.equal([0, false]);
      await click('next');
      await sleep(60);
      if (document.activeElement.name !== 'next') await click('next');
      expect($$('v-field-messages').map(shown)).to.deep.equal(['Town is required.']);
    });
  }
});

it('Enter in an empty required mask does not submit', async () => {
  const form = await mountWidget(WIDGETS.Inputmask, { isLate: true });
  const events = record(form, 'valid-submit');
  await click('x');
  await press('Enter');
  expect([events.length, form.errors]).to.deep.equal([0, { x: 'Town is required.' }]);
});

for (const [mask, text] of [
  ['99-99', '123'],
  [{ mask: '99/99', placeholder: 'mm/yy' }, '12'],
])
  it(`Inputmask that is half filled fails: ${JSON.stringify(mask)}`, async () => {
    const form = await mountForm('<label>Date <input name="x" required></label>');
    Inputmask(mask).mask(control('x'));
    await click('x');
    await sleep(30);
    await keys(text);
    expect((await form.validate()).errors).to.deep.equal({ x: 'Date is not complete.' });
    await keys('3456');
    expect((await form.validate()).errors).to.deep.equal({});
  });

describe('a reset, which the browser also applies to the input inside a kit,', () => {
  const KITS = {
    'ion-input': ['value="old"', 'value', 'old', 'new'],
    'vaadin-text-field': ['value="old"', 'value', 'old', 'new'],
    'vaadin-checkbox': ['checked', 'checked', true, false],
  };
  const RESETS = {
    'by resetForm()': (form) => form.resetForm(),
    'by script': (form) => form.form.reset(),
    'by a button': () => click('[type=reset]'),
  };
  for (const [tag, [attribute, property, start, other]] of Object.entries(KITS))
    for (const [how, reset] of Object.entries(RESETS))
      it(`leaves ${tag} showing its value, ${how}`, async () => {
        const form = await mountForm(`<${tag} name="x" ${attribute}></${tag}><button type="reset">Reset</button>`);
        await sleep(100);
        for (const x of [start, other]) {
          form.setValues({ x });
          await sleep(60);
          await reset(form);
          await sleep(60);
          expect([form.value.x, $('input[name=x]')[property], form.state.$modified]).to.deep.equal([
            start,
            start,
            false,
          ]);
        }
      });

  it('ends on a record, also where that keeps a value', async () => {
    const form = await mountForm('<ion-input name="x"></ion-input><vaadin-text-field name="y"></vaadin-text-field>');
    for (const values of [
      { x: 'a', y: 'b' },
      { x: 'a', y: 'c' },
      { x: '', y: 'c' },
    ]) {
      await sleep(100);
      form.resetForm({ values });
      await sleep(100);
      expect(Object.fromEntries(new FormData(form.form))).to.deep.equal(values);
    }
  });
});

it("a kit's own constraints and label count, and a number is a number", async () => {
  const form = await mountForm(
    '<ion-input name="n" type="number" min="5" label="Count" value="3"></ion-input><vaadin-text-field name="c" label="Code" pattern="\\d+" value="a"></vaadin-text-field><fluent-text-field name="f" required>Town</fluent-text-field>',
  );
  await sleep(100);
  expect([form.value, form.errors]).to.deep.equal([
    { n: 3, c: 'a', f: '' },
    { n: 'Count must be 5 or more.', c: 'Code must be in the requested format.', f: 'Town is required.' },
  ]);
});

it("TinyMCE's recipe blocks an empty editor, passes a filled one, and follows a reset", async () => {
  await load('script', { src: `${PACKAGES}/tinymce/tinymce.min.js` });
  const { tinymce } = window;
  const form = await mountForm(
    '<label for="x">Story</label><textarea id="x" name="x" required></textarea>',
    'auto-messages',
  );
  const events = record(form, 'valid-submit');
  onCleanup(() => tinymce.remove());
  runRecipe(manual, 'TinyMCE', { tinymce, textarea: control('x') });
  await until(() => tinymce.activeEditor?.initialized);
  await submit();
  expect([$$('v-field-messages').map(shown), document.activeElement.localName]).to.deep.equal([
    ['Story is required.'],
    'iframe',
  ]);
  await keys('Once');
  await blur();
  await submit();
  expect([events.map(({ detail }) => detail.values), form.state.x.$dirty]).to.deep.equal([
    [{ x: '<p>Once</p>' }],
    true,
  ]);
  form.resetForm();
  await sleep(60);
  expect([tinymce.activeEditor.getContent(), form.state.$valid]).to.deep.equal(['', false]);
});
