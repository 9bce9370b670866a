const named = new WeakSet<CustomElementConstructor>();

let firstWrapperTag: string | undefined;

/** The tag of `<v-validate>`, under the prefix that the app has chosen. */
export function wrapperTag(): string {
  return firstWrapperTag ?? 'v-validate';
}

/** Does nothing without a DOM, or if the tag is taken, so that loading twice is harmless. */
export function define(tag: string, element: CustomElementConstructor): void {
  if (tag.endsWith('-validate')) firstWrapperTag ??= tag;
  // Lit gives Node a `customElements` too.
  if (typeof document === 'undefined' || customElements.get(tag)) return;
  // A class can have only one tag.
  customElements.define(tag, named.has(element) ? class extends element {} : element);
  named.add(element);
}
