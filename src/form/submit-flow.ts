import { report } from '../core/errors.js';
import { NONE } from '../core/objects.js';
import { decide, insist, resultOf } from './commands.js';
import { INVALID } from './flags.js';
import type { FormModel } from './form-model.js';

/** What the flow needs from the page. */
export interface SubmitHost {
  resubmit(submitter: HTMLElement | null): void;
  formData(submitter: HTMLElement | null): FormData;
  /** Takes the user to the errors. */
  showProblems(): void;
}

/** Decides what becomes of each attempt to submit. */
export class SubmitFlow {
  readonly #form: FormModel;
  readonly #host: SubmitHost;
  /** The attempt that waits for checks. A newer one, or a reset, takes its place. */
  #waiting?: object;
  #resuming = false;
  #holds = new Set<PromiseLike<unknown>>();

  constructor(form: FormModel, host: SubmitHost) {
    this.#form = form;
    this.#host = host;
  }

  /** Counts an attempt, and has every field read and checked again. */
  begin(): void {
    const form = this.#form;
    form.sync();
    const fields = form.all();
    insist(form, fields);
    form.submitted = true;
    form.submitCount++;
    for (const field of fields) {
      field.submitted = true;
      field.serverErrors = NONE;
      field.release('submit');
    }
  }

  /** Returns whether the native submit may go on. */
  attempt(submitter: HTMLElement | null, skipsChecks: boolean): boolean {
    const form = this.#form;
    const isResumed = this.#resuming;
    this.#resuming = false;
    if (form.submitting) return false;
    this.cancel();
    if (skipsChecks) return true;

    // A check that has just broken is not tried again, which could go on for ever.
    if (isResumed) insist(form, form.all(), false);
    else this.begin();
    // Before the verdict is read, as its listeners may change something.
    form.flush();
    if (this.#mustWait()) {
      form.waitFor(this.#resumeLater(submitter));
      return false;
    }
    form.state.keepSubmitted(form.all());
    form.events.note();
    form.schedule();

    const { valid, errors, values } = resultOf(form, form.all());
    if (valid) return this.#pass(values, submitter);
    this.#host.showProblems();
    form.emit('invalid-submit', { errors, values });
    return false;
  }

  /** One failure settles the matter, whatever is still out. */
  #mustWait(): boolean {
    const form = this.#form;
    // While a schema runs, its issues are those of older values.
    return !decide(form, form.all()) && (form.busy || !!form.schema.running || !(form.state.bits & INVALID));
  }

  async #resumeLater(submitter: HTMLElement | null): Promise<void> {
    const attempt = (this.#waiting = {});
    do await this.#form.nextFlush();
    while (this.#waiting === attempt && this.#mustWait());
    // The browser drops a `requestSubmit()` made in a microtask of the submit event.
    await new Promise((resolve) => setTimeout(resolve));
    if (this.#waiting !== attempt) return;
    this.#resuming = true;
    this.#host.resubmit(submitter);
    this.#resuming = false;
  }

  #pass(values: Record<string, unknown>, submitter: HTMLElement | null): boolean {
    const form = this.#form;
    const holds = this.#holds;
    const waitUntil = (promise: PromiseLike<unknown>): void => {
      holds.add(promise);
      form.submitting = true;
      form.schedule();
      void Promise.resolve(promise)
        .catch((error: unknown) => report('The promise given to waitUntil() was rejected.', error))
        .then(() => {
          holds.delete(promise);
          if (holds === this.#holds && !holds.size) this.#afterHold();
        });
    };
    const formData = this.#host.formData(submitter);
    return form.emit('valid-submit', { values, formData, submitter, waitUntil }) && !holds.size;
  }

  #afterHold(): void {
    const form = this.#form;
    this.free();
    // Once the host has rendered, as it may have disabled the controls while it waited.
    void form.settle().then(() => form.all().some((field) => field.serverErrors.length) && this.#host.showProblems());
  }

  free(): void {
    this.#holds = new Set();
    this.#form.submitting = false;
    this.#form.schedule();
  }

  /** Gives up the attempt that waits, if there is one. */
  cancel(): void {
    if (this.#waiting) this.#form.schedule();
    this.#waiting = undefined;
  }
}
