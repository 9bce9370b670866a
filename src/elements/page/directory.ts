/** Which of our objects belongs to which element. Everything is held weakly, so a removed form can be collected. */
import { closest } from '../../dom/nodes.js';
import type { Outlet } from './outlet.js';
import type { PageForm } from './page-form.js';
import type { Wrapping } from './wrapping.js';

/** Elements of one kind, under whatever tags they were defined. */
class Kind<T> {
  selector = '';
  readonly #tags = new Set<string>();
  readonly #objects = new WeakMap<Element, T>();

  add(element: Element, object: T): void {
    this.#objects.set(element, object);
    if (!this.#tags.has(element.localName))
      this.selector = [...this.#tags.add(element.localName)].map((tag) => CSS.escape(tag)).join();
  }

  of(element: Element | null | undefined): T | undefined {
    return element ? this.#objects.get(element) : undefined;
  }

  around(node: Node | null): T | undefined {
    return this.of(closest(node, this.selector));
  }
}

export const hosts = new Kind<PageForm>();
export const wrappings = new Kind<Wrapping>();
export const outlets = new Kind<Outlet>();

/** By `<form>`, or by the wrapper that stands alone outside any. */
export const formsByOwner = new WeakMap<Element, PageForm>();

/** Never empty, so that it can be joined to other selectors. */
export function messagesSelector(): string {
  return outlets.selector || ':not(*)';
}

const everyForm = new Set<WeakRef<PageForm>>();
const collected = new FinalizationRegistry<WeakRef<PageForm>>((reference) => everyForm.delete(reference));

export function rememberForm(form: PageForm): void {
  const reference = new WeakRef(form);
  everyForm.add(reference);
  collected.register(form, reference);
}

export function connectedForms(): PageForm[] {
  return [...everyForm].map((reference) => reference.deref()).filter((form): form is PageForm => !!form?.connected);
}
