import type { Values } from '../../core/types.js';
import { ABSENT, copyMutable, hasStep, isMutable, sameData, stepsOf, unwrap } from './tree.js';

type Step = string | number;

/** Either may be `ABSENT`. They are the same for a set or a date that has changed in place. */
export interface EntryChange {
  step: Step;
  value: unknown;
  before: unknown;
}

/** What one list or object held when it was last looked at. */
export class Entries {
  #values = new Map<Step, unknown>();
  /** Copies of those that are sets or dates. */
  #contents?: Map<Step, unknown>;

  static of(record: Values): Entries {
    const entries = new Entries();
    for (const step of stepsOf(record)) entries.set(step, unwrap(record[step]));
    return entries;
  }

  copy(): Entries {
    const copy = new Entries();
    copy.#values = new Map(this.#values);
    copy.#contents = this.#contents && new Map(this.#contents);
    return copy;
  }

  get size(): number {
    return this.#values.size;
  }

  get(step: Step): unknown {
    const value = this.#values.get(step);
    return value !== undefined || this.#values.has(step) ? value : ABSENT;
  }

  set(step: Step, value: unknown): void {
    if (value === ABSENT) this.#values.delete(step);
    else this.#values.set(step, value);
    if (isMutable(value)) (this.#contents ??= new Map()).set(step, copyMutable(value));
    else this.#contents?.delete(step);
  }

  #isMutated(step: Step): boolean {
    return !!this.#contents?.has(step) && !sameData(this.#values.get(step), this.#contents.get(step));
  }

  get hasMutated(): boolean {
    return !!this.#contents && [...this.#contents.keys()].some((step) => this.#isMutated(step));
  }

  /** Catches up with `record`, and returns what had changed. */
  update(record: Values): EntryChange[] {
    const changes: EntryChange[] = [];
    const steps = stepsOf(record);
    for (const step of steps) {
      const value = unwrap(record[step]);
      const before = this.get(step);
      if (Object.is(value, before) && !this.#isMutated(step)) continue;
      changes.push({ step, value, before });
      this.set(step, value);
    }
    for (const [step, before] of this.#values.size > steps.length ? this.#values : []) {
      if (hasStep(record, step)) continue;
      changes.push({ step, value: ABSENT, before });
      this.set(step, ABSENT);
    }
    return changes;
  }
}
