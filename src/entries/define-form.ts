import { define } from '../elements/define.js';
import { VFieldMessages } from '../elements/v-field-messages.js';
import { VForm } from '../elements/v-form.js';
import { VValidate } from '../elements/v-validate.js';
import { postsFeature } from '../features/posts/index.js';
import { install } from '../kernel/hooks.js';

/** Registers the three elements of every form. Features that an element needs as it upgrades must be installed first. */
export function defineForm(prefix = 'v'): void {
  install(postsFeature);
  define(`${prefix}-form`, VForm);
  define(`${prefix}-validate`, VValidate);
  define(`${prefix}-field-messages`, VFieldMessages);
}
