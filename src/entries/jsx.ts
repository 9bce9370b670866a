import type { DetailedHTMLProps, HTMLAttributes } from 'react';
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

/** React adds a listener for the exact name after `on`: `onvalid-submit`. */
type Listeners<Events> = { [T in keyof Events & string as `on${T}`]?: (event: Events[T]) => void };

type Tag<Name extends keyof HTMLElementTagNameMap, Props, Events = object> = DetailedHTMLProps<
  HTMLAttributes<HTMLElementTagNameMap[Name]>,
  HTMLElementTagNameMap[Name]
> &
  Props &
  Listeners<Events>;

declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- React declares its tags in one.
  namespace JSX {
    interface IntrinsicElements {
      'v-form': Tag<'v-form', FormProps, VFormEventMap>;
      'v-validate': Tag<'v-validate', ValidateProps, VValidateEventMap>;
      'v-field-messages': Tag<'v-field-messages', FieldMessagesProps>;
      'v-error-summary': Tag<'v-error-summary', ErrorSummaryProps>;
      'v-count': Tag<'v-count', CountProps>;
      'v-fields': Tag<'v-fields', FieldsProps>;
      'v-rows': Tag<'v-rows', RowsProps>;
      'v-draft': Tag<'v-draft', DraftProps>;
      'v-steps': Tag<'v-steps', StepsProps, VStepsEventMap>;
    }
  }
}
