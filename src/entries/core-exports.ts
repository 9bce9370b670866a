export { RuleError } from '../core/errors.js';
export { localize } from '../core/localize.js';
export { configure, defineRule, getRule } from '../core/registry.js';
export { validate, validateObject } from '../core/validate.js';
