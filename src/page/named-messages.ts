import { NONE } from '../core/objects.js';
import type { MessagesView } from './view/messages-view.js';

/** The `<v-field-messages>` of one form that name their field, whether or not that field is there. */
export class NamedMessages {
  readonly #byName = new Map<string, readonly MessagesView[]>();
  readonly #names = new WeakMap<Element, string>();

  get(name: string): readonly MessagesView[] | undefined {
    return this.#byName.get(name);
  }

  nameOf(element: Element): string | undefined {
    return this.#names.get(element);
  }

  add(view: MessagesView, name: string): void {
    this.#names.set(view.element, name);
    this.#byName.set(name, [...(this.get(name) ?? NONE), view]);
  }

  delete(view: MessagesView): void {
    const name = this.nameOf(view.element);
    if (name === undefined) return;
    const rest = this.get(name)!.filter((each) => each !== view);
    this.#names.delete(view.element);
    if (rest.length) this.#byName.set(name, rest);
    else this.#byName.delete(name);
  }
}
