import { useRegle } from '@regle/core';
import { minLength, required, withMessage } from '@regle/rules';
import { createApp, h } from 'vue';
import { messageFor, namesOf } from './shared.js';
import { footer, row } from './vue-shared.js';

const Field = {
  props: ['name', 'status'],
  render: ({ name, status }) =>
    row(name, { value: status.$value, onInput: ({ target }) => (status.$value = target.value) }, status.$errors[0]),
};

export function mount(root, count) {
  const byName = (make) => Object.fromEntries(namesOf(count).map((name) => [name, make(name)]));
  createApp({
    setup() {
      const rules = byName((name) => ({
        required: withMessage(required, messageFor(name, '')),
        minLength: withMessage(minLength(3), messageFor(name, 'a')),
      }));
      const { r$ } = useRegle(
        byName(() => ''),
        rules,
      );
      const onSubmit = async (event) => {
        event.preventDefault();
        await r$.$validate();
        root.querySelector('input').focus();
      };
      return () =>
        h('form', { onSubmit }, [
          h(
            'div',
            namesOf(count).map((name) => h(Field, { name, status: r$[name] })),
          ),
          ...footer(() => !r$.$invalid),
        ]);
    },
  }).mount(root);
}
