import './core.js';
import './phone.js';
import { localConversions } from '../core/conversion.js';
import { localNumbers } from '../markup/local-numbers.js';

localConversions.set('local-number', localNumbers);

export { formFromHtml } from '../server/form-from-html.js';
export { renderForm } from '../server/render-form.js';
export type { ServerResult } from '../server/check-body.js';
export type { FormFromHtmlOptions, ServerForm } from '../server/form-from-html.js';
export type { RenderOptions } from '../server/render-form.js';
export type { JsonSchema } from '../server/json-schema/index.js';
