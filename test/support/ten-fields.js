// The pages by which a first visit is measured.
export const NAMES = 'Name Surname Email Phone Street Town County Postcode Country Company'.split(' ');

const typeOf = (name) => ({ Email: 'email', Phone: 'tel' })[name] ?? 'text';

/** `attributes` are those of each input, and `mark` follows the text of each label. */
export function tenFields(attributes, mark = '') {
  const row = (name) =>
    `<div><label>${name}${mark} <input name="${name}" type="${typeOf(name)}" ${attributes}></label></div>`;
  return `<form>${NAMES.map(row).join('')}<button>Send</button></form>`;
}

export const TEN_FIELDS = {
  native: tenFields('required'),
  'with rules': tenFields('data-vf-rules="required|min:3"', ' *'),
  'with aria-required': tenFields('aria-required="true"', ' *'),
};
