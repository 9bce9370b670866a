/** Under `auto-messages`: a field that is required in a way that the browser does not check, as by `aria-required`. */
import { controlsInUse } from '../../core/field-value.js';
import { listed } from '../../core/rule-list.js';
import { controlOf, domMarkup, type Field } from '../../kernel/index.js';
import { requiredAsSaid } from '../../markup/said-required.js';
import { rules, type RuleSource } from '../rules/index.js';

const read = new WeakMap<Field, ReturnType<typeof requiredAsSaid>>();

export const saidRequired: RuleSource = {
  name: 'said-required',
  needs: [rules],

  nodeChanged(_, node, attribute) {
    if (attribute === 'aria-required') controlOf(node as Element)?.field.refresh();
  },

  refresh(field) {
    const isRead = field.form.view.autoMessages !== undefined && !field.boxes.length;
    const uses = isRead ? requiredAsSaid(domMarkup, controlsInUse(field.controls)) : undefined;
    if (uses ?? read.has(field)) read.set(field, uses);
  },

  rulesFor: (field) => read.get(field) && listed(read.get(field)!),
};
