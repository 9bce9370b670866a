/** The app's objects may have accessors: those of a class, which are not own keys, and getters in a literal. */
import { ensure, isArray, isContainer, NONE } from '../../core/objects.js';
import type { Values } from '../../core/types.js';

/** By name: whether it has a setter too. */
type Getters = ReadonlyMap<string, boolean>;

const gettersByPrototype = new WeakMap<object, Getters>();

function prototypeOf(object: object): object | null {
  return Object.getPrototypeOf(object) as object | null;
}

function gettersOf(object: object): Getters | undefined {
  const prototype = prototypeOf(object);
  if (!prototype || isContainer(object)) return undefined;
  return ensure(gettersByPrototype, prototype, () => {
    const getters = new Map(gettersOf(prototype));
    for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(prototype)))
      if (member.get) getters.set(name, !!member.set);
    return getters;
  });
}

function canRead(record: Values, name: string): boolean {
  try {
    void record[name];
    return true;
  } catch {
    return false;
  }
}

export function hasGetter(record: Values, step: string | number): boolean {
  return typeof step === 'string' && !!gettersOf(record)?.has(step) && canRead(record, step);
}

/** The accessors that hold data. One with no setter is worked out from the others. */
export function accessorsOf(record: Values): readonly string[] {
  const getters = gettersOf(record);
  if (!getters?.size) return NONE;
  return [...getters.keys()].filter(
    (name) => getters.get(name) && !Object.hasOwn(record, name) && canRead(record, name),
  );
}

/** Its own, unless its accessors need `#private` members, which no copy has. The copy is then a plain object. */
export function prototypeForCopy(record: Values): object | null {
  const prototype = prototypeOf(record);
  const accessors = accessorsOf(record);
  if (!accessors.length) return prototype;
  const trial = Object.setPrototypeOf({ ...record }, prototype) as Values;
  return accessors.every((name) => canRead(trial, name)) ? prototype : Object.prototype;
}

/** Looked for once, and handed on from copy to copy, as each edit makes one. */
const ownGetters = new WeakMap<Values, readonly [string, PropertyDescriptor][]>();

/** Gives a copy the `get total()` of an object literal, in place of what that gave. With a setter, it is Vue 2's data. */
export function keepGetters(copy: Values, original: Values): void {
  if (isArray(original)) return;
  const getters = ensure(ownGetters, original, () =>
    Object.entries(Object.getOwnPropertyDescriptors(original)).filter(([, member]) => !!member.get && !member.set),
  );
  for (const [name, getter] of getters) Object.defineProperty(copy, name, { ...getter, configurable: true });
  ownGetters.set(copy, getters);
}
