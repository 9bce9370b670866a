// The components of PrimeVue and Quasar as fields, with the name on the wrapper and on the component.
import Aura from '@primeuix/themes/aura';
import PrimeVue from 'primevue/config';
import DatePicker from 'primevue/datepicker';
import InputNumber from 'primevue/inputnumber';
import InputText from 'primevue/inputtext';
import Select from 'primevue/select';
import { QCheckbox, QInput, QRadio, QSelect, Quasar } from 'quasar';
import { isCustomElement, useForm } from 'v-form-elements/vue';
import { createApp } from 'vue';
import {
  $,
  click,
  expect,
  getStage,
  keys,
  loadStyles,
  onCleanup,
  press,
  submit,
  takeErrors,
  tick,
} from '../test/support/page.js';
import { CITIES, pickFrom, testComponents } from './component-contract.js';

before(() => loadStyles('/integration/node_modules/quasar/dist/quasar.prod.css'));

const components = { DatePicker, InputNumber, InputText, PrimeSelect: Select, QCheckbox, QInput, QRadio, QSelect };
const install = (app) => app.use(PrimeVue, { theme: { preset: Aura } }).use(Quasar);

const enter = (text) => async () => {
  await click('input');
  await keys(text);
  await press('Tab');
};
const NUMBER = '<InputNumber v-model="values.x" locale="en" />';
const DATE = '<DatePicker v-model="values.x" date-format="dd.mm.yy" />';
const MASK = '<QInput v-model="values.x" mask="##-##" unmasked-value />';
const BOX = '<QCheckbox v-model="values.x" label="Terms" />';
const SELECT =
  '<QSelect v-model="values.x" :options="cities" option-label="name" option-value="id" emit-value map-options />';
const tickBox = () => click('.q-checkbox');
const pickLeeds = pickFrom('.q-field', '.q-item', 'Leeds');

testComponents(
  {
    InputNumber: [NUMBER, null, 'required|min_value:1000', enter('1234'), 1234],
    "PrimeVue's Select": [
      '<PrimeSelect v-model="values.x" :options="cities" option-label="name" />',
      null,
      'required',
      pickFrom('.p-select', '.p-select-option', 'Leeds'),
      CITIES[0],
    ],
    'QInput with a mask': [MASK, '', 'required|digits:4', enter('1234'), '1234'],
    QCheckbox: [BOX, false, 'required', tickBox, true],
    QRadio: [
      '<QRadio v-for="n in 2" v-model="values.x" :val="n" :label="`${n}`" />',
      null,
      'required',
      () => click('.q-radio'),
      1,
    ],
    QSelect: [SELECT, null, 'required', pickLeeds, 1],
  },
  { components, install },
);

describe('a component that has the name itself', () => {
  async function mountNamed(html, x) {
    const app = createApp({
      components,
      setup: () => ({ ...useForm({ initialValues: { x }, validationSchema: { x: 'required' } }), cities: CITIES }),
      template: `<v-form ref="form" auto-messages><form><div>${html.replace(' ', ' name="x" ')}</div>
        <button id="go" style="margin-left: 600px">Go</button></form></v-form>`,
    });
    app.config.compilerOptions.isCustomElement = isCustomElement;
    install(app).mount(getStage());
    onCleanup(() => app.unmount());
    await tick();
    return $('v-form');
  }

  for (const [title, html, empty, operate, filled, role] of [
    ['QCheckbox', BOX, false, tickBox, true, 'checkbox'],
    ['QSelect', SELECT, null, pickLeeds, 1, 'combobox'],
    ['QInput', '<QInput v-model="values.x" />', '', enter('ab'), 'ab', null],
    ['InputText', '<InputText v-model="values.x" />', '', enter('ab'), 'ab', null],
  ]) {
    it(`${title} takes the focus, and is dirty after an edit but not after a load`, async () => {
      const form = await mountNamed(html, empty);
      await submit();
      expect([document.activeElement.role, document.activeElement.ariaInvalid]).to.deep.equal([role, 'true']);
      for (const x of [filled, empty]) {
        form.setValues({ x });
        await form.settled;
      }
      expect(form.state.x.$dirty).to.equal(false);
      await operate();
      expect([form.value, form.state.x.$dirty, form.state.$valid]).to.deep.equal([{ x: filled }, true, true]);
    });
  }

  for (const [title, html, start, operate] of [
    ['InputNumber', NUMBER, null, enter('1')],
    ['QInput with a mask', MASK, '', enter('123')],
    ['DatePicker', DATE, new Date(2027, 0, 15), tick],
  ]) {
    it(`${title} shows other text than its value, which is reported with the remedy`, async () => {
      await mountNamed(html, start);
      await operate();
      expect(takeErrors()).to.include(
        '[v-form-elements] Field "x": its component has a v-model too, and shows other text than the value. ' +
          'Take the name off the component, and give it to a <v-validate> around it.',
      );
    });
  }
});
