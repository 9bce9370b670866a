// Kits that draw a control as a button, and keep a concealed input with the name.
import 'v-form-elements';
import * as Headless from '@headlessui/vue';
import * as Checkbox from '@radix-ui/react-checkbox';
import * as Radios from '@radix-ui/react-radio-group';
import { createElement as h } from 'react';
import * as Aria from 'react-aria-components';
import { createRoot } from 'react-dom/client';
import ReactSelect from 'react-select';
import * as Reka from 'reka-ui';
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

function inVue(markup, x = false) {
  return () => {
    const app = createApp({
      template: `<v-form ref="form" auto-messages><form><div>${markup}</div><button id="go">Go</button></form></v-form>`,
      components: { ...Reka, ...Headless, KitSwitch: Headless.Switch, RekaRadios: Reka.RadioGroupRoot },
      setup: () => useForm({ initialValues: { x }, validationSchema: { x: 'required' } }),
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
  "Reka UI's select": [
    inVue(
      `${LABEL}<SelectRoot name="x" v-model="values.x"><SelectTrigger id="drawn"><SelectValue /></SelectTrigger>
        <SelectPortal><SelectContent position="popper"><SelectViewport>
          <SelectItem value="yes"><SelectItemText>Yes</SelectItemText></SelectItem>
        </SelectViewport></SelectContent></SelectPortal></SelectRoot>`,
      '',
    ),
    '#drawn',
    ['ArrowDown', 'Enter'],
    '',
    'yes',
  ],
  "Reka UI's radios": [
    inVue(
      `<RekaRadios name="x" v-model="values.x" aria-label="Terms"><RadioGroupItem id="drawn" value="yes">o</RadioGroupItem></RekaRadios>`,
      '',
    ),
    '#drawn',
    ['Space'],
    '',
    'yes',
  ],
  "Headless UI's radios": [
    inVue(
      `<RadioGroup name="x" v-model="values.x"><RadioGroupLabel>Terms</RadioGroupLabel>
        <RadioGroupOption id="drawn" value="yes"><RadioGroupLabel>Yes</RadioGroupLabel></RadioGroupOption></RadioGroup>`,
      '',
    ),
    '#drawn',
    ['Space'],
    '',
    'yes',
  ],
  "Headless UI's listbox": [
    inVue(
      `<Listbox name="x" v-model="values.x"><ListboxLabel>Terms</ListboxLabel><ListboxButton id="drawn">{{ values.x }}</ListboxButton>
        <ListboxOptions><ListboxOption value="yes">Yes</ListboxOption></ListboxOptions></Listbox>`,
      '',
    ),
    '#drawn',
    ['ArrowDown', 'Enter'],
    '',
    'yes',
  ],
  "Headless UI's combobox": [
    inVue(
      `<Combobox name="x" v-model="values.x"><ComboboxLabel>Terms</ComboboxLabel><ComboboxInput id="drawn" />
        <ComboboxOptions><ComboboxOption value="yes">Yes</ComboboxOption></ComboboxOptions></Combobox>`,
      '',
    ),
    '#drawn',
    ['ArrowDown', 'Enter'],
    '',
    'yes',
  ],
  'react-select': [
    inReact(
      labelFor('drawn', 'Terms'),
      h(ReactSelect, { name: 'x', required: true, inputId: 'drawn', options: [{ value: 'yes', label: 'Yes' }] }),
    ),
    '#drawn',
    ['ArrowDown', 'Enter'],
    '',
    'yes',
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
    // A group that takes the focus and passes it on to a radio has the ARIA.
    const marked = widget.closest('[aria-describedby]');
    expect([shown(messages), document.activeElement === widget, marked.ariaInvalid]).to.deep.equal([
      'Terms is required.',
      true,
      'true',
    ]);
    expect(marked.getAttribute('aria-describedby')).to.include(messages.id);

    for (const chord of chords) {
      await press(chord);
      await sleep(60);
    }
    expect([form.value, form.state.x.$dirty, shown(messages)]).to.deep.equal([{ x: filled }, true, '']);

    await submit();
    expect(form.state.x.$touched).to.equal(true);
    form.form.reset();
    await sleep(60);
    expect([form.value, form.state.$dirty]).to.deep.equal([{ x: empty }, false]);
  });
}
