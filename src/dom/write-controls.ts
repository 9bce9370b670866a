import { isList, isToggle, mainControls } from '../core/field-value.js';
import { isArray, NONE, same, toList } from '../core/objects.js';
import type { Control } from './control.js';
import { toggleProperty } from './control-kinds.js';
import { announceWrite, settleVueGroup } from './host-bindings.js';

let depth = 0;

/** While this holds, `input` and `change` events are ours and not the user's. */
export function isWriting(): boolean {
  return depth > 0;
}

function toText(value: unknown): string {
  if (value instanceof Date) return String(value.toJSON()).slice(0, 10);
  return value == null || typeof value === 'object' ? '' : String(value);
}

/** Past React's tracker, which would otherwise take the event that follows for no change. */
function set({ element, native }: Control, property: string, value: unknown): void {
  Reflect.set(native ? (Object.getPrototypeOf(element) as object) : element, property, value, element);
}

function writeToggle(control: Control, value: unknown, inList: boolean): void {
  const texts = toList(value).map(toText);
  const isLoneBox = control.type === 'checkbox' && !inList;
  const isOn = value === true || (control.attribute('value') === null && /^(1|true)$/.test(texts[0] ?? ''));
  const checked = (isLoneBox && isOn) || (value != null && texts.includes(toText(control.value)));
  if (checked !== control.checked) set(control, toggleProperty(control.element)!, checked);
}

function writeValue(control: Control, value: unknown): void {
  const { element, type, value: current } = control;
  const list = value == null ? NONE : toList(value);
  if (type === 'select-multiple') {
    const texts = new Set(list.map(toText));
    for (const option of (element as HTMLSelectElement).options) option.selected = texts.has(option.value);
  } else if (type === 'file') {
    const transfer = new DataTransfer();
    for (const file of list) if (file instanceof File) transfer.items.add(file);
    set(control, 'files', transfer.files);
  } else {
    const wantsText = control.native || (typeof current === 'string' && (value == null || typeof value !== 'object'));
    const next = wantsText ? toText(value) : (value ?? (isArray(current) ? [] : null));
    // Setting the same text again would move the caret.
    if (!same(next, current) || control.validity?.badInput) set(control, 'value', next);
  }
}

/** Writes a field's value to its controls. With `announceAll`, even unchanged ones tell their bindings. */
export function writeControls(name: string, controls: readonly Control[], value: unknown, announceAll: boolean): void {
  const main = mainControls(controls);
  const inList = isList(name, main);
  const toggles = main.filter(isToggle);
  // In a list, what no box stands for is shared out over the other controls.
  const rest =
    inList && value != null ? toList(value).filter((item) => !toggles.some((box) => box.value === toText(item))) : [];
  let changed = false;
  depth++;
  try {
    // One at a time, as React resets its other controls after each event.
    for (const control of main) {
      const stateOf = (): unknown => (isToggle(control) ? control.checked : control.value);
      const before = stateOf();
      if (isToggle(control)) writeToggle(control, value, inList);
      else writeValue(control, !inList ? value : isArray(before) ? rest.splice(0) : rest.shift());
      if (!announceAll && same(before, stateOf())) continue;
      changed = true;
      announceWrite(control);
    }
    if (changed && toggles.length) settleVueGroup(toggles);
  } finally {
    depth--;
  }
}
