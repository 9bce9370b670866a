import { createApp, h, reactive } from 'vue';
import { formContent } from './ours-vue-shared.js';

export function mount(root, count) {
  const state = reactive({});
  createApp(() => h('v-form', { state }, formContent(count, state))).mount(root);
}
