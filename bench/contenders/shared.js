// Every contender builds the same form: labelled text fields, required and at least 3 long, a message under each, and a valid flag.
// The rows are in a <div>: Chromium takes quadratic time to append them to a <form> itself, as a framework would.
export const namesOf = (count) => Array.from({ length: count }, (_, at) => `f${at}`);

export function messageFor(name, value) {
  return !value ? `${name} is required.` : value.length < 3 ? `${name} must have at least 3 characters.` : '';
}

export const FOOTER = '<output></output><button>Send</button>';

export const wrappedRow = (name) =>
  `<v-validate><label>${name} <input name="${name}" required minlength="3"></label><v-field-messages class="message"></v-field-messages></v-validate>`;

export const emptyValues = (count) => Object.fromEntries(namesOf(count).map((name) => [name, '']));
