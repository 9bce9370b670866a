import { conversionNamed, convert } from '../core/conversion.js';
import { isDateType } from '../core/dates.js';
import { conversionOf, isToggle } from '../core/field-value.js';
import { inputText, readClockTime } from '../core/read-dates.js';
import type { ControlMarkup } from './markup-types.js';

/** The language that the markup gives to a field of local numbers. */
export function languageOfNumbers(controls: readonly Pick<ControlMarkup, 'attribute'>[]): string | undefined {
  return conversionOf(controls) === 'local-number' ? (controls[0]!.attribute('lang') ?? undefined) : undefined;
}

/** A page's `values` sent as JSON hold what `data-vf-as` made of the text. This finds the text again. */
export function asControlText(controls: readonly ControlMarkup[], sent: readonly unknown[]): readonly unknown[] {
  const conversion = conversionOf(controls);
  if (!conversion) return sent;
  if (conversion === 'local-number') {
    const numbers = conversionNamed(conversion, () => languageOfNumbers(controls));
    return sent.map((value) => (typeof value === 'number' ? numbers.write(value, 'text', null) : value));
  }
  const choices = controls.flatMap((control) =>
    control.options ? [...control.options] : isToggle(control) || control.type === 'hidden' ? control.value : [],
  );
  const dateInput = controls.find(({ type }) => isDateType(type));

  return sent.map((value) => {
    if (typeof value === 'string' && conversion !== 'date') return value;
    const converted = convert(value, conversion);
    const isSame = (text: string): boolean => +(convert(text, conversion) ?? NaN) === +(converted ?? NaN);
    if (choices.includes(value as string)) return value;
    const isTimestamp = value instanceof Date || /Z$/.test(String(value));
    if (dateInput && isTimestamp && !isNaN(readClockTime(value)))
      return inputText(readClockTime(value), dateInput.type, 'any');
    return choices.find(isSame) ?? value;
  });
}
