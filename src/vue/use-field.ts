import {
  computed,
  reactive,
  shallowRef,
  toValue,
  unref,
  watch,
  type MaybeRefOrGetter,
  type Ref,
  type WritableComputedRef,
} from 'vue';
import { aboutField, refuse } from '../core/errors.js';
import type { Rules, Values } from '../core/types.js';
import { declareField } from '../features/declared/index.js';
import type { FieldErrors, FieldResult } from '../kernel/index.js';
import { absentState } from './absent-state.js';
import { edit, valueAt } from './field-access.js';
import type { FieldPath, PathValue } from './field-paths.js';
import { injectForm } from './form-context.js';
import { type Meta, metaOf } from './meta.js';
import type { UseForm } from './use-form.js';
import { copyState, type LiveState, type UseField, useWrapper } from './use-wrapper.js';

export interface UseNamedField<T> extends LiveState {
  name: Readonly<Ref<string>>;
  /** Setting it is an edit of the user's. */
  value: WritableComputedRef<T>;
  /** As `error`, but it shows from the first edit on, as in vee-validate. */
  errorMessage: Readonly<Ref<string | undefined>>;
  /** Every message, while `errorMessage` shows. */
  errors: Readonly<Ref<string[]>>;
  meta: Meta & { readonly required: boolean };
  setValue: (value: T) => void;
  /** Takes a value, or an event of a native control. */
  handleChange: (value: unknown) => void;
  handleBlur: () => void;
  setTouched: (touched: boolean) => void;
  setErrors: (messages: FieldErrors[string]) => void;
  resetField: () => void;
  validate: () => Promise<FieldResult>;
}

export interface UseFieldOptions<T = unknown> {
  /** For where the form's initial values lack the field. */
  initialValue?: T;
  /** What messages call a field that has no control of its name. */
  label?: MaybeRefOrGetter<string | undefined>;
  /** With `false`, `errorMessage` waits until the field is left. */
  validateOnValueUpdate?: boolean;
  /** With `true`, `errorMessage` shows from the start. */
  validateOnMount?: boolean;
}

/** Not a getter, as a function is a rule. */
type LiveRules = Rules | Readonly<Ref<Rules>>;

/** The options of vee-validate's that we lack, with what to write. */
const INSTEAD: Readonly<Record<string, string>> = {
  checkedValue: 'Give each box a name and a value, and bind nothing',
  uncheckedValue: 'Write false-value on the box',
  syncVModel: 'Watch the value, and emit it',
  controlled: 'Write a <v-validate> outside the form, with useField()',
  keepValueOnUnmount: 'A value always stays. Delete its key to drop it',
  bails: 'errors always has every message',
  form: 'Give the form in place of the options',
};

function refuseUnknown(name: string, options: object): void {
  for (const [key, value] of Object.entries(options))
    if (value !== undefined && INSTEAD[key])
      refuse(aboutField(name, `useField has no option ${key}. ${INSTEAD[key]}.`));
}

function valueOfEvent({ target }: Event): unknown {
  const input = target as HTMLInputElement;
  if (input.type === 'checkbox') return input.checked;
  if (input.type === 'file') return input.multiple ? [...input.files!] : input.files![0];
  if (input.type === 'select-multiple')
    return [...(target as HTMLSelectElement).selectedOptions].map(({ value }) => value);
  return input.value && /^(number|range)$/.test(input.type) ? input.valueAsNumber : input.value;
}

function useNamed(
  givenName: MaybeRefOrGetter<string>,
  rules: LiveRules,
  used: UseForm<Values>,
  options: UseFieldOptions,
): UseNamedField<unknown> {
  const { initialValue, label, validateOnValueUpdate = true, validateOnMount } = options;
  const name = computed(() => toValue(givenName));
  const state = reactive(absentState(name.value));
  const error = shallowRef<string>();
  refuseUnknown(name.value, options);
  watch(
    () => [used.form.value, name.value, unref<Rules>(rules), toValue(label)] as const,
    ([element, path, given, text], _, onCleanup) => {
      if (!element) return;
      const listener: Parameters<typeof declareField>[1]['listener'] = (from, message) => {
        copyState(state, from ?? absentState(path));
        error.value = message;
      };
      onCleanup(declareField(element, { name: path, rules: given, label: text, initialValue, listener }));
    },
    { immediate: true, flush: 'sync' },
  );
  const setValue = (next: unknown): void => edit(used, name.value, next, { touches: validateOnValueUpdate });
  const errors = computed(() => {
    const isDue = validateOnMount || error.value || (validateOnValueUpdate && state.$dirty);
    return isDue ? Object.values(state.$messages) : [];
  });
  const setTouched = (touched: boolean): void => used.setFieldTouched(name.value, touched);
  const meta = computed(() => ({ ...metaOf(state), required: state.$required }));
  const keys = Object.keys(meta.value) as (keyof typeof meta.value)[];
  const field: UseNamedField<unknown> = {
    name,
    value: computed({
      get() {
        const value = valueAt(used, name.value);
        return value === undefined ? initialValue : value;
      },
      set: setValue,
    }),
    state,
    error,
    errors,
    errorMessage: computed(() => errors.value[0]),
    meta: reactive(Object.fromEntries(keys.map((key) => [key, computed(() => meta.value[key])]))) as never,
    setValue,
    setTouched,
    handleChange: (next) => setValue(next instanceof Event ? valueOfEvent(next) : next),
    handleBlur: () => setTouched(true),
    setErrors: (messages) => used.setFieldError(name.value, messages),
    resetField: () => used.resetField(name.value),
    validate: () => used.validateField(name.value),
  };
  // `useForm` has these names too. A `setup` that spreads both results keeps the form's.
  for (const key of ['errors', 'setErrors', 'setTouched', 'resetField', 'validate'])
    Object.defineProperty(field, key, { enumerable: false });
  return field;
}

/**
 * With a name: the value, the state and the error of that field of `form`, or else of `useFormContext`'s. It adds `rules`
 * to the field, and is a field by itself if no control has the name. With none: the state of one `<v-validate>`.
 *
 * @example
 * const { value, error } = useField('stars', 'min_value:1', form);
 * const { field, state, error } = useField(); // <v-validate ref="field">
 */
export function useField(): UseField;
export function useField<V, Current, Output, P extends FieldPath<V> & string>(
  name: MaybeRefOrGetter<P>,
  rules: LiveRules,
  form: UseForm<V, Current, Output>,
): UseNamedField<PathValue<V, P>>;
export function useField<T = unknown>(
  name: MaybeRefOrGetter<string>,
  rules?: LiveRules,
  options?: UseFieldOptions<T> & { form?: never },
): UseNamedField<T>;
export function useField(name?: MaybeRefOrGetter<string>, rules?: LiveRules, third: object = {}): object {
  if (name === undefined) return useWrapper();
  const isForm = 'handleSubmit' in third;
  return useNamed(name, rules, (isForm ? third : injectForm('useField')) as UseForm<Values>, isForm ? {} : third);
}
