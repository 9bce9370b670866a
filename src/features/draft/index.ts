/** `<v-draft>`. */
import { NONE } from '../../core/objects.js';
import type { Feature, Form } from '../../kernel/index.js';
import { convertFeature } from '../convert/index.js';
import { draftsOf } from './draft-controller.js';
import type { FormDraft } from './form-draft.js';

export { VDraft } from './v-draft.js';

const draftsIn = (form: Form): Iterable<FormDraft> => draftsOf.get(form) ?? NONE;

export interface DraftFeature extends Feature {
  name: 'draft';
  /** The user is now at this step, which the form's drafts keep. */
  noteStep(form: Form, step: number): void;
}

export const draft: DraftFeature = {
  name: 'draft',
  // A draft may have dates in it, which only that feature can show.
  needs: [convertFeature],

  update(form, keys) {
    for (const each of draftsIn(form)) {
      each.isReshaped ||= keys.has('');
      // Fields that come or move, as with their rows, have not thereby changed.
      for (const key of keys.has('') ? NONE : keys) each.changed.add(form.values.places.get(key) ?? form.root);
    }
  },

  refresh(field) {
    for (const each of draftsIn(field.form)) each.isReshaped ||= !field.value.isRead;
  },

  reset(form, options) {
    for (const each of draftsIn(form)) each.beforeReset(options);
  },

  saveEnded(form, outcome) {
    for (const each of draftsIn(form)) each.saveEnded(outcome);
  },

  noteStep(form, step) {
    for (const each of draftsIn(form)) each.moved(step);
  },

  flushed(form) {
    for (const each of draftsIn(form)) each.flushed();
  },
};
