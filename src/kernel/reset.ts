import { drain, NONE } from '../core/objects.js';
import { restore } from '../core/tree.js';
import type { Values } from '../core/types.js';
import { invoke } from '../dom/nodes.js';
import { nextTask } from '../dom/page-load.js';
import { textsSeen } from './control.js';
import type { Field } from './field.js';
import type { Form } from './form.js';
import { call } from './hooks.js';
import { formAt } from './submit.js';
import type { ResetMode, ResetOptions } from './types.js';
import { setTouched } from './validation.js';

/** Makes a native reset and `resetForm()` do the same. */
export class Reset {
  /** What features have to do once the browser has reset the controls. */
  readonly #afterBrowser = new Set<() => void>();
  readonly #form: Form;
  /** The fields that a script has set since the browser's reset. They keep that value. */
  readonly #spared = new Set<Field>();
  /** The event of a native reset that we have yet to follow. */
  #event: Event | undefined;
  #isOurs = false;
  #recent = 0;

  constructor(form: Form) {
    this.#form = form;
  }

  /** The browser is resetting the controls, so what their setters report is no edit. */
  get isUnderWay(): boolean {
    return this.#isOurs || !!this.#event;
  }

  /** The controls have been reset, and we have yet to follow. */
  get isOver(): boolean {
    return this.#event?.eventPhase === Event.NONE;
  }

  /** There has been a reset in this task. */
  get isRecent(): boolean {
    return this.#recent > 0;
  }

  spare(field: Field): void {
    this.#spared.add(field);
  }

  #willReset(event?: Event): void {
    call('willReset', this.#form, (work) => this.#afterBrowser.add(work), event);
  }

  onReset(event: Event): void {
    const form = this.#form;
    if (!this.#isOurs && form.backlog.defers(() => invoke(event.target as Node, 'reset'))) {
      event.preventDefault();
      return event.stopImmediatePropagation();
    }
    this.#recent++;
    setTimeout(() => this.#recent--);
    if (this.#isOurs) {
      // The event of our own reset is kept from the page, unless a widget needs it.
      const hasWidgets = form.all.some(({ controls }) => controls.some(({ standIn }) => standIn));
      return hasWidgets ? undefined : event.stopImmediatePropagation();
    }
    form.markup.catchUp(true);
    form.update();
    this.#willReset(event);
    this.#event = event;
    form.schedule();
    // After a click, microtasks run before the controls are reset. Only a task is late enough.
    form.waitFor(nextTask());
  }

  /** Follows a native reset, once its event is over. */
  finish(): void {
    const event = this.#event;
    if (!event || !this.isOver) return;
    drain(this.#afterBrowser, (step) => step());
    this.#event = undefined;
    if (!event.defaultPrevented) this.restore({});
    this.#spared.clear();
  }

  run(options: ResetOptions, { force, keepValues }: ResetMode): void {
    const form = this.#form;
    if (keepValues) return this.clearMarks(options);
    const { formElement } = form.owner;
    // A listener of the `reset` event may ask for another reset.
    const wasOurs = this.#isOurs;
    this.#isOurs = true;
    this.#willReset();
    // Only a native reset clears the browser's own `:user-invalid`. It is skipped while a backlog is played, as it
    // would wipe text that was typed later.
    if (formElement && form.isConnected && !textsSeen.size) invoke(formElement, 'reset');
    drain(this.#afterBrowser, (step) => step());
    this.#isOurs = wasOurs;
    this.restore(options, force);
  }

  restore(options: ResetOptions, force?: boolean): void {
    const form = this.#form;
    const { values } = form;
    const { initial } = values;
    call('reset', form, options);
    for (const field of this.#spared) field.value.read();
    if (options.values) {
      const given = initial.adopt(options.values);
      const isOther = call('merger')?.leavesRecord(form, given, !force);
      initial.replace(force || isOther ? given : (values.merged(restore(initial.tree.root), given, NONE) as Values));
    }
    // A save may end in a reset to what it has saved. What was typed during that save stays.
    const start = restore(initial.tree.root);
    const next = (options.values && call('merger')?.withEditsSinceSent(form, start)) ?? start;
    const fields = [...form.fields.values()];
    // A control with no name may have a binding into the model. It is reset first, so that the model's own reset wins.
    for (const field of fields) if (!field.path && !this.#spared.has(field)) values.resetField(field);
    values.replace(next);
    for (const field of fields.filter(({ path }) => path))
      if (this.#spared.has(field)) values.store(field);
      else values.request(field, { ifAbsent: 'default', force: true, isReset: true });
    initial.changed();
    this.clearMarks(options);
  }

  clearMarks({ errors, touched, submitCount = 0 }: ResetOptions): void {
    const form = this.#form;
    form.submits.cancel();
    form.submits.count = submitCount;
    form.members.forgetRemoved();
    form.values.model?.marks.clear();
    form.view.clearProblems();
    for (const field of form.all) field.marks.clear();
    // Later, as these may be for rows that are not there yet.
    form.afterLoad(() => {
      form.serverErrors.add(errors);
      setTouched(form, touched);
    });
  }
}

export function onReset(event: Event): void {
  formAt(event.target)?.reset.onReset(event);
}
