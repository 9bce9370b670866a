/** What becomes of a valid submit: its event, the promises that the app gives to `waitUntil`, and their outcome. */
import { report } from '../core/errors.js';
import { phrase } from '../core/messages.js';
import type { Values } from '../core/types.js';
import { languageOf } from '../dom/nodes.js';
import { nextTask } from '../dom/page-load.js';
import type { Form } from './form.js';
import { call } from './hooks.js';
import { isEditing } from './input.js';
import { showProblems } from './problems.js';

/**
 * A `redirected` response may be a page for signing in, and so proves nothing. Only a save that has `failed` is worth
 * trying again as it is.
 */
export type SaveOutcome = 'saved' | 'redirected' | 'refused' | 'failed';

/** The promises of one submit. */
interface Save {
  /** How many of them have yet to settle. */
  open: number;
  outcome: SaveOutcome;
  isAutosave: boolean;
}

function outcomeOf(response: Partial<Response> | undefined): SaveOutcome {
  // `fetch` resolves whatever the server answers.
  if (response?.ok !== false) return response?.redirected ? 'redirected' : 'saved';
  // A timeout (408) and too many requests (429) say nothing against the values.
  return /^4(?!08|29)/.test(String(response.status)) ? 'refused' : 'failed';
}

export class Saves {
  /** Counts the valid submits. A reset leaves it as it is. */
  count = 0;
  /**
   * `due` after a valid submit, and `given` once the app has answered it with errors, even if those are out of date by
   * then.
   */
  answer: 'due' | 'given' | undefined;
  readonly #form: Form;
  #current: Save | undefined;
  /** The open saves of records that the user has left. */
  readonly #leftBehind = new Set<Save>();
  /** The app's calls that may be about one of those saves. See `takeAnswer`. */
  #doubtful: (() => void)[] = [];

  constructor(form: Form) {
    this.#form = form;
  }

  /** `$submitting`. */
  get isOpen(): boolean {
    return !!this.#current?.open;
  }

  get isAutosaving(): boolean {
    return this.isOpen && this.#current!.isAutosave;
  }

  get hasLeftBehind(): boolean {
    return this.#leftBehind.size > 0;
  }

  /** Fires `valid-submit`. Returns whether the native submit may go on. With no `event`, the form is saving itself. */
  start(values: Values, event?: SubmitEvent): boolean {
    const form = this.#form;
    const submitter = event?.submitter ?? null;
    const save: Save = (this.#current = { open: 0, outcome: 'saved', isAutosave: !event });
    this.count++;
    this.answer = 'due';
    form.values.model?.save(true);
    form.record.noteSent();
    call('submitted', form, 'passed', event);
    const formData = new FormData(form.owner.formElement, form.owner.usable(submitter));
    const changedValues = form.values.initial.changes(values);
    const waitUntil = (promise: PromiseLike<unknown>): void => void this.#waitFor(save, promise);
    const detail = { values, changedValues, formData, submitter, waitUntil, autosave: !event };
    return form.emit('valid-submit', detail) && !save.open;
  }

  async #waitFor(save: Save, promise: PromiseLike<unknown>): Promise<void> {
    const form = this.#form;
    save.open++;
    form.schedule();
    try {
      const response = (await promise) as Response | undefined;
      const outcome = outcomeOf(response);
      if (outcome !== 'saved') save.outcome = outcome;
      if (response?.ok === false) await call('refused', form, response, () => save === this.#current);
    } catch (error) {
      save.outcome = 'failed';
      report('waitUntil() was rejected.', error);
    }
    if (save === this.#current && save.open === 1) return form.backlog.run(() => this.#end(save));
    save.open--;
    if (!save.open && this.#leftBehind.delete(save)) this.#doubtful = [];
  }

  #end(save: Save): void {
    const form = this.#form;
    this.#doDoubtful();
    // Errors that come by `initialErrors` wait for an update.
    form.update();
    const isTold = this.answer === 'given';
    const outcome = isTold && save.outcome !== 'failed' ? 'refused' : save.outcome;
    // A failure that the app has not explained gets our own words. Those of an exception are not meant for the user.
    if (!isTold && /refused|failed/.test(outcome)) this.showFailure();
    save.open = 0;
    this.answer = undefined;
    form.schedule();
    // Features hear of it at once, as the page may be about to navigate away.
    call('saveEnded', form, outcome);
    // The focus moves only once the host has rendered, as it may have disabled the controls during the save.
    void form.settle().then(() => {
      for (const field of form.all) if (field.controls[0]?.disabled) field.reread();
      if (!save.isAutosave && !isEditing(form) && form.all.some((field) => field.verdict.hasServerErrors))
        showProblems(form);
    });
  }

  showFailure(): void {
    const { serverErrors, scope } = this.#form;
    serverErrors.set({ '': phrase('_failed', languageOf(scope)) });
  }

  noteRefused(): void {
    this.answer = 'given';
    this.#form.record.noteFailed();
  }

  /** Ends `$submitting`. Whatever comes of the open save says nothing on what the form has now. */
  leaveBehind(): void {
    if (!this.isOpen) return;
    this.#leftBehind.add(this.#current!);
    this.#current = this.answer = undefined;
    this.#form.schedule();
  }

  /**
   * Runs `work` for `setErrors` or `markSaved`, which do not say which save they are about. While the save of a record
   * that the user has left is open, the call waits for a task. If that save ends meanwhile, the call was its answer,
   * and is dropped.
   */
  takeAnswer(work: () => void): void {
    if (!this.hasLeftBehind) return work();
    // Nothing of the present record was sent, so the call is about the one that was left.
    if (!this.#form.record.sent) return;
    this.#doubtful.push(work);
    this.#form.waitFor(nextTask().then(() => this.#doDoubtful()));
  }

  #doDoubtful(): void {
    for (const work of this.#doubtful.splice(0)) this.#form.change(work);
  }
}
