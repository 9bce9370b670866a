import { type PropertyDeclarations, unsafeCSS } from '@lit/reactive-element';
import { BaseElement } from '../../elements/base-element.js';
import { queueConnection } from '../../kernel/index.js';
import { CountView } from './count-view.js';

/**
 * Shows how many characters a field has left, or has too many. It has `:state(over)` while there are too many.
 *
 * @tag v-count
 * @slot - Shown until the script comes, and while the field has no limit.
 * @csspart count - The text that shows.
 */
export class VCount extends BaseElement {
  static override styles = unsafeCSS(
    ':host{display:block;position:relative;font-variant-numeric:tabular-nums}:host([hidden]){display:none}:host(:state(over)){font-weight:bold}.unseen{position:absolute;inline-size:1px;block-size:1px;overflow:hidden;clip-path:inset(50%);white-space:nowrap;user-select:none}',
  );

  static override properties: PropertyDeclarations = { name: {} };

  /** The field. Default: that of the `<v-validate>` around it. */
  declare name?: string;

  readonly #view = new CountView(this);

  protected connect(): void {
    queueConnection(this.#view);
  }
}
