// What a change must not set off. Work is counted here, and timed in the benchmark.
import 'v-form-elements';
import { createElement as h, useState } from 'react';
import { reactive, ref } from 'vue';
import { $, $$, click, control, expect, itWithFeatures, mountForm, onCleanup, tick, type } from '../support/page.js';
import { mountReact } from '../support/react.js';
import { mountApp } from '../support/vue.js';

const numbers = (count) => Array.from({ length: count }, (_, at) => String(at));

function choices(type, attributes, values = ['1', '2', '3', '4']) {
  return values.map((value) => `<input type="${type}" name="a" value="${value}" ${attributes}>`).join('');
}

async function mountWithSchema(html, schema) {
  const form = await mountForm(html);
  form.validationSchema = schema;
  await form.settled;
}

function countedRule() {
  const rule = () => (rule.calls++, true);
  return Object.assign(rule, { calls: 0 });
}

async function callsDuring(rule, work) {
  rule.calls = 0;
  await work();
  return rule.calls;
}

describe('a render that sets every control again', () => {
  for (const kind of ['checkbox', 'radio']) {
    itWithFeatures(`checks a group of React's ${kind} inputs no more often for having more of them`, async () => {
      const rule = countedRule();
      function Group({ name, count }) {
        const [chosen, choose] = useState();
        const input = (value) =>
          h('input', { key: value, type: kind, name, value, checked: chosen === value, onChange: () => choose(value) });
        return h('v-validate', { rules: rule }, numbers(count).map(input));
      }
      const groups = [h(Group, { name: 'few', count: 3 }), h(Group, { name: 'many', count: 30 })];
      const form = await mountReact(() => h('v-form', null, h('form', null, ...groups)));
      const few = await callsDuring(rule, () => click('few'));
      const many = await callsDuring(rule, () => click('many'));
      expect(form.value.many).to.deep.equal(kind === 'radio' ? '0' : ['0']);
      expect(many).to.be.within(1, few + 2);
    });
  }

  it("checks a group of Vue's radios no more often for having more of them", async () => {
    const rule = countedRule();
    const form = await mountApp(
      `<v-form><form><v-validate v-for="(count, name) in { few: 3, many: 30 }" :rules="rule">
        <input v-for="n in count" type="radio" :name="name" :value="n" v-model="chosen[name]">
      </v-validate></form></v-form>`,
      { rule, chosen: reactive({}) },
    );
    const few = await callsDuring(rule, () => click('few'));
    const many = await callsDuring(rule, () => click('many'));
    expect(form.value).to.deep.equal({ few: 1, many: 1 });
    expect(many).to.be.within(1, few + 2);
  });

  itWithFeatures("does not check React's other inputs", async () => {
    const rule = countedRule();
    const form = await mountReact(function App() {
      const [text, setText] = useState('');
      const typed = h('input', { name: 'a', value: text, onChange: ({ target }) => setText(target.value) });
      const other = h('input', { name: 'b', type: 'text', value: 'x', onChange() {} });
      return h('v-form', null, h('form', null, typed, h('v-validate', { rules: rule }, other)));
    });
    expect(rule.calls).to.be.above(0);
    expect([await callsDuring(rule, () => type('a', 'ab')), form.value]).to.deep.equal([0, { a: 'ab', b: 'x' }]);
  });

  itWithFeatures('does not check a wrapper whose :value is the same, and does once it is another', async () => {
    const [rule, stars] = [countedRule(), ref(3)];
    const form = await mountApp(
      `<v-form><form><input name="a" v-model="text">
        <v-validate name="stars" :value="stars" :rules="rule"><button type="button">★</button></v-validate>
      </form></v-form>`,
      { rule, stars, text: ref('') },
    );
    expect(await callsDuring(rule, () => type('a', 'ab'))).to.equal(0);
    expect(await callsDuring(rule, () => ((stars.value = 4), tick()))).to.be.above(0);
    expect(form.value).to.deep.equal({ a: 'ab', stars: 4 });
  });

  it('follows rules that are written inline, and does not read the label again for them', async () => {
    const least = ref(2);
    const form = await mountApp(
      '<v-form><form><v-validate :rules="{ min: least }"><label>Code <input name="a" value="x"></label></v-validate></form></v-form>',
      { least },
    );
    let reads = 0;
    Object.defineProperty($('label'), 'textContent', { get: () => (reads++, 'Code') });
    least.value = 3;
    await tick();
    expect([form.errors.a, reads]).to.deep.equal(['Code must have at least 3 characters.', 0]);
    $('v-validate').autoLabel = true;
    await tick();
    expect(reads).to.be.above(0);
  });
});

describe('a change that a script takes back', () => {
  it('counts if it has emptied the control, as a file input is cleared by its type', async () => {
    const form = await mountForm('<input type="file" name="cv" required>');
    form.setFieldValue('cv', new File(['x'], 'cv.txt'));
    expect(form.state.$valid).to.equal(true);
    control('cv').type = 'text';
    control('cv').type = 'file';
    await tick();
    expect([form.value.cv, form.state.$valid]).to.deep.equal([[], false]);
  });

  it('leaves a field under the last of several names', async () => {
    const form = await mountForm('<input name="a" value="x">');
    for (const name of ['b', 'a', 'c']) $('input').name = name;
    await tick();
    expect(form.value).to.deep.equal({ c: 'x' });
  });
});

describe('a change to every control of one field', () => {
  /** How often an attribute is read during `work`, on a form of so many of `row`. */
  async function readsDuring(row, count, work) {
    const form = await mountForm(numbers(count).map(row).join(''));
    const { getAttribute } = Element.prototype;
    const restore = () => (Element.prototype.getAttribute = getAttribute);
    let reads = 0;
    onCleanup(restore);
    Element.prototype.getAttribute = function (name) {
      reads++;
      return getAttribute.call(this, name);
    };
    work();
    await form.settled;
    restore();
    return reads;
  }

  const box = (value) => `<label><input type="checkbox" name="a" value="${value}" required> ${value}</label>`;
  const radio = (value) => box(value).replace('checkbox', 'radio');
  const wrapped = () => '<v-validate rules="required"><label>Guest <input name="a[]"></label></v-validate>';
  const CHANGES = {
    'ticking one of many required boxes': [box, () => $('input').click()],
    'ticking and unticking each of many boxes by script': [
      box,
      () => [true, false].forEach((checked) => $$('input').forEach((each) => (each.checked = checked))),
    ],
    'checking each of many radios by script': [radio, () => $$('input').forEach((each) => (each.checked = true))],
    'filling the wrapped boxes of a list by script': [wrapped, () => $$('input').forEach((each) => (each.value = 'x'))],
    'disabling the wrapped boxes of a list': [wrapped, () => $$('input').forEach((each) => (each.disabled = true))],
    'removing the wrapped boxes of a list': [wrapped, () => $('form').replaceChildren()],
  };

  for (const [title, [row, work]] of Object.entries(CHANGES)) {
    it(`${title} reads the page in proportion to their number`, async () => {
      const [few, many] = [await readsDuring(row, 20, work), await readsDuring(row, 80, work)];
      expect(many).to.be.within(few, few * 5);
    });
  }
});

describe('text boxes of one name that a script sets one after another', () => {
  const boxes = (attributes) => `<v-validate><input name="a[]" value="-" ${attributes}></v-validate>`.repeat(4);
  const TEXTS = ['ab', 'c', 'ab', ''];
  /** Whether the box that was set is valid on the next line, for each. */
  const setEach = () =>
    $$('input')
      .map((box, at) => ((box.value = TEXTS[at]), box.matches(':valid') ? '+' : '-'))
      .join('');

  for (const [title, attributes, expected] of [
    ['a constraint', 'required', '+++-'],
    ['a rule', 'data-vf-rules="min:2"', '+-++'],
  ]) {
    it(`each have their native validity on the next line, with ${title}, and are all in the value`, async () => {
      const form = await mountForm(boxes(attributes));
      expect(setEach()).to.equal(expected);
      expect([form.value, form.state.$valid]).to.deep.equal([{ a: TEXTS }, false]);
    });
  }

  it('are judged against the whole list on the next line, by a rule that reads it', async () => {
    const form = await mountForm(boxes(''));
    const isUnique = (text, { values }) => values.a.filter((each) => each === text).length < 2;
    for (const wrapper of $$('v-validate')) wrapper.rules = isUnique;
    await form.settled;
    expect(setEach()).to.equal('++-+');
  });

  itWithFeatures(
    "block the form on the next line, with text that another box's data-vf-as cannot convert",
    async () => {
      const box = (attributes) => `<v-validate><input name="a[]" ${attributes}></v-validate>`;
      await mountForm(box('data-vf-as="number"') + box('') + box(''));
      const native = $('form');
      const verdicts = $$('input').map((each, at) => ((each.value = ['1', '2', 'x'][at]), native.matches(':valid')));
      expect(verdicts).to.deep.equal([true, true, false]);
    },
  );

  it("block the form on the next line, by a rule of the schema's on the list", async () => {
    await mountWithSchema(boxes(''), { a: (list) => !list.includes('c') });
    const native = $('form');
    const verdicts = $$('input').map((box, at) => ((box.value = TEXTS[at]), native.matches(':valid')));
    expect(verdicts).to.deep.equal([true, false, false, false]);
  });
});

describe('boxes that a script sets one after another', () => {
  const boxes = (attributes, values) => choices('checkbox', attributes, values);
  const CASES = {
    'no constraint': [boxes(''), '++++ ++++'],
    required: [boxes('required'), '++++ +++-'],
    minlength: [boxes('minlength="2"'), '-+++ ++-+'],
    maxlength: [boxes('maxlength="2"'), '++-- -+++'],
    'a rule': [boxes('data-vf-rules="max:2"'), '++-- -+++'],
    'a rule of the schema': [boxes(''), '++-- -+++', { a: 'max:2' }],
    'a value that does not convert': [boxes('data-vf-as="number"', ['1', '2', 'x', '4']), '++-- --++'],
    'a disabled last box': [boxes('required', ['1', '2', '3']) + boxes('disabled', ['4']), '++++ ++--'],
  };

  for (const [title, [html, expected, schema]] of Object.entries(CASES)) {
    (title.includes('convert') ? itWithFeatures : it)(
      `leave native validity right on each next line, with ${title}`,
      async () => {
        await mountWithSchema(html, schema);
        const native = $('form');
        const setEach = (checked) =>
          $$('input').map((box) => ((box.checked = checked), native.matches(':valid') ? '+' : '-'));
        expect(`${setEach(true).join('')} ${setEach(false).join('')}`).to.equal(expected);
      },
    );
  }

  it('are all in the value, and a model that is assigned after them wins', async () => {
    const form = await mountForm(boxes(''));
    for (const box of $$('input')) box.checked = true;
    expect(form.value).to.deep.equal({ a: ['1', '2', '3', '4'] });
    for (const box of $$('input').slice(1)) box.checked = false;
    form.value = { a: ['3'] };
    await form.settled;
    expect([form.value, $$(':checked').map(({ value }) => value)]).to.deep.equal([{ a: ['3'] }, ['3']]);
  });

  it("give their wrapper the page's message at once", async () => {
    await mountForm(`<v-validate>${boxes('')}</v-validate>`);
    const wrapper = $('v-validate');
    for (const box of $$('input')) box.checked = true;
    $('input').setCustomValidity('Too many.');
    expect(wrapper.matches(':invalid')).to.equal(true);
  });
});

describe('radios that a script checks one after another', () => {
  const radios = (attributes, values) => choices('radio', attributes, values);
  const CASES = {
    'no constraint': [radios(''), '++++ +'],
    required: [radios('required'), '++++ -'],
    'a rule': [radios('data-vf-rules="max_value:2"'), '++-- +'],
    'a rule of the schema': [radios(''), '++-- +', { a: 'max_value:2' }],
    'a value that does not convert': [radios('data-vf-as="number"', ['1', '2', 'x', '4']), '++-+ +'],
    'a checkbox of their name': [
      `<input type="checkbox" name="a" value="0">${radios('required', ['1', '2'])}`,
      '-++ -',
    ],
  };

  for (const [title, [html, expected, schema]] of Object.entries(CASES)) {
    (title.includes('convert') ? itWithFeatures : it)(
      `leave the wrapper's validity right on each next line, with ${title}`,
      async () => {
        await mountWithSchema(`<v-validate>${html}</v-validate>`, schema);
        const [wrapper, inputs] = [$('v-validate'), $$('input')];
        const set = (input, checked) => ((input.checked = checked), wrapper.matches(':valid') ? '+' : '-');
        expect(`${inputs.map((input) => set(input, true)).join('')} ${set(inputs.at(-1), false)}`).to.equal(expected);
      },
    );
  }

  it('leave the last in the value, and a model that is assigned after them wins', async () => {
    const form = await mountForm(radios(''));
    for (const radio of $$('input')) radio.checked = true;
    expect(form.value).to.deep.equal({ a: '4' });
    for (const radio of $$('input').slice(0, 2)) radio.checked = true;
    form.value = { a: '3' };
    await form.settled;
    expect([form.value, $(':checked').value]).to.deep.equal([{ a: '3' }, '3']);
  });
});
