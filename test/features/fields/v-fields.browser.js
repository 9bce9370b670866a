import 'v-form-elements';
import 'v-form-elements/fields';
import '../../support/controls.js';
import {
  $,
  $$,
  click,
  control,
  expect,
  keys,
  mountForm,
  shown,
  submit,
  takeErrors,
  tick,
  type,
} from '../../support/page.js';

const withSchema = (schema) => mountForm('<v-fields></v-fields>', '', () => ($('v-fields').schema = schema));

describe('<v-fields>', () => {
  it('renders every type, labelled, and an empty field is null', async () => {
    const types =
      'text search url tel email password number date datetime-local month week time file hidden textarea select selectMultiple radio test-face'.split(
        ' ',
      );
    const form = await withSchema([
      ...types.map((type) => ({
        name: type,
        type,
        label: `A ${type}`,
        options: /select|radio/.test(type) ? ['a', { value: 2, label: 'Two' }] : undefined,
      })),
      { name: 'range', type: 'range', label: null },
      { name: 'color', type: 'color' },
      { name: 'box', type: 'checkbox' },
      { name: 'boxes', type: 'checkbox', options: ['a', 'b'], whenEmpty: [] },
      { type: 'submit', label: 'Send' },
    ]);
    expect(form.value).to.deep.equal({
      ...Object.fromEntries(types.map((type) => [type, null])),
      range: 50,
      color: '#000000',
      box: false,
      boxes: [],
    });
    expect([
      control('range').labels.length,
      control('range').getAttribute('aria-label'),
      $('v-fields button').textContent,
    ]).to.deep.equal([0, 'range', 'Send']);
    await expect(form).to.be.accessible();
    form.setValues({ select: '2', radio: 'a', selectMultiple: ['a'], boxes: ['b'], 'test-face': 'x' });
    expect(form.value).to.deep.include({
      select: '2',
      radio: 'a',
      selectMultiple: ['a'],
      boxes: ['b'],
      'test-face': 'x',
    });
  });

  it('passes on constraints, rules, messages, classes, attributes and properties', async () => {
    const form = await withSchema([
      {
        name: 'a',
        label: '<b>A</b>',
        id: 'mine',
        class: 'wide',
        required: true,
        placeholder: 'p',
        attrs: { autocomplete: 'off' },
        props: { title: 't' },
      },
      { name: 'b', rules: 'min:3', messages: { min: 'Short' }, whenEmpty: '' },
    ]);
    expect(form.value).to.deep.equal({ a: null, b: '' });
    expect(control('a').matches('#mine.wide.vf-control[placeholder=p][autocomplete=off][title=t]')).to.equal(true);
    await type('b', 'x');
    await submit();
    expect([shown('a'), shown('b')]).to.deep.equal(['<b>A</b> is required.', 'Short']);
  });

  it('gives a checkbox with one option that option as its value', async () => {
    const form = await withSchema([{ name: 'one', type: 'checkbox', options: ['a'] }]);
    await click('one');
    expect(form.value).to.deep.equal({ one: 'a' });
  });

  it('keeps what was typed, and the focus, when the schema changes', async () => {
    const pick = { name: 'pick', type: 'select', options: ['a', 'b'] };
    const form = await withSchema([{ name: 'a' }, { name: 'b' }, pick]);
    form.setValues({ pick: 'b' });
    await type('b', 'ty');
    $('v-fields').schema = [
      { ...pick, options: ['c', 'b'] },
      { name: 'new' },
      { name: 'b', label: 'Bee', minlength: 9 },
      { name: 'a' },
    ];
    await keys('ped');
    expect([
      $$('.vf-control').map(({ name }) => name),
      form.value.b,
      form.value.pick,
      form.state.b.$touched,
    ]).to.deep.equal([['pick', 'new', 'b', 'a'], 'typed', 'b', false]);
    $('v-fields').schema = [{ name: 'b', type: 'textarea' }];
    await tick();
    expect([document.activeElement.localName, form.value]).to.deep.equal(['textarea', { b: 'typed' }]);
  });

  for (const [entry, words] of [
    [{ name: 'x', type: 'txet' }, /schema\[1\] \("x"\) has the unknown type "txet"/],
    [{ label: 'Town' }, /schema\[1\] \("Town"\) has no name/],
    [{ name: 'x', type: 'radio' }, /options/],
  ]) {
    it(`names the entry in ${words}, and keeps the fields that it has`, async () => {
      await withSchema([{ name: 'a' }]);
      await type('a', 'kept');
      $('v-fields').schema = [{ name: 'b' }, entry];
      expect(takeErrors()[0]).to.match(words);
      expect(control('a').value).to.equal('kept');
    });
  }
});

it('a control of <v-fields> has its name for an id, where that is free', async () => {
  const schema = JSON.stringify([{ name: 'town' }, { name: 'go' }]);
  const form = await mountForm(`<v-fields schema='${schema}'></v-fields>`);
  expect([...form.querySelectorAll('input')].map(({ id, name }) => id === name)).to.deep.equal([true, false]);
});
