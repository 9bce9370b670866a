import type { PropertyDeclarations } from '@lit/reactive-element';
import { clone, same } from '../core/objects.js';
import type { ValidationSchema, Values } from '../core/types.js';
import { invoke } from '../dom/nodes.js';
import * as commands from '../form/commands.js';
import type {
  FieldErrors,
  FieldResult,
  FieldSelector,
  FieldsTouched,
  FormEventDetails,
  FormResult,
  FormState,
  ResetOptions,
  ValidateOn,
  ValidationMode,
} from '../form/types.js';
import { arrive } from './page/arrivals.js';
import { BaseElement, flag, withSlot } from './base-element.js';
import type { Listens } from './event-types.js';
import { PageForm } from './page/page-form.js';

export type VFormEventMap = { [T in keyof FormEventDetails]: CustomEvent<FormEventDetails[T]> };

/** Objects that Vue templates bind by a hyphenated name, and would otherwise turn into text. */
const OBJECT_PROPERTIES = ['initialValues', 'initialErrors', 'initialTouched', 'validationSchema'] as const;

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
    initialValues: { attribute: false },
    initialErrors: { attribute: false },
    initialTouched: { attribute: false },
    validationSchema: { attribute: false },
  };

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
  /** What `$modified` compares with and a reset restores. Fills the fields that the user has not changed. */
  declare initialValues?: Values;
  /** Server errors to start with. */
  declare initialErrors?: FieldErrors;
  /** The fields that start as touched. */
  declare initialTouched?: FieldsTouched;
  /** A Standard Schema, a vee-validate typed schema, or rules by path. */
  declare validationSchema?: ValidationSchema;

  declare addEventListener: Listens<VForm, VFormEventMap>;
  declare removeEventListener: Listens<VForm, VFormEventMap>;

  readonly #model = new PageForm(this, this);
  /** The initial objects as last applied. A template makes equal ones at every render. */
  readonly #applied: Values = {};

  constructor() {
    super();
    this.lazy = this.keepValues = false;
    this.#model.onStart = () => {
      this.#model.active = !this.lazy;
      for (const name of OBJECT_PROPERTIES) this.propertyChanged(name);
    };
    // One set before the upgrade would hide its accessor.
    for (const name of ['state', 'value'] as const) {
      if (!Object.hasOwn(this, name)) continue;
      const value = this[name];
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    return withSlot(super.createRenderRoot());
  }

  protected placeChanged(): void {
    arrive(this.#model);
  }

  protected propertyChanged(name: PropertyKey): void {
    const model = this.#model;
    if (!model.started) return;
    if (name === 'validationSchema') model.schema.use(this.validationSchema ?? undefined);
    else if (name === 'lazy') {
      if (!this.lazy) this.activate();
    } else if (String(name).startsWith('initial')) {
      const value = this[name as keyof this];
      if (same(value, this.#applied[name as string])) return;
      this.#applied[name as string] = clone(value);
      // With the next batch, as the same render may bring the fields that these are for.
      model.afterScan(() => {
        if (name === 'initialValues') model.values.setInitial(this.initialValues ?? {}, true);
        else if (name === 'initialTouched') commands.setTouched(model, this.initialTouched);
        else commands.setErrors(model, this.initialErrors);
      }, name !== 'initialValues');
    } else model.refreshAll();
  }

  get #current(): PageForm {
    this.#model.ready().publish();
    return this.#model;
  }

  #change(work: (model: PageForm) => void): void {
    commands.change(this.#model.ready(), () => work(this.#model));
  }

  /** The live state. Assign an object of your own, such as Vue's `reactive({})`, and it is written into that. */
  get state(): FormState {
    return this.#current.state.view;
  }

  set state(target: object | null | undefined) {
    if (target && typeof target === 'object' && target !== this.#model.state.view) this.#model.adoptState(target);
  }

  /** The nested values: the same object until something changes. It is what `v-model` binds. */
  get value(): Values {
    return this.#model.ready().binding.take();
  }

  set value(values: object | null | undefined) {
    this.#model.binding.assign(values);
  }

  /** The first message of each invalid field. */
  get errors(): Record<string, string> {
    return commands.errorsOf(this.#current.all(), commands.firstMessage);
  }

  /** All messages of each invalid field. */
  get errorBag(): Record<string, string[]> {
    return commands.errorsOf(this.#current.all(), ({ messages }) => messages);
  }

  /** The `<form>` inside it, around it, or supplied by it. */
  get form(): HTMLFormElement | null {
    return this.#current.owner.formElement ?? null;
  }

  /** Resolves when no check or render is outstanding. */
  get settled(): Promise<void> {
    return this.#model.ready().settle();
  }

  /** Checks some fields or all, waits for async rules, and reveals messages unless `mode` says not to. */
  async validate(which?: FieldSelector | null, options?: { mode?: ValidationMode }): Promise<FormResult> {
    const model = this.#model.readyToJudge();
    return commands.validate(model, commands.select(model, which ?? undefined), options?.mode);
  }

  /** Checks one field and reveals its messages. */
  async validateField(name: string): Promise<FieldResult> {
    this.#model.readyToJudge().sync();
    return commands.validateField(commands.fieldNamed(this.#model, name));
  }

  /** Writes one value, without making the field `$dirty`. */
  setFieldValue(name: string, value: unknown): void {
    this.#change((model) => {
      const field = model.values.fieldNamed(name);
      if (field) field.write(value);
      else model.values.merge({ [name]: value });
    });
  }

  /** Writes the given values and leaves the others. One with no control yet is kept for it. */
  setValues(values: object): void {
    this.#change((model) => model.values.merge(values as Values));
  }

  /** Sets or clears one field's server errors. */
  setFieldError(name: string, messages: FieldErrors[string]): void {
    this.#change((model) => commands.setServerErrors(model, commands.errorOwner(model, name), messages));
  }

  /** Replaces all server errors. The name `''`, or an unknown one, is the form's. */
  setErrors(errors: FieldErrors): void {
    this.#change((model) => commands.setErrors(model, errors));
  }

  /** Sets one field's `$touched`. */
  setFieldTouched(name: string, touched = true): void {
    this.setTouched({ [name]: touched });
  }

  /** Sets `$touched` by name, or for all fields. */
  setTouched(touched: FieldsTouched): void {
    this.#change((model) => commands.setTouched(model, touched));
  }

  /** Restores the initial values and clears all marks. Given values become the initial ones. */
  resetForm(options?: ResetOptions): void {
    this.#model.ready().reset.run(options);
  }

  /** Restores some fields' initial values and clears their marks. */
  resetField(which: FieldSelector): void {
    const fields = commands.select(this.#model.ready(), which);
    this.#change((model) => commands.resetFields(model, fields));
  }

  /** Reads every control again and returns `$valid`. */
  checkValidity(): boolean {
    this.#model.readyToJudge();
    this.#change((model) => {
      commands.activate(model);
      for (const field of model.all()) model.reread(field);
    });
    return this.#model.state.valid;
  }

  /** As `checkValidity()`, and shows the errors and focuses the first. */
  reportValidity(): boolean {
    const valid = this.checkValidity();
    this.#change((model) => model.all().forEach(commands.reveal));
    if (!valid) this.#model.showProblems();
    return valid;
  }

  /** Submits as a click on `submitter` would. */
  requestSubmit(submitter?: HTMLElement | null): void {
    const { form } = this;
    if (form) invoke(form, 'requestSubmit', submitter);
  }

  /** Keeps the verdicts as they are until `resume()`. A submit or `validate()` still checks. */
  pause(): void {
    this.#current.paused = true;
  }

  /** Ends a pause, and checks what changed during it. */
  resume(): void {
    this.#change((model) => (model.paused = false));
  }

  /** Starts a `lazy` form. Its values now are the initial ones. */
  activate(): void {
    commands.activate(this.#model.ready());
  }
}
