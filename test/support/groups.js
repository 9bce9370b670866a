// Mixes of controls under one name, and edits of them, for random tests.
import fc from 'fast-check';

/** Each gets a value that no other part of the group has. */
const PARTS = {
  hidden: (name, n) => `<input type="hidden" name="${name}" value="${n}">`,
  text: (name, n) => `<input name="${name}" value="${n}">`,
  emptyText: (name) => `<input name="${name}">`,
  disabledText: (name, n) => `<input name="${name}" value="${n}" disabled>`,
  box: (name, n) => `<input type="checkbox" name="${name}" value="${n}">`,
  tickedBox: (name, n) => `<input type="checkbox" name="${name}" value="${n}" checked>`,
  disabledBox: (name, n) => `<input type="checkbox" name="${name}" value="${n}" checked disabled>`,
  lockedBox: (name, n) => PARTS.disabledBox(name, n) + PARTS.hidden(name, n),
  select: (name, n) => `<select name="${name}"><option></option><option selected>${n}</option></select>`,
  multiple: (name, n) =>
    `<select name="${name}" multiple><option selected>${n}</option><option>${n}0</option></select>`,
};

export const anyGroup = fc.record({
  name: fc.constantFrom('k', 'k[]'),
  parts: fc.array(fc.constantFrom(...Object.keys(PARTS)), { minLength: 1, maxLength: 4 }),
  fallback: fc.constantFrom('none', 'first', 'last'),
  edits: fc.array(fc.nat(9), { minLength: 1, maxLength: 3 }),
});

/** The fallback is the empty hidden input that Rails puts before a group, and others after it. */
export function markupOf({ name, parts, fallback }) {
  const fallbackAt = (end) => (fallback === end ? PARTS.hidden(name, '') : '');
  return fallbackAt('first') + parts.map((part, at) => PARTS[part](name, at + 1)).join('') + fallbackAt('last');
}

/** Makes the edit of this number in the page's form. It stands alone, so that it can be sent to a page. */
export function edit(number) {
  const editable = document.forms[0].querySelectorAll(':is(input:not([type=hidden]), select):enabled');
  const control = editable[number % editable.length];
  if (!control || control.type === 'checkbox') return control?.click();
  if (control.multiple) control.options[number % 2].selected = !control.options[number % 2].selected;
  else if (control.options) control.selectedIndex = 1 - control.selectedIndex;
  else control.value = number % 3 ? `t${number}` : '';
  for (const type of ['input', 'change']) control.dispatchEvent(new Event(type, { bubbles: true }));
}
