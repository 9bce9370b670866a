import '../../dist/entries/index.js';
import { h } from 'vue';
import { namesOf } from './shared.js';
import { footer } from './vue-shared.js';

const row = (name) =>
  h('v-validate', [
    h('label', [`${name} `, h('input', { name, required: true, minlength: 3 })]),
    h('v-field-messages', { class: 'message' }),
  ]);

/** In a component of their own, as each peer's fields are. */
const Rows = { props: ['count'], render: ({ count }) => h('div', namesOf(count).map(row)) };

export const formContent = (count, state) => h('form', [h(Rows, { count }), ...footer(() => state.$valid)]);

export const emptyValues = (count) => Object.fromEntries(namesOf(count).map((name) => [name, '']));
