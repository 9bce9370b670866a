/** `data-vf-as`, and the text for dates and other objects that stand for one value. */
import { conversionFailure, conversionMistake, conversionNamed, listFailures } from '../../core/conversion.js';
import { conversionOf, readText } from '../../core/field-value.js';
import type { Feature } from '../../kernel/index.js';

export const convertFeature: Feature = {
  name: 'convert',

  refresh(field) {
    const conversion = conversionNamed(conversionOf(field.controls), () => field.subject.locale);
    const mistake = !field.boxes.length && conversionMistake(field.controls);
    if (mistake) field.report(mistake);
    field.convertBy(conversion);
  },

  check(field, failures) {
    const { name, controls, whole, boxes } = field;
    if (field.isReadOnly || field.conversion === conversionNamed(undefined)) return;
    const readLocale = (): string | undefined => field.subject.locale;
    const readValue = (): unknown => readText(whole ? '' : name, controls).value;
    const failure = boxes.length
      ? listFailures(controls, readLocale)[0]
      : conversionFailure(controls, readValue, readLocale);
    if (failure) failures.unshift(failure);
  },
};
