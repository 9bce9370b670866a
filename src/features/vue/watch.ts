/** Watching reactive data by Vue's public API, though the elements do not import Vue. */
import { type Watch, watchOfApp } from './internals.js';

/** The little of Vue that is used. */
export interface VueApi {
  watch: Watch;
  effectScope(isDetached: boolean): { run(work: () => unknown): unknown; stop(): void };
}

/** On the global object, so that `/vue` also reaches the elements of a classic script. */
const API = Symbol.for('v-form-elements/vue');
const shared = globalThis as { [API]?: VueApi; Vue?: Partial<VueApi> };

export function useVue(api: VueApi): void {
  shared[API] = api;
}

/** Vue is handed over by our compiler transform or by `/vue`, or is the global of a script tag. */
export function watch(element: HTMLElement, read: () => void, onChange: () => void): (() => void) | undefined {
  const api =
    (element as { reactivity?: VueApi }).reactivity ??
    shared[API] ??
    (shared.Vue?.effectScope && (shared.Vue as VueApi));
  // Anything new makes Vue call back.
  const start = (by: Watch | undefined): (() => void) | undefined => by?.(() => [read()], onChange, { flush: 'sync' });
  if (!api) return start(watchOfApp(element));
  // Detached, or it would end with whichever component is running its hooks just now.
  const scope = api.effectScope(true);
  scope.run(() => start(api.watch));
  return () => scope.stop();
}
