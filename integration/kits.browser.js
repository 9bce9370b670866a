// The components of Element Plus and Vuetify as fields, under useForm and with a bound value.
import 'v-form-elements';
import ElementPlus from 'element-plus';
import { isCustomElement, useForm } from 'v-form-elements/vue';
import { createApp, reactive } from 'vue';
import { createVuetify } from 'vuetify';
import { VDateInput, VRating, VSelect, VSwitch } from 'vuetify/components';
import {
  $,
  click,
  expect,
  getStage,
  loadStyles,
  onCleanup,
  press,
  record,
  shown,
  sleep,
  submit,
  until,
} from '../test/support/page.js';

before(() =>
  loadStyles(
    '/integration/node_modules/element-plus/dist/index.css',
    '/integration/node_modules/vuetify/dist/vuetify.css',
  ),
);

const CITIES = [
  { id: 1, name: 'Leeds' },
  { id: 2, name: 'York' },
];
const inPopup = async (selector, text) => {
  const find = () =>
    [...document.querySelectorAll(selector)].find((each) => each.textContent.trim() === text && each.checkVisibility());
  await until(find);
  // It slides open.
  await sleep(400);
  await click(find());
};
const pickFrom =
  (opener, options, ...texts) =>
  async () => {
    await click(opener);
    for (const text of texts) await inPopup(options, text);
    if (texts.length > 1) await press('Escape');
    await sleep(400);
  };
const elOptions = '<el-option v-for="city in cities" :key="city.id" :label="city.name" :value="city" />';
const day = new Date(2027, 0, 15);

/** Each is its markup, its empty value, its rules, what a user does, and the value after that. */
const COMPONENTS = {
  'el-select': [
    `<el-select v-model="values.x" value-key="id">${elOptions}</el-select>`,
    null,
    'required',
    pickFrom('.el-select', '.el-select-dropdown__item', 'Leeds'),
    CITIES[0],
  ],
  'el-select multiple': [
    `<el-select v-model="values.x" value-key="id" multiple>${elOptions}</el-select>`,
    [],
    'required|min:2',
    pickFrom('.el-select', '.el-select-dropdown__item', 'Leeds', 'York'),
    CITIES,
  ],
  'el-date-picker': [
    '<el-date-picker v-model="values.x" :default-value="day" />',
    null,
    'required|after:2027-01-01',
    pickFrom('.el-date-editor', 'td.available', '15'),
    day,
  ],
  'el-switch': ['<el-switch v-model="values.x" />', false, 'required', () => click('.el-switch__core'), true],
  'el-rate': ['<el-rate v-model="values.x" />', 0, 'min_value:1', () => click('.el-rate__item:nth-child(3)'), 3],
  'v-select': [
    '<v-select v-model="values.x" :items="cities" item-title="name" item-value="id" return-object />',
    null,
    'required',
    pickFrom('.v-field', '.v-list-item', 'Leeds'),
    CITIES[0],
  ],
  'v-select multiple': [
    '<v-select v-model="values.x" :items="cities" item-title="name" item-value="id" multiple />',
    [],
    'required|min:2',
    pickFrom('.v-field', '.v-list-item', 'Leeds', 'York'),
    [1, 2],
  ],
  'v-date-input': [
    '<v-date-input v-model="values.x" :month="0" :year="2027" />',
    null,
    'required|after:2027-01-01',
    pickFrom('.v-field', '.v-date-picker-month__day-btn', '15'),
    day,
  ],
  'v-switch': ['<v-switch v-model="values.x" />', false, 'required', () => click('.v-switch input'), true],
  'v-rating': [
    '<v-rating v-model="values.x" />',
    0,
    'min_value:1',
    () => click('.v-rating__wrapper:nth-of-type(3) button'),
    3,
  ],
};

const BINDINGS = {
  useForm: ['', (x) => useForm({ initialValues: { x } })],
  ':value': [':value="values.x" @field-write="values.x = $event.detail.value"', (x) => ({ values: reactive({ x }) })],
};

for (const [title, [html, empty, rules, operate, filled]] of Object.entries(COMPONENTS)) {
  for (const [binding, [attributes, setUp]] of Object.entries(BINDINGS)) {
    it(`${title} under ${binding} blocks, takes the focus, follows the user, and is reset`, async () => {
      const data = {};
      const app = createApp({
        components: { VDateInput, VRating, VSelect, VSwitch },
        setup: () => Object.assign(data, setUp(empty), { cities: CITIES, day }),
        template: `<v-form ref="form"><form><v-validate name="x" label="X" rules="${rules}" ${attributes}>${html}<v-field-messages /></v-validate>
          <button id="go" style="margin-left: 600px">Go</button></form></v-form>`,
      });
      app.config.compilerOptions.isCustomElement = isCustomElement;
      app.use(ElementPlus).use(createVuetify()).mount(getStage());
      onCleanup(() => app.unmount());
      const form = $('v-form');
      const events = record(form, 'valid-submit');
      const said = () => shown($('v-field-messages'));
      await form.settled;
      expect([form.value, Object.keys(form.errors), said(), form.form.checkValidity()]).to.deep.equal([
        { x: empty },
        ['x'],
        '',
        false,
      ]);

      await operate();
      expect([form.value, form.state.$valid, form.state.x.$dirty, said()]).to.deep.equal([
        { x: filled },
        true,
        true,
        '',
      ]);
      await submit();
      expect([events.map(({ detail }) => detail.values), form.state.x.$touched]).to.deep.equal([[{ x: filled }], true]);

      form.resetForm();
      await form.settled;
      expect([data.values, form.state.$dirty]).to.deep.equal([{ x: empty }, false]);
      await submit();
      const focused = document.activeElement;
      expect([events.length, /^X /.test(said()), $('v-validate').contains(focused), focused.ariaInvalid]).to.deep.equal(
        [1, true, true, 'true'],
      );
      expect(focused.getAttribute('aria-describedby')).to.include($('v-field-messages').id);
    });
  }
}
