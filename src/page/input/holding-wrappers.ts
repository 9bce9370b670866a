import { isControl } from '../../controls/adapters.js';
import { nameOf } from '../../controls/element-facts.js';
import { isHeld } from '../../controls/kinds/held.js';
import { descendants } from '../../controls/nodes.js';
import { drain, NONE } from '../../core/objects.js';
import { keyOfName } from '../../core/paths.js';
import { messagesTags, wrapperTags } from '../tags.js';
import type { Wrapper } from '../wrapper.js';

export interface HoldingHost {
  /** Counts the changes of the values. */
  valuesVersion(): number;
  hasValue(name: string): boolean;
  isBound(): boolean;
  /** The element may have become a control, or stopped being one. */
  touch(element: HTMLElement): void;
  schedule(): void;
}

function controlsIn({ element }: Wrapper): HTMLElement[] {
  const isOwn = (inner: HTMLElement): boolean => wrapperTags.around(inner) === element && isControl(inner, () => true);
  return [...descendants(element)].filter(isOwn);
}

/** Decides which named wrappers are fields themselves: those with a `value`, and those around a component that the values have a place for. */
export class HoldingWrappers {
  readonly #host: HoldingHost;
  readonly #toDecide = new Set<Wrapper>();
  /** They would be fields, if the values had their names. */
  readonly #waiting = new Set<Wrapper>();
  #version = -1;

  constructor(host: HoldingHost) {
    this.#host = host;
  }

  /** Its name, its value or what is inside it has changed. */
  reconsider(wrapper: Wrapper | undefined): void {
    if (!wrapper || !(wrapper.element.name || isHeld(wrapper.element))) return;
    this.#toDecide.add(wrapper);
    this.#host.schedule();
  }

  update(): void {
    if (this.#waiting.size && this.#version !== this.#host.valuesVersion())
      drain(this.#waiting, (wrapper) => this.#toDecide.add(wrapper));
    this.#version = this.#host.valuesVersion();
    drain(this.#toDecide, (wrapper) => {
      const { element } = wrapper;
      const controls = controlsIn(wrapper);
      const holds = this.#holds(wrapper, controls);
      const isNews = holds !== isHeld(element);
      if (isNews || holds) wrapper.setHolding(holds);
      for (const each of isNews ? [element, ...controls] : holds ? [element] : NONE) this.#host.touch(each);
    });
  }

  #holds(wrapper: Wrapper, controls: readonly HTMLElement[]): boolean {
    const { element } = wrapper;
    const { name } = element;
    this.#waiting.delete(wrapper);
    if (!name || wrapper.hasGivenValue) return !!name;
    // A component may give its inner inputs names of its own making, which do not count.
    const isForName = (control: HTMLElement): boolean =>
      `${keyOfName(nameOf(control))}.`.startsWith(`${keyOfName(name)}.`);
    if (controls.some(isForName)) return false;
    if (isHeld(element) || this.#host.hasValue(name)) return true;
    // A model may lack the key until the user has chosen. An input with a role is a part of a component.
    const hasComponent = [...element.children].some((child) => !messagesTags.has(child) && child.localName !== 'label');
    if (this.#host.isBound() && hasComponent && controls.every((control) => control.hasAttribute('role'))) return true;
    if (element.isConnected) this.#waiting.add(wrapper);
    return false;
  }
}
