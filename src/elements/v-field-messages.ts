import { type PropertyDeclarations, unsafeCSS } from '@lit/reactive-element';
import { queueConnection } from '../kernel/forms.js';
import { MessagesView } from '../kernel/messages.js';
import { BaseElement, flag } from './base-element.js';

/** Dark red among dark text, and light red among light text. A dark section seldom says that it is one by `color-scheme`. */
const RED =
  'rgb(from currentColor clamp(179,(r + g + b - 420)*999,255) clamp(38,(r + g + b - 420)*999,180) clamp(30,(r + g + b - 420)*999,171))';

/**
 * Shows a field's messages. It has `:state(showing)` while it shows any.
 *
 * @tag v-field-messages
 * @slot - Shown while the field is valid.
 * @slot pending - Shown while a check is pending.
 * @slot key - Shown in place of the message for the error or warning with that key.
 * @csspart error - Each error.
 * @csspart warning - Each warning.
 */
export class VFieldMessages extends BaseElement {
  static override styles = unsafeCSS(
    `:host{display:block}:host([hidden]){display:none}:host([data-vf-auto]){grid-column:1/-1;inline-size:100%;color:light-dark(#b3261e,#ffb4ab);color:${RED}}@media(forced-colors:active){[part=error]{border-inline-start:.25em solid;padding-inline-start:.5em}}`,
  );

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

  readonly #view = new MessagesView(this);

  constructor() {
    super();
    this.all = this.autoLabel = false;
  }

  /** @internal */
  get linesRoot(): ParentNode {
    // One that we make is drawn in before it is connected.
    return ((this as { renderRoot: ParentNode }).renderRoot ??= this.createRenderRoot());
  }

  protected connect(): void {
    queueConnection(this.#view);
  }
}
