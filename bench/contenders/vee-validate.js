import { useField, useForm } from 'vee-validate';
import { createApp, h } from 'vue';
import { messageFor, namesOf } from './shared.js';
import { footer, row } from './vue-shared.js';

const Field = {
  props: ['name'],
  setup({ name }) {
    const { value, errorMessage, handleChange, handleBlur } = useField(name, (text) => messageFor(name, text) || true);
    return () => row(name, { value: value.value, onInput: handleChange, onBlur: handleBlur }, errorMessage.value);
  },
};

export function mount(root, count) {
  createApp({
    setup() {
      const { meta, handleSubmit } = useForm();
      const onSubmit = handleSubmit(
        () => {},
        () => root.querySelector('input').focus(),
      );
      return () =>
        h('form', { onSubmit }, [
          h(
            'div',
            namesOf(count).map((name) => h(Field, { name })),
          ),
          ...footer(() => meta.value.valid),
        ]);
    },
  }).mount(root);
}
