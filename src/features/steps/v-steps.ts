import { type PropertyDeclarations, unsafeCSS } from '@lit/reactive-element';
import { closest, hasTag, isButton, rootOf } from '../../dom/nodes.js';
import { BaseElement, deferred, withSlot } from '../../elements/base-element.js';
import type { Listens } from '../../elements/event-types.js';
import { queueConnection } from '../../kernel/index.js';
import { type StepChange, Steps, type StepState } from './steps.js';

export interface VStepsEventMap {
  'step-change': CustomEvent<StepChange>;
}

/**
 * Shows one step of a form at a time, and lets the user past only a valid one. Its buttons have `data-vf-next` or
 * `data-vf-back`.
 *
 * @tag v-steps
 * @slot - The steps: the children with `data-vf-step`, or else each `<fieldset>` and `<section>`. Other children always show.
 * @fires step-change - Before a step shows. `detail` has `step`, `from` and `steps`. Cancelable, unless it tells of the start, a refusal or an error.
 */
export class VSteps extends BaseElement {
  static override styles = unsafeCSS(
    ':host{display:block}:host([hidden]),::slotted([data-vf-away]){display:none!important}',
  );

  static override properties: PropertyDeclarations = { step: { noAccessor: true } };

  declare addEventListener: Listens<VSteps, VStepsEventMap>;
  declare removeEventListener: Listens<VSteps, VStepsEventMap>;

  readonly #steps = new Steps(this);
  /** The step that the first click of a double click was on. */
  #clickedAt = 0;

  /** The index of the step that shows. Assign an index or a name to go there, or as far as the steps before it are valid. */
  get step(): number {
    // Lit reads it as the element is connected, which is too soon to start the form: the parser may still be in that.
    return this.hasUpdated ? this.#steps.index : 0;
  }

  set step(step: number | string | null | undefined) {
    this.#steps.want(step);
  }

  /** The `element`, `name` and `label` of each step, and whether it is `current`, `skipped` and `valid`. */
  get steps(): StepState[] {
    return this.#steps.states;
  }

  /** Checks the step that shows, and goes to the next or to its first error. Gives whether it went on. */
  next(): Promise<boolean> {
    return deferred(this, () => this.next()) ?? this.#steps.next();
  }

  /** Goes to the step before. Returns whether it did. */
  back(): boolean {
    return !!deferred(this, () => this.back()) || this.#steps.back();
  }

  /** On the root, as a screen reader calls all that is in an element with a listener "clickable". */
  static readonly #onEvent = (event: Event): void => {
    for (const element of event.composedPath()) {
      if (!(element instanceof VSteps) || event.defaultPrevented) continue;
      if (event.type === 'click') element.#onClick(event as MouseEvent);
      else element.#onKey(event as KeyboardEvent);
    }
  };

  #onClick(event: MouseEvent): void {
    const button = closest(event.target as Node, '[data-vf-next],[data-vf-back]');
    const isBack = button?.matches('[data-vf-back]');
    if (event.detail < 2) this.#clickedAt = this.step;
    // The second click has landed on a step that the user has yet to see.
    const isStray = this.#clickedAt !== this.step && !isBack;
    if (isStray || button) event.preventDefault();
    if (button && !isStray) void (isBack ? this.back() : this.next());
  }

  /** The browser would press the form's first submit button, which may be disabled, or save a draft. */
  #onKey(event: KeyboardEvent): void {
    const { key, target, isComposing } = event;
    const isInField = hasTag(target, 'input') && !isButton(target) && !/file|color/.test(target.type);
    if (key !== 'Enter' || isComposing || !isInField || !this.#steps.hasNext) return;
    event.preventDefault();
    void this.next();
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    return withSlot(super.createRenderRoot());
  }

  protected connect(): void {
    queueConnection(this.#steps);
    for (const type of ['click', 'keydown']) rootOf(this).addEventListener(type, VSteps.#onEvent);
  }
}
