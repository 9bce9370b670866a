import { createApp, h } from 'vue';
import { useForm } from '../../dist/entries/vue.js';
import { formContent } from './ours-vue-shared.js';
import { emptyValues } from './shared.js';
import { schemaFor } from './zod-shared.js';

export function mount(root, count) {
  createApp({
    setup() {
      const { form, state } = useForm({ initialValues: emptyValues(count), validationSchema: schemaFor(count) });
      return () => h('v-form', { ref: form }, formContent(count, state, {}));
    },
  }).mount(root);
}
