/** The default that a schema has for a field. Standard Schema cannot tell it, so each library's own description is read. */
import { firstOf, own } from '../../core/objects.js';
import { getPath, type Path } from '../../core/paths.js';
import type { Schema } from '../../core/types.js';

interface Described {
  /** Zod. */
  _def?: { defaultValue?: unknown; innerType?: Described; in?: Described; schema?: Described };
  /** Zod Mini has only this. */
  def?: Described['_def'];
  shape?: Record<string, Described>;
  /** Valibot. */
  kind?: string;
  default?: unknown;
  wrapped?: Described;
  entries?: Record<string, Described>;
  /** Yup. */
  spec?: { default?: unknown };
  fields?: Record<string, Described>;
}

/** The schema itself, and each that it wraps. */
function layersOf(schema: Described | undefined): Described[] {
  if (!schema) return [];
  const { def, _def: definition = def, wrapped } = schema;
  return [schema, ...layersOf(definition?.innerType ?? definition?.in ?? definition?.schema ?? wrapped)];
}

export function defaultIn(schema: Schema, path: Path): unknown {
  if (!('~standard' in schema)) return getPath(schema.cast?.({} as never), path);
  let layers = layersOf(schema as Described);
  for (const step of path)
    layers = layersOf(firstOf(layers, (each) => own(each.fields ?? each.entries ?? each.shape, step)));
  const found = layers
    .map(
      (each) => (each._def ?? each.def)?.defaultValue ?? (each.kind === 'schema' ? each.default : each.spec?.default),
    )
    .find((each) => each !== undefined);
  return typeof found === 'function' ? (found as () => unknown)() : found;
}
