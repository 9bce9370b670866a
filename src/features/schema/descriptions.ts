/**
 * What a schema says of one field: its default, and whether it is required. Standard Schema tells neither, so each
 * library's own description is read. None of the app's checks is run for that.
 */
import { lookUp } from '../../core/data.js';
import { firstOf, own } from '../../core/objects.js';
import { nameOfPath, type Path } from '../../core/paths.js';
import type { Schema } from '../../core/types.js';

/** A check of Zod 3, of Zod 4 (under `_zod.def`) or of Valibot. */
interface Check {
  kind?: string;
  check?: string;
  type?: string;
  value?: unknown;
  minimum?: unknown;
  length?: unknown;
  requirement?: unknown;
  format?: string;
  _zod?: { def: Check };
}

interface Described {
  /** Zod. */
  _def?: {
    defaultValue?: unknown;
    innerType?: Described;
    in?: Described;
    schema?: Described;
    element?: Described;
    /** In Zod 3, the schema of a list's items. */
    type?: string | Described;
    typeName?: string;
    coerce?: boolean;
    format?: string;
    checks?: Check[];
    minLength?: { value: number } | null;
    effect?: { type: string };
    value?: unknown;
    values?: unknown;
  };
  /** Zod Mini has only this. */
  def?: Described['_def'];
  shape?: Record<string, Described>;
  element?: Described;
  /** Valibot. */
  kind?: string;
  type?: string;
  default?: unknown;
  wrapped?: Described;
  entries?: Record<string, Described>;
  item?: Described;
  pipe?: unknown;
  literal?: unknown;
  /** Yup. */
  spec?: { default?: unknown; optional: boolean; nullable: boolean };
  fields?: Record<string, Described>;
  innerType?: unknown;
  conditions?: unknown[];
  tests?: { OPTIONS?: { name?: string; params?: { min?: number } } }[];
}

const definitionOf = ({ def, _def: definition = def }: Described): Described['_def'] => definition;

/** The schema itself, and each that it wraps. */
function layersOf(schema: Described | undefined): Described[] {
  if (!schema) return [];
  const definition = definitionOf(schema);
  return [schema, ...layersOf(definition?.innerType ?? definition?.in ?? definition?.schema ?? schema.wrapped)];
}

function layersAt(schema: Schema, path: Path, { entersLists }: { entersLists: boolean }): Described[] {
  const itemOf = (list: Described): Described | undefined =>
    list.spec ? (list.innerType as Described) : (list.element ?? list.item ?? definitionOf(list)?.element);
  const partOf = (each: Described, step: string | number): Described | undefined =>
    own(each.fields ?? each.entries ?? each.shape, step) ??
    (entersLists && typeof step === 'number' ? itemOf(each) : undefined);
  let layers = layersOf(schema as Described);
  for (const step of path) layers = layersOf(firstOf(layers, (each) => partOf(each, step)));
  return layers;
}

export function defaultIn(schema: Schema, path: Path): unknown {
  if (!('~standard' in schema)) return lookUp(schema.cast?.({} as never), path);
  const found = layersAt(schema, path, { entersLists: false })
    .map((each) => definitionOf(each)?.defaultValue ?? (each.kind === 'schema' ? each.default : each.spec?.default))
    .find((each) => each !== undefined);
  return typeof found === 'function' ? (found as () => unknown)() : found;
}

/** `string` for Zod 4's `string`, Zod 3's `ZodString` and Valibot's `string`. */
function kindOf(layer: Described): string {
  const definition = definitionOf(layer);
  return String(
    definition?.effect?.type ?? definition?.typeName?.slice(3).toLowerCase() ?? definition?.type ?? layer.type,
  );
}

function refusesEmptyText(each: Check): boolean {
  const { check, type, kind, format, minimum, length, requirement, value } = each._zod?.def ?? each;
  const name = format ?? check ?? type ?? kind ?? '';
  const isLength = /^(min|min_length|length|length_equals)$/.test(name);
  return isLength
    ? Number(minimum ?? length ?? requirement ?? value) > 0
    : /^(non_empty|email|url|uuid|(iso_)?date)$/.test(name);
}

/** Whether the innermost layer refuses what an empty control gives: `''`, `[]`, `false`, or `null` for any other type. */
function refusesEmpty(layer: Described): boolean {
  const definition = definitionOf(layer) ?? {};
  const kind = kindOf(layer);
  if (kind === 'literal') return [layer.literal, definition.value, definition.values].flat().includes(true);
  if (kind !== 'string' && kind !== 'array') return !definition.coerce && /^(number|date|enum|picklist)$/.test(kind);
  const checks = Array.isArray(layer.pipe) ? (layer.pipe as Check[]) : (definition.checks ?? []);
  return [{ format: definition.format }, ...checks].some(refusesEmptyText) || !!definition.minLength?.value;
}

function isRequiredByYup({ spec, tests = [], conditions, type }: Described, omitsEmpty: boolean): boolean {
  const refusesBlank = tests.some(({ OPTIONS: test }) => test?.name === 'required' || !!test?.params?.min);
  if (conditions?.length || spec!.optional || spec!.nullable) return false;
  return omitsEmpty ? spec!.default === undefined : refusesBlank || /^(number|date)$/.test(type!);
}

/** Whether the schema is sure to refuse the field while it is empty. With `omitsEmpty`, it then gets no value at all. */
export function isRequiredIn(schema: Schema, path: Path, { omitsEmpty }: { omitsEmpty: boolean }): boolean {
  if (!('~standard' in schema)) return !!schema.describe?.(nameOfPath(path) as never).required;
  const layers = layersAt(schema, path, { entersLists: true });
  const [inner, kinds] = [layers.at(-1), layers.map(kindOf).join()];
  if (!inner || /catch|preprocess/.test(kinds) || layers.some((each) => 'fallback' in each)) return false;
  if (inner.spec) return inner.type !== 'boolean' && isRequiredByYup(inner, omitsEmpty);
  if (!omitsEmpty) return refusesEmpty(inner) && (/string|array/.test(kindOf(inner)) || !/null/.test(kinds));
  return (
    !/optional|nullish|default|prefault/.test(kinds) && (refusesEmpty(inner) || /^(string|number)$/.test(kindOf(inner)))
  );
}
