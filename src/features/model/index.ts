/** A model that the app binds to the form's `value`. */
import { isRecord, raw } from '../../core/data.js';
import { report } from '../../core/errors.js';
import { findLikeRow } from '../../core/likeness.js';
import { isArray, NONE } from '../../core/objects.js';
import type { Values } from '../../core/types.js';
import type { Form } from '../../kernel/form.js';
import type { Feature } from '../../kernel/hooks.js';
import { earlyEdits, restoreEarlyEdits } from './early-edits.js';
import { Model } from './model.js';

export { earlyChoices, earlyEdits, replayEarlyEdits } from './early-edits.js';

/** The forms whose `value` has been assigned, with whether that was last an object. */
const assigned = new WeakMap<Form, boolean>();
const toldVersions = new WeakMap<Model, number>();

function modelOf({ values }: Form): Model | undefined {
  return values.model as Model | undefined;
}

function bind(form: Form, given: Values, spares: boolean, onChange?: () => void): void {
  // A form that a server rendered can be typed in before its host hydrates it, and the model that comes then knows nothing of that.
  const typed = !form.values.model && raw(given) !== given && form.host!.isConnected ? earlyEdits(form.host!) : NONE;
  if (typed.length) form.afterLoad(() => restoreEarlyEdits(typed));
  modelOf(form)?.watcher.stop();
  new Model(form, onChange).use(given, spares);
}

function assign(form: Form, given: unknown, onChange?: () => void): true {
  const { values } = form;
  const wasRecord = assigned.get(form);
  // A template assigns '' for a model that is null.
  const isNothing = given == null || given === '';
  const isFit = isRecord(raw(given)) && !isArray(given);
  assigned.set(form, isFit);
  if (!isFit && !isNothing && values.unfit === undefined)
    report(
      `The form's value must be an object, not ${isArray(given) ? 'a list' : `a ${typeof given}`}. It is left as it is.`,
    );
  values.unfit = isFit || isNothing ? undefined : given;
  // Nothing in place of a model is an empty one, or the next record would start with the last one's id.
  const record = isFit ? (given as Values) : isNothing && wasRecord ? {} : undefined;
  const bound = modelOf(form);
  // A host that has no model yet must be given our values.
  if (!record) values.hasNews = isNothing;
  else if (bound && !onChange) bound.assign(record);
  else bind(form, record, wasRecord === undefined || !!onChange, onChange);
  if (isNothing) values.hasNews = true;
  return true;
}

export const model: Feature = {
  name: 'model',
  assign,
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
