import { addRules } from '../core/registry.js';
import * as core from './core-exports.js';
import {
  defineElements,
  VCount,
  VDraft,
  VErrorSummary,
  VFieldMessages,
  VFields,
  VForm,
  VRows,
  VSteps,
  VValidate,
} from './elements.js';
import * as rules from './usual-rules.js';

const classes = { VCount, VDraft, VErrorSummary, VFieldMessages, VFields, VForm, VRows, VSteps, VValidate };
addRules(rules);
defineElements();

// A second copy leaves the first, whose classes are the registered ones.
(globalThis as { VFormElements?: object }).VFormElements ??= { ...core, ...classes };
