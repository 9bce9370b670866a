type Events<Own> = Own & Omit<HTMLElementEventMap, keyof Own>;

/** `addEventListener` and `removeEventListener` for an element with events of its own. */
export interface Listens<Self, Own> {
  <T extends keyof Events<Own>>(
    type: T,
    listener: (this: Self, event: Events<Own>[T]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  (type: string, listener: EventListenerOrEventListenerObject, options?: boolean | AddEventListenerOptions): void;
}
