/** What every kind of control offers to the rest of the library. The kinds are in `kinds/`. */
import type { ControlFacts } from '../core/field-value.js';
import { NONE } from '../core/objects.js';
import type { Widget } from '../core/widgets.js';
import { type ControlElement, nameOf } from './element-facts.js';
import { intercept, type Interceptor, stopIntercepting } from './intercept.js';
import { isLooping } from './loop-guard.js';

/**
 * - `value`: a script has set the value.
 * - `repeat`: a script has set `checked` to what it was, as a framework does to every box of a group at a render.
 * - `option`: a script has set one option, and may be about to set hundreds more.
 * - `unshown`: a framework has given it a value that it cannot show, such as a `Date`.
 * - `validity`: the value or the validity may have changed with no event.
 * - `written`: the form has given a new value to a wrapper that holds one.
 * - `settings`: its name, its label, its constraints or `disabled` have changed with no attribute.
 */
export type ControlChange = 'value' | 'repeat' | 'option' | 'unshown' | 'validity' | 'written' | 'settings';

export interface ControlListener {
  controlChanged(control: Control, change: ControlChange): void;
}

/** The field's `data-vf-as`. */
export type Conversion = string | undefined;

const controls = new WeakMap<Element, Control>();

export function controlOf(element: Element | null | undefined): Control | undefined {
  return element ? controls.get(element) : undefined;
}

let isOurAccess = false;

/** Runs `work` with no word to the listeners of controls. */
export function silently(work: () => void): void {
  const was = isOurAccess;
  isOurAccess = true;
  try {
    work();
  } finally {
    isOurAccess = was;
  }
}

const onAccess: Interceptor = (element, member, proceed, args) => {
  if (isOurAccess) return proceed();
  const control = controlOf(element);
  const argument = args[0];
  const isNews = control?.isChangedBy(member, argument);
  const isRepeat = member === 'checked' && !!argument === control?.checked;
  const result = proceed();
  if (isNews) control!.accessed(member, argument, { isRepeat });
  return result;
};

/** An adapter for one element: it reads it, writes it, hears it, and finds what the user operates. */
export abstract class Control<E extends ControlElement = ControlElement> implements ControlFacts {
  listener?: ControlListener;
  /** The `<v-validate>` around it. */
  wrapper?: HTMLElement;
  #isSetAside = false;
  #standIn?: Widget<HTMLElement>;
  #wasSetByScript = false;
  #pageMessage = '';
  /** The message that the element has now: ours, or the page's. */
  #message = '';
  #watched: readonly string[] = NONE;

  /** `type` is the DOM's, or `custom` for a custom element that is no checkbox or radio. */
  constructor(
    readonly element: E,
    readonly type: string,
  ) {}

  abstract get value(): unknown;
  abstract get disabled(): boolean;
  abstract get validity(): ControlFacts['validity'];
  abstract attribute(name: string): string | null;
  /** Whether it displays `value`. A checkbox or a radio is given whether it should be checked. */
  abstract shows(value: unknown, conversion: Conversion): boolean;
  abstract show(value: unknown, conversion: Conversion): void;
  /** The properties and methods by which a script can change it. */
  protected abstract get watchedMembers(): readonly string[];

  get name(): string {
    return nameOf(this.element);
  }

  get checked(): boolean {
    return false;
  }

  get boxValues(): ControlFacts['boxValues'] {
    return undefined;
  }

  get isSetAside(): boolean {
    return this.#isSetAside;
  }

  setAside(isAside: boolean): void {
    this.#isSetAside = isAside;
  }

  /** What the user operates. */
  get widget(): HTMLElement | undefined {
    return this.#standIn?.element ?? this.element;
  }

  /** The widget that a script has put in its place. */
  get standIn(): Widget<HTMLElement> | undefined {
    return this.#standIn;
  }

  useStandIn(widget: Widget<HTMLElement> | undefined): void {
    this.#standIn = widget;
  }

  /** Its value and validity are right on the line after a change. */
  get isSynchronous(): boolean {
    return true;
  }

  /** Settles when it has rendered a change. Until then its validity is stale, or throws. */
  get rendering(): Promise<unknown> | undefined {
    return undefined;
  }

  /** The user picks its value, so frameworks wait for the `change` that follows `input`. */
  get isPicker(): boolean {
    return false;
  }

  /** Whether this `input` or `change` event tells of an edit. */
  isEdit(_event: Event): boolean {
    return true;
  }

  /** As `shows`, and also true for text on its way to that value, which must not be written over. */
  means(value: unknown, conversion: Conversion): boolean {
    return this.shows(value, conversion);
  }

  /** Whether a control of this kind could ever display `value`. */
  canShow(_value: unknown): boolean {
    return true;
  }

  /** Whether a component has been given `value` too, and shows it here in a form of its own. */
  isFormattedFrom(_value: unknown, _conversion: Conversion): boolean {
    return false;
  }

  /** The values that the user can choose, for a control with fixed ones. */
  get choices(): readonly unknown[] | undefined {
    return undefined;
  }

  /** The values of the options, for a select that takes several. */
  get multipleChoices(): readonly unknown[] | undefined {
    return this.type === 'select-multiple' ? this.choices : undefined;
  }

  /** True once, if it was empty when it was first read and has since taken the default that its markup gives it. */
  takeLateDefault(): boolean {
    return false;
  }

  /** Starts listening, or catches up with what the element has gained. */
  connect(): void {
    const members = this.watchedMembers;
    controls.set(this.element, this);
    if (members !== this.#watched) stopIntercepting(this.element, this.#watched);
    // Also when nothing is new, as a script may have replaced our accessors with its own.
    intercept(this.element, members, onAccess);
    this.#watched = members;
  }

  /** Leaves the element as the author wrote it. */
  disconnect(): void {
    this.setMessage('');
    this.setGroupAnswered(false);
    controls.delete(this.element);
    stopIntercepting(this.element, this.#watched);
  }

  /** Whether setting or calling this member could change anything. Asked before it is done. */
  isChangedBy(_member: string, _argument: unknown): boolean {
    return true;
  }

  /** Counts one more change by the element itself, and returns whether it has made too many to follow. */
  isLooping(): boolean {
    return !this.isSynchronous && isLooping(this.element, () => this.listener?.controlChanged(this, 'validity'));
  }

  /** A script has set or called one of the watched members. */
  accessed(member: string, argument: unknown, { isRepeat = false } = {}): void {
    if (member === 'setCustomValidity') this.takePageMessage(String(argument));
    const change = member === 'setCustomValidity' ? 'validity' : this.changeBy(member, argument);
    this.#wasSetByScript ||= change === 'value';
    if (!this.isLooping()) this.listener?.controlChanged(this, isRepeat ? 'repeat' : change);
  }

  /** Its `value` attribute may then be only a copy of what the script set. */
  get wasSetByScript(): boolean {
    return this.#wasSetByScript;
  }

  protected changeBy(_member: string, _argument: unknown): ControlChange {
    return 'value';
  }

  /** The message that the page has given to `setCustomValidity`. */
  get pageMessage(): string {
    return this.#pageMessage;
  }

  protected get currentMessage(): string {
    return this.#message;
  }

  protected takePageMessage(message: string): void {
    this.#message = this.#pageMessage = message;
  }

  /** The element that the browser validates. */
  protected get validityHolder(): ControlElement {
    return this.element;
  }

  /** Makes the element invalid with our message. With `''`, the page's own comes back. */
  setMessage(message: string): void {
    const next = message || this.#pageMessage;
    if (next === this.#message) return;
    this.#message = next;
    silently(() => this.validityHolder.setCustomValidity?.(next));
  }

  /** Tells it whether its group has an answer, which lifts the `required` of an unticked box. */
  setGroupAnswered(_isAnswered: boolean): void {}

  /**
   * What a new `value` or `checked` attribute is to this control: a new default, or one that equals the live value
   * and may only be a copy of it. `undefined` if that attribute is no default here.
   */
  defaultIn(_attribute: string): 'new' | 'live' | undefined {
    return undefined;
  }

  /** What a native reset would leave in it. */
  get defaults(): Pick<ControlFacts, 'value' | 'checked'> {
    return { value: this.value, checked: this.checked };
  }
}
