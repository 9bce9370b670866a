import { labelElementOf, legendOf } from '../core/captions.js';
import { controlsInUse } from '../core/field-value.js';
import { firstOf, joined, NONE } from '../core/objects.js';
import type { Failure, StateName } from '../core/types.js';
import { bringIntoView, closest, hasFocus, invoke, isBefore } from '../dom/nodes.js';
import { markState, relate } from './aria.js';
import { type Attribute, holdHeight, replaceOurs, setOurStyle } from './attributes.js';
import { classesFor, statesOf } from './classes.js';
import { domMarkup } from './dom-markup.js';
import type { Field } from './field.js';
import { fitsShow, PENDING } from './flags.js';
import { call } from './hooks.js';
import { createMessages, messagesOf, type MessagesView } from './messages.js';
import { wrapperTags } from './tags.js';

/** What messages are drawn from. It lags behind the verdict while `validate-on` holds it back. */
export interface Display {
  bits: number;
  failures: readonly Failure[];
  warnings: readonly Failure[];
  /** Errors show whatever `show` says. */
  isForced: boolean;
}

/** Where the messages that we make for a field go. */
export interface MessagePlace {
  parent: HTMLElement;
  before: Node | null;
  /**
   * The bottom margin of the element that the messages follow, in pixels. They are drawn inside that margin, or they
   * would seem to be the next field's.
   */
  gap?: number;
  /** The parent is a flex box or a grid, which leaves a gap even for an empty child. */
  isItem?: boolean;
  /** The messages' `grid-column`. */
  column?: string;
}

/** Opens whatever is folded around the element, as the browser does for a link to it. */
function reveal(element: HTMLElement): void {
  for (let details; (details = closest(element, 'details:not([open])'));) details.toggleAttribute('open', true);
  for (let box; (box = closest(element, '[hidden="until-found"]'));) {
    // An accordion opens itself at this event.
    invoke(box, 'dispatchEvent', new Event('beforematch', { bubbles: true }));
    invoke(box, 'removeAttribute', 'hidden');
  }
}

/** What the page shows of one field: messages, classes and ARIA. */
export class FieldView {
  display: Display | undefined;
  /**
   * The elements that show the field's messages, as last drawn: the author's or one that we made, and the form's
   * notice.
   */
  messages: readonly MessagesView[] = NONE;
  /** The element that we made for the field under `auto-messages`. */
  made: MessagesView | undefined;
  /** The field's error shows in the notice at the top of the form. */
  isInNotice = false;
  showsError = false;
  /** The field gets no classes or ARIA of its own. See `setUnmarked`. */
  isUnmarked = false;
  /** The app draws the control and the message itself, as with `useField`. */
  isDrawnByApp = false;
  readonly #field: Field;
  #isPlaced = false;
  /** The text that was last due to be announced. It is unset until the first drawing, which is therefore silent. */
  #said: string | undefined;
  /** What the classes and ARIA were last made from. The states are unset when the markup has changed. */
  #states: readonly StateName[] | undefined;
  #errorKeys = '';
  #isRequired: boolean | undefined;
  #relations: readonly Attribute[] = NONE;
  #marks: readonly Attribute[] = NONE;

  constructor(field: Field) {
    this.#field = field;
  }

  /** The messages that the author has given to this field. */
  get ownMessages(): readonly MessagesView[] {
    const { boxes, wrappers, form, name, controls } = this.#field;
    const named = form.view.namedMessages.get(name) ?? NONE;
    if (boxes.length) return NONE;
    if (wrappers.length < 2) return joined(this.#field.wrapper?.messages ?? NONE, named);
    const inUse = controlsInUse(controls);
    return [
      ...wrappers.flatMap((each) =>
        inUse === controls || inUse.some(({ wrapper }) => wrapper === each) ? each.messages : NONE,
      ),
      ...named,
    ];
  }

  /**
   * `ownMessages`, or else those of a wrapper that is around this field but is for another one. One wrapper may be
   * around a day, a month and a year.
   */
  get writtenMessages(): readonly MessagesView[] {
    const own = this.ownMessages;
    return own.length ? own : (controlsInUse(this.#field.controls)[0]?.wrapper?.messages ?? NONE);
  }

  get widget(): HTMLElement | undefined {
    return this.#field.mainControl?.widget;
  }

  /** The markup has changed. */
  invalidate(): void {
    this.#states = undefined;
    this.#isPlaced = false;
  }

  /** For a text box with no name inside another field's widget, such as a search box. That other field marks it. */
  setUnmarked(isUnmarked: boolean): void {
    this.isUnmarked = isUnmarked;
  }

  setDrawnByApp(isDrawnByApp: boolean): void {
    this.isDrawnByApp = isDrawnByApp;
  }

  /** Decides what shows of the verdict. Under `validate-on` that stays as it was for a while. Server errors never wait. */
  updateDisplay(bits: number): void {
    const { verdict, marks } = this.#field;
    const { failures, warnings } = verdict;
    const shown = this.display;
    // Server errors are listed first.
    const server = verdict.serverErrors.includes(failures[0]!) ? failures[0] : undefined;
    if (marks.isDeferred && shown && (!server || shown.failures.includes(server))) {
      shown.failures = shown.failures.filter((failure) => failure.key !== 'server' || failures.includes(failure));
      // The language or the label may have changed.
      verdict.withMessages(joined(shown.failures, shown.warnings));
    } else {
      const isForced = marks.isRevealed || !!server;
      this.display = { bits: marks.isComposing ? bits & ~PENDING : bits, failures, warnings, isForced };
    }
  }

  isDescribed(element: Element): boolean {
    return this.#relations.some((each) => each.element === element && each.name === 'aria-describedby');
  }

  /** Whether `show` lets the field's messages be seen. */
  #isShown(show = this.#field.form.host?.show): boolean {
    const { bits, isForced, failures } = this.display!;
    try {
      return fitsShow(show, bits) || (isForced && failures.length > 0);
    } catch (cause) {
      this.#field.report(cause);
      return true;
    }
  }

  /**
   * Whether we must place messages for the field: it has or has had some to show, and the author gave it no element.
   */
  get needsPlace(): boolean {
    const { boxes } = this.#field;
    const { display } = this;
    if (this.#isPlaced || boxes.length || this.isDrawnByApp) return false;
    const hasNotes = this.made ?? (display!.failures.length + display!.warnings.length > 0 && this.#isShown());
    return !!hasNotes && !this.writtenMessages.length;
  }

  moveTo({ parent, before, gap = 0, isItem = false, column }: MessagePlace): void {
    const field = this.#field;
    const made = (this.made ??= createMessages(field.form.host!));
    this.#isPlaced = true;
    if (!made) return;
    const { element } = made;
    // Where the messages of several fields follow one element, they stand in the order of their controls.
    const isEarlier = (node: Node, other = messagesOf(node)?.madeFor?.controls[0]): boolean =>
      node === element || (!!other && isBefore(other.element, field.controls[0]!.element));
    while (before && isEarlier(before)) before = before.nextSibling;
    if (element.parentNode !== parent || element.nextSibling !== before)
      invoke(parent, 'insertBefore', element, before);
    setOurStyle(element, 'translate', gap > 8 ? `0 ${4 - gap}px` : null);
    setOurStyle(element, 'grid-column', column ?? null);
    made.madeFor = field;
    made.collapses = isItem;
  }

  dropMade(): void {
    if (this.made) this.made.madeFor = undefined;
    this.made?.element.remove();
    this.made = undefined;
    this.#isPlaced = false;
  }

  render(): void {
    const field = this.#field;
    const { form } = field;
    const { display } = this;
    if (field.isReadOnly || field.boxes.length) {
      // Such a field shows nothing itself, but it may have before.
      if (this.#said !== undefined) this.clear();
      return;
    }
    if (!display) return;
    this.#renderMessages(display);
    if (!this.messages.length) this.showsError = display.failures.length > 0 && this.#isShown();
    if (field.controls.length) this.#renderControls();
    for (const wrapper of field.wrappers) wrapper.showError(this.showsError ? display.failures[0]?.text : undefined);
    form.view.showingErrors[this.showsError ? 'add' : 'delete'](field);
    call('rendered', field);
    this.#announce(display);
  }

  #renderMessages(display: Display): void {
    const field = this.#field;
    const { view: formView, root } = field.form;
    const { ownMessages: own, writtenMessages: written } = this;
    if (written.length && this.made) this.dropMade();
    const notice = this.isInNotice ? formView.notice : undefined;
    // The root has the errors about whole lists. Each shows in the messages that name its list, or else in the notice.
    const ofLists =
      field === root ? [...new Set(field.verdict.failures.flatMap((each) => formView.messagesAbout(each)))] : NONE;
    this.#use(joined(joined(this.made ? [this.made] : written, notice ? [notice] : NONE), ofLists));
    const control = field.controls[0]?.element;
    this.showsError = false;
    for (const messages of this.messages) {
      const { element, isShowing } = messages;
      // A field is in the notice because its error must be seen, whatever `show` says.
      const isForced = messages === notice && !!control;
      const isDue = isForced ? display.failures.length > 0 : this.#isShown(element.show || undefined);
      let shown = isDue ? display : undefined;
      if (shown && ofLists.length && !own.includes(messages)) {
        const belongs = (failure: Failure, about = formView.messagesAbout(failure)): boolean =>
          messages === notice ? !about.length : about.includes(messages);
        shown = { ...shown, failures: shown.failures.filter((failure) => belongs(failure)) };
      }
      // While the user types, the control must not move. So a message keeps its room when it goes from above the
      // control, or only for the time of a check.
      if (!field.marks.isFocused || !control) holdHeight(element, false);
      else if (isShowing && (field.verdict.isPending || isBefore(element, control))) holdHeight(element, true);
      messages.render(field, shown, !own.includes(messages));
      if (shown?.failures.length) this.showsError = true;
    }
  }

  #use(messages: readonly MessagesView[]): void {
    const before = this.messages;
    if (messages.length === before.length && messages.every((each, at) => each === before[at])) return;
    for (const each of before) if (!messages.includes(each)) each.render(this.#field);
    this.messages = messages;
    this.#states = undefined;
  }

  #renderControls(): void {
    const field = this.#field;
    const { entry } = field;
    const { failures, isRequiredByCheck: isRequired } = field.verdict;
    const states = statesOf(entry!.bits, this);
    const errorKeys =
      failures.length > 1 ? [...new Set(failures.map(({ key }) => key))].join(' ') : (failures[0]?.key ?? '');
    if (states === this.#states && errorKeys === this.#errorKeys && isRequired === this.#isRequired) return;
    if (this.isUnmarked) return this.#unmark();
    if (!this.#states) this.#relations = replaceOurs(this.#relations, (set) => relate(field, set));
    this.#states = states;
    this.#errorKeys = errorKeys;
    this.#isRequired = isRequired;
    const classes = classesFor(states, errorKeys);
    this.#marks = replaceOurs(this.#marks, (set) => {
      for (const { element, standIn } of field.controls) {
        if (!wrapperTags.has(element)) set(element, 'class', classes.input);
        if (standIn) set(standIn.element, 'class', classes.input);
      }
      markState(field, set);
    });
    for (const wrapper of field.wrappers) wrapper.render(states, classes.validate);
  }

  #announce(display: Display): void {
    const field = this.#field;
    const { form } = field;
    const { messages, showsError } = this;
    const isOnlyInSummary = showsError && !messages.length && form.view.summary;
    const text = isOnlyInSummary
      ? display.failures[0]!.text!
      : (firstOf(messages, (each) => each.textFor(field)) ?? '');
    const before = this.#said;
    this.#said = text;
    if (text === before) return;
    if (!text || before === undefined) return form.view.announcer.withdraw(field);
    // The author may have said how the messages are to be announced.
    const isLive = (each: MessagesView): boolean =>
      !!each.textFor(field) && !!closest(each.element, '[aria-live],[role=alert],[role=status]');
    const isSaid = (): boolean => this.messages.some(isLive) || !!call('isReadOut', field);
    form.view.announcer.say(field, {
      text,
      isError: showsError,
      near: field.controls[0]?.element ?? form.scope,
      isSaid,
    });
  }

  #unmark(): void {
    this.#relations = replaceOurs(this.#relations);
    this.#marks = replaceOurs(this.#marks);
  }

  /** The field is gone, has another name, or is judged by its boxes. */
  clear(): void {
    const field = this.#field;
    this.#use(NONE);
    this.dropMade();
    this.#unmark();
    this.#states = this.#said = undefined;
    this.showsError = this.isInNotice = false;
    field.form.view.showingErrors.delete(field);
    field.form.view.announcer.withdraw(field);
    call('rendered', field);
  }

  /** The field has been drawn, and not cleared since. */
  get isDrawn(): boolean {
    return !!this.#states || this.#field === this.#field.form.root;
  }

  /** Focuses the field, with its label and its messages in view. Returns whether the focus got there. */
  focus(): boolean {
    const { mainControl: control, visible } = this.#field;
    const widget = control?.widget;
    if (!widget) return false;
    call('reveal', this.#field.form, widget);
    reveal(widget);
    widget.focus({ preventScroll: true });
    call('focusInside', widget);
    if (!hasFocus(widget)) return false;
    const legend = visible.length > 1 ? legendOf(domMarkup, widget) : undefined;
    const label = legend ?? labelElementOf(domMarkup, control.element) ?? labelElementOf(domMarkup, widget);
    // The control is scrolled to last, so that it wins if the three do not all fit.
    [this.messages.find(({ isShowing }) => isShowing)?.element, label, widget].forEach(bringIntoView);
    return true;
  }
}
