import type { ReactiveController } from '@lit/reactive-element';
import { raw } from '../../core/data.js';
import { ensure, isContainer } from '../../core/objects.js';
import { isSchema } from '../../core/schema.js';
import { isInPage } from '../../dom/nodes.js';
import type { BaseElement } from '../../elements/base-element.js';
import { formsByHost, wrapperOf } from '../../kernel/index.js';
import { watch } from './watch.js';

/** Reads every list, set and plain object in `value`, and returns whether any is one of Vue's proxies. */
function readDeeply(value: unknown, seen = new Set<unknown>()): boolean {
  const target = raw(value);
  const isSet = target instanceof Set;
  if (!(isSet || isContainer(target)) || isSchema(target) || seen.has(value)) return false;
  seen.add(value);
  const items: unknown[] = isSet ? [...(value as Set<unknown>)] : Object.values(value as object);
  const inner = items.map((each) => readDeeply(each, seen));
  return target !== value || inner.includes(true);
}

/**
 * Hears of a change that a Vue app makes inside the object that a property holds, such as `rules.required = true`.
 * Vue assigns nothing then, as it is still the same object.
 */
class InPlaceController implements ReactiveController {
  readonly #element: BaseElement;
  readonly #name: string;
  #stop: (() => void) | undefined;
  #isQueued = false;
  #hasChanged = false;

  constructor(element: BaseElement, name: string) {
    this.#element = element;
    this.#name = name;
    element.addController(this);
  }

  hostConnected(): void {
    // It may have changed while the element was out of the page.
    this.#hasChanged ||= !!this.#stop;
    this.follow();
  }

  hostDisconnected(): void {
    this.#stop?.();
  }

  /** In a microtask, when the app has been mounted, or has finished its change. */
  follow(): void {
    if (this.#isQueued) return;
    this.#isQueued = true;
    queueMicrotask(() => {
      const [element, name] = [this.#element, this.#name];
      this.#isQueued = false;
      this.#stop?.();
      if (!isInPage(element)) return;
      const value = heldBy(element, name);
      const onChange = (): void => {
        this.#hasChanged = true;
        this.follow();
      };
      // Once it has changed it is read anew anyway.
      this.#stop = readDeeply(value) ? watch(element, () => this.#isQueued || readDeeply(value), onChange) : undefined;
      if (!this.#hasChanged) return;
      this.#hasChanged = false;
      if (name === 'validationSchema') formsByHost.get(element)!.root.refresh();
      else if (name !== 'value') element.propertyChanged(name);
      element.tellFeatures(name);
    });
  }
}

/** Not the initial objects, which an app may go on to edit as its model. */
export const FOLLOWED = ['rules', 'custom', 'warn', 'messages', 'value', 'validationSchema', 'schema'];
const controllers = new WeakMap<Element, Map<string, InPlaceController>>();

function heldBy(element: BaseElement, name: string): unknown {
  return name === 'value' ? wrapperOf(element)?.ownValue?.value : Reflect.get(element, name);
}

/** Follows the object that this property holds. Most hold text or nothing, and need no controller. */
export function followInPlace(element: BaseElement, name: string): void {
  const value = heldBy(element, name);
  if (!controllers.get(element)?.has(name) && (typeof value !== 'object' || !value)) return;
  const byName = ensure(controllers, element, () => new Map<string, InPlaceController>());
  ensure(byName, name, () => new InPlaceController(element, name)).follow();
}
