/** `<v-error-summary>`. */
import { firstOf, NONE } from '../../core/objects.js';
import type { Feature } from '../../kernel/index.js';
import { summariesOf } from './summary-view.js';

export { VErrorSummary } from './v-error-summary.js';

export const summary: Feature = {
  name: 'summary',

  rendered(field) {
    for (const view of summariesOf.get(field.form) ?? NONE) view.update(field);
  },

  /** The user is done with the field, so the room of the mended errors need not be kept. */
  submitted(form, outcome, event) {
    if (outcome === 'passed' && event) for (const view of summariesOf.get(form) ?? NONE) view.close();
  },

  summary(form) {
    const views = summariesOf.get(form);
    if (!views?.size) return undefined;
    return {
      open: () => firstOf([...views], (view) => view.open()),
      render: () => views.forEach((view) => view.render()),
      close: () => views.forEach((view) => view.close()),
    };
  },
};
