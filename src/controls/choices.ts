/** Matching values against what the options, radios and checkboxes of a field are worth. */
import { convert } from '../core/conversion.js';
import { inputText, readClockTime } from '../core/dates.js';
import { isScalar, NONE, raw, same, toList } from '../core/objects.js';

/** The items of a list or a `Set`, or the one value. */
export function itemsOf(value: unknown): readonly unknown[] {
  return value instanceof Set ? [...value] : value == null ? NONE : toList(value);
}

/** Equal for values that a control would show alike: `2` and `'2'`, `null` and `''`. */
function textOf(value: unknown): string | undefined {
  if (value == null) return '';
  return isScalar(value) ? String(value) : undefined;
}

function isLike(choice: unknown, value: unknown): boolean {
  if (value instanceof Date && typeof choice === 'string') return choice === inputText(readClockTime(value), 'date');
  const text = textOf(value);
  return text === undefined ? same(choice, value) : text === textOf(choice);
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
  const texts = new Set(all.map(textOf));
  const objects = all.filter((value) => textOf(value) === undefined);
  return (value) =>
    forms(value).some((form) => {
      const text = textOf(form);
      return (text !== undefined && texts.has(text)) || objects.some((object) => isLike(form, object));
    });
}
