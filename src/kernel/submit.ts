/** Decides what becomes of each attempt to submit. */
import { phrase } from '../core/messages.js';
import { closest, invoke, isForm, languageOf, member, requestSubmit } from '../dom/nodes.js';
import { nextTask } from '../dom/page-load.js';
import { INVALID } from './flags.js';
import type { Form } from './form.js';
import { flushConnections, formsByOwner } from './forms.js';
import { call } from './hooks.js';
import { finishEdit } from './input.js';
import { showProblems } from './problems.js';
import { decide, requestVerdicts, resultOf } from './validation.js';

/**
 * How an attempt has reached us. `checked`: at the start of its `submit` event. `last`: again, after the form's own
 * listeners. `unheard`: with no real event, as from jQuery. `unchecked`: with `formnovalidate`.
 */
type Turn = 'checked' | 'last' | 'unheard' | 'unchecked';

export class Submits {
  count = 0;
  /** A plain form is being submitted, and a pending field may pass the browser's check to wait at ours. */
  passesPending = false;
  readonly #form: Form;
  /** The attempt that waits for checks. A newer one takes its place, and an edit or a reset ends it. */
  #waiting: { version: number } | undefined;
  #isResuming = false;

  constructor(form: Form) {
    this.#form = form;
  }

  /** Counts an attempt, and has every field read and checked again. */
  begin(): void {
    const form = this.#form;
    form.update({ thorough: true });
    requestVerdicts(form, form.all, true);
    this.count++;
    for (const field of form.all) field.marks.submitted();
  }

  /** Returns whether the native submit may go on. */
  attempt(event: SubmitEvent, turn: Turn): boolean {
    const form = this.#form;
    const { submitter = null } = event as Partial<SubmitEvent>;
    const isResumed = this.#isResuming || turn === 'last';
    this.#isResuming = false;
    if (form.saves.isOpen && !form.saves.isAutosaving) return false;
    if (turn !== 'last' && call('isRepeat', form, event)) return false;
    this.cancel();
    if (form.saves.isOpen) {
      void this.#attemptAfterAutosave(submitter);
      return false;
    }
    if (form.backlog.review(!isResumed) && form.backlog.lack === 'coming') {
      form.waitFor(this.#attemptWithParts(submitter));
      return false;
    }
    if (turn === 'unchecked') return true;
    if (!form.backlog.lack && call('willSubmit', form)) return false;
    // A resumed attempt does not try a broken check again, or the two could go on for ever.
    if (isResumed) requestVerdicts(form, form.all, false);
    else this.begin();
    // The batch's events fire before the verdict is read, as their listeners may change something.
    form.flush();
    if (this.#mustWait()) {
      form.waitFor(this.#resumeLater(submitter));
      return false;
    }
    form.state.keepSubmitted(form.all);
    form.noteChange();
    form.schedule();
    const { valid, errors, values } = resultOf(form, form.all);
    if (valid && turn === 'checked' && call('fillsAtSubmit', form)) return this.#attemptLast(event);
    if (valid) return form.saves.start(values, event);
    showProblems(form, { tellPage: () => form.emit('invalid-submit', { errors, values }) });
    return false;
  }

  /** Lets the event go on to the form's own listeners, and judges again after those. */
  #attemptLast(event: SubmitEvent): true {
    const element = this.#form.owner.element!;
    const listener = (heard: Event): unknown => heard === event && attemptOrStop(this.#form, event, 'last');
    invoke(element, 'addEventListener', 'submit', listener, { once: true });
    return true;
  }

  /**
   * Whether the attempt has to wait for checks. One failure settles the matter, unless the form's schema is still out,
   * which may take that failure back.
   */
  #mustWait(): boolean {
    const form = this.#form;
    return !decide(form, form.all) && (form.isRunning || form.root.verdict.isWaiting || !(form.state.bits & INVALID));
  }

  async #resumeLater(submitter: HTMLElement | null): Promise<void> {
    const form = this.#form;
    const attempt = (this.#waiting = { version: form.values.version });
    this.#sayChecking();
    do await form.nextFlush();
    while (this.#waiting === attempt && this.#mustWait());
    // The browser drops a `requestSubmit()` made in a microtask of the submit event.
    await nextTask();
    if (this.#waiting === attempt) this.#requestAgain(submitter, { isResumed: true });
  }

  /** The form waits for a part. The attempt is made in its turn, unless the user goes on, or is told that the part has failed. */
  async #attemptWithParts(submitter: HTMLElement | null): Promise<void> {
    const { backlog, root, view } = this.#form;
    let isRefused = false;
    const isLast = backlog.addAction(backlog.focused ?? submitter, () => {
      view.announcer.withdraw(this);
      if (isLast() && !isRefused) this.#requestAgain(submitter, { isResumed: false });
    });
    this.#sayChecking();
    await backlog.whenKnown();
    await nextTask();
    if (backlog.lack !== 'failed' || !isLast()) return;
    isRefused = true;
    this.count++;
    root.marks.submitted();
    this.#requestAgain(submitter, { isResumed: true });
  }

  /**
   * Only one save runs at a time. The user does not know of an autosave, so the submit waits for it and is not dropped.
   */
  async #attemptAfterAutosave(submitter: HTMLElement | null): Promise<void> {
    const form = this.#form;
    const attempt = (this.#waiting = { version: form.values.version });
    while (this.#waiting === attempt && form.saves.isOpen) await form.nextFlush();
    await nextTask();
    if (this.#waiting === attempt) this.#requestAgain(submitter, { isResumed: false });
  }

  #sayChecking(): void {
    const { view, scope } = this.#form;
    view.announcer.say(this, { text: phrase('_checking', languageOf(scope)), isError: false, near: scope });
  }

  #requestAgain(submitter: HTMLElement | null, { isResumed }: { isResumed: boolean }): void {
    const { owner } = this.#form;
    this.#isResuming = isResumed;
    if (owner.formElement) requestSubmit(owner.formElement, owner.usable(submitter));
    this.#isResuming = false;
  }

  /** An edit ends the attempt that waits, as the user did not ask to send what has been typed since. */
  edited(): void {
    if (this.#waiting?.version !== this.#form.values.version) this.cancel();
  }

  /** Gives up the attempt that waits, if there is one. */
  cancel(): void {
    if (!this.#waiting) return;
    this.#waiting = undefined;
    this.#form.view.announcer.withdraw(this);
    this.#form.schedule();
  }
}

export function formAt(target: EventTarget | null | undefined): Form | undefined {
  flushConnections();
  const form = isForm(target) ? formsByOwner.get(target) : undefined;
  if (form?.isConnected) form.owner.scan(false);
  return form;
}

export function onSubmit(event: Event): void {
  const form = formAt(event.target);
  if (!form) return;
  const skipsChecks =
    !!(event as SubmitEvent).submitter?.hasAttribute('formnovalidate') ||
    (!form.host && member(event.target as HTMLFormElement, 'noValidate'));
  attemptOrStop(form, event as SubmitEvent, skipsChecks ? 'unchecked' : 'checked');
}

function attemptOrStop(form: Form, event: SubmitEvent, turn: Turn): void {
  finishEdit();
  let passes = false;
  try {
    passes = form.submits.attempt(event, turn);
  } finally {
    // The event is also stopped if something threw, as the browser's own checks are off.
    if (!passes) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  }
}

/** A plain form that the browser blocks fires no `submit`, so its attempts are known by their click or Enter. */
export function onPossibleAttempt(event: Event): void {
  const isClick = event.type === 'click';
  if (!isClick && (event as KeyboardEvent).key !== 'Enter') return;
  const selector = isClick ? 'button,input[type=submit],input[type=image]' : 'input';
  const source = closest(event.target as Node, selector) as HTMLInputElement | null;
  const submits = source && !/^(button|reset)$/.test(source.type) && !source.formNoValidate;
  const form = submits ? formAt(source.form) : undefined;
  if (!form || form.host) return;
  form.submits.passesPending = true;
  form.submits.begin();
  form.update();
  setTimeout(() => {
    form.submits.passesPending = false;
    for (const field of form.all) if (field.verdict.isPending) field.reread();
  });
}
