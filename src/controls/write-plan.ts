/** Shares a field's value out over its controls. */
import { among, findChoice, isTicked, itemsOf } from '../core/choices.js';
import { isToggle, mainControls } from '../core/field-value.js';
import { isArray, isEmpty, NONE } from '../core/objects.js';
import type { Control, Conversion } from './control.js';
import { type Group, hiddenPlaces, listControls, withoutPlaces } from './hidden-items.js';
import { isHeld } from './kinds/held.js';

/** What each control must show for a value, and whether some of it has no control. */
export interface Plan {
  targets: [control: Control, value: unknown][];
  isPartial: boolean;
}

/** Each with its choices, which take a search of its options. */
function multipleSelects(controls: readonly Control[]): Map<Control, readonly unknown[]> {
  const selects = new Map<Control, readonly unknown[]>();
  for (const control of controls) {
    const choices = control.multipleChoices;
    if (choices) selects.set(control, choices);
  }
  return selects;
}

/** Removes the first item that passes `test`, and returns it. */
function takeItem(items: unknown[], test: (item: unknown) => boolean): unknown {
  const at = items.findIndex(test);
  return at < 0 ? undefined : items.splice(at, 1)[0];
}

/** Hidden inputs and boxes take their own items, the other controls one each in order, and multiple selects the rest. */
function planList(controls: readonly Control[], value: unknown, conversion: Conversion): Plan {
  const oneOf = (values: readonly unknown[]): ((item: unknown) => boolean) => among(values, conversion);
  const all = itemsOf(value);
  const places = hiddenPlaces(controls, all);
  const items = withoutPlaces(all, places);
  const multiples = multipleSelects(controls);
  const isChosen = oneOf(items);
  const isPosted = places.size ? oneOf(all) : undefined;
  const hasBox = oneOf(controls.filter(isToggle).map((box) => box.value));
  const hasOption = oneOf([...multiples.values()].flat());
  let rest = items.filter((item) => !hasBox(item));

  const targetOf = (control: Control): unknown => {
    // A locked box shows the item of its hidden twin.
    if (isToggle(control)) return (isPosted && control.disabled ? isPosted : isChosen)(control.value);
    if (multiples.has(control)) return NONE;
    if (places.has(control)) return all[places.get(control)!];
    if (isArray(control.value)) return rest.splice(0);
    if (!multiples.size) return rest.shift();
    return takeItem(rest, control.choices ? oneOf(control.choices) : (item) => !hasOption(item));
  };
  const targets = new Map(controls.map((control) => [control, targetOf(control)]));
  const last = [...multiples.keys()].at(-1);
  for (const [select, choices] of multiples) {
    // The last one waits for the options that none has yet.
    const takes = select === last ? () => true : oneOf(choices);
    targets.set(select, rest.filter(takes));
    rest = rest.filter((item) => !takes(item));
  }
  return { targets: [...targets], isPartial: rest.length > 0 };
}

function planSingle(main: readonly Control[], value: unknown, conversion: Conversion): Plan {
  const [first] = main;
  if (!first) return { targets: [], isPartial: false };
  if (first.type === 'checkbox') return { targets: [[first, isTicked(first, value)]], isPartial: false };
  if (first.type !== 'radio') return { targets: [[first, value]], isPartial: false };
  const choices = main.map((radio) => radio.value);
  // An empty `value` is an answer, which `null` is not.
  const chosen = value == null ? choices.indexOf(null) : findChoice(choices, value, conversion);
  return { targets: main.map((radio, at) => [radio, at === chosen]), isPartial: chosen < 0 && !isEmpty(value) };
}

export function planWrite(group: Group, value: unknown, conversion: Conversion): Plan {
  const { name, members } = group;
  if (isHeld(members[0]?.element)) return { targets: [[members[0]!, value]], isPartial: false };
  const ofList = listControls(group);
  return ofList ? planList(ofList, value, conversion) : planSingle(mainControls(name, members), value, conversion);
}
