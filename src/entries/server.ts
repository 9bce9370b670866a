import './core.js';

export { formFromHtml } from '../server/form-from-html.js';
export type { FormFromHtmlOptions, ServerForm, ServerResult } from '../server/form-from-html.js';
