import { andThen } from '../../core/thenables.js';
import type { SchemaResult, StandardSchema } from '../../core/types.js';

interface ZodSchema {
  /** Since Zod 4. */
  _zod?: { run: (payload: object, context: object) => unknown };
}

/**
 * Zod's standard method first tries to be synchronous, and starts again at an async check, whose first promise it
 * drops. Its inner method runs each check once and still answers at once if it can, but leaves the issues without
 * their messages. So the standard method is handed that result, to finish it.
 */
export function runZod(
  schema: StandardSchema & ZodSchema,
  input: unknown,
): SchemaResult | PromiseLike<SchemaResult> | undefined {
  const { _zod: inner, '~standard': standard } = schema;
  if (!inner?.run) return undefined;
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
