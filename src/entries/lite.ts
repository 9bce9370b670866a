import { needs } from '../features/needs/index.js';
import { rules } from '../features/rules/index.js';
import { install } from '../kernel/hooks.js';
import { defineForm } from './define-form.js';

install(needs, rules);
defineForm();

export * from './form-exports.js';
