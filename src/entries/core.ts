import { addRules } from '../core/registry.js';
import * as catalogue from './rules.js';

addRules(catalogue);

export * from './core-exports.js';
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
