/** The record that a form edits, and what was last sent of it. The `records` feature merges new data into it. */
import type { MergeRules } from '../core/merge.js';
import type { Path } from '../core/paths.js';
import { keyIn } from '../core/row-identity.js';
import type { Values } from '../core/types.js';
import type { Field } from './field.js';
import type { Form } from './form.js';
import { call } from './hooks.js';
import { keyOf, restore, tracedSnapshot } from './tree.js';

/** The last valid submit. */
export interface Sent {
  values: Values;
  /** The initial values at that time. */
  initial?: Values;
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
  readonly rules: MergeRules;
  readonly #form: Form;

  constructor(form: Form) {
    this.#form = form;
    this.rules = {
      keyOf: (record) => keyIn(record, form.host?.recordKey),
      isWhole: (path: Path) => form.values.places.has(keyOf(path)),
    };
  }

  /** What was sent, until the initial values have it. */
  get unsaved(): Sent | undefined {
    return this.sent && /open|failed/.test(this.sent.status) ? this.sent : undefined;
  }

  /** The form has had no record and no change, so there is nothing to merge a record with. */
  get isBlank(): boolean {
    const { initial, model } = this.#form.values;
    return !initial.version && !model && !this.sent && !Object.keys(initial.changes()).length;
  }

  /** Takes the initial values that were assigned. A form that `isBlank` needs no feature for that. */
  takeNext(): void {
    const { values } = this.#form;
    if (!this.next || call('takeInitialValues', this.#form) || !this.isBlank) return;
    values.initial.replace(values.initial.adopt(this.next));
    this.next = undefined;
    values.replace(restore(values.initial.tree.root));
    values.loadAll({ ifAbsent: 'default' });
  }

  noteSent(): void {
    const { data, places } = this.#form.values;
    const fields = new Map(places);
    for (const { key, boxes } of places.values())
      boxes.filter(({ reading }) => !reading.disabled).forEach((box, at) => fields.set(`${key}.${at}`, box));
    this.sent = { values: tracedSnapshot(data.root), fields, status: 'open' };
  }

  noteFailed(): void {
    if (this.unsaved) this.unsaved.status = 'failed';
  }

  /** Makes what was sent the initial values, or the server's `answer` to it. */
  markSaved(answer?: object): void {
    const { values } = this.#form;
    if (call('markSaved', this.#form, answer) || this.sent === null) return;
    values.model?.save(true);
    const sent = this.unsaved;
    const saved = sent && (call('savedValues', this.#form) ?? sent.values);
    values.initial.replace(saved ?? (this.sent ? values.initial.tree.root : values.data.root));
    if (sent) sent.status = 'assumed';
  }
}
