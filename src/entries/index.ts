import { define } from '../elements/define.js';
import { VErrorSummary } from '../elements/v-error-summary.js';

export * from './core.js';
export { VFieldMessages, VForm, VValidate } from './lite.js';
export { VErrorSummary };
export type * from '../elements/public-types.js';

define('v-error-summary', VErrorSummary);
