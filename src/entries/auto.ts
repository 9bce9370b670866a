import { fetching } from '../features/auto/index.js';
import { htmx } from '../features/htmx/index.js';
import { jquery } from '../features/jquery/index.js';
import { placement } from '../features/placement/index.js';
import { readerQuirks } from '../features/reader-quirks/index.js';
import { vueMismatch } from '../features/vue-mismatch/index.js';
import { install } from '../kernel/hooks.js';
import { parts } from './auto-parts.js';
import { defineForm } from './define-form.js';

// These are small, and nearly every page would wait for them, or could be sent unchecked until they came.
install(fetching(parts), placement, readerQuirks, vueMismatch, jquery, htmx);
defineForm();

export * from './form-exports.js';
