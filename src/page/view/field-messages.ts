import { isBefore } from '../../controls/nodes.js';
import { joined, NONE } from '../../core/objects.js';
import type { Failure } from '../../core/types.js';
import type { Display, FieldStatus } from '../../model/field-source.js';
import type { FieldElements } from '../field-elements.js';
import { createMessages, putInPlace, removeMessages } from './auto-messages.js';
import { holdHeight, releaseHeight } from './inline-styles.js';
import type { MessagePlace } from './message-place.js';
import { isShown, type MessagesView } from './messages-view.js';
import { isReadAsDescription } from './reader-quirks.js';

/** What a field's messages need from the form. */
export interface MessagesForm {
  readonly show: string | undefined;
  readonly messageClass: string | undefined;
}

/** Which `<v-field-messages>` one field speaks through: the author's, one that we made for it, or the form's notice. */
export class FieldMessages {
  readonly #elements: FieldElements;
  readonly #form: MessagesForm;
  #views: readonly MessagesView[] = NONE;
  #made?: MessagesView;
  #notice?: MessagesView;
  #isPlaced = false;
  #showsError = false;

  constructor(elements: FieldElements, form: MessagesForm) {
    this.#elements = elements;
    this.#form = form;
  }

  /** As last rendered. */
  get views(): readonly MessagesView[] {
    return this.#views;
  }

  get showsError(): boolean {
    return this.#showsError;
  }

  get text(): string {
    for (const view of this.#views) {
      const text = view.textFor(this);
      if (text) return text;
    }
    return '';
  }

  /** The author has said how they are to be announced. */
  get isLive(): boolean {
    return this.#views.some((view) => view.textFor(this) && view.isLive);
  }

  /** A screen reader says a change in them with no help. */
  get isReadOut(): boolean {
    return isReadAsDescription(this.#views.map(({ element }) => element));
  }

  /** The author has written an element for it. */
  get isWritten(): boolean {
    return this.#elements.messages.length + this.#elements.sharedMessages.length > 0;
  }

  /** The markup has changed. */
  invalidate(): void {
    this.#isPlaced = false;
  }

  /** Whether it has something to say, or has had, and no element of the author's for it. */
  needsPlace(field: FieldStatus): boolean {
    if (this.#isPlaced || this.#elements.hasBoxes || !this.#elements.controls.members.length) return false;
    const { failures, warnings } = field.display!;
    const hasNotes = !!this.#made || (failures.length + warnings.length > 0 && isShown(field, this.#form.show));
    return hasNotes && !this.isWritten;
  }

  moveTo(place: MessagePlace, host: HTMLElement): void {
    this.#made ??= createMessages(host);
    this.#isPlaced = true;
    if (this.#made) putInPlace(this.#made, place, this.#elements.controls.members[0]!.element);
  }

  dropMade(): void {
    if (this.#made) removeMessages(this.#made);
    this.#made = undefined;
    this.#isPlaced = false;
  }

  /** Has its errors shown in the form's notice too, or no longer. */
  useNotice(notice: MessagesView | undefined): void {
    this.#notice = notice;
  }

  /** Returns whether the elements that it speaks through are others than before. */
  render(field: FieldStatus): boolean {
    const { messages: own, controls } = this.#elements;
    const { show, messageClass } = this.#form;
    const written = own.length ? own : this.#elements.sharedMessages;
    if (written.length && this.#made) this.dropMade();
    const views = joined(this.#made ? [this.#made] : written, this.#notice ? [this.#notice] : NONE);
    const ofLists = field.name
      ? NONE
      : [...new Set(field.failures.flatMap((each) => this.#elements.messagesFor(each)))];
    const isChanged = this.#use(joined(views, ofLists));
    const control = controls.members[0]?.element;
    this.#showsError = false;
    for (const view of this.#views) {
      const isForced = view === this.#notice && !!control;
      let display = isForced || isShown(field, view.element.show || show) ? field.display : undefined;
      if (display && ofLists.length && !own.includes(view)) display = this.#shareOf(view, display);
      if (isForced && !display?.failures.length) display = undefined;
      this.#keepRoom(view, field, control);
      view.render(this, { control, display, isGuest: !own.includes(view) }, messageClass);
      if (display?.failures.length) this.#showsError = true;
    }
    return isChanged;
  }

  /** An error of the form shows in the messages of its list, and the notice has the others. */
  #shareOf(view: MessagesView, display: Display): Display {
    const belongs = (failure: Failure): boolean => {
      const views = this.#elements.messagesFor(failure);
      return view === this.#notice ? !views.length : views.includes(view);
    };
    return { ...display, failures: display.failures.filter(belongs) };
  }

  /** While the user types, a message that goes for the time of a check, or from above the control, leaves its room. */
  #keepRoom({ element, isShowing }: MessagesView, field: FieldStatus, control: HTMLElement | undefined): void {
    if (!field.isFocused || !control) releaseHeight(element);
    else if (isShowing && (field.isPending || isBefore(element, control))) holdHeight(element);
  }

  #use(views: readonly MessagesView[]): boolean {
    const before = this.#views;
    if (views.length === before.length && views.every((view, at) => view === before[at])) return false;
    for (const view of before) if (!views.includes(view)) view.release(this);
    this.#views = views;
    return true;
  }

  clear(): void {
    this.#use(NONE);
    this.dropMade();
    this.#notice = undefined;
    this.#showsError = false;
  }
}
