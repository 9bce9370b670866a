import { createApp, h, reactive, ref, vModelText, withDirectives } from 'vue';
import { formContent } from './ours-vue-shared.js';
import { emptyValues } from './shared.js';

export function mount(root, count) {
  const [state, values] = [reactive({}), ref(emptyValues(count))];
  const props = { state, 'onUpdate:modelValue': (next) => (values.value = next) };
  createApp(() => withDirectives(h('v-form', props, formContent(count, state)), [[vModelText, values.value]])).mount(
    root,
  );
}
