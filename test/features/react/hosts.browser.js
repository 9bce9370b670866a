import 'v-form-elements';
import { html, LitElement } from 'lit';
import { createElement as h, useActionState, useState } from 'react';
import {
  $,
  click,
  control,
  expect,
  getStage,
  mount,
  press,
  record,
  shown,
  sleep,
  submit,
  tick,
  type,
  until,
} from '../../support/page.js';
import { mountReact } from '../../support/react.js';

describe('in React', () => {
  async function mountApp() {
    const app = { log: [] };
    function App() {
      const [model, setModel] = useState({ text: '', box: false, pick: 'a' });
      const [, setChanges] = useState(0);
      Object.assign(app, { model, setModel });
      const bind = (name, key = 'value') => ({
        name,
        [key]: model[name],
        onChange: ({ target }) => setModel({ ...model, [name]: target[key] }),
      });
      const listeners = {
        onvalid: () => app.log.push(true),
        oninvalid: () => app.log.push(false),
        'onstate-change': () => setChanges((count) => count + 1),
      };
      return h(
        'v-form',
        listeners,
        h(
          'form',
          { onSubmit: () => app.log.push('submit') },
          h(
            'v-validate',
            { rules: { required: true, min: 3 } },
            h('input', { ...bind('text'), className: `n${model.text.length}` }),
            h('v-field-messages'),
          ),
          h('input', { ...bind('box', 'checked'), type: 'checkbox' }),
          h('select', bind('pick'), h('option', null, 'a'), h('option', null, 'b')),
          h('input', { name: 'free', defaultValue: 'd' }),
          h('button', { id: 'go' }, 'Go'),
          h('button', { id: 'clear', type: 'reset' }, 'Clear'),
        ),
      );
    }
    await mountReact(App);
    return app;
  }

  it('controlled and uncontrolled inputs are validated, and onSubmit runs only when valid', async () => {
    const app = await mountApp();
    await submit();
    expect(shown('text')).to.equal('text is required.');
    await type('text', 'abc');
    await click('box');
    await type('free', 'x');
    await submit();
    expect([app.log, app.model]).to.deep.equal([[false, true, 'submit'], { text: 'abc', box: true, pick: 'a' }]);
    expect($('v-form').value).to.deep.equal({ ...app.model, free: 'dx' });
    expect(control('text').matches('.n3.vf-valid')).to.equal(true);
  });

  it('state set in React reaches us, and our writes and resets reach React', async () => {
    const app = await mountApp();
    app.setModel({ text: 'abcd', box: true, pick: 'b' });
    await until(() => app.log.length === 2);
    expect($('v-form').value).to.deep.equal({ text: 'abcd', box: true, pick: 'b', free: 'd' });
    $('v-form').setValues({ text: 'x', box: false, pick: 'a' });
    await tick();
    expect(app.model).to.deep.equal({ text: 'x', box: false, pick: 'a' });
    await type('text', 'y');
    await click('box');
    await click('#clear');
    expect([app.model, control('text').value]).to.deep.equal([{ text: '', box: false, pick: 'a' }, '']);
  });
});

describe("with value and React's onInput", () => {
  it('the state follows edits and resets, and text stays with its row', async () => {
    const rows = [1, 2].map((id) => ({ id, text: `Row ${id}` }));
    const app = {};
    const form = await mountReact(function App() {
      [app.values, app.setValues] = useState({ rows });
      const inputs = app.values.rows.map(({ id }, at) => h('input', { key: id, name: `rows[${at}].text` }));
      const onInput = ({ currentTarget }) => app.setValues(currentTarget.value);
      return h('v-form', { value: app.values, onInput }, h('form', null, inputs));
    });
    await type('rows[1].text', '!');
    app.setValues({ rows: app.values.rows.slice(1) });
    await sleep(50);
    expect([app.values.rows, control('rows[0].text').value]).to.deep.equal([[{ id: 2, text: 'Row 2!' }], 'Row 2!']);
    form.resetForm();
    await sleep(50);
    expect([app.values.rows, control('rows[1].text').value]).to.deep.equal([rows, 'Row 2']);
  });
});

describe("under a React action, React's own reset", () => {
  async function submitWith(errors) {
    const app = {};
    function App() {
      const [model, setModel] = useState({ text: '', pick: 'a' });
      const bind = (name) => ({
        name,
        value: model[name],
        onChange: ({ target }) => setModel({ ...model, [name]: target.value }),
      });
      const action = () => sleep(10).then(() => $('v-form').setErrors(errors));
      app.model = model;
      const controls = [
        h('input', bind('text')),
        h('select', bind('pick'), h('option', null, 'a'), h('option', null, 'b')),
        h('input', { name: 'free' }),
      ];
      return h('v-form', { autoMessages: true }, h('form', { action }, ...controls, h('button', { id: 'go' }, 'Go')));
    }
    const form = await mountReact(App);
    form.setValues({ pick: 'b' });
    await type('text', 'x');
    await type('free', 'y');
    await submit();
    await sleep(100);
    return { form, app };
  }

  it('keeps server errors and all that was typed', async () => {
    const { form, app } = await submitWith({ text: 'Taken' });
    expect([form.errors, form.value, app.model]).to.deep.equal([
      { text: 'Taken' },
      { text: 'x', pick: 'b', free: 'y' },
      { text: 'x', pick: 'b' },
    ]);
  });

  it('keeps the errors that its state gives as initialErrors, also when they are the same twice', async () => {
    const form = await mountReact(function App() {
      const [{ errors }, action] = useActionState(async () => ({ errors: { a: 'Taken' } }), {});
      const content = h('form', { action }, h('input', { name: 'a' }), h('button', { id: 'go' }, 'Go'));
      return h('v-form', { initialErrors: errors }, content);
    });
    for (const text of ['x', 'xx']) {
      await type('a', 'x');
      await submit();
      await sleep(100);
      expect([form.errors, control('a').value]).to.deep.equal([{ a: 'Taken' }, text]);
    }
  });

  it('does not bring back initialErrors that are written inline', async () => {
    const form = await mountReact(function App() {
      const [, setText] = useState('');
      const input = h('input', { name: 'a', onChange: ({ target }) => setText(target.value) });
      const content = h('form', { action: () => setText('sent') }, input, h('button', { id: 'go' }, 'Go'));
      return h('v-form', { initialErrors: { a: 'Taken' } }, content);
    });
    await type('a', 'x');
    await submit();
    await sleep(100);
    expect(form.errors).to.deep.equal({});
  });

  it('after a success keeps controlled values, and clears the others and the marks', async () => {
    const { form, app } = await submitWith({});
    expect([form.value, app.model, form.state.$dirty]).to.deep.equal([
      { text: 'x', pick: 'b', free: '' },
      { text: 'x', pick: 'b' },
      false,
    ]);
    form.form.reset();
    await tick();
    expect(app.model).to.deep.equal({ text: '', pick: 'a' });
  });
});

describe('in a Lit component', () => {
  customElements.define(
    'test-signup',
    class extends LitElement {
      static properties = { text: {} };
      render() {
        return html`<v-form @valid-submit=${(event) => event.preventDefault()}><form><v-validate .rules=${{ min: 3 }}><label>Name <input name="x" .value=${this.text ?? ''}></label><v-field-messages></v-field-messages></v-validate></form></v-form>`;
      }
    },
  );

  it('the form works in the shadow root, and its submit events leave it', async () => {
    const host = await mount('<test-signup text="a"></test-signup>');
    const events = record(getStage(), 'valid-submit', 'invalid-submit');
    host.shadowRoot.querySelector('input').focus();
    await press('Enter');
    expect(shown(host.shadowRoot.querySelector('v-field-messages'))).to.equal('Name must have at least 3 characters.');
    host.text = 'abc';
    await tick();
    expect(shown(host.shadowRoot.querySelector('v-field-messages'))).to.equal('');
    await press('Enter');
    expect(events.map(({ type }) => type)).to.deep.equal(['invalid-submit', 'valid-submit']);
  });
});
