import { pathOf } from '../../core/paths.js';
import { invoke } from '../../dom/nodes.js';
import { change, resetForm } from '../../form/commands.js';
import type { Field } from '../../form/field.js';
import type { ResetOptions } from '../../form/types.js';
import type { PageForm } from './page-form.js';

/** Makes a native reset and `resetForm()` do the same. */
export class NativeReset {
  /** Fields that a script has set since then, whose values stand. */
  readonly spared = new Set<Field>();
  readonly #form: PageForm;
  /** A reset whose controls may still hold the old values. */
  #event?: Event;
  #isOurs = false;

  constructor(form: PageForm) {
    this.#form = form;
  }

  onReset(event: Event): void {
    if (this.#isOurs) return event.stopImmediatePropagation();
    const form = this.#form;
    form.watcher.catchUp(true);
    form.sync();
    this.#event = event;
    form.schedule();
    // After a click, microtasks run before the controls are reset. Only a task is late enough.
    form.waitFor(new Promise((resolve) => setTimeout(resolve)));
  }

  /** The controls have been reset, and we have yet to follow. */
  get isOver(): boolean {
    return this.#event?.eventPhase === Event.NONE;
  }

  /** Completes a native reset, once its event is over. */
  finish(): void {
    const event = this.#event;
    if (!event || !this.isOver) return;
    this.#event = undefined;
    if (!event.defaultPrevented) this.#apply(undefined);
    this.spared.clear();
  }

  run(options: ResetOptions | undefined): void {
    const element = this.#form.owner.formElement;
    change(this.#form, () => {
      // Nothing else clears the browser's own `:user-invalid`. The page does not hear this one.
      this.#isOurs = true;
      if (element && this.#form.connected) invoke(element, 'reset');
      this.#isOurs = false;
      this.#apply(options);
    });
  }

  #apply(options: ResetOptions | undefined): void {
    const form = this.#form;
    form.flow.cancel();
    for (const [name, { initial }] of form.members.kept) form.values.store.set(pathOf(name), initial);
    form.members.forget();
    for (const summary of form.summaries) summary.close();
    resetForm(form, options, this.spared);
  }
}
