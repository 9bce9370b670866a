import {
  computed,
  reactive,
  shallowRef,
  toRaw,
  toValue,
  watch,
  type MaybeRefOrGetter,
  type Ref,
  type ShallowRef,
} from 'vue';
import { own } from '../core/objects.js';
import { isSchema } from '../core/schema.js';
import { ownCopy } from '../core/tree.js';
import type { StandardSchema, ValidationSchema, Values } from '../core/types.js';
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
import type { DeepPartial, FieldPath, PathValue } from './field-paths.js';
import { injectForm, provideForm } from './form-context.js';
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

export interface UseForm<V, Current = V, Output = V> {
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
  /** Gives a listener for `valid-submit`, which waits for `onValid`. Called with anything else, it submits the form. */
  handleSubmit<R>(
    this: void,
    onValid: (values: Output, detail: ValidSubmitDetail<Output>) => R,
    onInvalid?: (detail: { errors: ByPath<V, string> & { ''?: string }; values: Current }) => unknown,
  ): (event?: Event) => Promise<Awaited<R> | undefined>;
  checkValidity(): boolean;
  reportValidity(): boolean;
  requestSubmit(submitter?: HTMLElement | null): void;
  pause(): void;
  resume(): void;
  activate(): void;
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

interface InferringSchema {
  readonly '~standard': StandardSchema['~standard'] & {
    readonly types?: { input: object; output: unknown } | undefined;
  };
}
type InputOf<S extends InferringSchema> = NonNullable<S['~standard']['types']>['input'];
type OutputOf<S extends InferringSchema> = NonNullable<S['~standard']['types']>['output'];
/** The keys that have an initial value are sure to be there. */
type Given<V, I> = I extends V
  ? V
  : DeepPartial<V> & { [K in keyof V & keyof I]: I[K] extends V[K] ? V[K] : DeepPartial<V[K]> };
/** A schema that tells nothing of its keys infers nothing. */
type HasKeys<S extends InferringSchema> = keyof InputOf<S> extends never ? never : unknown;

/**
 * Reactive state, values and errors of a `<v-form>`, and its actions, with typed field names.
 *
 * @example
 * const { form, state, values } = useForm<{ email: string }>({ initialValues: { email: '' } });
 * // <v-form ref="form">…</v-form>
 */
export function useForm<
  S extends InferringSchema,
  I extends DeepPartial<InputOf<S>> = DeepPartial<InputOf<S>>,
>(options: {
  validationSchema: MaybeRefOrGetter<S> & HasKeys<S>;
  initialValues?: MaybeRefOrGetter<I>;
}): UseForm<InputOf<S> & Omit<I, keyof InputOf<S>>, Given<InputOf<S>, I> & Omit<I, keyof InputOf<S>>, OutputOf<S>>;
export function useForm<V extends object = Values>(
  options: Omit<LiveOptions<V>, 'initialValues'> & { initialValues: MaybeRefOrGetter<V> },
): UseForm<V>;
export function useForm<V extends object = Values>(options?: LiveOptions<DeepPartial<V>>): UseForm<V, DeepPartial<V>>;
export function useForm({ initialValues, validationSchema }: LiveOptions<object> = {}): object {
  const form = shallowRef<VForm | null>(null);
  const state = reactive(emptyState());
  const values = reactive(ownCopy(toValue(initialValues) ?? {}) as Values);
  const unmounted = new Unmounted(values, toValue(initialValues) ?? undefined);
  const submits = new SubmitHandlers(form);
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

  const actions = ACTIONS.map((name) => {
    const act = (...args: unknown[]): unknown => {
      const element = form.value;
      return element ? (element[name] as (...args: unknown[]) => unknown)(...args) : unmounted.act(name, args);
    };
    return [name, act] as const;
  });
  const result = {
    form,
    state: withAbsentFields(state),
    values,
    changedValues,
    errors,
    handleSubmit: submits.handle,
    ...Object.fromEntries(actions),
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
