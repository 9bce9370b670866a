import { FOOTER, namesOf } from './shared.js';

export function mountMarkup(root, count, row, attributes = '') {
  root.innerHTML = `<v-form ${attributes}><form><div>${namesOf(count).map(row).join('')}</div>${FOOTER}</form></v-form>`;
  const output = root.querySelector('output');
  for (const type of ['valid', 'invalid'])
    root.firstChild.addEventListener(type, () => (output.value = type === 'valid'));
}
