/** A model that the app binds to the form's `value`. */
import { isRecord, raw } from '../../core/data.js';
import { report } from '../../core/errors.js';
import { findLikeRow } from '../../core/likeness.js';
import { isArray, NONE } from '../../core/objects.js';
import type { Values } from '../../core/types.js';
import type { Feature, Form } from '../../kernel/index.js';
import { earlyEdits, restoreEarlyEdits } from './early-edits.js';
import { assignments, Model } from './model.js';

export { earlyChoices, earlyEdits, replayEarlyEdits } from './early-edits.js';

/** By form whose `value` has been assigned: whether the last one was an object. */
const assigned = new WeakMap<Form, boolean>();
/** By form: what was assigned and cannot be a model. `value` gives it back, or a binding would write over it. */
const unfit = new WeakMap<Form, unknown>();
const toldVersions = new WeakMap<Model, number>();

function modelOf({ values }: Form): Model | undefined {
  return values.model as Model | undefined;
}

function bind(form: Form, given: Values, isFirst: boolean, onChange?: () => void): void {
  // The user can type in a server-rendered form before its host hydrates it. The model that comes then knows nothing of
  // that text.
  const typed = !form.values.model && raw(given) !== given && form.host!.isConnected ? earlyEdits(form.host!) : NONE;
  if (typed.length) form.afterLoad(() => restoreEarlyEdits(typed));
  modelOf(form)?.watcher.stop();
  new Model(form, onChange).use(given, isFirst);
}

function assign(form: Form, given: unknown, onChange?: () => void): true {
  const { values } = form;
  const wasRecord = assigned.get(form);
  // A template assigns '' for a model that is null.
  const isNothing = given == null || given === '';
  const isFit = isRecord(raw(given)) && !isArray(given);
  assigned.set(form, isFit);
  if (!isFit && !isNothing && !unfit.has(form))
    report(
      `The form's value must be an object, not ${isArray(given) ? 'a list' : `a ${typeof given}`}. It is left as it is.`,
    );
  if (isFit || isNothing) unfit.delete(form);
  else unfit.set(form, given);
  // `null` after a model counts as an empty model, or the next record would start with the last one's id.
  const record = isFit ? (given as Values) : isNothing && wasRecord ? {} : undefined;
  const bound = modelOf(form);
  // A host that has no model yet must be given our values, which `input` makes it read.
  if (!record) values.setHasNews(isNothing);
  else if (bound && !onChange) bound.assign(record);
  else bind(form, record, wasRecord === undefined || !!onChange, onChange);
  if (isNothing) values.setHasNews(true);
  return true;
}

export interface ModelFeature extends Feature {
  name: 'model';
  /** How many models the app has assigned to the form. */
  assignmentsOf(form: Form): number | undefined;
}

export const model: ModelFeature = {
  name: 'model',
  assign,
  assigned: (form) => unfit.get(form) ?? modelOf(form)?.value,
  assignmentsOf: (form) => assignments.get(form),
  rowFinder: () => findLikeRow,

  connect(form, signal) {
    modelOf(form)?.resume();
    signal.addEventListener('abort', () => modelOf(form)?.watcher.stop());
  },

  submitted(form, outcome) {
    if (outcome !== 'unreached') modelOf(form)?.marks.noteAttempt({ isRefused: outcome === 'refused' });
  },

  flushed(form) {
    const bound = modelOf(form);
    const version = form.values.version + form.values.initial.version;
    if (!bound?.onChange || toldVersions.get(bound) === version) return;
    toldVersions.set(bound, version);
    bound.onChange();
  },
};
