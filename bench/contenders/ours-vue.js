import '../../dist/entries/index.js';
import { createApp, h, reactive } from 'vue';
import { namesOf } from './shared.js';
import { footer } from './vue-shared.js';

export function mount(root, count) {
  const state = reactive({});
  const row = (name) =>
    h('v-validate', [
      h('label', [`${name} `, h('input', { name, required: true, minlength: 3 })]),
      h('v-field-messages', { class: 'message' }),
    ]);
  createApp(() =>
    h('v-form', { state }, h('form', [h('div', namesOf(count).map(row)), ...footer(() => state.$valid)])),
  ).mount(root);
}
