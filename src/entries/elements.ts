import { define } from '../elements/define.js';
import { VFieldMessages } from '../elements/v-field-messages.js';
import { VForm } from '../elements/v-form.js';
import { VValidate } from '../elements/v-validate.js';
import { VCount } from '../features/count/index.js';
import { draft, VDraft } from '../features/draft/index.js';
import { fields, VFields } from '../features/fields/index.js';
import { rows, VRows } from '../features/rows/index.js';
import { steps, VSteps } from '../features/steps/index.js';
import { VErrorSummary } from '../features/summary/index.js';
import { install } from '../kernel/hooks.js';
import { defineForm } from './define-form.js';
import { usualFeatures } from './usual-features.js';

/**
 * Registers all the elements, with every feature.
 *
 * @example
 * defineElements({ prefix: 'acme' }); // <acme-form>, <acme-validate>, …
 */
export function defineElements({ prefix = 'v' }: { prefix?: string } = {}): void {
  install(...usualFeatures, fields, rows, draft, steps);
  defineForm(prefix);
  define(`${prefix}-error-summary`, VErrorSummary);
  define(`${prefix}-count`, VCount);
  define(`${prefix}-fields`, VFields);
  define(`${prefix}-rows`, VRows);
  define(`${prefix}-draft`, VDraft);
  define(`${prefix}-steps`, VSteps);
}

export { VCount, VDraft, VErrorSummary, VFieldMessages, VFields, VForm, VRows, VSteps, VValidate };
export type * from './public-types.js';
