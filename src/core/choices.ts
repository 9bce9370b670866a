/** Matching values against what the options, radios and checkboxes of a field are worth. */
import { conversionOf, convert } from './conversion.js';
import { textFor } from './dates.js';
import type { ControlFacts } from './field-value.js';
import { ensure, isScalar, NONE, raw, same, toList } from './objects.js';

/** The items of a list or a `Set`, or the one value. */
export function itemsOf(value: unknown): readonly unknown[] {
  return value instanceof Set ? [...value] : value == null ? NONE : toList(value);
}

const isObject = (value: unknown): boolean => value != null && !isScalar(value);

/** Equal for values that a control would show alike: `2` and `'2'`, `null` and `''`, a `Date` and its day. */
function textOf(value: unknown): string | undefined {
  return textFor(value, value instanceof Date ? 'date' : 'text', null);
}

/** Two objects are not compared by their text, as two times of one day are two choices. */
function isLike(choice: unknown, value: unknown): boolean {
  return isObject(choice) && isObject(value) ? same(choice, value) : textOf(choice) === textOf(value);
}

/** The position of the choice for `value`, or -1. The very same value wins over one that is only like it. */
export function findChoice(choices: readonly unknown[], value: unknown, conversion: string | undefined): number {
  const target = raw(value);
  const exact = choices.findIndex((choice) => Object.is(convert(choice, conversion), target));
  return exact >= 0
    ? exact
    : choices.findIndex((choice) => isLike(choice, target) || same(convert(choice, conversion), target));
}

/** A test of whether something is among `values`, which takes constant time for all but objects. */
export function among(values: readonly unknown[], conversion: string | undefined): (value: unknown) => boolean {
  const forms = (value: unknown): unknown[] => (conversion ? [value, convert(value, conversion) ?? value] : [value]);
  const all = values.flatMap(forms);
  const objects = all.filter(isObject);
  const texts = new Set(all.filter((value) => !isObject(value)).map(textOf));
  const objectTexts = new Set(objects.map(textOf));
  return (value) =>
    forms(value).some((form) => {
      const text = textOf(form);
      return texts.has(text) || (isObject(form) ? objects.some((object) => same(form, object)) : objectTexts.has(text));
    });
}

/** The index in `items` of each of the `wanted` values, or -1. No item is found twice. */
export function findEach(
  items: readonly unknown[],
  wanted: readonly unknown[],
  conversion: string | undefined,
): number[] {
  const keyOf = (value: unknown): unknown => textOf(convert(value, conversion) ?? value) ?? value;
  const unfound = new Map<unknown, number[]>();
  for (let at = items.length - 1; at >= 0; at--) ensure(unfound, keyOf(items[at]), () => []).push(at);
  return wanted.map((value) => unfound.get(keyOf(value))?.pop() ?? -1);
}

/** Whether a checkbox that is alone with its name is ticked for `value`. */
export function isTicked(box: Pick<ControlFacts, 'value' | 'boxValues' | 'attribute'>, value: unknown): boolean {
  const conversion = conversionOf([box]);
  if (box.boxValues) return findChoice([box.boxValues.on], value, conversion) === 0;
  const isOn = value === true || (box.attribute('value') === null && ['1', 1, 'true'].includes(value as string));
  return isOn || among(itemsOf(value), conversion)(box.value);
}
