import type { PropertyDeclarations } from '@lit/reactive-element';
import { isScalar } from '../core/objects.js';
import type { InlineRule, Messages, Rules } from '../core/types.js';
import type { Internals } from '../dom/internals.js';
import { queueConnection } from '../kernel/forms.js';
import { call } from '../kernel/hooks.js';
import type { FieldResult, FieldState, ValidateOn } from '../kernel/types.js';
import { fieldResultOf, whenDecided } from '../kernel/validation.js';
import { Wrapper } from '../kernel/wrapper.js';
import { assignedValue, BaseElement, flag, takeEarlyProperties, withSlot } from './base-element.js';
import type { Listens } from './event-types.js';

export type VValidateEventMap = Record<'valid' | 'invalid' | 'field-change', CustomEvent<{ state: FieldState }>> & {
  'field-write': CustomEvent<{ value: unknown }>;
};

/**
 * Wraps one field, and gives it rules, state and ARIA. It is form-associated, so it blocks
 * a plain `<form>` with no `<v-form>`.
 *
 * @tag v-validate
 * @slot - The field's controls, with their labels and messages.
 * @fires valid - The field's first verdict, and each flip to valid. `detail.state`. Does not bubble.
 * @fires invalid - The field's first verdict, and each flip to invalid. `detail.state`. Does not bubble.
 * @fires field-change - The field's state has changed. `detail.state`. Does not bubble.
 * @fires field-write - The form has written its `value`, as a reset does, and your component must follow. `detail.value`. Does not bubble.
 */
export class VValidate extends BaseElement {
  static readonly formAssociated = true;

  static override properties: PropertyDeclarations = {
    rules: {},
    custom: { attribute: false },
    warn: {},
    messages: {},
    label: {},
    group: {},
    name: {},
    debounce: { type: Number },
    validateOn: { attribute: 'validate-on' },
    autoLabel: flag('auto-label'),
  };

  /** `"required|min:8"`, an array, an object, a function or a Standard Schema. */
  declare rules?: Rules;
  /** Rules of this field alone, by error key. */
  declare custom?: Readonly<Record<string, InlineRule>>;
  /** As `rules`, but a failure only fills `$warnings`. */
  declare warn?: Rules;
  /** This field's messages, by error key. As an attribute, JSON. */
  declare messages?: Messages | string;
  /** The `{field}` in messages. Default: the label, the legend or `aria-label`, then the name. */
  declare label?: string;
  /** The groups that the field is in, separated by spaces. */
  declare group?: string;
  /** Which field it wraps, where controls of several names are inside, or its own name if it has no control. */
  declare name?: string;
  /** Milliseconds to wait before async rules start. */
  declare debounce?: number;
  /** When async rules start and shown messages refresh. Default: the form's. */
  declare validateOn?: ValidateOn;
  /** Ties a loose `<label>` inside to the control. */
  declare autoLabel: boolean;

  declare addEventListener: Listens<VValidate, VValidateEventMap>;
  declare removeEventListener: Listens<VValidate, VValidateEventMap>;

  readonly #wrapper = new Wrapper(this);

  constructor() {
    super();
    this.autoLabel = false;
    takeEarlyProperties(this, ['value']);
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    return withSlot(super.createRenderRoot());
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (name !== 'name') return super.attributeChangedCallback(name, old, value);
    if (value === null) return;
    this.name = value;
    if (call('isHydrating', this)) return;
    // Left on, it would make `form.elements[name]` a list of this element and the control.
    this.removeAttribute('name');
    call('altered', this, 'class,attribute');
  }

  protected connect(): void {
    queueConnection(this.#wrapper, 'wrapper');
  }

  /** @internal */
  override propertyChanged(name: string): void {
    const wrapper = this.#wrapper;
    // A template makes these anew at every render, and nothing that is read from the markup depends on them.
    if (name === 'rules' || name === 'custom' || name === 'warn') return wrapper.field?.reread();
    if (name === 'name') wrapper.controlsChanged();
    if (name !== 'value') wrapper.field?.refresh();
  }

  /** Set it, with a `name`, and this element is the field, for a component with no native control. It may be anything. */
  get value(): unknown {
    const wrapper = this.#wrapper;
    const field = wrapper.ownValue?.isGiven ? undefined : wrapper.current;
    return !field || wrapper.control?.element === (this as HTMLElement) ? wrapper.ownValue?.value : field.reading.value;
  }

  set value(assigned: unknown) {
    const { ownValue } = this.#wrapper;
    const value = assignedValue(this, assigned);
    // A template assigns it at every render. An object may have changed inside.
    if (ownValue?.isGiven && Object.is(value, ownValue.value) && (value == null || isScalar(value))) return;
    this.#wrapper.setOwnValue(value, { isGiven: true });
    this.tellFeatures('value');
  }

  override removeAttribute(name: string): void {
    // For a bound `null`, Vue sets 0 or '' if the value was a number or text, and then removes the attribute.
    if (name === 'value' && (this.value === 0 || this.value === '')) this.value = null;
    super.removeAttribute(name);
  }

  /** @internal After Back, Chromium has this element post what it or another wrapper did before. */
  formStateRestoreCallback(): void {
    this.#wrapper.internals.setFormValue(null);
    this.tellFeatures('name');
  }

  /** @internal For `useField`. */
  watchError(listener: ((message: string | undefined) => void) | undefined): void {
    this.#wrapper.onError = listener;
    listener?.(this.#wrapper.shownError);
  }

  /** The field's live state, or `undefined` while it has no control. */
  get state(): FieldState | undefined {
    return this.#wrapper.current?.entry?.state;
  }

  get #internals(): Internals {
    void this.#wrapper.current;
    return this.#wrapper.internals;
  }

  /** The `<form>` that it belongs to. */
  get form(): HTMLFormElement | null {
    return this.#internals.form;
  }

  /** As on a native control. A failed rule is a `customError`. */
  get validity(): ValidityState {
    return this.#internals.validity;
  }

  /** The first error's message. */
  get validationMessage(): string {
    return this.#internals.validationMessage;
  }

  /** As on a native control. */
  get willValidate(): boolean {
    return this.#internals.willValidate && !this.#wrapper.field?.reading.disabled;
  }

  /** As on a native control. */
  checkValidity(): boolean {
    return this.#internals.checkValidity() && !this.#wrapper.form?.backlog.lack;
  }

  /** As on a native control. */
  reportValidity(): boolean {
    return this.#internals.reportValidity() && !this.#wrapper.form?.backlog.lack;
  }

  /** Fails the field, or with no field the form, under the key `custom`, until it is called with `''`. */
  setCustomValidity(message: string): void {
    this.#wrapper.pageMessage = message;
  }

  /** Checks the field, waits for async rules, and reveals its messages. */
  async validate(): Promise<FieldResult> {
    const wrapper = this.#wrapper;
    if (!wrapper.current && wrapper.form?.backlog.lack) await wrapper.form.backlog.whenKnown();
    const field = wrapper.current ?? (wrapper.form?.backlog.lack && wrapper.form.root);
    if (field)
      return whenDecided(
        field.form,
        () => [field],
        'force',
        ([checked]) => fieldResultOf(checked!),
      );
    const { validity, validationMessage } = this.#internals;
    return { valid: validity.valid, errors: validity.valid ? [] : [validationMessage] };
  }
}
