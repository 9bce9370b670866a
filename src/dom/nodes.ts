/**
 * Nodes are read through these, for two reasons. A control named `elements`, `reset` or `closest` hides that member
 * of its form. And `instanceof` fails on a node of another window, such as a frame that the form was moved into.
 */
import { isButtonTag } from '../core/markup.js';

type Methods<T> = { [K in keyof T as T[K] extends (...args: never) => unknown ? K : never]: T[K] };
type FormMethods = Methods<{ [K in keyof HTMLFormElement as string extends K ? never : K]: HTMLFormElement[K] }>;
type MaybeNode = EventTarget | null | undefined;

/** The platform's name for the class of an object, such as `File`. */
export function interfaceOf(value: unknown): string | undefined {
  return (value as { [Symbol.toStringTag]?: string } | null | undefined)?.[Symbol.toStringTag];
}

export function isForm(target: unknown): target is HTMLFormElement {
  return interfaceOf(target) === 'HTMLFormElement';
}

export function member<T extends object, K extends keyof T>(node: T, key: K): T[K] {
  return isForm(node) ? Reflect.get(HTMLFormElement.prototype as T, key, node) : node[key];
}

export function invoke<K extends keyof FormMethods>(
  node: Node,
  key: K,
  ...args: Parameters<FormMethods[K]>
): ReturnType<FormMethods[K]> {
  return Reflect.apply(member(node as unknown as FormMethods, key), node, args) as ReturnType<FormMethods[K]>;
}

export function isElement(target: MaybeNode): target is HTMLElement {
  return (target as Node | null | undefined)?.nodeType === Node.ELEMENT_NODE || isForm(target);
}

/** For a form, use `isForm`. */
export function hasTag<K extends Exclude<keyof HTMLElementTagNameMap, 'form'>>(
  target: MaybeNode,
  tag: K,
): target is HTMLElementTagNameMap[K] {
  return (target as Element | null | undefined)?.localName === tag;
}

export function isShadowRoot(node: Node): node is ShadowRoot {
  return node.nodeType === Node.DOCUMENT_FRAGMENT_NODE && 'host' in node;
}

export function closest(node: Node | null, selector: string): HTMLElement | null {
  const element = isElement(node) ? node : node?.parentElement;
  return element && selector ? (Element.prototype.closest.call(element, selector) as HTMLElement | null) : null;
}

/** Through the element's own method where that is safe: a custom element may move its ARIA attributes, and answer for them. */
export function attributeOf(element: Element, name: string): string | null {
  return isForm(element) ? invoke(element, 'getAttribute', name) : element.getAttribute(name);
}

export function descendants(element: Node, selector = '*'): NodeListOf<HTMLElement> {
  return invoke(element, 'querySelectorAll', selector) as NodeListOf<HTMLElement>;
}

/** Not by `childElementCount`, which walks every child. */
export function hasFewChildren(box: Element, most = 8): boolean {
  return !member(box, 'children')[most];
}

export function rootOf(node: Node): Document | ShadowRoot {
  return Node.prototype.getRootNode.call(node) as Document | ShadowRoot;
}

const ownPages = new WeakSet<Node>();

/** Makes a tree outside the document count as a page. */
export function treatAsPage(root: Node): void {
  ownPages.add(root);
}

export function isInPage(node: Node): boolean {
  return member(node, 'isConnected') || ownPages.has(rootOf(node));
}

/** Where an event from this element ends its way: at a shadow root, at the top of a tree outside the document, or at the window. */
export function topOf(element: Element): EventTarget {
  const root = rootOf(element);
  return isShadowRoot(root) || isElement(root) ? root : windowOf(element);
}

/** A browser submits no form that is outside the document, but its listeners can still be told. */
export function requestSubmit(form: HTMLElement, submitter?: HTMLElement | null): void {
  if (member(form, 'isConnected') || !isInPage(form)) invoke(form, 'requestSubmit', submitter);
  else form.dispatchEvent(new SubmitEvent('submit', { submitter, bubbles: true, cancelable: true }));
}

/** Not always the one that loaded us: a form may be moved into a frame or a popup. */
export function windowOf(node: Node): Window {
  return member(node, 'ownerDocument')?.defaultView ?? window;
}

/** Finds nothing in a tree that is not in a document or a shadow root. */
export function byId(near: Node, id: string): HTMLElement | null {
  const root = rootOf(near);
  return isElement(root) ? null : root.getElementById(id);
}

export function closestAcrossRoots(element: Element, selector: string): HTMLElement | undefined {
  const found = closest(element, selector);
  const root = found ? undefined : rootOf(element);
  return found ?? (root && isShadowRoot(root) ? closestAcrossRoots(root.host, selector) : undefined);
}

export function languageOf(element: Element | undefined): string | undefined {
  const marked = element && closestAcrossRoots(element, '[lang]');
  return marked && member(marked, 'lang');
}

export function hasFocus(element: Element): boolean {
  return invoke(element, 'contains', rootOf(element).activeElement);
}

export function isDrawn(element: Element): boolean {
  return element.checkVisibility?.({ visibilityProperty: true }) ?? element.isConnected;
}

export function isBefore(node: Node, other: Node): boolean {
  return !!(Node.prototype.compareDocumentPosition.call(node, other) & Node.DOCUMENT_POSITION_FOLLOWING);
}

export function matches(element: Node, selector: string): boolean {
  return invoke(element, 'matches', selector);
}

export function contains(outer: Node, inner: Node | null | undefined): boolean {
  return invoke(outer, 'contains', inner ?? null);
}

/** The element itself too, if it matches. */
export function findIn(tree: HTMLElement, selector: string): HTMLElement[] {
  return [...(matches(tree, selector) ? [tree] : []), ...descendants(tree, selector)];
}

export function isNative(element: Element): element is HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement {
  const { localName } = element;
  return localName === 'input' || localName === 'select' || localName === 'textarea';
}

export function isButton(element: Element & { type?: unknown }): boolean {
  return ['submit', 'reset', 'button', 'image'].includes(element.type as string) || isButtonTag(element.localName);
}

export function isFormAssociated(element: Element): boolean {
  return !!(element.constructor as { formAssociated?: boolean }).formAssociated;
}

export function nameOf(element: Element & { name?: unknown }): string {
  const { name } = element;
  return (typeof name === 'string' && name) || (element.getAttribute('name') ?? '');
}

/** The id in its `form` attribute. A custom element may write an empty one to mean none. */
export function formIdOf(element: Element): string | null {
  const id = element.getAttribute('form');
  return id || isNative(element) ? id : null;
}

/** The `<form>` that a form attribute or the nesting gives to an element. */
export function formElementOf(element: Element): HTMLElement | null {
  const id = formIdOf(element);
  // As in the browser, the attribute counts only in a document.
  return id !== null && element.isConnected ? byId(element, id) : closest(element, 'form');
}

/** What is not in plain view goes to the middle of the screen, as a sticky header or footer may cover the edges. */
export function bringIntoView(element: HTMLElement | undefined): void {
  if (!element?.parentNode || !element.scrollIntoView) return;
  const { x, width, height, top, bottom } = element.getBoundingClientRect();
  const isSeenAt = (y: number): boolean =>
    contains(element.parentNode!, rootOf(element).elementFromPoint?.(x + width / 2, y));
  const staysPut = (isSeenAt(top + 1) && isSeenAt(bottom - 1)) || height > innerHeight / 2;
  element.scrollIntoView({ block: staysPut ? 'nearest' : 'center' });
}

/** Listens until `signal` aborts. Not by the option of that name, which a test's DOM refuses for a signal of Node's. */
export function listen(
  target: EventTarget,
  type: string,
  listener: (event: Event) => void,
  signal: AbortSignal,
  { capture = true } = {},
): void {
  target.addEventListener(type, listener, capture);
  signal.addEventListener('abort', () => target.removeEventListener(type, listener, capture));
}

/** Makes an element. Text stays text, as nothing here is parsed as HTML. */
export function create(
  tag: string,
  attributes: Readonly<Record<string, string>> = {},
  ...children: (Node | string)[]
): HTMLElement {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** Makes `nodes` the children of `parent`. Moving a node takes its focus away, so the others move around that one. */
export function arrange(parent: ParentNode, nodes: readonly Element[]): void {
  const wanted = new Set<Node>(nodes);
  for (const child of [...parent.childNodes]) if (!wanted.has(child)) child.remove();
  let next = parent.firstChild;
  for (const node of nodes) {
    if (node === next || (node.parentNode === parent && node.matches(':focus-within'))) next = node.nextSibling;
    else parent.insertBefore(node, next);
  }
}
