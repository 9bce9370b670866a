import 'v-form-elements';
import { createElement as h, useState } from 'react';
import { $$, control, expect, sleep, tick, until } from '../../support/page.js';
import { mountReact } from '../../support/react.js';

describe('values in React', () => {
  it('keeps the other rows when a timer takes the first from the model and from the markup', async () => {
    const all = ['a', 'b', 'c'].map((text) => ({ text }));
    let setRows;
    const form = await mountReact(() => {
      const [rows, set] = useState(all);
      setRows = set;
      const input = ({ text }, at) => h('input', { key: text, name: `rows[${at}].text` });
      return h('v-form', null, h('form', null, rows.map(input)));
    });
    form.value = { rows: all };
    await sleep();
    form.value = { rows: all.slice(1) };
    setRows(all.slice(1));
    await until(() => $$('input').length === 2);
    await tick();
    expect([form.value, $$('input').map(({ value }) => value)]).to.deep.equal([{ rows: all.slice(1) }, ['b', 'c']]);
  });

  it('takes setValues on a controlled input for a change, which a reset undoes', async () => {
    const form = await mountReact(() => {
      const [value, set] = useState('first');
      const input = h('input', { name: 'a', value, onChange: ({ target }) => set(target.value) });
      return h('v-form', null, h('form', null, input));
    });
    form.setValues({ a: 'x' });
    await tick();
    expect([control('a').value, form.changedValues]).to.deep.equal(['x', { a: 'x' }]);
    form.resetForm();
    await tick();
    expect([control('a').value, form.changedValues]).to.deep.equal(['first', {}]);
  });
});
