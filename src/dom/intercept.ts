/** Setting `value` by script fires no event and changes no attribute. To hear of it, the element's own members are wrapped. */
import { ensure } from '../core/objects.js';

/** `proceed` runs the original member. */
export type Interceptor = (element: HTMLElement, name: string, proceed: () => unknown, args: unknown[]) => unknown;

type Member = (this: HTMLElement, ...args: unknown[]) => unknown;

interface Descriptor {
  get?: Member;
  set?: Member;
  value?: unknown;
  configurable?: boolean;
}

/** For each wrapper, the own member that it covers: a framework's own accessor, or a class field. */
const covered = new WeakMap<object, Descriptor | null>();
/** Elements of one class share their wrappers, which keeps them small and fast. */
const shared = new WeakMap<object, Map<string, Descriptor | null>>();

function wrap(name: string, base: Descriptor, interceptor: Interceptor, { isOwn }: { isOwn: boolean }): Descriptor {
  const isMethod = typeof base.value === 'function';
  const original = (isMethod ? (base.value as Member) : base.set) ?? ((value: unknown) => (base.value = value));
  function wrapper(this: HTMLElement, ...args: unknown[]): unknown {
    return interceptor(this, name, () => original.apply(this, args), args);
  }
  covered.set(wrapper, isOwn ? base : null);
  const access = isMethod ? { value: wrapper, writable: true } : { get: base.get ?? (() => base.value), set: wrapper };
  return { configurable: true, ...access };
}

function isWritable(base: PropertyDescriptor | undefined): base is PropertyDescriptor {
  return !!base?.configurable && !!(base.set ?? base.writable);
}

function inherited(prototype: object | null, name: string): PropertyDescriptor | undefined {
  return prototype
    ? (Object.getOwnPropertyDescriptor(prototype, name) ??
        inherited(Object.getPrototypeOf(prototype) as object | null, name))
    : undefined;
}

function functionIn(descriptor: Descriptor): object {
  return descriptor.set ?? (descriptor.value as object);
}

export function intercept(element: Element, names: readonly string[], interceptor: Interceptor): void {
  const prototype = Object.getPrototypeOf(element) as object;
  const wrappers = ensure(shared, prototype, () => new Map<string, Descriptor | null>());
  const wrapInherited = (name: string): Descriptor | null => {
    const base = inherited(prototype, name);
    return base && (base.set ?? typeof base.value === 'function')
      ? wrap(name, base, interceptor, { isOwn: false })
      : null;
  };
  names.forEach((name) => {
    const own = Object.getOwnPropertyDescriptor(element, name);
    const descriptor = own
      ? isWritable(own) && !covered.has(functionIn(own)) && wrap(name, own, interceptor, { isOwn: true })
      : ensure(wrappers, name, wrapInherited);
    if (descriptor) Object.defineProperty(element, name, descriptor);
  });
}

export function stopIntercepting(element: Element, names: readonly string[]): void {
  // Last first, which lets the engine undo each addition rather than rebuild the object.
  for (let at = names.length; at--;) {
    const name = names[at]!;
    const own = Object.getOwnPropertyDescriptor(element, name);
    const base = own && covered.get(functionIn(own));
    if (base) Object.defineProperty(element, name, base);
    else if (base === null) Reflect.deleteProperty(element, name);
  }
}

/** Whether a script, such as an input mask, has given the element an accessor of its own for this member. */
export function hasForeignAccessor(element: Element, name: string): boolean {
  const own = Object.getOwnPropertyDescriptor(element, name);
  return !!own && covered.get(functionIn(own)) !== null;
}
