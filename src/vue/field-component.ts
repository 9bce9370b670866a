import { defineComponent, h, type HTMLAttributes, type PublicProps, type VNode } from 'vue';
import { wrapperTag } from '../elements/define.js';
import type { VValidate } from '../elements/v-validate.js';
import type { FieldState } from '../kernel/index.js';
import { type AnyForm, edit, valueAt } from './field-access.js';
import type { FieldPath, PathValue } from './field-paths.js';
import { useWrapper } from './use-wrapper.js';

/** What the slot of a `Field` gets. */
export interface FieldSlot<T = unknown, Name extends string = string> {
  name: Name;
  /** `undefined` while the values lack it. */
  value: T;
  /** Sets the value, as an edit of the user's. */
  setValue: (value: T) => void;
  /** The message that is due to show. */
  error: string | undefined;
  state: FieldState;
}

type Settings = 'rules' | 'custom' | 'warn' | 'messages' | 'label' | 'group' | 'debounce' | 'validateOn' | 'autoLabel';
type FieldProps<Name> = { name: Name } & Partial<Pick<VValidate, Settings>> & HTMLAttributes & PublicProps;

/** The shape by which Vue's language tools check a generic component. */
export type FieldComponent<V, Current = V> = new <Name extends FieldPath<V> & string>(
  props: FieldProps<Name>,
) => {
  $props: FieldProps<Name>;
  $slots: {
    default?: (
      field: Omit<FieldSlot<PathValue<V, Name>, Name>, 'value'> & { value: ValueIn<V, Current, Name> },
    ) => VNode[];
  };
};

type ValueIn<V, Current, Name extends string> =
  PathValue<V, Name> | Extract<PathValue<Current, Name>, null | undefined>;

/** Draws a `<v-validate>`, which gets every attribute and listener. */
export function fieldComponentOf(used: AnyForm): object {
  return defineComponent({
    name: 'Field',
    props: { name: { type: String, required: true } },
    setup(props, { slots }) {
      const { field, state, error } = useWrapper();
      const setValue = (value: unknown): void => edit(used, props.name, value);
      return () => {
        const { name } = props;
        const slot: FieldSlot = {
          name,
          // A getter, so that a slot which leaves the value to its control is not drawn again at each key.
          get value() {
            return valueAt(used, name);
          },
          setValue,
          error: error.value,
          state,
        };
        return h(wrapperTag(), { ref: field, name }, slots.default?.(slot));
      };
    },
  });
}
