import { labelElementOf, legendOf } from '../core/captions.js';
import { controlsInUse } from '../core/field-value.js';
import { firstOf, joined, NONE } from '../core/objects.js';
import type { Failure, StateName } from '../core/types.js';
import { markState, relate } from './aria.js';
import { type Attribute, holdHeight, replaceOurs, setOurStyle } from './attributes.js';
import { classesFor, statesOf } from './classes.js';
import { domMarkup } from './dom-markup.js';
import { bringIntoView, closest, hasFocus, invoke, isBefore } from './dom.js';
import type { Display, Field } from './field.js';
import { fitsShow } from './flags.js';
import { call } from './hooks.js';
import { createMessages, messagesOf, type MessagesView } from './messages.js';
import { wrapperTags } from './tags.js';

/** Where the messages that we make for a field go. */
export interface MessagePlace {
  parent: HTMLElement;
  before: Node | null;
  /** The margin of what the messages follow, in pixels. They are drawn in that gap, or they would seem the next field's. */
  gap?: number;
  /** The parent spaces its children itself, even an empty one. */
  isItem?: boolean;
  /** Its `grid-column`. */
  column?: string;
}

/** As the browser does for a link to it. */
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
  /** What it speaks through, as last drawn: the author's elements or one that we made, and the form's notice. */
  messages: readonly MessagesView[] = NONE;
  made: MessagesView | undefined;
  isInNotice = false;
  showsError = false;
  /** It is only a part of another field's widget, and that field marks it. */
  isUnmarked = false;
  /** The app draws its control and its message itself. */
  isDrawnByApp = false;
  readonly #field: Field;
  #isPlaced = false;
  /** What it last had to say. Until it has been drawn it has none, and so it starts in silence. */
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

  /** Those, or else the messages of a wrapper that is around it but is for another field, as around a day, a month and a year. */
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

  isDescribed(element: Element): boolean {
    return this.#relations.some((each) => each.element === element && each.name === 'aria-describedby');
  }

  /** Whether `show` lets the field's messages be seen. */
  #isShown(show = this.#field.form.host?.show): boolean {
    const { bits, isForced, failures } = this.#field.display!;
    try {
      return fitsShow(show, bits) || (isForced && failures.length > 0);
    } catch (cause) {
      this.#field.report(cause);
      return true;
    }
  }

  /** Whether it has something to say, or has had, and no element of the author's for it. */
  get needsPlace(): boolean {
    const { boxes, display } = this.#field;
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
    // Several that follow one box are in the order of their controls.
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
    const { form, display } = field;
    if (field.isReadOnly || field.boxes.length) return this.#said === undefined ? undefined : this.clear();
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
    // An error of the form shows in the messages that name its list, and the notice has the others.
    const ofLists =
      field === root ? [...new Set(field.failures.flatMap((each) => formView.messagesAbout(each)))] : NONE;
    this.#use(joined(joined(this.made ? [this.made] : written, notice ? [notice] : NONE), ofLists));
    const control = field.controls[0]?.element;
    this.showsError = false;
    for (const messages of this.messages) {
      const { element, isShowing } = messages;
      const isForced = messages === notice && !!control;
      let shown = (isForced ? display.failures.length : this.#isShown(element.show || undefined)) ? display : undefined;
      if (shown && ofLists.length && !own.includes(messages)) {
        const belongs = (failure: Failure, about = formView.messagesAbout(failure)): boolean =>
          messages === notice ? !about.length : about.includes(messages);
        shown = { ...shown, failures: shown.failures.filter((failure) => belongs(failure)) };
      }
      // While the user types, a message that goes for the time of a check, or from above the control, leaves its room.
      if (!field.isFocused || !control) holdHeight(element, false);
      else if (isShowing && (field.isPending || isBefore(element, control))) holdHeight(element, true);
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
    const { failures, runner, entry } = field;
    const states = statesOf(entry!.bits, this);
    const errorKeys =
      failures.length > 1 ? [...new Set(failures.map(({ key }) => key))].join(' ') : (failures[0]?.key ?? '');
    if (states === this.#states && errorKeys === this.#errorKeys && runner?.isRequired === this.#isRequired) return;
    if (this.isUnmarked) return this.#unmark();
    if (!this.#states) this.#relations = replaceOurs(this.#relations, (set) => relate(field, set));
    this.#states = states;
    this.#errorKeys = errorKeys;
    this.#isRequired = runner?.isRequired;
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
    const isOnlyInSummary = showsError && !messages.length && call('summary', form);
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

  /** It has been drawn, and not cleared since. */
  get isDrawn(): boolean {
    return !!this.#states || this.#field === this.#field.form.root;
  }

  /** Focuses it with its label and its messages in view, which plain focusing may leave out. Returns whether it took. */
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
    // The control last, so that it wins where they do not all fit.
    [this.messages.find(({ isShowing }) => isShowing)?.element, label, widget].forEach(bringIntoView);
    return true;
  }
}
