import { useField, useForm } from 'vee-validate';
import { createApp, h } from 'vue';
import { namesOf } from './shared.js';
import { footer, row } from './vue-shared.js';

const Field = {
  props: ['name', 'rule'],
  setup({ name, rule }) {
    const { value, errorMessage, handleChange, handleBlur } = useField(name, rule);
    return () => row(name, { value: value.value, onInput: handleChange, onBlur: handleBlur }, errorMessage.value);
  },
};

export function mountFields(root, count, options, ruleFor) {
  createApp({
    setup() {
      const { meta, handleSubmit } = useForm(options);
      const onSubmit = handleSubmit(
        () => {},
        () => root.querySelector('input').focus(),
      );
      return () =>
        h('form', { onSubmit }, [
          h(
            'div',
            namesOf(count).map((name) => h(Field, { name, rule: ruleFor?.(name) })),
          ),
          ...footer(() => meta.value.valid),
        ]);
    },
  }).mount(root);
}
