/** Putting values that the app gives into the store. */
import { isArray, isContainer, isPlain } from '../../core/objects.js';
import { pathKey, pathOf, type Path } from '../../core/paths.js';
import type { Values } from '../../core/types.js';
import { childKey, Places, ROOT, type PlaceIndex } from './places.js';
import { ABSENT, childOf, hasStep, isIdentical, isRecord, sameData, shallowCopy, stepsOf } from './tree.js';
import { ValueStore } from './value-store.js';

export interface Target<T = unknown> {
  store: ValueStore;
  places: PlaceIndex<T>;
  /** Whether a record is part of the model already. */
  isInModel?(record: Values): boolean;
}

export function keyOf(path: Path): string {
  return path.reduce<string>(childKey, ROOT);
}

/**
 * Makes `value` what is at `path`, with as few writes as it can. Objects with fields in them, and lists, are
 * changed key by key. A row is never changed into another, as the app may hold it.
 */
export function put(target: Target, path: Path, value: unknown): void {
  const { store, places } = target;
  const current = store.get(path);
  const key = keyOf(path);
  if (places.at(key) ? isIdentical(current, value) : Object.is(current, value)) return;

  const isRow = typeof path.at(-1) === 'number';
  const isAlike = isRecord(current) && isRecord(value) && isArray(current) === isArray(value) && !places.at(key);
  if (!isAlike) return store.set(path, value);
  if (isRow || !(isArray(value) || places.hasFieldsBelow(key))) {
    if (target.isInModel?.(value) || !sameData(current, value)) store.set(path, value);
    return;
  }
  for (const step of stepsOf(current).reverse()) if (!hasStep(value, step)) store.set([...path, step], ABSENT);
  for (const step of stepsOf(value)) put(target, [...path, step], childOf(value, step));
}

/** `given` laid over `current` key by key. Lists and the values of fields are taken whole. Neither is changed. */
export function merged<T>(
  current: unknown,
  given: unknown,
  { places, key, onWhole }: { places: PlaceIndex<T>; key: string; onWhole?: (key: string) => void },
): unknown {
  const hasParts = !isArray(given) && (isPlain(given) || (isRecord(given) && places.hasFieldsBelow(key)));
  const merges = hasParts && isRecord(current) && !places.at(key);
  const isCovered = merges && !places.hasFieldsBelow(key) && covers(given, current);
  if (!merges || isCovered) {
    onWhole?.(key);
    return given;
  }
  const isListStill = isArray(current) && stepsOf(given).every((step) => String(Number(step)) === step);
  const result = isArray(current) && !isListStill ? { ...(current as Values) } : shallowCopy(current);
  for (const step of stepsOf(given))
    result[step] = merged(childOf(current, step), childOf(given, step), { places, key: childKey(key, step), onWhole });
  return result;
}

/** Whether merging would leave nothing of `current`. It stops at a cycle, which merging would never get out of. */
function covers(given: Values, current: Values, seen = new Set<Values>()): boolean {
  if (seen.has(given)) return true;
  seen.add(given);
  return stepsOf(current).every((step) => {
    const [next, before] = [childOf(given, step), childOf(current, step)];
    return next !== ABSENT && (!isPlain(next) || !isContainer(before) || covers(next, before, seen));
  });
}

/**
 * Where a key of the given values belongs. `'user.name'` is a field's name if the form knows of `user`.
 * Any other key, such as `'@odata.etag'`, stays as it is spelt.
 */
export function pathForKey(key: string, { store, places }: Target): Path {
  const path = pathOf(key);
  if (path[0] === key || Object.hasOwn(store.root, key)) return [key];
  const first = String(path[0]);
  const isKnown = places.at(pathKey(path)) ?? (places.hasFieldsBelow(first) || isRecord(childOf(store.root, first)));
  return isKnown ? path : [key];
}

/** `values` with the keys that are names of fields nested. */
export function withNamesNested(values: Values, target: Target): Values {
  const nested = new ValueStore(values);
  for (const key of Object.keys(values)) {
    const path = pathForKey(key, target);
    if (path[0] === key) continue;
    nested.set([key], ABSENT);
    nested.set(path, childOf(values, key));
  }
  return nested.root;
}

/** As `merged`, for values that have no form yet. */
export function laidOver(current: object, given: Values): Values {
  const target = { store: new ValueStore(current as Values), places: new Places() };
  return merged(current, withNamesNested(given, target), { ...target, key: ROOT }) as Values;
}

/** Adds to the store what only `defaults` has. Lists are left as they are. */
export function addMissing(target: Target, path: Path, defaults: unknown): void {
  const current = target.store.get(path);
  const key = keyOf(path);
  if (current === ABSENT) return target.store.set(path, defaults);
  if (!isPlain(current) || !isPlain(defaults) || !target.places.hasFieldsBelow(key)) return;
  // A model may spell a field's whole name as one key, and then has no use for its nested form.
  const spelt = new Set(
    path.length ? [] : Object.keys(current).flatMap((name) => (pathOf(name)[0] === name ? [] : pathOf(name)[0])),
  );
  for (const step of stepsOf(defaults))
    if (!spelt.has(step)) addMissing(target, [...path, step], childOf(defaults, step));
}

/** `current` once `next` has replaced `former`: what neither of them mentions stays. */
export function withInitialReplaced(
  { current, former, next }: Record<'current' | 'former' | 'next', unknown>,
  places: PlaceIndex,
  key = ROOT,
): unknown {
  if (next === ABSENT && former === ABSENT) return current;
  if (!isPlain(current) || !isPlain(next) || !places.hasFieldsBelow(key)) return next;
  const result: Values = {};
  for (const step of new Set([...stepsOf(next), ...stepsOf(current)])) {
    const parts = { current: childOf(current, step), former: childOf(former, step), next: childOf(next, step) };
    const value = withInitialReplaced(parts, places, childKey(key, step));
    if (value !== ABSENT) result[step] = value;
  }
  return result;
}
