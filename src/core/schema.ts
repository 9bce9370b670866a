import { isArray, isContainer, isEmpty, isThenable, own } from './objects.js';
import { getPath, MAX_DEPTH, type Path, pathKey, pathOf } from './paths.js';
import type { Schema, SchemaResult, StandardSchema, TypedSchema, Values } from './types.js';

export interface SchemaOutcome {
  value: unknown;
  issues: { path: Path; message: string }[];
}

export function isSchema(candidate: unknown): candidate is Schema {
  const schema = candidate as Partial<StandardSchema & TypedSchema> | null | undefined;
  return !!schema?.['~standard'] || schema?.__type === 'VVTypedSchema';
}

function fromStandard({ value, issues }: SchemaResult): SchemaOutcome {
  // A failure may list no issue, and must not read as a pass.
  const found = issues?.length === 0 ? [{ message: '' }] : (issues ?? []);
  return {
    value,
    issues: found.map(({ message, path = [] }) => ({
      message,
      path: path.map((step) => String(typeof step === 'object' ? step.key : step)),
    })),
  };
}

export interface RunOptions {
  /** Nobody needs an answer at once. */
  canWait?: boolean;
}

interface ZodSchema {
  safeParseAsync?(input: unknown): Promise<{ data?: unknown; error?: { issues: SchemaResult['issues'] } }>;
}

/** Answers at once if the schema does. */
export function runSchema(
  schema: Schema,
  input: unknown,
  { canWait }: RunOptions = {},
): SchemaOutcome | PromiseLike<SchemaOutcome> {
  // Zod's standard method first tries to be synchronous and drops the promise of an async check, whose rejection ends Node.
  const ofZod = canWait ? (schema as ZodSchema).safeParseAsync?.(input) : undefined;
  if (ofZod) return ofZod.then(({ data, error }) => fromStandard({ value: data, issues: error?.issues }));
  if ('~standard' in schema) {
    const result = schema['~standard'].validate(input);
    return isThenable(result) ? result.then(fromStandard) : fromStandard(result);
  }
  return schema.parse(input as never).then(({ value, errors }) => ({
    value,
    issues: errors.flatMap(({ path, errors }) =>
      errors.map((message) => ({ message, path: path ? pathOf(path) : [] })),
    ),
  }));
}

/** The owner of `path`, or of the nearest path above it: an issue at `tags.0` is one of `tags[]`. */
export function ownerOf<T>(path: Path, find: (path: Path) => T | undefined): T | undefined {
  return path.length ? (find(path) ?? ownerOf(path.slice(0, -1), find)) : undefined;
}

/** Closes the gaps in lists of rows, and notes for each such list the index that each row had. */
function closeGaps(value: unknown, indexes: Map<unknown, string[]>, depth = 0): unknown {
  if (!isContainer(value) || depth > MAX_DEPTH) return value;
  const keys = Object.keys(value);
  let copy: Values | undefined;
  for (const key of keys) {
    const inner = closeGaps(value[key], indexes, depth + 1);
    if (inner !== value[key]) (copy ??= (isArray(value) ? value.slice() : { ...value }) as Values)[key] = inner;
  }
  const result = copy ?? value;
  if (!isArray(value) || keys.length === value.length || !keys.every((key) => isContainer(value[key]))) return result;
  const rows = keys.map((key) => result[key]);
  indexes.set(rows, keys);
  return rows;
}

/** Runs a schema on a form's values. Rows 0 and 2 are a list of two to it, and its issues have the paths of the fields. */
export function runFormSchema(
  schema: Schema,
  values: Values,
  options?: RunOptions,
): SchemaOutcome | PromiseLike<SchemaOutcome> {
  const indexes = new Map<unknown, string[]>();
  const input = closeGaps(values, indexes);
  const outcome = runSchema(schema, input, options);
  if (!indexes.size) return outcome;
  const asNamed = (path: Path): Path =>
    path.map((step, at) => indexes.get(getPath(input, path.slice(0, at)))?.[Number(step)] ?? step);
  const rename = ({ value, issues }: SchemaOutcome): SchemaOutcome => ({
    value,
    issues: issues.map(({ path, message }) => ({ path: asNamed(path), message })),
  });
  return isThenable(outcome) ? outcome.then(rename) : rename(outcome);
}

/** Takes the fields at these paths out of a copy of the values if they are empty, so that a schema's `optional` applies. */
export function omitEmpty(values: Values, paths: Iterable<Path>): Values {
  for (const path of paths) {
    const parent = getPath(values, path.slice(0, -1));
    if (isContainer(parent) && isEmpty(own(parent, path.at(-1)!))) delete parent[path.at(-1)!];
  }
  return values;
}

/** The keys of the paths at and below which every field is disabled. A schema's issues there are dropped. */
export function disabledKeys(fields: Iterable<{ path: Path; isDisabled: boolean }>): Set<string> {
  const disabled = new Set<string>();
  const enabled = new Set<string>();
  for (const { path, isDisabled } of fields)
    for (let depth = 1; depth <= path.length; depth++)
      (isDisabled ? disabled : enabled).add(pathKey(path.slice(0, depth)));
  for (const key of enabled) disabled.delete(key);
  return disabled;
}
