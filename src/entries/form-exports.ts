/** What `/lite` and `/auto` export. */
export { VFieldMessages } from '../elements/v-field-messages.js';
export { VForm } from '../elements/v-form.js';
export { VValidate } from '../elements/v-validate.js';
export { localize } from '../core/localize.js';
export { configure, defineRule, getRule } from '../core/registry.js';
export type * from './public-types.js';
export type {
  ClassNames,
  Configuration,
  Dictionary,
  Message,
  Messages,
  RuleContext,
  RuleDefinition,
  RuleResult,
  Rules,
  Values,
} from '../core/types.js';
