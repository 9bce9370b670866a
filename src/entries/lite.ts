import { explanationsFeature } from '../features/explanations/index.js';
import { requireImports } from '../features/needs/imports.js';
import { needs } from '../features/needs/index.js';
import { LITE_NEEDS } from '../features/needs/lite-table.js';
import { preact } from '../features/preact/index.js';
import { records } from '../features/records/index.js';
import { rules } from '../features/rules/index.js';
import { install } from '../kernel/hooks.js';
import { defineForm } from './define-form.js';

requireImports(LITE_NEEDS);
install(needs, explanationsFeature, rules, records, preact);
defineForm();

export * from './form-exports.js';
