import { quote, refuse } from './errors.js';
import { isArray, isEmpty, isPlain, NONE, own } from './objects.js';
import { definitionOf, type RuleUse } from './rule-list.js';
import { FieldReference, readReference } from './rule-string.js';
import { type RunOptions, runSchema, type SchemaOutcome } from './schema.js';
import { andThen } from './thenables.js';
import type {
  ParamDefinition,
  ParamsOf,
  RuleDefinition,
  RuleFunction,
  RuleResult,
  StandardSchema,
  Values,
} from './types.js';

/** Finds another field of the form. */
export type FindField = (name: string) => { value: unknown; label: string; blank?: boolean } | undefined;

/** A rule with its definition found and its parameters filled in. */
export interface Check {
  use: RuleUse;
  rule: RuleDefinition;
  params: readonly unknown[];
  /** The parameters for messages, by position and by name. */
  named: Record<string, unknown>;
  paramsOf: ParamsOf;
  /** Its answer is known to come later. */
  isSlow: boolean;
  /** The label of a field that the rule refers to, and whose value it cannot use. */
  blockedBy?: string;
  /** A parameter is another field's value. */
  readsOther?: boolean;
  /** It is given the text without the space around it. */
  judgesTrimmed?: boolean;
  /** What the rule's schema made of the value. */
  output?: { value: unknown };
}

const CODES = ' Beside the global script, load dist/codes.global.js.';
/** For the rules that are too large to come unasked. */
const REMEDIES = { phone: " Add: import 'v-form-elements/phone';", iban: CODES, postal_code: CODES };

function paramDefinitions(rule: RuleDefinition | undefined): readonly ParamDefinition[] {
  const params = rule?.params ?? NONE;
  if (params.every((param) => typeof param !== 'string')) return params;
  return params.map((param) => (typeof param === 'string' ? { name: param, optional: true } : param));
}

function writtenParams(use: RuleUse): readonly unknown[] {
  const { params, argument } = use;
  if (params) return params;
  const definitions = paramDefinitions(definitionOf(use));
  const [first] = definitions;
  // `{ required: true }` only turns a rule on, while `{ is: true }` gives it a parameter.
  if (argument === undefined || (argument === true && (!first || first.optional || first.test || first.field)))
    return NONE;
  const keyIn = ({ name, alias = name }: ParamDefinition): string => (name in (argument as Values) ? name : alias);
  const byName = isPlain(argument) && definitions.some((each) => keyIn(each) in argument);
  const isList = isArray(argument) || (argument instanceof Set && first?.name === 'list');
  const list = byName
    ? definitions.map((each) => own(argument, keyIn(each)))
    : isList
      ? [...(argument as Iterable<unknown>)]
      : [argument];
  return list.map(readReference);
}

function isAsync(work: object | undefined): boolean {
  return work?.constructor.name === 'AsyncFunction';
}

function bindInline(use: RuleUse, paramsOf: ParamsOf, options: RunOptions): Check {
  const { inline, schema } = use;
  const toResult = ({ value, issues }: SchemaOutcome): RuleResult => {
    if (!issues.length) check.output = { value };
    return issues.map((issue) => issue.message);
  };
  const validate: RuleFunction = (value, _, context) => {
    if (inline) return inline(value, context);
    return andThen(runSchema(schema!, value, options), toResult);
  };
  const isSlow = isAsync(inline ?? (schema as Partial<StandardSchema>)['~standard']?.validate);
  const check: Check = { use, rule: { runsOnEmpty: true, validate }, params: NONE, named: {}, paramsOf, isSlow };
  return check;
}

function bindRule(use: RuleUse, paramsOf: ParamsOf, findField: FindField): Check | undefined {
  const { key } = use;
  const rule = definitionOf(use) ?? refuse(`unknown rule ${quote(key)}.${own(REMEDIES, key) ?? ''}`);
  const definitions = paramDefinitions(rule);
  // `{ required: undefined }` is off, but `{ min: undefined }` is a parameter gone missing.
  if (!use.params && use.argument == null && definitions.every(({ optional }) => optional)) return undefined;

  const params = [...writtenParams(use)];
  // A limit that is bound to a model may not be set yet, and is then none.
  const isUnset = ({ test }: ParamDefinition, at: number): boolean =>
    !!test && !use.params && (params[at] === null || params[at] === '');
  const needed = definitions.filter(({ optional }) => !optional);
  if (needed.length && needed.every(isUnset)) return undefined;
  definitions.forEach((each, at) => isUnset(each, at) && (params[at] = each.open));
  const named: Record<string, unknown> = isPlain(params[0]) ? { ...params[0] } : {};
  const isSlow = !!rule.async || rule.immediate === false || isAsync(rule.validate);
  const check: Check = { use, rule, params, named, paramsOf, isSlow };
  const shown = [...params];

  for (let index = 0; index < Math.max(params.length, definitions.length); index++) {
    const { name = `${index}`, optional = index >= definitions.length, test, expects, read } = definitions[index] ?? {};
    const isListed = index >= (rule.otherFieldsFrom ?? Infinity);
    const field = isListed ? 'always' : definitions[index]?.field;
    const param = params[index];
    if (param === undefined || (param === '' && use.params)) {
      if (!optional) refuse(`rule ${quote(key)} needs the parameter ${quote(name)}.`);
      continue;
    }
    const reference = param instanceof FieldReference;
    const targetName = reference ? param.name : field && typeof param === 'string' ? param : undefined;
    const target = targetName === undefined ? undefined : findField(targetName);
    if (target) {
      check.readsOther = true;
      const { value, label, blank = isEmpty(value) || value === false } = target;
      params[index] = isListed ? { name: targetName, value, blank } : value;
      // Only a limit is worth quoting. Any other value could be a password.
      shown[index] = test && !field ? value : label;
      if (test?.(value, paramsOf, true) === false) check.blockedBy = label;
    } else if (reference && !use.params && !test && !field) {
      // A value that was passed in, such as a password, may start with `@` by chance.
      params[index] = shown[index] = `@${param.name}`;
    } else if (reference || (field === 'always' && (param !== null || isListed))) {
      const which = use.params || test ? `the field ${quote(targetName ?? param)},` : 'a field';
      refuse(`rule ${quote(key)} refers to ${which} which does not exist.`);
    } else {
      params[index] = shown[index] = read ? read(param) : param;
      if (param !== definitions[index]?.open && test?.(params[index], paramsOf) === false)
        refuse(`rule ${quote(key)} needs ${expects ?? 'another value'} for ${quote(name)}, not ${quote(param)}.`);
    }
    named[index] = named[name] = shown[index];
  }
  named.args = shown;
  return check;
}

/** The checks of rule strings that refer to nothing else, and so stay as they are until the rule is redefined. */
const prepared = new WeakMap<RuleUse, Check>();
const noParams: ParamsOf = () => undefined;

/** Throws a `RuleError` for an unknown rule, a bad parameter or a missing field, whatever the value. */
export function bindRules(uses: readonly RuleUse[], findField: FindField, options: RunOptions = {}): Check[] {
  let looksAround: boolean;
  const find: FindField = (name) => {
    looksAround = true;
    return findField(name);
  };
  const paramsOf: ParamsOf = (key) => {
    const use = uses.find((other) => other.key === key);
    looksAround = true;
    return (
      use && writtenParams(use).map((param) => (param instanceof FieldReference ? find(param.name)?.value : param))
    );
  };
  const checks: Check[] = [];
  for (const use of uses) {
    const known = prepared.get(use);
    if (known && known.rule === definitionOf(use)) {
      checks.push({ use, rule: known.rule, params: known.params, named: known.named, paramsOf, isSlow: known.isSlow });
      continue;
    }
    looksAround = false;
    const check = use.inline || use.schema ? bindInline(use, paramsOf, options) : bindRule(use, paramsOf, find);
    if (check) checks.push(check);
    // Without `paramsOf`, which would keep the whole form alive.
    if (check && use.params && !looksAround) prepared.set(use, { ...check, paramsOf: noParams });
  }
  // If one rule trims the text, that is what is submitted, so the others judge it too. Not so `confirmed` and its like, as the
  // other field's text is not trimmed.
  if (checks.some(({ rule }) => rule.trims))
    for (const check of checks) check.judgesTrimmed = check.rule.trims ?? !check.readsOther;
  return checks;
}
