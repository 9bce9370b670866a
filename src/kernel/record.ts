/** The record that a form edits: it is given, given again while the user types, saved, and replaced by the next. */
import { lookUp } from '../core/data.js';
import { isOtherRecord, mayAnswer, merge, type MergeRules } from '../core/merge.js';
import type { Path } from '../core/paths.js';
import { alike, keyIn } from '../core/row-identity.js';
import type { Values } from '../core/types.js';
import { EditedText } from './edited-text.js';
import type { Field } from './field.js';
import type { Form } from './form.js';
import { keyOf, restore, tracedSnapshot, Tree } from './tree.js';

/** The last valid submit. */
interface Sent {
  values: Values;
  /** The initial values at that time. */
  initial: Values;
  /** Which field had which key. Rows that are no objects in the values can be followed only by their controls. */
  fields: ReadonlyMap<string, Field>;
  /** `assumed` once `markSaved()` has made it the initial values, and `answered` once the server's version of it has come. */
  status: 'open' | 'failed' | 'assumed' | 'answered';
}

export class EditedRecord {
  /** The initial values that were assigned. They wait for the next update, as the same render may bring their fields. */
  next: object | undefined;
  /** `null` once another record has come. */
  sent: Sent | null | undefined;
  readonly text: EditedText;
  readonly rules: MergeRules;
  readonly #form: Form;

  constructor(form: Form) {
    this.#form = form;
    this.text = new EditedText(form);
    this.rules = {
      keyOf: (record) => keyIn(record, form.host?.recordKey),
      isWhole: (path: Path) => form.values.places.has(keyOf(path)),
    };
  }

  #merge(former: Values, mine: Values, next: Values, more?: Partial<MergeRules>): Values {
    return merge(former, mine, next, { ...this.rules, ...more }) as Values;
  }

  /** What was sent, until the initial values have it. */
  get #unsaved(): Sent | undefined {
    return this.sent && /open|failed/.test(this.sent.status) ? this.sent : undefined;
  }

  /** For values that may be only a part of a record, and so say nothing by lacking the key. */
  hasOtherKey(given: Values): boolean {
    return !!this.rules.keyOf(given) && isOtherRecord(this.#form.values.initial.tree.root, given, this.rules);
  }

  noteSent(): void {
    const { data, places } = this.#form.values;
    const fields = new Map(places);
    for (const { key, boxes } of places.values())
      boxes.filter(({ reading }) => !reading.disabled).forEach((box, at) => fields.set(`${key}.${at}`, box));
    this.sent = { values: tracedSnapshot(data.root), initial: this.#former({}), fields, status: 'open' };
  }

  noteFailed(): void {
    if (this.#unsaved) this.#unsaved.status = 'failed';
  }

  /** Another record has come. */
  forgetSent(): void {
    this.sent &&= null;
    this.#form.saves.leaveBehind();
  }

  /** `values`, with what has been changed since the submit that is being saved. */
  withEditsSinceSent(values: Values): Values {
    const { sent } = this;
    if (!sent || !this.#form.saves.isOpen) return values;
    sent.status = 'answered';
    return this.text.spare(this.#merge(sent.values, this.#form.values.data.root, values, { isAnswer: true }));
  }

  /** The initial values, spelt as the data is wherever the user has changed nothing: with a default of the markup, or a date as text. */
  #former(next: Values): Values {
    const { values } = this.#form;
    const former = new Tree(values.initial.tree.share());
    for (const field of values.places.values()) {
      const path = values.pathIn(former, field);
      const isMentioned = !values.model || (former.get(path) ?? lookUp(next, path)) !== undefined;
      const inList = path.findIndex((step) => typeof step === 'number');
      const isMarkups = inList > 0 && !values.model && values.initial.tree.get(path.slice(0, inList)) === undefined;
      if (!field.isRead || !isMentioned || (inList > 0 && !isMarkups && !former.get(path.slice(0, -1)))) continue;
      if (!field.isModified) former.set(path, values.storedFor(field));
      else if (isMarkups) former.set(path, field.default);
    }
    return former.root;
  }

  /** Whether new initial values are the answer to what was sent, and not a refetch from before. `undefined` while only the save's end can tell. */
  #answers(next: Values, isSaved: boolean): boolean | undefined {
    const sent = this.#unsaved;
    if (!sent) return false;
    if (alike(this.#merge(sent.initial, sent.values, next), next, true)) return true;
    if (sent.status === 'failed' || !mayAnswer(sent.initial, sent.values, next, this.rules)) return false;
    return isSaved || !this.#form.saves.isOpen || undefined;
  }

  /** Makes `next` the initial values, and the values of all that has not been changed. */
  takeNext({ isSaved = false } = {}): void {
    if (!this.next) return;
    const { values, reset } = this.#form;
    const { initial, model } = values;
    const given = initial.adopt(this.next);
    const isOther = isOtherRecord(initial.tree.root, given, this.rules);
    const answers = !isOther && !model?.isAssigned && this.#answers(given, isSaved);
    if (answers === undefined) return;
    this.next = undefined;
    if (isOther) this.forgetSent();
    if (model?.isAssigned) {
      initial.replace(given);
      if (isOther) reset.clearMarks({});
      return model.takeInitial();
    }
    if (isOther) return reset.restore({ values: given }, true);
    this.#takeOver(given, given, { isAnswer: answers || this.sent?.status === 'assumed' });
  }

  /** Makes `saved` the initial values, and merges `next` into the values. An answer takes the place of what was sent. */
  #takeOver(saved: Values, next: Values, rules: Pick<MergeRules, 'isAnswer' | 'isPartial'>): void {
    const { values } = this.#form;
    values.model?.save(true);
    const sent = rules.isAnswer ? this.#unsaved : undefined;
    // A refetch may have come since the submit.
    const former = sent ? this.#merge(sent.initial, sent.values, this.#former(next)) : this.#former(next);
    if (rules.isAnswer && this.sent) this.sent.status = 'answered';
    values.initial.replace(saved);
    const completed = saved === next ? restore(values.initial.tree.root) : next;
    values.replace(this.text.spare(this.#merge(former, values.data.root, completed, rules)));
    values.loadAll({ ifAbsent: 'default' });
  }

  markSaved(given: object | undefined): void {
    const { values, saves } = this.#form;
    const { initial } = values;
    this.takeNext({ isSaved: true });
    const answer = given && initial.adopt(given);
    const isThisRecord = answer && this.rules.keyOf(answer) && this.rules.keyOf(initial.tree.root);
    const isAboutLeftRecord = this.sent === null && (!answer || (saves.hasLeftBehind && !isThisRecord));
    if (isAboutLeftRecord || (answer && this.hasOtherKey(answer))) return;
    values.model?.save(true);
    const sent = this.#unsaved;
    const saved = sent && this.#merge(sent.initial, sent.values, initial.tree.root);
    const rules = { isAnswer: true, isPartial: true };
    if (answer) return this.#takeOver(saved ? this.#merge(saved, saved, answer, rules) : answer, answer, rules);
    initial.replace(saved ?? (this.sent ? initial.tree.root : values.data.root));
    if (sent) sent.status = 'assumed';
  }
}
