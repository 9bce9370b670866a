import type { VDraft } from './v-draft.js';
import type { VErrorSummary } from './v-error-summary.js';
import type { VFieldMessages } from './v-field-messages.js';
import type { VFields } from './v-fields.js';
import type { VForm } from './v-form.js';
import type { VRows } from './v-rows.js';
import type { VValidate } from './v-validate.js';

export type { FieldEntry, FieldOption } from './fields/field-schema.js';
export type { VFormEventMap } from './v-form.js';
export type { VValidateEventMap } from './v-validate.js';
export type {
  FieldErrors,
  FieldResult,
  FieldSelector,
  FieldsTouched,
  FieldState,
  FormResult,
  FormState,
  ResetMode,
  ResetOptions,
  StateFlags,
  ValidateOn,
  ValidationMode,
  ValidSubmitDetail,
} from '../model/types.js';

declare global {
  interface HTMLElementTagNameMap {
    'v-form': VForm;
    'v-validate': VValidate;
    'v-field-messages': VFieldMessages;
    'v-error-summary': VErrorSummary;
    'v-fields': VFields;
    'v-rows': VRows;
    'v-draft': VDraft;
  }
}
