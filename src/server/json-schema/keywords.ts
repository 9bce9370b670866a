export type JsonSchema = Record<string, unknown>;

/** Without repeats, and with no keyword around a single one. */
function joined(keyword: 'anyOf' | 'allOf', schemas: readonly JsonSchema[]): JsonSchema {
  const distinct = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  return distinct.length === 1 ? distinct[0]! : { [keyword]: distinct };
}

export const not = (schema: JsonSchema): JsonSchema =>
  schema.not && Object.keys(schema).length === 1 ? (schema.not as JsonSchema) : { not: schema };
export const anyOf = (schemas: readonly JsonSchema[]): JsonSchema =>
  schemas.length ? joined('anyOf', schemas) : not({});
export const allOf = (schemas: readonly JsonSchema[]): JsonSchema => (schemas.length ? joined('allOf', schemas) : {});

/** The values as JSON has them. Ajv refuses an `enum` that is empty. */
export function oneOfValues(values: readonly unknown[]): JsonSchema {
  const texts = new Set(values.map((value) => JSON.stringify(value)));
  return texts.size ? { enum: [...texts].map((text) => JSON.parse(text) as unknown) } : not({});
}

/** The keywords for the length of a list. A bound that any list meets is left out. */
export function itemCounts(min: number, max: number): JsonSchema {
  return { ...(min > 0 && { minItems: min }), ...(max < Infinity && { maxItems: max }) };
}

export function areAlike(schemas: readonly unknown[]): boolean {
  return new Set(schemas.map((schema) => JSON.stringify(schema))).size === 1;
}
