/**
 * A form either works or waits. While it waits for a part, it leaves the page as it is, and notes what the app calls and
 * what the user does. Then it plays all that in order, and so ends as if it had never waited.
 */
import { same } from '../core/data.js';
import { report } from '../core/errors.js';
import { ensure, isEmpty } from '../core/objects.js';
import { contains, hasFocus, invoke, rootOf } from '../dom/nodes.js';
import { afterScripts, nextTask, wasUsed } from '../dom/page-load.js';
import { controlElementOf, findEarlyEdits, setState, type StateChanges, statefulIn, stateOf } from './control-state.js';
import { controlOf } from './control.js';
import type { Form } from './form.js';
import { isWriting } from './group.js';
import { call } from './hooks.js';
import { controlAt } from './input.js';

/** Why a form waits: a part is on its way, or could not be had. */
export type Lack = 'coming' | 'failed' | undefined;

/** A call of the app's, a press of a button, or the end of a batch. */
interface Call {
  work: () => void;
  /** The call was made in a listener of the user's own event. */
  isForUser?: boolean | undefined;
}

export interface Edit {
  changes: StateChanges;
  /** The controls that the user has changed. The other `changes` are a script's. */
  edited: Set<HTMLElement>;
}

export class Backlog {
  /** Set while the form waits. */
  lack: Lack;
  /** Set only while the backlog is played: whether the user caused the present step. */
  isPlayingUser: boolean | undefined;
  /** The user had begun to use the form when its last wait ended. */
  wasUsed = false;
  readonly #form: Form;
  #steps: (Call | Edit)[] = [];
  /** What each control held at the last look. */
  readonly #seen = new Map<HTMLElement, unknown>();
  /** The edit that further keys in the same control are added to. */
  #openEdit: Edit | undefined;
  /**
   * What the user entered before the form started. On a fast connection the page's scripts would have run before that,
   * so this edit is played after their first calls.
   */
  #earlyEdit: Edit | undefined;
  #hasBegun = false;
  #awaitsScripts = false;
  /** The user's last submit or press, until an edit follows it. */
  #lastAction: Call | undefined;
  /** The user is in a control, and stays there whatever is played. */
  #keepsFocus = false;

  constructor(form: Form) {
    this.#form = form;
  }

  get #isPlaying(): boolean {
    return this.isPlayingUser !== undefined;
  }

  /** What has the focus, if that is in the form. */
  get focused(): HTMLElement | undefined {
    const { scope, markup } = this.#form;
    const focused = rootOf(scope).activeElement as HTMLElement | null;
    return markup.trees.some((tree) => contains(tree, focused)) ? focused! : undefined;
  }

  // Waiting.

  /** Starts to wait if the form lacks something. Returns whether it waits. With `retries`, a part that failed is fetched again. */
  review(retries = false): boolean {
    const form = this.#form;
    if (!this.#hasBegun && form.markup.trees.length) this.#begin();
    const lack = call('lacks', form, retries);
    const waits = lack ?? this.lack;
    if (this.#isPlaying || !waits) return false;
    this.lack = lack ?? 'coming';
    this.#noteChanges();
    for (const tree of form.markup.trees)
      for (const type of ['input', 'change', 'mousedown', 'keyup'])
        invoke(tree, 'addEventListener', type, this.#onEvent, true);
    return true;
  }

  #begin(): void {
    const form = this.#form;
    const early = findEarlyEdits(form.markup.trees);
    const focused = this.focused;
    this.#hasBegun = true;
    this.#keepsFocus = early.edited.size > 0 || (!!focused && wasUsed(focused) && !focused.autofocus);
    if (!this.#keepsFocus) return;
    this.#earlyEdit = early;
    this.#awaitsScripts = true;
    this.lack ??= 'coming';
    this.#stopAwaitingScripts(afterScripts());
  }

  /** Ends the wait for the page's scripts, a task after `when`. */
  #stopAwaitingScripts(when: Promise<void>): void {
    this.#form.waitFor(when.then(nextTask).then(() => (this.#awaitsScripts = false)));
  }

  #addEarlyEdit(): void {
    if (this.#earlyEdit) this.#add(this.#earlyEdit);
    this.#earlyEdit = undefined;
  }

  #add(step: Call | Edit): void {
    this.#steps.push(step);
    this.#openEdit = undefined;
    this.#form.schedule();
  }

  /** Notes how the controls have changed since the last look. */
  #noteChanges(edited?: HTMLElement): void {
    const changes: StateChanges = new Map();
    for (const element of this.#form.markup.trees.flatMap(statefulIn)) {
      const after = stateOf(element);
      const before = ensure(this.#seen, element, () => after);
      // A kit's control takes up the value of its markup some time after it has rendered. That is no change.
      const isSettling = isEmpty(before) && element.localName.includes('-');
      if (element === edited || !(isSettling || same(before, after))) changes.set(element, { before, after });
      this.#seen.set(element, after);
    }
    if (!changes.size && !edited) return;
    const open = this.#openEdit;
    // Keys in one control make one edit, or a server would be asked about each letter.
    const continuesOpen = open && (!open.edited.size || open.edited.has(edited!));
    const edit = continuesOpen ? open : { changes, edited: new Set<HTMLElement>() };
    if (edit !== open) this.#add(edit);
    for (const [element, change] of changes) ensure(edit.changes, element, () => change).after = change.after;
    if (edited) edit.edited.add(edited);
    this.#openEdit = edit;
  }

  readonly #onEvent = ({ type, target, isTrusted }: Event): void => {
    if (!this.lack || isWriting()) return;
    this.#keepsFocus ||= isTrusted;
    // The browser's own `change` always follows an `input`, so it adds nothing. A half-typed date fires neither.
    const isHalfTyped = type === 'keyup' && (target as Partial<HTMLInputElement>).validity?.badInput;
    const isEdit = type === 'input' || (type === 'change' && !isTrusted) || isHalfTyped;
    if (!isEdit) return;
    this.#userGoesOn();
    this.#noteChanges(target as HTMLElement);
  };

  #userGoesOn(): void {
    this.#addEarlyEdit();
    this.#lastAction = undefined;
    this.#form.submits.cancel();
    if (this.#awaitsScripts) this.#stopAwaitingScripts(Promise.resolve());
  }

  /** If the form waits, keeps `work` for later and returns `true`. */
  defers(work: () => void): boolean {
    if (!this.review()) return false;
    const { event } = window;
    this.#add({ work, isForUser: event?.isTrusted && /^(click|keydown|pointerup|change)$/.test(event.type) });
    return true;
  }

  /** Does `work` now, or once the form works. */
  run(work: () => void): void {
    if (!this.defers(work)) work();
  }

  /**
   * For a form that waits: notes the user's submit or press at `source`. The returned function tells whether that is
   * still the last thing that the user did.
   */
  addAction(source: HTMLElement | null, work: () => void): () => boolean {
    const action: Call = {
      isForUser: true,
      work: () => {
        // While the form waited, a wizard showed all its steps. The step that the user acted in must be the open one.
        if (source) call('reveal', this.#form, source);
        work();
      },
    };
    this.#userGoesOn();
    this.#noteChanges();
    this.#add((this.#lastAction = action));
    return () => this.#lastAction === action;
  }

  /** Notes that a batch would have run here, so that playing runs one too. */
  endBatch(): void {
    const last = this.#steps.at(-1);
    if (!last || ('work' in last && last !== this.#batch)) this.#steps.push(this.#batch);
  }

  readonly #batch: Call = { work: () => this.#form.flush() };

  /** Resolves when the form works, or when a part has failed. */
  async whenKnown(): Promise<void> {
    while (this.lack === 'coming') await this.#form.nextFlush();
  }

  // Playing.

  /** Ends the wait if the form has its parts. With `isAsked`, the app needs an answer now, so its scripts are not waited for. */
  resume({ isAsked, retries }: { isAsked: boolean; retries: boolean }): void {
    this.review(retries);
    const hasParts = !call('lacks', this.#form, false);
    if (hasParts && isAsked) this.#awaitsScripts = false;
    if (!this.#awaitsScripts) this.#addEarlyEdit();
    // A form that has left the page plays nothing, as it may share its model with the form that took its place.
    if (hasParts && !this.#awaitsScripts && (isAsked || this.#form.isConnected)) this.#play();
  }

  #play(): void {
    const form = this.#form;
    const steps = this.#steps.splice(0);
    const focused = this.#keepsFocus && !this.#lastAction ? this.focused : undefined;
    const edits = steps.filter((step) => 'changes' in step);
    const lastEdits = new Map<HTMLElement, Edit>();
    call('willPlay', form, edits);
    for (const edit of edits)
      for (const [element, { before }] of edit.changes) {
        if (!lastEdits.has(element)) setState(element, before, { isFinal: false });
        lastEdits.set(element, edit);
      }
    this.wasUsed = this.#keepsFocus;
    this.lack = undefined;
    this.#openEdit = undefined;
    this.isPlayingUser = false;
    this.#keepsFocus = false;
    this.#seen.clear();
    form.root.recheck();
    for (const step of [...steps, this.#batch]) {
      // One call that throws must not cost the user the edits after it.
      try {
        if ('changes' in step) this.#playEdit(step, lastEdits);
        else this.#playCall(step);
      } catch (error) {
        report('A deferred call failed.', error);
      }
    }
    this.isPlayingUser = undefined;
    if (!focused?.isConnected) return;
    call('reveal', form, focused);
    focused.focus({ preventScroll: true });
  }

  #playCall(step: Call): void {
    this.isPlayingUser ||= !!step.isForUser;
    step.work();
    if (step === this.#batch) this.isPlayingUser = false;
  }

  #playEdit(edit: Edit, lastEdits: ReadonlyMap<HTMLElement, Edit>): void {
    const form = this.#form;
    /**
     * The controls that the form has written to since the user did. Their listeners last heard our value, so they are
     * told again.
     */
    const overwritten = new Set<HTMLElement>();
    this.#playCall(this.#batch);
    for (const [element, { before }] of edit.changes)
      if (!same(stateOf(element), before)) overwritten.add(controlElementOf(element));
    for (const [element, { after }] of edit.changes) {
      const control = controlOf(controlElementOf(element));
      setState(element, after, { isFinal: lastEdits.get(element) === edit });
      control?.field.form.noteEdit(control.field, false);
    }
    for (const element of edit.edited) {
      const control = controlAt(element);
      if (control?.field.form !== form) continue;
      control.box.marks.edited();
      if (overwritten.has(control.element)) control.tell();
      if (!hasFocus(control.element)) control.box.marks.setTouched(true);
    }
  }
}
