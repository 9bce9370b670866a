const named = new WeakSet<CustomElementConstructor>();

/** Does nothing without a DOM, or if the tag is taken, so that loading twice is harmless. */
export function define(tag: string, element: CustomElementConstructor): void {
  // Lit gives Node a `customElements` too.
  if (typeof document === 'undefined' || customElements.get(tag)) return;
  // A class can have only one tag.
  customElements.define(tag, named.has(element) ? class extends element {} : element);
  named.add(element);
}
