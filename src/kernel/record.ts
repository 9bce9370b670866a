/** The record that a form edits: it is given, given again while the user types, saved, and replaced by the next. */
import { childOf, isRecord, keysOf, lookUp, same } from '../core/data.js';
import { alike, isOtherRecord, keyIn, merge, type MergeRules } from '../core/merge.js';
import { isArray, NONE } from '../core/objects.js';
import type { Path } from '../core/paths.js';
import type { Values } from '../core/types.js';
import type { Field } from './field.js';
import type { Form } from './form.js';
import { keyOf, restore, snapshot, Tree } from './tree.js';

export class EditedRecord implements MergeRules {
  /** The initial values that were assigned. They wait for the next update, as the same render may bring their fields. */
  next: object | undefined;
  readonly #form: Form;
  /** The values at the last valid submit, and the initial ones then. `null` once another record has come. */
  #sent: { values: Values; initial: Values; isTakenIn?: true } | null | undefined;

  constructor(form: Form) {
    this.#form = form;
  }

  readonly keyOf = (record: unknown): string | undefined => keyIn(record, this.#form.host?.recordKey || 'id');

  readonly isWhole = (path: Path): boolean => this.#form.values.places.has(keyOf(path));

  /** For values that may be only a part of a record, and so say nothing by lacking the key. */
  hasOtherKey(given: Values): boolean {
    return this.keyOf(given) !== undefined && isOtherRecord(this.#form.values.initial.tree.root, given, this);
  }

  noteSent(): void {
    this.#sent = { values: snapshot(this.#form.values.data.root), initial: this.#former({}) };
  }

  /** Another record has come. */
  forgetSent(): void {
    this.#sent &&= null;
  }

  /** Whether the field holds something else than the last submit sent, or is another record's. */
  hasChangedSinceSent(field: Field): boolean {
    const { values } = this.#form;
    if (!this.#sent || !field.path) return this.#sent === null && !!field.path;
    return !alike(lookUp(this.#sent.values, values.pathIn(values.data, field)), values.storedFor(field));
  }

  /** `values`, with what has been changed since the submit that is being saved. */
  withEditsSinceSent(values: Values): Values {
    const form = this.#form;
    const sent = form.submits.isSubmitting && this.#sent;
    return sent ? (merge(sent.values, form.values.data.root, values, this) as Values) : values;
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

  /** Makes `next` the initial values, and the values of all that has not been changed. */
  takeNext(): void {
    if (!this.next) return;
    const { values, reset } = this.#form;
    const { initial, model } = values;
    const given = initial.adopt(this.next);
    const isOther = isOtherRecord(initial.tree.root, given, this);
    this.next = undefined;
    if (isOther) this.forgetSent();
    if (model?.isAssigned) {
      initial.replace(given);
      if (isOther) reset.clearMarks({});
      return model.takeInitial();
    }
    if (isOther) return reset.restore({ values: given }, true);
    model?.save(true);
    let former = this.#former(given);
    initial.replace(given);
    const next = restore(initial.tree.root);
    // It has all that was sent, so it answers that, and only what was changed since is the user's.
    const sent = this.#sent;
    if (sent && !sent.isTakenIn && alike(merge(sent.initial, sent.values, next, this), next)) {
      former = merge(sent.initial, sent.values, former, this) as Values;
      sent.isTakenIn = true;
    }
    values.replace(merge(former, values.data.root, next, this) as Values);
    values.loadAll({ ifAbsent: 'default' });
  }

  markSaved(given: object | undefined): void {
    const { values, submits } = this.#form;
    const { initial, data } = values;
    const answer = given && initial.adopt(given);
    const sent = this.#sent;
    // The answer is about a record that the user has left.
    if ((sent === null && (!answer || submits.isSubmitting)) || (answer && this.hasOtherKey(answer))) return;
    values.model?.save(true);
    // A refetch may have come since the submit.
    const saved =
      sent && !sent.isTakenIn ? (merge(sent.initial, sent.values, initial.tree.root, this) as Values) : undefined;
    if (answer) this.#takeUnseen(merge(saved ?? initial.tree.root, data.root, answer, this), NONE);
    initial.replace(answer ?? saved ?? (sent ? initial.tree.root : data.root));
    if (sent) sent.isTakenIn = true;
  }

  /** Takes over from `merged` what no control shows, such as a version, or the id of a new row. */
  #takeUnseen(merged: unknown, path: Path): void {
    const { values } = this.#form;
    const mine = values.data.get(path);
    const field = values.places.get(keyOf(path));
    if (same(mine, merged) || (field && field.visible[0]!.type !== 'hidden')) return;
    if (field || !values.places.hasBelow(keyOf(path))) return void (isArray(merged) || values.give([[path, merged]]));
    const isSameRow = (row: unknown, at: number): boolean => !isOtherRecord(row, childOf(merged, at), this);
    if (!isRecord(merged) || (isArray(mine) && !(mine.length === merged.length && mine.every(isSameRow)))) return;
    for (const key of keysOf(merged)) this.#takeUnseen(childOf(merged, key), [...path, isArray(merged) ? +key : key]);
  }
}
