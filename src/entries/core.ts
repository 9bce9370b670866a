import { announceChange, registry } from '../core/registry.js';
import * as catalogue from './rules.js';

// A rule that is already there stays: the page redefined it, or this is a second copy.
for (const [name, rule] of Object.entries(catalogue)) if (!registry.rules.has(name)) registry.rules.set(name, rule);
announceChange();

export { RuleError } from '../core/errors.js';
export { localize } from '../core/localize.js';
export { configure, defineRule, getRule } from '../core/registry.js';
export { validate, validateObject } from '../core/validate.js';
export type { ValidateObjectOptions, ValidateObjectResult, ValidateOptions, ValidateResult } from '../core/validate.js';
export type {
  ClassNames,
  Configuration,
  Dictionary,
  InlineRule,
  Message,
  MessageContext,
  Messages,
  ParamDefinition,
  PluralMessage,
  RuleContext,
  RuleDefinition,
  RuleFunction,
  RuleResult,
  Rules,
  Schema,
  ValidationSchema,
  Values,
} from '../core/types.js';
