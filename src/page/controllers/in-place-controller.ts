import type { ReactiveController, ReactiveControllerHost } from '@lit/reactive-element';
import { findEffectClass } from '../../controls/frameworks.js';
import { isContainer, raw } from '../../core/objects.js';
import { isSchema } from '../../core/schema.js';
import type { Effect } from '../../core/types.js';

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
export class InPlaceController implements ReactiveController {
  readonly #host: HTMLElement;
  readonly #read: () => unknown;
  readonly #onChange: () => void;
  #effect?: Effect;
  #isQueued = false;
  #hasChanged = false;
  #wasWatching = false;

  constructor(host: HTMLElement & ReactiveControllerHost, read: () => unknown, onChange: () => void) {
    this.#host = host;
    this.#read = read;
    this.#onChange = onChange;
    host.addController(this);
  }

  hostConnected(): void {
    // It may have changed while the element was out of the page.
    this.#hasChanged ||= this.#wasWatching;
    this.watch();
  }

  hostDisconnected(): void {
    this.#effect?.stop();
  }

  /** In a microtask, when the app has been mounted, or has finished its change. */
  watch(): void {
    if (this.#isQueued) return;
    this.#isQueued = true;
    queueMicrotask(() => {
      this.#isQueued = false;
      this.#effect?.stop();
      if (!this.#host.isConnected) return;
      this.#subscribe();
      if (!this.#hasChanged) return;
      this.#hasChanged = false;
      this.#onChange();
    });
  }

  #subscribe(): void {
    const value = this.#read();
    const Effect = readDeeply(value) && findEffectClass(this.#host);
    this.#wasWatching = !!Effect;
    if (!Effect) return;
    this.#effect = new Effect(() => readDeeply(value));
    this.#effect.scheduler = () => {
      this.#hasChanged = true;
      this.watch();
    };
    this.#effect.run();
  }
}
