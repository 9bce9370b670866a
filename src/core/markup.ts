/** How the page and the server read markup. Each gives a `Markup` for its own kind of element, and they share the rest. */
import { type ControlFacts, isToggle } from './field-value.js';

export interface Markup<E> {
  /** Matches `<v-field-messages>`, under whatever prefix. */
  readonly messages: string;
  /** Matches `<v-validate>`, likewise. */
  readonly wrappers: string;
  /** As the author wrote it. */
  attribute(element: E, name: string): string | null;
  attributeNames(element: E): string[];
  /** The element itself or the nearest around it that matches. */
  closest(element: E, selector: string): E | undefined;
  all(element: E, selector: string): Iterable<E>;
  children(element: E): Iterable<E>;
  parent(element: E): E | undefined;
  sibling(element: E, side: 'next' | 'previous'): E | undefined;
  tag(element: E): string;
  matches(element: E, selector: string): boolean;
  byId(near: E, id: string): E | undefined;
  /** The `<label>` whose `for` names the element, other than one in its messages. */
  labelFor(element: E): E | undefined;
  /** The element's text without that of the skipped elements inside it, and with `LINE_BREAK` for each `<br>`. */
  text(element: E, isSkipped: (inner: E) => boolean): string;
  /** The bare text right before the element, or before a `<br>` there. */
  textBefore(element: E): string;
  /** The label that a custom element draws for itself. */
  ownLabel(element: E): string | undefined;
  /** A custom control whose content is its label: a checkbox or a switch, or one that holds only text. */
  isLabelledByContent(element: E): boolean;
}

export const LINE_BREAK = '\u2028';

export const GROUP = 'fieldset,[role=group],[role=radiogroup]';

/** What can take the focus. */
export const FOCUSABLE = 'input:not([type=hidden]),select,textarea,button,[contenteditable],[tabindex]';

/** The element beside this one, past those that take no part in the line: breaks, hidden inputs and messages. */
export function neighbour<E>(markup: Markup<E>, element: E, side: 'next' | 'previous'): E | undefined {
  const passed = `br,[type=hidden],${markup.messages}`;
  let found = markup.sibling(element, side);
  // A form may have thousands of hidden inputs in a row.
  for (let step = 0; found && step < 12; step++, found = markup.sibling(found, side))
    if (!markup.matches(found, passed)) return found;
  return undefined;
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** A template writes a bound `false` as the text "false". */
export function isFlagOn(attribute: string | null): boolean {
  return attribute !== null && attribute !== 'false';
}

/** The selector in `auto-messages`, which may be empty, or `undefined` if that is off. A template may give a boolean. */
export function readAutoMessages(value: string | boolean | null | undefined): string | undefined {
  const text = String(value ?? false);
  return text === 'false' ? undefined : text === 'true' || text === 'auto-messages' ? '' : text;
}

/** Which of the controls in a wrapper it is for: the one that it names, else a visible named one, else any. */
export function wrappedControl<C extends { name: string; type: string }>(
  controls: readonly C[],
  wanted: string | null | undefined,
): C | undefined {
  if (controls.length < 2) return controls[0];
  const named = controls.filter(({ name }) => name);
  const visible = named.filter(({ type }) => type !== 'hidden');
  return (
    named.find(({ name }) => name === wanted) ??
    // An editor's toolbar, with a named input of its own, may come between it and its hidden twin.
    visible.find(({ name }) => name === named[0]!.name) ??
    visible[0] ??
    named[0] ??
    controls[0]
  );
}

/** The child of a `<v-field-messages>` that stands in for the message with this key. */
export function slotChild<E>(markup: Markup<E>, messages: E, key: string): E | undefined {
  for (const child of markup.children(messages)) if (markup.attribute(child, 'slot') === key) return child;
  return undefined;
}

type Attributes = Pick<ControlFacts, 'attribute'>;

/** What `data-vf-rules` and its like say of a field. On a group, one control may say it for all. */
export function fieldAttribute(
  controls: readonly Attributes[],
  name: 'data-vf-rules' | 'data-vf-warn' | 'data-vf-label' | 'data-vf-messages',
): string | undefined {
  for (const control of controls) {
    const value = control.attribute(name);
    if (value) return value;
  }
  return undefined;
}

/**
 * Whether the visible controls that share a name are each judged and marked alone. `wasSo` keeps the last box of a
 * list as it was, which could otherwise be taken for a wrapper around a whole list.
 */
export function isJudgedByBox(
  name: string,
  boxes: readonly (Attributes & { type: string; wrapper?: unknown })[],
  { hasAutoMessages, wasSo = false }: { hasAutoMessages: boolean; wasSo?: boolean },
): boolean {
  if (
    (boxes.length < 2 && !name.includes('[]')) ||
    boxes.some((box) => isToggle(box) || /^(hidden|select-multiple)$/.test(box.type))
  )
    return false;
  const wrappers = boxes.flatMap(({ wrapper }) => wrapper ?? []);
  if (new Set(wrappers).size < wrappers.length) return false;
  if (boxes.length === 1 && /^(file|custom)$/.test(boxes[0]!.type)) return false;
  const hasOwnRules = !!(fieldAttribute(boxes, 'data-vf-rules') ?? fieldAttribute(boxes, 'data-vf-warn'));
  return hasOwnRules || wasSo || wrappers.length > 1 || (hasAutoMessages && !wrappers.length && boxes.length > 1);
}

/** The attributes of a control that bear on its field. The page observes them. */
export const CONTROL_ATTRIBUTES = [
  ...'name form type value checked selected multiple disabled readonly title'.split(' '),
  ...'required min max step pattern minlength maxlength accept'.split(' '),
  ...'data-vf-as data-vf-rules data-vf-warn data-vf-label data-vf-messages data-vf-widget'.split(' '),
];

export function isRadioTag(tag: string): boolean {
  return /radio(-?button)?$/.test(tag);
}

/** A kit's too, such as `sl-option`. */
export function isOptionTag(tag: string): boolean {
  return /(^|-)option$/.test(tag);
}

export function isButtonTag(tag: string): boolean {
  return tag.endsWith('button') && !isRadioTag(tag);
}

/** The pause that `autosave` asks for, in milliseconds, or `undefined` if that is off. */
export function readAutosave(given: unknown): number | undefined {
  if (given == null || given === false || given === 'false') return undefined;
  return /^\s*\d+\s*$/.test(String(given)) ? Number(given) : 1000;
}
