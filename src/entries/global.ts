import * as core from './core.js';
import {
  defineElements,
  VDraft,
  VErrorSummary,
  VFieldMessages,
  VFields,
  VForm,
  VRows,
  VSteps,
  VValidate,
} from './elements.js';

const classes = { VDraft, VErrorSummary, VFieldMessages, VFields, VForm, VRows, VSteps, VValidate };
defineElements();

// A second copy leaves the first, whose classes are the registered ones.
(globalThis as { VFormElements?: object }).VFormElements ??= { ...core, ...classes };
