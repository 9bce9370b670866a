import './core.js';
import './phone.js';

export { formFromHtml } from '../server/form-from-html.js';
export { renderForm } from '../server/render-form.js';
export type { ServerResult } from '../server/check-body.js';
export type { FormFromHtmlOptions, ServerForm } from '../server/form-from-html.js';
export type { RenderOptions } from '../server/render-form.js';
