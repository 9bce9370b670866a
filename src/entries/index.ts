import { define } from '../elements/define.js';
import { VCount } from '../features/count/index.js';
import { requireImports } from '../features/needs/imports.js';
import { needs } from '../features/needs/index.js';
import { VErrorSummary } from '../features/summary/index.js';
import { install } from '../kernel/hooks.js';
import { defineForm } from './define-form.js';
import { usualFeatures } from './usual-features.js';

export * from './core.js';
export { VFieldMessages } from '../elements/v-field-messages.js';
export { VForm } from '../elements/v-form.js';
export { VValidate } from '../elements/v-validate.js';
export { VCount, VErrorSummary };
export type * from './public-types.js';

requireImports({});
install(needs, ...usualFeatures);
defineForm();
define('v-error-summary', VErrorSummary);
define('v-count', VCount);
