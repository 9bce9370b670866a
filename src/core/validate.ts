import type { FindField } from './bind-rule.js';
import { clone } from './data.js';
import { judge, judgeBySchema, naming, type Verdict } from './judge.js';
import { byKey, displayName, messageOf, phrase, resolveMessage } from './messages.js';
import { NONE, own } from './objects.js';
import { getPath, hasPath, parsePath, type Path, pathOf } from './paths.js';
import { listRules } from './rule-list.js';
import { isSchema, runSchema } from './schema.js';
import type { Rules, Schema, ValidationSchema, Values } from './types.js';

interface CommonOptions {
  /** Stop at a field's first failing rule. Default `true`. */
  bails?: boolean;
  /** The language tag of the messages. */
  locale?: string;
}

export interface ValidateOptions extends CommonOptions {
  name?: string;
  label?: string;
  /** The other fields, for rules that read them. */
  values?: Values;
}

export interface ValidateObjectOptions extends CommonOptions {
  /** Labels, by path. */
  names?: Readonly<Record<string, string>>;
  /** `bails` for single paths. */
  bailsMap?: Readonly<Record<string, boolean>>;
}

export interface ValidateResult {
  valid: boolean;
  errors: string[];
  /** The message of each failed rule. */
  failedRules: Record<string, string>;
  /** The value, or the output of a schema among the rules. */
  value: unknown;
}

export interface ValidateObjectResult {
  valid: boolean;
  /** The first message of each invalid path. */
  errors: Record<string, string>;
  results: Record<string, ValidateResult>;
  /** A copy of the data, or the schema's output. */
  values: Values;
}

function toResult({ failures, value }: Verdict): ValidateResult {
  return { valid: !failures.length, errors: failures.map(messageOf), failedRules: byKey(failures, messageOf), value };
}

/** Data may be nested, or keyed by whole names. */
function locate(values: Values, name: string): Path {
  return Object.hasOwn(values, name) ? [name] : pathOf(name);
}

function fieldsOf(values: Values, { names, locale }: ValidateObjectOptions, declared: object = {}): FindField {
  return (name) => {
    const path = locate(values, name);
    if (!hasPath(values, path) && !Object.hasOwn(declared, name)) return undefined;
    return { value: getPath(values, path), label: displayName({ name, label: own(names, name), locale }) };
  };
}

/**
 * Checks one value. Rejects with a `RuleError` if the rules themselves are wrong.
 *
 * @example
 * const { valid, errors } = await validate('ab', 'required|min:3', { label: 'Name' });
 */
export async function validate(value: unknown, rules: Rules, options: ValidateOptions = {}): Promise<ValidateResult> {
  const { name, values = {}, bails = true, locale } = options;
  const label = options.label ?? (name ? undefined : phrase('_field', locale));
  const findField = fieldsOf(values, options);
  const known = name ?? options.label ?? 'value';
  const uses = naming(known, () => listRules(rules));
  return toResult(await judge({ name: known, label, locale, value, values, uses, bails, findField }));
}

function nameOf(path: Path): string {
  return path.map((step, at) => (!at ? step : /^\d+$/.test(`${step}`) ? `[${step}]` : `.${step}`)).join('');
}

async function bySchema(
  schema: Schema,
  data: Values,
  { names, locale }: ValidateObjectOptions,
): Promise<[Map<string, Verdict>, unknown]> {
  const verdicts = new Map<string, Verdict>();
  const { issues, value } = await judgeBySchema((options) => runSchema(schema, data, options));
  for (const { path, failure } of issues) {
    const name = nameOf(path);
    failure.text = resolveMessage(failure, { name, locale, label: name ? own(names, name) : phrase('_form', locale) });
    const { failures = NONE, value = getPath(data, path) } = verdicts.get(name) ?? {};
    verdicts.set(name, { failures: [...failures, failure], value });
  }
  return [verdicts, issues.length ? clone(data) : value];
}

async function byRules(
  schema: Readonly<Record<string, Rules>>,
  data: Values,
  options: ValidateObjectOptions,
): Promise<[Map<string, Verdict>, unknown]> {
  const { names, bailsMap, locale } = options;
  const findField = fieldsOf(data, options, schema);
  const verdicts = Object.entries(schema).map(async ([name, rules]) => {
    naming(name, () => parsePath(name));
    const value = getPath(data, locate(data, name));
    const uses = naming(name, () => listRules(rules));
    const bails = own(bailsMap, name) ?? options.bails ?? true;
    return [
      name,
      await judge({ name, label: own(names, name), locale, value, values: data, uses, bails, findField }),
    ] as const;
  });
  return [new Map(await Promise.all(verdicts)), clone(data)];
}

/**
 * Checks an object against rules by path, or against a schema.
 *
 * @example
 * const { valid, errors } = await validateObject({ 'user.name': 'required' }, data);
 */
export async function validateObject(
  schema: ValidationSchema,
  data: object | null | undefined,
  options: ValidateObjectOptions = {},
): Promise<ValidateObjectResult> {
  const input = (data ?? {}) as Values;
  const [verdicts, values] = await (isSchema(schema)
    ? bySchema(schema, input, options)
    : byRules(schema, input, options));
  const results = [...verdicts].map(([name, verdict]) => [name, toResult(verdict)] as const);
  const errors = results
    .filter(([, result]) => !result.valid)
    .map(([name, result]) => [name, result.errors[0]!] as const);
  return {
    valid: !errors.length,
    errors: Object.fromEntries(errors),
    results: Object.fromEntries(results),
    values: values as Values,
  };
}
