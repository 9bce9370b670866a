import type { Messages, PluralMessage } from './types.js';

export function characters(text: string): PluralMessage {
  return { one: `${text} character.`, other: `${text} characters.` };
}

/** The messages that native constraints and the elements need. The catalogue brings its own. */
export const coreEnglish = {
  _default: '{field} is not valid.',
  _field: 'This field',
  _form: 'This form',
  _answer: 'The answer to {field}',
  _problems: { one: '{count} problem', other: '{count} problems' },
  _checking: 'Checking the form. Please wait.',
  _failed: 'The form could not be sent. Try again.',
  _required: 'Required',
  unchecked: '{field} could not be checked. Try again.',
  pending: '{field} is still being checked.',
  needs_other: 'Fill in {target} correctly first.',
  required: '{field} is required.',
  required_question: '{field} needs an answer.',
  required_statement: 'Tick {field} to continue.',
  incomplete: '{field} is not complete.',
  email: '{field} must be an email address, like name@example.com.',
  url: '{field} must be a web address, like https://example.com.',
  number: '{field} must be a number.',
  integer: '{field} must be a whole number.',
  date: '{field} must be a complete, real date or time.',
  regex: '{field} must be in the requested format.',
  min: characters('{field} must have at least {length}'),
  max: characters('{field} must have at most {length}'),
  min_items: 'Choose at least {length} for {field}.',
  max_items: 'Choose at most {length} for {field}.',
  min_value: '{field} must be {min} or more.',
  max_value: '{field} must be {max} or less.',
  min_date: '{field} must be {min} or later.',
  max_date: '{field} must be {max} or earlier.',
  step: '{field} must be in steps of {step}.',
  mimes: '{field} must be a file of type: {args}.',
} satisfies Messages;
