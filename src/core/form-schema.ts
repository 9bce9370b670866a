/** Running a schema on the values of a form, in the page and on the server. */
import { clone, lookUp } from './data.js';
import { aboutField } from './errors.js';
import { ensure, isArray, isContainer, isEmpty, own } from './objects.js';
import { MAX_DEPTH, ownerOf, type Path, pathKey } from './paths.js';
import { type RunOptions, runSchema, type SchemaOutcome } from './schema.js';
import { andThen } from './thenables.js';
import type { Schema, Values } from './types.js';

export interface SchemaField {
  readonly name: string;
  readonly path: Path;
  /** Set if it is disabled: gives what it holds all the same. */
  readonly held: (() => unknown) | undefined;
}

export interface SchemaForm {
  /** A new copy of what would be submitted. */
  values(): Values;
  fields(): readonly SchemaField[];
  /** Is told of each disabled field that the schema refuses. */
  report(message: string): void;
}

type Answer = SchemaOutcome | PromiseLike<SchemaOutcome>;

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

function remove(values: unknown, path: Path): void {
  const parent = lookUp(values, path.slice(0, -1));
  if (isContainer(parent)) delete parent[path.at(-1)!];
}

/** Returns the path of the first thing that was not there. */
function add(values: Values, path: Path, value: unknown): Path {
  const [step, ...rest] = path as [string | number, ...Path];
  const inner = own(values, step);
  // In a bound model it may be an instance of a class.
  if (rest.length && inner && typeof inner === 'object') return [step, ...add(inner as Values, rest, value)];
  values[step] = rest.length ? (typeof rest[0] === 'number' ? [] : {}) : value;
  if (rest.length) add(values[step] as Values, rest, value);
  return [step];
}

/**
 * Rows 0 and 2 are a list of two to the schema, and its issues have the paths of the fields.
 * It sees what the `disabled` fields hold, which is taken out of its output again.
 */
function ask(schema: Schema, values: Values, disabled: readonly SchemaField[], options?: RunOptions): Answer {
  const added = disabled.map(({ path, held }) => add(values, path, held!()));
  const indexes = new Map<unknown, string[]>();
  const input = closeGaps(values, indexes);
  const asNamed = (path: Path): Path =>
    path.map((step, at) => indexes.get(lookUp(input, path.slice(0, at)))?.[Number(step)] ?? step);
  const asSeen = (path: Path): Path =>
    path.reduce<Path>((seen, step) => [...seen, indexes.get(lookUp(input, seen))?.indexOf(`${step}`) ?? step], []);
  return andThen(runSchema(schema, input, options), ({ value, issues }) => {
    const output = added.length ? clone(value) : value;
    for (const path of added) remove(output, asSeen(path));
    return { value: output, issues: issues.map(({ path, message }) => ({ path: asNamed(path), message })) };
  });
}

/** Returns a function that gives the fields which an issue is about, if they are all disabled. */
function disabledAmong(fields: readonly SchemaField[]): (issue: { path: Path }) => SchemaField[] | undefined {
  const byKey = new Map<string, SchemaField>();
  const below = new Map<string, SchemaField[]>();
  for (const field of fields.some(({ held }) => held) ? fields : []) {
    byKey.set(pathKey(field.path), field);
    for (let depth = 1; depth < field.path.length; depth++)
      ensure(below, pathKey(field.path.slice(0, depth)), () => []).push(field);
  }
  return ({ path }) => {
    const owner = ownerOf(path, (above) => byKey.get(pathKey(above)));
    const about = owner ? [owner] : below.get(pathKey(path));
    return about?.every(({ held }) => held) ? about : undefined;
  };
}

/**
 * A schema that misses a disabled field may skip its other checks, so such issues can never just be dropped. If they
 * are its only ones, it is asked again with what those fields hold. One that remains is an issue of the whole form.
 */
export function runFormSchema(schema: Schema, form: SchemaForm, options?: RunOptions): Answer {
  return andThen(ask(schema, form.values(), [], options), (first) => {
    if (!first.issues.length) return first;
    const disabledIn = disabledAmong(form.fields());
    const others = first.issues.filter((issue) => !disabledIn(issue));
    if (others.length) return { value: undefined, issues: others };
    const missed = new Set(first.issues.flatMap((issue) => disabledIn(issue)!));
    return andThen(ask(schema, form.values(), [...missed], options), ({ value, issues }) => ({
      value,
      issues: issues.map((issue) => {
        const refused = disabledIn(issue)?.[0];
        if (refused)
          form.report(aboutField(refused.name, 'it is disabled, and fails the schema. Make it optional there.'));
        return refused ? { ...issue, path: [] } : issue;
      }),
    }));
  });
}

/** Takes the fields at these paths out of a copy of the values if they are empty, so that a schema's `optional` applies. */
export function omitEmpty(values: Values, paths: Iterable<Path>): Values {
  for (const path of paths) if (isEmpty(lookUp(values, path))) remove(values, path);
  return values;
}
