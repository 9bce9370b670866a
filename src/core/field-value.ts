/** What the controls that share a name are worth together, in the page and on the server. */
import { firstOf, isArray, isEmpty, isScalar } from './objects.js';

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
  /** Text, or the list of a file input or a multiple select, or anything for a choice or a custom element. */
  readonly value: unknown;
  readonly checked: boolean;
  /** What a lone checkbox is worth when ticked and when not, where a framework has bound that. */
  readonly boxValues?: { on: unknown; off: unknown };
  /** It is no checkbox, but stands for one that is not ticked. */
  readonly isOff?: boolean;
  readonly disabled: boolean;
  /** A condition has hidden it in favour of another control of its name. */
  readonly isSetAside?: boolean;
  /** `undefined` if the control is exempt from constraints, as a read-only one is. */
  readonly validity: Partial<Readonly<Record<ValidityFlag, boolean>>> | undefined;
  attribute(name: string): string | null;
}

export interface Reading {
  /** `undefined` if the browser would post nothing for the field, as it is disabled. */
  value: unknown;
  /** Nothing is entered. The value cannot always tell: an unticked box may stand for `'0'`. */
  blank: boolean;
  disabled: boolean;
}

type Typed = Pick<ControlFacts, 'type' | 'isSetAside'>;

export function isToggle({ type }: Pick<ControlFacts, 'type'>): boolean {
  return type === 'checkbox' || type === 'radio';
}

/** The controls that the user can see, or all of them if they are all hidden. */
export function visibleControls<T extends Typed>(controls: readonly T[]): readonly T[] {
  if (controls.length < 2) return controls;
  const visible = controls.filter(({ type }) => type !== 'hidden');
  const shown = visible.filter(({ isSetAside }) => !isSetAside);
  return shown.length ? shown : visible.length ? visible.slice(0, 1) : controls;
}

/** Those whose rules and settings count: not one that is hidden in favour of another. */
export function controlsInUse<T extends { isSetAside?: boolean }>(controls: readonly T[]): readonly T[] {
  if (controls.length < 2) return controls;
  const inUse = controls.filter(({ isSetAside }) => !isSetAside);
  return inUse.length ? inUse : controls;
}

/** Whether the field's value is a list of its controls' values. */
export function isList(name: string, main: readonly Typed[]): boolean {
  return name.endsWith('[]') || (main.length > 1 && main.some(({ type }) => type !== 'radio'));
}

/**
 * The controls that make up the value. A hidden input beside visible ones is an item of a list if it has a value.
 * Otherwise it is a fallback, which frameworks add so that something is posted for an unticked box.
 */
export function mainControls<T extends Typed & { value?: unknown }>(
  name: string,
  controls: readonly T[],
): readonly T[] {
  const visible = visibleControls(controls);
  if (visible.length === controls.length) return controls;
  const holdsList = isList(name, visible) || visible[0]!.type === 'select-multiple';
  return holdsList ? controls.filter(({ type, value }) => type !== 'hidden' || value) : visible;
}

/** Whether the controls are choices, whose own labels do not name the field. */
export function isChoiceGroup(visible: readonly Typed[]): boolean {
  return visible[0]?.type === 'radio' || (visible.length > 1 && visible[0]!.type === 'checkbox');
}

export function isLoneBox(visible: readonly Typed[]): boolean {
  return visible.length === 1 && visible[0]!.type === 'checkbox';
}

function singleValue(control: ControlFacts, fallback: ControlFacts | undefined): unknown {
  const { type, value } = control;
  if (type === 'number' || type === 'range') return value === '' ? null : Number(value);
  if (!isToggle(control)) return value;
  const { checked, boxValues } = control;
  if (boxValues) return checked ? boxValues.on : boxValues.off;
  if (fallback) return checked ? value : fallback.value;
  const isFlag = type === 'checkbox' && (control.attribute('value') === null || conversionOf([control]) === 'boolean');
  return isFlag ? checked : checked ? value : null;
}

/** Nothing but white space and characters that draw nothing. */
export function looksEmpty(text: string): boolean {
  return !/[^\s\p{DI}]/u.test(text);
}

/** The text of an input mask whose last place is still open, as in `(555) 12_-____`. */
export const UNFINISHED_MASK = /^[\d ()+./:_-]*_\)?$/;

export function isUnfinishedMask({ type, value }: ControlFacts): boolean {
  // Here and below, an empty value is ruled out first, so that an empty form compiles none of these patterns.
  return !!value && /^(text|tel)$/.test(type) && UNFINISHED_MASK.test(value as string);
}

/** For a value that `required` has refused: whether it is a mask with some digits, which the user would not call empty. */
export function isPartlyFilled(value: unknown): boolean {
  return !!value && typeof value === 'string' && /\d.*_/.test(value);
}

function readSingle(control: ControlFacts, fallback?: ControlFacts): Reading {
  const value = singleValue(control, fallback);
  const blank = isToggle(control)
    ? !control.checked || value === null
    : isEmpty(value) || !!control.isOff || isUnfinishedMask(control);
  return { value, blank, disabled: false };
}

/** The value before `data-vf-as` converts it. */
export function readText(name: string, controls: readonly ControlFacts[]): Reading {
  if (controls.length === 1 && !isList(name, controls) && !controls[0]!.disabled) return readSingle(controls[0]!);
  const main = mainControls(name, controls);
  const enabled = main.filter((control) => !control.disabled);
  const fallback =
    main.length < controls.length
      ? controls.find((control) => control.type === 'hidden' && !control.disabled)
      : undefined;
  const control = enabled.find((each) => each.checked) ?? enabled[0];

  // Pages lock a select or a text box by disabling it, and post its value from a hidden twin.
  if (!control) return { value: (!main.some(isToggle) && fallback?.value) || undefined, blank: true, disabled: true };
  if (isList(name, main)) {
    const value = enabled.flatMap((each) => (!isToggle(each) ? each.value : each.checked ? [each.value] : []));
    return { value, blank: value.every(isEmpty), disabled: false };
  }
  return readSingle(control, fallback);
}

/** How a field's text becomes its value, and back. */
export interface Conversion {
  /** `undefined` for text that does not convert. */
  read(text: unknown): unknown;
  /** The text for a value in a control of this type. `undefined` for a value that has none. */
  write(value: unknown, type: string, step: string | null): string | undefined;
  /** The value is the one item of the control's list, or `null`. */
  isSingle?: boolean;
}

export const NO_CONVERSION: Conversion = {
  read: (text) => text,
  write: (value) => (value == null ? '' : isScalar(value) ? String(value) : undefined),
};

/** The field's `data-vf-as`. On a group, one control may say it for all. */
export function conversionOf(controls: readonly Pick<ControlFacts, 'isSetAside' | 'attribute'>[]): string | undefined {
  return firstOf(controlsInUse(controls), (control) => control.attribute('data-vf-as')) ?? undefined;
}

/** The typed value of the controls that share a name. */
export function readConverted(name: string, controls: readonly ControlFacts[], conversion: Conversion): Reading {
  const reading = readText(name, controls);
  const converted = (item: unknown): unknown => conversion.read(item) ?? null;
  const { value } = reading;
  // A text of only space converts to nothing.
  reading.blank ||= conversion.read(value) === null;
  if (isArray(value)) reading.value = conversion.isSingle ? converted(value[0]) : value.map(converted);
  else if (value !== undefined) reading.value = converted(value);
  return reading;
}

/** The same controls with some facts changed, to read what they would be worth. */
export function withFacts<T extends ControlFacts>(
  controls: readonly T[],
  changed: (control: T) => Partial<ControlFacts>,
): ControlFacts[] {
  return controls.map((control) => {
    const { type, value, checked, boxValues, disabled, isSetAside } = control;
    const attribute = (name: string): string | null => control.attribute(name);
    return {
      type,
      value,
      checked,
      boxValues,
      disabled,
      isSetAside,
      validity: undefined,
      attribute,
      ...changed(control),
    };
  });
}
