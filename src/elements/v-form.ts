import { type PropertyDeclarations, unsafeCSS } from '@lit/reactive-element';
import { childOf, keysOf, same } from '../core/data.js';
import { restore, snapshot } from '../core/tree.js';
import type { ValidationSchema, Values } from '../core/types.js';
import { requestSubmit } from '../dom/nodes.js';
import { removeCopied } from '../kernel/attributes.js';
import type { Field } from '../kernel/field.js';
import { VALID } from '../kernel/flags.js';
import { Form } from '../kernel/form.js';
import { queueConnection } from '../kernel/forms.js';
import { call, type GivenAs } from '../kernel/hooks.js';
import { showProblems } from '../kernel/problems.js';
import { byName } from '../kernel/state.js';
import type {
  FieldErrors,
  FieldResult,
  FieldSelector,
  FieldsTouched,
  FormEventDetails,
  FormResult,
  FormState,
  ResetMode,
  ResetOptions,
  ValidateFormOptions,
  ValidateOn,
} from '../kernel/types.js';
import {
  activate,
  errorsOf,
  fieldResultOf,
  messagesOfField,
  requireField,
  resultOf,
  select,
  setTouched,
  whenDecided,
} from '../kernel/validation.js';
import { assignedValue, BaseElement, flag, takeEarlyProperties, withSlot } from './base-element.js';
import type { Listens } from './event-types.js';

export type VFormEventMap = { [T in keyof FormEventDetails]: CustomEvent<FormEventDetails[T]> };

/** Objects that Vue templates bind by a hyphenated name, and would otherwise turn into text. */
const OBJECT_PROPERTIES = ['initialValues', 'initialErrors', 'initialTouched', 'validationSchema'] as const;

const INITIAL_PROPERTIES = ['initialValues', 'initialErrors', 'initialTouched'] as const;
type InitialProperty = (typeof INITIAL_PROPERTIES)[number];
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
 * @fires valid-submit - A valid submit. Cancelable. `detail` has `values`, `changedValues`, `formData`, `submitter`, `autosave` and `waitUntil`.
 * @fires invalid-submit - A blocked submit. `detail` has `errors` and `values`.
 */
export class VForm extends BaseElement {
  static override styles = unsafeCSS(
    ':host{display:block}:host([data-vf-contents]){display:contents}:host([hidden]){display:none}',
  );

  static override properties: PropertyDeclarations = {
    show: {},
    validateOn: { attribute: 'validate-on' },
    lazy: flag('lazy'),
    debounce: { type: Number },
    keepValues: flag('keep-values'),
    omitEmpty: flag('omit-empty'),
    recordKey: { attribute: 'record-key' },
    autosave: {},
    autoMessages: { attribute: 'auto-messages' },
    dialect: {},
    tidy: {},
    messageClass: { attribute: 'message-class' },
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
  /** When async rules start and shown messages refresh: `input` (default), `change`, `blur`, `eager` or `submit`. */
  declare validateOn?: ValidateOn;
  /** No validation and no events until it is removed, `activate()` is called, or a verdict is asked for. */
  declare lazy: boolean;
  /** Milliseconds before `value-change`. Default 10. */
  declare debounce?: number;
  /** A removed field's value stays, and returns with the field. */
  declare keepValues: boolean;
  /** Leaves empty fields out of what the `validationSchema` sees, so that its `optional` applies. */
  declare omitEmpty: boolean;
  /** The key that tells one record, or one row, from another. Default: `id` in any letter case, or else `_id`. */
  declare recordKey?: string;
  /** Fires `valid-submit` by itself, a second after an edit, or after this many milliseconds. */
  declare autosave?: number | string | boolean | null;
  /** Gives each field that has no `<v-field-messages>` one, after its control. With a selector, at the end of the closest match. */
  declare autoMessages?: string | boolean | null;
  /** Also reads the rules that this library finds in classes and bare attributes, and its messages in `title`. */
  declare dialect?: 'jquery-validation' | null;
  /** Tidies every text but passwords, as `data-vf-tidy` does for one: `trim`, `lower`, `upper` or `no-spaces`. */
  declare tidy?: string | boolean | null;
  /** Classes that each `<v-field-messages>` has while it shows an error. */
  declare messageClass?: string;
  /** What `$modified` compares with and a reset restores. What was changed stays, and all else follows them. With another key they are another record, and replace all. */
  declare initialValues?: Values;
  /** Server errors to start with. A new object after a valid submit is the server's answer to it. */
  declare initialErrors?: FieldErrors;
  /** The fields that start as touched. */
  declare initialTouched?: FieldsTouched;
  /** A Standard Schema, a vee-validate typed schema, or rules by path. */
  declare validationSchema?: ValidationSchema;

  declare addEventListener: Listens<VForm, VFormEventMap>;
  declare removeEventListener: Listens<VForm, VFormEventMap>;

  readonly #form: Form = new Form(this, this);
  /** The initial objects as last applied. A template makes equal ones at every render. */
  readonly #applied: Partial<Record<InitialProperty, unknown>> = {};
  /** The last `value` that was assigned while the form waits. It is given back meanwhile, or a binding would write over it. */
  #waitingValue: { given: unknown } | undefined;
  #passesAtErrors = 0;
  /** `initialErrors` has come anew with no submit, so a template makes it at every render. */
  #areErrorsInline = false;

  constructor() {
    super();
    this.lazy = this.keepValues = this.omitEmpty = false;
    takeEarlyProperties(this, ['state', 'value']);
    call('created', this.#form);
    this.#form.owner.onStart = () => {
      removeCopied(this);
      this.#form.isActive = !this.lazy;
      for (const name of INITIAL_PROPERTIES) this.#applyInitial(name);
    };
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const root = withSlot(super.createRenderRoot());
    // The events of a form inside this one pass here just before they would reach its listeners.
    for (const type of BUBBLING_EVENTS)
      root.addEventListener(type, (event) => event.composedPath()[0] instanceof VForm && event.stopPropagation());
    return root;
  }

  protected connect(): void {
    queueConnection(this.#form.owner, 'form');
  }

  /** @internal */
  override propertyChanged(name: string): void {
    const initial = INITIAL_PROPERTIES.find((each) => each === name);
    if (!this.#form.isStarted) return;
    if (initial) this.#applyInitial(initial);
    else if (name === 'validationSchema') this.#form.schedule();
    else if (name !== 'lazy') this.#form.refreshAll();
    else if (!this.lazy) this.activate();
  }

  /** With the next batch, as the same render may bring the fields that these are for. */
  #applyInitial(name: InitialProperty): void {
    const form = this.#form;
    const value = this[name] ?? undefined;
    const isSame = same(value, this.#applied[name]);
    const isNewAnswer = name === 'initialErrors' && this.#noteErrors(isSame);
    if (isSame && !isNewAnswer) return;
    this.#applied[name] = snapshot(value);
    if (name === 'initialValues') this.#willGive(value, 'initial');
    form.backlog.run(() => {
      if (name === 'initialTouched') return form.afterLoad(() => setTouched(form, value as FieldsTouched));
      if (name === 'initialErrors') return form.afterLoad(() => form.serverErrors.set(value as FieldErrors));
      form.record.next = (value as Values | undefined) ?? {};
      form.schedule();
    });
  }

  #willGive(values: unknown, as: GivenAs = 'values'): void {
    this.#form.owner.watchOutside();
    call('willGive', this.#form, values, as);
  }

  /** Returns whether they answer a submit. That has cleared the former errors, and the server may give the same again. */
  #noteErrors(isSame: boolean): boolean {
    const passes = this.#form.saves.count;
    const isAfterSubmit = passes !== this.#passesAtErrors;
    this.#passesAtErrors = passes;
    this.#areErrorsInline = isSame && (this.#areErrorsInline || !isAfterSubmit);
    return isAfterSubmit && !this.#areErrorsInline;
  }

  /** The form with all that has happened to the page taken in, for a caller that cannot wait for the batch. */
  get #current(): Form {
    this.#form.owner.catchUp();
    return this.#form;
  }

  /** As `#current`, and started even outside the document, where it would otherwise pass with no fields. */
  get #started(): Form {
    if (!this.#current.isStarted) this.#form.owner.connect(true);
    this.#form.update();
    return this.#form;
  }

  /** A plain model is searched for changes at every read, but not for each listener of a keystroke. */
  get #rendered(): Form {
    this.#current.render({ thorough: !this.#form.editing });
    return this.#form;
  }

  #change(work: (form: Form) => void): void {
    const form = this.#current;
    // A form that waits only for the page's scripts would stop at an update.
    if (!form.backlog.lack) form.update();
    form.backlog.run(() => form.change(() => work(form)));
  }

  /** @internal For `useForm`: binds a reactive model that is edited in place. */
  bindInPlace(model: Values, onChange: () => void): void {
    this.#willGive(model, 'model');
    call('assign', this.#form, model, onChange);
  }

  /** @internal For `useForm`: the initial values, which a reset may have replaced. */
  get currentInitialValues(): Values | undefined {
    const { initial } = this.#form.values;
    return initial.version ? restore(initial.tree.root) : undefined;
  }

  /** The live state. Assign an object of your own, such as Vue's `reactive({})`, and it is written into that. */
  get state(): FormState {
    return this.#rendered.state.view;
  }

  set state(target: object | null | undefined) {
    const form = this.#form;
    if (!target || typeof target !== 'object' || target === form.state.view) return;
    form.state.adopt(target, form.all);
    form.owner.watchOutside();
  }

  /** The nested values: the same object until something changes. It is what `v-model` binds. */
  get value(): Values {
    const form = this.#current;
    const { values } = form;
    if (form.backlog.lack || !values.model) form.update();
    if (this.#waitingValue) return this.#waitingValue.given as Values;
    return (call('assigned', form) as Values | undefined) ?? values.handOut();
  }

  set value(values: object | null | undefined) {
    const form = this.#form;
    const given = assignedValue(this, values);
    // A template assigns it again at every render.
    if (this.#waitingValue && given === this.#waitingValue.given) return;
    const waiting = (this.#waitingValue = { given });
    this.#willGive(given, 'model');
    form.backlog.run(() => {
      if (this.#waitingValue === waiting) this.#waitingValue = undefined;
      call('assign', form, given);
      form.schedule();
    });
  }

  /** Just the values that differ from the initial ones, nested, with a changed list whole: the body of a PATCH. */
  get changedValues(): Values {
    this.#current.update({ thorough: true });
    this.#form.values.model?.save(true);
    return this.#form.values.initial.changes();
  }

  /** The first message of each invalid field. */
  get errors(): Record<string, string> {
    return errorsOf(this.#rendered.all);
  }

  /** All messages of each invalid field. */
  get errorBag(): Record<string, string[]> {
    return errorsOf(this.#rendered.all, messagesOfField);
  }

  /** The `<form>` inside it, around it, or supplied by it. */
  get form(): HTMLFormElement | null {
    return this.#rendered.owner.formElement ?? null;
  }

  /** Resolves when no check or render is outstanding. */
  get settled(): Promise<void> {
    this.#current.rereadModel();
    return this.#form.settle();
  }

  /** Checks some fields or all, waits for async rules, and reveals messages unless `mode` says not to. With `focus`, goes to the first error. */
  async validate(which?: FieldSelector | null, options?: ValidateFormOptions): Promise<FormResult> {
    const form = this.#started;
    const pick = (): Field[] => select(form, which ?? undefined);
    return whenDecided(form, pick, options?.mode ?? 'force', (fields) => {
      const ofPaths = fields.includes(form.root)
        ? byName(form.root).filter(({ verdict }) => verdict.failures.length)
        : [];
      const value = Object.fromEntries([
        ...fields.filter(({ name }) => name).map((field) => [field.name, fieldResultOf(field)]),
        ...ofPaths.map((each) => [each.name, { valid: false, errors: messagesOfField(each) }]),
      ]) as FormResult['results'];
      const result = resultOf(form, fields);
      if (options?.focus && !result.valid) showProblems(form, { only: which == null ? undefined : new Set(fields) });
      return Object.defineProperty(result, 'results', { value }) as FormResult;
    });
  }

  /** Checks one field and reveals its messages. */
  async validateField(name: string): Promise<FieldResult> {
    const form = this.#started;
    const pick = (): Field[] => [requireField(form, name)];
    return whenDecided(form, pick, 'force', ([field]) => fieldResultOf(field!));
  }

  /** Writes one value, without making the field `$dirty`. */
  setFieldValue(name: string, value: unknown): void {
    this.#willGive(value);
    this.#change(({ fields, values }) => {
      const field = fields.get(name);
      if (!field || field.path)
        return values.give([[field ? values.pathIn(values.stored, field) : values.pathFor(name), value]]);
      // A field with no place in the values is only its controls.
      field.value.show(value, { tells: 'changed' });
      field.value.takeFromControls();
    });
  }

  /** Writes the given values and leaves the others. A list replaces the former one. A value with no control yet is kept for it. */
  setValues(values: object): void {
    this.#willGive(values);
    this.#change((form) =>
      form.values.give(keysOf(values as Values).map((key) => [form.values.pathForKey(key), childOf(values, key)])),
    );
  }

  /** Sets or clears one field's server errors. */
  setFieldError(name: string, messages: FieldErrors[string]): void {
    this.#change(({ saves, serverErrors }) => saves.takeAnswer(() => serverErrors.setFor(name, messages)));
  }

  /** Replaces all server errors. The name `''` is the form's own. An error whose field is not drawn waits for it, under its name. */
  setErrors(errors: FieldErrors): void {
    this.#change(({ saves, serverErrors }) => saves.takeAnswer(() => serverErrors.set(errors)));
  }

  /** Sets one field's `$touched`. */
  setFieldTouched(name: string, touched = true): void {
    this.setTouched({ [name]: touched });
  }

  /** Sets `$touched` by name, or for all fields. */
  setTouched(touched: FieldsTouched): void {
    this.#change((form) => setTouched(form, touched));
  }

  /** Restores the initial values and clears all marks. Given values merge into the initial ones, or with `force` replace them. With `keepValues`, only the marks are cleared. */
  resetForm(options?: ResetOptions, mode?: ResetMode): void {
    if (options?.values) this.#willGive(options.values, 'record');
    this.#change(({ reset }) => reset.run(options ?? {}, mode ?? {}));
  }

  /** Makes the values of the last submit the initial ones. Give it the server's answer, and that replaces what was sent. What was changed since stays. */
  markSaved(values?: object): void {
    if (values) this.#willGive(values, 'record');
    this.#change(({ record, saves }) => {
      // With no save of its own, the record can tell by the key whether the answer is its own.
      if (record.sent) saves.takeAnswer(() => record.markSaved(values));
      else record.markSaved(values);
    });
  }

  /** Restores some fields' initial values and clears their marks. */
  resetField(which: FieldSelector): void {
    this.#change((form) => {
      for (const field of select(form, which)) {
        if (field.controls.length) form.values.resetField(field);
        field.marks.clear();
      }
    });
  }

  /** Reads every control again and returns `$valid`. */
  checkValidity(): boolean {
    const form = this.#started;
    form.rereadModel();
    activate(form);
    form.change(() => form.all.forEach((field) => field.reread()));
    return !!(form.state.bits & VALID);
  }

  /** As `checkValidity()`, and shows the errors and focuses the first. */
  reportValidity(): boolean {
    const isValid = this.checkValidity();
    if (this.#form.backlog.defers(() => this.reportValidity())) return false;
    this.#change(({ all }) => all.forEach((field) => field.marks.revealed()));
    if (!isValid) showProblems(this.#form);
    return isValid;
  }

  /** Submits as a click on `submitter` would. */
  requestSubmit(submitter?: HTMLElement | null): void {
    const { form } = this;
    if (form) requestSubmit(form, submitter);
  }

  /** Keeps the verdicts as they are until `resume()`. A submit or `validate()` still checks. */
  pause(): void {
    this.#current.backlog.run(() => (this.#rendered.isPaused = true));
  }

  /** Ends a pause, and checks what changed during it. */
  resume(): void {
    this.#change((form) => (form.isPaused = false));
  }

  /** Starts a `lazy` form. Its values now are the initial ones. */
  activate(): void {
    const form = this.#current;
    if (form.isActive || form.backlog.defers(() => this.activate())) return;
    activate(form);
    // The host may have yet to render values that the app has just given it.
    form.isActivating = true;
    queueMicrotask(() => {
      form.update();
      if (form.isActivating) form.values.initial.takeCurrent();
      form.isActivating = false;
    });
  }
}
