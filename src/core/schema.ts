import { isArray } from './objects.js';
import { type Path, pathOf } from './paths.js';
import { andThen } from './thenables.js';
import type { Schema, SchemaIssue, SchemaResult, StandardSchema, TypedSchema } from './types.js';

export interface SchemaOutcome {
  value: unknown;
  issues: { path: Path; message: string }[];
}

export function isSchema(candidate: unknown): candidate is Schema {
  const schema = candidate as Partial<StandardSchema & TypedSchema> | null | undefined;
  return !!schema?.['~standard'] || schema?.__type === 'VVTypedSchema';
}

/** The issues of each choice of a union, with paths from the union's place or else from the top. */
interface UnionIssue extends SchemaIssue {
  code?: string;
  errors?: readonly UnionIssue[][];
  unionErrors?: readonly { issues: UnionIssue[] }[];
}

/** In place of "Invalid input" for a whole union: the issues of the choice that comes nearest, if one has the value's kind. */
function inDetail(issue: UnionIssue): readonly UnionIssue[] {
  const { path = [], errors, unionErrors } = issue;
  const choices =
    unionErrors?.map(({ issues }) => issues) ??
    (isArray(errors) ? errors.filter(isArray) : []).map((issues) =>
      issues.map((inner) => ({ ...inner, path: [...path, ...(inner.path ?? [])] })),
    );
  // A wrong constant tells that the value is meant for another choice.
  const distance = (issues: readonly UnionIssue[]): number =>
    issues.reduce((sum, { code }) => sum + (/^invalid_(value|literal)$/.test(code!) ? 100 : 1), 0);
  const [nearest] = choices
    .filter((issues) => issues.length && issues.every((inner) => inner.path!.length > path.length))
    .sort((a, b) => distance(a) - distance(b));
  return nearest?.flatMap(inDetail) ?? [issue];
}

function fromStandard({ value, issues }: SchemaResult): SchemaOutcome {
  // A failure may list no issue, and must not read as a pass.
  const found = issues?.length === 0 ? [{ message: '' }] : (issues ?? []).flatMap(inDetail);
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
  /** Runs a Standard Schema by a better way than its standard method, or gives `undefined`. */
  runStandard?: (schema: StandardSchema, input: unknown) => SchemaResult | PromiseLike<SchemaResult> | undefined;
}

interface WithAsyncMethod {
  safeParseAsync?(input: unknown): Promise<{ data?: unknown; error?: { issues: SchemaResult['issues'] } }>;
}

/** Answers at once if the schema does. */
export function runSchema(
  schema: Schema,
  input: unknown,
  { canWait, runStandard }: RunOptions = {},
): SchemaOutcome | PromiseLike<SchemaOutcome> {
  // A standard method may first try to be synchronous, and drop a promise whose rejection would end Node.
  const waited = canWait ? (schema as WithAsyncMethod).safeParseAsync?.(input) : undefined;
  if (waited) return waited.then(({ data, error }) => fromStandard({ value: data, issues: error?.issues }));
  if ('~standard' in schema)
    return andThen(runStandard?.(schema, input) ?? schema['~standard'].validate(input), fromStandard);
  return schema.parse(input as never).then(({ value, errors }) => ({
    value,
    issues: errors.flatMap(({ path, errors }) =>
      errors.map((message) => ({ message, path: path ? pathOf(path) : [] })),
    ),
  }));
}
