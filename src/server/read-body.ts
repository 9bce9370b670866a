import { quote, refuse } from '../core/errors.js';
import { ensure, isArray, isContainer, isPlain } from '../core/objects.js';
import { keyOfName, MAX_DEPTH } from '../core/paths.js';

/** Anything that lists names with values, as `FormData` and `URLSearchParams` do, or a parsed object. */
export type Body = Iterable<readonly [string, unknown]> | object | null | undefined;

/** What was sent, by the key of each name's path, so that parsers may spell or nest names as they like. */
export type Entries = ReadonlyMap<string, readonly unknown[]>;

/** `undefined` if the body has more than `most` values, of which no more are read. */
export function readBody(body: Body, most: number): Entries | undefined {
  const entries = new Map<string, unknown[]>();
  let count = 0;
  const add = (key: string, value: unknown): number => ensure(entries, key, () => []).push(value);
  // A name longer than any real one is no field, and is not worth parsing.
  const keyOf = (name: string): string => (name.length > 1000 ? '' : keyOfName(name));

  const addNested = (key: string, value: unknown, depth: number): boolean => {
    if (++count > most || depth > MAX_DEPTH) return false;
    if (!isContainer(value)) return !!add(key, value);
    return Object.keys(value).every((step) => {
      // An item of a list answers to `tags` and to `tags[0]` alike. An object is noted so that a field can refuse it.
      add(key, isArray(value) ? value[step] : value);
      return addNested(`${key}.${step}`, value[step], depth + 1);
    });
  };

  if (isPlain(body))
    return Object.keys(body).every((name) => addNested(keyOf(name), body[name], 1)) ? entries : undefined;
  // An array is what a client's JSON can be. It holds no field.
  if (body == null || isArray(body)) return entries;
  if (typeof body !== 'object' || !(Symbol.iterator in body))
    refuse(`The body must be FormData, URLSearchParams or a plain object, not ${quote(body)}.`);
  for (const [name, value] of body as Iterable<readonly [string, unknown]>) {
    if (++count > most) return undefined;
    add(keyOf(name), value);
  }
  return entries;
}
