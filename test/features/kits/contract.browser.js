// One contract, for native controls and for other people's.
import 'v-form-elements';
import '@awesome.me/webawesome/dist/components/checkbox/checkbox.js';
import '@awesome.me/webawesome/dist/components/input/input.js';
import '@awesome.me/webawesome/dist/components/radio-group/radio-group.js';
import '@awesome.me/webawesome/dist/components/select/select.js';
import '@material/web/checkbox/checkbox.js';
import '@material/web/radio/radio.js';
import '@material/web/select/outlined-select.js';
import '@material/web/select/select-option.js';
import '@material/web/switch/switch.js';
import '@material/web/textfield/outlined-text-field.js';
import '@shoelace-style/shoelace/dist/components/checkbox/checkbox.js';
import '@shoelace-style/shoelace/dist/components/input/input.js';
import '@shoelace-style/shoelace/dist/components/option/option.js';
import '@shoelace-style/shoelace/dist/components/radio/radio.js';
import '@shoelace-style/shoelace/dist/components/radio-group/radio-group.js';
import '@shoelace-style/shoelace/dist/components/select/select.js';
import '../../support/controls.js';
import { isNativelyValid, testContract, text, toggle } from '../../support/contract.js';
import { $, click, errorKeys, expect, mountForm, press, record, sleep, tick, type, until } from '../../support/page.js';

const choices = (tag, attributes = '') =>
  ['a', 'b'].map((value) => `<${tag} value="${value}" ${attributes}>${value}</${tag}>`).join('');

const group = (tag, option, fill = () => click(option)) => ({
  html: (more) => `<${tag} name="x" ${more}>${choices(option)}</${tag}>`,
  empty: [null, ''],
  filled: 'a',
  fill,
});
const radios = (tag, type = '') => ({
  html: (more) => choices(tag, `name="x" style="margin: 20px" ${type} ${more}`),
  empty: [null],
  filled: 'a',
  fill: () => click(tag),
});
const menu = (tag, option) =>
  group(tag, option, async () => {
    // The list slides open and shut.
    const opened = record($(tag), 'sl-after-show', 'wa-after-show', 'opened');
    const closed = record($(tag), 'sl-after-hide', 'wa-after-hide', 'closed');
    await click(tag);
    await until(() => opened.length);
    await click(option);
    await until(() => closed.length);
  });

const CONTROLS = {
  input: text('input'),
  textarea: text('textarea'),
  checkbox: toggle('input', 'type="checkbox"'),
  radios: radios('input', 'type="radio"'),
  select: {
    ...group('select', 'option', () => ($('select').focus(), press('ArrowDown'))),
    html: (more) => `<select name="x" ${more}><option></option>${choices('option')}</select>`,
  },
  'a minimal form-associated element': text('test-face'),
  'a widget with a hidden input': {
    html: (more) =>
      `<input type="hidden" name="x" ${more}><button type="button" id="widget" onclick="this.previousSibling.value = 'a'">Pick</button>`,
    empty: [''],
    filled: 'a',
    fill: () => ($('#widget').focus(), press('Enter')),
  },
  'sl-input': text('sl-input'),
  'sl-checkbox': toggle('sl-checkbox'),
  'sl-radio-group': group('sl-radio-group', 'sl-radio'),
  'sl-select': menu('sl-select', 'sl-option'),
  'wa-input': text('wa-input'),
  'wa-checkbox': toggle('wa-checkbox'),
  'wa-radio-group': group('wa-radio-group', 'wa-radio'),
  'wa-select': menu('wa-select', 'wa-option'),
  'md-outlined-text-field': text('md-outlined-text-field'),
  'md-checkbox': toggle('md-checkbox'),
  'md-switch': toggle('md-switch'),
  'md-radio': radios('md-radio'),
  'md-outlined-select': menu('md-outlined-select', 'md-select-option'),
};

for (const [title, control] of Object.entries(CONTROLS)) testContract(title, control);

for (const tag of ['sl-input', 'wa-input', 'md-outlined-text-field']) {
  it(`${tag} has its own constraints read once it has rendered`, async () => {
    const form = await mountForm(`<v-validate><${tag} name="x" type="email" label="Mail"></${tag}></v-validate>`);
    await type('x', 'a');
    await form.settled;
    expect(form.errors).to.deep.equal({ x: 'Mail must be an email address, like name@example.com.' });
    $(tag).value = 'a@b.c';
    await form.settled;
    expect([form.state.$valid, isNativelyValid(form)]).to.deep.equal([true, true]);
  });
}

it('a control that takes ARIA attributes off itself is not fought over', async () => {
  customElements.define(
    'test-shy',
    class extends HTMLElement {
      static observedAttributes = ['aria-describedby'];
      value = '';
      attributeChangedCallback(name) {
        this.removeAttribute(name);
      }
    },
  );
  const form = await mountForm(
    '<v-validate rules="required"><test-shy name="x"></test-shy><v-field-messages></v-field-messages></v-validate>',
  );
  expect(errorKeys(form, 'x')).to.deep.equal(['required']);
});

it('a control whose validity throws is still judged by its rules', async () => {
  customElements.define(
    'test-throwing',
    class extends HTMLElement {
      value = '';
      get validity() {
        throw new Error('Not rendered yet');
      }
    },
  );
  const form = await mountForm('<v-validate rules="required"><test-throwing name="x"></test-throwing></v-validate>');
  expect([errorKeys(form, 'x'), isNativelyValid(form)]).to.deep.equal([['required'], false]);
});

it('a control that is defined late becomes a field then', async () => {
  const form = await mountForm('<v-validate rules="required"><test-late name="x"></test-late></v-validate>');
  customElements.define(
    'test-late',
    class extends HTMLElement {
      value = '';
    },
  );
  await tick();
  expect(errorKeys(form, 'x')).to.deep.equal(['required']);
  const node = { name: 'a' };
  node.parent = { children: [node] };
  $('test-late').value = node;
  expect([form.state.$valid, form.value.x.name]).to.deep.equal([true, 'a']);
});

describe('a control cannot make us loop', () => {
  const habits = {
    'changes each value that it is given, and says so': class extends HTMLElement {
      #value = '';
      get value() {
        return this.#value;
      }
      set value(text) {
        this.#value = `${text}!`;
        queueMicrotask(() => this.dispatchEvent(new Event('input', { bubbles: true })));
      }
    },
    'refuses a value, and changes a setting each time': class extends HTMLElement {
      max = 0;
      get value() {
        return '';
      }
      set value(_) {
        queueMicrotask(() => this.max++);
      }
    },
    'is always about to render': class extends HTMLElement {
      value = '';
      isUpdatePending = true;
      updateComplete = Promise.resolve();
    },
    'has a new value whenever it is told of an error': class extends HTMLElement {
      value = '';
      setCustomValidity() {
        queueMicrotask(() => (this.value = this.value ? '' : 'a'));
      }
    },
    'takes our class off in an observer': class extends HTMLElement {
      value = '';
      connectedCallback() {
        new MutationObserver(() => this.className && (this.className = '')).observe(this, { attributes: true });
      }
    },
  };
  Object.entries(habits).forEach(([habit, element], at) => {
    it(`if it ${habit}`, async () => {
      const tag = `test-restless-${at}`;
      customElements.define(tag, element);
      const form = await mountForm(
        `<v-validate rules="required"><${tag} name="x"></${tag}></v-validate><input name="y" required>`,
      );
      form.value = { x: 'b', y: '' };
      await form.settled;
      await sleep(100);
      const changes = record(form, 'state-change', 'value-change');
      await sleep(100);
      expect(changes).to.have.length(0);
      await type('y', 'a');
      expect(form.state.y.$valid).to.equal(true);
    });
  });

  it('and one that a script sets a thousand times is still followed', async () => {
    const form = await mountForm('<test-face name="x"></test-face>');
    for (let count = 1; count <= 1000; count++) {
      $('test-face').value = String(count);
      await null;
    }
    await tick();
    expect(form.value).to.deep.equal({ x: '1000' });
  });
});
