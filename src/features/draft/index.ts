/** `<v-draft>`. */
import { NONE } from '../../core/objects.js';
import type { Form } from '../../kernel/form.js';
import type { Feature } from '../../kernel/hooks.js';
import { convertFeature } from '../convert/index.js';
import { draftsOf } from './draft-controller.js';
import type { FormDraft } from './form-draft.js';

export { VDraft } from './v-draft.js';

const draftsIn = (form: Form): Iterable<FormDraft> => draftsOf.get(form) ?? NONE;

export const draft: Feature = {
  name: 'draft',
  // A draft has dates in it.
  needs: [convertFeature],

  update(form, keys) {
    for (const each of draftsIn(form)) {
      each.isReshaped ||= keys.has('');
      // Fields that come or move, as with their rows, have not thereby changed.
      for (const key of keys.has('') ? NONE : keys) each.changed.add(form.values.places.get(key) ?? form.root);
    }
  },

  refresh(field) {
    for (const each of draftsIn(field.form)) each.isReshaped ||= !field.isRead;
  },

  reset(form, options) {
    for (const each of draftsIn(form)) each.beforeReset(options);
  },

  saveEnded(form, outcome) {
    for (const each of draftsIn(form)) each.saveEnded(outcome);
  },

  moved(form, step) {
    for (const each of draftsIn(form)) each.moved(step);
  },

  flushed(form) {
    for (const each of draftsIn(form)) each.flushed();
  },
};
