/** The controls that share a name, as one thing that holds a value. */
import { among, findChoice, findEach, isTicked, itemsOf } from '../core/choices.js';
import { same } from '../core/data.js';
import {
  type ControlFacts,
  type Conversion,
  isList,
  isToggle,
  mainControls,
  readConverted,
  type Reading,
  withFacts,
} from '../core/field-value.js';
import { isArray, isEmpty, NONE } from '../core/objects.js';
import { hasForeignAccessor } from '../dom/intercept.js';
import type { Control } from './control.js';
import type { Field } from './field.js';
import { bindingOf } from './hooks.js';
import { wrapperTags } from './tags.js';

export interface ControlsReading extends Reading {
  /** The value as it would be if no control were disabled. `value` leaves the disabled ones out. */
  withDisabled: unknown;
}

export interface WriteOptions {
  /** Also writes over text that only means the value, as `1.` does 1. */
  exact?: boolean;
  /** Which controls fire events: none, those that change, or all of them. */
  tells: 'none' | 'changed' | 'all';
}

let writeDepth = 0;

/** While this holds, `input` and `change` events are ours and not the user's. */
export function isWriting(): boolean {
  return writeDepth > 0;
}

function whileWriting(work: () => void): void {
  writeDepth++;
  try {
    work();
  } finally {
    writeDepth--;
  }
}

/** Shows the control's value in another spelling. Its bindings hear of that, but it is no edit. */
export function retype(control: Control, value: unknown): void {
  whileWriting(() => {
    control.show(value);
    control.tell();
  });
}

export const isHiddenInput = ({ type }: Control): boolean => type === 'hidden';

/**
 * A name that ends in `[]` makes the value a list. That does not hold for a box, which has one item, nor for a wrapper
 * that is its own field, which has any value. Those two get no name here.
 */
function shapeName({ name, whole, controls }: Field): string {
  return whole || wrapperTags.has(controls[0]!.element) ? '' : name;
}

/**
 * Reads the controls as if none were disabled. One kind stays disabled: a box whose value a hidden input beside it
 * posts, or that value would count twice.
 */
function readAsEnabled(field: Field, factsOf?: (control: Control) => Partial<ControlFacts>): unknown {
  const hidden = listControls(field)?.filter((each) => isHiddenInput(each) && !each.disabled);
  const posted = new Set(hidden?.map(({ value }) => value));
  const facts = withFacts(field.controls, (control) => ({
    ...factsOf?.(control),
    disabled: isToggle(control) && posted.has(control.value) && control.disabled,
  }));
  return readConverted(shapeName(field), facts, field.conversion).value;
}

export function readControls(field: Field): ControlsReading {
  const { controls } = field;
  if (!controls.length) return { value: null, withDisabled: null, blank: true, disabled: false };
  const { value, blank, disabled } = readConverted(shapeName(field), controls, field.conversion);
  const isWhole = !disabled && (controls.length === 1 || !controls.some((control) => control.disabled));
  return { value, withDisabled: isWhole ? value : readAsEnabled(field), blank, disabled };
}

/** What a native reset would leave in the controls. */
export function readDefaults(field: Field): unknown {
  return readAsEnabled(field, (control) => control.defaults);
}

/**
 * By hidden input of a list: the last item that it had. An input that we have emptied would otherwise pass for the
 * empty fallback that Rails writes, and never be filled again.
 */
const lastItems = new WeakMap<Control, unknown>();

/** The controls that hold the items of a field's list, or `undefined` if its value is no list. */
export function listControls(field: Field): readonly Control[] | undefined {
  const main = mainControls(shapeName(field), field.controls);
  if (!isList(shapeName(field), main)) return undefined;
  for (const control of main)
    if (isHiddenInput(control)) lastItems.set(control, control.value || lastItems.get(control));
  return field.controls.filter((control) => !isHiddenInput(control) || lastItems.has(control));
}

/** Whether a list has boxes or a multiple select, so that the number of its items varies. */
export function hasChoices(controls: readonly Control[]): boolean {
  return controls.some((control) => isToggle(control) || isArray(control.value));
}

/**
 * By hidden input: the index of its own item in `items`. Among text boxes that is the input's position. Among boxes or
 * options it is wherever the input's value is.
 */
export function hiddenPlaces(controls: readonly Control[], items: readonly unknown[]): Map<Control, number> {
  const hidden = controls.filter(isHiddenInput);
  if (!hidden.length) return new Map();
  const wanted = hidden.map((control) => lastItems.get(control));
  const places = hasChoices(controls)
    ? findEach(items, wanted, hidden[0]!.field.conversion)
    : controls.flatMap((control, at) => (isHiddenInput(control) ? at : NONE));
  return new Map(hidden.map((control, at) => [control, places[at]!] as const).filter(([, place]) => place >= 0));
}

/** What each control must show for a value, and whether some of it has no control. */
export interface Plan {
  targets: readonly (readonly [control: Control, value: unknown])[];
  isPartial: boolean;
}

/**
 * Deals a list's items out to its controls. Hidden inputs and boxes take the items that equal their values. The other
 * controls take one each, in order, and multiple selects take the rest.
 */
function planList(controls: readonly Control[], value: unknown, conversion: Conversion): Plan {
  const oneOf = (values: readonly unknown[]): ((item: unknown) => boolean) => among(values, conversion);
  const all = itemsOf(value);
  const places = hiddenPlaces(controls, all);
  const taken = new Set(places.values());
  const items = all.filter((_, at) => !taken.has(at));
  const multiples = controls.filter((control) => control.multipleChoices);
  const [isChosen, isPosted] = [oneOf(items), oneOf(all)];
  const hasBox = oneOf(controls.filter(isToggle).map((box) => box.value));
  const hasOption = oneOf(multiples.flatMap((select) => select.multipleChoices));
  let rest = items.filter((item) => !hasBox(item));
  const targetOf = (control: Control): unknown => {
    // A disabled box is ticked if a hidden input beside it has its item.
    if (isToggle(control)) return (places.size && control.disabled ? isPosted : isChosen)(control.value);
    if (multiples.includes(control)) return NONE;
    if (places.has(control)) return all[places.get(control)!];
    if (isArray(control.value)) return rest.splice(0);
    const fits = control.choices && multiples.length ? oneOf(control.choices) : (item: unknown) => !hasOption(item);
    const at = rest.findIndex(fits);
    return at < 0 ? undefined : rest.splice(at, 1)[0];
  };
  const targets = new Map(controls.map((control) => [control, targetOf(control)]));
  for (const select of multiples) {
    // The last select also takes the items that no option has yet, as their options may still come.
    const takes = select === multiples.at(-1) ? () => true : oneOf(select.multipleChoices!);
    targets.set(select, rest.filter(takes));
    rest = rest.filter((item) => !takes(item));
  }
  return { targets: [...targets], isPartial: rest.length > 0 };
}

function planWrite(field: Field, value: unknown): Plan {
  const { conversion } = field;
  const ofList = listControls(field);
  if (ofList) return planList(ofList, value, conversion);
  const main = mainControls(shapeName(field), field.controls);
  const first = main[0]!;
  if (first.type !== 'radio')
    return { targets: [[first, isToggle(first) ? isTicked(first, value, conversion) : value]], isPartial: false };
  const choices = main.map((radio) => radio.value);
  // A radio with `value=""` is a choice. `null` chooses none.
  const chosen = value == null ? choices.indexOf(null) : findChoice(choices, value, conversion);
  return { targets: main.map((radio, at) => [radio, at === chosen]), isPartial: chosen < 0 && !isEmpty(value) };
}

/** Whether the controls show `value`. With `means`, text that is on its way to it counts too. */
export function controlsHave(field: Field, value: unknown, test: 'shows' | 'means' = 'shows'): boolean {
  const { targets, isPartial } = planWrite(field, value);
  return !isPartial && targets.every(([control, target]) => control[test](target));
}

/** Whether controls of their kind could ever show `value`. */
export function controlsFit(field: Field, value: unknown): boolean {
  return planWrite(field, value).targets.every(([control, target]) => control.canShow(target));
}

/** Returns whether any control changed. */
export function writeControls(field: Field, value: unknown, { exact, tells }: WriteOptions): boolean {
  let isChanged = false;
  whileWriting(() => {
    // One at a time, as a host may put back its other controls after each event.
    for (const [control, target] of planWrite(field, value).targets) {
      const { value: before, checked: wasChecked } = control;
      // A mask has its own copy of the text, which a native reset leaves as it was. So a masked control is always
      // written.
      const isMasked =
        exact && !control.isPicker && control.isSynchronous && hasForeignAccessor(control.element, 'value');
      if (isMasked || !control[exact ? 'shows' : 'means'](target)) control.show(target);
      if (tells !== 'all' && same(before, control.value) && wasChecked === control.checked) continue;
      isChanged = true;
      if (tells !== 'none') control.tell();
    }
    // No event can tell a binding that no radio is chosen, or that several boxes changed at once. So it is set
    // directly.
    const toggles = isChanged && tells !== 'none' ? field.controls.filter(isToggle) : NONE;
    const chosen = toggles.filter(({ checked }) => checked).map((box) => box.value);
    const isRadio = toggles[0]?.type === 'radio';
    if (isRadio ? !chosen.length : toggles.length > 1) bindingOf(toggles[0]!)?.set?.(isRadio ? null : chosen);
  });
  return isChanged;
}
