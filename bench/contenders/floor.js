import { FOOTER, messageFor, namesOf } from './shared.js';

export function mount(root, count) {
  const rows = namesOf(count).map(
    (name) =>
      `<div><label>${name} <input name="${name}" required minlength="3"></label><div class="message"></div></div>`,
  );
  root.innerHTML = `<form novalidate><div>${rows.join('')}</div>${FOOTER}</form>`;
  const form = root.firstChild;
  const output = form.querySelector('output');
  const inputs = form.querySelectorAll('input');
  const invalid = new Set();
  let submitted = false;

  function check(input) {
    const message = messageFor(input.name, input.value);
    const line = input.parentNode.nextSibling;
    if (message) invalid.add(input);
    else invalid.delete(input);
    if (submitted && line.textContent !== message) line.textContent = message;
  }
  function showFlag() {
    if (output.value !== String(!invalid.size)) output.value = !invalid.size;
  }

  form.addEventListener('input', ({ target }) => {
    check(target);
    showFlag();
  });
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    submitted = true;
    inputs.forEach(check);
    invalid.values().next().value?.focus();
  });
  inputs.forEach(check);
  showFlag();
}
