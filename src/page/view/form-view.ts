import { NONE } from '../../core/objects.js';
import type { FormSettings } from '../../model/types.js';
import { classesFor, setClasses, setCustomStates, statesOf } from './classes.js';
import type { PageFieldView, ViewForm } from './field-view.js';
import type { ListedField, SummaryView } from './summary-view.js';

export interface FormViewHost {
  /** The form's own errors first, and then the fields in document order. Lazy, as the first is often enough. */
  fieldViews(): Iterable<PageFieldView>;
  /** The author has written `novalidate`, and draws messages some other way. */
  wantsNoBubble(): boolean;
}

/** What the page shows of the form as a whole: the states and classes of `<v-form>`, its summaries, and the focus. */
export class FormView implements ViewForm {
  passesPending = false;
  readonly #host: FormViewHost;
  readonly #element?: HTMLElement & FormSettings;
  readonly #internals?: ElementInternals;
  readonly #summaries = new Set<SummaryView>();
  readonly #withError = new Set<ListedField>();
  #states: readonly string[] = NONE;
  #drawn?: readonly string[];

  constructor(element: (HTMLElement & FormSettings) | undefined, host: FormViewHost) {
    this.#host = host;
    this.#element = element;
    this.#internals = element?.attachInternals();
  }

  get show(): string | undefined {
    return this.#element?.show;
  }

  addSummary(summary: SummaryView): void {
    this.#summaries.add(summary);
  }

  deleteSummary(summary: SummaryView): void {
    this.#summaries.delete(summary);
  }

  closeSummaries(): void {
    for (const summary of this.#summaries) summary.close();
  }

  fieldRendered(field: ListedField): void {
    if (field.showsError) this.#withError.add(field);
    else this.#withError.delete(field);
    for (const summary of this.#summaries) summary.update(field);
  }

  fieldCleared(field: ListedField): void {
    this.#withError.delete(field);
    for (const summary of this.#summaries) summary.remove(field);
  }

  /** The names of the classes may have changed. */
  invalidate(): void {
    this.#drawn = undefined;
  }

  render(bits: number, { isSubmitting }: { isSubmitting: boolean }): void {
    for (const summary of this.#summaries) summary.render(() => this.#host.fieldViews());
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

  /** Takes the user to the errors. */
  showProblems(): void {
    for (const summary of this.#summaries) if (summary.open([...this.#host.fieldViews()])) return;
    for (const view of this.#host.fieldViews()) {
      if (!view.status?.failures.length || !view.focus()) continue;
      if (!view.showsMessage && !this.#host.wantsNoBubble()) view.showBubble();
      return;
    }
  }
}
