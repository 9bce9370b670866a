import { drain, same } from '../core/objects.js';
import { getPath } from '../core/paths.js';
import type { Field } from './field.js';
import { FormEvents } from './form-events.js';
import { FormValues } from './form-values.js';
import { SchemaCheck } from './schema-check.js';
import { StateWriter, type StateEntry } from './state-writer.js';
import type { FormEventDetails, ValidateOn } from './types.js';
import { ValueBinding } from './value-binding.js';

/** What the author has set on a form. */
export interface FormSettings {
  show?: string;
  validateOn?: ValidateOn;
  debounce?: number;
  keepValues?: boolean;
}

/**
 * A form's fields and the queues that changes go through. Only queued fields are visited:
 *
 * 1. `sync` reads them and checks them. The host sees nothing of it but native validity.
 * 2. `publish` starts slow checks, writes the state and renders.
 * 3. `flush` does both, then fires events. It runs once a batch.
 */
export abstract class FormModel {
  readonly fields = new Map<string, Field>();
  readonly values = new FormValues(this);
  readonly binding = new ValueBinding(this);
  readonly schema = new SchemaCheck(this);
  readonly state = new StateWriter();
  readonly events = new FormEvents(this);
  /** Whatever `settled` waits for. */
  readonly work = new Set<object>();

  started = false;
  connected = false;
  /** `false` while the form is lazy. */
  active = true;
  paused = false;
  /** How many callers wait for a verdict, which a pause must not keep from them. */
  waiters = 0;
  submitted = false;
  submitting = false;
  submitCount = 0;

  readonly #unread = new Set<Field>();
  readonly #unchecked = new Set<Field>();
  readonly #unpublished = new Set<Field>();
  readonly #newcomers = new Set<Field>();
  readonly #erased = new Set<StateEntry>();
  readonly #beforeValue = new Set<() => void>();
  readonly #afterValue = new Set<() => void>();
  #schemaVersion = 0;
  #busy = false;
  #scheduled = false;
  #onFlush: (() => void)[] = [];

  /** Holds the errors of the form as a whole. */
  abstract readonly root: Field;
  abstract readonly settings: FormSettings;
  /** The page has loaded, so what is missing is a mistake. */
  abstract get loaded(): boolean;
  /** Listeners have had their chance to be added. */
  abstract get audible(): boolean;
  /** We are writing to a control, so the events that it fires are ours. */
  abstract get writing(): boolean;
  /** A scheduled flush must wait. The subclass sees to it that another follows. */
  protected abstract get deferred(): boolean;
  /** Brings the set of fields up to date. */
  protected abstract scan(): void;
  /** Shows these fields, and the form. */
  protected abstract render(fields: readonly Field[]): void;
  abstract announceValue(): void;
  /** Returns `false` if a listener cancelled the event. */
  abstract emit<T extends keyof FormEventDetails>(type: T, detail: FormEventDetails[T]): boolean;

  all(): Field[] {
    return [this.root, ...this.fields.values()];
  }

  /** `moved` is for a field that has only changed its name, and brings its value along. */
  add(field: Field, named: boolean, moved: boolean): void {
    const { values } = this;
    this.fields.set(field.name, field);
    if (named) values.place(field, !moved);
    const given = values.givenInitial(field);
    // If the control has just been filled with it, the control's own reading of it is the better one.
    if (given !== undefined && (moved || !same(given, getPath(values.store.tree, field.path!)))) field.initial = given;
    if (field.initial === undefined) this.#newcomers.add(field);
    this.reread(field, true);
  }

  remove(field: Field, keepValue: boolean): void {
    this.fields.delete(field.name);
    this.values.displace(field, keepValue);
    for (const queue of [this.#unread, this.#unchecked, this.#unpublished, this.#newcomers]) queue.delete(field);
    if (field.entry) this.#erased.add(field.entry);
    field.entry = undefined;
    field.pending = false;
    field.stop(true);
    this.schema.invalidate();
    this.schedule();
  }

  /** Its controls may hold something new. `isNew` if no schema has seen it yet. */
  reread(field: Field, isNew?: boolean): void {
    if (isNew) this.schema.invalidate(field);
    this.#enqueue(this.#unread, field);
  }

  /** Its value stands, but its verdict may not. */
  recheck(field: Field): void {
    this.#enqueue(this.#unchecked, field);
  }

  /** Its verdict stands, but its marks or its looks may not. */
  republish(field: Field): void {
    this.#enqueue(this.#unpublished, field);
  }

  #enqueue(queue: Set<Field>, field: Field): void {
    if (field === this.root || this.fields.get(field.name) === field) queue.add(field);
    this.schedule();
  }

  /** Runs `step` in the next sync, once the fields are known: before an assigned `value` is applied, or after. */
  afterScan(step: () => void, afterValue: boolean): void {
    (afterValue ? this.#afterValue : this.#beforeValue).add(step);
    this.schedule();
  }

  #runSteps(steps: Set<() => void>): void {
    drain(steps, (step) => {
      step();
      this.readFields();
    });
  }

  /** Keeps `settled` waiting for `promise`. */
  waitFor(promise: Promise<unknown>): void {
    const finish = (): void => this.finish(promise);
    this.work.add(promise);
    promise.then(finish, finish);
  }

  finish(work: object | undefined): void {
    if (work && this.work.delete(work)) this.schedule();
  }

  schedule(): void {
    if (this.#scheduled || this.deferred) return;
    this.#scheduled = true;
    queueMicrotask(() => {
      this.#scheduled = false;
      if (!this.deferred) this.flush();
    });
  }

  get busy(): boolean {
    return this.#busy;
  }

  /** Runs `work` with no sync in between, whatever listeners it sets off. */
  batch(work: () => void): void {
    const wasBusy = this.#busy;
    this.#busy = true;
    try {
      work();
    } finally {
      this.#busy = wasBusy;
    }
  }

  readFields(): void {
    drain(this.#unread, (field) => {
      if (this.values.read(field)) this.schema.invalidate(field);
      this.#unchecked.add(field);
    });
    this.values.store.prune();
  }

  /** Reads and checks one field now, and leaves what follows from it to the batch. */
  syncField(field: Field): void {
    if (this.#busy || this.paused || !this.#unread.delete(field)) return;
    this.batch(() => {
      if (this.values.read(field)) this.schema.invalidate(field);
      this.#check(field);
    });
  }

  sync(): void {
    if (this.#busy || !this.started) return;
    this.batch(() => {
      this.scan();
      this.readFields();
      this.#runSteps(this.#beforeValue);
      this.binding.apply(this.#newcomers);
      this.#runSteps(this.#afterValue);
      if (this.#newcomers.size) this.#newcomers.clear();
      if (this.paused && !this.waiters) return this.#unchecked.forEach((field) => this.#unpublished.add(field));
      // Values that no field holds are the schema's business too.
      const { version } = this.values.store;
      if (version !== this.#schemaVersion) this.schema.invalidate();
      this.#schemaVersion = version;
      if (this.active) this.schema.update();
      drain(this.#unchecked, (field) => this.#check(field));
    });
  }

  #check(field: Field): void {
    field.check();
    this.#unpublished.add(field);
  }

  publish(): void {
    if (this.#busy) return;
    this.sync();
    if (!this.started) return;
    this.batch(() => {
      // First, as another field may be about to take one of these names.
      drain(this.#erased, (entry) => {
        this.state.erase(entry);
        this.events.note(entry.name);
      });
      const published: Field[] = [];
      drain(this.#unpublished, (field) => {
        if (this.connected) field.startChecks();
        const { bits } = field;
        if (this.state.write(field, bits)) {
          this.events.note(field.name);
          this.events.noteVerdict(field);
        }
        field.updateDisplay(bits);
        published.push(field);
      });
      if (this.state.writeForm(this)) this.events.note();
      this.render(published);
    });
  }

  flush(): void {
    if (this.#busy) return this.schedule();
    this.publish();
    if (this.started && this.connected) {
      this.binding.announce();
      if (this.active && this.audible) this.events.send();
    }
    if (this.#onFlush.length) for (const resolve of this.#onFlush.splice(0)) resolve();
  }

  nextFlush(): Promise<void> {
    return new Promise((resolve) => this.#onFlush.push(resolve));
  }

  /** Resolves when nothing is queued or under way. */
  async settle(): Promise<void> {
    // Twice in a row, so that what a host renders in answer to one flush is seen by the next.
    for (let quiet = 0; quiet < 2;) {
      this.schedule();
      await this.nextFlush();
      while (this.work.size) {
        quiet = -1;
        await this.nextFlush();
      }
      quiet = this.#scheduled ? 0 : quiet + 1;
    }
  }

  adoptState(target: object): void {
    this.state.adopt(target, this.all());
    this.#erased.clear();
    for (const field of this.all()) this.republish(field);
  }
}
