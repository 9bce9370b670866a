import type { PropertyDeclarations } from '@lit/reactive-element';
import type { ValidationSchema, Values } from '../core/types.js';
import type {
  FieldErrors,
  FieldResult,
  FieldSelector,
  FieldsTouched,
  FormEventDetails,
  FormResult,
  FormState,
  InPlaceBinding,
  ResetMode,
  ResetOptions,
  ValidateOn,
  ValidationMode,
} from '../model/types.js';
import { FormController } from '../page/controllers/form-controller.js';
import { BaseElement, flag, takeEarlyProperties, withSlot } from './base-element.js';
import type { Listens } from './event-types.js';

export type VFormEventMap = { [T in keyof FormEventDetails]: CustomEvent<FormEventDetails[T]> };

/** Objects that Vue templates bind by a hyphenated name, and would otherwise turn into text. */
const OBJECT_PROPERTIES = ['initialValues', 'initialErrors', 'initialTouched', 'validationSchema'] as const;

const BUBBLING_EVENTS = ['state-change', 'value-change', 'valid-submit', 'invalid-submit'];

/**
 * Tracks and validates every control of a form, and lets only a valid one submit.
 *
 * @tag v-form
 * @slot - A `<form>`, or just its controls.
 * @fires valid - The form's first verdict, and each flip to valid. `detail.state`. Does not bubble.
 * @fires invalid - The form's first verdict, and each flip to invalid. `detail.state`. Does not bubble.
 * @fires state-change - Once a batch. `detail` has `state` and the `changed` names.
 * @fires value-change - After `debounce`. `detail.values`.
 * @fires valid-submit - A valid submit. Cancelable. `detail` has `values`, `formData`, `submitter` and `waitUntil`.
 * @fires invalid-submit - A blocked submit. `detail` has `errors` and `values`.
 */
export class VForm extends BaseElement {
  static override properties: PropertyDeclarations = {
    show: {},
    validateOn: { attribute: 'validate-on' },
    lazy: flag('lazy'),
    debounce: { type: Number },
    keepValues: flag('keep-values'),
    omitEmpty: flag('omit-empty'),
    autoMessages: { attribute: 'auto-messages' },
    messageClass: { attribute: 'message-class' },
    initialValues: { attribute: false },
    initialErrors: { attribute: false },
    initialTouched: { attribute: false },
    validationSchema: { attribute: false },
  };

  /** @internal Not the initial objects, which an app may go on to edit as its model. */
  static override readonly watchedInPlace = ['validationSchema'];

  static {
    for (const name of OBJECT_PROPERTIES) {
      Object.defineProperty(
        this.prototype,
        name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`),
        {
          set(this: Values, value: unknown) {
            this[name] = value;
          },
        },
      );
    }
  }

  /** When the messages inside show, unless they say otherwise. */
  declare show?: string;
  /** When async rules start and shown messages refresh: `input` (default), `change`, `blur` or `submit`. */
  declare validateOn?: ValidateOn;
  /** No validation and no events until it is removed, `activate()` is called, or a verdict is asked for. */
  declare lazy: boolean;
  /** Milliseconds before `value-change`. Default 10. */
  declare debounce?: number;
  /** A removed field's value stays, and returns with the field. */
  declare keepValues: boolean;
  /** Leaves empty fields out of what the `validationSchema` sees, so that its `optional` applies. */
  declare omitEmpty: boolean;
  /** Gives each field that has no `<v-field-messages>` one, after its control. With a selector, at the end of the closest match. */
  declare autoMessages?: string | boolean | null;
  /** Classes that each `<v-field-messages>` has while it shows an error. */
  declare messageClass?: string;
  /** What `$modified` compares with and a reset restores. Replaces the former ones, and fills the fields that the user has not changed. */
  declare initialValues?: Values;
  /** Server errors to start with. A new object after a valid submit is the server's answer to it. */
  declare initialErrors?: FieldErrors;
  /** The fields that start as touched. */
  declare initialTouched?: FieldsTouched;
  /** A Standard Schema, a vee-validate typed schema, or rules by path. */
  declare validationSchema?: ValidationSchema;

  declare addEventListener: Listens<VForm, VFormEventMap>;
  declare removeEventListener: Listens<VForm, VFormEventMap>;

  readonly #controller = new FormController(this);

  constructor() {
    super();
    this.lazy = this.keepValues = this.omitEmpty = false;
    takeEarlyProperties(this, ['state', 'value']);
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const root = withSlot(super.createRenderRoot());
    // The events of a form inside this one pass here just before they would reach its listeners.
    for (const type of BUBBLING_EVENTS)
      root.addEventListener(type, (event) => event.composedPath()[0] instanceof VForm && event.stopPropagation());
    return root;
  }

  protected propertyChanged(name: PropertyKey): void {
    this.#controller.propertyChanged(name);
  }

  /** @internal */
  protected override takeReactProps(): void {
    this.#controller.replayEarlyEditsLater();
    super.takeReactProps();
  }

  /** @internal For `useForm`: binds a reactive model that is edited in place. */
  bindInPlace(binding: InPlaceBinding): void {
    this.#controller.bindInPlace(binding);
  }

  /** @internal For `useForm`: the initial values, which a reset may have replaced. */
  get currentInitialValues(): Values | undefined {
    return this.#controller.currentInitialValues;
  }

  /** The live state. Assign an object of your own, such as Vue's `reactive({})`, and it is written into that. */
  get state(): FormState {
    return this.#controller.state;
  }

  set state(target: object | null | undefined) {
    if (target && typeof target === 'object') this.#controller.useState(target);
  }

  /** The nested values: the same object until something changes. It is what `v-model` binds. */
  get value(): Values {
    return this.#controller.value;
  }

  set value(values: object | null | undefined) {
    this.#controller.assign(values);
  }

  /** Just the values that differ from the initial ones, nested, with a changed list whole: the body of a PATCH. */
  get changedValues(): Values {
    return this.#controller.changedValues;
  }

  /** The first message of each invalid field. */
  get errors(): Record<string, string> {
    return this.#controller.errors;
  }

  /** All messages of each invalid field. */
  get errorBag(): Record<string, string[]> {
    return this.#controller.errorBag;
  }

  /** The `<form>` inside it, around it, or supplied by it. */
  get form(): HTMLFormElement | null {
    return this.#controller.formElement;
  }

  /** Resolves when no check or render is outstanding. */
  get settled(): Promise<void> {
    return this.#controller.settle();
  }

  /** Checks some fields or all, waits for async rules, and reveals messages unless `mode` says not to. */
  async validate(which?: FieldSelector | null, options?: { mode?: ValidationMode }): Promise<FormResult> {
    return this.#controller.validate(which ?? undefined, options?.mode);
  }

  /** Checks one field and reveals its messages. */
  async validateField(name: string): Promise<FieldResult> {
    return this.#controller.validateField(name);
  }

  /** Writes one value, without making the field `$dirty`. */
  setFieldValue(name: string, value: unknown): void {
    this.#controller.setFieldValue(name, value);
  }

  /** Writes the given values and leaves the others. A list replaces the former one. A value with no control yet is kept for it. */
  setValues(values: object): void {
    this.#controller.setValues(values);
  }

  /** Sets or clears one field's server errors. */
  setFieldError(name: string, messages: FieldErrors[string]): void {
    this.#controller.setFieldError(name, messages);
  }

  /** Replaces all server errors. The name `''`, or an unknown one, is the form's. */
  setErrors(errors: FieldErrors): void {
    this.#controller.setErrors(errors);
  }

  /** Sets one field's `$touched`. */
  setFieldTouched(name: string, touched = true): void {
    this.setTouched({ [name]: touched });
  }

  /** Sets `$touched` by name, or for all fields. */
  setTouched(touched: FieldsTouched): void {
    this.#controller.setTouched(touched);
  }

  /** Restores the initial values and clears all marks. Given values merge into the initial ones, or with `force` replace them. With `keepValues`, only the marks are cleared. */
  resetForm(options?: ResetOptions, mode?: ResetMode): void {
    this.#controller.resetForm(options ?? {}, mode ?? {});
  }

  /** Restores some fields' initial values and clears their marks. */
  resetField(which: FieldSelector): void {
    this.#controller.resetField(which);
  }

  /** Reads every control again and returns `$valid`. */
  checkValidity(): boolean {
    return this.#controller.checkValidity();
  }

  /** As `checkValidity()`, and shows the errors and focuses the first. */
  reportValidity(): boolean {
    return this.#controller.reportValidity();
  }

  /** Submits as a click on `submitter` would. */
  requestSubmit(submitter?: HTMLElement | null): void {
    this.#controller.requestSubmit(submitter);
  }

  /** Keeps the verdicts as they are until `resume()`. A submit or `validate()` still checks. */
  pause(): void {
    this.#controller.pause();
  }

  /** Ends a pause, and checks what changed during it. */
  resume(): void {
    this.#controller.resume();
  }

  /** Starts a `lazy` form. Its values now are the initial ones. */
  activate(): void {
    this.#controller.activate();
  }
}
