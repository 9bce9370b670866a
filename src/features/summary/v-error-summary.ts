import { type PropertyDeclarations, unsafeCSS } from '@lit/reactive-element';
import { BaseElement } from '../../elements/base-element.js';
import { queueConnection } from '../../kernel/index.js';
import { SummaryView } from './summary-view.js';

/**
 * Lists a form's errors after a failed submit, each as a link to its field, and takes the focus. It has
 * `:state(showing)` while it lists any.
 *
 * @tag v-error-summary
 * @slot heading - In place of the heading.
 * @slot - Between the heading and the list.
 * @csspart summary - The box, which takes the focus.
 * @csspart heading - The heading.
 * @csspart list - The list.
 * @csspart link - Each link.
 */
export class VErrorSummary extends BaseElement {
  static override styles = unsafeCSS(
    ':host{display:block}:host(:state(showing)){display:flow-root}:host([hidden]){display:none}[part=summary]{border:.25em solid;margin-block:1em;padding:1em}h2{font-size:1.2em;margin:0 0 .5em}ul{list-style:none;margin:0;padding:0}a{color:inherit;display:inline-block;padding-block:.2em}',
  );

  static override properties: PropertyDeclarations = { for: {} };

  /** The id of the `<v-form>`, for a summary outside it. */
  declare for?: string;

  readonly #view = new SummaryView(this);

  protected connect(): void {
    queueConnection(this.#view);
  }
}
