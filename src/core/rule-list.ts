import { quote, refuse } from './errors.js';
import { fieldAttribute } from './markup.js';
import { ensure, isArray, isPlain, joined, NONE } from './objects.js';
import { registry } from './registry.js';
import { parseRuleString } from './rule-string.js';
import { isSchema } from './schema.js';
import type { InlineRule, Message, RuleDefinition, RuleMap, Rules, Schema } from './types.js';

/** One rule as a field uses it, however it was written. */
export interface RuleUse {
  key: string;
  /** From a rule string. */
  params?: readonly unknown[];
  /** From the object form: what followed the key. */
  argument?: unknown;
  inline?: InlineRule;
  schema?: Schema;
  message?: Message;
  /** Its definition, where that is not the registry's. */
  rule?: RuleDefinition | undefined;
  /** The text for a failure that comes with none. */
  fallback?: (value: unknown) => string | undefined;
}

class ListedRules {
  constructor(readonly uses: readonly RuleUse[]) {}
}

/** Lets rules that are a list already stand among others. */
export function listed(uses: readonly RuleUse[]): Rules {
  return new ListedRules(uses) as object as RuleMap;
}

export function definitionOf({ rule, key, inline, schema }: RuleUse): RuleDefinition | undefined {
  return (inline ?? schema) ? undefined : (rule ?? registry.rules.get(key));
}

/** `required` on a wrapper around boxes of several names asks for a tick in any of them. */
export function requiringAnyOf(otherBoxes: readonly string[], uses: readonly RuleUse[]): readonly RuleUse[] {
  const rule = otherBoxes.length ? registry.rules.get('one_required') : undefined;
  return rule ? uses.map((use) => (use.key === 'required' ? { ...use, rule, params: otherBoxes } : use)) : uses;
}

/** A rule that is an attribute of a control. It is parsed when it is used, so that a mistake in it is the field's. */
class AttributeRule {
  constructor(readonly text: string) {}
}

const parsed = new Map<string, readonly RuleUse[]>();

function fromEntry([key, argument]: [string, unknown]): RuleUse | readonly RuleUse[] {
  let message: Message | undefined;
  if (isPlain(argument) && ('rule' in argument || 'message' in argument)) {
    message = argument.message as Message | undefined;
    argument = 'rule' in argument ? argument.rule : true;
  }
  if (key === '__proto__') refuse(`${quote(key)} cannot be a rule's name.`);
  if (argument === false) return NONE;
  if (isSchema(argument)) return { key, message, schema: argument };
  return typeof argument === 'function' ? { key, message, inline: argument as InlineRule } : { key, message, argument };
}

/** Flattens every way of writing rules into one list. Throws a `RuleError` if they are malformed. */
export function listRules(rules: Rules): readonly RuleUse[] {
  // A template writes `isNeeded && 'required'` into an attribute as "false".
  if (!rules || rules === 'false') return NONE;
  if (typeof rules === 'string') {
    // Fields share the parse of equal text; the bound is for programs that generate it.
    if (parsed.size > 500) parsed.clear();
    return ensure(parsed, rules, () => parseRuleString(rules));
  }
  if (rules instanceof ListedRules) return rules.uses;
  if (rules instanceof AttributeRule) return parseRuleString(rules.text, { isOneRule: true });
  // Before the test for a function, as some libraries' schemas are callable.
  if (isSchema(rules)) return [{ key: 'schema', schema: rules }];
  if (typeof rules === 'function') return [{ key: 'custom', inline: rules }];
  if (isArray(rules)) return rules.reduce<readonly RuleUse[]>((uses, each) => joined(uses, listRules(each)), NONE);
  if (!isPlain(rules)) refuse(`rules must be text, an array, an object, a function or a schema, not ${quote(rules)}.`);
  return Object.entries(rules).flatMap(fromEntry);
}

/** The rules that can be attributes of a control. The hyphen keeps them apart from HTML's own. */
export function attributeRuleNames(): string[] {
  return [...registry.rules.keys()].filter((name) => name.includes('-'));
}

/** The rules that a field's controls carry: in `data-vf-rules`, and as attributes with one of these `names`. */
export function rulesIn(
  names: readonly string[],
  controls: readonly { attribute(name: string): string | null }[],
): readonly Rules[] {
  const written = fieldAttribute(controls, 'data-vf-rules');
  const rules: Rules[] = written ? [written] : [];
  for (const name of names) {
    const params = controls.find((control) => control.attribute(name) !== null)?.attribute(name);
    if (params != null) rules.push(new AttributeRule(params ? `${name}:${params}` : name) as object as RuleMap);
  }
  return rules;
}
