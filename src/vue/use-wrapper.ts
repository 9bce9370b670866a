import { reactive, shallowRef, watch, type Ref, type ShallowRef } from 'vue';
import { clone, same } from '../core/data.js';
import type { VValidate, VValidateEventMap } from '../elements/v-validate.js';
import type { FieldState } from '../kernel/index.js';
import { absentState } from './absent-state.js';

export interface LiveState {
  /** Until there is a field, it reads as one with no verdict. */
  state: FieldState;
  /** The message that is due to show. */
  error: Readonly<Ref<string | undefined>>;
}

export interface UseField extends LiveState {
  /** The template ref for the element: `<v-validate ref="field">`. */
  field: ShallowRef<VValidate | null>;
}

/** Only what differs, so that nothing renders for an equal object. */
export function copyState(state: FieldState, from: FieldState): void {
  for (const [key, value] of Object.entries(from))
    if (!same(Reflect.get(state, key), value)) Reflect.set(state, key, clone(value));
}

export function useWrapper(): UseField {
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
