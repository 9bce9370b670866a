/** When Preact hydrates, it gives an element none of the props that are objects. Rules in one would then go unchecked. */
import { member } from '../../dom/nodes.js';
import { BaseElement } from '../../elements/base-element.js';
import { connectedForms, type Feature } from '../../kernel/index.js';

/** By the names that Preact's private members have in its builds. A test with the real one guards this. */
interface VNode {
  type?: unknown;
  props?: Record<string, unknown>;
  /** Its children. On the element that an app is rendered into, its top. */
  __k?: (VNode | null)[] | null;
  /** Its element. */
  __e?: Node;
}

function giveProps({ type, props = {}, __e: element, __k: children }: VNode): void {
  if (typeof type === 'string' && element instanceof BaseElement)
    for (const [key, value] of Object.entries(props)) {
      const isLacking =
        key in element && !(key in HTMLElement.prototype) && !(Reflect.get(element, key) instanceof Object);
      if (isLacking && value instanceof Object) Reflect.set(element, key, value);
    }
  for (const child of children ?? []) if (child) giveProps(child);
}

/** The elements whose apps are yet to be looked at. */
const due = new Set<Node>();

function lookAtApps(): void {
  const apps = new Set<VNode>();
  for (const element of due)
    for (let node: Node | null = element; node; node = member(node, 'parentNode'))
      if ('__k' in node && node.__k) apps.add(node.__k);
  due.clear();
  apps.forEach(giveProps);
}

/** Once Preact has finished with it. */
function lookLater(element: Node): void {
  if (!due.size) queueMicrotask(lookAtApps);
  due.add(element);
}

export const preact: Feature = {
  name: 'preact',

  setUp() {
    // Preact reads this as it hydrates an element, and gives no other sign.
    Object.defineProperty(BaseElement.prototype, 'childNodes', {
      configurable: true,
      get(this: BaseElement) {
        lookLater(this);
        return Reflect.get(Node.prototype, 'childNodes', this);
      },
    });
    for (const { scope } of connectedForms) due.add(scope);
    lookAtApps();
  },

  /** It may have hydrated before our elements were defined. */
  connect: ({ scope }) => lookLater(scope),
};
