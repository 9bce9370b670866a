import type { VFieldMessages } from '../elements/v-field-messages.js';
import type { VForm } from '../elements/v-form.js';
import type { VValidate } from '../elements/v-validate.js';
import type { VCount } from '../features/count/index.js';
import type { VDraft } from '../features/draft/index.js';
import type { VFields } from '../features/fields/index.js';
import type { VRows } from '../features/rows/index.js';
import type { VSteps } from '../features/steps/index.js';
import type { VErrorSummary } from '../features/summary/index.js';

export type { FieldEntry, FieldOption } from '../features/fields/index.js';
export type { StepChange, StepState, VStepsEventMap } from '../features/steps/index.js';
export type { VFormEventMap } from '../elements/v-form.js';
export type { VValidateEventMap } from '../elements/v-validate.js';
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
  ValidateFormOptions,
  ValidateOn,
  ValidationMode,
  ValidSubmitDetail,
} from '../kernel/types.js';

declare global {
  interface HTMLElementTagNameMap {
    'v-form': VForm;
    'v-validate': VValidate;
    'v-field-messages': VFieldMessages;
    'v-error-summary': VErrorSummary;
    'v-count': VCount;
    'v-fields': VFields;
    'v-rows': VRows;
    'v-draft': VDraft;
    'v-steps': VSteps;
  }
}
