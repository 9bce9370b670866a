import type { ReactiveControllerHost } from '@lit/reactive-element';
import { boundValue } from '../../controls/frameworks.js';
import { invoke, member } from '../../controls/nodes.js';
import { reactPropsOf } from '../../controls/react-hydration.js';
import { NONE } from '../../core/objects.js';
import type { ValidationSchema, Values } from '../../core/types.js';
import { errorsOf, firstMessage } from '../../model/fields.js';
import * as commands from '../../model/form-commands.js';
import type { FormModel } from '../../model/form-model.js';
import { setErrors, setFieldError } from '../../model/server-errors.js';
import type {
  FieldErrors,
  FieldResult,
  FieldSelector,
  FieldsTouched,
  FormResult,
  FormState,
  InPlaceBinding,
  ResetMode,
  ResetOptions,
  ValidationMode,
} from '../../model/types.js';
import { activate, validate, validateField } from '../../model/validation.js';
import { snapshot } from '../../model/values/copies.js';
import { sameData } from '../../model/values/tree.js';
import { removeCopied } from '../attributes.js';
import { FormConnection } from '../form-connection.js';
import { earlyChoices, earlyEdits, replayEarlyEdits, restoreEarlyEdits } from '../input/early-edits.js';
import { awaitsOwnBinding, isEditing } from '../input/edit-events.js';
import type { FormHostElement } from '../page-form.js';
import { ElementController } from './element-controller.js';

export interface FormElement extends FormHostElement {
  lazy: boolean;
  initialValues?: Values;
  initialErrors?: FieldErrors;
  initialTouched?: FieldsTouched;
  validationSchema?: ValidationSchema;
}

const INITIAL_PROPERTIES = ['initialValues', 'initialErrors', 'initialTouched'] as const;

type InitialProperty = (typeof INITIAL_PROPERTIES)[number];

/** Carries out the properties and methods of a `<v-form>`. */
export class FormController extends ElementController {
  readonly stage = 'form';
  readonly #host: FormElement;
  readonly #connection: FormConnection;
  /** The initial objects as last applied. A template makes equal ones at every render. */
  readonly #applied: Partial<Record<InitialProperty, unknown>> = {};
  #passesAtErrors = 0;
  /** `initialErrors` has come anew with no submit, so a template makes it at every render. */
  #areErrorsInline = false;

  constructor(host: FormElement & ReactiveControllerHost) {
    super(host);
    this.#host = host;
    this.#connection = new FormConnection(host, host, () => {
      removeCopied(host);
      this.#connection.form.model.setActive(!host.lazy);
      for (const name of [...INITIAL_PROPERTIES, 'validationSchema']) this.propertyChanged(name);
    });
  }

  connect(): void {
    this.#connection.connect();
  }

  override propertyChanged(name: PropertyKey): void {
    const { form } = this.#connection;
    const initial = INITIAL_PROPERTIES.find((each) => each === name);
    if (!form.model.isStarted) return;
    if (initial) this.#applyInitial(initial);
    else if (name === 'validationSchema') form.model.useSchema(this.#host.validationSchema ?? undefined);
    else if (name !== 'lazy') form.refreshAll();
    else if (!this.#host.lazy) this.activate();
  }

  /** With the next batch, as the same render may bring the fields that these are for. */
  #applyInitial(name: InitialProperty): void {
    const host = this.#host;
    const { model } = this.#connection.form;
    const value = host[name] ?? undefined;
    const isSame = sameData(value, this.#applied[name]);
    const isNewAnswer = name === 'initialErrors' && this.#noteErrors({ isSame });
    if (isSame && !isNewAnswer) return;
    this.#applied[name] = snapshot(value);
    if (name === 'initialValues') model.values.incoming.setInitial(host.initialValues ?? {});
    else if (name === 'initialTouched') model.afterLoad(() => commands.setTouched(model, host.initialTouched));
    else model.afterLoad(() => setErrors(model.fields, host.initialErrors));
    model.batch.schedule();
  }

  /** Returns whether they answer a submit. That has cleared the former errors, and the server may give the same again. */
  #noteErrors({ isSame }: { isSame: boolean }): boolean {
    const { passes } = this.#connection.form.model.submits;
    const isAfterSubmit = passes !== this.#passesAtErrors;
    this.#passesAtErrors = passes;
    this.#areErrorsInline = isSame && (this.#areErrorsInline || !isAfterSubmit);
    return isAfterSubmit && !this.#areErrorsInline;
  }

  get #model(): FormModel {
    return this.#connection.current.model;
  }

  /** A plain model is searched for changes at every read, but not for each listener of a keystroke. */
  get #published(): FormModel {
    const model = this.#model;
    model.publish({ thorough: !isEditing(model) });
    return model;
  }

  #change(work: (model: FormModel) => void): void {
    const model = this.#model;
    commands.change(model, () => work(model));
  }

  get state(): FormState {
    return this.#published.state.view;
  }

  useState(target: object): void {
    const { model } = this.#connection.form;
    if (target !== model.state.view) model.adoptState(target);
  }

  get value(): Values {
    const model = this.#model;
    const { binding } = model.values;
    if (binding.unfit) return binding.unfit.given as Values;
    if (binding.isBound && awaitsOwnBinding(model)) return binding.lastExchanged ?? model.values.take();
    return commands.takeValues(model, { thorough: !isEditing(model) });
  }

  /** A server-rendered form can be typed in before Vue hydrates it, and the model that comes then knows nothing of that. */
  #keepEarlyText(): void {
    const { model } = this.#connection.form;
    if (model.values.binding.isBound || !member(this.#host, 'isConnected')) return;
    const typed = earlyEdits(this.#host);
    if (typed.length) model.afterLoad(() => model.values.binding.isReactive && restoreEarlyEdits(typed));
  }

  /** The same for React, whose props are about to be set. */
  replayEarlyEditsLater(): void {
    const { value, initialValues } = reactPropsOf(this.#host) ?? {};
    const edits = value || initialValues ? [...earlyEdits(this.#host), ...earlyChoices(this.#host)] : NONE;
    if (!edits.length) return;
    queueMicrotask(() => {
      this.#model.sync();
      replayEarlyEdits(edits);
    });
  }

  assign(values: unknown): void {
    this.#keepEarlyText();
    this.#connection.form.model.values.assign(boundValue(this.#host, values));
  }

  bindInPlace(binding: InPlaceBinding): void {
    this.#keepEarlyText();
    this.#connection.form.model.values.binding.bindInPlace(binding);
  }

  get currentInitialValues(): Values | undefined {
    const { initial } = this.#connection.form.model.values;
    return initial.version ? initial.restored() : undefined;
  }

  get changedValues(): Values {
    const model = this.#model;
    model.save({ thorough: true });
    return model.values.outgoing.changed();
  }

  get errors(): Record<string, string> {
    return errorsOf(this.#published.fields.all(), firstMessage);
  }

  get errorBag(): Record<string, string[]> {
    return errorsOf(this.#published.fields.all(), ({ messages }) => messages);
  }

  get formElement(): HTMLFormElement | null {
    void this.#published;
    return this.#connection.form.owner.formElement ?? null;
  }

  settle(): Promise<void> {
    const model = this.#model;
    model.rereadModel();
    return model.batch.settle();
  }

  validate(which: FieldSelector | undefined, mode: ValidationMode | undefined): Promise<FormResult> {
    const { model } = this.#connection.started;
    model.sync();
    return validate(model, model.select(which), mode);
  }

  validateField(name: string): Promise<FieldResult> {
    const { model } = this.#connection.started;
    model.sync();
    return validateField(model, model.fields.require(name));
  }

  setFieldValue(name: string, value: unknown): void {
    this.#change((model) => commands.setFieldValue(model, name, value));
  }

  setValues(values: object): void {
    this.#change((model) => model.values.command((valueCommands) => valueCommands.setValues(values)));
  }

  setFieldError(name: string, messages: FieldErrors[string]): void {
    this.#change(({ fields }) => setFieldError(fields, name, messages));
  }

  setErrors(errors: FieldErrors): void {
    this.#change(({ fields }) => setErrors(fields, errors));
  }

  setTouched(touched: FieldsTouched): void {
    this.#change((model) => commands.setTouched(model, touched));
  }

  resetForm(options: ResetOptions, mode: ResetMode): void {
    this.#connection.current.resetForm(options, mode);
  }

  resetField(which: FieldSelector): void {
    this.#change((model) => commands.resetFields(model, model.select(which)));
  }

  checkValidity(): boolean {
    const { model } = this.#connection.started;
    model.rereadModel();
    activate(model);
    this.#change(({ fields }) => fields.all().forEach((field) => field.reread()));
    return model.state.isValid;
  }

  reportValidity(): boolean {
    const isValid = this.checkValidity();
    this.#change(({ fields }) => fields.all().forEach((field) => field.revealed()));
    if (!isValid) this.#connection.form.showProblems();
    return isValid;
  }

  requestSubmit(submitter: HTMLElement | null | undefined): void {
    const { formElement } = this;
    if (formElement) invoke(formElement, 'requestSubmit', submitter);
  }

  pause(): void {
    this.#published.setPaused(true);
  }

  resume(): void {
    this.#change((model) => model.setPaused(false));
  }

  activate(): void {
    activate(this.#model);
  }
}
