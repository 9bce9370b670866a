import {
  computed,
  reactive,
  shallowRef,
  toValue,
  unref,
  watch,
  type MaybeRefOrGetter,
  type Ref,
  type ShallowRef,
  type WritableComputedRef,
} from 'vue';
import { clone, same } from '../core/data.js';
import { pathOf } from '../core/paths.js';
import type { Rules, Values } from '../core/types.js';
import type { VValidate, VValidateEventMap } from '../elements/v-validate.js';
import { declareField } from '../features/declared/index.js';
import type { FieldState } from '../kernel/index.js';
import { absentState } from './absent-state.js';
import type { FieldPath, PathValue } from './field-paths.js';
import { injectForm } from './form-context.js';
import type { UseForm } from './use-form.js';

interface LiveState {
  /** Until there is a field, it reads as one with no verdict. */
  state: FieldState;
  /** The message that is due to show. */
  error: Readonly<Ref<string | undefined>>;
}

export interface UseField extends LiveState {
  /** The template ref for the element: `<v-validate ref="field">`. */
  field: ShallowRef<VValidate | null>;
}

export interface UseNamedField<T> extends LiveState {
  /** Setting it is an edit of the user's. */
  value: WritableComputedRef<T>;
}

/** Not a getter, as a function is a rule. */
type LiveRules = Rules | Readonly<Ref<Rules>>;

/** Only what differs, so that nothing renders for an equal object. */
function copyState(state: FieldState, from: FieldState): void {
  for (const [key, value] of Object.entries(from))
    if (!same(Reflect.get(state, key), value)) Reflect.set(state, key, clone(value));
}

function useWrapper(): UseField {
  const field = shallowRef<VValidate | null>(null);
  const state = reactive(absentState(''));
  const error = shallowRef<string>();

  watch(
    field,
    (element, _, onCleanup) => {
      if (!element) return;
      const onChange = ({ detail }: VValidateEventMap['field-change']): void => copyState(state, detail.state);
      element.addEventListener('field-change', onChange);
      element.watchError((message) => (error.value = message));
      // A server-rendered one may have had its first state before Vue hydrated it.
      queueMicrotask(() => field.value === element && element.state && copyState(state, element.state));
      onCleanup(() => {
        element.removeEventListener('field-change', onChange);
        element.watchError(undefined);
        error.value = undefined;
        copyState(state, absentState(''));
      });
    },
    { flush: 'sync' },
  );

  return { field, state, error };
}

function useNamed(name: MaybeRefOrGetter<string>, rules: LiveRules, used: UseForm<Values>): UseNamedField<unknown> {
  const state = reactive(absentState(toValue(name)));
  const error = shallowRef<string>();
  let edited: (() => void) | undefined;

  watch(
    () => [used.form.value, toValue(name), unref<Rules>(rules)] as const,
    ([element, path, given], _, onCleanup) => {
      if (!element) return;
      const declared = declareField(element, path, given, (from, message) => {
        copyState(state, from ?? absentState(path));
        error.value = message;
      });
      edited = declared.edited;
      onCleanup(declared.remove);
    },
    { immediate: true, flush: 'sync' },
  );

  const value = computed({
    get: () => pathOf(toValue(name)).reduce<unknown>((parent, step) => (parent as Values | null)?.[step], used.values),
    set(next) {
      used.setFieldValue(toValue(name), next);
      edited?.();
    },
  });
  return { value, state, error };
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
export function useField<T = unknown>(name: MaybeRefOrGetter<string>, rules?: LiveRules): UseNamedField<T>;
export function useField(name?: MaybeRefOrGetter<string>, rules?: LiveRules, form?: object): object {
  return name === undefined ? useWrapper() : useNamed(name, rules, (form ?? injectForm('useField')) as UseForm<Values>);
}
