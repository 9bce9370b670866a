import { aboutField, report } from '../core/errors.js';
import { drain, NONE } from '../core/objects.js';
import { keyOfName, type Path } from '../core/paths.js';
import type { Values } from '../core/types.js';
import { hasPage, haveScriptsRun } from '../dom/page-load.js';
import { Backlog } from './backlog.js';
import type { Control } from './control.js';
import { Field } from './field.js';
import { INVALID, VALID } from './flags.js';
import { FormView } from './form-view.js';
import { connectedForms, flushConnections, formsByHost } from './forms.js';
import { bindingOf, call, type Feature } from './hooks.js';
import { MarkupObserver } from './markup-observer.js';
import { Members } from './members.js';
import { FormOwner } from './owner.js';
import { EditedRecord } from './record.js';
import { Reset } from './reset.js';
import { Saves } from './saves.js';
import { ServerErrors } from './server-errors.js';
import { StateWriter } from './state.js';
import { Submits } from './submit.js';
import { formTags } from './tags.js';
import type { FormEventDetails, FormHost } from './types.js';
import { FormValues } from './values.js';
import type { Wrapper } from './wrapper.js';

/** So many batches in one task mean a loop. From then on each waits `RUNAWAY_PAUSE` ms, so that the tab stays alive. */
const RUNAWAY = 10_000;
const RUNAWAY_PAUSE = 100;
/** Far more rounds than features need to settle among themselves. What is left waits for the next batch. */
const MOST_ROUNDS = 100;
/** For a large batch, it costs less to stop observing our own writes than to read a record of each. */
const MANY_FIELDS = 10;

function verdictOf(bits: number): boolean | undefined {
  return bits & (VALID | INVALID) ? !!(bits & VALID) : undefined;
}

/**
 * One form. Its host is a `<v-form>`, or else it has none and serves the wrappers of a plain form. Whatever happens
 * puts fields in `stale` or `unrendered`, and only those are visited, in three phases:
 *
 * 1. `update` takes in the markup and the values, and reads and checks the stale fields. Only native validity shows it.
 * 2. `render` starts slow checks, writes the state and draws the unrendered fields.
 * 3. `flush` does both and fires the events, once a batch. Public getters run the first two, and so are never stale.
 *
 * While the form waits for a part, `update` takes in nothing, and only the root has a verdict. `backlog.ts` keeps the
 * rest for later.
 */
export class Form {
  /** The host, or else the plain form or the lone wrapper. */
  readonly scope: HTMLElement;
  readonly host: FormHost | undefined;
  /** By name as written. */
  readonly fields = new Map<string, Field>();
  readonly root = new Field(this);
  readonly stale = new Set<Field>();
  readonly unrendered = new Set<Field>();
  /**
   * The fields whose controls were set, each with whether by the user. They are read before anything can write over
   * that.
   */
  readonly edits = new Map<Field, boolean>();
  /** The wrappers that have a message from `setCustomValidity` and no field. Such a message is the form's own error. */
  readonly fieldlessWrappers = new Set<Wrapper>();
  readonly values: FormValues = new FormValues(this);
  readonly record: EditedRecord = new EditedRecord(this);
  readonly state = new StateWriter();
  readonly members: Members = new Members(this);
  readonly markup: MarkupObserver = new MarkupObserver(this);
  readonly owner: FormOwner = new FormOwner(this);
  readonly submits: Submits = new Submits(this);
  readonly saves: Saves = new Saves(this);
  readonly serverErrors: ServerErrors = new ServerErrors(this);
  readonly reset: Reset = new Reset(this);
  readonly backlog: Backlog = new Backlog(this);
  readonly view: FormView;
  /** The form has been in a page, or has been asked for a verdict outside one. */
  isStarted = false;
  /** `false` while the form is `lazy`. */
  isActive = true;
  /** The form has just been activated, and what its host renders now still counts as initial. */
  isActivating = false;
  isPaused = false;
  /** The form is in the middle of a phase. A listener that this sets off must not start another. */
  isRunning = false;
  /** A method of the app's calling, such as `setValues`, is writing values. */
  isCommanded = false;
  /**
   * The edit whose event is on its way through the page's listeners. If it is the user's own, the batch waits for it.
   */
  editing: { event: Event; control: Control } | undefined;

  /** Whatever `settled` waits for. */
  readonly #outstanding = new Set<object>();
  readonly #afterLoad = new Set<() => void>();
  #afterFlush: (() => void)[] = [];
  #isScheduled = false;
  #flushesInARow = 0;
  #isThorough = false;
  #isAsked = false;
  /** What the listeners have yet to hear: the names whose state has changed, and the fields whose wrappers must speak. */
  #changedNames: Set<string> | undefined;
  readonly #unannounced = new Set<Field>();
  #lastName = '';
  #toldVerdict?: boolean;
  #toldVersion?: number;
  #valuesTimer?: ReturnType<typeof setTimeout>;

  constructor(scope: HTMLElement, host?: FormHost) {
    this.scope = scope;
    this.host = host;
    this.view = new FormView(this);
    if (!host) return;
    formTags.add(host);
    formsByHost.set(host, this);
  }

  get isConnected(): boolean {
    return connectedForms.has(this);
  }

  // Its fields.

  /** With the root first. */
  get all(): Field[] {
    return [this.root, ...this.fields.values()];
  }

  has(field: Field): boolean {
    if (field.whole) return field.controls[0]!.box === field && this.has(field.whole);
    return field === this.root || this.fields.get(field.name) === field;
  }

  /** The field of this name, however its path is spelt. */
  find(name: string): Field | undefined {
    return this.fields.get(name) ?? this.values.places.get(keyOfName(name));
  }

  /** The field or the box at `path`, or the nearest above it. */
  ownerOf(path: Path): Field | undefined {
    const field = this.values.places.ownerOf(path);
    const index = field?.boxes.length ? path[field.path!.length] : undefined;
    return (index !== undefined && field!.boxes.filter(({ reading }) => !reading.disabled)[Number(index)]) || field;
  }

  /** The field has left, or is about to get another name. */
  drop(field: Field): void {
    for (const each of [field, ...field.boxes]) {
      for (const queue of [this.stale, this.unrendered, this.edits]) queue.delete(each);
      this.state.remove(each);
      each.view.clear();
      each.verdict.drop();
    }
    this.schedule();
  }

  /** The language, the rules or the settings have changed. */
  refreshAll(): void {
    this.view.invalidate();
    for (const field of this.all) field.refresh();
  }

  featureInstalled(feature: Feature): void {
    feature.connect?.(this, this.owner.signal);
    this.owner.scan();
    this.refreshAll();
  }

  // Asking for work.

  /** Puts the field in `stale` or `unrendered`, unless it has left the form. */
  queue(queue: Set<Field>, field: Field): void {
    if (this.has(field)) queue.add(field);
    this.schedule();
  }

  noteEdit(field: Field, isByUser: boolean): void {
    if (this.has(field)) this.edits.set(field, isByUser || !!this.edits.get(field));
    if (isByUser && field.path) this.values.userEdits++;
    // While the form is being activated, only what a binding renders still counts as initial.
    this.isActivating &&= !isByUser && !!bindingOf(field.controls[0]!);
    field.reread();
  }

  /** Runs `step` in the next update, once the fields are there and have their values. */
  afterLoad(step: () => void): void {
    this.#afterLoad.add(step);
    this.schedule();
  }

  /** Has the next update search a plain model for changes in place. */
  rereadModel(): void {
    this.#isThorough = true;
    if (this.values.model) this.schedule();
  }

  /** A submit or `validate()` wants fresh verdicts, so the next update also tries again what failed before. */
  ask(): void {
    this.#isAsked = true;
  }

  schedule(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    // A host may answer each batch with a change that causes the next, and in microtasks that would freeze the tab. So
    // batches are counted until the next task. The timer for that is set only halfway, which a usual form never
    // reaches.
    if (++this.#flushesInARow === RUNAWAY / 2) setTimeout(() => this.#countAnew());
    if (this.#flushesInARow < RUNAWAY) return queueMicrotask(this.#runBatch);
    if (this.#flushesInARow === RUNAWAY) call('explain', (texts) => report(aboutField(this.#lastName, texts.runaway)));
    setTimeout(() => {
      this.#runBatch();
      setTimeout(() => this.#isScheduled || (this.#flushesInARow = 0));
    }, RUNAWAY_PAUSE);
  }

  #countAnew(): void {
    if (this.#flushesInARow < RUNAWAY) this.#flushesInARow = 0;
  }

  readonly #runBatch = (): void => {
    if (this.editing?.event.isTrusted || !hasPage()) this.#isScheduled = false;
    else this.flush({ isScheduled: true });
  };

  // The phases.

  #run(work: () => void): void {
    const wasRunning = this.isRunning;
    this.isRunning = true;
    try {
      work();
    } finally {
      this.isRunning = wasRunning;
    }
  }

  readEdits(): void {
    if (this.edits.size && !this.backlog.lack) for (const field of this.edits.keys()) field.value.read();
  }

  #catchUpMarkup(): void {
    flushConnections();
    this.markup.catchUp();
  }

  /** Sorts the controls into fields as they are now. With `isOurs`, we have just added, removed or moved rows. */
  takeInMarkup(isOurs = false): void {
    this.#catchUpMarkup();
    this.members.update(isOurs);
    this.values.place(isOurs);
  }

  /**
   * Phase 1. With `thorough`, a plain model is also searched for changes in place. With `isWanted`, someone waits for
   * the verdicts, so they are given even during a pause.
   */
  update({ thorough = false, isWanted = false, isScheduled = false } = {}): void {
    if (this.isRunning || !this.isStarted) return;
    const { backlog, stale } = this;
    if (backlog.lack) {
      this.#run(() => this.#catchUpMarkup());
      backlog.resume({ isAsked: !isScheduled, retries: this.#isAsked });
    }
    this.#run(() => {
      if (!backlog.lack) this.#takeInChanges(thorough);
      if (backlog.lack ?? backlog.review()) {
        this.#isAsked = false;
        return this.root.verdict.checkWaiting();
      }
      if (this.isPaused && !isWanted) return stale.forEach((field) => this.unrendered.add(field));
      if (this.isActive) call('willCheck', this, this.#isAsked, isWanted);
      this.#isAsked = false;
      for (const field of stale) field.verdict.check();
    });
  }

  /**
   * Takes in the markup and the values, round after round until they agree. It stops at markup that asks for a part
   * which has yet to come.
   */
  #takeInChanges(thorough: boolean): void {
    const { values, stale } = this;
    this.readEdits();
    values.model?.look(thorough || this.#isThorough);
    this.#isThorough = false;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      this.#catchUpMarkup();
      if (this.backlog.review(this.#isAsked && !round)) return;
      this.takeInMarkup();
      this.record.loadAssigned();
      this.reset.finish();
      call('willLoad', this);
      values.load();
      for (const field of stale) if (field.value.needsReading) field.value.read();
      values.model?.save();
      this.serverErrors.deal();
      // What a step has done is taken in by another round.
      const takesSteps = !values.hasWork && this.#afterLoad.size > 0;
      if (takesSteps) drain(this.#afterLoad, (step) => step());
      call('update', this, values.changedKeys);
      if (values.changedKeys.size) values.changedKeys.clear();
      const hasWork = values.hasWork || this.members.hasWork || this.#afterLoad.size > 0 || takesSteps;
      if (!hasWork && ![...stale].some((field) => field.value.needsReading)) return;
    }
  }

  /** Reads and checks one field, and leaves what follows from it to the batch. */
  checkNow(field: Field): void {
    if (this.isRunning || this.isPaused || this.backlog.lack || !this.has(field)) return;
    this.#run(() => {
      field.value.read();
      // Twice, as a list and its boxes each need the verdict of the other.
      for (const each of [field, ...field.boxes, field, ...field.boxes]) if (this.stale.has(each)) each.verdict.check();
    });
  }

  /** Phases 1 and 2. */
  render(options?: Parameters<Form['update']>[0]): void {
    if (this.isRunning || !this.isStarted) return;
    this.update(options);
    this.#draw();
  }

  #draw(): void {
    const { state, markup } = this;
    this.#run(() => {
      for (const name of state.eraseRemoved()) this.noteChange(name);
      const fields: Field[] = [];
      drain(this.unrendered, (field) => {
        if (this.isConnected) field.verdict.startChecks();
        const { bits } = field;
        if (state.write(field, bits)) this.noteChange(field.name, field);
        field.view.updateDisplay(bits);
        fields.push(field);
      });
      for (const name of state.listUndrawn(this.root)) this.noteChange(name);
      if (state.writeForm(this)) this.noteChange();
      this.view.provideMessages(fields);
      markup.whileDrawing(fields.length >= MANY_FIELDS, () => {
        for (const field of fields) field.view.render();
        this.view.render();
      });
    });
  }

  /** The state has changed: that of a field with this name, if given. */
  noteChange(name?: string, field?: Field): void {
    this.#changedNames ??= new Set();
    if (name) this.#changedNames.add((this.#lastName = name));
    if (field) this.noteVerdict(field);
  }

  /** The field's verdict may be news to the listeners of its wrappers. */
  noteVerdict(field: Field): void {
    this.#unannounced.add(field);
  }

  /** All three phases. */
  flush({ isScheduled = false } = {}): void {
    if (this.isRunning) return this.schedule();
    try {
      this.update({ isScheduled });
    } finally {
      // Cleared only after the update, so that what the update queues for itself causes no further batch.
      if (isScheduled) this.#isScheduled = false;
    }
    if (this.isStarted) this.#draw();
    if (this.backlog.lack) {
      if (this.isStarted) this.backlog.endBatch();
    } else if (this.isConnected) {
      this.announceValue();
      call('flushed', this);
      if (haveScriptsRun()) this.#announceValuesSoon();
    }
    if (this.isConnected && this.isActive && haveScriptsRun()) this.#announceState();
    if (this.#afterFlush.length) for (const resolve of this.#afterFlush.splice(0)) resolve();
  }

  /** Applies `work` to up-to-date fields, and makes its effect readable before returning. */
  change(work: () => void): void {
    const wasCommanded = this.isCommanded;
    this.update();
    this.isCommanded = true;
    this.isActivating = false;
    try {
      this.#run(work);
      this.schedule();
      this.render();
    } finally {
      this.isCommanded = wasCommanded;
    }
    if (!this.isRunning) this.announceValue();
  }

  // Events.

  /** Returns `false` if a listener cancelled the event. */
  emit<T extends keyof FormEventDetails>(type: T, detail: FormEventDetails[T]): boolean {
    // `valid` and `invalid` stay at the host, as the browser's own `invalid` does.
    const travels = type.includes('-');
    const init = { detail, bubbles: travels, composed: travels, cancelable: type === 'valid-submit' };
    return !hasPage() || (this.host?.dispatchEvent(new CustomEvent(type, init)) ?? true);
  }

  /** Fires `input` on the host if `value` has changed, which makes a binding read it again. */
  announceValue(): void {
    if (!this.values.hasNews) return;
    const event = new Event('input');
    this.values.setHasNews(false);
    this.host?.dispatchEvent(event);
    this.values.model?.heard(event);
  }

  #announceValuesSoon(): void {
    const { version, initial } = this.values;
    const before = this.#toldVersion;
    this.#toldVersion = version;
    if (before === undefined) return initial.noteStart();
    if (before === version || !this.isActive) return;
    clearTimeout(this.#valuesTimer);
    this.#valuesTimer = setTimeout(() => this.#announceValues(), this.host?.debounce ?? 10);
  }

  #announceState(): void {
    const { state } = this;
    drain(this.#unannounced, ({ entry, wrappers }) => {
      for (const wrapper of entry ? wrappers : NONE) wrapper.announce(verdictOf(entry!.bits), entry!.state);
    });
    const names = this.#changedNames;
    const verdict = verdictOf(state.bits);
    if (!names) return;
    this.#changedNames = undefined;
    if (verdict !== undefined && verdict !== this.#toldVerdict) {
      this.#toldVerdict = verdict;
      this.emit(verdict ? 'valid' : 'invalid', { state: state.view });
    }
    this.emit('state-change', { state: state.view, changed: [...names] });
  }

  #announceValues(): void {
    if (!this.isConnected || !this.host) return;
    const read = this.values.bookmark();
    let values: Values | undefined;
    this.emit('value-change', {
      // Copying every value is left to a listener that wants them.
      get values() {
        return (values ??= read());
      },
    });
  }

  // Waiting.

  get hasOutstanding(): boolean {
    return this.#outstanding.size > 0;
  }

  /** Keeps `settled` waiting until `finish` is called with the same object. */
  start(work: object): void {
    this.#outstanding.add(work);
  }

  finish(work: object | undefined): void {
    if (work && this.#outstanding.delete(work)) this.schedule();
  }

  waitFor(promise: Promise<unknown>): void {
    if (this.#outstanding.has(promise)) return;
    const finish = (): void => this.finish(promise);
    this.start(promise);
    promise.then(finish, finish);
  }

  nextFlush(): Promise<void> {
    return new Promise((resolve) => this.#afterFlush.push(resolve));
  }

  /** Resolves when nothing is queued or under way. */
  async settle(): Promise<void> {
    // A script that awaits this in a loop causes many batches, and is no runaway.
    this.#countAnew();
    // Twice in a row, so that what a host renders in answer to one batch is seen by the next.
    for (let quietBatches = 0; quietBatches < 2;) {
      this.schedule();
      await this.nextFlush();
      const wasBusy = this.#outstanding.size > 0;
      while (this.#outstanding.size) await this.nextFlush();
      quietBatches = wasBusy || this.#isScheduled ? 0 : quietBatches + 1;
    }
  }
}
