import { andThen } from './objects.js';
import { type Path, pathOf } from './paths.js';
import type { Schema, SchemaResult, StandardSchema, TypedSchema } from './types.js';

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
  /** Since Zod 4. */
  _zod?: { run: (payload: object, context: object) => unknown };
  safeParseAsync?(input: unknown): Promise<{ data?: unknown; error?: { issues: SchemaResult['issues'] } }>;
}

/**
 * Zod's standard method first tries to be synchronous, and starts again at an async check, whose first promise it
 * drops. Its inner method runs each check once and still answers at once if it can, but leaves the issues without
 * their messages. So the standard method is handed that result, to finish it.
 */
function runStandard(schema: StandardSchema & ZodSchema, input: unknown): SchemaResult | PromiseLike<SchemaResult> {
  const { _zod: inner, '~standard': standard } = schema;
  if (!inner?.run) return standard.validate(input);
  return andThen(inner.run({ value: input, issues: [] }, { async: true }), (result) => {
    const { run } = inner;
    inner.run = () => result;
    try {
      return standard.validate(input);
    } finally {
      inner.run = run;
    }
  });
}

/** Answers at once if the schema does. */
export function runSchema(
  schema: Schema,
  input: unknown,
  { canWait }: RunOptions = {},
): SchemaOutcome | PromiseLike<SchemaOutcome> {
  // Zod 3 has no such inner method, and the rejection of a promise that it has dropped would end Node.
  const ofZod = canWait ? (schema as ZodSchema).safeParseAsync?.(input) : undefined;
  if (ofZod) return ofZod.then(({ data, error }) => fromStandard({ value: data, issues: error?.issues }));
  if ('~standard' in schema) return andThen(runStandard(schema, input), fromStandard);
  return schema.parse(input as never).then(({ value, errors }) => ({
    value,
    issues: errors.flatMap(({ path, errors }) =>
      errors.map((message) => ({ message, path: path ? pathOf(path) : [] })),
    ),
  }));
}
