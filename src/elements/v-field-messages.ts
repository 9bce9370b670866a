import type { PropertyDeclarations } from '@lit/reactive-element';
import { arrive } from './page/arrivals.js';
import { BaseElement, flag } from './base-element.js';
import { Outlet } from './page/outlet.js';

/**
 * Shows a field's messages, as a polite live region.
 *
 * @tag v-field-messages
 * @slot - Shown while the field is valid.
 * @slot pending - Shown while a check is pending.
 * @slot key - Shown in place of the message for the error or warning with that key.
 * @csspart error - Each error.
 * @csspart warning - Each warning.
 */
export class VFieldMessages extends BaseElement {
  static override properties: PropertyDeclarations = {
    name: {},
    for: {},
    show: {},
    all: flag('all'),
    autoLabel: flag('auto-label'),
  };

  /** The field, or `''` for the errors of the form itself. Default: that of the `<v-validate>` around it. */
  declare name?: string;
  /** The id of the `<v-form>`, for messages outside it. */
  declare for?: string;
  /** `always`, or `$` flags joined by `!`, `&&`, `||` and brackets. Default: the form's, then `$touched || $submitted`. */
  declare show?: string;
  /** Shows every error, not only the first. */
  declare all: boolean;
  /** Points each `<label>` inside at the control. */
  declare autoLabel: boolean;

  readonly #outlet = new Outlet(this);

  constructor() {
    super();
    this.all = this.autoLabel = false;
  }

  protected placeChanged(): void {
    if (!this.hasAttribute('aria-live')) this.setAttribute('aria-live', 'polite');
    arrive(this.#outlet);
  }

  protected propertyChanged(): void {
    arrive(this.#outlet);
  }
}
