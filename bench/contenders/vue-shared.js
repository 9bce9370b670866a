import { h } from 'vue';

/** In a component of its own, so that the flag's change renders nothing else. */
export const Flag = { props: ['read'], render: ({ read }) => h('output', String(read())) };

export const row = (name, input, message) =>
  h('div', [h('label', [`${name} `, h('input', { name, ...input })]), h('div', { class: 'message' }, message)]);

export const footer = (read) => [h(Flag, { read }), h('button', 'Send')];
