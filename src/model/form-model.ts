import { drain, joined } from '../core/objects.js';
import type { ValidationSchema } from '../core/types.js';
import { Batch } from './batch.js';
import { createFieldHost } from './field-host.js';
import { FieldQueues } from './field-queues.js';
import { Field, type FieldHost } from './field.js';
import { Fields } from './fields.js';
import { FormEvents } from './form-events.js';
import type { FieldParts, FormPage } from './form-page.js';
import { SchemaCheck } from './schema-check.js';
import { StateWriter } from './state-writer.js';
import { SubmitStatus } from './submit-status.js';
import type { FieldSelector } from './types.js';
import type { Reader } from './values/dependencies.js';
import { FormValues } from './values/form-values.js';

/**
 * One form, with no DOM. Only the fields in its queues are visited:
 *
 * 1. `sync` reads them and checks them. The host sees nothing of it but native validity.
 * 2. `publish` starts slow checks, writes the state and renders.
 * 3. `flush` saves the edits, does both, and fires events. It runs once a batch.
 */
export class FormModel {
  readonly batch: Batch = new Batch({ flush: () => this.flush(), lastChanged: () => this.events.lastName });
  readonly state = new StateWriter();
  readonly submits = new SubmitStatus();
  readonly values: FormValues;
  readonly fields: Fields;
  readonly schema: SchemaCheck;
  readonly events: FormEvents;

  readonly #page: FormPage;
  readonly #fieldHost: FieldHost;
  readonly #queues: FieldQueues;
  readonly #afterLoad = new Set<() => void>();
  #phase: 'new' | 'connected' | 'disconnected' = 'new';
  #isActive = true;
  #isPaused = false;
  #isThorough = false;
  #hasBeenHeard = false;
  #awaitsRender = false;
  #schemaVersion = 0;

  constructor(page: FormPage) {
    this.#page = page;
    this.values = new FormValues({
      findEffectClass: () => page.findEffectClass(),
      hasModelDirective: () => page.hasModelDirective(),
      schedule: () => this.batch.schedule(),
      initialChanged: () => this.fields.all().forEach((field) => field.republish()),
      updateSections: () => page.updateSections(),
    });
    this.fields = new Fields(this.values.places);
    this.schema = new SchemaCheck(this.fields, this.batch, () =>
      this.values.outgoing.forSchema({ omitsEmpty: !!page.settings.omitEmpty }),
    );
    this.#queues = new FieldQueues(this.fields, this.batch);
    this.#fieldHost = createFieldHost(this, this.#queues, page);
    this.events = new FormEvents({ emit: page.emit, bookmarkValues: () => this.values.outgoing.bookmark() });
  }

  /** It has been in a page, or been asked for a verdict outside one. */
  get isStarted(): boolean {
    return this.#phase !== 'new';
  }

  get isConnected(): boolean {
    return this.#phase === 'connected';
  }

  get isActive(): boolean {
    return this.#isActive;
  }

  setActive(isActive: boolean): void {
    this.#isActive = isActive;
  }

  setPaused(isPaused: boolean): void {
    this.#isPaused = isPaused;
  }

  setConnected(isConnected: boolean): void {
    if (isConnected && !this.isConnected) this.values.binding.reconnected();
    this.#phase = isConnected ? 'connected' : 'disconnected';
    if (isConnected) return;
    this.events.cancel();
    this.values.binding.disconnected();
    for (const field of this.fields.all()) field.verdict.stop({ keepsAnswers: true });
  }

  createField({ source, view }: FieldParts): Field {
    return new Field(this.#fieldHost, source, view);
  }

  /** Without `hasValue` the name is only a key of the state. A field that was removed may come back under a new one. */
  addField(field: Field, name: string, { hasValue }: { hasValue: boolean }): void {
    field.added(name);
    this.fields.add(field);
    if (hasValue) this.values.add(field.value);
    this.schema.invalidate(field);
    this.#offerDefault(field);
    field.reread();
  }

  select(which: FieldSelector | undefined): Field[] {
    return this.fields.select(which, (name) => this.values.lookUp(name).length > 0);
  }

  useSchema(source: ValidationSchema | undefined): void {
    const isFirst = !this.schema.hasSchema;
    this.schema.use(source);
    if (isFirst) for (const field of this.fields.all()) this.#offerDefault(field);
  }

  /** A field that starts with nothing starts with the schema's default. */
  #offerDefault({ value }: Field): void {
    if (this.schema.hasSchema)
      this.afterLoad(() => value.path && this.values.offerDefault(value, this.schema.defaultAt(value.path)));
  }

  removeField(field: Field, { keepsValue }: { keepsValue: boolean }): void {
    this.fields.delete(field);
    // A model outlives its form, and must not lose the values of controls that were outside it.
    this.values.remove(field.value, { keepsValue: keepsValue || (!this.isConnected && this.values.binding.isBound) });
    this.#queues.delete(field);
    this.state.remove(field);
    field.removed();
    this.schema.invalidate();
    this.batch.schedule();
  }

  /** The field has gained or lost controls or options, and they may no longer show its value. */
  reshow(field: Field): void {
    this.values.incoming.reshow(field.value);
    field.reread();
  }

  /** Has the next sync search a plain model for changes in place. */
  rereadModel(): void {
    if (!this.values.binding.isBound) return;
    this.#isThorough = true;
    this.batch.schedule();
  }

  /** An edit's `input` event has passed the host, which has read `value` if it is bound to it. */
  editHeard(options: { changeFollows: boolean }): void {
    this.save();
    this.values.binding.noteHeard(options);
  }

  /** Another field's value, or else what the values have under that name. `reader` is told when it changes. */
  watchField(name: string, reader: Reader): { value: unknown } | undefined {
    return this.#fieldHost.findField(name, reader);
  }

  releaseReader(reader: Reader): void {
    this.#fieldHost.releaseReader(reader);
  }

  /** Runs `step` in the next sync, once the fields are there and have their values. */
  afterLoad(step: () => void): void {
    this.#afterLoad.add(step);
    this.batch.schedule();
  }

  get hasUnread(): boolean {
    return this.#queues.hasUnread;
  }

  #read(field: Field): void {
    this.values.read(field.value, { isByUser: this.#queues.takeEdit(field) });
  }

  readFields(): void {
    for (const field of this.#queues.changed.keys()) this.#read(field);
    for (const field of this.#queues.unread) this.#read(field);
  }

  /** Takes in what has just been done to the markup, in the middle of a sync or a command. */
  loadFields(): void {
    this.#page.updateFields();
    this.values.incoming.giveToFields();
    this.readFields();
  }

  updateRows(): void {
    this.values.settle();
    this.#page.updateRows();
  }

  /** Reads and checks one field now, and leaves what follows from it to the batch. */
  syncField(field: Field): void {
    if (this.batch.isRunning || this.#isPaused || !this.fields.has(field)) return;
    this.batch.run(() => {
      for (const each of joined([field], field.boxes)) {
        this.#read(each);
        this.#queues.unchecked.delete(each);
        this.#check(each);
      }
    });
  }

  /**
   * With `thorough`, a plain model is also searched for changes in place.
   * With `isWanted`, someone waits for the verdicts, which a pause must not keep from them.
   */
  sync({ thorough = false, isWanted = false } = {}): void {
    if (this.batch.isRunning || !this.isStarted) return;
    const { values, schema } = this;
    this.batch.run(() => {
      // First, so that nothing which is shown below is written over them.
      for (const field of this.#queues.changed.keys()) this.#read(field);
      values.incoming.takeFromApp({ thorough: thorough || this.#isThorough });
      this.#isThorough = false;
      this.#page.updateFields();
      values.incoming.giveToFields();
      this.#page.finishReset();
      this.readFields();
      this.updateRows();
      if (this.#afterLoad.size) {
        drain(this.#afterLoad, (step) => step());
        this.updateRows();
      }
      if (this.#page.updateSections() || this.hasUnread) {
        this.readFields();
        values.settle();
      }
      values.dependencies.catchUp();
      if (this.#isPaused && !isWanted)
        return this.#queues.unchecked.forEach((field) => this.#queues.unpublished.add(field));
      // Values that no field holds are the schema's business too.
      if (values.counts.version !== this.#schemaVersion) schema.invalidate();
      this.#schemaVersion = values.counts.version;
      if (this.#isActive) schema.update();
      drain(this.#queues.unchecked, (field) => this.#check(field));
    });
  }

  #check(field: Field): void {
    field.check();
    this.#queues.unpublished.add(field);
  }

  /** Brings the values up to date, with the edits that have been read. */
  save(options?: { thorough: boolean }): void {
    this.sync(options);
    if (this.batch.isRunning || !this.values.hasUnsaved) return;
    this.batch.run(() => this.values.save());
    this.sync();
  }

  publish(options?: { thorough?: boolean; isWanted?: boolean }): void {
    if (this.batch.isRunning || !this.isStarted) return;
    this.sync(options);
    this.#write();
  }

  #write(): void {
    const { state, events } = this;
    this.batch.run(() => {
      for (const name of state.eraseRemoved()) events.note(name);
      const published: Field[] = [];
      drain(this.#queues.unpublished, (field) => {
        if (this.isConnected) field.startDueChecks();
        const { bits } = field;
        if (state.write(field, bits)) {
          events.note(field.name);
          events.noteVerdict(field);
        }
        field.published(bits, state.stateOf(field));
        published.push(field);
      });
      const { submitted, submitting, submitCount } = this.submits;
      if (state.writeForm({ submitted, submitting, submitCount, modified: this.values.outgoing.differsAroundFields }))
        events.note();
      this.#page.render(published);
    });
  }

  flush(): void {
    if (this.batch.isRunning) return this.batch.schedule();
    const { values, state } = this;
    this.save();
    if (this.isStarted) this.#write();
    if (this.isConnected) {
      this.announceValue();
      values.flushed();
      this.#page.flushed();
      if (this.#page.isListening) {
        if (!this.#hasBeenHeard) values.noteStart();
        this.#hasBeenHeard = true;
        const debounce = this.#page.settings.debounce ?? 10;
        if (this.#isActive) this.events.send({ state, valuesVersion: values.counts.version, debounce });
      }
    }
    if (values.awaitsRender && !this.#awaitsRender) this.batch.waitFor(this.#awaitRender());
    this.batch.flushed();
  }

  async #awaitRender(): Promise<void> {
    this.#awaitsRender = true;
    try {
      await this.values.awaitRender(
        () => this.sync(),
        (work) => this.batch.run(work),
      );
    } finally {
      this.#awaitsRender = false;
    }
  }

  /** Tells the host to read `value` again, if it is behind. */
  announceValue(): void {
    const { binding } = this.values;
    if (!binding.hasNews) return;
    binding.tell((type) => this.#page.announceValue(type));
  }

  adoptState(target: object): void {
    this.state.adopt(target);
    for (const field of this.fields.all()) for (const each of [field, ...field.boxes]) each.republish();
  }
}
