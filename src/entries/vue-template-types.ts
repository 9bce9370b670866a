import type { HTMLAttributes, PublicProps } from 'vue';
import type {
  CountProps,
  DraftProps,
  ErrorSummaryProps,
  FieldMessagesProps,
  FieldsProps,
  FormProps,
  RowsProps,
  StepsProps,
  ValidateProps,
} from './element-props.js';
import type { VFormEventMap, VStepsEventMap, VValidateEventMap } from './public-types.js';

type Pascal<T extends string> = T extends `${infer Head}-${infer Tail}`
  ? `${Capitalize<Head>}${Pascal<Tail>}`
  : Capitalize<T>;
type Listeners<Events> = { [T in keyof Events & string as `on${Pascal<T>}`]?: (event: Events[T]) => void };

/** The shape by which Vue's language tools check a tag. */
type Tag<Name extends keyof HTMLElementTagNameMap, Props, Events = object> = new () => HTMLElementTagNameMap[Name] & {
  $props: Props & Listeners<Events> & Omit<HTMLAttributes, keyof Props | keyof Listeners<Events>> & PublicProps;
};

interface Tags {
  form: Tag<
    'v-form',
    FormProps & { modelValue?: object | null; 'onUpdate:modelValue'?: (values: never) => void },
    VFormEventMap
  >;
  validate: Tag<'v-validate', ValidateProps, VValidateEventMap>;
  'field-messages': Tag<'v-field-messages', FieldMessagesProps>;
  'error-summary': Tag<'v-error-summary', ErrorSummaryProps>;
  count: Tag<'v-count', CountProps>;
  fields: Tag<'v-fields', FieldsProps>;
  rows: Tag<'v-rows', RowsProps>;
  draft: Tag<'v-draft', DraftProps>;
  steps: Tag<'v-steps', StepsProps, VStepsEventMap>;
}

/** The elements under a prefix, to extend Vue's `GlobalComponents` with. */
export type FormComponents<Prefix extends string> = { [Name in keyof Tags as `${Prefix}-${Name}`]: Tags[Name] };

declare module 'vue' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Only an interface can be merged.
  interface GlobalComponents extends FormComponents<'v'> {}
  /** The children of `<v-field-messages>` use the platform's slots. */
  interface HTMLAttributes {
    slot?: string;
  }
}
