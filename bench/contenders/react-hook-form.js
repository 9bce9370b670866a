import { createElement as h, memo } from 'react';
import { createRoot } from 'react-dom/client';
import { useForm, useFormState } from 'react-hook-form';
import { messageFor, namesOf } from './shared.js';

function Message({ control, name }) {
  return h('div', { className: 'message' }, useFormState({ control, name, exact: true }).errors[name]?.message);
}

const Field = memo(({ control, register, name }) => {
  const input = register(name, {
    required: messageFor(name, ''),
    minLength: { value: 3, message: messageFor(name, 'a') },
  });
  return h('div', null, h('label', null, `${name} `, h('input', input)), h(Message, { control, name }));
});

function Flag({ control }) {
  return h('output', null, String(useFormState({ control }).isValid));
}

function Form({ count }) {
  const { control, register, handleSubmit } = useForm();
  const fields = namesOf(count).map((name) => h(Field, { key: name, control, register, name }));
  return h(
    'form',
    { onSubmit: handleSubmit(() => {}) },
    h('div', null, fields),
    h(Flag, { control }),
    h('button', null, 'Send'),
  );
}

export function mount(root, count) {
  createRoot(root).render(h(Form, { count }));
}
