import type { ReactiveControllerHost } from '@lit/reactive-element';
import { findFormFor } from '../form-connection.js';
import type { PageForm } from '../page-form.js';
import { SummaryView } from '../view/summary-view.js';
import { ElementController } from './element-controller.js';

/** Joins a `<v-error-summary>` to the form that it names, or is in. */
export class SummaryController extends ElementController {
  readonly stage = 'messages';
  readonly #element: HTMLElement & { for?: string };
  readonly #view: SummaryView;
  #form?: PageForm;

  constructor(element: HTMLElement & ReactiveControllerHost) {
    super(element);
    this.#element = element;
    this.#view = new SummaryView(element);
  }

  connect(): void {
    const form = findFormFor(this.#element, this, this.#element.for);
    if (form === this.#form) return;
    this.#form?.view.deleteSummary(this.#view);
    this.#view.close();
    this.#form = form;
    form?.view.addSummary(this.#view);
    for (const field of form?.model.fields.all() ?? []) field.republish();
  }
}
