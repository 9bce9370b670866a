import { define } from '../elements/define.js';
import { VErrorSummary } from '../elements/v-error-summary.js';
import { VFieldMessages } from '../elements/v-field-messages.js';
import { VFields } from '../elements/v-fields.js';
import { VForm } from '../elements/v-form.js';
import { VValidate } from '../elements/v-validate.js';

/**
 * Registers all five elements.
 *
 * @example
 * defineElements({ prefix: 'acme' }); // <acme-form>, <acme-validate>, …
 */
export function defineElements({ prefix = 'v' }: { prefix?: string } = {}): void {
  define(`${prefix}-form`, VForm);
  define(`${prefix}-validate`, VValidate);
  define(`${prefix}-field-messages`, VFieldMessages);
  define(`${prefix}-error-summary`, VErrorSummary);
  define(`${prefix}-fields`, VFields);
}

export { VErrorSummary, VFieldMessages, VFields, VForm, VValidate };
export type * from '../elements/public-types.js';
