import { quote, report } from '../../core/errors.js';
import { phrase } from '../../core/messages.js';
import { NONE } from '../../core/objects.js';
import { hasFocus, languageOf } from '../../dom/nodes.js';
import { hasPage, haveScriptsRun } from '../../dom/page-load.js';
import {
  type Connectable,
  decide,
  featureNamed,
  type Field,
  findFormFor,
  flushConnections,
  type Form,
  isEditing,
  requestVerdicts,
  showProblems,
} from '../../kernel/index.js';
import type { DraftFeature } from '../draft/index.js';
import {
  AWAY,
  fieldsIn,
  focusStep,
  isSkipped,
  labelOfStep,
  nameOfStep,
  placeInWords,
  setAway,
  stepsIn,
} from './step-markup.js';

export interface StepState {
  element: HTMLElement;
  /** Its `data-vf-step`, `name` or `id`. */
  name: string;
  /** Its `aria-label`, or its first legend or heading. */
  label: string;
  current: boolean;
  skipped: boolean;
  /** None of its fields is invalid or pending. */
  valid: boolean;
}

export interface StepChange {
  /** The index of the step that is about to show. */
  step: number;
  /** That of the former one, or -1 at the start. */
  from: number;
  /** As they will be. */
  steps: StepState[];
}

/** Who asks for a step: the user or the app, a page that is only starting, or an error that has to be seen. */
type Cause = 'asked' | 'start' | 'forced';

export const stepsByForm = new WeakMap<Form, Steps>();

const hasFailed = ({ verdict }: Field): boolean => verdict.failures.length > 0;

/** Which step of one `<v-steps>` shows, and the ways to another. */
export class Steps implements Connectable {
  readonly #element: HTMLElement;
  #form: Form | undefined;
  #current: HTMLElement | undefined;
  /** The index of the current step, which still tells where it was once it has gone. */
  #index = 0;
  /** What was assigned to `step`, until a batch has taken it up. */
  #wanted: { step: unknown; cause: Cause } | undefined;
  /** `step` names no step, so all of them show. */
  #isLost = false;
  #hasStarted = false;
  #isTelling = false;
  /** The move that waits for its checks. A newer one takes its place. */
  #move: object | undefined;
  /** The count of the user's edits when the server's errors came. */
  #editsAtErrors = 0;
  readonly #visited = new WeakSet<HTMLElement>();
  readonly #observer = new MutationObserver(() => this.#form?.schedule());

  constructor(element: HTMLElement) {
    this.#element = element;
  }

  connect(): void {
    const found = findFormFor(this.#element, this);
    const form = found?.host && found;
    if (this.#form && stepsByForm.get(this.#form) === this) stepsByForm.delete(this.#form);
    this.#form = form;
    this.#observer.disconnect();
    // A task later, as the form may yet be defined, and the app may yet draw the steps.
    setTimeout(() => hasPage() && this.#element.isConnected && this.#checkMarkup());
    if (!form) return;
    stepsByForm.set(form, this);
    form.schedule();
  }

  #report(cause: string): void {
    report(`<${this.#element.localName}>: ${cause}`);
  }

  #checkMarkup(): void {
    if (!this.#form) this.#report('it is in no <v-form>, so it hides nothing.');
    else if (!this.#all.length)
      this.#report('it has no steps. Give it <fieldset> or <section> children, or children with data-vf-step.');
  }

  get #all(): HTMLElement[] {
    return stepsIn(this.#element);
  }

  /** The nearest step on that side of the current one, past those that are skipped. */
  #beside(side: 'after' | 'before'): HTMLElement | undefined {
    const isOpen = (step: HTMLElement): boolean => !isSkipped(step);
    const all = this.#all;
    return side === 'after' ? all.slice(this.#index + 1).find(isOpen) : all.slice(0, this.#index).findLast(isOpen);
  }

  /** For a caller that cannot wait for the batch. */
  #catchUp(): void {
    flushConnections();
    this.#form?.render();
    this.follow();
  }

  get index(): number {
    this.#catchUp();
    return this.#index;
  }

  get states(): StepState[] {
    this.#catchUp();
    return this.#statesWith(this.#current);
  }

  get hasNext(): boolean {
    this.#catchUp();
    return !!this.#current && !this.#isLost && !!this.#beside('after');
  }

  #statesWith(current: HTMLElement | undefined): StepState[] {
    return this.#all.map((element) => ({
      element,
      name: nameOfStep(element),
      label: labelOfStep(element),
      current: element === current,
      skipped: isSkipped(element),
      valid:
        !!this.#form && !fieldsIn(element, this.#form).some((field) => hasFailed(field) || field.verdict.isPending),
    }));
  }

  want(step: unknown, cause: Cause = this.#hasStarted ? 'asked' : 'start'): void {
    this.#wanted = { step: step ?? 0, cause };
    this.#form?.schedule();
  }

  /** Takes in the steps as they are now, and what was assigned. */
  follow(): void {
    const [form, all, wanted] = [this.#form, this.#all, this.#wanted];
    if (!form || form.isRunning || form.backlog.lack || this.#isTelling) return;
    const at = all.indexOf(this.#current!);
    if (at >= 0) this.#index = at;
    if (at < 0 || isSkipped(all[at]!)) {
      const heir = all.slice(this.#index).find((step) => !isSkipped(step)) ?? this.#beside('before');
      if (heir) this.#show(heir, 'forced');
    }
    this.#draw();
    if (!this.#current || !haveScriptsRun()) return;
    if (!this.#hasStarted) {
      this.#hasStarted = true;
      this.#tell(this.#current, -1, false);
    }
    if (!wanted || wanted !== this.#wanted) return;
    this.#wanted = undefined;
    this.#open(wanted.step, wanted.cause);
  }

  #open(given: unknown, cause: Cause): void {
    const [all, text] = [this.#all, String(given).trim()];
    const target = all.find((step) => text && nameOfStep(step) === text) ?? all[/^\d+$/.test(text) ? +text : -1];
    this.#isLost = !target;
    this.#move = undefined;
    this.#draw();
    if (target) this.#form!.waitFor(this.#goTo(target, cause));
    else
      this.#report(`step=${quote(given)} is no step's name, nor a number from 0 to ${all.length - 1}. All steps show.`);
  }

  #draw(): void {
    this.#observer.observe(this.#element, { childList: true });
    for (const step of this.#all) {
      setAway(step, step !== this.#current && !!this.#current && !this.#isLost);
      this.#observer.observe(step, { attributeFilter: ['hidden', 'style', AWAY] });
    }
    this.#observer.takeRecords();
  }

  /** Returns `false` if a listener cancelled the event. */
  #tell(step: HTMLElement, from: number, cancelable: boolean): boolean {
    const detail: StepChange = { step: this.#all.indexOf(step), from, steps: this.#statesWith(step) };
    this.#isTelling = true;
    const goesOn = this.#element.dispatchEvent(new CustomEvent('step-change', { detail, bubbles: true, cancelable }));
    this.#isTelling = false;
    return goesOn;
  }

  /** Returns whether the step shows now. */
  #show(step: HTMLElement, cause: Cause): boolean {
    const form = this.#form!;
    if (step === this.#current) return true;
    if (this.#hasStarted && !this.#tell(step, this.#index, cause === 'asked')) return false;
    const takesFocus = cause === 'asked' || (!!this.#current && hasFocus(this.#current));
    this.#current = step;
    this.#index = this.#all.indexOf(step);
    this.#move = undefined;
    this.#draw();
    // A submit has also marked the fields of a step that was skipped then.
    if (cause === 'asked' && form.submits.count && !this.#visited.has(step))
      for (const field of fieldsIn(step, form))
        if (!field.verdict.hasServerErrors && !field.marks.isDirty) field.marks.clear();
    this.#visited.add(step);
    form.submits.cancel();
    featureNamed<DraftFeature>('draft')?.noteStep(form, this.#index);
    if (takesFocus) this.#enter(step);
    return true;
  }

  #enter(step: HTMLElement): void {
    const { announcer } = this.#form!.view;
    const open = this.#all.filter((each) => !isSkipped(each));
    focusStep(step);
    announcer.withdrawAll();
    announcer.say(this, { text: placeInWords(step, open), isError: false, near: step });
  }

  /** Waits for the checks of these steps. Gives the first that fails, or `null`, or else `undefined` if the move is off. */
  async #firstFailing(steps: readonly HTMLElement[]): Promise<HTMLElement | null | undefined> {
    const form = this.#form!;
    const { announcer } = form.view;
    const [move, edits] = [(this.#move = {}), form.values.userEdits];
    // As with a submit, the user did not ask to go on with what has been typed since.
    const isOn = (): boolean => move === this.#move && edits === form.values.userEdits && form === this.#form;
    let failing = null;
    for (const step of steps) {
      const fields = isSkipped(step) ? NONE : fieldsIn(step, form);
      requestVerdicts(form, fields, true);
      if (!decide(form, fields))
        announcer.say(move, { text: phrase('_checking', languageOf(step)), isError: false, near: step });
      while (isOn() && !decide(form, fields)) await form.nextFlush();
      announcer.withdraw(move);
      if (!isOn()) return undefined;
      if (!isSkipped(step) && fieldsIn(step, form).some(hasFailed)) failing = step;
      if (failing) break;
    }
    // What follows in the same turn may still call the move off, as when a form plays the edits that it has waited with.
    await Promise.resolve();
    return isOn() ? failing : undefined;
  }

  #showErrors(step: HTMLElement): void {
    const form = this.#form!;
    const fields = fieldsIn(step, form);
    form.change(() => fields.forEach((field) => field.marks.revealed()));
    showProblems(form, { only: new Set(fields) });
  }

  /** As far towards `target` as the steps before it let one. */
  async #goTo(target: HTMLElement, cause: Cause): Promise<void> {
    const [all, from] = [this.#all, this.#current];
    const at = all.indexOf(target);
    const failing = at > this.#index ? await this.#firstFailing(all.slice(0, at)) : null;
    const reached =
      failing ?? all.slice(at).find((step) => !isSkipped(step)) ?? all.findLast((step) => !isSkipped(step));
    if (failing === undefined || !reached) return;
    if (!this.#show(reached, cause)) return;
    // A router has to learn that it was refused.
    if (reached === from && reached !== target) this.#tell(reached, this.#index, false);
    if (failing && cause === 'asked') this.#showErrors(failing);
  }

  next(): Promise<boolean> {
    const moved = this.hasNext ? this.#next(this.#form!, this.#current!) : Promise.resolve(false);
    this.#form?.waitFor(moved);
    return moved;
  }

  async #next(form: Form, step: HTMLElement): Promise<boolean> {
    // The cause of a server's error may lie in another field, and only a submit can ask again.
    if (form.values.userEdits !== this.#editsAtErrors)
      for (const field of fieldsIn(step, form)) field.verdict.clearServerErrors();
    const failing = await this.#firstFailing([step]);
    const after = this.#beside('after');
    if (failing) this.#showErrors(failing);
    return failing === null && !!after && this.#show(after, 'asked');
  }

  back(): boolean {
    this.#catchUp();
    const before = this.#current && !this.#isLost && this.#beside('before');
    return !!before && this.#show(before, 'asked');
  }

  /** Opens the step that has this element. */
  reveal(element: HTMLElement): void {
    const step = this.#all.find((each) => each.contains(element) && !isSkipped(each));
    if (!step || this.#isLost) return;
    // A draft or the address may have asked for another step, which would take the user away from this one.
    if (this.#wanted?.cause === 'start') this.#wanted = undefined;
    this.#move = undefined;
    this.#show(step, 'forced');
  }

  /** Opens the first step that has such a field. */
  revealFirst(test: (field: Field) => boolean = hasFailed): void {
    const step = this.#all.find((each) => !isSkipped(each) && fieldsIn(each, this.#form!).some(test));
    if (step) this.reveal(step);
  }

  serverErrorsCame(): void {
    this.#editsAtErrors = this.#form!.values.userEdits;
    if (!isEditing(this.#form!) && !this.#form!.saves.isAutosaving)
      this.revealFirst((field) => field.verdict.hasServerErrors);
  }
}
