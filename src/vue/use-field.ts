import { reactive, shallowRef, watch, type Ref, type ShallowRef } from 'vue';
import { clone, same } from '../core/data.js';
import type { VValidate, VValidateEventMap } from '../elements/v-validate.js';
import { flagsOf } from '../kernel/flags.js';
import type { FieldState } from '../kernel/types.js';

export interface UseField {
  /** The template ref for the element: `<v-validate ref="field">`. */
  field: ShallowRef<VValidate | null>;
  /** Until there is a field, it reads as one with no verdict. */
  state: FieldState;
  /** The message that is due to show. */
  error: Readonly<Ref<string | undefined>>;
}

export function absentState(name: string): FieldState {
  return { $name: name, ...flagsOf(0), $error: {}, $messages: {}, $warnings: {} };
}

/**
 * The reactive state of one `<v-validate>`, for a field component of your own.
 *
 * @example
 * const { field, state, error } = useField();
 * // <v-validate ref="field" :name="name" :rules="rules">…<p v-if="error">{{ error }}</p></v-validate>
 */
export function useField(): UseField {
  const field = shallowRef<VValidate | null>(null);
  const state = reactive(absentState(''));
  const error = shallowRef<string>();

  /** Only what differs, so that nothing renders for an equal object. */
  const copy = (from: FieldState): void => {
    for (const [key, value] of Object.entries(from))
      if (!same(Reflect.get(state, key), value)) Reflect.set(state, key, clone(value));
  };

  watch(
    field,
    (element, _, onCleanup) => {
      if (!element) return;
      const onChange = ({ detail }: VValidateEventMap['field-change']): void => copy(detail.state);
      element.addEventListener('field-change', onChange);
      element.watchError((message) => (error.value = message));
      // A server-rendered one may have had its first state before Vue hydrated it.
      queueMicrotask(() => field.value === element && element.state && copy(element.state));
      onCleanup(() => {
        element.removeEventListener('field-change', onChange);
        element.watchError(undefined);
        error.value = undefined;
        copy(absentState(''));
      });
    },
    { flush: 'sync' },
  );

  return { field, state, error };
}
