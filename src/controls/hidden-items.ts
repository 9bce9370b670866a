/** Hidden inputs that share a name with a list, and so are items of it. */
import { findEach } from '../core/choices.js';
import { conversionOf } from '../core/conversion.js';
import { isList, isToggle, mainControls } from '../core/field-value.js';
import { isArray, NONE } from '../core/objects.js';
import type { Control } from './control.js';

/** The controls that share a name. */
export interface Group {
  readonly name: string;
  readonly members: readonly Control[];
}

/** The last item of each. One that is emptied looks like a fallback, but can be filled again. */
const lastItems = new WeakMap<Control, unknown>();

export const isHiddenInput = ({ type }: Control): boolean => type === 'hidden';

/** Whether the list has boxes or a multiple select, so that the number of its items varies. */
export function hasChoices(controls: readonly Control[]): boolean {
  return controls.some((control) => isToggle(control) || isArray(control.value));
}

/** The controls that hold the items of a field's list, or `undefined` if its value is no list. */
export function listControls({ name, members }: Group): readonly Control[] | undefined {
  const main = mainControls(name, members);
  if (!isList(name, main)) return undefined;
  for (const control of main)
    if (isHiddenInput(control)) lastItems.set(control, control.value || lastItems.get(control));
  return members.filter((control) => !isHiddenInput(control) || lastItems.has(control));
}

/**
 * The index in `items` of each hidden input's own item. Beside text boxes that is its own place. Beside choices it is
 * where its value is, if anywhere.
 */
export function hiddenPlaces(controls: readonly Control[], items: readonly unknown[]): Map<Control, number> {
  const hidden = controls.filter(isHiddenInput);
  if (!hidden.length) return new Map();
  const places = hasChoices(controls)
    ? findEach(
        items,
        hidden.map((control) => lastItems.get(control)),
        conversionOf(controls),
      )
    : controls.flatMap((control, at) => (isHiddenInput(control) ? at : NONE));
  return new Map(hidden.map((control, at) => [control, places[at]!] as const).filter(([, place]) => place >= 0));
}

export function withoutPlaces(items: readonly unknown[], places: ReadonlyMap<Control, number>): readonly unknown[] {
  const taken = new Set(places.values());
  return items.filter((_, at) => !taken.has(at));
}

/** A page locks a box of a list by disabling it, and posts its value from a hidden twin. The two are one item. */
export function lockedBoxes({ name, members }: Group): ReadonlySet<Control> {
  if (!members.some(isHiddenInput) || !isList(name, mainControls(name, members))) return new Set();
  const posted = new Set(members.filter((each) => isHiddenInput(each) && !each.disabled).map(({ value }) => value));
  return new Set(members.filter((each) => isToggle(each) && posted.has(each.value) && each.disabled));
}
