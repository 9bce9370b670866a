import { type PropertyDeclarations, unsafeCSS } from '@lit/reactive-element';
import { BaseElement, deferred, flag } from '../../elements/base-element.js';
import { queueConnection } from '../../kernel/index.js';
import { DraftController } from './draft-controller.js';

/**
 * Saves what the user changes in the form around it, and brings that back after a reload. It shows its children, and has
 * `:state(showing)`, once it has restored a draft. A button among them with `data-vf-discard` drops it. A draft that
 * was sent already is only offered on a fresh visit, with `:state(offering)`.
 *
 * @tag v-draft
 * @slot - Shown when a draft was restored.
 * @csspart offer - The line that offers a draft.
 * @csspart restore - The button in that line.
 */
export class VDraft extends BaseElement {
  static override styles = unsafeCSS(
    ':host{display:block}:host([hidden]){display:none!important}:host(:not(:state(showing),:state(offering))){display:none!important}',
  );

  static override properties: PropertyDeclarations = {
    name: {},
    storage: {},
    maxAge: { attribute: 'max-age', type: Number },
    warnOnLeave: flag('warn-on-leave'),
    saved: flag('saved'),
  };

  /** What the draft is stored under. Give each record, and each user, their own. */
  declare name?: string;
  /** `session` (default), which ends with the tab, or `local` to outlast it. */
  declare storage?: 'local' | 'session';
  /** The hours after which a draft is no longer restored. Default 168. */
  declare maxAge?: number;
  /** Has the browser ask before a modified form is left. */
  declare warnOnLeave: boolean;
  /** For the page that answers a post: drops the draft that was posted. It needs no form. */
  declare saved: boolean;

  readonly #controller = new DraftController(this);

  constructor() {
    super();
    this.warnOnLeave = this.saved = false;
  }

  /** Drops the draft, and undoes its changes in the form. */
  discard(): void {
    if (!deferred(this, () => this.discard())) this.#controller.discard();
  }

  /** Puts the draft that is offered into the form. */
  restore(): void {
    if (!deferred(this, () => this.restore())) this.#controller.restore();
  }

  protected connect(): void {
    queueConnection(this.#controller);
  }
}
