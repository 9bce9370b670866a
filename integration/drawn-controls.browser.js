// Kits that draw a control as a button, and keep a concealed input with the name.
import 'v-form-elements';
import { Switch } from '@headlessui/vue';
import * as Checkbox from '@radix-ui/react-checkbox';
import * as Radios from '@radix-ui/react-radio-group';
import { createElement as h } from 'react';
import * as Aria from 'react-aria-components';
import { createRoot } from 'react-dom/client';
import { CheckboxRoot } from 'reka-ui';
import { isCustomElement, useForm } from 'v-form-elements/vue';
import { createApp } from 'vue';
import { $, expect, getStage, onCleanup, press, shown, sleep, submit, until } from '../test/support/page.js';

function inReact(...children) {
  return () => {
    const root = createRoot(getStage());
    const fields = [h('div', null, ...children), h('button', { id: 'go' }, 'Go')];
    root.render(h('v-form', { 'auto-messages': '' }, h('form', null, ...fields)));
    onCleanup(() => root.unmount());
  };
}

function inVue(markup) {
  return () => {
    const app = createApp({
      template: `<v-form ref="form" auto-messages><form><div>${markup}</div><button id="go">Go</button></form></v-form>`,
      components: { CheckboxRoot, KitSwitch: Switch },
      setup: () => useForm({ initialValues: { x: false }, validationSchema: { x: 'required' } }),
    });
    app.config.compilerOptions.isCustomElement = isCustomElement;
    app.mount(getStage());
    onCleanup(() => app.unmount());
  };
}

const NAMED = { name: 'x', required: true, id: 'drawn' };
const labelFor = (id, text) => h('label', { htmlFor: id }, text);
const radio = (value) => h('p', null, h(Radios.Item, { value, id: value }, 'o'), labelFor(value, value));
const LABEL = '<label for="drawn">Terms</label>';

/** Each is how it starts, what the user operates, what the user does there, and the values before and after. */
const KITS = {
  "Radix's checkbox": [inReact(h(Checkbox.Root, NAMED), labelFor('drawn', 'Terms')), '#drawn', ['Space'], null, 'on'],
  "Radix's radios": [
    inReact(h(Radios.Root, { ...NAMED, 'aria-label': 'Terms' }, radio('yes'), radio('no'))),
    '#yes',
    ['Space'],
    null,
    'yes',
  ],
  "React Aria's select": [
    inReact(
      h(
        Aria.Select,
        { name: 'x', isRequired: true },
        h(Aria.Label, null, 'Terms'),
        h(Aria.Button, { id: 'drawn' }, h(Aria.SelectValue)),
        h(Aria.Popover, null, h(Aria.ListBox, null, h(Aria.ListBoxItem, { id: 'yes' }, 'Yes'))),
      ),
    ),
    '#drawn',
    ['ArrowDown', 'Enter'],
    '',
    'yes',
  ],
  "Reka UI's checkbox": [
    inVue(`<CheckboxRoot id="drawn" name="x" v-model="values.x" />${LABEL}`),
    '#drawn',
    ['Space'],
    false,
    true,
  ],
  "Headless UI's switch": [
    inVue(`<KitSwitch id="drawn" name="x" v-model="values.x" />${LABEL}`),
    '#drawn',
    ['Space'],
    false,
    true,
  ],
};

for (const [name, [start, operated, chords, empty, filled]] of Object.entries(KITS)) {
  it(`${name} has the focus and the error, is filled by the user, and is reset`, async () => {
    start();
    await until(() => $('[name=x]'));
    await sleep(60);
    const form = $('v-form');
    await submit();
    const [widget, messages] = [$(operated), $('v-field-messages')];
    expect([shown(messages), document.activeElement === widget, widget.ariaInvalid]).to.deep.equal([
      'Terms is required.',
      true,
      'true',
    ]);
    expect(widget.getAttribute('aria-describedby')).to.include(messages.id);

    for (const chord of chords) {
      await press(chord);
      await sleep(60);
    }
    expect([form.value, form.state.x.$dirty, shown(messages)]).to.deep.equal([{ x: filled }, true, '']);

    await submit();
    form.form.reset();
    await sleep(60);
    expect([form.value, form.state.$dirty]).to.deep.equal([{ x: empty }, false]);
  });
}
