import type { Batch } from './batch.js';
import type { Field } from './field.js';
import type { Fields } from './fields.js';

/** The fields that have work waiting, in the order that it is done. */
export class FieldQueues {
  /** Their controls hold a new value. With whether the user put it there. */
  readonly changed = new Map<Field, boolean>();
  readonly unread = new Set<Field>();
  readonly unchecked = new Set<Field>();
  readonly unpublished = new Set<Field>();
  readonly #fields: Pick<Fields, 'has'>;
  readonly #batch: Pick<Batch, 'schedule'>;

  constructor(fields: Pick<Fields, 'has'>, batch: Pick<Batch, 'schedule'>) {
    this.#fields = fields;
    this.#batch = batch;
  }

  get hasUnread(): boolean {
    return this.changed.size + this.unread.size > 0;
  }

  /** A field that has left the form is not queued. */
  add(queue: 'unread' | 'unchecked' | 'unpublished', field: Field): void {
    if (this.#fields.has(field)) this[queue].add(field);
    this.#batch.schedule();
  }

  addEdit(field: Field, { isByUser }: { isByUser: boolean }): void {
    if (this.#fields.has(field)) this.changed.set(field, isByUser || !!this.changed.get(field));
    this.#batch.schedule();
  }

  /** Returns whether the user has edited the field. */
  takeEdit(field: Field): boolean {
    const isByUser = !!this.changed.get(field);
    this.changed.delete(field);
    return isByUser;
  }

  delete(field: Field): void {
    for (const queue of [this.changed, this.unread, this.unchecked, this.unpublished]) queue.delete(field);
  }
}
