import { htmlFailures } from '../core/constraints.js';
import { same } from '../core/data.js';
import { judgeInOrder, unchecked } from '../core/failures.js';
import { conversionOf, isList, isToggle } from '../core/field-value.js';
import { displayName, distinct, messageOf, resolveMessage } from '../core/messages.js';
import { compact, firstOf, isArray, joined, NONE } from '../core/objects.js';
import type { Failure } from '../core/types.js';
import type { Control } from './control.js';
import type { Field } from './field.js';
import { INVALID, PENDING, VALID } from './flags.js';
import { controlsFit } from './group.js';
import { call } from './hooks.js';
import { withoutEcho } from './subject.js';

/** What the `rules` feature gives to a field that has rules or warnings. */
export interface Runner {
  readonly isRequired: boolean;
  readonly isPending: boolean;
  /** A check that could make the field invalid is out, or has yet to start. */
  readonly isUnanswered: boolean;
  /** What is wrong with the rules themselves. */
  readonly mistake: string | undefined;
  /** Runs the quick rules, and adds the answer of the slow ones if it is in. The slow ones wait while `othersFail`. */
  errors(othersFail: boolean): readonly Failure[];
  warnings(othersFail: boolean): readonly Failure[];
  /** Starts the slow rules that wait, after `delay` ms. */
  start(delay: number): void;
  /** Forgets that a check threw or timed out, so that it is made again. */
  retry(): void;
  /** Calls off the checks that are under way. With `keepsAnswers`, an answer that is in still counts later. */
  stop(keepsAnswers: boolean): void;
}

function limitsTicks(box: Control): boolean {
  return (box.attribute('minlength') ?? box.attribute('maxlength')) !== null;
}

/** Whether one field is valid, and why not. It tells the browser too. */
export class FieldVerdict {
  /** `VALID`, `INVALID`, `PENDING`, or 0 while there is no verdict. */
  status = 0;
  failures: readonly Failure[] = NONE;
  warnings: readonly Failure[] = NONE;
  /** The server errors that the field shows just now. The form's `serverErrors` sets this. */
  serverErrors: readonly Failure[] = NONE;
  /** A feature's check has yet to answer. */
  isWaiting = false;
  /** A control is rendering, and the former verdict stands until it has. */
  isBusy = false;
  runner: Runner | undefined;
  readonly #field: Field;
  /** For the first box of a list: what is wrong with the list as a whole. */
  #listFailures: readonly Failure[] = NONE;
  /** The field is a group of boxes or radios that any one tick makes valid. */
  #needsOneTick = false;
  #isRequiredByFeature = false;

  constructor(field: Field) {
    this.#field = field;
  }

  /** By a rule or a schema, of which the browser knows nothing. */
  get isRequiredByCheck(): boolean {
    return this.#isRequiredByFeature || !!this.runner?.isRequired;
  }

  /** By an attribute, a rule or a schema. */
  get isRequired(): boolean {
    const { reading, visible, boxes } = this.#field;
    if (reading.disabled) return false;
    return (
      this.isRequiredByCheck ||
      visible.some((control) => control.attribute('required') !== null) ||
      boxes.some((box) => box.verdict.isRequired)
    );
  }

  get isPending(): boolean {
    return this.status === PENDING;
  }

  /** A check is out that could still make the field invalid. */
  get isUndecided(): boolean {
    return (
      this.isPending ||
      this.isBusy ||
      this.isWaiting ||
      !!this.runner?.isUnanswered ||
      this.#field.boxes.some((box) => box.verdict.isUndecided)
    );
  }

  /** On the field or on one of its boxes. */
  get hasServerErrors(): boolean {
    return this.serverErrors.length > 0 || this.#field.boxes.some((box) => box.verdict.hasServerErrors);
  }

  /** Those of the boxes too. */
  clearServerErrors(): void {
    const field = this.#field;
    for (const each of [field, ...field.boxes]) field.form.serverErrors.clear(each);
  }

  /** For a feature's `check` hook: makes the field pending. The feature calls `recheck` when it has its answer. */
  waitForAnswer(): void {
    this.isWaiting = true;
  }

  /** For a feature's `check` hook: makes the field `$required`. */
  require(): void {
    this.#isRequiredByFeature = true;
  }

  /** Keeps a submit waiting until the field is next checked. */
  waitForControl(): void {
    this.isBusy = true;
  }

  markupChanged(): void {
    const { visible } = this.#field;
    this.#needsOneTick =
      visible.length > 1 && visible.every((box) => isToggle(box) && box.type === visible[0]!.type && !limitsTicks(box));
  }

  /** The field has left the form, and nobody must wait for it. */
  drop(): void {
    this.runner?.stop(true);
    if (this.isPending) this.status = 0;
    this.isBusy = this.isWaiting = false;
  }

  /** For the root of a form that waits for a part: it is pending, or fails if the part could not be had. */
  checkWaiting(): void {
    const { form } = this.#field;
    const hasFailed = form.backlog.lack === 'failed';
    this.isWaiting = !hasFailed;
    this.failures = this.withMessages(joined(this.serverErrors, hasFailed ? [unchecked('feature')] : NONE));
    this.status = this.failures.length ? INVALID : PENDING;
    form.unrendered.add(this.#field);
  }

  /** Checks the field at once, so that the next line of a script that has set `control` finds native validity right. */
  checkAfterSet(control: Control): void {
    const field = this.#field;
    const { form, controls } = field;
    if (form.reset.isUnderWay && !form.reset.isOver) return;
    // "Select all" sets each box of a name in turn. Reading all the boxes for each of them would take quadratic time.
    const isPlain = !this.runner && !conversionOf([controls[0]!, control]) && !this.hasServerErrors;
    const isSurelyValid =
      isPlain &&
      this.#needsOneTick &&
      this.status === VALID &&
      !control.pageMessage &&
      controls.some((box) => box.checked && !box.disabled);
    if (isSurelyValid) control.setGroupAnswered(true);
    else form.checkNow(isPlain ? control.box : field);
  }

  /** Judges the last reading, and tells the browser. */
  check(): void {
    const field = this.#field;
    const { form, value, boxes } = field;
    if (value.needsReading) value.read();
    form.stale.delete(field);
    form.unrendered.add(field);
    this.isBusy = !!call('isBusy', field);
    if (this.isBusy) return;
    const before = this.failures;
    this.failures = this.warnings = NONE;
    this.isWaiting = this.#isRequiredByFeature = value.isSettling = false;
    if (form.isActive && !value.reading.disabled) this.#judge();
    else this.runner?.stop(false);
    if (boxes.length) this.#joinBoxes();
    let isPending = this.isWaiting || !!this.runner?.isPending || boxes.some((box) => box.verdict.isPending);
    if (field.marks.isComposing) {
      // Half-composed text earns no new error, and no pass either.
      isPending ||= this.failures.length > 0;
      this.failures = this.failures.filter(({ key }) => before.some((failure) => failure.key === key));
    }
    this.status = this.failures.length ? INVALID : isPending ? PENDING : form.isActive ? VALID : 0;
    if (!field.isReadOnly && !boxes.length) this.#tellBrowser();
    field.whole?.recheck();
  }

  #judge(): void {
    const field = this.#field;
    const { form, controls, wrappers } = field;
    const checksControls = controls.length > 0 && !field.isReadOnly && !field.boxes.length;
    const found = checksControls ? htmlFailures(field.whole ? '' : field.name, controls) : [];
    for (const failure of found) failure.hint &&= withoutEcho(field, 'title', failure.hint);
    if (field.value.isUnshown) this.#judgeUnshown(found);
    call('check', field, found);
    // As in a browser, what the server or `setCustomValidity` has said comes before any other message.
    let first = this.serverErrors;
    const mayHaveMessage = checksControls ? joined<{ pageMessage: string }>(controls, wrappers) : NONE;
    for (const { pageMessage } of field === form.root ? form.fieldlessWrappers : mayHaveMessage)
      if (pageMessage) first = [...first, { key: 'custom', literal: pageMessage }];
    let runner: Runner | undefined;
    const failures = judgeInOrder(found, () => {
      runner = call('runner', field) ?? undefined;
      return runner?.errors(found.length + first.length > 0) ?? NONE;
    });
    if (!runner) this.runner?.stop(false);
    this.runner = runner;
    this.failures = joined(this.withMessages(joined(first, failures)), this.#listFailures);
    if (runner) this.warnings = this.withMessages(runner.warnings(this.failures.length > 0));
  }

  /** The app has given a value that the controls do not show. */
  #judgeUnshown(found: Failure[]): void {
    const field = this.#field;
    const { stored, reading } = field.value;
    // The server would refuse a value that no option has. But a list's boxes may only be filtered for the moment,
    // so a list passes once the user has made a choice in it.
    const isChosenList = field.marks.isDirty && isArray(reading.withDisabled);
    if (!isChosenList && field.visible.every((control) => control.choices)) found.push({ key: 'unexpected' });
    if (!controlsFit(field, stored)) field.explain((texts) => texts.unshownValue(stored));
  }

  /** Hands the list's own failures to its first box to show, and then takes the failures of all boxes for its own. */
  #joinBoxes(): void {
    const { boxes } = this.#field;
    const first = boxes.find(({ reading }) => !reading.disabled);
    for (const box of boxes) {
      const failures = box === first ? this.failures : NONE;
      if (same(failures.map(messageOf), box.verdict.#listFailures.map(messageOf))) continue;
      box.verdict.#listFailures = failures;
      box.recheck();
    }
    this.failures = distinct(boxes.flatMap(({ verdict }) => verdict.failures));
    this.warnings = distinct(boxes.flatMap(({ verdict }) => verdict.warnings));
  }

  /** Gives each failure its text, and returns them without repeats. */
  withMessages(failures: readonly Failure[]): readonly Failure[] {
    const field = this.#field;
    for (const failure of failures) {
      const usual = resolveMessage(failure, field.subject);
      failure.text = firstOf(field.view.ownMessages, (messages) => messages.slotText(failure, usual)) ?? usual;
      if (failure.name) failure.namedText = this.#withName(failure);
    }
    return compact(distinct(failures));
  }

  /** At the top of the form, a bare "Required" would not say what is required. Our own messages name their field already. */
  #withName({ key, name, text }: Failure): string {
    const field = this.#field;
    const subject = field.form.find(name!)?.subject ?? { name: name!, locale: field.subject.locale };
    return /^(server|schema)$/.test(key) ? `${displayName(subject)}: ${text}` : text!;
  }

  /** Makes `:invalid` and `checkValidity()` agree with us. A pending field is invalid, or it would pass a plain form unchecked. */
  #tellBrowser(): void {
    const field = this.#field;
    const { wrappers, controls } = field;
    const { failures } = this;
    const error = failures[0]?.text ?? '';
    const blocks = this.isPending && !field.form.submits.passesPending;
    const waiting = blocks ? resolveMessage({ key: 'pending' }, field.subject) : '';
    // While a check is out, a wrapper can block alone. That spares the control a flash of `:invalid`.
    const forControls = error || (waiting && wrappers.some(({ internals }) => internals.willValidate) ? '' : waiting);
    const main = error || waiting ? field.mainControl : undefined;
    const isAnswered =
      controls.length > 1 &&
      isList(field.name, field.visible) &&
      !field.reading.disabled &&
      !failures.some(({ missing }) => missing);
    for (const control of controls) {
      control.setMessage(control === main || (main && isToggle(control)) ? forControls : '');
      control.setGroupAnswered(isAnswered);
    }
    for (const wrapper of wrappers) wrapper.setValidity(error || waiting, failures, main?.widget);
  }

  /** Starts the slow checks whose moment has come. With `all`, starts each that waits. */
  startChecks(all = false): void {
    const { boxes, marks, wrapper } = this.#field;
    if (all) for (const box of boxes) box.verdict.startChecks(all);
    if (all || !(marks.isDeferred || marks.isComposing))
      this.runner?.start(all ? 0 : Number(wrapper?.element.debounce));
  }
}
