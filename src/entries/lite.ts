import { NEEDS, needs, useSupplier } from '../features/needs/index.js';
import { rules } from '../features/rules/index.js';
import { install } from '../kernel/hooks.js';
import { defineForm } from './define-form.js';

useSupplier({ table: NEEDS });
install(needs, rules);
defineForm();

export * from './form-exports.js';
