import type { Control } from '../../controls/control.js';
import { keepInnerInputs } from '../../controls/inner-reset.js';
import { invoke } from '../../controls/nodes.js';
import type { Batch } from '../../model/batch.js';
import type { Field } from '../../model/field.js';
import type { ResetMode, ResetOptions } from '../../model/types.js';

export interface ResetHost {
  /** Takes in all that has happened so far, before the browser changes the controls. */
  prepare(): void;
  controls(): readonly Control[];
  hasServerErrors(): boolean;
  /** The fields whose values are React's state. */
  controlledFields(): Field[];
  /** `spared` fields were set by script after the native reset, and keep that value. */
  reset(options: ResetOptions, mode: ResetMode & { spared: ReadonlySet<Field> }): void;
}

/** Makes a native reset and `resetForm()` do the same. */
export class NativeReset {
  readonly #host: ResetHost;
  readonly #batch: Pick<Batch, 'schedule' | 'waitFor'>;
  readonly #spared = new Set<Field>();
  /** A reset that we have yet to follow. */
  #event?: Event;
  #isOurs = false;
  #recent = 0;
  #awaitsAction = false;
  /** What to show again after React's own reset. */
  #controlled: (readonly [Field, unknown])[] = [];
  #restoreInnerInputs?: (() => void) | undefined;

  constructor(host: ResetHost, batch: Pick<Batch, 'schedule' | 'waitFor'>) {
    this.#host = host;
    this.#batch = batch;
  }

  /** The browser is resetting the controls, so what their setters report is no edit. */
  get isUnderWay(): boolean {
    return this.#isOurs || !!this.#event;
  }

  /** The controls have been reset, and we have yet to follow. */
  get isOver(): boolean {
    return this.#event?.eventPhase === Event.NONE;
  }

  /** There has been a reset in this task, which some custom elements and widgets answer with an `input` event. */
  get isRecent(): boolean {
    return this.#recent > 0;
  }

  /** Some control is shown by a widget, which follows a reset by its event. */
  get #hasWidgets(): boolean {
    return this.#host.controls().some(({ standIn }) => standIn);
  }

  /** A submit has gone to a React action, so the next reset is React's own and not the user's wish. */
  expectActionReset(): void {
    this.#awaitsAction = true;
  }

  spare(field: Field): void {
    this.#spared.add(field);
  }

  onReset(event: Event): void {
    this.#recent++;
    setTimeout(() => this.#recent--);
    if (this.#isOurs) return this.#hasWidgets ? undefined : event.stopImmediatePropagation();
    this.#host.prepare();
    if (this.#awaitsAction) {
      this.#awaitsAction = false;
      // The action has failed, and the user needs both its errors and what was typed.
      if (this.#host.hasServerErrors()) return event.preventDefault();
      this.#controlled = this.#host.controlledFields().map((field) => [field, field.value.reading.held]);
    }
    this.#event = event;
    this.#restoreInnerInputs = keepInnerInputs(this.#host.controls());
    this.#batch.schedule();
    // After a click, microtasks run before the controls are reset. Only a task is late enough.
    this.#batch.waitFor(new Promise((resolve) => setTimeout(resolve)));
  }

  /** Follows a native reset, once its event is over. */
  finish(): void {
    const event = this.#event;
    if (!event || !this.isOver) return;
    this.#restoreInnerInputs?.();
    this.#event = this.#restoreInnerInputs = undefined;
    for (const [field, value] of this.#controlled.splice(0)) {
      if (!this.#spared.has(field)) field.source.controls.write(value, { exact: true, notify: 'none' });
      this.#spared.add(field);
    }
    if (!event.defaultPrevented) this.#host.reset({}, { spared: this.#spared });
    this.#spared.clear();
  }

  /** Resets `form` natively first, as nothing else clears the browser's own `:user-invalid`. Only widgets need to hear it. */
  run(form: HTMLFormElement | undefined, options: ResetOptions, { force }: ResetMode): void {
    // A listener of that event may ask for another reset.
    const wasOurs = this.#isOurs;
    this.#isOurs = true;
    const restoreInnerInputs = keepInnerInputs(this.#host.controls());
    if (form) invoke(form, 'reset');
    restoreInnerInputs();
    this.#isOurs = wasOurs;
    this.#host.reset(options, { force, spared: this.#spared });
  }
}
