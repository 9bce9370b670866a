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
import { childOf, isRecord, keysOf } from '../core/data.js';
import { refuse } from '../core/errors.js';
import { isPlain, own } from '../core/objects.js';
import { MAX_DEPTH, type Path, pathOf } from '../core/paths.js';
import { isSchema } from '../core/schema.js';
import type { StandardSchema, ValidationSchema, Values } from '../core/types.js';
import type { VForm } from '../elements/v-form.js';
import { emptyState } from '../kernel/state.js';
import { ownCopy, Tree } from '../kernel/tree.js';
import type {
  FieldErrors,
  FieldResult,
  FieldState,
  FormFlags,
  FormResult,
  FormState,
  ResetMode,
  ResetOptions,
  ValidationMode,
} from '../kernel/types.js';
import type { DeepPartial, FieldPath, PathValue } from './field-paths.js';
import { injectForm, provideForm } from './form-context.js';
import { absentState } from './use-field.js';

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
  validate(
    which?: Selector<V> | readonly Selector<V>[],
    options?: { mode?: ValidationMode },
  ): Promise<FormResult<Output>>;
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
  'checkValidity',
  'reportValidity',
  'requestSubmit',
  'pause',
  'resume',
  'activate',
] as const;

/** `given` laid over `current` as `setValues` would, for values that have no form yet. Neither is changed. */
function laidOver(current: object, given: Values): Values {
  const result = new Tree(current as Values);
  const lay = (path: Path, value: unknown): void => {
    if (!isPlain(value) || !isPlain(result.get(path)) || path.length > MAX_DEPTH) return void result.set(path, value);
    for (const key of keysOf(value)) lay([...path, key], value[key]);
  };
  // `'user.name'` is a field's name if the values have a `user`.
  for (const key of keysOf(given))
    lay(isRecord(childOf(current, pathOf(key)[0]!)) ? pathOf(key) : [key], childOf(given, key));
  return result.root;
}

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
  /** What the next element starts from, as one under `v-if` comes and goes. */
  let initial = toValue(initialValues) ?? undefined;
  const values = reactive(ownCopy(initial ?? {}) as Values);
  const errors = reactive<Record<string, string>>({});
  /** Counts the changes of the values and of the initial ones. */
  const revision = shallowRef(0);
  const changedValues = computed(() => (void revision.value, form.value?.changedValues ?? {}));

  // Some libraries' schemas are callable.
  const currentSchema = computed(() => (isSchema(validationSchema) ? validationSchema : toValue(validationSchema)));

  const startFrom = (next: object): void => {
    initial = next;
    for (const key of Object.keys(values)) delete values[key];
    Object.assign(values, ownCopy(next));
  };

  const connect = (element: VForm, signal: AbortSignal): void => {
    const schema = currentSchema.value;
    Object.assign(element, { state }, initial && { initialValues: initial }, schema && { validationSchema: schema });
    element.bindInPlace(values, () => revision.value++);
    element.addEventListener(
      'state-change',
      ({ target, detail }) => {
        if (target === element) copyFirstMessages(state, errors, ['', ...detail.changed]);
      },
      { signal },
    );
  };

  watch(
    form,
    (element, _, onCleanup) => {
      if (!element) return;
      const listening = new AbortController();
      connect(element, listening.signal);
      onCleanup(() => {
        listening.abort();
        initial = ownCopy(element.currentInitialValues) ?? initial;
        for (const name of Object.keys(errors)) delete errors[name];
      });
    },
    { flush: 'sync' },
  );

  watch(currentSchema, (schema) => form.value && (form.value.validationSchema = schema));
  watch(
    () => toValue(initialValues),
    (next) => {
      initial = next ?? {};
      if (form.value) form.value.initialValues = initial as Values;
      else startFrom(initial);
    },
  );

  /** With no element yet, as when a record arrives before the form that is under `v-if`. Returns whether it could. */
  const actUnmounted = (name: string, given: unknown, mode: unknown): boolean => {
    if (name === 'setValues' && isRecord(given)) {
      Object.assign(values, laidOver(toRaw(values), ownCopy(given)));
      return true;
    }
    const { values: record, ...marks } = (given ?? {}) as ResetOptions;
    const { force, keepValues } = (mode ?? {}) as ResetMode;
    if (name !== 'resetForm' || !record || keepValues || Object.keys(marks).length) return false;
    startFrom(laidOver((!force && initial) || {}, ownCopy(record)));
    return true;
  };

  const actions = ACTIONS.map((name) => {
    const act = (...args: unknown[]): unknown => {
      if (!form.value && actUnmounted(name, args[0], args[1])) return undefined;
      const element = form.value ?? refuse(`useForm: ${name}() needs a mounted <v-form ref="form">.`);
      return (element[name] as (...args: unknown[]) => unknown)(...args);
    };
    return [name, act] as const;
  });
  const result = {
    form,
    state: withAbsentFields(state),
    values,
    changedValues,
    errors,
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
