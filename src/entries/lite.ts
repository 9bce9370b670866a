import { define } from '../elements/define.js';
import { VFieldMessages } from '../elements/v-field-messages.js';
import { VForm } from '../elements/v-form.js';
import { VValidate } from '../elements/v-validate.js';

define('v-form', VForm);
define('v-validate', VValidate);
define('v-field-messages', VFieldMessages);

export { VFieldMessages, VForm, VValidate };
export { localize } from '../core/localize.js';
export { configure, defineRule, getRule } from '../core/registry.js';
export type * from '../elements/public-types.js';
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
