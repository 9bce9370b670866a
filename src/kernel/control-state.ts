/**
 * What a control holds, apart from any field: its text, its tick, its files, or for a select whether each option is chosen.
 * A form that has had to wait uses this to go back to how its controls were, and then through each edit in turn.
 */
import { same } from '../core/data.js';
import { isToggle } from '../core/field-value.js';
import { closest, create, findIn, hasTag, isNative, matches } from '../dom/nodes.js';
import { wasUsed } from '../dom/page-load.js';
import { silently, textsSeen } from './control.js';
import { toFileList } from './pickers.js';

export interface StateChange {
  before: unknown;
  after: unknown;
}

export type StateChanges = Map<HTMLElement, StateChange>;

function propertyOf(element: HTMLElement): 'selected' | 'checked' | 'files' | 'value' {
  if (hasTag(element, 'option')) return 'selected';
  if (!isNative(element)) return 'checked' in element ? 'checked' : 'value';
  return isToggle(element) ? 'checked' : element.type === 'file' ? 'files' : 'value';
}

/** The elements that have a state: native controls and options, and custom elements with a name. */
export function statefulIn(tree: HTMLElement): HTMLElement[] {
  return findIn(tree, 'input,textarea,option,[name]:not(form)').filter(({ localName }) =>
    /^(input|textarea|option)$|-/.test(localName),
  );
}

/** An option's select, or else the element itself. */
export function controlElementOf(element: HTMLElement): HTMLElement {
  return closest(element, 'select') ?? element;
}

export function stateOf(element: HTMLElement): unknown {
  const property = propertyOf(element);
  const state: unknown = Reflect.get(element, property);
  return property === 'files' ? [...(state as FileList)] : (textsSeen.get(element) ?? state);
}

/**
 * Makes the form see `state` in the control, and fires no event. A text box is really written only if the state
 * `isFinal`, as a write would move the caret, end a composition, and empty a half-typed date.
 */
export function setState(element: HTMLElement, state: unknown, { isFinal }: { isFinal: boolean }): void {
  const property = propertyOf(element);
  textsSeen.delete(element);
  if (!isFinal && property === 'value' && isNative(element)) textsSeen.set(element, state as string);
  else if (!same(stateOf(element), state))
    silently(() => Reflect.set(element, property, property === 'files' ? toFileList(state) : state));
}

/** How the control differs from its markup. The browser says what the markup means, by resetting a copy. */
export function changesFromMarkup(control: HTMLElement): [HTMLElement, StateChange][] {
  const copy = control.cloneNode(true) as HTMLElement;
  copy.removeAttribute('form');
  const form = create('form', {}, copy);
  HTMLFormElement.prototype.reset.call(form);
  const copies = statefulIn(form);
  return statefulIn(control).map((each, at) => [each, { before: stateOf(copies[at]!), after: stateOf(each) }]);
}

/** What the user has entered before the form started. What a script has set is left out, and so counts as initial. */
export function findEarlyEdits(trees: readonly HTMLElement[]): { changes: StateChanges; edited: Set<HTMLElement> } {
  const changes: StateChanges = new Map();
  const edited = new Set<HTMLElement>();
  const controls = trees.flatMap((tree) => findIn(tree, 'input,textarea,select')) as HTMLInputElement[];
  // `:is()` passes over what an older browser does not know.
  for (const control of controls.filter((each) => wasUsed(each) || matches(each, ':is(:user-valid,:user-invalid)'))) {
    const own = changesFromMarkup(control);
    if (!control.validity.badInput && own.every(([, { before, after }]) => same(before, after))) continue;
    // Choosing a radio has also cleared the one that the markup chose.
    const radios = control.type === 'radio' ? controls.filter(({ name }) => name === control.name) : [];
    for (const [element, change] of [...own, ...radios.flatMap(changesFromMarkup)]) changes.set(element, change);
    edited.add(control);
  }
  return { changes, edited };
}
