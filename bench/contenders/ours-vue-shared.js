import '../../dist/entries/index.js';
import { h } from 'vue';
import { namesOf } from './shared.js';
import { footer } from './vue-shared.js';

const row = (name, constraints) =>
  h('v-validate', [
    h('label', [`${name} `, h('input', { name, ...constraints })]),
    h('v-field-messages', { class: 'message' }),
  ]);

/** In a component of their own, as each peer's fields are. */
const Rows = {
  props: ['count', 'constraints'],
  render: ({ count, constraints }) =>
    h(
      'div',
      namesOf(count).map((name) => row(name, constraints)),
    ),
};

const CONSTRAINTS = { required: true, minlength: 3 };

export const formContent = (count, state, constraints = CONSTRAINTS) =>
  h('form', [h(Rows, { count, constraints }), ...footer(() => state.$valid)]);
