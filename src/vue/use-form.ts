import {
  computed,
  markRaw,
  reactive,
  shallowRef,
  toRaw,
  toValue,
  watch,
  type MaybeRefOrGetter,
  type Ref,
  type ShallowRef,
  type WritableComputedRef,
} from 'vue';
import { refuse } from '../core/errors.js';
import { own } from '../core/objects.js';
import { isSchema } from '../core/schema.js';
import { ownCopy } from '../core/tree.js';
import type { Schema, ValidationSchema, Values } from '../core/types.js';
import type { VForm } from '../elements/v-form.js';
import {
  emptyState,
  type FieldErrors,
  type FieldResult,
  type FieldState,
  type FormFlags,
  type FormResult,
  type FormState,
  type ResetMode,
  type ValidateFormOptions,
  type ValidSubmitDetail,
} from '../kernel/index.js';
import { absentState } from './absent-state.js';
import { edit, valueAt } from './field-access.js';
import { type FieldComponent, fieldComponentOf } from './field-component.js';
import type { DeepPartial, FieldPath, PathValue } from './field-paths.js';
import { injectForm, provideForm } from './form-context.js';
import { type Meta, metaOf } from './meta.js';
import type { HasKeys, InputOf, Live, Loose, OtherKeys, OutputOf, StartingFrom } from './schema-types.js';
import { SubmitHandlers } from './submit-handlers.js';
import { Unmounted } from './unmounted.js';

export interface UseFormOptions<V> {
  initialValues?: V;
  validationSchema?: ValidationSchema;
}

/** Each option may be a ref or a getter, as for a record that is still loading. */
interface LiveOptions<V> {
  initialValues?: V | Readonly<Ref<V | null | undefined>> | (() => V | null | undefined);
  validationSchema?: MaybeRefOrGetter<ValidationSchema | undefined>;
}

type Selector<V> = FieldPath<V> | '*' | `${string}.*`;
type ByPath<V, T> = { [P in FieldPath<V>]?: T };
type Errors<V> = ByPath<V, FieldErrors[string]> & { ''?: FieldErrors[string] };

/** The element's methods, with typed paths. */
export interface FormActions<V, Output = V> {
  validate(which?: Selector<V> | readonly Selector<V>[], options?: ValidateFormOptions): Promise<FormResult<Output>>;
  validateField(name: FieldPath<V>): Promise<FieldResult>;
  setFieldValue<P extends FieldPath<V>>(name: P, value: PathValue<V, P>): void;
  setValues(values: DeepPartial<V>): void;
  setFieldError(name: FieldPath<V> | '', messages: FieldErrors[string]): void;
  setErrors(errors: Errors<V>): void;
  setFieldTouched(name: FieldPath<V>, touched?: boolean): void;
  setTouched(touched: boolean | ByPath<V, boolean>): void;
  resetForm(
    options?: {
      values?: DeepPartial<V>;
      errors?: Errors<V>;
      touched?: boolean | ByPath<V, boolean>;
      submitCount?: number;
    },
    mode?: ResetMode,
  ): void;
  resetField(which: Selector<V> | readonly Selector<V>[]): void;
  markSaved(values?: DeepPartial<V>): void;
  checkValidity(): boolean;
  reportValidity(): boolean;
  requestSubmit(submitter?: HTMLElement | null): void;
  pause(): void;
  resume(): void;
  activate(): void;
}

/** The second argument of a submit's handler. */
export interface SubmitContext<V, Output = V>
  extends FormActions<V, Output>, Omit<ValidSubmitDetail<Output>, 'changedValues'> {
  /** Those of `values` that differ from the initial ones. */
  changedValues: DeepPartial<Output> & Values;
}

export interface UseForm<V, Current = V, Output = V> extends FormActions<V, Output> {
  /** The template ref for the element: `<v-form ref="form">`. */
  form: ShallowRef<VForm | null>;
  /** A field that is not there yet reads as one with no verdict. */
  state: FormFlags & { [P in FieldPath<V>]: FieldState };
  /** Change it in place and the controls follow. */
  values: Current;
  /** Just the values that differ from the initial ones, with a changed list whole: the body of a PATCH. */
  changedValues: Readonly<Ref<DeepPartial<V>>>;
  /** The first message of each invalid field. */
  errors: ByPath<V, string> & { ''?: string };
  /** A component that draws a `<v-validate>` for one of the form's paths. */
  Field: FieldComponent<V, Current>;
  /** Gives a listener for `valid-submit`, which waits for `onValid`. Called with anything else, it submits the form. */
  handleSubmit<R>(
    this: void,
    onValid: (values: Output, detail: SubmitContext<V, Output>) => R,
    onInvalid?: (detail: { errors: ByPath<V, string> & { ''?: string }; values: Current }) => unknown,
  ): (event?: Event) => Promise<Awaited<R> | undefined>;

  // These are vee-validate's names for the same things.

  meta: Readonly<Ref<Meta>>;
  isSubmitting: Readonly<Ref<boolean>>;
  submitCount: Readonly<Ref<number>>;
  /** A listener that resets the form. */
  handleReset(this: void): void;
  /** A model for `v-model`, and the attributes for `v-bind`. */
  defineField<P extends FieldPath<V> & string>(
    this: void,
    name: P,
  ): [WritableComputedRef<PathValue<V, P>>, Readonly<Ref<{ name: P }>>];
}

const ACTIONS = [
  'validate',
  'validateField',
  'setFieldValue',
  'setValues',
  'setFieldError',
  'setErrors',
  'setFieldTouched',
  'setTouched',
  'resetForm',
  'resetField',
  'markSaved',
  'checkValidity',
  'reportValidity',
  'requestSubmit',
  'pause',
  'resume',
  'activate',
] as const;

/** The options of vee-validate's that are settings of the element here. */
const ON_ELEMENT: Readonly<Record<string, string>> = {
  initialErrors: ':initial-errors',
  initialTouched: ':initial-touched',
  validateOnMount: 'show="always"',
};

function withAbsentFields(state: object): object {
  return new Proxy(state, {
    get(target, key) {
      const value: unknown = Reflect.get(target, key);
      const isName = typeof key === 'string' && !/^(\$|__|then$|toJSON$)/.test(key);
      return value ?? (isName ? absentState(key) : undefined);
    },
  });
}

/** Reads past Vue's proxies and writes only what is new, as a submit changes the state of every field. */
function copyFirstMessages(state: FormState, errors: Record<string, string>, names: readonly string[]): void {
  const { $messages } = toRaw(state);
  const before = toRaw(errors);
  for (const name of names) {
    const [message] = Object.values(own($messages, name) ?? {});
    if (message === own(before, name)) continue;
    if (message) errors[name] = message;
    else delete errors[name];
  }
}

/** Makes a call fail to compile if `Keys` has any. */
type WithoutKeys<Keys> = [Keys] extends [never] ? unknown : { keysThatTheSchemaLacks: Keys };

/** A schema that has types may not be overruled by the initial values. Only `useForm<V>` names other types. */
interface UntypedSchema<S> {
  validationSchema?: Live<S> & (HasKeys<NonNullable<S>> extends true ? never : unknown);
}

/**
 * Reactive state, values and errors of a `<v-form>`, and its actions, with typed field names.
 *
 * @example
 * const { form, state, values } = useForm<{ email: string }>({ initialValues: { email: '' } });
 * // <v-form ref="form">…</v-form>
 */
export function useForm<S extends Schema, I extends Loose<InputOf<S>> = undefined>(
  options: {
    validationSchema: Live<S> & (HasKeys<S> extends true ? unknown : never);
    initialValues?: Live<I>;
  } & WithoutKeys<OtherKeys<I, InputOf<S>>>,
): UseForm<InputOf<S>, StartingFrom<InputOf<S>, I>, OutputOf<S>>;
export function useForm<
  V extends object = Values,
  S extends ValidationSchema | undefined = ValidationSchema | undefined,
>(options: UntypedSchema<S> & { initialValues: MaybeRefOrGetter<V> }): UseForm<V>;
export function useForm<
  V extends object = Values,
  S extends ValidationSchema | undefined = ValidationSchema | undefined,
>(options?: UntypedSchema<S> & Pick<LiveOptions<DeepPartial<V>>, 'initialValues'>): UseForm<V, DeepPartial<V>>;
export function useForm({ initialValues, validationSchema, ...others }: LiveOptions<object> = {}): object {
  for (const key of Object.keys(others))
    if (ON_ELEMENT[key]) refuse(`useForm has no option ${key}. Write ${ON_ELEMENT[key]} on the <v-form>.`);
  const form = shallowRef<VForm | null>(null);
  const state = reactive(emptyState());
  const values = reactive(ownCopy(toValue(initialValues) ?? {}) as Values);
  const unmounted = new Unmounted(values, toValue(initialValues) ?? undefined);
  const actions = Object.fromEntries(
    ACTIONS.map((name) => {
      const act = (...args: unknown[]): unknown => {
        const element = form.value;
        return element ? (element[name] as (...args: unknown[]) => unknown)(...args) : unmounted.act(name, args);
      };
      return [name, act];
    }),
  ) as unknown as FormActions<Values>;
  const submits = new SubmitHandlers(form, actions);
  const errors = reactive<Record<string, string>>({});
  /** Counts the changes of the values and of the initial ones. */
  const revision = shallowRef(0);
  const changedValues = computed(() => (void revision.value, form.value?.changedValues ?? {}));

  // Some libraries' schemas are callable.
  const currentSchema = computed(() => (isSchema(validationSchema) ? validationSchema : toValue(validationSchema)));

  const connect = (element: VForm, signal: AbortSignal): void => {
    const [schema, { initial }] = [currentSchema.value, unmounted];
    Object.assign(element, { state }, initial && { initialValues: initial }, schema && { validationSchema: schema });
    element.bindInPlace(values, () => revision.value++);
    element.addEventListener(
      'state-change',
      ({ target, detail }) => {
        if (target === element) copyFirstMessages(state, errors, ['', ...detail.changed]);
      },
      { signal },
    );
    submits.connect(element, signal);
    unmounted.handOver(element);
  };

  watch(
    form,
    (element, _, onCleanup) => {
      if (!element) return;
      const listening = new AbortController();
      connect(element, listening.signal);
      onCleanup(() => {
        listening.abort();
        unmounted.takeOver(element);
        for (const name of Object.keys(errors)) delete errors[name];
      });
    },
    { flush: 'sync' },
  );

  watch(currentSchema, (schema) => form.value && (form.value.validationSchema = schema));
  watch(
    () => toValue(initialValues),
    (next) => {
      if (form.value) form.value.initialValues = (next ?? {}) as Values;
      else unmounted.load((next ?? {}) as Values);
    },
  );

  const access = { ...actions, form, values };
  const result = {
    ...access,
    state: withAbsentFields(state),
    changedValues,
    errors,
    handleSubmit: submits.handle,
    Field: markRaw(fieldComponentOf(access)),
    meta: computed(() => metaOf(state)),
    isSubmitting: computed(() => state.$submitting),
    submitCount: computed(() => state.$submitCount),
    handleReset: () => actions.resetForm(),
    defineField: (name: string) => [
      computed({ get: () => valueAt(access, name), set: (value) => edit(access, name, value) }),
      shallowRef({ name }),
    ],
  };
  provideForm(result);
  return result;
}

/**
 * What `useForm` returned in the nearest component above, or in this one. Throws if there is none.
 *
 * @example
 * const { state, values } = useFormContext<Invoice>();
 */
export function useFormContext<V extends object = Values>(): UseForm<V> {
  return injectForm('useFormContext') as UseForm<V>;
}
