import { fetching } from '../features/auto/index.js';
import { htmx } from '../features/htmx/index.js';
import { jquery } from '../features/jquery/index.js';
import { placement } from '../features/placement/index.js';
import { readerQuirks } from '../features/reader-quirks/index.js';
import { renderedErrors } from '../features/rendered-errors/index.js';
import { vueMismatch } from '../features/vue-mismatch/index.js';
import { install, reserve } from '../kernel/hooks.js';
import { parts } from './auto-parts.js';
import { defineForm } from './define-form.js';

const { feature, getRule: getRuleOrStandIn } = fetching(parts);

// These are small, and nearly every page would wait for them, or could be sent unchecked until they came.
install(feature, placement, readerQuirks, vueMismatch, jquery, htmx, renderedErrors);
reserve(Object.keys(parts.features));
defineForm();

/** The definition of a rule, to wrap or to copy under another name. One that has yet to come is fetched. */
export const getRule = getRuleOrStandIn;
export * from './form-exports.js';
