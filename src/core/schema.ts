import { isThenable } from './objects.js';
import { pathOf, type Path } from './paths.js';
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

/** Answers at once if the schema does. */
export function runSchema(schema: Schema, input: unknown): SchemaOutcome | PromiseLike<SchemaOutcome> {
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
