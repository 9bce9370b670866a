// A <v-validate> that is its own field, from plain script and from React.
import 'v-form-elements';
import { createElement as h, useState } from 'react';
import {
  $,
  click,
  errorKeys,
  expect,
  mount,
  mountForm,
  record,
  shown,
  sleep,
  submit,
  takeErrors,
  tick,
  until,
} from '../../support/page.js';
import { mountReact } from '../../support/react.js';

const stars = (attributes = 'rules="min_value:1"') =>
  `<v-validate name="stars" ${attributes}><label>Stars</label><div id="stars" role="slider" tabindex="0">★</div><v-field-messages></v-field-messages></v-validate>`;
const withValue = (value) => (host) => (host.querySelector('v-validate').value = value);

describe('a wrapper with a value', () => {
  it('is checked, blocks, takes the focus and has ARIA', async () => {
    const form = await mountForm(stars(), '', withValue(0));
    await submit();
    const widget = $('#stars');
    expect([form.value, shown($('v-field-messages')), document.activeElement.id]).to.deep.equal([
      { stars: 0 },
      'Stars must be 1 or more.',
      'stars',
    ]);
    expect([
      widget.ariaInvalid,
      widget.getAttribute('aria-describedby'),
      widget.getAttribute('aria-labelledby'),
    ]).to.deep.equal(['true', $('v-field-messages').id, $('label').id]);
  });

  it('is dirty by the user and not by a script, and touched when it is left', async () => {
    const form = await mountForm(stars(), '', withValue(0));
    const marks = () => ['$dirty', '$touched', '$modified'].filter((flag) => form.state.stars[flag]);
    $('v-validate').value = 2;
    expect([marks(), form.value]).to.deep.equal([['$modified'], { stars: 2 }]);
    $('#stars').onclick = () => ($('v-validate').value = 3);
    await click('#stars');
    expect(marks()).to.deep.equal(['$dirty', '$modified']);
    await submit();
    expect(marks()).to.deep.equal(['$dirty', '$touched', '$modified']);
  });

  it('tells of writes by the form, and of each change of state, without bubbling', async () => {
    const form = await mountForm(stars(), '', withValue(0));
    const [writes, changes, bubbled] = [
      record($('v-validate'), 'field-write'),
      record($('v-validate'), 'field-change'),
      record(form, 'field-write', 'field-change'),
    ];
    $('#stars').focus();
    form.setValues({ stars: 4 });
    await tick();
    expect([changes.at(-1).detail.state.$valid, form.state.$dirty]).to.deep.equal([true, false]);
    form.form.reset();
    await tick();
    expect([writes.map(({ detail }) => detail.value), $('v-validate').value, bubbled]).to.deep.equal([[4, 0], 0, []]);
  });

  it('gives rules the real value, and FormData its text or file', async () => {
    const form = await mountForm(stars(''), '', withValue(null));
    const wrapper = $('v-validate');
    const seen = [];
    wrapper.rules = (value) => seen.push(value) > 0;
    const file = new File(['x'], 'a.txt');
    for (const [value, posted] of [
      [2, ['2']],
      [false, ['false']],
      [new Date('2027-01-15'), ['2027-01-15']],
      [
        ['a', 1],
        ['a', '1'],
      ],
      [{ id: 1 }, []],
      [file, [file]],
      [null, ['']],
    ]) {
      wrapper.value = value;
      expect([form.value.stars, seen.at(-1), new FormData(form.form).getAll('stars')]).to.deep.equal([
        value,
        value,
        posted,
      ]);
    }
  });

  it('blocks a plain form natively', async () => {
    const form = await mount(`<form>${stars()}<button id="go">Go</button></form>`, withValue(0));
    const events = record(form, 'submit');
    await submit();
    expect([events.length, document.activeElement.id]).to.deep.equal([0, 'stars']);
    $('v-validate').value = 1;
    await tick();
    await submit();
    expect(events).to.have.length(1);
  });

  it('is left out while disabled or hidden, follows its name, and goes when it is removed', async () => {
    const form = await mountForm(
      `<input name="on" value="1"><div data-vf-when="on">${stars()}</div>`,
      '',
      withValue(0),
    );
    const wrapper = $('v-validate');
    form.setValues({ on: '' });
    expect([form.value, form.state.$valid]).to.deep.equal([{ on: '' }, true]);
    form.setValues({ on: '1' });
    wrapper.name = 'score';
    expect([form.value, Object.keys(form.errors)]).to.deep.equal([{ on: '1', score: 0 }, ['score']]);
    wrapper.remove();
    expect(form.value).to.deep.equal({ on: '1' });
  });

  it('takes the inputs inside for parts of its component', async () => {
    const form = await mountForm(
      '<v-validate name="x" rules="required"><input name="made-up" value="other"></v-validate>',
      '',
      withValue('a'),
    );
    expect([form.value, form.state.$valid]).to.deep.equal([{ x: 'a' }, true]);
  });
});

it('a named wrapper with no control becomes a field when the values have its name', async () => {
  const form = await mountForm(stars(), '', (host) => (host.initialValues = { stars: 0 }));
  expect(errorKeys(form, 'stars')).to.deep.equal(['min_value']);
  const late = await mountForm(stars(''));
  late.setValues({ stars: 3 });
  expect([late.state.stars.$valid, $('v-validate').value]).to.deep.equal([true, 3]);
});

it('rules around a component that is no field are reported', async () => {
  await mountForm('<v-validate rules="required"><div role="slider"></div></v-validate>');
  await sleep(20);
  expect(takeErrors().join()).to.match(/rules="required"> has no control.*name and a value/);
});

it('in React, it follows the state and the state follows a reset', async () => {
  function App() {
    const [value, setValue] = useState(0);
    const wrapper = {
      name: 'stars',
      value,
      rules: 'min_value:1',
      'onfield-write': ({ detail }) => setValue(detail.value),
    };
    return h(
      'v-form',
      null,
      h(
        'form',
        null,
        h('v-validate', wrapper, h('span', { id: 'stars', onClick: () => setValue(value + 1) }, `★${value}`)),
      ),
    );
  }
  const form = await mountReact(App);
  expect(form.state.$valid).to.equal(false);
  await click('#stars');
  expect([form.value, form.state.$valid, form.state.$dirty, form.state.$touched]).to.deep.equal([
    { stars: 1 },
    true,
    true,
    true,
  ]);
  form.resetForm();
  await until(() => $('#stars').textContent === '★0');
  expect([form.value, form.state.$dirty]).to.deep.equal([{ stars: 0 }, false]);
});

describe('a named wrapper that has held its value from the values', () => {
  const mountWaiting = (html) =>
    mountForm(
      `<v-validate name="a" rules="required">${html}</v-validate>`,
      '',
      (host) => (host.initialValues = { a: 'given' }),
    );

  it('passes it on to a control that is rendered later', async () => {
    const form = await mountWaiting('<div></div>');
    $('div').innerHTML = '<input name="a">';
    await tick();
    expect([$('input').value, form.value, form.errors, form.state.$modified]).to.eql([
      'given',
      { a: 'given' },
      {},
      false,
    ]);
  });

  it('passes it on to a custom element that is defined later', async () => {
    const form = await mountWaiting('<slow-box name="a"></slow-box>');
    customElements.define(
      'slow-box',
      class extends HTMLElement {
        static formAssociated = true;
        value = '';
      },
    );
    await tick();
    expect([$('slow-box').value, form.value]).to.eql(['given', { a: 'given' }]);
  });
});
