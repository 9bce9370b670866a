// Fields of React kits with only a `name`, and their rules in a schema. Two stand in a row after a token, as in a real form.
import 'v-form-elements';
import { createListCollection, Select as Ark } from '@ark-ui/react/select';
import { Checkbox as BaseBox } from '@base-ui/react/checkbox';
import { Select as Base } from '@base-ui/react/select';
import * as Headless from '@headlessui/react';
import * as Mantine from '@mantine/core';
import * as Mui from '@mui/material';
import * as Radix from '@radix-ui/react-select';
import { Fragment, createElement as h } from 'react';
import * as Aria from 'react-aria-components';
import { createRoot } from 'react-dom/client';
import { $, $$, expect, getStage, onCleanup, press, shown, sleep, submit, until } from '../test/support/page.js';

const PICK = ['ArrowDown', 'Enter'];
const YES = { value: 'yes' };
const collection = createListCollection({ items: ['yes'] });
const labelled = (name, label, widget) => h('div', null, h('label', { htmlFor: name }, label), widget);
const inField = (label, widget) => h(Headless.Field, null, h(Headless.Label, null, label), widget);

/** Each is the field for a name and a label, the keys that fill it, and its value after that. */
const FIELDS = {
  "Radix's select": [
    (name, label) =>
      labelled(
        name,
        label,
        h(
          Radix.Root,
          { name },
          h(Radix.Trigger, { id: name }, h(Radix.Value, { placeholder: 'Pick' })),
          h(
            Radix.Portal,
            null,
            h(Radix.Content, null, h(Radix.Viewport, null, h(Radix.Item, YES, h(Radix.ItemText, null, 'Yes')))),
          ),
        ),
      ),
    PICK,
    'yes',
  ],
  "Headless UI's listbox": [
    (name, label) =>
      inField(
        label,
        h(
          Headless.Listbox,
          { name, defaultValue: '' },
          h(Headless.ListboxButton, null, 'Pick'),
          h(Headless.ListboxOptions, { anchor: 'bottom' }, h(Headless.ListboxOption, YES, 'Yes')),
        ),
      ),
    PICK,
    'yes',
  ],
  "Headless UI's combobox": [
    (name, label) =>
      inField(
        label,
        h(
          Headless.Combobox,
          { name, defaultValue: '' },
          h(Headless.ComboboxInput),
          h(Headless.ComboboxOptions, { anchor: 'bottom' }, h(Headless.ComboboxOption, YES, 'Yes')),
        ),
      ),
    PICK,
    'yes',
  ],
  "Headless UI's checkbox": [
    (name, label) => inField(label, h(Headless.Checkbox, { name, defaultChecked: false }, '☐')),
    ['Space'],
    'on',
  ],
  "Headless UI's radios": [
    (name, label) =>
      h(
        Headless.RadioGroup,
        { name, defaultValue: null, 'aria-label': label },
        inField('Yes', h(Headless.Radio, YES, '○')),
      ),
    ['Space'],
    'yes',
  ],
  "React Aria's number field": [
    (name, label) =>
      h(
        Aria.NumberField,
        { name },
        h(Aria.Label, null, label),
        h(Aria.Group, null, h(Aria.Button, { slot: 'decrement' }, '−'), h(Aria.Input)),
      ),
    ['5', 'Tab'],
    '5',
  ],
  "React Aria's combobox": [
    (name, label) =>
      h(
        Aria.ComboBox,
        { name },
        h(Aria.Label, null, label),
        h(Aria.Input),
        h(Aria.Popover, null, h(Aria.ListBox, null, h(Aria.ListBoxItem, { id: 'yes' }, 'Yes'))),
      ),
    PICK,
    'yes',
  ],
  "React Aria's date field": [
    (name, label) =>
      h(
        Aria.DateField,
        { name },
        h(Aria.Label, null, label),
        h(Aria.DateInput, null, (segment) => h(Aria.DateSegment, { segment })),
      ),
    [...'01012027'],
    '2027-01-01',
  ],
  "MUI's select": [
    (name, label) =>
      h(
        Mui.FormControl,
        { fullWidth: true },
        h(Mui.InputLabel, { id: name }, label),
        h(Mui.Select, { name, labelId: name, defaultValue: '' }, h(Mui.MenuItem, YES, 'Yes')),
      ),
    PICK,
    'yes',
  ],
  "MUI's autocomplete": [
    (name, label) =>
      h(Mui.Autocomplete, { options: ['yes'], renderInput: (props) => h(Mui.TextField, { ...props, name, label }) }),
    ['ArrowDown', ...PICK],
    'yes',
  ],
  "Mantine's select": [(name, label) => h(Mantine.Select, { name, label, data: ['yes'] }), PICK, 'yes'],
  "Mantine's multiple select": [(name, label) => h(Mantine.MultiSelect, { name, label, data: ['yes'] }), PICK, 'yes'],
  "Mantine's PIN": [(name, ariaLabel) => h(Mantine.PinInput, { name, ariaLabel, length: 2 }), ['1', '2'], '12'],
  "Ark UI's select": [
    (name, label) =>
      h(
        Ark.Root,
        { name, collection },
        h(Ark.Label, null, label),
        h(Ark.Control, null, h(Ark.Trigger, null, h(Ark.ValueText, { placeholder: 'Pick' }))),
        h(Ark.Positioner, null, h(Ark.Content, null, h(Ark.Item, { item: 'yes' }, 'Yes'))),
        h(Ark.HiddenSelect),
      ),
    PICK,
    'yes',
  ],
  "Base UI's select": [
    (name, label) =>
      labelled(
        name,
        label,
        h(
          Base.Root,
          { name },
          h(Base.Trigger, { id: name }, h(Base.Value)),
          h(Base.Portal, null, h(Base.Positioner, null, h(Base.Popup, null, h(Base.Item, YES, 'Yes')))),
        ),
      ),
    PICK,
    'yes',
  ],
  "Base UI's checkbox": [(name, label) => h('label', null, h(BaseBox.Root, { name }), label), ['Space'], true],
};

for (const [title, [field, chords, filled]] of Object.entries(FIELDS)) {
  it(`${title} is named by its label, takes the focus and the error, and is filled by the user`, async () => {
    const root = createRoot(getStage());
    const token = h('input', { type: 'hidden', name: 'token', value: 't' });
    const fields = h('form', null, token, field('a', 'Home'), field('b', 'Work'), h('button', { id: 'go' }, 'Go'));
    const settings = { 'auto-messages': '', validationSchema: { a: 'required', b: 'required' } };
    root.render(
      h(title.startsWith('Mantine') ? Mantine.MantineProvider : Fragment, null, h('v-form', settings, fields)),
    );
    onCleanup(() => root.unmount());
    await until(() => $('[name=b]'));
    await sleep(100);
    const form = $('v-form');

    await submit();
    const messages = $$('v-field-messages').filter((each) => each.checkVisibility());
    const focused = document.activeElement;
    expect(messages.map(shown)).to.deep.equal(['Home is required.', 'Work is required.']);
    expect([focused.ariaInvalid, focused.ariaHidden]).to.deep.equal(['true', null]);
    expect(focused.getAttribute('aria-describedby')).to.include(messages[0].id);

    for (const chord of chords) {
      await press(chord);
      await sleep(200);
    }
    const { a, b, token: ofToken } = form.state;
    expect([form.value.a, Object.keys(form.errors)]).to.deep.equal([filled, ['b']]);
    expect([a.$dirty, b.$dirty, ofToken.$dirty, ofToken.$touched]).to.deep.equal([true, false, false, false]);
  });
}
