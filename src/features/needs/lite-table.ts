/** What asks for which feature under `/lite`. */
import { nameOf } from '../../dom/nodes.js';
import { fieldOf, wrapperOf } from '../../kernel/index.js';
import { DIALECTS_NEED, mayBeField, NEEDS, type Needs, SAID_REQUIRED_NEED } from './table.js';

/** A form that lacks one of these fails, so each asks only where the form is sure to go wrong without it. */
export const LITE_NEEDS: Needs = {
  ...NEEDS,
  model: { given: (values, as) => as === 'model' && values },
  widgets: {
    role: 'judges',
    selector: '[type=hidden][required]',
    element(element) {
      const control = fieldOf(element)?.visible[0];
      return control?.element === element && !control.validity;
    },
  },
  held: {
    selector: 'v-validate',
    element: (element, { values }) =>
      mayBeField(element) &&
      (wrapperOf(element)?.ownValue ??
        values.model ??
        values.stored.get(values.pathFor(nameOf(element))) !== undefined),
  },
  // Its one entry brings both features.
  dialects: {
    ...DIALECTS_NEED,
    element: (element, form) => DIALECTS_NEED.element(element, form) || SAID_REQUIRED_NEED.element(element, form),
  },
};
