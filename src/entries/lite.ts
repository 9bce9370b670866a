import { requireImports } from '../features/needs/imports.js';
import { NEEDS, needs } from '../features/needs/index.js';
import { records } from '../features/records/index.js';
import { rules } from '../features/rules/index.js';
import { install } from '../kernel/hooks.js';
import { defineForm } from './define-form.js';

requireImports(NEEDS);
install(needs, rules, records);
defineForm();

export * from './form-exports.js';
