/** `<v-form autosave>`: after an edit and a pause, a valid form fires `valid-submit` by itself. */
import { same } from '../../core/data.js';
import { readAutosave } from '../../core/markup.js';
import { snapshot } from '../../core/tree.js';
import type { Values } from '../../core/types.js';
import { listen, windowOf } from '../../dom/nodes.js';
import {
  decide,
  type Feature,
  type Form,
  MODIFIED,
  requestVerdicts,
  resultOf,
  type SaveOutcome,
} from '../../kernel/index.js';

const FIRST_RETRY = 2000;
const LAST_RETRY = 60_000;

class Autosave {
  readonly #form: Form;
  /** The version of the values when they last changed. */
  #version: number | undefined;
  /** The count of the user's edits then. */
  #edits = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** The pause is over. The save starts once the checks have answered and the last save has ended. */
  #isDue = false;
  /** The values that were last sent, while there is no point in sending them again. */
  #tried: Values | undefined;
  /** How many saves in a row have failed. */
  #failures = 0;

  constructor(form: Form, signal: AbortSignal) {
    const view = windowOf(form.scope);
    this.#form = form;
    listen(view, 'online', () => this.#failures && this.#saveNow(), signal);
    listen(view, 'pagehide', () => this.#saveIfWaiting(), signal);
    listen(view.document, 'visibilitychange', () => this.#isHidden && this.#saveIfWaiting(), signal);
    signal.addEventListener('abort', () => clearTimeout(this.#timer));
  }

  get #isHidden(): boolean {
    return this.#form.scope.ownerDocument.visibilityState === 'hidden';
  }

  #saveAfter(pause: number): void {
    clearTimeout(this.#timer);
    this.#isDue = false;
    this.#timer = setTimeout(() => this.#saveNow(), pause);
  }

  #saveIfWaiting(): void {
    this.#form.flush();
    if (this.#timer) this.#saveNow();
  }

  #saveNow(): void {
    const form = this.#form;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    form.render({ thorough: true });
    this.#isDue = this.#hasNews;
    if (this.#isDue) requestVerdicts(form, form.all, true);
    this.#saveIfDue();
  }

  get #hasNews(): boolean {
    const { host, state, values, record, isActive } = this.#form;
    const isOn = isActive && readAutosave(host!.autosave) !== undefined;
    // A save that failed may have been stored all the same, so taking its edits back is news too.
    const differs = !!(state.bits & MODIFIED) || (this.#failures > 0 && !!record.sent);
    return isOn && differs && !same(values.stored.root, this.#tried);
  }

  #saveIfDue(): void {
    const form = this.#form;
    if (!this.#isDue || form.saves.isOpen || form.backlog.lack || !decide(form, form.all)) return;
    this.#isDue = false;
    // A server's errors stay until it answers again, as the edit of another field may have mended them.
    const isValid = form.all.every(({ verdict }) => verdict.failures.every(({ key }) => key === 'server'));
    if (!isValid || !this.#hasNews) return;
    form.saves.start(resultOf(form, form.all).values);
  }

  flushed(): void {
    const { values, host } = this.#form;
    const pause = readAutosave(host!.autosave);
    if (pause === undefined || values.version === this.#version) return this.#saveIfDue();
    this.#version = values.version;
    // A hidden page may never get to run a timer.
    if (this.#isHidden) this.#saveNow();
    // What a save's answer brings must not put off the edits that have waited for it.
    else if (!this.#isDue || this.#edits !== values.userEdits) this.#saveAfter(pause);
    else this.#saveIfDue();
    this.#edits = values.userEdits;
  }

  ended(outcome: SaveOutcome): void {
    const form = this.#form;
    this.#failures = outcome === 'failed' ? this.#failures + 1 : 0;
    if (outcome === 'saved')
      form.change(() => {
        form.serverErrors.set(undefined);
        form.record.markSaved();
      });
    // Nobody is looking at the answer, and the user has to learn that nothing is known to be saved.
    if (outcome === 'redirected') form.saves.showFailure();
    if (outcome === 'saved' || outcome === 'failed') this.#tried = undefined;
    if (outcome === 'failed' && !this.#timer && !this.#isDue)
      this.#saveAfter(Math.min(FIRST_RETRY * 2 ** (this.#failures - 1), LAST_RETRY));
  }

  submitted(): void {
    this.#tried = snapshot(this.#form.values.stored.root);
  }
}

const autosaves = new WeakMap<Form, Autosave>();

export const autosave: Feature = {
  name: 'autosave',

  connect(form, signal) {
    if (form.host) autosaves.set(form, new Autosave(form, signal));
  },

  flushed: (form) => autosaves.get(form)?.flushed(),

  submitted(form, outcome) {
    if (outcome === 'passed' && readAutosave(form.host?.autosave) !== undefined) autosaves.get(form)?.submitted();
  },

  /** In a form that saves itself, the user's own submit is a save like any other. */
  saveEnded(form, outcome) {
    if (readAutosave(form.host?.autosave) !== undefined) autosaves.get(form)?.ended(outcome);
  },
};
