/** Matching values against what the options, radios and checkboxes of a field are worth. */
import { raw, same } from './data.js';
import type { ControlFacts, Conversion } from './field-value.js';
import { ensure, isScalar, NONE, toList } from './objects.js';

/** The items of a list or a `Set`, or the one value. */
export function itemsOf(value: unknown): readonly unknown[] {
  return value instanceof Set ? [...value] : value == null ? NONE : toList(value);
}

const isObject = (value: unknown): boolean => value != null && !isScalar(value);

/** Equal for values that a control would show alike: `2` and `'2'`, `null` and `''`, a `Date` and its day. */
function textOf(value: unknown, conversion: Conversion): string | undefined {
  return conversion.write(value, value instanceof Date ? 'date' : 'text', null);
}

/** Two objects are not compared by their text, as two times of one day are two choices. */
function isLike(choice: unknown, value: unknown, conversion: Conversion): boolean {
  return isObject(choice) && isObject(value)
    ? same(choice, value)
    : textOf(choice, conversion) === textOf(value, conversion);
}

/** The position of the choice for `value`, or -1. The very same value wins over one that is only like it. */
export function findChoice(choices: readonly unknown[], value: unknown, conversion: Conversion): number {
  const target = raw(value);
  const exact = choices.findIndex((choice) => Object.is(conversion.read(choice), target));
  return exact >= 0
    ? exact
    : choices.findIndex((choice) => isLike(choice, target, conversion) || same(conversion.read(choice), target));
}

/** A test of whether something is among `values`, which takes constant time for all but objects. */
export function among(values: readonly unknown[], conversion: Conversion): (value: unknown) => boolean {
  const forms = (value: unknown): unknown[] => [value, conversion.read(value) ?? value];
  const toText = (value: unknown): unknown => textOf(value, conversion);
  const all = values.flatMap(forms);
  const objects = all.filter(isObject);
  const texts = new Set(all.filter((value) => !isObject(value)).map(toText));
  const objectTexts = new Set(objects.map(toText));
  return (value) =>
    forms(value).some((form) => {
      const text = toText(form);
      return texts.has(text) || (isObject(form) ? objects.some((object) => same(form, object)) : objectTexts.has(text));
    });
}

/** The index in `items` of each of the `wanted` values, or -1. No item is found twice. */
export function findEach(items: readonly unknown[], wanted: readonly unknown[], conversion: Conversion): number[] {
  const keyOf = (value: unknown): unknown => textOf(conversion.read(value) ?? value, conversion) ?? value;
  const unfound = new Map<unknown, number[]>();
  for (let at = items.length - 1; at >= 0; at--) ensure(unfound, keyOf(items[at]), () => []).push(at);
  return wanted.map((value) => unfound.get(keyOf(value))?.pop() ?? -1);
}

/** Whether a checkbox that is alone with its name is ticked for `value`. */
export function isTicked(
  box: Pick<ControlFacts, 'value' | 'boxValues' | 'attribute'>,
  value: unknown,
  conversion: Conversion,
): boolean {
  if (box.boxValues) return findChoice([box.boxValues.on], value, conversion) === 0;
  const isOn = value === true || (box.attribute('value') === null && ['1', 1, 'true'].includes(value as string));
  return isOn || among(itemsOf(value), conversion)(box.value);
}
