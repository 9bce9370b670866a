import { languageOf } from '../../controls/nodes.js';
import { quote } from '../../core/errors.js';
import { readAutoMessages } from '../../core/markup.js';
import { phrase } from '../../core/messages.js';
import { NONE } from '../../core/objects.js';
import type { FieldStatus } from '../../model/field-source.js';
import type { FormSettings } from '../../model/types.js';
import { attachInternals, type Internals } from '../internals.js';
import { Announcer } from './announcer.js';
import { FormNotice } from './auto-messages.js';
import { classesFor, setClasses, setCustomStates, statesOf } from './classes.js';
import type { PageFieldView, ViewForm } from './field-view.js';
import { keepBoxesForMessages } from './kept-boxes.js';
import { findPlace, type MessagePlace } from './message-place.js';
import { Problems, type ProblemsHost } from './problems.js';
import type { ListedField, SummaryView } from './summary-view.js';

export interface FormViewElement extends HTMLElement, FormSettings {
  autoMessages?: string | boolean | null;
  messageClass?: string;
}

export interface FormViewHost extends Pick<ProblemsHost, 'scope' | 'fieldViews' | 'wantsNoBubble'> {
  reportOnce(message: string): void;
}

/** What the page shows of the form as a whole: the states and classes of `<v-form>`, its summaries and its notice. */
export class FormView implements ViewForm {
  passesPending = false;
  readonly problems: Problems;
  readonly #host: FormViewHost;
  readonly #element?: FormViewElement;
  readonly #internals?: Internals;
  readonly #notice?: FormNotice;
  readonly #announcer = new Announcer();
  readonly #summaries = new Set<SummaryView>();
  readonly #withError = new Set<ListedField>();
  /** What each field last had to say. One that is not here has yet to be rendered, and starts in silence. */
  readonly #said = new WeakMap<PageFieldView, string>();
  #inNotice: readonly PageFieldView[] = NONE;
  #states: readonly string[] = NONE;
  #drawn?: readonly string[];

  constructor(element: FormViewElement | undefined, host: FormViewHost) {
    this.#host = host;
    this.#element = element;
    this.#internals = element && attachInternals(element);
    this.#notice = element && new FormNotice(element);
    this.problems = new Problems({
      ...host,
      announcer: this.#announcer,
      summaries: () => this.#summaries,
      showInNotice: (views) => this.#showInNotice(views),
    });
  }

  get show(): string | undefined {
    return this.#element?.show;
  }

  get messageClass(): string | undefined {
    return this.#element?.messageClass;
  }

  /** The selector in `auto-messages`, which may be empty, or `undefined` if that is off. */
  get autoMessages(): string | undefined {
    return readAutoMessages(this.#element?.autoMessages);
  }

  addSummary(summary: SummaryView): void {
    this.#summaries.add(summary);
  }

  deleteSummary(summary: SummaryView): void {
    this.#summaries.delete(summary);
  }

  /** After a reset. */
  clearProblems(): void {
    for (const summary of this.#summaries) summary.close();
    this.#showInNotice(NONE);
    this.#announcer.withdrawAll();
  }

  /** Gives the fields that are about to be rendered a place for their messages, if they lack one. */
  provideMessages(fields: readonly (FieldStatus & { readonly view: PageFieldView })[]): void {
    const selector = this.autoMessages;
    // Every place is found before any is filled, so that styles are worked out once.
    const places: [PageFieldView, MessagePlace][] = [];
    for (const field of fields) {
      const { view } = field;
      if (!field.name) this.#provideForForm(view, field);
      else if (selector === undefined) view.messages.dropMade();
      else if (view.messages.needsPlace(field)) places.push([view, this.#placeFor(view, selector)]);
    }
    keepBoxesForMessages(places.map(([, { parent }]) => parent));
    for (const [{ messages }, place] of places) messages.moveTo(place, this.#element!);
  }

  #provideForForm({ messages }: PageFieldView, { failures }: FieldStatus): void {
    const needsNotice = failures.length > 0 && !this.#summaries.size && !messages.isWritten;
    const notice = needsNotice ? this.#notice?.view : undefined;
    if (notice) notice.element.all = true;
    messages.useNotice(notice);
  }

  #placeFor({ controls }: PageFieldView, selector: string): MessagePlace {
    try {
      return findPlace(controls, selector);
    } catch {
      this.#host.reportOnce(`auto-messages=${quote(selector)} is not a selector. Messages follow their controls.`);
      return findPlace(controls, '');
    }
  }

  #showInNotice(views: readonly PageFieldView[]): void {
    const before = this.#inNotice;
    this.#inNotice = views;
    for (const view of before) view.messages.useNotice(undefined);
    for (const view of views) view.messages.useNotice(this.#notice?.view);
    for (const view of [...before, ...views]) if (view.status) view.render(view.status);
    this.#notice?.render();
  }

  fieldRendered(field: PageFieldView): void {
    if (field.showsError) this.#withError.add(field);
    else this.#withError.delete(field);
    for (const summary of this.#summaries) summary.update(field);
    this.#announce(field);
  }

  #announce(field: PageFieldView): void {
    const { messages, showsError, status } = field;
    const isOnlyInSummary = showsError && !messages.views.length && this.#summaries.size > 0;
    const text = isOnlyInSummary ? status!.display!.failures[0]!.text! : messages.text;
    const before = this.#said.get(field);
    if (text === before) return;
    this.#said.set(field, text);
    if (!text || before === undefined) return this.#announcer.withdraw(field);
    const near = field.controls[0]?.element ?? this.#host.scope;
    this.#announcer.say(field, { text, isError: showsError, near, messages });
  }

  /** A submit has to wait for a check. */
  announceWait(): void {
    const { scope } = this.#host;
    this.#announcer.say(this, { text: phrase('_checking', languageOf(scope)), isError: false, near: scope });
  }

  endWait(): void {
    this.#announcer.withdraw(this);
  }

  fieldCleared(field: PageFieldView): void {
    this.#withError.delete(field);
    this.#announcer.withdraw(field);
    this.#said.delete(field);
    for (const summary of this.#summaries) summary.remove(field);
  }

  /** The names of the classes may have changed. */
  invalidate(): void {
    this.#drawn = undefined;
  }

  render(bits: number, { isSubmitting }: { isSubmitting: boolean }): void {
    for (const summary of this.#summaries) summary.render(() => this.#host.fieldViews());
    this.#notice?.render();
    const states = statesOf(bits, { showsError: this.#withError.size > 0 });
    const submittingChanged = isSubmitting !== this.#states.includes('submitting');
    if (!this.#element || (states === this.#drawn && !submittingChanged)) return;

    if (submittingChanged) for (const view of this.#host.fieldViews()) view.setSubmitting(isSubmitting);
    const customStates = isSubmitting ? [...states, 'submitting'] : states;
    setClasses(this.#element, classesFor(states, '').form);
    setCustomStates(this.#internals!, this.#states, customStates);
    this.#drawn = states;
    this.#states = customStates;
  }
}
