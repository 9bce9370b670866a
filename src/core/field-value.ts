import { isEmpty } from './objects.js';

export type ValidityFlag =
  | 'valueMissing'
  | 'typeMismatch'
  | 'badInput'
  | 'patternMismatch'
  | 'rangeUnderflow'
  | 'rangeOverflow'
  | 'stepMismatch';

/** What the page and the server both know of one control. */
export interface ControlFacts {
  /** As the DOM's `type`, or `custom` for a custom element that is no toggle. */
  readonly type: string;
  /** Text, or the list of a file input or a multiple select, or anything for a custom element. */
  readonly value: unknown;
  readonly checked: boolean;
  readonly disabled: boolean;
  /** `undefined` if the control is exempt from constraints, as a read-only one is. */
  readonly validity: Partial<Readonly<Record<ValidityFlag, boolean>>> | undefined;
  attribute(name: string): string | null;
}

export interface Reading {
  value: unknown;
  /** Nothing is entered. The value cannot always tell: an unticked box may stand for `'0'`. */
  blank: boolean;
  disabled: boolean;
}

/** What can stand for a hidden input. The page and the server must pick the same, as it gives the label. */
export const FOCUSABLE = 'input:not([type=hidden]),select,textarea,button,[contenteditable],[tabindex]';

export function isToggle({ type }: Pick<ControlFacts, 'type'>): boolean {
  return type === 'checkbox' || type === 'radio';
}

/** A hidden input that shares a name with visible controls is only their fallback. */
export function mainControls<T extends Pick<ControlFacts, 'type'>>(controls: readonly T[]): readonly T[] {
  const visible = controls.length > 1 ? controls.filter(({ type }) => type !== 'hidden') : controls;
  return visible.length ? visible : controls;
}

/** Whether the field's value is a list of its controls' values. */
export function isList(name: string, main: readonly Pick<ControlFacts, 'type'>[]): boolean {
  return name.endsWith('[]') || (main.length > 1 && main.some(({ type }) => type !== 'radio'));
}

/** Whether the controls are choices, whose own labels do not name the field. */
export function isChoiceGroup(main: readonly Pick<ControlFacts, 'type'>[]): boolean {
  return main[0]?.type === 'radio' || (main.length > 1 && main[0]!.type === 'checkbox');
}

function singleValue(control: ControlFacts, fallback: ControlFacts | undefined): unknown {
  const { type, value } = control;
  if (type === 'number' || type === 'range') return value === '' ? null : Number(value);
  if (!isToggle(control)) return value;
  const isFlag = type === 'checkbox' && !fallback && control.attribute('value') === null;
  return isFlag ? control.checked : control.checked ? value : (fallback?.value ?? null);
}

function readSingle(control: ControlFacts, fallback?: ControlFacts): Reading {
  const value = singleValue(control, fallback);
  return { value, blank: isToggle(control) ? !control.checked : isEmpty(value), disabled: false };
}

/** The typed value of the controls that share a name. */
export function readField(name: string, controls: readonly ControlFacts[]): Reading {
  if (controls.length === 1 && !isList(name, controls) && !controls[0]!.disabled) return readSingle(controls[0]!);
  const main = mainControls(controls);
  const enabled = main.filter((control) => !control.disabled);
  const fallback =
    main.length < controls.length
      ? controls.find((control) => control.type === 'hidden' && !control.disabled)
      : undefined;
  const control = enabled.find((each) => each.checked) ?? enabled[0];

  if (!control) return { value: undefined, blank: true, disabled: true };
  if (isList(name, main)) {
    const value = enabled.flatMap((each) => (isToggle(each) && !each.checked ? [] : each.value));
    return { value, blank: value.every(isEmpty), disabled: false };
  }
  return readSingle(control, fallback);
}
