import { define } from '../elements/define.js';
import { VDraft } from '../elements/v-draft.js';
import { VErrorSummary } from '../elements/v-error-summary.js';
import { VFieldMessages } from '../elements/v-field-messages.js';
import { VFields } from '../elements/v-fields.js';
import { VForm } from '../elements/v-form.js';
import { VRows } from '../elements/v-rows.js';
import { VValidate } from '../elements/v-validate.js';

/**
 * Registers all seven elements.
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
  define(`${prefix}-rows`, VRows);
  define(`${prefix}-draft`, VDraft);
}

export { VDraft, VErrorSummary, VFieldMessages, VFields, VForm, VRows, VValidate };
export type * from '../elements/public-types.js';
