import { quote, refuse } from './errors.js';
import { isArray, isPlain, isThenable, NONE, own } from './objects.js';
import { getRule } from './registry.js';
import type { RuleUse } from './rule-list.js';
import { FieldReference, readReference } from './rule-string.js';
import { runSchema, type SchemaOutcome } from './schema.js';
import type { ParamDefinition, ParamsOf, RuleDefinition, RuleResult } from './types.js';

/** Finds another field of the form. */
export type FindField = (name: string) => { value: unknown; label: string } | undefined;

/** A rule with its definition found and its parameters filled in. */
export interface Check {
  use: RuleUse;
  rule: RuleDefinition;
  params: readonly unknown[];
  /** The parameters for messages, by position and by name. */
  named: Record<string, unknown>;
  paramsOf: ParamsOf;
  /** The label of a field that the rule refers to, and whose value it cannot use. */
  blockedBy?: string;
  /** What the rule's schema made of the value. */
  output?: { value: unknown };
}

function paramDefinitions(rule: RuleDefinition | undefined): ParamDefinition[] {
  return (rule?.params ?? NONE).map((param) => (typeof param === 'string' ? { name: param, optional: true } : param));
}

function writtenParams({ key, params, argument }: RuleUse): readonly unknown[] {
  if (params) return params;
  const definitions = paramDefinitions(getRule(key));
  const [first] = definitions;
  // `{ required: true }` only turns a rule on, while `{ is: true }` gives it a parameter.
  if (argument == null || (argument === true && (!first || first.optional || first.test || first.field))) return NONE;
  const byName = isPlain(argument) && definitions.some(({ name }) => name in argument);
  const list = byName ? definitions.map(({ name }) => own(argument, name)) : isArray(argument) ? argument : [argument];
  return list.map(readReference);
}

function inlineDefinition({ inline, schema }: RuleUse, keep: (value: unknown) => void): RuleDefinition {
  const toResult = ({ value, issues }: SchemaOutcome): RuleResult => {
    if (!issues.length) keep(value);
    return issues.map((issue) => issue.message);
  };
  return {
    runsOnEmpty: true,
    validate(value, _, context) {
      if (inline) return inline(value, context);
      const outcome = runSchema(schema!, value);
      return isThenable(outcome) ? outcome.then(toResult) : toResult(outcome);
    },
  };
}

function bindRule(use: RuleUse, paramsOf: ParamsOf, findField: FindField): Check | readonly Check[] {
  const { key } = use;
  if (use.inline || use.schema) {
    const rule = inlineDefinition(use, (value) => (check.output = { value }));
    const check: Check = { use, rule, params: NONE, named: {}, paramsOf };
    return check;
  }
  const rule = getRule(key) ?? refuse(`unknown rule ${quote(key)}.`);
  const definitions = paramDefinitions(rule);
  // `{ required: undefined }` is off, but `{ min: undefined }` is a parameter gone missing.
  if (!use.params && use.argument == null && definitions.every(({ optional }) => optional)) return NONE;

  const params = [...writtenParams(use)];
  const named: Record<string, unknown> = isPlain(params[0]) ? { ...params[0] } : {};
  const check: Check = { use, rule, params, named, paramsOf };
  const shown = [...params];

  for (let index = 0; index < Math.max(params.length, definitions.length); index++) {
    const {
      name = `${index}`,
      optional = index >= definitions.length,
      test,
      expects,
      field,
    } = definitions[index] ?? {};
    const param = params[index];
    if (param === undefined || (param === '' && use.params)) {
      if (!optional) refuse(`rule ${quote(key)} needs the parameter ${quote(name)}.`);
      continue;
    }
    const reference = param instanceof FieldReference;
    const targetName = reference ? param.name : field && typeof param === 'string' ? param : undefined;
    const target = targetName === undefined ? undefined : findField(targetName);
    if (target) {
      params[index] = target.value;
      // Only a limit is worth quoting. Any other value could be a password.
      shown[index] = test && !field ? target.value : target.label;
      if (test?.(target.value, paramsOf) === false) check.blockedBy = target.label;
    } else if (reference || field === 'always') {
      refuse(`rule ${quote(key)} refers to the field ${quote(targetName ?? param)}, which does not exist.`);
    } else if (test?.(param, paramsOf) === false) {
      refuse(`rule ${quote(key)} needs ${expects ?? 'another value'} for ${quote(name)}, not ${quote(param)}.`);
    }
    named[index] = named[name] = shown[index];
  }
  named.args = shown;
  return check;
}

/** Throws a `RuleError` for an unknown rule, a bad parameter or a missing field, whatever the value. */
export function bindRules(uses: readonly RuleUse[], findField: FindField): Check[] {
  const paramsOf: ParamsOf = (key) => {
    const use = uses.find((other) => other.key === key);
    return (
      use && writtenParams(use).map((param) => (param instanceof FieldReference ? findField(param.name)?.value : param))
    );
  };
  return uses.flatMap((use) => bindRule(use, paramsOf, findField));
}
