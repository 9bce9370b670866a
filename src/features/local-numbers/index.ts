/** `data-vf-as="local-number"`. */
import { localConversions } from '../../core/conversion.js';
import { type Conversion, conversionOf } from '../../core/field-value.js';
import { unchecked } from '../../core/failures.js';
import { bindingOf, type Control, type Feature, retype } from '../../kernel/index.js';
import { localNumbers } from '../../markup/local-numbers.js';
import { convertFeature } from '../convert/index.js';

/** By control: the conversion of the language that its text is written in. */
const writtenIn = new WeakMap<Control, Conversion>();

export const localNumbersFeature: Feature = {
  name: 'local-numbers',
  needs: [convertFeature],

  setUp: () => void localConversions.set('local-number', localNumbers),

  /** When the language changes, the text is written anew. `1.500` would otherwise turn from German into 1.5. */
  refresh({ controls, conversion, boxes }) {
    if (boxes.length || conversionOf(controls) !== 'local-number') return;
    for (const control of controls) {
      const former = writtenIn.get(control) ?? conversion;
      const number = former !== conversion && !control.isPicker && former.read(control.value);
      writtenIn.set(control, conversion);
      if (typeof number === 'number') retype(control, number);
    }
  },

  /** Such a binding would write the model's 1.234 into a German control, which reads that as 1234. */
  check(field, failures) {
    const { form, controls } = field;
    if (!form.values.model || conversionOf(controls) !== 'local-number') return;
    if (!controls.some((control) => bindingOf(control)?.isTwoWay)) return;
    field.report('v-model cannot write a local number. Take it off the control, as the model of the form fills that.');
    failures.push(unchecked('rules'));
  },
};
