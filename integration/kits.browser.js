// The components of Element Plus and Vuetify as fields.
import ElementPlus from 'element-plus';
import { createVuetify } from 'vuetify';
import { VDateInput, VRating, VSelect, VSwitch } from 'vuetify/components';
import { click, loadStyles } from '../test/support/page.js';
import { CITIES, day, pickFrom, testComponents } from './component-contract.js';

before(() =>
  loadStyles(
    '/integration/node_modules/element-plus/dist/index.css',
    '/integration/node_modules/vuetify/dist/vuetify.css',
  ),
);

const elOptions = '<el-option v-for="city in cities" :key="city.id" :label="city.name" :value="city" />';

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

testComponents(COMPONENTS, {
  components: { VDateInput, VRating, VSelect, VSwitch },
  install: (app) => app.use(ElementPlus).use(createVuetify()),
});
