/** `<v-count>`. */
import { NONE } from '../../core/objects.js';
import { type Feature, type Field, idOf, idsOf } from '../../kernel/index.js';
import { countsOf } from './count-view.js';

export { VCount } from './v-count.js';

export interface CountFeature extends Feature {
  name: 'count';
  /** The counts that describe the field. */
  elementsFor: (field: Field) => HTMLElement[];
}

function elementsFor(field: Field): HTMLElement[] {
  return [...(countsOf.get(field.form) ?? NONE)].flatMap((view) => (view.field === field ? view.element : NONE));
}

export const count: CountFeature = {
  name: 'count',
  elementsFor,

  rendered(field) {
    for (const view of countsOf.get(field.form) ?? NONE) view.update(field);
  },

  relate(field, set) {
    const ids = elementsFor(field).map((element) => idOf(element));
    const widget = ids.length > 0 && field.visible[0]!.widget;
    // This takes the place of what the kernel has set, so it names the messages too.
    if (widget) set(widget, 'aria-describedby', [...ids, idsOf(field.view.messages)].join(' ').trim());
  },
};
