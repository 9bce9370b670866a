import { report } from '../core/errors.js';
import { INVALID } from './flags.js';
import type { Emit } from './form-events.js';
import type { FormModel } from './form-model.js';
import { decide, requestVerdicts, resultOf, retryChecks } from './validation.js';

/** What the flow needs from the page. */
export interface SubmitHost {
  emit: Emit;
  resubmit(submitter: HTMLElement | null): void;
  formData(submitter: HTMLElement | null): FormData;
  /** Takes the user to the errors. `tellPage` is called in between, as the page may then bring a hidden one into view. */
  showProblems(tellPage?: () => void): void;
  /** An attempt has begun to wait for a check, or waits no longer. */
  setWaiting(isWaiting: boolean): void;
  /** Every promise given to `waitUntil` has resolved, and has left no error. */
  saved(): void;
}

/** Decides what becomes of each attempt to submit. */
export class SubmitFlow {
  readonly #form: FormModel;
  readonly #host: SubmitHost;
  /** The attempt that waits for checks. A newer one takes its place, and an edit or a reset ends it. */
  #waiting?: object;
  #resuming = false;
  /** The promises given to `waitUntil`. */
  #saves = new Set<PromiseLike<unknown>>();

  constructor(form: FormModel, host: SubmitHost) {
    this.#form = form;
    this.#host = host;
  }

  /** Counts an attempt, and has every field read and checked again. */
  begin(): void {
    const form = this.#form;
    form.sync({ thorough: true });
    const fields = form.fields.all();
    requestVerdicts(form, fields);
    retryChecks(form, fields);
    form.submits.attempted();
    for (const field of fields) field.submitted();
  }

  /** Returns whether the native submit may go on. */
  attempt(submitter: HTMLElement | null, { skipsChecks }: { skipsChecks: boolean }): boolean {
    const form = this.#form;
    const isResumed = this.#resuming;
    this.#resuming = false;
    if (form.submits.submitting) return false;
    this.cancel();
    if (skipsChecks) return true;

    // A check that has just broken is not tried again, which could go on for ever.
    if (isResumed) requestVerdicts(form, form.fields.all());
    else this.begin();
    // Before the verdict is read, as its listeners may change something.
    form.flush();
    if (this.#mustWait()) {
      this.#host.setWaiting(true);
      form.batch.waitFor(this.#resumeLater(submitter));
      return false;
    }
    form.state.keepSubmitted(form.fields.all());
    form.events.note();
    form.batch.schedule();

    const { valid, errors, values } = resultOf(form, form.fields.all());
    if (valid) return this.#pass(values, submitter);
    this.#host.showProblems(() => this.#host.emit('invalid-submit', { errors, values }));
    return false;
  }

  /** One failure settles the matter, whatever is still out. */
  #mustWait(): boolean {
    const form = this.#form;
    // While a schema runs, its issues are those of older values.
    return (
      !decide(form, form.fields.all()) &&
      (form.batch.isRunning || form.schema.isRunning || !(form.state.bits & INVALID))
    );
  }

  async #resumeLater(submitter: HTMLElement | null): Promise<void> {
    const attempt = (this.#waiting = {});
    const { counts } = this.#form.values;
    const { userEdits, version } = counts;
    const isWanted = (): boolean => {
      // The user did not ask to send what has been typed since. The `change` of a field that is left changes no value.
      if (this.#waiting === attempt && counts.userEdits !== userEdits && counts.version !== version) this.cancel();
      return this.#waiting === attempt;
    };
    do await this.#form.batch.nextFlush();
    while (isWanted() && this.#mustWait());
    // The browser drops a `requestSubmit()` made in a microtask of the submit event.
    await new Promise((resolve) => setTimeout(resolve));
    if (!isWanted()) return;
    this.#resuming = true;
    this.#host.resubmit(submitter);
    this.#resuming = false;
  }

  #pass(values: Record<string, unknown>, submitter: HTMLElement | null): boolean {
    const form = this.#form;
    const saves = this.#saves;
    let hasFailed = false;
    const waitUntil = (promise: PromiseLike<unknown>): void => {
      saves.add(promise);
      form.submits.setSubmitting(true);
      form.batch.schedule();
      void Promise.resolve(promise)
        .then(
          // `fetch` resolves whatever the server answers.
          (outcome) => (hasFailed ||= (outcome as Partial<Response> | undefined)?.ok === false),
          (error: unknown) => {
            hasFailed = true;
            report('The promise given to waitUntil() was rejected.', error);
          },
        )
        .then(() => {
          saves.delete(promise);
          if (saves === this.#saves && !saves.size) this.#afterSave({ hasFailed });
        });
    };
    form.submits.passed();
    const formData = this.#host.formData(submitter);
    return this.#host.emit('valid-submit', { values, formData, submitter, waitUntil }) && !saves.size;
  }

  #afterSave({ hasFailed }: { hasFailed: boolean }): void {
    const form = this.#form;
    const hasServerErrors = (): boolean => form.fields.all().some((field) => field.hasServerErrors);
    this.free();
    // Errors that come by `initialErrors` wait for a sync.
    form.sync();
    // At once, as the page may be on its way to another.
    if (!hasFailed && !hasServerErrors()) this.#host.saved();
    // Once the host has rendered, as it may have disabled the controls while it waited.
    void form.batch.settle().then(() => hasServerErrors() && this.#host.showProblems());
  }

  /** Ends `$submitting`. */
  free(): void {
    this.#saves = new Set();
    this.#form.submits.setSubmitting(false);
    this.#form.batch.schedule();
  }

  /** Gives up the attempt that waits, if there is one. */
  cancel(): void {
    if (!this.#waiting) return;
    this.#waiting = undefined;
    this.#host.setWaiting(false);
    this.#form.batch.schedule();
  }
}
