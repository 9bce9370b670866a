/** What a template may set on each element, for the typings of Vue and JSX. */
import type { VFieldMessages } from '../elements/v-field-messages.js';
import type { VForm } from '../elements/v-form.js';
import type { VValidate } from '../elements/v-validate.js';
import type { VCount } from '../features/count/index.js';
import type { VDraft } from '../features/draft/index.js';
import type { VFields } from '../features/fields/index.js';
import type { VRows } from '../features/rows/index.js';
import type { VSteps } from '../features/steps/index.js';
import type { VErrorSummary } from '../features/summary/index.js';

/** A number may be written as the attribute's text. */
type Props<E, K extends keyof E> = {
  [P in K]?: P extends 'debounce' | 'min' | 'max' | 'maxAge' ? number | `${number}` : E[P];
};

export type FormProps = Props<
  VForm,
  | 'show'
  | 'validateOn'
  | 'lazy'
  | 'debounce'
  | 'keepValues'
  | 'omitEmpty'
  | 'recordKey'
  | 'autosave'
  | 'autoMessages'
  | 'dialect'
  | 'tidy'
  | 'messageClass'
  | 'initialErrors'
  | 'initialTouched'
  | 'validationSchema'
> & {
  state?: object;
  value?: object | null;
  initialValues?: object;
};
export type ValidateProps = Props<
  VValidate,
  | 'rules'
  | 'custom'
  | 'warn'
  | 'messages'
  | 'label'
  | 'group'
  | 'name'
  | 'value'
  | 'debounce'
  | 'validateOn'
  | 'autoLabel'
> & { disabled?: boolean; required?: boolean };
export type FieldMessagesProps = Props<VFieldMessages, 'name' | 'for' | 'show' | 'all' | 'autoLabel'>;
export type ErrorSummaryProps = Props<VErrorSummary, 'for'>;
export type CountProps = Props<VCount, 'name'>;
export type FieldsProps = Props<VFields, 'schema'>;
export type RowsProps = Props<VRows, 'name' | 'min' | 'max' | 'for' | 'label'>;
export type DraftProps = Props<VDraft, 'name' | 'storage' | 'maxAge' | 'warnOnLeave' | 'saved'>;
export type StepsProps = { step?: VSteps['step'] | string | null };
