/** What only the private members of React tell. Tests with the real one guard this. */
import { member } from '../../dom/nodes.js';

interface Fiber {
  flags: number;
  /** Only a fiber that has been committed has one. */
  alternate: Fiber | null;
  return: Fiber | null;
  stateNode: { current: { memoizedState: { isDehydrated?: boolean } | null } };
}

/** React's flag on the top of a tree that it has begun to hydrate, and has not committed. */
const HYDRATING = 4096;

/** React ends the names of its members with a random text. */
function reactMember(node: Node, name: string): unknown {
  const key = Object.keys(node).find((each) => each.startsWith(name));
  return key && Reflect.get(node, key);
}

export function reactPropsOf(element: Element | null): Record<string, unknown> | undefined {
  return element ? (reactMember(element, '__reactProps$') as Record<string, unknown> | undefined) : undefined;
}

export function hasReact(element: Element): boolean {
  return !!reactMember(element.ownerDocument, '_reactListening');
}

function isUncommitted(fiber: Fiber | null): boolean {
  return !!fiber && !fiber.alternate && (!!(fiber.flags & HYDRATING) || isUncommitted(fiber.return));
}

/** The server puts a `<Suspense>` between the comments `$` and `/$`, and an `<Activity>` between `&` and `/&`. */
function isInBoundary(node: Node): boolean {
  let closed = 0;
  for (let at = member(node, 'previousSibling'); at; at = member(at, 'previousSibling')) {
    const mark = at.nodeType === Node.COMMENT_NODE ? at.nodeValue! : '';
    if (/^\/[$&]$/.test(mark)) closed++;
    if (!/^[$&]/.test(mark)) continue;
    if (!closed) return !!reactMember(at, '__reactFiber$');
    closed--;
  }
  return false;
}

/** A React root has this element in its server-rendered markup, and has not finished hydrating it. */
export function awaitsReact(element: Element): boolean {
  for (let node: Node | null = element; node; node = member(node, 'parentNode')) {
    const container = reactMember(node, '__reactContainer$') as Fiber | undefined;
    if (container) return !!container.stateNode.current.memoizedState?.isDehydrated;
    const fiber = reactMember(node, '__reactFiber$') as Fiber | undefined;
    if (fiber) return isUncommitted(fiber);
    if (isInBoundary(node)) return true;
  }
  return false;
}

/**
 * When React hydrates a custom element it sets none of its properties and adds none of its listeners, and on an element that
 * is not defined yet it writes objects as text. The values here are its own, so it replaces them at a later render.
 */
export function applyReactProps(element: HTMLElement): void {
  for (const [key, value] of Object.entries(reactPropsOf(element) ?? {})) {
    // `onInput` and its like are heard at React's root.
    const [, type, capture] = (typeof value === 'function' && /^on([a-z].*?)(Capture)?$/.exec(key)) || [];
    if (type) element.addEventListener(type, value as EventListener, !!capture);
    else if (value !== undefined && key in element && !(key in HTMLElement.prototype)) Reflect.set(element, key, value);
  }
}
