/** A record that is given to a form, given again while the user types, answered by a save, or replaced by the next. */
import { lookUp } from '../../core/data.js';
import { alikeByGist, findLikeRow } from '../../core/likeness.js';
import { isOtherRecord, mayAnswer, merge, type MergeRules } from '../../core/merge.js';
import { ensure } from '../../core/objects.js';
import { alike } from '../../core/row-identity.js';
import { restore, Tree } from '../../core/tree.js';
import type { Values } from '../../core/types.js';
import type { Feature, Form, RecordMerger, Sent } from '../../kernel/index.js';
import { EditedText } from './edited-text.js';

const texts = new WeakMap<Form, EditedText>();
/** By submit: initial values that came during its save, and are its answer if it succeeds. */
const undecided = new WeakMap<Sent, Values>();
const initialAtSubmit = new WeakMap<Sent, Values>();

const textOf = (form: Form): EditedText => ensure(texts, form, () => new EditedText(form));

function mergeIn({ record }: Form, former: Values, mine: Values, next: Values, more?: Partial<MergeRules>): Values {
  return merge(former, mine, next, { ...record.rules, ...more }) as Values;
}

/**
 * The initial values, spelt as the stored ones are wherever the user has changed nothing: with a default of the markup,
 * or a date as text.
 */
function formerValues({ values }: Form, next: Values): Values {
  const former = new Tree(values.initial.tree.share());
  for (const field of values.places.values()) {
    const path = values.pathIn(former, field);
    const listDepth = path.findIndex((step) => typeof step === 'number');
    const isInList = listDepth > 0;
    const isInListOfMarkup =
      isInList && !values.model && values.initial.tree.get(path.slice(0, listDepth)) === undefined;
    const isInAddedRow = isInList && !isInListOfMarkup && !former.get(path.slice(0, -1));
    const isUnknownToModel = values.model && (former.get(path) ?? lookUp(next, path)) === undefined;
    if (!field.value.isRead || isUnknownToModel || isInAddedRow) continue;
    if (!field.value.isModified) former.set(path, values.storedFor(field));
    else if (isInListOfMarkup) former.set(path, field.value.default);
  }
  return former.root;
}

/**
 * The initial values at the time of a submit. If this feature was installed only later, they are still the same, as no
 * record could be given without it.
 */
function initialAt(form: Form, sent: Sent): Values {
  return ensure(initialAtSubmit, sent, () => formerValues(form, {}));
}

/** With `isPartial`, the values may be only a part of a record, and so say nothing by lacking the key. */
function isOther({ record, values }: Form, given: Values, isPartial = false): boolean {
  const { keyOf } = record.rules;
  return !(isPartial && !keyOf(given)) && isOtherRecord(values.initial.tree.root, given, keyOf);
}

/** Forgets what was sent if `given` is another record, and says whether it is. */
function leavesRecord(form: Form, given: Values, isPartial?: boolean): boolean {
  if (!isOther(form, given, isPartial)) return false;
  form.record.leave();
  return true;
}

/** What was sent, over any refetch that has come since. */
function savedValues(form: Form): Values | undefined {
  const sent = form.record.unsaved;
  return sent && mergeIn(form, initialAt(form, sent), sent.values, form.values.initial.tree.root);
}

/** Whether new initial values are the answer to what was sent, and not a refetch from before. `undefined` while only the save's end can tell. */
function isAnswer(form: Form, next: Values, isSaved: boolean): boolean | undefined {
  const { unsaved: sent, rules } = form.record;
  if (!sent) return false;
  const former = initialAt(form, sent);
  const withSent = mergeIn(form, former, sent.values, next);
  if (alike(withSent, next)) return true;
  const isLikely =
    alikeByGist(withSent, next) || (sent.status !== 'failed' && mayAnswer(former, sent.values, next, rules));
  if (!isLikely) return false;
  return isSaved || !form.saves.isOpen || undefined;
}

/** Makes `saved` the initial values, and merges `next` into the values. An answer takes the place of what was sent. */
function takeOver(form: Form, saved: Values, next: Values, rules: Pick<MergeRules, 'isAnswer' | 'isPartial'>): void {
  const { values, record } = form;
  values.model?.save(true);
  const sent = rules.isAnswer ? record.unsaved : undefined;
  // A refetch may have come since the submit.
  const former = sent
    ? mergeIn(form, initialAt(form, sent), sent.values, formerValues(form, next))
    : formerValues(form, next);
  if (rules.isAnswer) record.noteAnswered();
  values.initial.replace(saved);
  const completed = saved === next ? restore(values.initial.tree.root) : next;
  values.replace(textOf(form).spare(mergeIn(form, former, values.stored.root, completed, rules), rules), 'default');
}

/** Makes the values that were assigned the initial ones, and the values of all that has not been changed. */
function takeNext(form: Form, isSaved = false): void {
  const { values, reset, record } = form;
  const { initial, model } = values;
  const given = record.takeAssigned();
  if (!given) return;
  const isAnother = leavesRecord(form, given);
  const answers = !isAnother && !model?.isAssigned && isAnswer(form, given, isSaved);
  // Until the save ends it counts as a refetch, which loses nothing.
  if (answers === undefined) undecided.set(record.sent!, given);
  else if (record.sent) undecided.delete(record.sent);

  if (model?.isAssigned) {
    initial.replace(given);
    if (isAnother) reset.clearMarks({});
    return model.takeInitial();
  }
  if (isAnother) return reset.restore({ values: given }, true);
  takeOver(form, given, given, { isAnswer: !!answers || record.sent?.status === 'assumed' });
}

/** `next` takes the place of what was sent, and what has been changed since is merged over it. */
function overSent(form: Form, sent: Sent, next: Values): Values {
  form.record.noteAnswered();
  const rules = { isAnswer: true };
  return textOf(form).spare(mergeIn(form, sent.values, form.values.stored.root, next, rules), rules);
}

function takeUndecided(form: Form): void {
  const { values, record } = form;
  const answer = record.sent && undecided.get(record.sent);
  if (!answer) return;
  undecided.delete(record.sent!);
  form.change(() => {
    values.model?.save(true);
    values.initial.replace(answer);
    values.replace(overSent(form, record.sent!, restore(values.initial.tree.root)), 'default');
  });
}

function takeAnswer(form: Form, answer: Values): void {
  const { record, saves, values } = form;
  const isThisRecord = record.rules.keyOf(answer) && record.rules.keyOf(values.initial.tree.root);
  const isAboutLeftRecord = record.sent === null && saves.hasLeftBehind && !isThisRecord;
  if (isAboutLeftRecord || isOther(form, answer, true)) return;
  if (record.sent) undecided.delete(record.sent);
  const saved = savedValues(form);
  const rules = { isAnswer: true, isPartial: true };
  takeOver(form, saved ? mergeIn(form, saved, saved, answer, rules) : answer, answer, rules);
}

const merger: RecordMerger = {
  takeAssigned: takeNext,
  savedValues,
  leavesRecord,

  takeSaved(form, answer) {
    takeNext(form, true);
    if (answer) takeAnswer(form, form.values.initial.adopt(answer));
  },

  withEditsSinceSent(form, values) {
    const { sent } = form.record;
    if (!sent || !form.saves.isOpen) return undefined;
    undecided.delete(sent);
    return overSent(form, sent, values);
  },
};

export const records: Feature = {
  name: 'records',
  merger: () => merger,
  rowFinder: () => findLikeRow,

  submitted(form, outcome) {
    if (outcome === 'passed' && form.record.sent) initialAt(form, form.record.sent);
  },

  left: ({ form }) => textOf(form).left(),

  saveEnded(form, outcome) {
    if (outcome === 'saved') takeUndecided(form);
  },
};
