import { NONE } from '../core/objects.js';
import { keyOfName } from '../core/paths.js';
import type { MessagesView } from './view/messages-view.js';

/** The `<v-field-messages>` of one form that name their field, whether or not that field is there. */
export class NamedMessages {
  readonly #byName = new Map<string, readonly MessagesView[]>();
  readonly #names = new WeakMap<Element, string>();

  get(name: string): readonly MessagesView[] | undefined {
    return this.#byName.get(name);
  }

  /** By the key of a path, however their `name` spells it. */
  about(key: string): readonly MessagesView[] {
    return [...this.#byName].flatMap(([name, views]) => (keyOfName(name) === key ? views : NONE));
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
