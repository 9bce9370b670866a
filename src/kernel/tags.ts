import { AUTO_ATTRIBUTE } from '../core/rendered.js';
import { closest, descendants, invoke, isElement } from '../dom/nodes.js';
import type { Wrapper } from './wrapper.js';

/** The tags under which one of our elements has been seen, as `defineElements` takes any prefix. */
class Tags {
  readonly #names = new Set<string>();
  #selector = '';

  /** A selector for the tags. It is never empty, so that it can be joined to others. */
  get selector(): string {
    return this.#selector || ':not(*)';
  }

  add({ localName }: Element): void {
    if (this.#names.has(localName)) return;
    this.#selector = [...this.#names.add(localName)].map((tag) => tag.replaceAll('.', '\\.')).join();
  }

  has(element: Element): boolean {
    return this.#names.has(element.localName);
  }

  around(node: Node | null): HTMLElement | null {
    return closest(node, this.#selector);
  }
}

export const formTags = new Tags();
export const wrapperTags = new Tags();
export const messagesTags = new Tags();

export function isAutoMessages(node: Node | null): boolean {
  return isElement(node) && invoke(node, 'hasAttribute', AUTO_ATTRIBUTE);
}

/** Whether `element` belongs to another `<v-form>` inside `scope`, as a dialog's form may be inside a page's. */
export function isInInnerForm(scope: HTMLElement, element: HTMLElement): boolean {
  const nearest = formTags.around(element);
  return !!nearest && nearest !== scope && invoke(scope, 'contains', nearest);
}

/** The matches in `tree`, but for those in a `<v-form>` inside `scope`. */
export function ownDescendants(scope: HTMLElement, selector: string, tree = scope): HTMLElement[] {
  return [...descendants(tree, selector)].filter((element) => !isInInnerForm(scope, element));
}

export function isOurTag(element: Element): boolean {
  return wrapperTags.has(element) || messagesTags.has(element) || formTags.has(element);
}

export const wrappers = new WeakMap<Element, Wrapper>();

export function wrapperOf(element: Element | null | undefined): Wrapper | undefined {
  return element ? wrappers.get(element) : undefined;
}

export function wrapperAround(node: Node | null): Wrapper | undefined {
  return wrapperOf(wrapperTags.around(node));
}
