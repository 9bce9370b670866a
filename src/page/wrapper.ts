import type { Control } from '../controls/control.js';
import { formIdOf } from '../controls/element-facts.js';
import { setHolder } from '../controls/kinds/held.js';
import { isBefore } from '../controls/nodes.js';
import { wrappedControl } from '../core/markup.js';
import { NONE } from '../core/objects.js';
import type { InlineRule, Messages, Rules } from '../core/types.js';
import type { FieldSettings } from '../model/field-source.js';
import { setOurs } from './attributes.js';
import { HeldValue } from './held-value.js';
import { wrapperTags } from './tags.js';
import type { MessagesView } from './view/messages-view.js';
import { WrapperView } from './view/wrapper-view.js';

export interface WrapperElement extends HTMLElement, FieldSettings {
  rules?: Rules;
  warn?: Rules;
  custom?: Readonly<Record<string, InlineRule>>;
  messages?: Messages | string;
  label?: string;
  group?: string;
  name?: string;
  autoLabel: boolean;
}

export interface WrapperListener {
  /** The controls inside have changed, and the wrapper may now be for another field. */
  controlsChanged(): void;
  /** Its control has become a box of its field, or has stopped being one. */
  boxesChanged(): void;
}

const wrappers = new WeakMap<Element, Wrapper>();

export function wrapperOf(element: Element | null | undefined): Wrapper | undefined {
  return element ? wrappers.get(element) : undefined;
}

export function wrapperAround(node: Node | null): Wrapper | undefined {
  return wrapperOf(wrapperTags.around(node));
}

/** `controls` with one more, in document order. */
export function withControl(controls: readonly Control[], control: Control): readonly Control[] {
  if (!controls.length) return [control];
  // From the end, where a newcomer nearly always belongs.
  const after = controls.findLastIndex(({ element }) => isBefore(element, control.element));
  return controls.toSpliced(after + 1, 0, control);
}

/** What is inside one `<v-validate>`. */
export class Wrapper {
  readonly view: WrapperView;
  messages: readonly MessagesView[] = NONE;
  /** From `setCustomValidity`. */
  pageMessage = '';
  /** What stands for an empty value, in a field made by `<v-fields>`. */
  whenEmpty?: { value: unknown };
  #controls: readonly Control[] = NONE;
  #control?: Control;
  #held?: HeldValue;

  constructor(
    readonly element: WrapperElement,
    readonly listener: WrapperListener,
  ) {
    this.view = new WrapperView(element);
    wrapperTags.add(element);
    wrappers.set(element, this);
  }

  get held(): HeldValue {
    return (this.#held ??= new HeldValue(this.element, this.view.internals));
  }

  get hasGivenValue(): boolean {
    return !!this.#held?.isGiven;
  }

  /** Makes it its own field, or no longer one. */
  setHolding(holds: boolean): void {
    setHolder(this.element, holds ? this.held : undefined);
    this.held.post();
  }

  get controls(): readonly Control[] {
    return this.#controls;
  }

  /** The control whose field it is for. */
  get control(): Control | undefined {
    return this.#control;
  }

  add(control: Control): void {
    this.#controls = withControl(this.#controls, control);
    this.view.forgetAnchor();
  }

  delete(control: Control): void {
    this.#controls = this.#controls.filter((each) => each !== control);
    this.view.forgetAnchor();
  }

  showNoField(): void {
    this.view.setValidity(this.pageMessage, NONE);
    this.view.clear();
  }

  pickControl(): void {
    const control = (this.#control = wrappedControl(this.#controls, this.element.name));
    // To belong to the same form as its control.
    if (control?.element !== this.element) setOurs(this.element, 'form', control ? formIdOf(control.element) : null);
  }
}
