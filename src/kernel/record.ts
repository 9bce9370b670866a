/** The record that a form edits, and what was last sent of it. The `records` feature merges a new version into it. */
import type { MergeRules } from '../core/merge.js';
import type { Path } from '../core/paths.js';
import { keyIn } from '../core/row-identity.js';
import { keyOf, restore, tracedSnapshot } from '../core/tree.js';
import type { Values } from '../core/types.js';
import type { Field } from './field.js';
import type { Form } from './form.js';
import { call } from './hooks.js';

/** The last valid submit. */
export interface Sent {
  values: Values;

  /** Which field had which key. A row that is no object in the values can be followed only by its controls. */
  fields: ReadonlyMap<string, Field>;
  /**
   * `open` until the save ends, and `failed` if it was refused. `assumed` once `markSaved()` has made the sent values
   * the initial ones, and `answered` once the server's version of them has come.
   */
  status: 'open' | 'failed' | 'assumed' | 'answered';
}

/** What the `records` feature does for a form that is given more than one version of its record. */
export interface RecordMerger {
  /** Takes the initial values that were assigned, and merges them with what the user has changed. */
  takeAssigned(form: Form): void;
  /** The app says that the last submit was saved. Takes in what it has assigned since, and the server's `answer`. */
  takeSaved(form: Form, answer: object | undefined): void;
  /** What was sent, laid over any initial values that have come since. */
  savedValues(form: Form): Values | undefined;
  /** Leaves the record if these values are another one, and returns whether they are. With `isPartial`, they may lack the key. */
  leavesRecord(form: Form, given: Values, isPartial: boolean): boolean;
  /** If a save is ending in a reset to these values: those, with what the user has changed since the submit. */
  withEditsSinceSent(form: Form, values: Values): Values | undefined;
}

export class EditedRecord {
  /** The initial values that were assigned. They wait for the next update, as the same render may bring their fields. */
  next: object | undefined;
  /** The last valid submit. `null` once another record has come since. */
  sent: Sent | null | undefined;
  readonly rules: MergeRules;
  readonly #form: Form;

  constructor(form: Form) {
    this.#form = form;
    this.rules = {
      keyOf: (record) => keyIn(record, form.host?.recordKey),
      isWhole: (path: Path) => form.values.places.has(keyOf(path)),
    };
  }

  /** The last valid submit, unless the initial values have what it sent by now. */
  get unsaved(): Sent | undefined {
    return this.sent && /open|failed/.test(this.sent.status) ? this.sent : undefined;
  }

  /** The form has had no record and no change, so there is nothing to merge a record with. */
  get isBlank(): boolean {
    const { initial, model } = this.#form.values;
    return !initial.version && !model && !this.sent && !Object.keys(initial.changes()).length;
  }

  /** Gives a copy of the initial values that were assigned, once. */
  takeAssigned(): Values | undefined {
    const { next } = this;
    this.next = undefined;
    return next && this.#form.values.initial.adopt(next);
  }

  /** Loads the initial values that were assigned. A form that `isBlank` needs no feature for that. */
  loadAssigned(): void {
    const { values } = this.#form;
    if (!this.next) return;
    const merger = call('merger');
    if (merger || !this.isBlank) return merger?.takeAssigned(this.#form);
    values.initial.replace(this.takeAssigned()!);
    values.replace(restore(values.initial.tree.root), 'default');
  }

  /** Another record has come. Whatever becomes of what was sent says nothing on that one. */
  leave(): void {
    this.sent &&= null;
    this.#form.saves.leaveBehind();
  }

  /** An earlier page has sent these values, and it is not known whether they were saved. */
  noteUnconfirmed(values: Values): void {
    this.sent ??= { values, fields: new Map(), status: 'failed' };
  }

  /** The server's version of what was sent has come. */
  noteAnswered(): void {
    if (this.sent) this.sent.status = 'answered';
  }

  noteSent(): void {
    const { stored, places } = this.#form.values;
    const fields = new Map(places);
    for (const { key, boxes } of places.values())
      boxes.filter(({ reading }) => !reading.disabled).forEach((box, at) => fields.set(`${key}.${at}`, box));
    this.sent = { values: tracedSnapshot(stored.root), fields, status: 'open' };
  }

  noteFailed(): void {
    if (this.unsaved) this.unsaved.status = 'failed';
  }

  /** Makes what was sent the initial values, or the server's `answer` to it. */
  markSaved(answer?: object): void {
    const { values } = this.#form;
    const merger = call('merger');
    merger?.takeSaved(this.#form, answer);
    if ((merger && answer) || this.sent === null) return;
    values.model?.save(true);
    const sent = this.unsaved;
    const saved = sent && (merger?.savedValues(this.#form) ?? sent.values);
    values.initial.replace(saved ?? (this.sent ? values.initial.tree.root : values.stored.root));
    if (sent) sent.status = 'assumed';
  }
}
