/** How the page and the server read markup. Each gives a `Markup` for its own kind of element, and they share the rest. */

export interface Markup<E> {
  /** Matches `<v-field-messages>`, under whatever prefix. */
  readonly messages: string;
  /** As the author wrote it. */
  attribute(element: E, name: string): string | null;
  /** The element itself or the nearest around it that matches. */
  closest(element: E, selector: string): E | undefined;
  all(element: E, selector: string): Iterable<E>;
  children(element: E): Iterable<E>;
  matches(element: E, selector: string): boolean;
  byId(near: E, id: string): E | undefined;
  /** The `<label>` whose `for` names the element, other than one in its messages. */
  labelFor(element: E): E | undefined;
  /** The element's text, without that of the elements that match `skipped`. */
  text(element: E, skipped: string): string;
  /** The label that a custom element draws for itself. */
  ownLabel(element: E): string | undefined;
  /** A custom checkbox or switch, whose content is its label. */
  isCustomToggle(element: E): boolean;
}

/** What can stand for a hidden input. */
export const FOCUSABLE = 'input:not([type=hidden]),select,textarea,button,[contenteditable],[tabindex]';

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** Vue writes `:keep-values="false"` as the text "false". */
export function isFlagOn(attribute: string | null): boolean {
  return attribute !== null && attribute !== 'false';
}

/** Which of the controls in a wrapper it is for: the one that it names, else a visible named one, else any. */
export function wrappedControl<C extends { name: string; type: string }>(
  controls: readonly C[],
  wanted: string | null | undefined,
): C | undefined {
  if (controls.length < 2) return controls[0];
  const named = controls.filter(({ name }) => name);
  return (
    named.find(({ name }) => name === wanted) ?? named.find(({ type }) => type !== 'hidden') ?? named[0] ?? controls[0]
  );
}

/** The child of a `<v-field-messages>` that stands in for the message with this key. */
export function slotChild<E>(markup: Markup<E>, messages: E, key: string): E | undefined {
  for (const child of markup.children(messages)) if (markup.attribute(child, 'slot') === key) return child;
  return undefined;
}

/** The attributes of a control that bear on its field. The page observes them. */
export const CONTROL_ATTRIBUTES = [
  ...'name form type value checked selected multiple disabled readonly'.split(' '),
  ...'required min max step pattern minlength maxlength'.split(' '),
  'data-vf-as',
];
