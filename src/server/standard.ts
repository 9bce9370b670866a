/** A form as a Standard Schema and a Standard JSON Schema, by which routers and other tools take any library's schema. */
import { quote, refuse } from '../core/errors.js';
import { pathOf } from '../core/paths.js';
import type { Schema, Values } from '../core/types.js';
import type { ServerResult } from './check-body.js';
import type { JsonSchema } from './json-schema/index.js';
import type { Body } from './read-body.js';

export type StandardResult =
  | { readonly value: Values; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string; readonly path: readonly (string | number)[] }[] };

type ToJsonSchema = (options: { readonly target: string }) => JsonSchema;

export interface StandardForm {
  readonly version: 1;
  readonly vendor: 'v-form-elements';
  readonly validate: (body: unknown) => Promise<StandardResult>;
  readonly jsonSchema: { readonly input: ToJsonSchema; readonly output: ToJsonSchema };
  /** Only for the compiler. */
  readonly types?: { readonly input: Values; readonly output: Values } | undefined;
}

export function asStandard(
  validate: (body: Body) => Promise<ServerResult>,
  jsonSchema: () => JsonSchema,
  schema: Schema | undefined,
): StandardForm {
  const input: ToJsonSchema = ({ target }) =>
    target === 'draft-2020-12' ? jsonSchema() : refuse(`The JSON Schema is of draft-2020-12, not ${quote(target)}.`);
  // With a schema, the values are its output, which only it can describe.
  const ofSchema: ToJsonSchema = (options) =>
    (schema as { '~standard'?: Partial<StandardForm> })['~standard']?.jsonSchema?.output(options) ??
    refuse('The values are the output of the option "schema", which gives no JSON Schema.');
  return {
    version: 1,
    vendor: 'v-form-elements',
    async validate(body) {
      const { valid, errors, values } = await validate(body as Body);
      if (valid) return { value: values };
      return { issues: Object.entries(errors).map(([name, message]) => ({ message, path: name ? pathOf(name) : [] })) };
    },
    jsonSchema: { input, output: schema ? ofSchema : input },
  };
}
